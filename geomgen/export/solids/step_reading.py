"""Reading the named solids of any STEP file, in millimetres and in place."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from geomgen.export.solids.topology import Shape, new_document

# isort: split
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ShapeTool

# Slow repairs, which only a faulty solid needs. They would also hide a fault in our own files.
_REPAIRS = (
    "Orientation", "SelfIntersection", "IntersectingWires", "NotchedEdges", "LoopWires",
    "SplitFace", "SmallAreaWire", "Lacking", "Small", "SameParameter",
)  # fmt: skip


class Leaf(NamedTuple):
    """`within` names the assemblies that lead to it, from the top."""

    name: str
    shape: Shape
    within: tuple[str, ...]


def read_step(path: Path, *, repair: bool = True) -> list[Leaf]:
    """Each leaf of the product tree. A ValueError says what is wrong with the file."""
    document, shapes = new_document()
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    if reader.ReadFile(str(path.absolute())) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise ValueError("it is empty, cut short or not a STEP file")
    if not repair:
        switches = Resource_DataMapOfAsciiStringAsciiString()
        for name in _REPAIRS:
            switches.Bind(
                TCollection_AsciiString(f"FixShape.Fix{name}Mode"), TCollection_AsciiString("0")
            )
        reader.SetShapeFixParameters(switches)
    if not reader.Transfer(document):
        raise ValueError("it holds no shapes")
    roots = TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    return [leaf for root in _labels(roots) for leaf in _leaves(root, TopLoc_Location(), "", ())]


def _leaves(label: Any, location: Any, instance: str, within: tuple[str, ...]) -> Iterator[Leaf]:
    if not XCAFDoc_ShapeTool.IsAssembly_s(label):
        shape = XCAFDoc_ShapeTool.GetShape_s(label)
        if not shape.IsNull():
            yield Leaf(instance or _name(label), shape.Moved(location), within)
        return
    components = TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetComponents_s(label, components)
    for component in _labels(components):
        product = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, product)
        placed = location * XCAFDoc_ShapeTool.GetLocation_s(component)
        name = _name(component) or ("" if _name(product) else _name(label))
        yield from _leaves(product, placed, name, (*within, instance or _name(label)))


def _labels(sequence: Any) -> list[Any]:
    return [sequence.Value(index) for index in range(1, sequence.Length() + 1)]


def _name(label: Any) -> str:
    """Empty where an exporter only made up a placeholder."""
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    attribute = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name = str(attribute.Get().ToExtString()).strip()
    made_up = name.startswith(("=>", "NAUO", "Open CASCADE STEP")) or name.isdigit()
    return "" if made_up or name in ("SOLID", "COMPOUND") else name
