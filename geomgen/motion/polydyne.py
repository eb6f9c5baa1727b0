"""The single-polynomial valve law: s = h + Σ c xᵉ, with x from 0 at the nose to 1 at the ramp."""

from itertools import combinations

import numpy as np

from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse
from geomgen.motion.pieces import Piece, backwards, power_sum
from geomgen.motion.ramp import Terms, piece_of, ramp_of
from geomgen.motion.segments import Polydyne


def polydyne_terms(segment: Polydyne, lift: float, angle: float, key: str) -> Terms:
    """It meets the ramp's lift and velocity, and its further derivatives are 0 there."""
    exponents, span = np.array(segment.exponents), angle - segment.ramp_angle
    if not 3 <= len(exponents) <= 6 or any(abs(a - b) < 0.1 for a, b in combinations(exponents, 2)):
        raise refuse(f"{key}.exponents", "give three to six exponents, at least 0.1 apart")
    if lift <= segment.lash + segment.seating_velocity * span / 2:
        slowest = rounded_down(max(1.99 * (lift - segment.lash) / span, 0))
        message = f"a lift of {figure(lift)} is impossible with this lash and seating_velocity"
        raise refuse(
            f"{key}.to", f"{message}; raise it, or make seating_velocity at most {slowest}"
        )
    factors = np.vstack(
        [np.ones_like(exponents), *(exponents - n for n in range(len(exponents) - 1))]
    ).cumprod(axis=0)
    wanted = np.zeros(len(exponents))
    wanted[:2] = segment.lash - lift, -segment.seating_velocity * span
    coefficients = np.linalg.solve(factors, wanted)
    if np.abs(coefficients).max() > 1e5 * lift:
        raise refuse(f"{key}.exponents", "they are too alike; spread them out")
    return Terms(tuple(coefficients.tolist()), segment.exponents)


def polydyne_pieces(segment: Polydyne, start: float, angle: float, key: str) -> list[Piece]:
    low, high = sorted((start, segment.to))
    ramp = ramp_of(segment, angle, key)
    terms = polydyne_terms(segment, high - low, angle, key)
    shape = power_sum([high, *terms.coefficients], [0, *terms.exponents])
    jolts = any(2 < exponent < 3 for exponent in terms.exponents)
    nose = Piece(
        segment.law, angle - segment.ramp_angle, shape, unbounded_jerk=jolts, mirrored=True
    )
    rising = [piece_of(ramp, low), nose] if ramp else [nose]
    return rising if segment.to > start else backwards(rising)
