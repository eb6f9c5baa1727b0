"""A barrel's track on a rotary axis, in inverse-time feed.

The barrel's axis lies along X, and the cutter stands where the roller would. One that is smaller
is shifted towards a flank, along X and off the axis along Y.
"""

import math
from itertools import pairwise

import numpy as np

from geomgen.design.common import Machining
from geomgen.export.gcode.program import Program
from geomgen.export.gcode.ramps import SLOPE, levels_between
from geomgen.export.gcode.tools import end_mill
from geomgen.geometry.edges import Array
from geomgen.geometry.machining import RotaryMilling

_FINE = np.linspace(0, 360, 7201)
_CHORD_SHARE, _LONGEST_STEP = 0.15, 5.0  # of the tolerance; degrees


def sense_of(settings: Machining) -> int:
    return -1 if getattr(settings, "rotary", "") == "reversed" else 1


def way_of_turning(settings: Machining) -> str:
    """Of the work under +A, seen from +X."""
    return "clockwise" if sense_of(settings) > 0 else "counter-clockwise"


def describe_rotary(program: Program) -> None:
    way = way_of_turning(program.settings).upper()
    program.comment("AXIS ALONG X. X0 AT FACE B, THE CAM TOWARDS +X. Y0 ON THE AXIS")
    program.comment("Z0 ON TOP OF THE RIM. A0 WITH THE TIMING MARK UP")
    program.comment(f"+A TURNS THE WORK {way}, SEEN FROM +X")


def mill_track(program: Program, milling: RotaryMilling) -> None:
    settings, track, radius = program.settings, milling.track, milling.tool_diameter / 2
    purpose = "Finishing the track" if milling.finishes else "Roughing the track"
    program.begin(purpose, end_mill(settings, milling.tool_diameter))
    depth, allowance = track.rim - track.floor, settings.finish_allowance * (not milling.finishes)
    chord = max(_CHORD_SHARE * program.grid.tolerance, allowance / 10)
    turns = depth / (SLOPE * math.tau * track.floor)
    if not milling.finishes:
        turns = max(math.ceil(turns), len(levels_between(0, -depth, program.tool.step)))
        lowest = float(track.heights(_FINE)[0].min())
        # Over an open track, all is cleared to the end.
        above = (
            np.arange(0, milling.length - lowest + 0.7 * radius, 1.4 * radius)
            if track.is_open
            else [0.0]
        )
        for offset in reversed(above):
            _go_round(program, milling, (0, 0, float(offset)), chord, turns)
    is_full = track.roller - radius - allowance < 1e-9
    for side in track.sides[:1] if is_full else track.sides:
        _go_round(program, milling, (side, radius + allowance, 0), chord, turns)


def _path(milling: RotaryMilling, place: tuple[int, float, float], angles: Array) -> Array:
    """X + iY. `place` is a flank or 0, the radius to keep from it, and a further shift along X."""
    track, (side, radius, offset) = milling.track, place
    aside, along = track.cutter_shift(angles, side, radius)
    return track.heights(angles)[0] + along + offset + 1j * track.sense * aside


def _stations(milling: RotaryMilling, place: tuple[int, float, float], chord: float) -> Array:
    """Once round from a level place, so close that no chord strays further than that."""
    fine = milling.track.runs[0].start + _FINE
    path = _path(milling, place, fine)
    bends = np.abs(np.diff(path, 2)) / (_FINE[1] - _FINE[0]) ** 2
    bends = np.pad(bends, 3, "edge")
    bends = np.max([bends[n : n + len(fine) - 1] for n in range(6)], axis=0)
    needs = np.maximum(np.sqrt(bends / (8 * chord)), 1 / _LONGEST_STEP) * (_FINE[1] - _FINE[0])
    total = np.append(0, np.cumsum(needs))
    ends = np.interp([run.start for run in milling.track.runs] + [fine[-1]], fine, total)
    marks = [np.linspace(a, b, math.ceil(b - a) + 1) for a, b in pairwise(ends)]
    return np.unique(np.interp(np.concatenate(marks), total, fine).round(3))


def _go_round(
    program: Program,
    milling: RotaryMilling,
    place: tuple[int, float, float],
    chord: float,
    descending: float,
) -> None:
    """Down in a helix of that many turns, then once round on the floor."""
    settings, track = program.settings, milling.track
    once, depth = _stations(milling, place, chord), track.rim - track.floor
    program.require_room(len(once) * (math.ceil(descending) + 1))
    angles = np.unique(
        np.concatenate([once + 360 * turn for turn in range(math.ceil(descending) + 1)]).round(3)
    )
    # The wall must lie on the cutter's right for it to climb.
    if place[0] and (place[0] * track.sense < 0) != (settings.direction == "climb"):
        angles = angles[::-1] - 360
    gone = np.abs(angles - angles[0])
    down = gone[gone > 360 * descending - 1e-3][0]
    angles, levels = (
        own[gone < down + 360.001] for own in (angles, -depth * np.minimum(gone / down, 1))
    )
    path = _path(milling, place, angles)
    turned = -track.sense * sense_of(settings) * angles

    def words(index: int) -> str:
        return f"{program.place(complex(path[index]))} A{turned[index] + 0.0:.3f}".rstrip("0")

    program.lines.append(f"G0 {words(0)}")
    program.lower_to(0)
    program.lines.append("G93")
    lengths = np.hypot(np.abs(np.diff(path)), np.radians(np.diff(angles)) * track.rim)
    for index, length in enumerate(lengths.tolist(), 1):
        z = f" Z{program.length(levels[index])}" * bool(levels[index] != levels[index - 1])
        rate = min(program.tool.feed / length, 9999)
        program.lines.append(f"G1 {words(index)}{z} F{rate:.3f}".rstrip("0"))
    program.lines.append("G94")
    program.retract()
