"""The greatest values of several functions of the motion over a turn, all in two passes.

The first pass brackets every peak that could be the highest. The second samples those brackets
finely and takes the vertex of a parabola, which leaves a relative error near 1e-8.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.motion.pieces import BRACKET, brackets_of
from geomgen.motion.turn import Layout, Motion, spread_out

Measure = Callable[[Array, Array], Array]  # cam angles and motion rows -> a row per quantity
_THREE = np.arange(3)


class Peak(NamedTuple):
    value: float
    angle: float

    def negated(self) -> "Peak":
        return Peak(-self.value, self.angle)


def greatest(motion: Motion, measure: Measure) -> list[Peak]:
    return greatest_of_each([motion], lambda _: measure)[0]


def greatest_of_each(
    motions: Sequence[Motion], measure_for: Callable[[list[int]], Measure]
) -> list[list[Peak]]:
    """Their grids have one layout. `measure_for` is told how many samples each has in the run."""
    grids = [motion.grid for motion in motions]
    layout, count = grids[0].layout, len(grids[0].angle)
    angles = np.concatenate([grid.angle for grid in grids])
    rows = np.concatenate([grid.rows for grid in grids], axis=1)
    # A row for each quantity and motion, in that order.
    coarse = measure_for([count] * len(grids))(angles, rows).reshape(-1, count)
    every, highest = np.arange(len(coarse)), coarse.argmax(axis=1)
    best, where = coarse[every, highest], angles.take(every % len(grids) * count + highest)
    peaks = list(zip(best.tolist(), where.tolist(), strict=True))

    row, node = _promising(coarse, best, layout)
    if len(row):
        quantity, own = np.divmod(row, len(grids))
        nodes = sorted(set((asked := own * count + node).tolist()))
        counts, angles, rows = _zoomed(motions, nodes)
        fine = measure_for(counts)(angles, rows).reshape(-1, len(nodes), len(BRACKET))
        runs = fine[quantity, bracket := np.array(nodes).searchsorted(asked)]
        tops = runs[:, 1:-1].argmax(axis=1)[:, None] + _THREE
        heights = runs[np.arange(len(runs))[:, None], tops].tolist()
        places = angles.take(bracket[:, None] * len(BRACKET) + tops).tolist()
        for which, peak in zip(row.tolist(), map(_vertex, heights, places), strict=True):
            if peak > peaks[which]:
                peaks[which] = peak
    return [list(map(Peak._make, peaks[own :: len(grids)])) for own in range(len(grids))]


def _promising(coarse: Array, best: Array, layout: Layout) -> tuple[Array, Array]:
    """The row and node of each sample near which its row's greatest value may lie."""
    run = coarse.ravel()  # where two rows meet is no inner sample
    rises = run[1:] > run[:-1]
    summit = (rises[:-1] > rises[1:]).nonzero()[0] + 1
    row, node = np.divmod(summit, coarse.shape[1])
    top = run.take(summit)
    # A peak rises above its best sample by less than the second difference there.
    headroom = (top - run.take(summit - 1)) - (run.take(summit + 1) - top)
    promising = top + headroom > (best + 1e-11 * np.abs(best)).take(row)
    promising &= layout.is_inner.take(node)
    return row[promising], node[promising]


def _zoomed(motions: Sequence[Motion], nodes: list[int]) -> tuple[list[int], Array, Array]:
    """Fine samples round nodes that count on through all the grids: how many, angles and rows."""
    layout, counts = motions[0].grid.layout, [0] * len(motions)
    x, rows, placing, sizes = [], [], [], []
    for number, run in groupby(nodes, lambda node: node // len(layout.x)):
        motion, first = motions[number], number * len(layout.x)
        for index, own, brackets in _by_piece(layout, tuple([node - first for node in run])):
            x.append(brackets)
            rows.append(motion.pieces[index].shape_round(own))
            placing.append(motion.grid.placing[index])
            sizes.append(len(brackets))
            counts[number] += len(brackets)
    spread = spread_out(placing, sizes)
    angles = spread[4] + spread[5] * np.concatenate(x)
    return counts, angles, np.concatenate(rows, axis=1) / spread[:4]


@lru_cache(maxsize=128)
def _by_piece(layout: Layout, nodes: tuple[int, ...]) -> list[tuple[int, tuple[int, ...], Array]]:
    """Each piece that has any of these nodes, their numbers in it, and the x of their brackets."""
    parts = []
    for index, run in groupby(nodes, lambda node: int(layout.piece[node])):
        own = tuple(node - int(layout.first[index]) for node in run)
        parts.append((index, own, brackets_of(int(layout.counts[index]) - 1, own)))
    return parts


def _vertex(values: list[float], angles: list[float]) -> tuple[float, float]:
    before, top, after = values
    bend = 2 * top - before - after
    # A quantity that is switched off reads 0; the edge of that step is no parabola.
    if bend <= 0 or top < before or top < after or not before or not after:
        return top, angles[1]
    shift = (after - before) / (2 * bend)
    return top + bend * shift**2 / 2, angles[1] + shift * (angles[2] - angles[0]) / 2


class Range(NamedTuple):
    least: Peak
    most: Peak

    @property
    def size(self) -> float:
        return max(-self.least.value, self.most.value)


class Kinematics(NamedTuple):
    lift: Range
    velocity: Range
    acceleration: Range
    jerk: Range
