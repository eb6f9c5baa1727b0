"""A barrel cam, put together from its faces, since a Boolean on such flanks can fail silently.

Every loop runs counter-clockwise in its surface's parameters. The cylinders' seams lie where the
track starts, which is level there, so that they are straight.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape, array_of, solid_of
from geomgen.geometry.barrel import Barrel, Run, Track
from geomgen.geometry.edges import Array
from geomgen.geometry.flank_fitting import DEGREE, Patch, patches_of

# isort: split
from OCP.BRep import BRep_Builder
from OCP.Geom import (
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Plane,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Vertex,
    TopoDS_Wire,
)

_FIT, _TOLERANCE = 1e-5, 3e-5
_BUILDER = BRep_Builder()


class _Ring(NamedTuple):
    """Edges once round a cylinder, each with its curve in that cylinder's parameters."""

    edges: list[tuple[Shape, Any]]
    start: Shape
    height: float


def barrel_solid(barrel: Barrel) -> Shape:
    track = barrel.track
    runs = sorted(track.runs, key=lambda run: -track.sense * run.start)
    first = min(-track.sense * runs[0].start, -track.sense * runs[0].end)
    making = _Making(track, first)
    bottom, top = (
        making.end(track.rim, 0),
        making.end(track.floor if track.is_open else track.rim, barrel.length),
    )
    lower = making.flank(runs, -1)
    making.cylinder(track.rim, bottom, lower[1])
    if track.is_open:
        making.cylinder(track.floor, lower[0], top)
    else:
        upper = making.flank(runs, 1)
        making.cylinder(track.floor, lower[0], upper[0])
        making.cylinder(track.rim, upper[1], top)
    return solid_of(making.faces)


class _Making:
    def __init__(self, track: Track, first: float) -> None:
        self.track, self.first, self.faces = track, first, list[Shape]()
        self.seam = 1j * complex(np.exp(1j * math.radians(first)))

    def end(self, radius: float, z: float) -> _Ring:
        vertex = _vertex(radius * self.seam, z)
        edge, on_cylinder = self._arc(radius, z, 0, math.tau, vertex, vertex)
        face = _face(Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), [(edge, None)], [True])
        self.faces.append(face if z else face.Reversed())
        return _Ring([(edge, on_cylinder)], vertex, z)

    def flank(self, runs: Sequence[Run], side: int) -> list[_Ring]:
        """Its borders on the floor and on the rim."""
        track, radii = self.track, (self.track.floor, self.track.rim)
        spans = [sorted((-track.sense * run.start, -track.sense * run.end)) for run in runs]
        plan, z = track.flank(-track.sense * np.array(spans)[:, 0], np.array(radii)[:, None], side)
        corners = [list(map(_vertex, *row)) for row in zip(plan, z, strict=True)]
        patches = patches_of(track, runs, side, _FIT)
        surfaces: list[Any] = [patch and _surface(patch) for patch in patches]
        across = []
        for n, span in enumerate(spans):
            if surfaces[n] or surfaces[n - 1]:
                curve = (
                    surfaces[n].UIso(span[0])
                    if surfaces[n]
                    else surfaces[n - 1].UIso(spans[n - 1][1])
                )
            else:
                way = plan[1, n] / abs(plan[1, n])
                curve = Geom_Line(gp_Pnt(0, 0, z[0, n]), gp_Dir(way.real, way.imag, 0))
            across.append(_edge(curve, *radii, corners[0][n], corners[1][n]))
        rings = [_Ring([], row[0], float(z[0, 0])) for row in corners]
        for n, ((start, end), patch, surface) in enumerate(
            zip(spans, patches, surfaces, strict=True)
        ):
            after = (n + 1) % len(runs)
            for number, (radius, ring) in enumerate(zip(radii, rings, strict=True)):
                ends = corners[number][n], corners[number][after]
                if patch and surface:
                    edge = _edge(surface.VIso(radius), start, end, *ends)
                    ring.edges.append((edge, self._border(patch, number)))
                else:
                    turns = (math.radians(at - self.first) for at in (start, end))
                    ring.edges.append(
                        self._arc(radius, float(z[0, n]), next(turns), next(turns), *ends)
                    )
            edges = rings[0].edges[n][0], across[after], rings[1].edges[n][0], across[n]
            lines = _level(radii[0]), _upright(end), _level(radii[1]), _upright(start)
            face = _face(
                surface or Geom_Plane(gp_Pnt(0, 0, z[0, n]), gp_Dir(0, 0, -1)),
                list(zip(edges, lines if surface else [None] * 4, strict=True)),
                [True, True, False, False],
            )
            self.faces.append(face if side > 0 else face.Reversed())
        return rings

    def cylinder(self, radius: float, low: _Ring, high: _Ring) -> None:
        at = radius * self.seam
        line = Geom_Line(gp_Pnt(at.real, at.imag, 0), gp_Dir(0, 0, 1))
        seam = _edge(line, low.height, high.height, low.start, high.start)
        loop = [*low.edges, (seam, None), *high.edges[::-1], (seam, None)]
        ways = [True] * (len(low.edges) + 1) + [False] * (len(high.edges) + 1)
        face = _face(Geom_CylindricalSurface(gp_Ax3(self._axes(0)), radius), loop, ways)
        _BUILDER.UpdateEdge(seam, _upright(math.tau), _upright(0), face, _TOLERANCE)
        self.faces.append(face)

    def _axes(self, z: float) -> Any:
        return gp_Ax2(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1), gp_Dir(self.seam.real, self.seam.imag, 0))

    def _arc(
        self, radius: float, z: float, start: float, end: float, *ends: Shape
    ) -> tuple[Shape, Any]:
        return _edge(Geom_Circle(self._axes(z), radius), start, end, *ends), _level(z)

    def _border(self, patch: Patch, number: int) -> Any:
        poles = [
            gp_Pnt2d(turn - math.radians(self.first), z) for turn, z in patch.borders[:, number]
        ]
        return Geom2d_BSplineCurve(
            array_of(TColgp_Array1OfPnt2d, poles), *_knots(patch.along), DEGREE
        )


