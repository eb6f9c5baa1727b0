"""Asking about the kernel's shapes, placing them and combining them."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.edges import Array
from geomgen.geometry.solids import Frame

try:
    import OCP  # noqa: F401
except ImportError as error:
    hint = "install libGL (Debian: apt install libgl1)" if "libGL" in str(error) else "reinstall it"
    raise BuildError(f"the CAD kernel cannot be loaded: {error}; {hint}") from error

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shell, TopoDS_Solid
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

Shape = Any  # TopoDS_Shape
_PLAIN = (
    GeomAbs_SurfaceType.GeomAbs_Plane,
    GeomAbs_SurfaceType.GeomAbs_Cylinder,
    GeomAbs_SurfaceType.GeomAbs_Cone,
)


def index_of(shape: Shape, kind: str) -> Any:
    """Its distinct solids, faces, edges or vertices, numbered from 1."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, getattr(TopAbs_ShapeEnum, f"TopAbs_{kind.upper()}"), found)
    return found


def members(shape: Shape, kind: str) -> list[Shape]:
    found, cast = index_of(shape, kind), getattr(TopoDS, kind.capitalize())
    return [cast(found.FindKey(number + 1)) for number in range(found.Extent())]


def corners(shape: Shape) -> Array:
    return np.array([BRep_Tool.Pnt_s(vertex).Coord() for vertex in members(shape, "vertex")])


def has_plain_faces(shape: Shape) -> bool:
    """Only planes, cylinders and cones."""
    faces = members(shape, "face")
    return all(BRepAdaptor_Surface(face, False).GetType() in _PLAIN for face in faces)


def volume_and_area(solid: Shape) -> tuple[float, float]:
    volume, area = GProp_GProps(), GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, volume)
    BRepGProp.SurfaceProperties_s(solid, area)
    return volume.Mass(), area.Mass()


def require_one_solid(
    shape: Shape, name: str, *, validate: bool = True, in_threads: bool = False
) -> Shape:
    """Not `in_threads` in a process that has yet to fork: the fork would hang."""
    solids = members(shape, "solid")
    whole = (
        len(solids) == 1
        and index_of(solids[0], "face").Extent() == index_of(shape, "face").Extent()
    )
    if not whole or (validate and not BRepCheck_Analyzer(solids[0], True, in_threads).IsValid()):
        raise BuildError(f"{name} is not one valid, closed solid")
    return solids[0]


def combined(operation: Any, shape: Shape, tools: Sequence[Shape], name: str) -> Shape:
    """A boolean operation's result. It starts no thread, unless the operation is set to."""
    for shapes, assign in (([shape], operation.SetArguments), (tools, operation.SetTools)):
        listed = TopTools_ListOfShape()
        for member in shapes:
            listed.Append(member)
        assign(listed)
    operation.SetNonDestructive(True)
    operation.SetUseOBB(True)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise BuildError(f"the CAD kernel could not work out {name}")
    return operation.Shape()


def placement_of(frame: Frame) -> Any:
    placement = gp_Trsf()
    placement.SetDisplacement(
        gp_Ax3(), gp_Ax3(gp_Pnt(*frame.origin), gp_Dir(*frame.z), gp_Dir(*frame.x))
    )
    return placement


def placed(shape: Shape, frame: Frame) -> Shape:
    return shape.Moved(TopLoc_Location(placement_of(frame)))


def new_document() -> tuple[Any, Any]:
    """A kernel document in millimetres, and the tool that holds its shapes."""
    prepare_kernel()
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


@cache
def prepare_kernel() -> None:
    # The kernel prints statistics to standard output, where only results belong.
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    STEPCAFControl_Controller.Init_s()


def matrix_of(location: Any) -> Array:
    """A kernel location as a 4 × 4 matrix."""
    matrix = np.eye(4)
    if not location.IsIdentity():
        move = location.Transformation()
        matrix[:3] = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return matrix


def location_of(matrix: Array) -> Any:
    x, _, z, origin = map(tuple, matrix[:3].T.tolist())
    return TopLoc_Location(placement_of(Frame(origin, z, x)))


def array_of(kind: Any, values: list[Any]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def solid_of(faces: Iterable[Shape]) -> Shape:
    """They must close up, and share their edges."""
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid
