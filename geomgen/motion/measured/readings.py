"""Which columns of a table are the angle and the lift, and in which units."""

import math
import re
from dataclasses import dataclass

import numpy as np

from geomgen.calc.figures import figure
from geomgen.design.grids import Grid, read_grid
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.segments import Measured

FEWEST_ROWS, WIDEST_GAP = 12, 30.0
_SURELY_MILLIMETRES = 1.5
_ANGLE_WORDS = r"angle|deg|theta|crank|winkel|grad|°|θ|φ|угол|кут|град"
_LIFT_WORDS = r"lift|hub|rise|displ|levée|alzata|подъ|підй|^[sh]\b"
_UNIT_WORDS = {
    "um": r"[µμu]m\b|micron|мкм",
    "mm": r"(?<![a-z])mm\b|millimet|мм",
    "in": r"inch|zoll|дюйм|[(\[,_/] ?in\b|\bin\.?$|\"|″|′′",
}
_SIZES = {"mm": 1.0, "in": 25.4, "um": 1e-3, "deg": 1.0, "crank": 0.5, "rad": 180 / math.pi}


@dataclass(frozen=True)
class Readings:
    """In degrees from the segment's start, sorted, and in mm."""

    angles: Array
    lifts: Array
    account: str


def readings_of(content: bytes, segment: Measured, angle: float, key: str) -> Readings:
    try:
        grid = read_grid(content, segment.step is not None)
    except ValueError as error:
        alone = "; for lifts alone, give step" * ("no rows" in str(error))
        raise refuse(f"{key}.file", f'"{segment.file}" cannot be used: {error}{alone}') from None
    across, up = _columns(grid, segment, key)
    lifts = np.array(grid.columns[up], dtype=float)
    angles = (
        np.array(grid.columns[across], dtype=float)
        if across
        else (np.cumsum(np.isfinite(lifts)) - 1) * (segment.step or 0)
    )
    both = np.isfinite(angles) & np.isfinite(lifts)
    angles, lifts = angles[both], lifts[both]
    if len(np.unique(angles)) < FEWEST_ROWS or not 1e-3 < np.ptp(lifts) < 1e7:
        raise refuse(
            f"{key}.file",
            f'"{segment.file}" needs {FEWEST_ROWS} or more rows, with angles and lifts that change',
        )
    unit = segment.unit or _lift_unit(grid, up, float(np.ptp(lifts)), key)
    heading = grid.headings.get(across, "").lower()
    angle_unit = segment.angle_unit or (
        "crank"
        if re.search(r"crank|kurbel|°kw|°ca\b", heading)
        else "rad"
        if re.search(r"\brad", heading)
        else "deg"
    )
    angles = _placed(angles * _SIZES[angle_unit], angle, key)
    order = np.argsort(angles, kind="stable")
    source = f"column {across}, in {angle_unit}" if across else "even steps"
    account = f"{len(angles):,} rows; angles from {source}; lifts from column {up}, in {unit}"
    return Readings(angles[order], lifts[order] * _SIZES[unit], account)


def _columns(grid: Grid, segment: Measured, key: str) -> tuple[int, int]:
    """The angles' is 0 for even steps."""
    for name in ("angle_column", "lift_column"):
        if (given := getattr(segment, name)) and given not in grid.columns:
            raise refuse(
                f"{key}.{name}",
                f"column {given} holds no numbers; choose from {list(grid.columns)}",
            )
    if len(grid.columns) == 1 and not segment.step:
        raise refuse(
            f"{key}.step",
            "missing, and needed: the table has one column; give the angle between its rows",
        )
    values = {
        n: np.array([v for v in column if v is not None]) for n, column in grid.columns.items()
    }
    varying = [n for n in values if len(values[n]) and np.ptp(values[n])]

    def the_one(name: str, words: str, candidates: list[int], why: str) -> int:
        named = [n for n in varying if re.search(words, grid.headings[n].lower())]
        chosen = [n for n in named if n in candidates] or candidates
        if len(chosen) != 1:
            raise refuse(f"{key}.{name}", f"missing, and needed: {why}; count the columns from 1")
        return chosen[0]

    # Angles run one way, though they may pass through 360 once.
    steady = [
        n
        for n in varying
        if min((np.diff(values[n]) <= 0).sum(), (np.diff(values[n]) >= 0).sum())
        <= 1 + len(values[n]) // 100
    ]
    if (
        len(varying) == 2
        and (steady == varying or not steady)
        and not any(re.search(_ANGLE_WORDS, grid.headings[n].lower()) for n in varying)
    ):
        steady = steady[:1]
    elif not steady:
        steady = [n for n in varying if re.search(_ANGLE_WORDS, grid.headings[n].lower())]
    why = (
        f"columns {steady} could each be the angle"
        if steady
        else "no column runs steadily, as angles do and x-y points do not"
    )
    across = (
        0
        if segment.step
        else segment.angle_column or the_one("angle_column", _ANGLE_WORDS, steady, why)
    )
    others = [n for n in varying if n != across]
    why = (
        f"columns {others} could each be the lift, or a decimal comma has split it"
        if others
        else "the table has one column; for lifts alone, give step"
    )
    return across, segment.lift_column or the_one("lift_column", _LIFT_WORDS, others, why)


def _lift_unit(grid: Grid, column: int, travel: float, key: str) -> str:
    for words in (grid.headings[column].lower(), grid.title.lower().replace('"', "")):
        named = [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, words.strip())]
        if len(named) == 1:
            return named[0]
    if not _SURELY_MILLIMETRES <= travel <= 1000:
        other = "in" if travel < _SURELY_MILLIMETRES else "um"
        raise refuse(
            f"{key}.unit",
            f"missing, and needed: no heading names a unit, and a lift of {figure(travel)} "
            'may not be mm; give "mm" or '
            f'"{other}"',
        )
    return "mm"


def _placed(angles: Array, angle: float, key: str) -> Array:
    span, is_whole = float(np.ptp(angles)), angle > 360 - 1e-6
    if span > 1.5 * angle or (span < 6.3 and angle > 20):
        guess = '"crank" if they are crank degrees' if span > angle else '"rad" if they are radians'
        raise refuse(
            f"{key}.angle_unit",
            f"the table's angles span {figure(span)}, not {figure(angle)}°; give {guess}, or "
            "change angle",
        )
    placed = angles % 360 if is_whole else angles - angles.min()
    gap = float(np.diff(np.sort(placed), append=placed.min() + angle).max())
    if gap > WIDEST_GAP or (abs(span - angle) > 1e-3 * angle and not is_whole):
        message = f"the table spans {figure(span)}°" + f" and has a gap of {figure(gap)}°" * (
            gap > WIDEST_GAP
        )
        raise refuse(
            f"{key}.angle",
            f"{figure(angle)} cannot be used: {message}; add rows, or give its span and let a "
            "dwell take the rest",
        )
    return placed if is_whole else placed * angle / span
