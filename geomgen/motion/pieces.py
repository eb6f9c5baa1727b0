"""A motion is a run of smooth pieces. Lift and its derivatives are per degree of cam angle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from geomgen.geometry.edges import Array

Shape = Callable[[Array], Array]  # x from 0 to 1 -> four rows: s and three derivatives in x
BRACKET = np.linspace(-1, 1, 65)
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
    is_circular: bool = False  # it comes from an arc or a line of the cam's surface

    def at(self, x: Array) -> Array:
        """Lift, velocity, acceleration and jerk."""
        return self.shape(1 - x if self.mirrored else x) / np.array(self.per_degree)[:, None]

    @property
    def per_degree(self) -> tuple[float, float, float, float]:
        """What the shape's rows are divided by."""
        angle = -self.angle if self.mirrored else self.angle
        return 1.0, angle, angle**2, angle**3

    def shape_at_nodes(self) -> Array:
        """The nodes are symmetric, so a fall shares the samples of the rise that it mirrors."""
        samples = _samples(self.shape, self.detail)
        return samples[:, ::-1] if self.mirrored else samples

    def shape_round(self, nodes: tuple[int, ...]) -> Array:
        """At `brackets_of` these nodes."""
        if not self.mirrored:
            return _fine_samples(self.shape, self.detail, nodes)
        opposite = tuple([self.detail - node for node in reversed(nodes)])
        return _fine_samples(self.shape, self.detail, opposite)[:, ::-1]


def graded(u: Array) -> Array:
    """Crowds even steps towards both ends of a piece, where jerk may be unbounded."""
    return np.minimum(u * u * u * (10 + u * (6 * u - 15)), 1.0)


@cache
def nodes_of(detail: int) -> Array:
    return _kept(graded(np.linspace(0, 1, detail + 1)))


@lru_cache(maxsize=128)
def brackets_of(detail: int, nodes: tuple[int, ...]) -> Array:
    """Fine samples for each of these nodes, from the one before it to the one after."""
    return _kept(graded((np.array(nodes)[:, None] + BRACKET) / detail).ravel())


def _kept(x: Array) -> Array:
    """Read-only, which tells a shape that the same samples will be asked for again."""
    x.flags.writeable = False
    return x


@lru_cache(maxsize=64)
def _samples(shape: Shape, detail: int) -> Array:
    return shape(nodes_of(detail))


@lru_cache(maxsize=64)
def _fine_samples(shape: Shape, detail: int, nodes: tuple[int, ...]) -> Array:
    return shape(brackets_of(detail, nodes))


def backwards(pieces: Sequence[Piece]) -> list[Piece]:
    return [
        Piece(p.label, p.angle, p.shape, p.is_dwell, p.unbounded_jerk, not p.mirrored, p.detail)
        for p in reversed(pieces)
    ]


def mapped(piece: Piece, change: Callable[[Array], Array]) -> Piece:
    """`change` takes rows per degree, and gives others."""
    scale = piece.angle**_ORDERS
    return replace(piece, shape=lambda x: change(piece.at(x)) * scale, mirrored=False)


def part_of(piece: Piece, start: float, end: float) -> Piece:
    """Between two angles from its own start."""
    scale = (end - start) ** _ORDERS

    def shape(x: Array) -> Array:
        return piece.at(np.clip((start + (end - start) * x) / piece.angle, 0, 1)) * scale

    return replace(piece, angle=end - start, shape=shape, mirrored=False)


def series_shape(series: Any) -> Shape:
    """Of a numpy polynomial in x."""
    rows = [series.deriv(order) for order in range(4)]
    return lambda x: np.array([row(x) for row in rows])


def dwell(level: float, angle: float) -> Piece:
    return Piece("dwell", angle, _level_shape(level), is_dwell=True)


@lru_cache(maxsize=64)
def _level_shape(level: float) -> Shape:
    def shape(x: Array) -> Array:
        rows = np.zeros((4, len(x)))
        rows[0] = level
        return rows

    return shape


def power_sum(coefficients: Sequence[float], exponents: Sequence[float]) -> Shape:
    """Σ c xᵉ, where e is 0, 1, or anything from 2 up.

    A study spends most of its time here, so each power is taken once, as x^(e − 3).
    """
    low, powers = [0.0, 0.0, 0.0], []
    high: list[float] = []
    for c, e in zip(coefficients, exponents, strict=True):
        if e in (0, 1, 2):
            low[int(e)] += c
        else:
            high += c, (once := c * e), (twice := once * (e - 1)), twice * (e - 2)
            powers.append(e - 3.0)
    c0, c1, c2 = low
    quadratic = [0.0, c2, c1, c0, 0.0, 0.0, 2 * c2, c1, 0.0, 0.0, 0.0, 2 * c2, 0.0, 0.0, 0.0, 0.0]
    table = np.array(quadratic + high, float).reshape(-1, 4)
    of_cubic, factors, own = table[:4], table[4:].T, tuple(powers)

    def shape(x: Array) -> Array:
        raised, cubic = (
            _raised(*_bases(x), own) if x.flags.writeable else _kept_powers(x.tobytes(), own)
        )
        rows = factors.dot(raised)
        rows *= cubic
        rows += of_cubic.dot(cubic)
        return rows

    return shape


def _bases(x: Array) -> tuple[Array, Array]:
    # The floor keeps an unbounded jerk a number; it moves no other value.
    x = np.maximum(x, 1e-280)
    square = x * x
    return np.log(x), np.array([square * x, square, x, x / x])


def _raised(logarithm: Array, cubic: Array, powers: tuple[float, ...]) -> tuple[Array, Array]:
    return np.exp(np.array(powers)[:, None] * logarithm), cubic


@lru_cache(maxsize=64)
def _kept_bases(samples: bytes) -> tuple[Array, Array]:
    return _bases(np.frombuffer(samples))


@lru_cache(maxsize=64)
def _kept_powers(samples: bytes, powers: tuple[float, ...]) -> tuple[Array, Array]:
    return _raised(*_kept_bases(samples), powers)
