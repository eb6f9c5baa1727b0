"""Solids as prisms and revolutions, added together and cut away."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from geomgen.geometry.contour import Contour, Region, circle, polygon
from geomgen.geometry.edges import Array

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Frame:
    """A right-handed placement: its origin, and where its own Z and X axes point."""

    origin: Vector = (0, 0, 0)
    z: Vector = (0, 0, 1)
    x: Vector = (1, 0, 0)

    @cached_property
    def axes(self) -> Array:
        (a, b, c), (d, e, f) = self.z, self.x
        y = b * f - c * e, c * d - a * f, a * e - b * d
        return np.array([self.x, y, self.z], dtype=float)

    @cached_property
    def matrix(self) -> Array:
        """4 × 4, from its own coordinates outwards."""
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = self.axes.T, self.origin
        return matrix

    @cached_property
    def inverse(self) -> Array:
        """Of its matrix."""
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = self.axes, -self.axes @ self.origin
        return matrix

    def carrying(self, inner: "Frame") -> "Frame":
        """A placement given in its own coordinates, as seen from outside."""
        x, _, z, origin = map(tuple, (self.matrix @ inner.matrix)[:3].T.tolist())
        return Frame(origin, z, x)

    def raised(self, height: float) -> "Frame":
        x, y, z = self.origin
        return replace(self, origin=(x, y, z + height))

    def within(self, other: "Frame") -> "Frame":
        """The same placement, as `other` sees it."""
        (origin,), (x, _, z) = other.inward(np.array([self.origin])), self.axes @ other.axes.T
        return Frame(*(tuple(vector.tolist()) for vector in (origin, z, x)))

    def outward(self, points: Array) -> Array:
        return points @ self.axes + self.origin

    def inward(self, points: Array) -> Array:
        return (points - self.origin) @ self.axes.T


def turned(degrees: float, at: complex = 0j, z: float = 0) -> Frame:
    """Turned about Z, then moved."""
    angle = math.radians(degrees)
    return Frame((at.real, at.imag, z), x=(math.cos(angle), math.sin(angle), 0))


def pointing(start: complex, direction: complex, z: float = 0) -> Frame:
    """With its own Z level, along a direction in the plan, and its own X upright."""
    return Frame((start.real, start.imag, z), (direction.real, direction.imag, 0), (0, 0, 1))


def lifted(points: Array, z: float | Array) -> Array:
    return np.column_stack([points.real, points.imag, np.broadcast_to(z, points.shape)])


def carried(points: Array, placement: Array) -> Array:
    """By a 4 × 4 matrix."""
    return points @ placement[:3, :3].T + placement[:3, 3]


def _bounds(region: Region) -> tuple[complex, complex]:
    low, high = region.outline.bounds
    return low - 0.002 * (high - low), high + 0.002 * (high - low)  # for its chords


@dataclass(frozen=True)
class Prism:
    """A region in the frame's XY plane, drawn out along its Z."""

    region: Region
    length: float
    frame: Frame = field(default_factory=Frame)

    @cached_property
    def box(self) -> Array:
        """The corners of one round it."""
        low, high = _bounds(self.region)
        box = product((low.real, high.real), (low.imag, high.imag), (0, self.length))
        return self.frame.outward(np.array(list(box)))

    def distance(self, points: Array, reach: float) -> Array:
        """Signed distance, exact at the faces; `reach` for points that far from its box."""
        x, y, z = self.frame.inward(points).T
        low, high = self.region.outline.bounds
        margin = reach + 0.01 * abs(high - low)
        axial = np.maximum(-z, z - self.length)
        near = np.flatnonzero(
            (axial < reach)
            & (x > low.real - margin)
            & (x < high.real + margin)
            & (y > low.imag - margin)
            & (y < high.imag + margin)
        )
        distance = np.full(len(points), float(reach))
        if near.size:
            distance[near] = np.maximum(axial[near], self.region.distance(x[near] + 1j * y[near]))
        return distance


@dataclass(frozen=True)
class Revolved:
    """A region of points radius + i z, turned once about the frame's Z."""

    region: Region
    frame: Frame = field(default_factory=Frame)

    @cached_property
    def box(self) -> Array:
        low, high = _bounds(self.region)
        across = (-high.real, high.real)
        return self.frame.outward(np.array(list(product(across, across, (low.imag, high.imag)))))

    def distance(self, points: Array, reach: float) -> Array:
        x, y, z = self.frame.inward(points).T
        plan, (low, high) = x + 1j * y, self.region.outline.bounds
        margin = reach + 0.01 * abs(high - low)
        near = np.flatnonzero(
            (np.abs(plan) < high.real + margin) & (z > low.imag - margin) & (z < high.imag + margin)
        )
        distance = np.full(len(points), float(reach))
        distance[near] = self.region.distance(np.abs(plan[near]) + 1j * z[near])
        return np.minimum(distance, reach)


