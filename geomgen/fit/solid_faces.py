"""A distinct solid in its own coordinates, and quick bounds on where its faces lie."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape, corners, index_of, members
from geomgen.fit.meshes import Mesh, mesh_of, normals_of
from geomgen.fit.rings import Ring, ring_round
from geomgen.geometry.edges import Array

# isort: split
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_State

# Solids nearer than this touch, and an overlap thinner than this is only their surfaces' error.
TOUCH = 1e-4
_CONICS = (GeomAbs_CurveType.GeomAbs_Line, GeomAbs_CurveType.GeomAbs_Circle)
_FREE = (
    GeomAbs_SurfaceType.GeomAbs_BSplineSurface,
    GeomAbs_SurfaceType.GeomAbs_BezierSurface,
    GeomAbs_SurfaceType.GeomAbs_OffsetSurface,
    GeomAbs_SurfaceType.GeomAbs_OtherSurface,
)


class Surface(NamedTuple):
    """A cylinder about the axis, or with a radius of 0 the plane square to it."""

    origin: Array
    axis: Array
    radius: float


class _Borders(NamedTuple):
    points: Array  # evenly spaced along each edge
    first: Array  # each edge's first point
    inner: Array  # the points that have a neighbour on both sides
    edges: Array  # the edges of one face after another
    first_edge: Array


@dataclass(frozen=True, eq=False)
class Form:
    """One solid, never a compound: the kernel takes a compound inside another to be clear of it."""

    solid: Shape
    is_round: bool = False  # known to be the same at every angle about Z
    is_own: bool = False  # made here, and so sound enough for the quick mesher
    _own_spans: dict[int, tuple[Array, Array]] = field(default_factory=dict)
    _meshes: dict[int, Mesh] = field(default_factory=dict)

    def mesh(self, level: int = 0) -> Mesh:
        """Each level is four times finer."""
        if level not in self._meshes:
            # A face that curves both ways needs the square of a cylinder's triangles.
            curved = self.sizes[[surface is None for surface in self.surfaces]].max(initial=0)
            tolerance = max(min(3e-4 * self.size, 0.1), 1e-4 * curved, 0.002) / 4**level
            free_face = self.faces[(self.sizes * self.free).argmax()] if self.free.any() else None
            self._meshes[level] = mesh_of(self.solid, tolerance, free_face, quick=self.is_own)
            if self._meshes[level].solid is None:  # the mesher's failures come and go with it
                self._meshes[level] = mesh_of(self.solid, 0.37 * tolerance, free_face)
        return self._meshes[level]

    @cached_property
    def faces(self) -> list[Shape]:
        return members(self.solid, "face")

    @cached_property
    def boxes(self) -> Array:
        found = []
        for face in self.faces:
            box = Bnd_Box()
            BRepBndLib.Add_s(face, box, False)
            found.append(box.Get())
        return np.array(found)

    @cached_property
    def box(self) -> Array:
        return box_round(self.boxes)

    @cached_property
    def sizes(self) -> Array:
        """Of its faces."""
        return np.linalg.norm(self.boxes[:, 3:] - self.boxes[:, :3], axis=1)

    @cached_property
    def size(self) -> float:
        return float(np.linalg.norm(self.box[3:] - self.box[:3]))

    @cached_property
    def free(self) -> Array:
        """Which faces are free-form or have a helical edge. The kernel is slow and unsure there."""
        return np.array([_is_free(face) for face in self.faces])

    @cached_property
    def corners(self) -> Array:
        return corners(self.solid)

    @cached_property
    def surfaces(self) -> list[Surface | None]:
        return [_surface(face) for face in self.faces]

    @cached_property
    def _plain(self) -> Array:
        """Which faces have their extremes at a known point, or on an edge that a few points fix."""
        plain = self._ruled.copy()
        if not plain.all():
            for index in np.flatnonzero(plain):
                plain[index] = all(_kind(e) in _CONICS for e in members(self.faces[index], "edge"))
        return plain

    def holds(self, point: Array) -> bool:
        self._classifier.Perform(gp_Pnt(*point), TOUCH)
        return bool(self._classifier.State() == TopAbs_State.TopAbs_IN)

    @cached_property
    def inner_point(self) -> Array | None:
        points, random = self._borders.points, np.random.default_rng(0)
        tries = (points[random.integers(len(points), size=3)].mean(axis=0) for _ in range(30))
        return next(
            (point for point in chain(tries, self._under_skin()) if self.holds(point)), None
        )

    def _under_skin(self) -> Iterator[Array]:
        """For a thin, curved solid: just either side of its largest triangles."""
        triangles = self.mesh().corners
        normals = normals_of(triangles)
        areas = np.linalg.norm(normals, axis=1)
        for index in np.argsort(-areas)[:5]:
            for depth in (-0.5, 0.5):
                yield triangles[index].mean(axis=0) + depth * normals[index] / areas[index]

    def point_on_face(self, index: int, points: Array) -> Array | None:
        """Tries a few of the points that lie on the face's surface."""
        surface, box = self.surfaces[index], self.boxes[index]
        if surface is None:
            return None
        away = points - surface.origin
        height = (
            np.linalg.norm(np.cross(away, surface.axis), axis=1) - surface.radius
            if surface.radius
            else away @ surface.axis
        )
        near = (np.abs(height) < TOUCH / 10) & (
            (points > box[:3] - TOUCH) & (points < box[3:] + TOUCH)
        ).all(axis=1)
        return next((p for p in points[near][:4] if self._face_holds(index, p)), None)

    def spans(self, surface: Surface) -> tuple[Array, Array]:
        """Each face's least and greatest signed distance from a surface."""
        low, high = self._plain_spans(surface)
        if self._plain.all():
            return low, high
        rough_low, rough_high = self.mesh().spans(*surface)
        for index, ring in self._rings.items():
            least, most = ring.span(*surface)
            rough_low[index], rough_high[index] = (
                max(rough_low[index], least),
                min(rough_high[index], most),
            )
        if not surface.radius:  # a ruled face is highest and lowest on its border
            rough_low = np.where(self._ruled, np.maximum(low, rough_low), rough_low)
            rough_high = np.where(self._ruled, np.minimum(high, rough_high), rough_high)
        return np.where(self._plain, low, rough_low), np.where(self._plain, high, rough_high)

    @cached_property
    def _rings(self) -> dict[int, Ring]:
        rings = {index: ring_round(face) for index, face in enumerate(self.faces)}
        return {index: ring for index, ring in rings.items() if ring}

    def own_spans(self, face: int) -> tuple[Array, Array]:
        """From the surface of one of its own faces."""
        if face not in self._own_spans:
            surface = self.surfaces[face]
            assert surface
            low, high = self._own_spans[face] = self.spans(surface)
            low[face] = high[face] = 0
            if surface.radius and not self._plain.all():
                np.minimum(high, self._highest_edges(face, surface), out=high)
        return self._own_spans[face]

    def _highest_edges(self, face: int, surface: Surface) -> Array:
        """A ruled face is furthest from an axis on its border, and this face's edges lie at 0.

        So a hole through a cylinder is known not to stand out of it, which no mesh can tell.
        """
        borders = self._borders
        radii = np.linalg.norm(np.cross(borders.points - surface.origin, surface.axis), axis=1)
        reach = np.maximum.reduceat(radii, borders.first) + self._strays
        reach[np.split(borders.edges, borders.first_edge[1:])[face]] = surface.radius
        highest = np.maximum.reduceat(reach[borders.edges], borders.first_edge) - surface.radius
        return np.where(self._ruled, np.maximum(highest, 0), np.inf)

    @cached_property
    def _strays(self) -> Array:
        """For each edge, eight times what it strays from the chords between its points."""
        borders = self._borders
        before, here, after = (borders.points[borders.inner + step] for step in (-1, 0, 1))
        bends = np.zeros(len(borders.points))
        bends[borders.inner] = np.linalg.norm(before - 2 * here + after, axis=1)
        return np.maximum.reduceat(bends, borders.first)

    @cached_property
    def _doubts(self) -> Array:
        """By which an edge may pass the extreme that its points give."""
        return self._strays * [_kind(edge) not in _CONICS for edge in members(self.solid, "edge")]

    @cached_property
    def _ruled(self) -> Array:
        return np.array([surface is not None for surface in self.surfaces]) & ~self.free

    def _plain_spans(self, surface: Surface) -> tuple[Array, Array]:
        borders = self._borders
        away = borders.points - surface.origin
        height = away @ surface.axis
        if surface.radius:  # the square is a parabola along a line
            height = np.einsum("ij,ij->i", away, away) - height**2
        before, here, after = (height[borders.inner + step] for step in (-1, 0, 1))
        slope, bend = (after - before) / 2, before - 2 * here + after
        turning = np.abs(slope) < np.abs(bend)
        summits = height.copy()
        summits[borders.inner[turning]] -= slope[turning] ** 2 / (2 * bend[turning])
        doubts = 0 if surface.radius or self._plain.all() else self._doubts
        low, high = (
            pick.reduceat(
                (pick.reduceat(pick(height, summits), borders.first) + way * doubts)[borders.edges],
                borders.first_edge,
            )
            for pick, way in ((np.minimum, -1), (np.maximum, 1))
        )
        if not surface.radius:
            return low, high
        low, high = (np.sqrt(np.maximum(square, 0)) - surface.radius for square in (low, high))
        for index, point in self._nearest_to_axis(surface) if low.max() > -TOUCH else ():
            if low[index] > -TOUCH and self._face_holds(index, point):
                low[index] = min(
                    low[index],
                    np.linalg.norm(np.cross(point - surface.origin, surface.axis)) - surface.radius,
                )
        return low, high

    def _nearest_to_axis(self, surface: Surface) -> Iterator[tuple[int, Array]]:
        """Where a face's surface comes nearest to an axis, if that is within the face's box."""
        origins, axes, radii = self._stacked
        start, way, tilt = surface.origin - origins, surface.axis, axes @ surface.axis
        height = np.einsum("ij,ij->i", start, axes)
        across, drift = start - height[:, None] * axes, way - tilt[:, None] * axes
        with np.errstate(divide="ignore", invalid="ignore"):
            speed = np.einsum("ij,ij->i", drift, drift)
            closest = np.where(speed > 1e-18, -np.einsum("ij,ij->i", across, drift) / speed, np.nan)
            radial = across + closest[:, None] * drift
            miss = np.linalg.norm(radial, axis=1)
            half = np.sqrt(np.maximum(radii**2 - miss**2, 0) / speed)
            pull = radial * np.where(miss > radii, radii / miss - 1, 0)[:, None]
            for side in (-1, 1):
                along = np.where(radii > 0, closest + side * half, -height / tilt)
                points = (
                    surface.origin + along[:, None] * way + np.where(radii[:, None] > 0, pull, 0)
                )
                boxed = ((points >= self.boxes[:, :3]) & (points <= self.boxes[:, 3:])).all(axis=1)
                yield from ((int(index), points[index]) for index in np.flatnonzero(boxed))

    def _face_holds(self, index: int, point: Array) -> bool:
        state = BRepClass_FaceClassifier(self.faces[index], gp_Pnt(*point), TOUCH / 10).State()
        return bool(state != TopAbs_State.TopAbs_OUT)

    @cached_property
    def _stacked(self) -> list[Array]:
        nowhere = Surface(np.full(3, np.nan), np.full(3, np.nan), 0.0)
        return [np.array(c) for c in zip(*(s or nowhere for s in self.surfaces), strict=True)]

    @cached_property
    def _classifier(self) -> Any:
        return BRepClass3d_SolidClassifier(self.solid)

    @cached_property
    def _borders(self) -> _Borders:
        numbers = index_of(self.solid, "edge")
        by_face = [
            [numbers.FindIndex(edge) - 1 for edge in members(face, "edge")] for face in self.faces
        ]
        runs = [_points_on(edge) for edge in members(self.solid, "edge")]
        first = np.cumsum([0, *map(len, runs)])
        inner = np.delete(np.arange(first[-1]), np.append(first[:-1], first[1:] - 1))
        first_edge = np.cumsum([0, *map(len, by_face)])[:-1]
        return _Borders(
            np.concatenate(runs), first[:-1], inner, np.concatenate(by_face), first_edge
        )


