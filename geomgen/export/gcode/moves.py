"""What a program's text makes a machine do."""

import cmath
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from geomgen.export.gcode.grid import ARC_MISMATCH, OFFSET_INCH_MISMATCH
from geomgen.geometry.edges import Arc, Line
from geomgen.standards.constants import INCH

RAPID_RATE = 5000.0  # mm/min, for the run time
AT_DEPTH = 0.002  # mm from a level, which is within the coarsest grid
_WORD, _COMMENT = re.compile(r"([A-Z])([-\d.]+)"), re.compile(r"\(.*?\)")
_CYCLES = (81, 83, 85)


class Move(NamedTuple):
    """`levels` and `turns` are Z and A at its two ends. A plunge has no length.

    `side` is that of cutter compensation: −1 left, +1 right, None while it starts or ends.
    """

    step: int
    edge: Line | Arc
    levels: tuple[float, float]
    turns: tuple[float, float]
    is_feed: bool
    side: int | None
    minutes: float

    @property
    def z(self) -> float:
        return self.levels[1]


def moves_of(text: str) -> Iterator[Move]:
    """A ValueError names the first line that a machine should not be given."""
    unit, mode, step, side, is_timed = math.nan, 0, 0, 0, False
    here, z, turned, bottom, peck, feed = 0j, math.inf, 0.0, 0.0, 0.0, math.nan
    for line in text.splitlines():
        step = int(line.split()[1]) if line.startswith("(STEP") else step
        pairs = _WORD.findall(_COMMENT.sub("", line))
        codes = [float(number) for letter, number in pairs if letter == "G"]
        words = {letter: float(number) for letter, number in pairs}
        if codes:
            unit = INCH if 20 in codes else 1.0 if 21 in codes else unit
            mode = next((int(code) for code in codes if code in (0, 1, 2, 3, 80, *_CYCLES)), mode)
            side = -1 if 41 in codes else 1 if 42 in codes else 0 if 40 in codes else side
            if 93 in codes or 94 in codes:
                is_timed, feed = 93 in codes, math.nan
        feed = words.get("F", math.nan if is_timed else feed)
        if 28 in codes or words.keys().isdisjoint("XYZA"):
            continue
        if math.isnan(unit):
            raise ValueError("it moves before it sets its units")
        if mode and (not feed > 0 or is_timed != ("A" in words)):
            raise ValueError(f"`{line}` lacks its feed, or has the wrong kind")
        sizes = {letter: unit * words[letter] for letter in words.keys() & set("XYZIJQ")}
        target = complex(sizes.get("X", here.real), sizes.get("Y", here.imag))
        turns, level = (turned, words.get("A", turned)), sizes.get("Z", z)
        if mode in _CYCLES:
            bottom, peck = sizes.get("Z", bottom), sizes.get("Q", peck * (not codes))
            idle = abs(target - here) + 2 * z + (bottom**2 / peck if peck else 0)
            minutes = idle / RAPID_RATE + (1 - bottom) * (1 + (mode == 85)) / (unit * feed)
            yield Move(step, Line(target, target), (z, bottom), turns, True, 0, minutes)
            here = target
            continue
        if not mode and (level <= 0 or (z <= 0 and (target != here or turns[0] != turns[1]))):
            raise ValueError(f"`{line}` is a rapid move through the part")
        allowed = OFFSET_INCH_MISMATCH if side and unit > 1 else ARC_MISMATCH
        edge, start = _edge(mode, here, target, sizes, line, allowed), level if math.isinf(z) else z
        way = math.hypot(edge.length, level - start)
        minutes = way / RAPID_RATE if not mode else 1 / feed if is_timed else way / (unit * feed)
        settled = side if {40, 41, 42}.isdisjoint(codes) else None
        yield Move(step, edge, (start, level), turns, bool(mode), settled, minutes)
        here, z, turned = target, level, turns[1]


def _edge(
    mode: int, start: complex, end: complex, sizes: dict[str, float], line: str, mismatch: float
) -> Line | Arc:
    if mode < 2:
        return Line(start, end)
    centre = start + complex(sizes["I"], sizes["J"])
    if abs(abs(start - centre) - abs(end - centre)) > mismatch:
        raise ValueError(f"the radii at the two ends of `{line}` differ")
    sense = 1 if mode == 3 else -1
    sweep = sense * (sense * cmath.phase((end - centre) / (start - centre)) % math.tau)
    return Arc(centre, abs(start - centre), cmath.phase(start - centre), sweep)
