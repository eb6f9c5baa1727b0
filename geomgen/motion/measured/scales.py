"""What one unit of a table's lifts and of its angles stands for."""

import math
import re
from dataclasses import dataclass

import numpy as np

from geomgen.calc.figures import figure, quantity
from geomgen.design.grids import Grid
from geomgen.design.headings import Shown, strange_words, unit_in_title, unit_shown
from geomgen.design.units import ANGLE, LENGTH, PLAIN, TIME, Setting, ratio_of, scaled_unit
from geomgen.errors import DesignError, refuse
from geomgen.geometry.edges import Array
from geomgen.motion.measured.columns import LIFT_WORDS
from geomgen.motion.measured.notes import Notes
from geomgen.motion.segments import TableFile

_SURELY_MILLIMETRES, _NEVER_INCHES = 1.5, 6.0
_CRANK = (
    r"crank|kurbel|motore|engine|moteur|virabrequim|korbow|vilebrequin|cig[uü]e[nñ]al|коленв|колін|曲轴|クランク"
    r"|(?<![a-zа-я])(?:kw|ca|cad|ck|owk|пкв)(?![a-zа-я])"
)
_DEAD_CENTRE = r"(?<![a-zа-я])(?:[ab]?[tb]dc|pm[shi]|ot|вмт)(?![a-zа-я])"
_EXHAUST = r"(?<![a-z])(?:ex|exh|exhaust|out|outlet)(?![a-z])"
_SURFACE = r"radius|радиус|радіус|rayon|raggio|radio\b|^r\b"


@dataclass(frozen=True)
class Place:
    """A table's place in its design. `start` is the lift before it."""

    key: str
    span: float
    setting: Setting
    start: float = 0.0
    to: float | None = None
    is_inspection: bool = False
    per_degree: float | None = None  # mm of a linear cam's travel; the fit counts in degrees

    def where(self, angle: float, digits: int = 5) -> str:
        return quantity(angle * (self.per_degree or 1), self.along, digits)

    @property
    def along(self) -> str:
        return "mm" if self.per_degree else "deg"

    @property
    def is_whole(self) -> bool:
        return self.span > 360 - 1e-6

    @property
    def unit(self) -> str:
        return self.setting.bare_unit("mm", "lift")


def lift_scale(
    grid: Grid, column: int, lifts: Array, keys: TableFile, place: Place, notes: Notes
) -> tuple[float, str]:
    """The size of one reading in the bare unit, and the same in words."""
    heading, travel = grid.headings[column], float(np.ptp(lifts))
    if re.search(_SURFACE, heading.lower()) and keys.probe_radius is None:
        notes.warnings["radius"] = (
            f'"{heading}" was read as the follower\'s own travel. If it is the radius of the '
            f"cam's surface, give {place.key}.probe_radius = 0."
        )
    if keys.unit:
        shown, source = _typed(keys.unit), "as unit says"
        own = unit_shown(heading, (LENGTH,))
        if own and own.dimension == shown.dimension == LENGTH and own.text.lower() != "in":
            sizes = [s.factor * ratio_of(s.unit, "mm").value for s in (own, shown)]
            if not math.isclose(sizes[0], abs(sizes[1])):
                notes.warnings["unit"] = (
                    f'The heading says "{own.text}", but {place.key}.unit says "{keys.unit}", '
                    "which was taken. Mend the one that is wrong."
                )
    else:
        shown, source = _lift_unit(grid, column, travel, place, notes)
    if shown.dimension == PLAIN:
        return _percent(lifts, place), f"percent of to = {figure(place.to)}, {source}"
    try:
        ratio, remark = ratio_of(shown.unit, place.unit, "lift", place.setting)
    except ValueError as error:
        raise refuse(f"{place.key}.unit", f'lifts in "{shown.text}": {error}') from None
    size = shown.factor * ratio
    each = f" ({figure(size)} {place.unit} each)" * (shown.unit != place.unit)
    return size, f"{shown.text}{each}, " + "; ".join(filter(None, (source, remark)))


def _typed(text: str) -> Shown:
    factor, unit = scaled_unit(text)
    return Shown(text, unit, factor)


