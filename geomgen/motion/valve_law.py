"""The valve law of patent UA 104978 C2: one polynomial for acceleration in each phase."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import DesignError, refuse
from geomgen.motion.pieces import Piece, backwards
from geomgen.motion.ramp import Phase, Terms, integrals_of, piece_of, ramp_of
from geomgen.motion.segments import Valve

SOURCE = "UA 104978 C2"
CLOSEST_EXPONENTS = 1e-3
_SMOOTH_EXPONENTS = tuple(float(e) for e in range(2, 11))
_KEYS_OF = {
    name: attrgetter(*(f"{name}_{part}" for part in ("exponents", "point", "level", "peak")))
    for name in ("positive", "negative")
}


class Flank(NamedTuple):
    """A flank, told as a rise."""

    segment: Valve
    angle: float
    lift: float
    ramp: Phase | None
    positive: Phase
    negative: Phase

    @property
    def phases(self) -> list[Phase]:
        return [*([self.ramp] if self.ramp else ()), self.positive, self.negative]

    def pieces(self, start: float, end: float) -> list[Piece]:
        level = min(start, end)
        rising = [piece_of(phase, level) for phase in self.phases]
        return rising if end > start else backwards(rising)


def solve_flank(segment: Valve, lift: float, angle: float, key: str) -> Flank:
    ramp = ramp_of(segment, angle, key)
    positive = _phase_terms(segment, "positive", 1, 1.0, key)
    negative = _phase_terms(segment, "negative", -1, segment.negative_peak_level, key)
    span, seating = angle - segment.ramp_angle, segment.seating_velocity
    n1, n2 = integrals_of(negative)
    coasting = span * (1 - n2 / n1)
    least_lift = segment.lash + seating * coasting
    if lift > least_lift and (
        phases := _phases(positive, negative, lift, span, segment.lash, seating)
    ):
        return Flank(segment, angle, lift, ramp, *phases)
    raise _impossible_lift(segment, lift, least_lift, coasting, key)


@lru_cache(maxsize=8)  # a fall is often the rise again
def _phases(
    positive: Terms, negative: Terms, lift: float, span: float, lash: float, seating: float
) -> tuple[Phase, Phase] | None:
    (p1, p2), (n1, n2) = integrals_of(positive), integrals_of(negative)
    # v = 0 at the top gives a_max = −seating / (φ₁p₁ + φ₂n₁). Putting that into s = lift,
    # with φ₂ = span − φ₁, leaves a quadratic in φ₁.
    rest = lift - lash - seating * span
    square = seating * (p2 - p1 + n2)
    linear = rest * (p1 - n1) + seating * span * (p1 - 2 * n2)
    constant = rest * span * n1 + seating * span**2 * n2
    for phi_1 in _roots(square, linear, constant):
        phi_2 = span - phi_1
        if min(phi_1, phi_2) < 1e-3:
            continue
        if abs(rest) > seating * span:
            a_max = rest / (phi_1**2 * p2 + phi_1 * phi_2 * p1 + phi_2**2 * n2)
        else:  # the first form is 0/0 where `rest` vanishes, this one where `seating` does
            a_max = -seating / (phi_1 * p1 + phi_2 * n1)
        if a_max > 0:
            first = Phase("positive", phi_1, a_max, positive, lash, seating)
            joint_lift = lash + seating * phi_1 + a_max * phi_1**2 * p2
            joint_velocity = seating + a_max * phi_1 * p1
            return first, Phase("negative", phi_2, a_max, negative, joint_lift, joint_velocity)
    return None


def _impossible_lift(
    segment: Valve, lift: float, least: float, coasting: float, key: str
) -> DesignError:
    remedy = f"make the lift at least {rounded_up(least * 1.001)}"
    if lift > segment.lash and segment.seating_velocity:
        slowest = rounded_down(0.999 * (lift - segment.lash) / coasting)
        remedy += f", or seating_velocity at most {slowest}"
    message = f"a lift of {figure(lift)} is impossible with this lash and seating_velocity"
    return refuse(f"{key}.to", f"{message}; {remedy}")


def _roots(square: float, linear: float, constant: float) -> list[float]:
    discriminant = linear**2 - 4 * square * constant
    if discriminant <= 0:
        return []
    half = -(linear + math.copysign(math.sqrt(discriminant), linear)) / 2
    return sorted([constant / half, *([half / square] if square else [])])


def _phase_terms(segment: Valve, name: str, sign: int, peak_level: float, key: str) -> Terms:
    exponents, point, level, peak = _KEYS_OF[name](segment)
    try:
        if abs(point - peak) < 0.02:
            message = f"{figure(point)} is too near {name}_peak; keep them 0.02 or more apart"
            raise refuse(f"{key}.{name}_point", message)
        return _terms(exponents, point, sign * level, peak, sign * peak_level, segment.smooth)
    except ValueError as error:
        listed = ", ".join(map(figure, exponents))
        raise refuse(f"{key}.{name}_exponents", f"[{listed}] cannot be used: {error}") from None


def _conditions(exponents: Sequence[float], point: float, peak: float) -> list[list[float]]:
    """Rows for a(1), a(point), a(peak) and a′(peak)."""
    return [
        [1.0] * len(exponents),
        [point**e for e in exponents],
        [peak**e for e in exponents],
        [e * peak ** (e - 1) for e in exponents],
    ]


def _coefficients(conditions: list[list[float]], level: float, top: float) -> list[float]:
    """Gauss's elimination, written out because calling LAPACK takes longer than the work."""
    rows = [
        (b - a, c - a, d - a, wanted)  # a(1) = 0 gives the first as minus the sum of the others
        for (a, b, c, d), wanted in zip(conditions[1:], (level, top, 0.0), strict=True)
    ]
    *others, (p, q, r, s) = sorted(rows, key=lambda row: abs(row[0]))
    try:
        rest = [(b - q * a / p, c - r * a / p, d - s * a / p) for a, b, c, d in others]
        (a, b, c), (t, u, v) = sorted(rest, key=lambda row: abs(row[0]))
        last = (c - v * a / t) / (b - u * a / t)
    except ZeroDivisionError:
        return [math.inf] * 4
    third = (v - u * last) / t
    second = (s - q * third - r * last) / p
    return [-second - third - last, second, third, last]


