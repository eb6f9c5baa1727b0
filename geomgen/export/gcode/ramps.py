"""How an end mill gets down to its depth: never straight, always along its path."""

import cmath
import math
from dataclasses import replace
from itertools import accumulate

import numpy as np

from geomgen.export.gcode.program import Chain, Program, backwards, in_quarters
from geomgen.geometry.edges import Arc, Line

STEP_OVER = 0.6  # of the cutter's diameter
SLOPE = math.tan(math.radians(3))


def levels_between(top: float, bottom: float, step: float) -> list[float]:
    count = max(math.ceil((top - bottom) / step - 1e-9), 1)
    return [top + (bottom - top) * (n + 1) / count for n in range(count)]


def sloping(chain: Chain, top: float, bottom: float) -> list[float]:
    """The level at the end of each edge."""
    lengths = list(accumulate(edge.length for edge in chain))
    return [top + (bottom - top) * length / lengths[-1] for length in lengths[:-1]] + [bottom]


def ramp(program: Program, path: Chain, top: float, bottom: float) -> tuple[Chain, list[float]]:
    """Round a closed path, or to and fro along an open one, then once more on the bottom."""
    lap, is_closed = in_quarters(path), abs(path[0].start - path[-1].end) < 1e-6
    tool = program.tool
    slope = max(SLOPE * sum(edge.length for edge in lap), tool.diameter / 100)
    count = len(levels_between(top, bottom, min(tool.step / (1 if is_closed else 2), slope)))
    program.require_room(count * len(lap))
    laps = [lap, lap if is_closed else backwards(lap)]
    down = [edge for n in range(count) for edge in laps[n % 2]]
    return [*down, *laps[count % 2]], sloping(down, top, bottom) + [bottom] * len(lap)


def ramp_down(program: Program, path: Chain, top: float, bottom: float) -> None:
    program.enter(path[0].start, top)
    program.cut(*ramp(program, path, top, bottom))


def from_the_middle(lap: Chain, middle: complex) -> Chain:
    """A closed lap, reached and left in half a turn, which marks no wall."""
    aside = lap[0].start - middle
    if abs(aside) <= 0.01:
        there = Line(middle, lap[0].start)
        return [there, *lap, there.reversed()] if abs(aside) > 1e-6 else lap
    way = math.copysign(math.pi, (complex(lap[0].at(np.array(0.0))[1]) / aside).imag)
    onto = Arc(middle + aside / 2, abs(aside) / 2, cmath.phase(-aside), way)
    return in_quarters([onto, *lap, replace(onto, start_angle=cmath.phase(aside))])
