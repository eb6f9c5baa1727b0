"""The band's shape: arcs on the linings, chords across the gaps, and a straight leg at each end."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.fastening import Lug, Pattern
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Arc, Line

Seat = tuple[float, float]  # angles between which the band lies on the linings


@dataclass(frozen=True)
class Hole:
    """`along` is the distance from the slack end on the neutral fibre; `across` from mid-band."""

    along: float
    across: float
    diameter: float
    purpose: str


@dataclass(frozen=True)
class Strip:
    """`tail` is the straight length beyond each end of the wrap."""

    size: Dimensions
    seats: tuple[Seat, ...]
    tail: float

    def shifted(self, outwards: float) -> "Strip":
        """The same length of band further from the drum, where it wraps less of it."""
        size = self.size
        scale = size.band_radius / (size.band_radius + outwards)
        moved = replace(
            size,
            back_radius=size.back_radius + outwards,
            band_radius=size.band_radius + outwards,
            wrap=size.wrap * scale,
        )
        return Strip(moved, tuple((a * scale, b * scale) for a, b in self.seats), self.tail)

    def fibre(self, radius: float) -> list[Line | Arc]:
        """From the slack end to the tight end, at this radius over the linings."""
        arcs = [Arc(0j, radius, start, end - start) for start, end in self.seats]
        edges: list[Line | Arc] = [Line(complex(arcs[0].start.real, -self.tail), arcs[0].start)]
        for arc, following in pairwise(arcs):
            edges.append(arc)
            if abs(following.start - arc.end) > 1e-4:
                edges.append(Line(arc.end, following.start))
        turn = cmath.rect(1, self.size.wrap)
        end = complex((arcs[-1].end / turn).real, self.tail) * turn
        return [*edges, arcs[-1], Line(arcs[-1].end, end)]

    def outline(self) -> Contour:
        size = self.size
        outer, inner = (
            self.fibre(2 * size.band_radius - size.back_radius),
            self.fibre(size.back_radius),
        )
        back = [edge.reversed() for edge in reversed(inner)]
        ends = Line(outer[-1].end, inner[-1].end), Line(inner[0].start, outer[0].start)
        return Contour((*outer, ends[0], *back, ends[1]))

    @property
    def neutral(self) -> list[Line | Arc]:
        return self.fibre(self.size.band_radius)

    @property
    def length(self) -> float:
        return sum(edge.length for edge in self.neutral)

    def stations(self) -> list[float]:
        return [0.0, *accumulate(edge.length for edge in self.neutral)]

    def places(self, distances: list[float]) -> list[tuple[complex, complex]]:
        """The point on the neutral fibre at each distance, and the outward normal there."""
        edges, stations = self.neutral, self.stations()
        found = []
        for along, index in zip(distances, np.searchsorted(stations[1:-1], distances), strict=True):
            point, tangent = edges[index].at(
                np.array((along - stations[index]) / edges[index].length)
            )
            found.append((complex(point), -1j * complex(tangent)))
        return found

    def holes(self, lug: Lug, pattern: Pattern | None, fastened: list[int]) -> list[Hole]:
        length, size = self.length, self.size
        middles = [
            station + edge.length / 2
            for station, edge in zip(self.stations(), self.neutral, strict=False)
            if isinstance(edge, Arc)
        ]
        holes = [
            Hole(along, across, lug.fastener.hole, purpose)
            for back in lug.along
            for along, purpose in ((back, "slack lug"), (length - back, "tight lug"))
            for across in lug.across
        ]
        if pattern:
            holes += [
                Hole(
                    middles[index] + along * size.band_radius / size.radius,
                    across,
                    pattern.fastener.hole,
                    f"lining {index + 1}",
                )
                for index in fastened
                for along in pattern.along
                for across in pattern.across
            ]
        return sorted(holes, key=lambda hole: (hole.along, hole.across))


def widest_wrap(size: Dimensions, lug: Lug, tail: float) -> float:
    """In degrees: beyond it the two eyes, whose legs converge, would meet."""
    radius, out = 0.97 * size.band_radius, tail + lug.reach
    eye = math.atan2(out, radius) + math.asin(
        min((lug.eye_radius + 1) / math.hypot(radius, out), 1)
    )
    return 360 - 2 * math.degrees(eye)
