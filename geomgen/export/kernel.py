"""The one place where described solids become CAD-kernel solids."""

from pathlib import Path
from typing import Any

import numpy as np

from geomgen.export.package import STL_TOLERANCE
from geomgen.export.topology import Shape, placement_of, require_one_solid
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Arc, Array, Curve, Edge, Line
from geomgen.geometry.fitting import as_spline
from geomgen.geometry.solids import Feature, Frame, Prism, Solid

# isort: split
import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_Transform
from OCP.Geom import Geom_BSplineCurve
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopLoc import TopLoc_Location

# A tenth of what STEP files promise, which leaves room for steep pressure angles.
SPLINE_TOLERANCE = 1e-5


def shape_of(solid: Solid, name: str) -> Shape:
    first, *others = [_feature(body) for body in solid.bodies]
    shape = first.fuse(*others).clean() if others else first
    if solid.cuts:
        shape = shape.cut(*(_feature(cut) for cut in solid.cuts))
    return require_one_solid(shape.wrapped, name)


def write_stl(path: Path, shape: Shape) -> None:
    # The mesher treats its tolerance as an aim, not a bound.
    cq.Shape.cast(shape).copy().exportStl(
        str(path), STL_TOLERANCE / 3, 0.5, relative=False, parallel=False
    )


def triangles_of(shape: Shape) -> tuple[Array, Array]:
    """A coarse mesh for display: points, and their indices by threes."""
    points, triangles = cq.Shape.cast(shape).tessellate(0.05, 0.35)
    return np.array([point.toTuple() for point in points]), np.array(triangles)


def _feature(feature: Feature) -> Shape:
    outline, *holes = map(_wire, feature.region.contours)
    if isinstance(feature, Prism):
        solid = cq.Solid.extrudeLinear(outline, holes, cq.Vector(0, 0, feature.length))
        frame = feature.frame
    else:
        solid = cq.Solid.revolve(outline, holes, feature.sweep, cq.Vector(), cq.Vector(0, 1, 0))
        frame = Frame(z=(0, -1, 0))  # stands the axis, drawn along Y, up along Z
    # Moving the geometry itself keeps placements out of the part's file.
    moved = BRepBuilderAPI_Transform(solid.wrapped, placement_of(frame), True).Shape()
    return cq.Shape.cast(moved.Located(TopLoc_Location()))


def _wire(contour: Contour) -> Shape:
    return cq.Wire.assembleEdges([_edge(edge) for edge in contour.edges])


def _edge(edge: Edge) -> Shape:
    if isinstance(edge, Line):
        return cq.Edge.makeLine(_vector(edge.start), _vector(edge.end))
    if isinstance(edge, Arc):
        if edge.is_circle:
            return cq.Edge.makeCircle(edge.radius, _vector(edge.centre))
        return cq.Edge.makeThreePointArc(*map(_vector, edge.at(np.linspace(0, 1, 3))[0]))
    return _spline_edge(edge)


def _spline_edge(curve: Curve) -> Shape:
    spline = as_spline(curve, SPLINE_TOLERANCE)
    knots, repeats = np.unique(spline.t, return_counts=True)
    geometry = Geom_BSplineCurve(
        _array(TColgp_Array1OfPnt, [gp_Pnt(pole.real, pole.imag, 0) for pole in spline.c]),
        _array(TColStd_Array1OfReal, knots.tolist()),
        _array(TColStd_Array1OfInteger, repeats.tolist()),
        spline.k,
    )
    return cq.Edge(BRepBuilderAPI_MakeEdge(geometry).Edge())


def _array(kind: Any, values: list[Any]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def _vector(point: complex) -> Any:
    return cq.Vector(point.real, point.imag, 0)
