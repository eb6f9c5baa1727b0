"""One turn of follower motion, or a linear cam's stroke there and back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate, chain, groupby
from typing import NamedTuple

import numpy as np

from geomgen.calc.stages import Shared, Stages
from geomgen.geometry.edges import Array
from geomgen.motion.axis import TURN, Axis
from geomgen.motion.measured.table_fit import TableFit
from geomgen.motion.pieces import Piece, mapped, nodes_of
from geomgen.motion.segments import (
    Dwell,
    Measured,
    Moving,
)
from geomgen.motion.valve_law import Flank

# Smaller steps are round-off: in absolute terms, and where a figure was typed with six digits.
_SEAMLESS, _SIX_DIGITS = 1e-7, 1e-5


class Arcs(NamedTuple):
    """A flank and a nose on the cam's surface. A straight flank's radius is infinite."""

    pieces: list[Piece]
    flank_radius: float
    nose_radius: float
    nose_centre: float  # from the axis


@dataclass(slots=True, eq=False)
class Stretch:
    """A segment, solved."""

    key: str
    segment: Dwell | Moving | Measured
    start: float
    angle: float
    lift_before: float
    lift_after: float
    pieces: Sequence[Piece]
    flank: Flank | None = None
    table: TableFit | None = None
    arcs: Arcs | None = None
    mirrors: str = ""  # the key of the segment that it runs backwards


class Phase(NamedTuple):
    """A segment; or of a table, a dwell or what lies between two."""

    start: float
    angle: float
    is_dwell: bool
    lift_before: float
    lift_after: float


@dataclass(slots=True, eq=False)
class Layout:
    """Where the samples lie, in any motion whose pieces have this detail."""

    counts: Array
    x: Array
    piece: Array
    first: Array  # index of each piece's first sample; one more entry closes the last
    is_inner: Array  # neither the first nor the last of its piece


@lru_cache(maxsize=64)
def _layout(details: tuple[int, ...]) -> Layout:
    counts, x = np.array(details) + 1, np.concatenate([nodes_of(detail) for detail in details])
    first, is_inner = np.array([0, *accumulate(counts)]), np.full(len(x), True)
    is_inner[first[:-1]] = is_inner[first[1:] - 1] = False
    return Layout(counts, x, np.arange(len(counts)).repeat(counts), first, is_inner)


@dataclass(slots=True)
class Grid:
    """Samples of every piece, ends included, so that a joint appears twice."""

    angle: Array
    rows: Array
    layout: Layout
    placing: list[tuple[float, ...]]  # of each piece: its `per_degree`, its start and its angle
    least: list[list[float]]  # the samples of lift and of velocity, each by piece
    most: list[list[float]]
    jumps: Array  # how far lift and each derivative step at the start of each piece
    is_seamless: bool  # up to the acceleration

    @property
    def piece(self) -> Array:
        return self.layout.piece

    @property
    def first(self) -> Array:
        return self.layout.first


def spread_out(placing: list[tuple[float, ...]], counts: Sequence[int] | Array) -> Array:
    """A row for each of its figures, with each piece's once for each of its samples."""
    return np.fromiter(chain(*placing), float).reshape(len(placing), -1).T.repeat(counts, axis=1)


