"""Lines, arcs and exact parametric curves. A point in the plane is the complex number x + iy.

Every edge gives its points and unit tangents for u from 0 to 1, and its nearest points.
"""

import cmath
import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Frenet = tuple[Array, Array]  # points and unit tangents
_CACHEFUL = 1 << 15  # numbers


def cross(a: Any, b: Any) -> Any:
    return a.real * b.imag - a.imag * b.real


def dot(a: Any, b: Any) -> Any:
    return a.real * b.real + a.imag * b.imag


def nearest_among(places: Array, points: Array) -> Array:
    """For each point, the index of the nearest place. A tree would cost more to import."""
    middle, found = places.mean(), np.empty(len(points), dtype=int)
    places, points = places - middle, points - middle
    # Squared distances, less what is the same for every place.
    weights = np.array([-2 * places.real, -2 * places.imag, dot(places, places)])
    rows, count = np.ones((len(points), 3)), 1 + _CACHEFUL // len(places)
    rows[:, 0], rows[:, 1] = points.real, points.imag
    for first in range(0, len(points), count):
        found[first : first + count] = (rows[first : first + count] @ weights).argmin(axis=1)
    return found


@dataclass(frozen=True)
class Line:
    start: complex
    end: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def at(self, u: Array) -> Frenet:
        run = complex(self.end - self.start)
        return self.start + u * run, np.full(np.shape(u), run / abs(run))

    def nearest(self, points: Array) -> Frenet:
        along = dot(points - self.start, self.end - self.start) / self.length**2
        return self.at(np.clip(along, 0, 1))

    def reversed(self) -> "Line":
        return Line(self.end, self.start)

    def moved(self, turn: complex, shift: complex) -> "Line":
        return Line(self.start * turn + shift, self.end * turn + shift)

    def scaled(self, factor: float) -> "Line":
        return self.moved(factor, 0)

    def offset(self, distance: float) -> "Line":
        """Positive is to the right of travel: outwards on a counter-clockwise contour."""
        return self.moved(1, -1j * distance * (self.end - self.start) / self.length)


@dataclass(frozen=True)
class Arc:
    """Angles are in radians; a positive sweep runs counter-clockwise."""

    centre: complex
    radius: float
    start_angle: float
    sweep: float

    @property
    def start(self) -> complex:
        return self.centre + cmath.rect(self.radius, self.start_angle)

    @property
    def end(self) -> complex:
        return self.centre + cmath.rect(self.radius, self.start_angle + self.sweep)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    @property
    def is_circle(self) -> bool:
        return abs(self.sweep) > math.tau - 1e-9

    def at(self, u: Array) -> Frenet:
        radial = np.exp(1j * (self.start_angle + u * self.sweep))
        return self.centre + self.radius * radial, math.copysign(1, self.sweep) * 1j * radial

    def nearest(self, points: Array) -> Frenet:
        middle = cmath.rect(1, self.start_angle + self.sweep / 2)
        from_middle = np.angle((points - self.centre) / middle)
        return self.at(np.clip(from_middle / self.sweep + 0.5, 0, 1))

    def reversed(self) -> "Arc":
        return replace(self, start_angle=self.start_angle + self.sweep, sweep=-self.sweep)

    def moved(self, turn: complex, shift: complex) -> "Arc":
        start_angle = self.start_angle + cmath.phase(turn)
        return Arc(self.centre * turn + shift, self.radius, start_angle, self.sweep)

    def scaled(self, factor: float) -> "Arc":
        return Arc(self.centre * factor, self.radius * factor, self.start_angle, self.sweep)

    def offset(self, distance: float) -> "Arc":
        return replace(self, radius=self.radius + distance * math.copysign(1, self.sweep))


@dataclass(frozen=True)
class Curve:
    """A smooth curve given exactly by `at`. `detail` samples are enough to see all its bends."""

    at: Callable[[Array], Frenet]
    detail: int = 128
    # Where it breaks for each kind of fit, which its moved copies share.
    fits: dict[Hashable, Array] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def _samples(self) -> tuple[Array, Array, Array]:
        u = np.linspace(0, 1, 2 * self.detail + 1)
        return u, *self.at(u)

    @property
    def start(self) -> complex:
        return complex(self._samples[1][0])

    @property
    def middle(self) -> complex:
        return complex(self._samples[1][self.detail])

    @property
    def end(self) -> complex:
        return complex(self._samples[1][-1])

    @cached_property
    def length(self) -> float:
        return float(np.abs(np.diff(self._samples[1])).sum())

    def nearest(self, points: Array) -> Frenet:
        u, samples, ways = self._samples
        index = nearest_among(samples, points)
        ends = np.maximum(index - 1, 0), np.minimum(index + 1, len(u) - 1)
        low, high = (u[end] for end in ends)
        # False position on the foot of the perpendicular, which the neighbours bracket.
        at_low, at_high = (dot(points - samples[end], ways[end]) for end in ends)
        inside = (at_low > 0) & (at_high < 0)
        for _ in range(3):
            bracketed = (at_low > 0) & (at_high < 0)
            share = np.divide(at_low, at_low - at_high, out=(at_low > 0) * 1.0, where=bracketed)
            guess = low + share * (high - low)
            feet, tangents = self.at(guess)
            at_guess = dot(points - feet, tangents)
            short = at_guess > 0
            low, at_low = np.where(short, guess, low), np.where(short, at_guess, at_low)
            high, at_high = np.where(short, high, guess), np.where(short, at_high, at_guess)
        # Sliding along the tangent takes up what is left, to second order.
        return feet + tangents * at_guess * inside, tangents

    def reversed(self) -> "Curve":
        def backwards(u: Array) -> Frenet:
            points, tangents = self.at(1 - u)
            return points, -tangents

        return Curve(backwards, self.detail)

    def moved(self, turn: complex, shift: complex) -> "Curve":
        moved = self._mapped(lambda points, tangents: (points * turn + shift, tangents * turn))
        return replace(moved, fits=self.fits)

    def offset(self, distance: float) -> "Curve":
        return self._mapped(lambda points, tangents: (points - 1j * distance * tangents, tangents))

    def _mapped(self, change: Callable[[Array, Array], Frenet]) -> "Curve":
        return Curve(lambda u: change(*self.at(u)), self.detail)


Edge = Line | Arc | Curve


def bulged(start: complex, end: complex, bulge: float) -> Line | Arc:
    """The arc between two points whose sweep is 4 atan(bulge), as in a DXF polyline."""
    if abs(bulge) < 1e-8:
        return Line(start, end)
    centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
    return Arc(centre, abs(start - centre), cmath.phase(start - centre), 4 * math.atan(bulge))


def points_along(edge: Edge, step: float = math.radians(3)) -> Array:
    """Points for display, both ends included; an arc turns by at most `step` between them."""
    if isinstance(edge, Line):
        return np.array([edge.start, edge.end], dtype=complex)
    count = math.ceil(abs(edge.sweep) / step) if isinstance(edge, Arc) else edge.detail // 2
    return edge.at(np.linspace(0, 1, count + 1))[0]
