"""The greatest values of several functions of the motion over a turn, all in two passes.

The first pass brackets every peak that could be the highest. The second samples those brackets
finely and takes the vertex of a parabola, which leaves a relative error near 1e-8.
"""

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.motion.pieces import graded
from geomgen.motion.turn import Motion

Measure = Callable[[Array, Array], Array]  # cam angles and motion rows -> a row per quantity
_ZOOM = np.linspace(-1, 1, 65)
_THREE = np.arange(3)


class Peak(NamedTuple):
    value: float
    angle: float

    def negated(self) -> "Peak":
        return Peak(-self.value, self.angle)


def greatest(motion: Motion, measure: Measure) -> list[Peak]:
    grid = motion.grid
    coarse = measure(grid.angle, grid.rows)
    best = coarse.max(axis=1)
    peaks = list(map(Peak, best.tolist(), grid.angle[coarse.argmax(axis=1)].tolist()))

    steps = coarse[:, 1:] - coarse[:, :-1]
    summit = (steps[:, :-1] > 0) & (steps[:, 1:] <= 0)
    summit &= grid.piece[:-2] == grid.piece[2:]
    quantity, node = np.nonzero(summit)
    # A peak rises above its best sample by less than the second difference there.
    headroom = steps[quantity, node] - steps[quantity, node + 1]
    node += 1
    promising = coarse[quantity, node] + headroom > best[quantity] + 1e-11 * np.abs(best[quantity])
    quantity, node = quantity[promising], node[promising]
    if not node.size:
        return peaks

    nodes = sorted(set(node.tolist()))
    angles, rows = _zoom(motion, np.array(nodes))
    fine = measure(angles.ravel(), rows).reshape(len(coarse), *angles.shape)
    bracket = np.searchsorted(nodes, node)
    runs = fine[quantity, bracket]
    tops = runs[:, 1:-1].argmax(axis=1)[:, None] + _THREE
    heights, places = runs[np.arange(len(runs))[:, None], tops], angles[bracket[:, None], tops]
    for which, values, where in zip(
        quantity.tolist(), heights.tolist(), places.tolist(), strict=True
    ):
        peaks[which] = max(peaks[which], _vertex(values, where))
    return peaks


def _zoom(motion: Motion, nodes: Array) -> tuple[Array, Array]:
    grid = motion.grid
    owner = grid.piece[nodes]
    first = grid.first[owner]
    x = graded(((nodes - first)[:, None] + _ZOOM) / (grid.first[owner + 1] - first - 1)[:, None])
    angles, rows, done = np.empty_like(x), [], 0
    for index, members in groupby(owner.tolist()):  # the nodes are in order
        piece, own = motion.pieces[index], slice(done, done := done + len(list(members)))
        angles[own] = motion.starts[index] + piece.angle * x[own]
        rows.append(piece.at(x[own].ravel()))
    return angles, np.concatenate(rows, axis=1)


def _vertex(values: list[float], angles: list[float]) -> Peak:
    before, top, after = values
    bend = 2 * top - before - after
    # A quantity that is switched off reads 0; the edge of that step is no parabola.
    if bend <= 0 or top < max(before, after) or not before or not after:
        return Peak(top, angles[1])
    shift = (after - before) / (2 * bend)
    return Peak(top + bend * shift**2 / 2, angles[1] + shift * (angles[2] - angles[0]) / 2)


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
