"""Where the linings sit."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from geomgen.brake.design import MOST_LININGS, WRAPS, BrakeDesign
from geomgen.brake.mechanics.dimensions import WRAP_MISMATCH, Dimensions, wrap_of
from geomgen.brake.mechanics.friction import friction_of
from geomgen.brake.mechanics.load_cases import cases_of
from geomgen.brake.mechanics.loads import shares_of, unit_loads
from geomgen.brake.mechanics.pull import applied, is_pull_fixed
from geomgen.brake.mechanics.rope_fittings import gaps_for_ropes
from geomgen.brake.mechanics.spacing import two_step_gaps, variable_gaps
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import refuse
from geomgen.geometry.edges import Array


@dataclass(frozen=True)
class Placing:
    """`gaps` lie between linings. Centres and shares are in radians from the slack end."""

    gaps: Array
    centres: Array
    shares: Array
    friction: Array
    slack_linings: int

    @property
    def count(self) -> int:
        return len(self.centres)


def placing_of(gaps: Array, friction: Array, size: Dimensions, slack_linings: int = 0) -> Placing:
    centres = (size.length + gaps[:1].sum()) / 2 + np.append(0, np.cumsum(size.length + gaps))
    split = slack_linings or len(friction) // 2
    return Placing(gaps, centres / size.radius, shares_of(gaps, size), friction, split)


def uniform_placing(design: BrakeDesign, size: Dimensions, count: int) -> Placing:
    gaps = np.full(count - 1, max(size.arc / count - size.length, 0))
    return placing_of(gaps, friction_of(design.lining, count), size)


def gap_limits(design: BrakeDesign, size: Dimensions) -> tuple[float, float]:
    least, most = design.layout.min_gap, design.layout.max_gap
    if most is None:
        return least, max(size.widest_gap(design.limits.band_clearance), least)
    if most < least:
        raise refuse(
            "layout.max_gap", f"{figure(most)} is below min_gap; give {figure(least)} or more"
        )
    return least, most


def lay_out(design: BrakeDesign, size: Dimensions) -> tuple[Placing, Dimensions]:
    """Given gaps settle the last digits of the wrap, so the dimensions come back too."""
    layout, count = design.layout, design.lining.count
    if layout.pitch == "given":
        return _given(design, size)
    if layout.gaps:
        raise refuse("layout.gaps", 'applies only to pitch = "given"; remove it')
    if layout.slack_linings and layout.pitch != "two_step":
        raise refuse("layout.slack_linings", 'applies only to pitch = "two_step"; remove it')
    if count == 1:
        return uniform_placing(design, size, 1), size
    if count == "auto":
        return _fewest(design, size), size
    _require_fit(design, size, count)
    return _spaced(design, size, count), size


def _counts(size: Dimensions, least: float, most: float) -> range:
    """The numbers of linings whose gaps can keep within these limits."""
    fewest = max(math.ceil(size.arc / (size.length + most) - 1e-9), 2)
    return range(fewest, min(math.floor(size.arc / (size.length + least) + 1e-9), MOST_LININGS) + 1)


def _count_advice(counts: range) -> str:
    return f"use {counts[0]} to {counts[-1]} linings, or " if counts else ""


def _require_fit(design: BrakeDesign, size: Dimensions, count: int) -> None:
    gap = size.arc / count - size.length
    least, most = gap_limits(design, size)
    advice = _count_advice(_counts(size, least, most))
    if gap < -1e-6:
        message = f"{count} linings of {figure(size.length)} mm do not fit in {figure(size.arc)} mm"
        longest = rounded_down(max(size.arc / count - least, size.arc / count / 2))
        raise refuse(
            "lining.count", f"{message} of wrap; {advice}make them at most {longest} mm long"
        )
    if design.layout.pitch == "uniform":
        return
    if gap < least - 1e-9:
        message = f"{figure(least)} leaves no room for {count} linings"
        raise refuse("layout.min_gap", f"{message}; {advice}make it 0 to {rounded_down(gap)} mm")
    if gap > most + 1e-9:
        message = f"gaps of at most {figure(most)} mm cannot fill the wrap with {count} linings"
        raise refuse("layout.max_gap", f"{message}; {advice}make it at least {rounded_up(gap)} mm")


def _spaced(design: BrakeDesign, size: Dimensions, count: int) -> Placing:
    layout, uniform = design.layout, uniform_placing(design, size, count)
    if layout.pitch == "uniform" or count < 3 or uniform.gaps[0] < 1e-6:
        return uniform
    weight = uniform.friction if layout.even == "wear" else 1.0

    def levels(gaps: Array) -> Array:
        unit = unit_loads(design.band.model, gaps, uniform.friction, size)
        is_open = design.band.torque == "auto"  # the pressure would scale itself away
        loads = unit.times(1 / unit.torque) if is_open else applied(design, unit, size)
        return np.log(loads.normal * weight)

    least, most = gap_limits(design, size)
    if design.mounting.type == "rope":
        room, even = gaps_for_ropes(design, size), float(uniform.gaps[0])
        least, most = min(max(least, room.narrowest), even), max(min(most, room.widest), even)
    if layout.pitch == "variable":
        return placing_of(variable_gaps(levels, uniform.gaps, least, most), uniform.friction, size)
    splits = range(2, count - 1) or range(1, 2)
    if layout.slack_linings:
        if layout.slack_linings > count - 2:
            message = f"{layout.slack_linings} leaves no tight branch; give 1 to {count - 2}"
            raise refuse("layout.slack_linings", message)
        splits = range(layout.slack_linings, layout.slack_linings + 1)
    gaps, split = two_step_gaps(levels, uniform.gaps, least, most, splits)
    return placing_of(gaps, uniform.friction, size, split)


def _fewest(design: BrakeDesign, size: Dimensions) -> Placing:
    """If no number meets the pressure limit, the most that fit, for the check to fail on."""
    least, most = gap_limits(design, size)
    counts = _counts(size, least, most)
    if design.mounting.type == "rope":
        room = gaps_for_ropes(design, size)
        roomy = _counts(size, max(least, room.at_border), min(most, room.widest))
        counts = range(max(roomy.start, 4), roomy.stop) or counts
    needed = max(len(design.lining.zones), (design.layout.slack_linings or 0) + 2)
    counts = range(max(counts.start, needed), counts.stop)
    if not counts:
        message = f"no number of linings has gaps from {figure(least)} to {figure(most)} mm"
        raise refuse(
            "lining.count", f"{message}; widen layout.min_gap and max_gap, or shorten them"
        )
    spaced = cache(lambda count: _spaced(design, size, count))

    def passes(count: int) -> bool:
        cases = cases_of(design, size, spaced(count).gaps, spaced(count).friction).borne
        peak = max(float(case.peak_pressure(size)) for case in cases)
        if design.band.torque == "auto":  # more linings always allow more
            return False
        reserve = 1 if is_pull_fixed(design) else design.limits.torque_reserve
        return reserve * peak <= design.limits.pressure

    return spaced(counts[min(bisect_left(counts, True, key=passes), len(counts) - 1)])


def _given(design: BrakeDesign, size: Dimensions) -> tuple[Placing, Dimensions]:
    gaps = np.array(design.layout.gaps)
    count = max(len(gaps) + 1, 2) if design.lining.count == "auto" else design.lining.count
    if len(gaps) != count - 1 or count > MOST_LININGS:
        wanted = min(count, MOST_LININGS) - 1
        message = f"the list has {len(gaps)} entries; give {wanted}, one between each two linings"
        raise refuse("layout.gaps", message)
    wrap = wrap_of(design.layout.gaps, size.length, size.radius)
    if design.band.wrap is None and not WRAPS[0] <= math.degrees(wrap) <= WRAPS[1]:
        message = f"with the linings they make a wrap of {figure(math.degrees(wrap))}°"
        raise refuse("layout.gaps", f"{message}; keep it from {WRAPS[0]}° to {WRAPS[1]}°")
    if abs(math.degrees(wrap - size.wrap)) > WRAP_MISMATCH:
        made = figure(math.degrees(wrap), 6)
        message = f"with the linings they make a wrap of {made}°, not {figure(design.band.wrap)}°"
        change = figure(size.arc - wrap * size.radius)
        remedy = (
            f"set band.wrap = {made}, leave it out, or change the inner gaps by {change} mm in all"
        )
        raise refuse("layout.gaps", f"{message}; {remedy}")
    size = replace(size, wrap=wrap)
    return placing_of(gaps, friction_of(design.lining, count), size), size
