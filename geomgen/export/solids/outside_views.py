"""An assembly from outside, with hidden lines removed. It is done on meshes, which is quick."""

from collections.abc import Iterator, Mapping

import numpy as np

from geomgen.export.solids.meshing import meshed
from geomgen.export.solids.topology import Shape, placed
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Part
from geomgen.geometry.solids import Frame

# isort: split
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound

_SAG, _SMALLEST = 3e-4, 1 / 80  # of the whole assembly's size
_MOST_SMALL = 60


def outside_views(assembly: Assembly, shapes: Mapping[Part, Shape]) -> list[Array]:
    """Square on and isometric, as pairs of points. A host of small fasteners is left out."""
    hulls = [own.frame.outward(own.part.solid.hull) for own in assembly.instances]
    size = float(np.ptp(np.concatenate(hulls), axis=0).max())
    large = [
        own
        for own, hull in zip(assembly.instances, hulls, strict=True)
        if own.part.role != "fasteners" or np.ptp(hull, axis=0).min() > _SMALLEST * size
    ]
    shown = large if len(assembly.instances) - len(large) > _MOST_SMALL else assembly.instances
    meshes = {
        part: meshed(shapes[part], _SAG * size, 0.8, quick=True)
        for part in dict.fromkeys(own.part for own in shown)
    }
    builder, whole = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(whole)
    for own in shown:
        builder.Add(whole, placed(meshes[own.part], own.frame))
    right, up, eye = assembly.outside.axes
    corner = Frame(z=tuple(eye + up + right), x=tuple(right - eye))
    return [_visible(whole, plane) for plane in (assembly.outside, corner)]


def _visible(whole: Shape, plane: Frame) -> Array:
    hiding, lines = HLRBRep_PolyAlgo(whole), HLRBRep_PolyHLRToShape()
    hiding.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*plane.z), gp_Dir(*plane.x))))
    hiding.Update()
    lines.Update(hiding)
    found = [own for own in (lines.VCompound(), lines.OutLineVCompound()) if not own.IsNull()]
    return np.array([end for own in found for end in _ends(own)]).reshape(-1, 2, 2)


def _ends(edges: Shape) -> Iterator[tuple[float, float]]:
    """Two for each edge, all of which are straight."""
    vertices = TopExp_Explorer(edges, TopAbs_ShapeEnum.TopAbs_VERTEX)
    while vertices.More():
        yield BRep_Tool.Pnt_s(TopoDS.Vertex(vertices.Current())).Coord()[:2]
        vertices.Next()
