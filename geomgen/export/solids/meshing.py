"""Triangles on a shape's faces."""

from geomgen.export.solids.topology import Shape, has_plain_faces, members, prepare_kernel

# isort: split
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.TopLoc import TopLoc_Location


def meshed(
    shape: Shape, sag: float, angle: float, *, quick: bool, controlled: bool = True
) -> Shape:
    """A copy with triangles.

    The `quick` mesher takes a fifth of the time, but is sound only on planes, cylinders and cones.
    """
    prepare_kernel()
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = sag, angle
    if quick and has_plain_faces(shape):
        settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
        settings.ControlSurfaceDeflection = False
        BRepMesh_IncrementalMesh(copy := BRepBuilderAPI_Copy(shape, False).Shape(), settings)
        if all(BRep_Tool.Triangulation_s(f, TopLoc_Location()) for f in members(copy, "face")):
            return copy
    settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Watson
    settings.ControlSurfaceDeflection, settings.InParallel = controlled, True
    BRepMesh_IncrementalMesh(copy := BRepBuilderAPI_Copy(shape, False).Shape(), settings)
    return copy