def _level(v: float) -> Any:
    return Geom2d_Line(gp_Pnt2d(0, v), gp_Dir2d(1, 0))


def _upright(u: float) -> Any:
    return Geom2d_Line(gp_Pnt2d(u, 0), gp_Dir2d(0, 1))


def _knots(knots: Array) -> tuple[Any, Any]:
    distinct, repeats = np.unique(knots, return_counts=True)
    return array_of(TColStd_Array1OfReal, distinct.tolist()), array_of(
        TColStd_Array1OfInteger, repeats.tolist()
    )


def _surface(patch: Patch) -> Any:
    poles = TColgp_Array2OfPnt(1, len(patch.poles), 1, patch.poles.shape[1])
    for i, row in enumerate(patch.poles.tolist(), 1):
        for j, pole in enumerate(row, 1):
            poles.SetValue(i, j, gp_Pnt(*pole))
    (along, in_along), (across, in_across) = _knots(patch.along), _knots(patch.across)
    return Geom_BSplineSurface(poles, along, across, in_along, in_across, DEGREE, DEGREE)


def _vertex(plan: complex, z: float) -> Shape:
    vertex = TopoDS_Vertex()
    _BUILDER.MakeVertex(vertex, gp_Pnt(plan.real, plan.imag, z), _TOLERANCE)
    return vertex


def _edge(curve: Any, start: float, end: float, *ends: Shape) -> Shape:
    edge = TopoDS_Edge()
    _BUILDER.MakeEdge(edge, curve, _TOLERANCE)
    _BUILDER.Add(edge, ends[0])
    _BUILDER.Add(edge, ends[1].Reversed())
    _BUILDER.Range(edge, start, end)
    return edge


def _face(surface: Any, loop: Sequence[tuple[Shape, Any]], ways: Sequence[bool]) -> Shape:
    face, wire = TopoDS_Face(), TopoDS_Wire()
    _BUILDER.MakeFace(face, surface, 1e-7)
    _BUILDER.MakeWire(wire)
    for (edge, on_surface), is_forward in zip(loop, ways, strict=True):
        if on_surface:
            _BUILDER.UpdateEdge(edge, on_surface, face, _TOLERANCE)
        _BUILDER.Add(wire, edge if is_forward else TopoDS.Edge(edge.Reversed()))
    wire.Closed(True)
    _BUILDER.Add(face, wire)
    return face
