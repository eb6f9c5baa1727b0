"""The greatest values of several functions of the motion over a turn, all in two passes.

The first pass brackets every peak that could be the highest. The second samples those brackets
finely and takes the vertex of a parabola, which leaves a relative error near 1e-9.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geomgen.cam.motion import Motion, graded
from geomgen.geometry.edges import Array

Measure = Callable[[Array, Array], Array]  # cam angles and motion rows -> a row per quantity
_ZOOM = np.linspace(-1, 1, 97)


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
    tops = runs[:, 1:-1].argmax(axis=1) + 1
    for which, where, run, top in zip(quantity.tolist(), bracket, runs, tops.tolist(), strict=True):
        peak = _vertex(run[top - 1 : top + 2].tolist(), angles[where, top - 1 : top + 2].tolist())
        peaks[which] = max(peaks[which], peak)
    return peaks


def _zoom(motion: Motion, nodes: Array) -> tuple[Array, Array]:
    grid = motion.grid
    owner = grid.piece[nodes]
    details = np.diff(grid.first)[owner] - 1
    x = graded(((nodes - grid.first[owner])[:, None] + _ZOOM) / details[:, None])
    angles, rows = [], []
    for index in dict.fromkeys(owner.tolist()):
        piece, own = motion.pieces[index], x[owner == index]
        angles.append(motion.starts[index] + piece.angle * own)
        rows.append(piece.at(own.ravel()))
    return np.concatenate(angles), np.concatenate(rows, axis=1)


def _vertex(values: list[float], angles: list[float]) -> Peak:
    before, top, after = values
    bend = 2 * top - before - after
    # A quantity that is switched off reads 0; the edge of that step is no parabola.
    if bend <= 0 or top < max(before, after) or not before or not after:
        return Peak(top, angles[1])
    shift = (after - before) / (2 * bend)
    return Peak(top + bend * shift**2 / 2, angles[1] + shift * (angles[2] - angles[0]) / 2)