def box_round(boxes: Array) -> Array:
    return np.append(boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0))


def _surface(face: Shape) -> Surface | None:
    surface = BRepAdaptor_Surface(face, False)
    if surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane:
        axis, radius = surface.Plane().Axis(), 0.0
    elif surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder:
        axis, radius = surface.Cylinder().Axis(), surface.Cylinder().Radius()
    else:
        return None
    return Surface(np.array(axis.Location().Coord()), np.array(axis.Direction().Coord()), radius)


def _kind(edge: Shape) -> Any:
    return _CONICS[0] if BRep_Tool.Degenerated_s(edge) else BRepAdaptor_Curve(edge).GetType()


def _is_free(face: Shape) -> bool:
    surface = BRepAdaptor_Surface(face)
    if surface.GetType() != GeomAbs_SurfaceType.GeomAbs_Cylinder:
        return surface.GetType() in _FREE
    return surface.LastUParameter() - surface.FirstUParameter() > 1.1 * math.tau


def _points_on(edge: Shape) -> Array:
    """So many that a parabola through three of them finds an extreme well within TOUCH."""
    if BRep_Tool.Degenerated_s(edge):
        return corners(edge)[[0, 0, 0]]
    curve = BRepAdaptor_Curve(edge)
    first, last, kind = curve.FirstParameter(), curve.LastParameter(), curve.GetType()
    if kind == GeomAbs_CurveType.GeomAbs_Circle:
        ring = curve.Circle()
        step = min((10 * TOUCH / ring.Radius()) ** 0.25, 0.2)
        angles = np.linspace(first, last, math.ceil((last - first) / step) + 2)[:, None]
        x, y = (np.array(axis.Direction().Coord()) for axis in (ring.XAxis(), ring.YAxis()))
        return ring.Location().Coord() + ring.Radius() * (np.cos(angles) * x + np.sin(angles) * y)
    count = 3 if kind == GeomAbs_CurveType.GeomAbs_Line else 49
    return np.array(
        [curve.Value(first + (last - first) * i / (count - 1)).Coord() for i in range(count)]
    )