class Motion:
    def __init__(self, stretches: Sequence[Stretch], axis: Axis = TURN) -> None:
        self.stretches, self.axis = stretches, axis
        self.pieces = [piece for stretch in stretches for piece in stretch.pieces]
        self.details = tuple([piece.detail for piece in self.pieces])
        self.starts = [0.0, *accumulate(piece.angle for piece in self.pieces)]

    def at(self, angles: Array) -> Array:
        """Lift, velocity, acceleration and jerk; a joint belongs to the piece that it starts."""
        angles = np.asarray(angles, dtype=float) % self.axis.period
        owner = np.searchsorted(self.starts[1:-1], angles + 1e-9, side="right")
        rows = np.empty((4, len(angles)))
        for index, piece in enumerate(self.pieces):
            chosen = np.flatnonzero(owner == index)
            x = np.clip((angles[chosen] - self.starts[index]) / piece.angle, 0, 1)
            rows[:, chosen] = piece.at(x)
        return rows

    @property
    def typed(self) -> list[Stretch]:
        """Without a linear cam's way back."""
        return [stretch for stretch in self.stretches if stretch.start < self.axis.span - 1e-9]

    @cached_property
    def grid(self) -> Grid:
        return grids_of([self])[0]

    def sampling(self) -> Stages[None]:
        """Makes its grid, along with those of like motions."""
        if "grid" not in vars(self):
            self.grid = yield Shared(grids_of, self.details, self)

    @property
    def lift_range(self) -> tuple[float, float]:
        """Of the samples."""
        return min(self.grid.least[0]), max(self.grid.most[0])

    @cached_property
    def phases(self) -> list[Phase]:
        phases = []
        for stretch in self.stretches:
            start = stretch.start
            for is_dwell, run in groupby(stretch.pieces, lambda p: p.is_dwell):
                pieces = list(run)
                ends = (float(pieces[-n].at(np.array([float(n)]))[0, 0]) for n in (0, 1))
                phases.append(Phase(start, sum(p.angle for p in pieces), is_dwell, *ends))
                start += phases[-1].angle
        return phases

    @property
    def jumps(self) -> Array:
        return self.grid.jumps

    @cached_property
    def steps(self) -> Array:
        """The jumps in lift, velocity and acceleration; 0 where they are only round-off."""
        least = _SIX_DIGITS * np.abs(self.grid.rows[:3]).max(axis=1) * (0, 1, 1)
        return self.jumps[:3] * (np.abs(self.jumps[:3]) > np.maximum(least, _SEAMLESS)[:, None])

    @cached_property
    def largest_steps(self) -> list[float]:
        if self.grid.is_seamless:
            return [0.0] * 3
        return list(np.abs(self.steps).max(axis=1).tolist())

    def mapped(self, change: Callable[[Array], Array]) -> "Motion":
        """`change` takes rows of lift and its derivatives, and gives others."""

        def level(lift: float) -> float:
            return float(change(np.array([[lift], [0], [0], [0]]))[0, 0])

        return Motion(
            [
                replace(
                    stretch,
                    lift_before=level(stretch.lift_before),
                    lift_after=level(stretch.lift_after),
                    pieces=[mapped(piece, change) for piece in stretch.pieces],
                )
                for stretch in self.stretches
            ],
            self.axis,
        )


def grids_of(motions: list[Motion]) -> list[Grid]:
    """Their pieces have the same `details`."""
    layout, count = _layout(motions[0].details), len(motions)
    placings: list[list[tuple[float, ...]]] = [
        [(*p.per_degree, start, p.angle) for p, start in zip(m.pieces, m.starts, strict=False)]
        for m in motions
    ]
    spread = spread_out([*chain(*placings)], layout.counts.tolist() * count).reshape(6, count, -1)
    samples = [piece.shape_at_nodes() for motion in motions for piece in motion.pieces]
    rows = np.concatenate(samples, axis=1).reshape(4, count, -1) / spread[:4]
    angles, first = spread[4] + spread[5] * layout.x, layout.first[:-1]
    least, most = (
        end.reduceat(rows[:2], first, axis=2).swapaxes(0, 1).tolist()
        for end in (np.minimum, np.maximum)
    )
    jumps = rows.take(first, axis=2) - rows.take(first - 1, axis=2)
    has_seam = (np.abs(jumps[:3]) > _SEAMLESS).any(axis=(0, 2)).tolist()
    return [
        Grid(
            angles[n], rows[:, n], layout, placing, least[n], most[n], jumps[:, n], not has_seam[n]
        )
        for n, placing in enumerate(placings)
    ]
