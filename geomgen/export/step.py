"""Writing STEP AP242."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from geomgen.errors import BuildError
from geomgen.export.kernel import Shape, location_of, silence
from geomgen.export.package import build_date
from geomgen.geometry.parts import Assembly, Part
from geomgen.version import __version__

# isort: split
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

_ROOT = "GEOMGEN_ROOT"
_SETTINGS = {
    "write.step.schema": "AP242DIS",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.surfacecurve.mode": "On",
}


def new_document() -> tuple[Any, Any]:
    """A kernel document in millimetres, and the tool that holds its shapes."""
    silence()
    STEPCAFControl_Controller.Init_s()
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


def write_part(path: Path, part: Part, shape: Shape) -> None:
    document, shapes = new_document()
    _name(shapes.AddShape(shape.wrapped, False), _ROOT)
    _write(path, document, part.name, [part.colour])


def write_assembly(path: Path, name: str, assembly: Assembly, built: Mapping[Part, Shape]) -> None:
    document, shapes = new_document()
    root = shapes.NewShape()
    _name(root, _ROOT)
    for instance in assembly.instances:
        # A product per instance: most CAD systems show the product's name and drop the instance's.
        product = shapes.AddShape(built[instance.part].copy().wrapped, False)
        _name(product, instance.name)
        _name(
            shapes.AddComponent(root, product, location_of(instance.frame).wrapped), instance.name
        )
    shapes.UpdateAssemblies()
    _write(path, document, name, [instance.part.colour for instance in assembly.instances])


def step_string(text: str) -> str:
    """ISO 10303-21: whatever is not plain printable ASCII goes in as hexadecimal."""

    def escaped(match: re.Match[str]) -> str:
        point = ord(match[0])
        return f"\\X2\\{point:04X}\\X0\\" if point <= 0xFFFF else f"\\X4\\{point:08X}\\X0\\"

    return "'" + re.sub(r"[^ -~]|['\\#;]", escaped, " ".join(text.split())) + "'"


def _name(label: Any, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))


@contextmanager
def _settings() -> Iterator[None]:
    """They are process-wide, so a program that also uses cadquery gets its own back."""
    before = {key: Interface_Static.CVal_s(key) for key in _SETTINGS}
    for key, value in _SETTINGS.items():
        Interface_Static.SetCVal_s(key, value)
    try:
        yield
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)


def _write(path: Path, document: Any, name: str, colours: Sequence[str]) -> None:
    with _settings():
        writer = STEPCAFControl_Writer()
        done = writer.Transfer(document) and writer.Write(str(path))
    if done != IFSelect_ReturnStatus.IFSelect_RetDone or not path.is_file():
        raise BuildError(f"{path.name} could not be written")
    text = _coloured(path.read_text(encoding="ascii"), colours)
    # The kernel numbers occurrences across the whole process, and wraps lines to suit.
    numbers = count(1)
    text = re.sub(
        r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\(\s*'\d+'([^;]*);",
        lambda m: f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{next(numbers)}'{''.join(m[1].split())};",
        text,
    )
    header = (
        f"FILE_NAME('{path.name}','{build_date().isoformat()}',(''),(''),"
        f"'Open CASCADE','geomgen {__version__}','');"
    )
    text = re.sub(r"FILE_NAME\(.*?\);", lambda _: header, text, count=1, flags=re.DOTALL)
    path.write_bytes(text.replace(f"'{_ROOT}'", step_string(name)).encode("ascii"))


def _coloured(text: str, colours: Sequence[str]) -> str:
    """Colours are added here because the kernel writes its own in an order that varies."""
    solids = re.findall(
        r"ADVANCED_BREP_SHAPE_REPRESENTATION\(\s*'',\s*\(\s*#\d+,\s*(#\d+)\s*\),\s*(#\d+)", text
    )
    body, end, trailer = text.rpartition("ENDSEC;")
    last = max(map(int, re.findall(r"^#(\d+) =", body, flags=re.MULTILINE)))
    lines = []
    for (solid, context), colour in zip(solids, colours, strict=True):
        channels = ",".join(f"{channel / 255:.6f}" for channel in bytes.fromhex(colour[1:]))
        for entity in (
            f"COLOUR_RGB('',{channels})",
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
            f"STYLED_ITEM('color',({{}}),{solid})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{context})",
        ):
            lines.append(f"#{last + 1} = {entity.format(f'#{last}')};\n")
            last += 1
    return body + "".join(lines) + end + trailer
