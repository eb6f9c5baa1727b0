"""Where the linings sit."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from geomgen.brake.design import MOST_LININGS, BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.friction import friction_of
from geomgen.brake.mechanics.loads import Loads, applied, shares_of, unit_loads
from geomgen.brake.mechanics.spacing import two_step_gaps, variable_gaps, wrap_weights
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import refuse
from geomgen.geometry.edges import Array

WRAP_MISMATCH = 0.1  # degrees by which measured gaps may miss band.wrap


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
    centres = (size.length + gaps[0]) / 2 + np.append(0, np.cumsum(size.length + gaps))
    split = slack_linings or len(friction) // 2
    return Placing(gaps, centres / size.radius, shares_of(gaps, size), friction, split)


def loads_on(design: BrakeDesign, size: Dimensions, placing: Placing) -> Loads:
    return applied(design, unit_loads(design.band.model, placing.gaps, placing.friction, size))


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
    if count == "auto":
        return _fewest(design, size), size
    _require_fit(design, size, count)
    return _spaced(design, size, count), size


def _counts(design: BrakeDesign, size: Dimensions) -> range:
    """The numbers of linings whose gaps can keep within their limits."""
    least, most = gap_limits(design, size)
    fewest = max(math.ceil(size.arc / (size.length + most) - 1e-9), 2)
    return range(fewest, min(math.floor(size.arc / (size.length + least) + 1e-9), MOST_LININGS) + 1)


def _count_advice(counts: range) -> str:
    return f"use {counts[0]} to {counts[-1]} linings, or " if counts else ""


def _require_fit(design: BrakeDesign, size: Dimensions, count: int) -> None:
    gap = size.arc / count - size.length
    least, most = gap_limits(design, size)
    advice = _count_advice(_counts(design, size))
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
        loads = applied(design, unit_loads(design.band.model, gaps, uniform.friction, size))
        return np.log(loads.normal * weight)

    least, most = gap_limits(design, size)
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
    counts = _counts(design, size)
    needed = max(len(design.lining.zones), (design.layout.slack_linings or 0) + 2)
    counts = range(max(counts.start, needed), counts.stop)
    if not counts:
        least, most = gap_limits(design, size)
        message = f"no number of linings has gaps from {figure(least)} to {figure(most)} mm"
        raise refuse(
            "lining.count", f"{message}; widen layout.min_gap and max_gap, or shorten them"
        )
    spaced = cache(lambda count: _spaced(design, size, count))

    def passes(count: int) -> bool:
        cases = [loads_on(design, size, spaced(count))]
        if design.drum.rotation == "both":
            cases.append(reverse_loads(design, size, spaced(count)))
        return max(case.normal.max() for case in cases) / size.area <= design.limits.pressure

    return spaced(counts[min(bisect_left(counts, True, key=passes), len(counts) - 1)])


def reverse_loads(design: BrakeDesign, size: Dimensions, placing: Placing) -> Loads:
    """With the drum turning the other way, the lever's end of the band is the tight one."""
    unit = unit_loads(design.band.model, placing.gaps[::-1], placing.friction[::-1], size)
    return applied(design, unit.mirrored())


def _given(design: BrakeDesign, size: Dimensions) -> tuple[Placing, Dimensions]:
    gaps = np.array(design.layout.gaps)
    count = max(len(gaps) + 1, 2) if design.lining.count == "auto" else design.lining.count
    if len(gaps) != count - 1 or count > MOST_LININGS:
        wanted = min(count, MOST_LININGS) - 1
        message = f"the list has {len(gaps)} entries; give {wanted}, one between each two linings"
        raise refuse("layout.gaps", message)
    wrap = float(count * size.length + wrap_weights(count) @ gaps) / size.radius
    if abs(math.degrees(wrap - size.wrap)) > WRAP_MISMATCH:
        made = figure(math.degrees(wrap), 6)
        message = f"with the linings they make a wrap of {made}°, not {figure(design.band.wrap)}°"
        change = figure(size.arc - wrap * size.radius)
        remedy = f"set band.wrap = {made}, or change the inner gaps by {change} mm in all"
        raise refuse("layout.gaps", f"{message}; {remedy}")
    size = replace(size, wrap=wrap)
    return placing_of(gaps, friction_of(design.lining, count), size), size