def _lift_unit(
    grid: Grid, column: int, travel: float, place: Place, notes: Notes
) -> tuple[Shown, str]:
    heading = grid.headings[column]
    kinds = (LENGTH, ANGLE, PLAIN) if place.setting.swings else (LENGTH, PLAIN)
    shown, source = unit_shown(heading, kinds), "as its heading says"
    if shown and shown.text.lower() == "in" and travel > _SURELY_MILLIMETRES:
        has_exhaust = any(re.search(_EXHAUST, other.lower()) for other in grid.headings.values())
        is_bracketed = re.search(r"[(\[] ?in\.? ?[)\]]", heading)
        if not is_bracketed and (has_exhaust or travel > _NEVER_INCHES):
            notes.stated.append(f'"in" in "{heading}" was taken for the inlet, not for inches.')
            shown = None
        elif not is_bracketed:
            notes.warnings["unit"] = (
                f'"in" in "{heading}" was taken for inches, but could mean the inlet. '
                f"Give {place.key}.unit."
            )
    if not shown:
        shown, source = unit_in_title(grid.title, (LENGTH,)), "as the lines above it say"
    if shown and not shown.unit:
        raise _unit_needed(
            place,
            f'the lifts are in "{shown.text[:60]}", which is no length that geomgen knows; give '
            'what one of them is, such as "0.005 mm"',
        )
    if shown:
        return shown, source
    if _SURELY_MILLIMETRES <= travel <= 1000:
        if strange := strange_words(heading, LIFT_WORDS):
            notes.warnings["unit"] = (
                f'The lifts were taken for {place.unit}, but "{strange[-1]}" in their heading '
                f"may be another unit. Give {place.key}.unit."
            )
        return Shown(place.unit, place.unit), "assumed, since nothing names a unit"
    if travel < _SURELY_MILLIMETRES and re.search(r'\d ?(?:in\b|inch|")', " ".join(grid.title)):
        return Shown("in", "in"), "assumed, since the lines above it use inches"
    others = '"in", "cm", "m" or "percent"' if travel < 1000 else '"um" or "0.01 mm"'
    raise _unit_needed(
        place,
        f"no heading names a unit, and a lift of {figure(travel)} may not be {place.unit}; "
        f'give "{place.unit}", {others}',
    )


def _unit_needed(place: Place, why: str) -> DesignError:
    return refuse(f"{place.key}.unit", f"missing, and needed: {why}")


def _percent(lifts: Array, place: Place) -> float:
    """A spreadsheet stores 100% as 1."""
    if place.to is None:
        if place.is_inspection:
            raise _unit_needed(place, 'the lifts are in percent; give what 1% is, as "0.09 mm"')
        message = "the lifts are in percent; give the lift that 100% stands for"
        raise refuse(f"{place.key}.to", f"missing, and needed: {message}")
    if place.to == place.start:
        raise refuse(f"{place.key}.to", "the lifts are in percent; give the lift at 100% instead")
    travel, change = float(np.ptp(lifts)), abs(float(lifts[-1] - lifts[0]))
    if not place.is_whole and change > travel / 2:
        return abs(place.to - place.start) / change
    return (place.to - place.start) / (1 if travel < 1.5 else 100)


def angle_scale(
    heading: str, angles: Array, keys: TableFile, place: Place, notes: Notes
) -> tuple[float, str]:
    """Cam degrees in one unit of the column, and the same in words."""
    if place.per_degree:
        return _travel_scale(heading, keys, place.key, place.per_degree)
    if keys.angle_unit == "crank":
        return 0.5, "crank degrees, as angle_unit says"
    shown: Shown | None
    if keys.angle_unit:
        shown, source = _typed(keys.angle_unit), "as angle_unit says"
    elif re.search(_CRANK, heading.lower().replace("_", " ")):
        return 0.5, "crank degrees, two to one of the cam, as its heading says"
    else:
        shown, source = unit_shown(heading, (ANGLE, TIME, PLAIN)), "as its heading says"
        if re.search(_DEAD_CENTRE, heading.lower()) and "cam" not in heading.lower():
            if np.ptp(angles) > 1.5 * place.span:
                return 0.5, "crank degrees, since they count from a dead centre and span so many"
            notes.warnings["angle"] = (
                f'"{heading}" counts from a dead centre, as crank degrees do, but was read as cam '
                f'degrees. Give {place.key}.angle_unit, "deg" or "crank".'
            )
    if shown and shown.dimension == PLAIN:
        return place.span / (1 if np.ptp(angles) < 1.5 else 100), f"percent of its angle, {source}"
    if shown and shown.unit:
        try:
            ratio, remark = ratio_of(shown.unit, "deg", "turn", place.setting)
        except ValueError as error:
            raise refuse(f"{place.key}.angle_unit", f'angles in "{shown.text}": {error}') from None
        return shown.factor * ratio, ", ".join(filter(None, (shown.text, source, remark)))
    steps = np.diff(np.unique(angles))
    fits = abs(np.ptp(angles) - place.span) <= 1.01 * steps.max()
    if shown and not fits and re.search(r"count|cnt|step|tick|puls|incr", shown.text.lower()):
        raise refuse(
            f"{place.key}.angle_unit",
            f'missing, and needed: the angles are in "{shown.text}"; give what one of them is, '
            f'such as "{figure(place.span / (np.ptp(angles) + steps.min() * place.is_whole))} deg"',
        )
    return 1.0, "cam degrees, assumed"


def _travel_scale(heading: str, keys: TableFile, key: str, per_degree: float) -> tuple[float, str]:
    shown, source = unit_shown(heading, (LENGTH,)), "as its heading says"
    if keys.angle_unit:
        shown, source = _typed(keys.angle_unit), "as travel_unit says"
    if not (shown and shown.unit):
        return 1 / per_degree, "mm, assumed"
    try:
        return shown.factor * ratio_of(
            shown.unit, "mm"
        ).value / per_degree, f"{shown.text}, {source}"
    except ValueError as error:
        raise refuse(f"{key}.angle_unit", f'travels in "{shown.text}": {error}') from None