@lru_cache(maxsize=64)
def _terms(
    exponents: tuple[float, ...], point: float, level: float, peak: float, top: float, smooth: bool
) -> Terms:
    if len(exponents) != 4:
        raise ValueError("give exactly four exponents")
    if min([b - a for a, b in pairwise(sorted(exponents))]) < CLOSEST_EXPONENTS:
        raise ValueError(f"equal exponents have no solution; keep them {CLOSEST_EXPONENTS:g} apart")
    solved = _coefficients(_conditions(exponents, point, peak), level, top)
    if max(map(abs, solved)) > 1e7:
        raise ValueError("they are too alike to meet the control points; spread them out")
    terms = Terms(tuple(solved), exponents)
    if smooth:
        terms = _smoothed(terms, point, level, peak, top)
    mean, second = integrals_of(terms)
    if mean * top <= 0 or not 0 < second / mean < 1:
        raise ValueError(
            "with these control points the acceleration mostly has the wrong sign; "
            "move the exponents or control points towards their defaults"
        )
    return terms


def _smoothed(plain: Terms, point: float, level: float, peak: float, top: float) -> Terms:
    """The whole-number polynomial nearest to `plain` that has no jerk at either end."""
    exponents = np.array(_SMOOTH_EXPONENTS)
    rows = np.array([*_conditions(_SMOOTH_EXPONENTS, point, peak), exponents])
    particular = np.linalg.lstsq(rows, [0, level, top, 0, 0])[0]
    free = np.linalg.svd(rows)[2][len(rows) :].T
    x = np.linspace(0, 1, 101)[:, None]
    basis = x**exponents
    missing = x ** np.array(plain.exponents) @ plain.coefficients - basis @ particular
    nearest = particular + free @ np.linalg.lstsq(basis @ free, missing)[0]
    return Terms(tuple(nearest.tolist()), _SMOOTH_EXPONENTS)
