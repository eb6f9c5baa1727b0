"""What a solid is like within a small box, so that work on like places is done once."""

import cmath
import math
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from geomgen.geometry.contour import Contour, Region
from geomgen.geometry.edges import Arc, Array, Edge, Line, points_along
from geomgen.geometry.sections import area_of
from geomgen.geometry.solids import Cord, Feature, Prism, Solid, carried, lifted

_MARGIN = 0.01  # mm round the box
_DIGITS = 7
_MANY_EDGES = 40
_FINE_TURN = 0.002  # rad between the points of an arc
_CORNERS = np.array(list(product((0, 3), (1, 4), (2, 5))))


class Surroundings:
    """A box is its two corners as six numbers, and a 4 × 4 `placement` puts it in the solid."""

    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self._plans: dict[int, _Plan] = {}

    def near(self, box: Array, placement: Array) -> list[int]:
        """The numbers of the solid's features that may enter the box."""
        corners, extents = carried(_corners(box), placement), self.solid.extents
        meets = (extents[:, :3] <= corners.max(axis=0)) & (extents[:, 3:] >= corners.min(axis=0))
        return np.flatnonzero(meets.all(axis=1)).tolist()

    def likeness(self, box: Array, placement: Array) -> frozenset[tuple[bool, Hashable]]:
        """Equal for two placements only if the solid fills the box in the same way at both.

        It holds each feature that counts there, with whether it is a cut.
        """
        seen = ((n, self._seen(n, box, placement)) for n in self.near(box, placement))
        return frozenset((n >= len(self.solid.bodies), own) for n, own in seen if own)

    def body_within(self, box: Array, placement: Array) -> Feature:
        """Its first body, with fewer edges if that leaves it the same within the box."""
        body = self.solid.bodies[0]
        if type(body) is not Prism or len(body.region.outline.edges) < _MANY_EDGES:
            return body
        return self._plan(0, body).shortened(_corners(box), body.frame.inverse @ placement)

    def _plan(self, number: int, prism: Prism) -> "_Plan":
        if number not in self._plans:
            self._plans[number] = _Plan(prism)
        return self._plans[number]

    def _seen(self, number: int, box: Array, placement: Array) -> Hashable:
        feature: Feature = self.solid.features[number]
        if isinstance(feature, Cord):
            return number, _rounded(placement)
        into = feature.frame.inverse @ placement
        if type(feature) is not Prism:
            return number, _rounded(into)
        return self._plan(number, feature).seen(_corners(box), into)


class _Plan:
    def __init__(self, prism: Prism) -> None:
        self._prism = prism
        self._edges = [edge for contour in prism.region.contours for edge in contour.edges]
        self._starts = np.array([edge.start for edge in self._edges])
        self._reaches = 1.01 * np.array([edge.length for edge in self._edges])

    @cached_property
    def _area(self) -> shapely.Geometry:
        area: shapely.Geometry = area_of(self._prism.region)
        shapely.prepare(area)
        return area

    def shortened(self, corners: Array, into: Array) -> Prism:
        """Lines join the edges that may enter the box, if they stay out and cross nothing."""
        plan = carried(corners, into) @ (1, 1j, 0)
        middle, region = complex(plan.mean()), self._prism.region
        radius = np.abs(plan - middle).max()
        is_near = np.abs(self._starts - middle) - self._reaches <= radius
        near = [edge for edge, own in zip(region.outline.edges, is_near, strict=False) if own]
        if region.holes or not 1 < len(near) < len(self._edges) / 4:
            return self._prism
        edges: list[Edge] = []
        for edge, following in zip(near, [*near[1:], near[0]], strict=True):
            edges.append(edge)
            if (join := Line(edge.end, following.start)).length > 1e-7:
                if abs(join.nearest(np.array([middle]))[0][0] - middle) <= radius:
                    return self._prism
                edges.append(join)
        outline = np.concatenate([points_along(edge, _FINE_TURN)[:-1] for edge in edges])
        ring, shorter = shapely.LinearRing(lifted(outline, 0)), Region(Contour(tuple(edges)))
        depths = [own.distance(plan) for own in (region, shorter)]
        if not (ring.is_simple and ring.is_ccw and np.array_equal(*np.sign(depths))):
            return self._prism
        return replace(self._prism, region=shorter)

    def seen(self, corners: Array, into: Array) -> Hashable:
        """None if the prism stays out of the box. Its plan is seen from the box's origin."""
        x, y, z = into[:3, :3] @ corners.T
        origin, level = complex(*into[:2, 3]), float(into[2, 3])
        bottom, top = max(-level, z.min()), min(self._prism.length - level, z.max())
        if bottom >= top:
            return None
        # The first of the box's axes that does not lie along the prism's.
        way = next(way for way in (into[0, :3] + 1j * into[1, :3]).tolist() if abs(way) > 0.51)
        way /= abs(way)
        plan = (x + 1j * y) / way
        low, high = (complex(end(plan.real), end(plan.imag)) for end in (np.min, np.max))
        middle = origin + way * (low + high) / 2
        near = np.abs(self._starts - middle) - self._reaches <= abs(high - low) / 2
        borders = frozenset(
            piece
            for index in np.flatnonzero(near).tolist()
            for piece in _within(self._edges[index].moved(1 / way, -origin / way), low, high)
        )
        is_inside = bool(shapely.contains_xy(self._area, middle.real, middle.imag))
        if not (borders or is_inside):
            return None
        return _rounded(np.append(into[2, :3], (bottom, top))), borders, is_inside


