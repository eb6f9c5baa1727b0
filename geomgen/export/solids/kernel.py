"""The one place where described solids become CAD-kernel solids.

It calls OCP, the kernel that cadquery installs. cadquery's own layer would take longer to import
than a cam takes to build.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.package import STL_TOLERANCE
from geomgen.export.solids.barrel_faces import barrel_solid
from geomgen.export.solids.like_holes import NoCopyError, like_holes, with_copies
from geomgen.export.solids.meshing import meshed
from geomgen.export.solids.stl_read_back import STL_HEADER, STL_TRIANGLE
from geomgen.export.solids.topology import (
    Shape,
    array_of,
    combined,
    placement_of,
    require_one_solid,
)
from geomgen.geometry.barrel import Barrel
from geomgen.geometry.contour import Contour, Region
from geomgen.geometry.edges import Arc, Curve, Edge, Line
from geomgen.geometry.fitting import as_arcs, as_spline
from geomgen.geometry.solids import Cord, Feature, Frame, Prism, Solid, turned

# isort: split
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Transform,
)
from OCP.BRepFill import BRepFill_PipeShell, BRepFill_TransitionStyle
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BSplineCurve
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Pln, gp_Pnt, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.StlAPI import StlAPI_Writer
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS

# A tenth of what STEP files promise, which leaves room for steep pressure angles.
SPLINE_TOLERANCE = 1e-5
_LEAST_MITRE = 1e-5  # rad. The kernel's own 0.01 is more than a rope turns among 400 linings
_AIM = 1 / 3  # of a mesh's tolerance, which the mesher does not treat as a bound


def shape_of(solid: Solid, name: str, *, validate: bool = True) -> Shape:
    shape, *others = [_feature(body) for body in solid.bodies]
    if others:
        unifier = ShapeUpgrade_UnifySameDomain(combined(BRepAlgoAPI_Fuse(), shape, others, name))
        unifier.Build()
        shape = unifier.Shape()
    if like := like_holes(solid):
        copies = {number for own in like.values() for number in own}
        cuts = [cut for number, cut in enumerate(solid.cuts) if number not in copies]
        with suppress(NoCopyError, BuildError):
            return require_one_solid(with_copies(_cut(shape, cuts, name), solid, like), name)
    return require_one_solid(_cut(shape, solid.cuts, name), name, validate=validate)


def _cut(shape: Shape, cuts: Sequence[Feature], name: str) -> Shape:
    return combined(BRepAlgoAPI_Cut(), shape, list(map(_feature, cuts)), name) if cuts else shape


def write_stl(
    path: Path, solid: Solid, shape: Shape, tolerance: float = STL_TOLERANCE, quick: bool = False
) -> None:
    """Curves are meshed as arcs: on a wide extruded spline the mesher strays far past its aim."""
    contours = (c for feature in solid.features for c in feature.region.contours)
    if any(isinstance(edge, Curve) for contour in contours for edge in contour.edges):

        def in_arcs(feature: Feature) -> Feature:
            outline, *holes = (
                Contour(tuple(as_arcs(c.edges, tolerance / 10))) for c in feature.region.contours
            )
            return replace(feature, region=Region(outline, tuple(holes)))

        shape = shape_of(
            Solid(*(tuple(map(in_arcs, own)) for own in (solid.bodies, solid.cuts))), path.stem
        )
    triangulated = meshed(shape, _AIM * tolerance, 0.5, quick=quick)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    if not (writer.Write(triangulated, str(path)) and _is_whole_stl(path)):
        # The kernel keeps the reason to itself, so the system is asked for room once more.
        with path.open("ab") as stream:
            stream.write(bytes(1 << 20))
        raise BuildError(f"{path.name} could not be written in full; is the disk full?")


def _is_whole_stl(path: Path) -> bool:
    with path.open("rb") as stream:
        triangles = int.from_bytes(stream.read(STL_HEADER)[STL_HEADER - 4 :], "little")
    return path.stat().st_size == STL_HEADER + triangles * STL_TRIANGLE.itemsize


def _feature(feature: Feature) -> Shape:
    if isinstance(feature, Cord):
        return _cord(feature)
    if isinstance(feature, Barrel):
        return barrel_solid(feature)
    outline, *holes = map(_wire, feature.region.contours)
    face = BRepBuilderAPI_MakeFace(gp_Pln(), outline, True)
    for hole in holes:
        face.Add(TopoDS.Wire(hole.Reversed()))
    if isinstance(feature, Prism):
        solid, frame = (
            BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, feature.length)),
            feature.frame,
        )
    else:
        solid = BRepPrimAPI_MakeRevol(face.Face(), gp.OY_s(), math.tau)
        # This stands the axis, drawn along Y, up along Z.
        frame = feature.frame.carrying(Frame(z=(0, -1, 0)))
    # Moving the geometry itself keeps placements out of the part's file.
    return BRepBuilderAPI_Transform(solid.Shape(), placement_of(frame), True).Shape()


def _cord(cord: Cord) -> Shape:
    spine = BRepBuilderAPI_MakePolygon()
    for point in cord.path:
        spine.Add(gp_Pnt(*point))
    # A seam at the top or the side would meet the mitres' corners, and leave slivers there.
    start = placement_of(cord.runs[0].frame.carrying(turned(37)))
    pipe = BRepFill_PipeShell(spine.Wire())
    pipe.SetTransition(BRepFill_TransitionStyle.BRepFill_Right, _LEAST_MITRE)
    pipe.SetTolerance(1e-6, 1e-6, 1e-4)
    pipe.Add(
        BRepBuilderAPI_Transform(_wire(cord.region.outline), start, True).Shape(), False, False
    )
    pipe.Build()
    pipe.MakeSolid()
    return pipe.Shape()


def _wire(contour: Contour) -> Shape:
    wire = BRepBuilderAPI_MakeWire()
    for edge in contour.edges:
        wire.Add(BRepBuilderAPI_MakeEdge(*_geometry(edge)).Edge())
        if not wire.IsDone():
            raise BuildError("the edges of a contour do not meet")
    return wire.Wire()


def _geometry(edge: Edge) -> Sequence[Any]:
    if isinstance(edge, Line):
        return _point(edge.start), _point(edge.end)
    if isinstance(edge, Arc):
        if edge.is_circle:
            return [gp_Circ(gp_Ax2(_point(edge.centre), gp.DZ_s(), gp.DX_s()), edge.radius)]
        return [GC_MakeArcOfCircle(*map(_point, edge.at(np.linspace(0, 1, 3))[0])).Value()]
    return [_spline(edge)]


def _spline(curve: Curve) -> Any:
    knots, poles = as_spline(curve, SPLINE_TOLERANCE)
    return Geom_BSplineCurve(
        array_of(TColgp_Array1OfPnt, list(map(_point, poles.tolist()))),
        array_of(TColStd_Array1OfReal, knots.tolist()),
        array_of(TColStd_Array1OfInteger, [4, *[1] * (len(knots) - 2), 4]),
        3,
    )


def _point(point: complex) -> Any:
    return gp_Pnt(point.real, point.imag, 0)