@dataclass(frozen=True)
class Cord:
    """A circle about the origin, drawn along straight runs that meet in mitres."""

    region: Region
    path: tuple[Vector, ...]

    @cached_property
    def runs(self) -> list[Prism]:
        """Cut square, which is near enough for boxes and drawings."""
        found = []
        for start, run in zip(self.path, np.diff(self.path, axis=0), strict=False):
            length = float(np.linalg.norm(run))
            across = np.cross(run, np.eye(3)[np.abs(run).argmin()])
            axes = (tuple((v / np.linalg.norm(v)).tolist()) for v in (run, across))
            found.append(Prism(self.region, length, Frame(start, *axes)))
        return found

    def distance(self, points: Array, reach: float) -> Array:
        path, ring = np.array(self.path), self.region.outline.circle
        assert ring
        ways = np.array([run.frame.z for run in self.runs])
        mitres = np.vstack([ways[0], ways[:-1] + ways[1:], ways[-1]])
        mitres /= np.linalg.norm(mitres, axis=1, keepdims=True)
        cosines = np.minimum((mitres[:-1] * ways).sum(axis=1), (mitres[1:] * ways).sum(axis=1))
        beyond = ((ring.radius + 2 * reach) / cosines)[:, None]  # how far a mitre can stand out
        ends = np.sort([path[:-1], path[1:]], axis=0)
        extents = np.hstack([ends[0] - beyond, ends[1] + beyond])
        distance = np.full(len(points), float(reach))
        for n, near in enumerate(points_near(extents, points, 0)):
            start, end = points[near] - path[n], points[near] - path[n + 1]
            radial = np.linalg.norm(np.cross(start, ways[n]), axis=1) - ring.radius
            within = np.maximum(radial, np.maximum(-start @ mitres[n], end @ mitres[n + 1]))
            distance[near] = np.minimum(distance[near], within)
        return distance


Feature = Prism | Revolved | Cord


def pieces_of(features: Iterable[Feature]) -> list[Prism | Revolved]:
    return [piece for f in features for piece in (f.runs if isinstance(f, Cord) else [f])]


def turned_from(corners: Iterable[complex], frame: Frame = Frame()) -> Revolved:
    """A polygon of points radius + i z, as a lathe makes it."""
    return Revolved(Region(polygon(corners)), frame=frame)


def plate(outline: Contour, bottom: float, top: float, *holes: Contour) -> Prism:
    return Prism(Region(outline, holes), top - bottom, Frame((0, 0, bottom)))


def cylinder(diameter: float, length: float, frame: Frame) -> Prism:
    return Prism(Region(circle(diameter / 2)), length, frame)


@dataclass(frozen=True)
class Solid:
    bodies: tuple[Feature, ...]
    cuts: tuple[Feature, ...] = ()

    @property
    def is_round(self) -> bool:
        """The same at every angle about Z."""
        return not self.cuts and all(
            isinstance(b, Revolved) and b.frame == Frame() for b in self.bodies
        )

    @cached_property
    def hull(self) -> Array:
        """The corners of a box round each body."""
        return np.concatenate([body.box for body in pieces_of(self.bodies)])

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        return (*self.bodies, *self.cuts)

    @cached_property
    def extents(self) -> Array:
        """For each feature, the two corners of a box that is sure to hold it."""
        return np.array([extent_of(feature) for feature in self.features])

    def distance(self, points: Array, reach: float = 5.0) -> Array:
        """Signed distance to the exact surface, negative inside, capped at about `reach`."""
        distance = np.full(len(points), float(reach))
        for number, near in enumerate(points_near(self.extents, points, reach)):
            own = self.features[number].distance(points[near], reach)
            if number < len(self.bodies):
                distance[near] = np.minimum(distance[near], own)
            else:
                distance[near] = np.maximum(distance[near], -own)
        return np.maximum(distance, -reach) if self.cuts else distance

    def deviation(self, points: Array, tolerance: float) -> float:
        """How far a model's points lie from the surface; infinite if it lacks a feature."""
        for feature, near in zip(self.features, points_near(self.extents, points, 1), strict=True):
            for contour in feature.region.contours:
                wall = replace(feature, region=Region(contour))
                if not any(
                    (np.abs(wall.distance(points[tried], 1.0)) <= max(tolerance, 0.1)).any()
                    for tried in (near[:: len(near) // 50 + 1], near)  # a few nearly always do
                ):
                    return math.inf
        return float(np.abs(self.distance(points)).max())


def extent_of(feature: Feature) -> Array:
    if isinstance(feature, Cord):  # a mitre reaches beyond its runs
        return np.repeat([-np.inf, np.inf], 3)
    low, high = feature.region.outline.bounds
    bulge = 0.015 * abs(high - low) + 0.003 * abs(high) * isinstance(feature, Revolved)
    return np.append(feature.box.min(axis=0) - bulge, feature.box.max(axis=0) + bulge)


def points_near(extents: Array, points: Array, reach: float) -> Iterator[Array]:
    """For each box, the indices of the points that may be within `reach` of what it holds."""
    lows, highs = extents[:, :3] - 2 * reach, extents[:, 3:] + 2 * reach
    if len(extents) < 4 or not len(points):
        yield from [np.arange(len(points))] * len(extents)
        return
    axis = np.ptp(points, axis=0).argmax()
    order = np.argsort(points[:, axis])
    rows = np.ascontiguousarray(points[order].T)
    firsts, lasts = (np.searchsorted(rows[axis], ends[:, axis]) for ends in (lows, highs))
    for low, high, first, last in zip(
        lows[..., None], highs[..., None], firsts, lasts, strict=True
    ):
        own = rows[:, first:last]
        yield order[first:last][((own >= low) & (own <= high)).all(axis=0)]
