"""Phases whose acceleration is a sum of powers, and the lash ramp of both valve laws."""

from functools import lru_cache
from typing import NamedTuple

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.motion.pieces import Piece, power_sum
from geomgen.motion.segments import Ramped


class Terms(NamedTuple):
    """Σ c xᵉ on 0 ≤ x ≤ 1."""

    coefficients: tuple[float, ...]
    exponents: tuple[float, ...]

    @property
    def pairs(self) -> list[tuple[float, float]]:
        return list(zip(self.coefficients, self.exponents, strict=True))

    @property
    def first_integral(self) -> float:
        return integrals_of(self)[0]

    @property
    def second_integral(self) -> float:
        return integrals_of(self)[1]


@lru_cache(maxsize=64)
def integrals_of(terms: Terms) -> tuple[float, float]:
    pairs = terms.pairs
    return sum([c / (e + 1) for c, e in pairs]), sum([c / ((e + 1) * (e + 2)) for c, e in pairs])


class Phase(NamedTuple):
    """Acceleration is `scale` times `terms`; lift and velocity are those at its start."""

    name: str
    angle: float
    scale: float
    terms: Terms
    lift: float
    velocity: float


@lru_cache(maxsize=64)
def piece_of(phase: Phase, level: float) -> Piece:
    gain, terms = phase.scale * phase.angle**2, phase.terms
    coefficients, exponents = [level + phase.lift, phase.velocity * phase.angle], [0.0, 1.0]
    for c, e in terms.pairs:  # each integrated twice
        coefficients.append(gain * c / ((e + 1) * (e + 2)))
        exponents.append(e + 2)
    shape = power_sum(coefficients, exponents)
    return Piece(phase.name, phase.angle, shape, unbounded_jerk=min(terms.exponents) < 1)


def ramp_of(segment: Ramped, angle: float, key: str) -> Phase | None:
    given = {
        "lash": segment.lash,
        "ramp_angle": segment.ramp_angle,
        "seating_velocity": segment.seating_velocity,
    }
    if not any(given.values()):
        return None
    for name, value in given.items():
        if value < 1e-6:
            message = "a ramp needs lash, ramp_angle and seating_velocity, all above 0"
            raise refuse(f"{key}.{name}", f"{figure(value)} cannot be used: {message}")
    if segment.ramp_angle >= angle:
        message = f"{figure(segment.ramp_angle)} leaves no room for the flank"
        raise refuse(f"{key}.ramp_angle", f"{message}; keep it below {figure(angle)}°")
    return _ramp(segment.lash, segment.ramp_angle, segment.seating_velocity, segment.smooth)


@lru_cache(maxsize=8)
def _ramp(lash: float, angle: float, velocity: float, smooth: bool) -> Phase:
    v, s = velocity / angle, lash / angle**2
    if smooth:
        # x²(1 − x)²(p + qx) has no jerk at either end.
        p, q = 420 * s - 180 * v, 420 * v - 840 * s
        terms = Terms((p, q - 2 * p, p - 2 * q, q), (2.0, 3.0, 4.0, 5.0))
    else:
        terms = Terms((120 * s - 60 * v, 84 * v - 180 * s, 60 * s - 24 * v), (3.0, 2.0, 1.0))
    return Phase("ramp", angle, 1.0, terms, 0.0, 0.0)


def ramp_ratio_range(segment: Ramped) -> tuple[float, float]:
    """Where lash / (seating velocity × ramp angle) keeps the ramp from decelerating."""
    return (3 / 7, 4 / 7) if segment.smooth else (0.4, 0.6)
