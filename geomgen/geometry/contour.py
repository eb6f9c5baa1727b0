"""Closed contours, and regions with holes."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.geometry.edges import Arc, Array, Curve, Edge, Line, cross, nearest_among, points_along

_RUN = 24  # edges, which are ruled out together


@dataclass(frozen=True)
class Contour:
    """Edges end to end, running counter-clockwise."""

    edges: tuple[Edge, ...]

    @property
    def circle(self) -> Arc | None:
        edge = self.edges[0]
        return edge if isinstance(edge, Arc) and edge.is_circle else None

    @cached_property
    def points(self) -> Array:
        """A closed polygon for display."""
        runs = [points_along(edge)[:-1] for edge in self.edges]
        return np.concatenate([*runs, runs[0][:1]])

    @cached_property
    def bounds(self) -> tuple[complex, complex]:
        """Corners of the display polygon's box."""
        x, y = self.points.real, self.points.imag
        return complex(x.min(), y.min()), complex(x.max(), y.max())

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Contour":
        return Contour(tuple(edge.moved(turn, shift) for edge in self.edges))

    def reversed(self) -> "Contour":
        return Contour(tuple(edge.reversed() for edge in self.edges[::-1]))

    def grown(self, distance: float) -> list[Edge]:
        """Its edges that far outside it, with an arc round each point. It has no sharp hollow."""
        edges: list[Edge] = []
        for before, edge in zip(self.edges[-1:] + self.edges, self.edges, strict=False):
            arriving, leaving = (
                complex(before.at(np.ones(1))[1][0]),
                complex(edge.at(np.zeros(1))[1][0]),
            )
            if (turn := cmath.phase(leaving / arriving)) * distance > 1e-4:
                edges.append(Arc(edge.start, distance, cmath.phase(-1j * arriving), turn))
            edges.append(edge.offset(distance))
        return edges

    def distance(self, points: Array) -> Array:
        """Exact distance from each point, negative inside."""
        if ring := self.circle:
            return (np.abs(points - ring.centre) - ring.radius) * math.copysign(1, ring.sweep)
        distance, side = distance_to_edges(self.edges, points)
        return np.where(side > 0, -distance, distance)


def distance_to_edges(edges: Sequence[Edge], points: Array) -> tuple[Array, Array]:
    """Distance to the nearest edge, and a number that is positive on its left."""
    middles = np.array([_middle(edge) for edge in edges])
    reaches = np.array([e.length if isinstance(e, Curve) else e.length / 2 for e in edges])
    best = np.full(points.shape, np.inf)
    if len(edges) > 8:
        best = np.abs(points - middles[nearest_among(middles, points)]) + 1e-6
    side = np.zeros(points.shape)
    for edge, near in zip(edges, _in_reach(middles, reaches, points, best), strict=True):
        if not near.size:
            continue
        feet, tangents = edge.nearest(points[near])
        away = points[near] - feet
        distance, known = np.abs(away), best[near]
        # At a corner two edges tie, and only their sum tells inside from outside.
        kept = np.where(distance < known - 1e-10, 0, side[near])
        side[near] = kept + np.where(distance <= known + 1e-10, cross(tangents, away), 0)
        best[near] = np.minimum(distance, known)
    return best, side


def _middle(edge: Edge) -> complex:
    if isinstance(edge, Arc):
        return edge.centre + cmath.rect(edge.radius, edge.start_angle + edge.sweep / 2)
    return (edge.start + edge.end) / 2 if isinstance(edge, Line) else edge.middle


def _in_reach(middles: Array, reaches: Array, points: Array, best: Array) -> Iterator[Array]:
    """For each edge, the points to which it may be nearer than the `best` as it then stands."""
    for first in range(0, len(middles), _RUN):
        own, spans = middles[first : first + _RUN], reaches[first : first + _RUN]
        centre = own[len(own) // 2]
        reach = (np.abs(own - centre) + spans).max()
        (some,) = (np.abs(points - centre) - reach <= best + 1e-9).nonzero()
        places = points[some]
        for middle, span in zip(own, spans, strict=True):
            yield some[np.abs(places - middle) - span <= best[some] + 1e-9]


def gap_between(first: Sequence[Edge], second: Sequence[Edge]) -> float:
    """The furthest that either chain strays from the other."""
    return max(
        float(distance_to_edges(other, probes_on(edges))[0].max())
        for edges, other in ((first, second), (second, first))
    )


def probes_on(edges: Sequence[Edge]) -> Array:
    few = np.linspace(0, 1, 13)
    return np.concatenate(
        [e.at(np.linspace(0, 1, e.detail) if isinstance(e, Curve) else few)[0] for e in edges]
    )


@dataclass(frozen=True)
class Region:
    outline: Contour
    holes: tuple[Contour, ...] = ()

    @property
    def contours(self) -> tuple[Contour, ...]:
        return (self.outline, *self.holes)

    def moved(self, shift: complex) -> "Region":
        return Region(self.outline.moved(1, shift), tuple(h.moved(1, shift) for h in self.holes))

    def distance(self, points: Array) -> Array:
        distance = self.outline.distance(points)
        for hole in self.holes:
            distance = np.maximum(distance, -hole.distance(points))
        return distance


def circle(radius: float, centre: complex = 0j) -> Contour:
    return Contour((Arc(centre, radius, 0, math.tau),))


def polygon(corners: Iterable[complex]) -> Contour:
    """The corners may run either way round."""
    points = [complex(corner) for corner in corners]
    pairs = zip(points, points[1:] + points[:1], strict=True)
    lines = [Line(a, b) for a, b in pairs if abs(b - a) > 1e-9]
    contour = Contour(tuple(lines))
    return contour if sum(cross(line.start, line.end) for line in lines) > 0 else contour.reversed()


def rectangle(left: float, bottom: float, right: float, top: float) -> Contour:
    corners = ((left, bottom), (right, bottom), (right, top), (left, top))
    return polygon(complex(*corner) for corner in corners)


def slot(start: complex, end: complex, width: float) -> Contour:
    """The path of a cutter of diameter `width` from one point to another."""
    axis, heading = Line(start, end), cmath.phase(end - start)
    return Contour(
        (
            axis.offset(width / 2),
            Arc(end, width / 2, heading - math.pi / 2, math.pi),
            axis.reversed().offset(width / 2),
            Arc(start, width / 2, heading + math.pi / 2, math.pi),
        )
    )
