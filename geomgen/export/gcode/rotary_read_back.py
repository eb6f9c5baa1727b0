"""Reading a four-axis program back, as a cutter against the exact flank."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from geomgen.export.gcode.moves import AT_DEPTH, Move
from geomgen.geometry.barrel import Track
from geomgen.geometry.edges import Array
from geomgen.geometry.machining import RotaryMilling


def rotary_error(moves: Sequence[Move], operations: Sequence[RotaryMilling], sense: int) -> float:
    """The deepest gouge of any pass, or the most that the last tool leaves on a flank."""
    track = operations[0].track
    depth, worst = track.rim - track.floor, 0.0
    passes = list(_passes(moves, sense, depth))
    for side in track.sides:
        left: list[Array] = []
        for step, is_on_floor, rows in passes:
            operation = operations[step - 1]
            finishes = operation.finishes and is_on_floor
            gaps = _gaps(track, side, rows, 0.37 if finishes else 3.7) - operation.tool_diameter / 2
            worst = max(worst, -float(gaps.min()), -depth - float(rows[:, 2].min()))
            left += [gaps] * finishes
        worst = max(worst, float(np.min(left, axis=0).max()) if left else math.inf)
    return worst


def _passes(moves: Sequence[Move], sense: int, depth: float) -> Iterator[tuple[int, bool, Array]]:
    """The step, whether it runs on the floor, and its rows of X, Y, Z and A."""

    def kind(move: Move) -> tuple[int, bool, bool]:
        turns = move.is_feed and move.turns[0] != move.turns[1]
        return move.step, turns, max(move.levels) < -depth + AT_DEPTH

    for (step, turns, is_on_floor), run in groupby(moves, kind):
        if turns:
            first, *_ = own = list(run)
            ends = [(first.edge.start, first.levels[0], first.turns[0])]
            ends += [(move.edge.end, move.z, move.turns[1]) for move in own]
            yield step, is_on_floor, np.array([(p.real, p.imag, z, sense * a) for p, z, a in ends])


def _gaps(track: Track, side: int, rows: Array, step: float) -> Array:
    """From points of the flank to the nearest place of the cutter's axis, on any of its turns.

    The points lie where the roller can touch: from the floor's radius along its axis, outwards.
    """
    x, y, _, turned = rows[np.argsort(rows[:, 3])].T
    angles = np.arange(0, 360, step)
    lean = np.arctan2(np.degrees(track.heights(angles)[1]), track.floor)
    innermost = np.minimum(np.hypot(track.floor, track.roller * np.sin(lean)), track.rim)
    radii = innermost + np.linspace(0, 1, 3)[:, None] * (track.rim - innermost)
    plan, z = (own.ravel() for own in track.flank(angles, radii, side))
    own = np.tile((-track.sense * angles - turned[0]) % 360 + turned[0], 3)
    laps = np.arange(-1, round((turned[-1] - turned[0]) / 360) + 1)[:, None]
    centres, reach = own + 360 * laps, np.linspace(-1, 1, 9)[:, None, None] * 8
    for _ in range(5):
        tried = np.clip(centres + reach, turned[0], turned[-1])
        aside = (plan * np.exp(-1j * np.radians(tried))).real - np.interp(tried, turned, y)
        gaps = np.hypot(aside, z - np.interp(tried, turned, x))
        # A cutter on the far side of the barrel is in line with the point, but nowhere near it.
        gaps[np.abs(tried - own - 360 * laps) > 20] = math.inf
        centres, reach = np.take_along_axis(tried, gaps.argmin(axis=0)[None], 0)[0], reach / 4
    return np.array(gaps.min(axis=(0, 1)))
