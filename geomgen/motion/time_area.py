"""How far, and for how long, the valve is open."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.motion.pieces import graded
from geomgen.motion.segments import Ramped
from geomgen.motion.turn import Motion

Span = tuple[int, float, float]  # a piece, and x from and to


@dataclass(frozen=True)
class Opening:
    time_area: float
    angle: float
    peak_lift: float

    @property
    def fullness(self) -> float:
        return self.time_area / (self.peak_lift * self.angle)


def lash_by_piece(motion: Motion, running_lash: float | None) -> list[float]:
    """Each valve flank brings its own lash, which holds until the next one. Empty without any."""
    if running_lash is not None:
        return [running_lash] * len(motion.pieces)
    flanks = [s.segment for s in motion.stretches if isinstance(s.segment, Ramped)]
    if not flanks:
        return []
    lash, lashes = flanks[-1].lash, []
    for stretch in motion.stretches:
        lash = stretch.segment.lash if isinstance(stretch.segment, Ramped) else lash
        lashes += [lash] * len(stretch.pieces)
    return lashes


def opening_of(motion: Motion, lashes: list[float], peak_lift: float) -> Opening:
    """∫ max(s − lash, 0) dθ, and the angle over which s is above the lash."""
    spans = spans_above(motion, lashes)
    area = integral(motion, spans, lambda index, lift: lift - lashes[index])
    return Opening(area, angle_of(motion, spans), peak_lift - min(lashes[i] for i, _, _ in spans))


def angle_of(motion: Motion, spans: list[Span]) -> float:
    return sum(motion.pieces[index].angle * (end - start) for index, start, end in spans)


def spans_above(motion: Motion, levels: list[float]) -> list[Span]:
    grid = motion.grid
    lowest, highest = grid.least[0], grid.most[0]
    spans: list[Span] = []
    for index, piece in enumerate(motion.pieces):
        if highest[index] - levels[index] < 1e-8:
            continue
        if lowest[index] - levels[index] > -1e-8:
            spans.append((index, 0.0, 1.0))
            continue
        own = slice(grid.first[index], grid.first[index + 1])
        above = grid.rows[0, own] > levels[index]
        x = (grid.angle[own] - motion.starts[index]) / piece.angle
        change = np.flatnonzero(above[1:] != above[:-1])
        low, high = x[change], x[change + 1]
        for _ in range(6 * bool(change.size)):  # each round finds six more binary digits
            step = (high - low) / 64
            tried = low[:, None] + step[:, None] * np.arange(1, 64)
            is_above = piece.at(tried.ravel())[0].reshape(tried.shape) > levels[index]
            low = low + step * (is_above == above[change, None]).cumprod(axis=1).sum(axis=1)
            high = low + step
        ends = [*[0.0] * int(above[0]), *low.tolist(), *[1.0] * int(above[-1])]
        spans += [(index, a, b) for a, b in zip(ends[::2], ends[1::2], strict=True)]
    return spans


def integral(motion: Motion, spans: list[Span], of: Callable[[int, Array], Array]) -> float:
    """∫ of(piece, lift) dθ over the spans."""
    total, lifts, first = 0.0, motion.grid.rows[0], motion.grid.first.tolist()
    for index, start, end in spans:
        piece = motion.pieces[index]
        nodes, weights = _quadrature(piece.detail)
        if (start, end) == (0, 1):
            lift = lifts[first[index] : first[index + 1]]
        else:
            lift = piece.at(start + (end - start) * nodes)[0]
        total += piece.angle * (end - start) * float(weights.dot(of(index, lift)))
    return total


@cache
def _quadrature(detail: int) -> tuple[Array, Array]:
    """Boole's rule on the grid's own graded scale, whose weight vanishes at both ends."""
    u = np.linspace(0, 1, detail + 1)
    return graded(u), np.resize([14, 32, 12, 32], detail + 1) * 2 / (45 * detail) * 30 * (
        u * (1 - u)
    ) ** 2
