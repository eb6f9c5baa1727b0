"""The greatest values of several functions of the motion over a turn, all in two passes.

The first pass brackets every peak that could be the highest. The second samples those brackets
finely and takes the vertex of a parabola, which leaves a relative error near 1e-8.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geomgen.calc.stages import Stages, finished
from geomgen.geometry.edges import Array
from geomgen.motion.pieces import BRACKET, brackets_of
from geomgen.motion.turn import Layout, Motion

Measure = Callable[[Array, Array], Array]  # cam angles and motion rows -> a row per quantity
_THREE = np.arange(3)


class Peak(NamedTuple):
    value: float
    angle: float

    def negated(self) -> "Peak":
        return Peak(-self.value, self.angle)


def greatest(motion: Motion, measure: Measure) -> list[Peak]:
    return finished(seeking_greatest(motion, measure))


def seeking_greatest(motion: Motion, measure: Measure) -> Stages[list[Peak]]:
    grid = motion.grid
    coarse = measure(grid.angle, grid.rows)
    # All quantities are searched as one run. Where two meet is no inner sample.
    count, run, highest = len(grid.angle), coarse.ravel(), coarse.argmax(axis=1)
    best = run.take(highest + np.arange(0, len(run), count))
    peaks = list(zip(best.tolist(), grid.angle.take(highest).tolist(), strict=True))

    steps = run[1:] - run[:-1]
    before = ((steps[:-1] > 0) & (steps[1:] <= 0)).nonzero()[0]
    quantity, node = np.divmod(summit := before + 1, count)
    # A peak rises above its best sample by less than the second difference there.
    reach = run.take(summit) + (steps.take(before) - steps.take(summit))
    promising = reach > (best + 1e-11 * np.abs(best)).take(quantity)
    promising &= grid.layout.is_inner.take(node)
    quantities, nodes = quantity[promising].tolist(), node[promising].tolist()
    del coarse, run, steps  # many searches may be paused at once
    yield

    if nodes:
        zoom = _zoom(grid.layout, tuple(nodes))
        angles, rows = _sampled(motion, zoom)
        yield
        fine = measure(angles, rows).reshape(len(peaks), -1, len(BRACKET))
        runs = fine[quantities, zoom.brackets]
        tops = runs[:, 1:-1].argmax(axis=1)[:, None]
        heights, places = runs.take(tops + zoom.in_runs), angles.take(tops + zoom.in_angles)
        for which, values, where in zip(quantities, heights.tolist(), places.tolist(), strict=True):
            peaks[which] = max(peaks[which], _vertex(values, where))
    return list(map(Peak._make, peaks))


class _Zoom(NamedTuple):
    """Fine samples round some nodes of a grid. A node that is asked for twice has one bracket."""

    x: Array
    counts: Array  # of samples, by piece
    parts: list[tuple[int, tuple[int, ...]]]  # each piece, and its own nodes
    brackets: Array  # of each node
    in_runs: Array  # the first three samples of each node, among a row for each node
    in_angles: Array  # and among the brackets


@lru_cache(maxsize=128)
def _zoom(layout: Layout, asked: tuple[int, ...]) -> _Zoom:
    nodes, brackets = np.unique(asked, return_inverse=True)
    owner = layout.piece[nodes]
    parts = [
        (index, tuple((nodes[owner == index] - layout.first[index]).tolist()))
        for index in dict.fromkeys(owner.tolist())
    ]
    return _Zoom(
        np.concatenate([brackets_of(int(layout.counts[index]) - 1, own) for index, own in parts]),
        np.bincount(owner, minlength=len(layout.counts)) * len(BRACKET),
        parts,
        brackets,
        np.arange(len(asked))[:, None] * len(BRACKET) + _THREE,
        brackets[:, None] * len(BRACKET) + _THREE,
    )


def _sampled(motion: Motion, zoom: _Zoom) -> tuple[Array, Array]:
    spread = motion.grid.placing.repeat(zoom.counts, axis=1)
    rows = [motion.pieces[index].shape_round(nodes) for index, nodes in zoom.parts]
    return spread[4] + spread[5] * zoom.x, np.concatenate(rows, axis=1) / spread[:4]


def _vertex(values: list[float], angles: list[float]) -> tuple[float, float]:
    before, top, after = values
    bend = 2 * top - before - after
    # A quantity that is switched off reads 0; the edge of that step is no parabola.
    if bend <= 0 or top < max(before, after) or not before or not after:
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
