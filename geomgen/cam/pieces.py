"""A motion is a run of smooth pieces. Lift and its derivatives are per degree of cam angle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geomgen.geometry.edges import Array

Shape = Callable[[Array], Array]  # x from 0 to 1 -> four rows: s and three derivatives in x
_ORDERS = np.arange(4.0)[:, None]


@dataclass(slots=True)
class Piece:
    """`detail` intervals are enough to tell all of the piece's peaks apart."""

    label: str
    angle: float
    shape: Shape
    is_dwell: bool = False
    unbounded_jerk: bool = False
    mirrored: bool = False
    detail: int = 64

    def at(self, x: Array) -> Array:
        """Lift, velocity, acceleration and jerk."""
        if self.mirrored:
            return self.shape(1 - x) / (-self.angle) ** _ORDERS
        return self.shape(x) / self.angle**_ORDERS


def backwards(pieces: Sequence[Piece]) -> list[Piece]:
    return [replace(piece, mirrored=not piece.mirrored) for piece in reversed(pieces)]


def dwell(level: float, angle: float) -> Piece:
    def shape(x: Array) -> Array:
        rows = np.zeros((4, len(x)))
        rows[0] = level
        return rows

    return Piece("dwell", angle, shape, is_dwell=True)


def power_sum(coefficients: Sequence[float], exponents: Sequence[float]) -> Shape:
    """Σ c xᵉ, where e need not be whole."""
    factors = np.empty((4, len(exponents)))
    powers = np.asarray(exponents) - _ORDERS
    factors[0], factors[1:] = coefficients, powers[:3]
    factors = factors.cumprod(axis=0)
    powers[factors == 0] = 0
    stacked_factors, stacked_powers = factors[:, None, :], powers[:, :, None]

    def shape(x: Array) -> Array:
        # The floor keeps an unbounded jerk a number; it moves no other value.
        logarithm = np.log(np.maximum(x, 1e-280))
        return (stacked_factors @ np.exp(stacked_powers * logarithm))[:, 0]

    return shape
