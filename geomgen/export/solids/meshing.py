"""Triangles on a shape's faces."""

from geomgen.export.solids.topology import Shape, members

# isort: split
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters

_RULED = (
    GeomAbs_SurfaceType.GeomAbs_Plane,
    GeomAbs_SurfaceType.GeomAbs_Cylinder,
    GeomAbs_SurfaceType.GeomAbs_Cone,
    GeomAbs_SurfaceType.GeomAbs_SurfaceOfExtrusion,
)


def is_ruled(shape: Shape) -> bool:
    """Whether every face is straight one way, and so needs points only on its edges."""
    return all(BRepAdaptor_Surface(f, False).GetType() in _RULED for f in members(shape, "face"))


def meshed(
    shape: Shape, sag: float, angle: float, *, ruled: bool, controlled: bool = True
) -> Shape:
    """A copy with triangles. A shape that is `ruled` can take a mesher several times quicker."""
    copy, settings = BRepBuilderAPI_Copy(shape, False).Shape(), IMeshTools_Parameters()
    settings.Deflection, settings.Angle, settings.InParallel = sag, angle, not ruled
    settings.ControlSurfaceDeflection = controlled and not ruled
    if ruled:
        settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
        settings.InternalVerticesMode = False
    BRepMesh_IncrementalMesh(copy, settings)
    return copy