def _within(edge: Edge, low: complex, high: complex) -> Iterator[Hashable]:
    """All of an edge that lies in a rectangle, and little more."""
    if isinstance(edge, Line):
        yield from _line_within(edge, low, high)
    elif isinstance(edge, Arc):
        yield from _arc_within(edge, low, high)
    else:
        # Only moved copies of one curve share their fits.
        yield id(edge.fits), *map(_point, (edge.start, edge.middle, edge.end))


def _line_within(line: Line, low: complex, high: complex) -> Iterator[Hashable]:
    first, last, run = 0.0, 1.0, line.end - line.start
    low, high = low - line.start, high - line.start
    for rate, least, most in ((run.real, low.real, high.real), (run.imag, low.imag, high.imag)):
        if abs(rate) > 1e-9:
            enters, leaves = sorted((least / rate, most / rate))
            first, last = max(first, enters), min(last, leaves)
        elif not least <= 0 <= most:
            return
    if first < last:
        yield _point(line.start + first * run), _point(line.start + last * run)


def _arc_within(arc: Arc, low: complex, high: complex) -> Iterator[Hashable]:
    low, high = low - arc.centre, high - arc.centre
    corners = low, complex(high.real, low.imag), high, complex(low.real, high.imag)
    nearest = math.hypot(max(low.real, -high.real, 0), max(low.imag, -high.imag, 0))
    if not nearest <= arc.radius <= max(map(abs, corners)):
        return
    ring = _point(arc.centre), round(arc.radius, _DIGITS), arc.sweep > 0
    if arc.is_circle:
        yield ring
    elif not nearest:
        yield ring, _point(arc.start), _point(arc.end)
    else:
        towards = cmath.phase(low + high)
        angles = [cmath.phase(corner / (low + high)) for corner in corners]
        start = (arc.start_angle + min(arc.sweep, 0) - towards) % math.tau
        for begins in (start, start - math.tau, start - 2 * math.tau):
            ends = max(begins, min(angles)), min(begins + abs(arc.sweep), max(angles))
            if ends[0] < ends[1]:
                yield ring, *(_point(cmath.rect(arc.radius, towards + end)) for end in ends)


def _corners(box: Array) -> Array:
    return (box + _MARGIN * np.array([-1, -1, -1, 1, 1, 1]))[_CORNERS]


def _point(point: complex) -> complex:
    return complex(round(point.real, _DIGITS), round(point.imag, _DIGITS))


def _rounded(numbers: Array) -> bytes:
    return (numbers.round(_DIGITS) + 0.0).tobytes()
