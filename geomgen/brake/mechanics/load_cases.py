"""The loads that a brake must bear: in each direction, through its friction's range, and warm."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.friction import friction_spread
from geomgen.brake.mechanics.holding import Held, Rating, rating_of
from geomgen.brake.mechanics.loads import Loads, unit_loads
from geomgen.brake.mechanics.pull import (
    SPRING_LOSS,
    actuator_type,
    applied,
    applying_force,
    is_backstop,
    is_pull_set,
    is_pull_the_setting,
    pull_key,
    pulled_with,
    slack_at_rest,
)
from geomgen.brake.mechanics.rubbing_pair import warm_gain
from geomgen.errors import refuse
from geomgen.geometry.edges import Array

Units = Callable[[Array], tuple[Loads, Loads]]  # friction -> loads for 1 N, forward and in reverse
_NO_FRICTION = 1e-7  # the formulas divide by it


@dataclass(frozen=True)
class Cases:
    """`checked` starts with forward at the lowest friction.

    `slipping` is forward for 1 N of slack tension, at the lowest, usual and highest friction.
    `setting` is the slack tension at which a holding brake is set to render.
    `warm` has each of `checked` under the same pull, where a duty's warmth raises friction.
    `parked` is that without a load, where an additive lever then pulls its slack end harder.
    `held` are those of a holding brake that makes no stops, so that its line limits the load.
    """

    checked: tuple[Loads, ...]
    reverse: Loads | None
    slipping: tuple[Loads, ...] = ()
    setting: float | None = None
    warm: tuple[Loads, ...] = ()
    parked: tuple[Loads, ...] = ()
    held: tuple[Held, ...] = ()

    @property
    def loaded(self) -> tuple[Loads, ...]:
        return self.checked + self.warm

    @property
    def borne(self) -> tuple[Loads, ...]:
        """By every link."""
        return self.loaded + self.parked

    @property
    def at_setting(self) -> Loads:
        """Forward, at the usual friction."""
        assert self.setting is not None
        return self.slipping[1].times(self.setting)


def cases_of(design: BrakeDesign, size: Dimensions, gaps: Array, friction: Array) -> Cases:
    def units(of: Array) -> tuple[Loads, Loads]:
        backwards = unit_loads(design.band.model, gaps[::-1], of[::-1], size)
        return unit_loads(design.band.model, gaps, of, size), backwards.mirrored()

    lowest = usual = highest = units(friction)
    if spread := friction_spread(design.lining):
        usual, highest = (units(np.full_like(friction, value)) for value in spread[1:])
    slipping = lowest[0], usual[0], highest[0]
    if is_backstop(design):
        return replace(_backstop(design, size, units, lowest[0], highest), slipping=slipping)
    ways = 1 + (design.drum.rotation == "both")
    loaded = _both_ways(design, size, lowest, ways)
    rating, setting, checked = rating_of(design), None, loaded[:ways]
    if rating and rating.render:
        setting = rating.torque(rating.render) / design.band.count / float(usual[0].torque)
        if is_pull_the_setting(design):
            setting = float(with_same_pull(design, loaded[0], usual[0]).tensions[0])
    for base, unit in zip(loaded[:ways], highest, strict=False) if spread else ():
        slipping_at = with_same_pull(design, base, unit)
        if rating:  # at rest, it bears what it renders at, or what the line can pull
            stopping = slipping_at if design.duty else base  # a stop slips under the full pull
            parting = base.tensions.min() + _parting_rise(design, size, rating)
            if setting:
                slipping_at = with_same_pull(design, usual[0].times(setting), highest[0])
            most = max(stopping.tensions.max(), min(slipping_at.tensions.max(), parting))
            slipping_at = unit.times(most / unit.tensions.max())
        checked.append(slipping_at)
    gain = warm_gain(design)
    warm = [
        with_same_pull(design, case, units(gain * case.friction)[n % ways])
        for n, case in enumerate(checked if gain > 1 and is_pull_set(design) else ())
    ]
    parked = []
    # Braking in reverse pulls that end harder still.
    if ways == 1 and design.lever and design.lever.tight_arm < 0 and is_pull_set(design):
        parked = [with_same_pull(design, loaded[0], units(_NO_FRICTION * friction)[0])]
    if design.band.torque == "auto":
        greatest = max(own.governing_pressure(size) for own in checked + warm + parked)
        scale = design.limits.pressure / greatest
        checked, loaded, warm, parked = (
            [case.times(scale) for case in cases] for cases in (checked, loaded, warm, parked)
        )
        if setting and is_pull_the_setting(design):
            setting *= scale
    cases = Cases(tuple(checked), loaded[1], slipping, setting, tuple(warm), tuple(parked))
    return replace(cases, held=tuple(_held(design, size, cases, highest[:ways])))


def _parting_rise(design: BrakeDesign, size: Dimensions, rating: Rating) -> float:
    """Of the tension round the drum, at the line's breaking load."""
    return 1000 * rating.torque(1) / design.band.count / size.arm


def _held(
    design: BrakeDesign, size: Dimensions, cases: Cases, highest: Sequence[Loads]
) -> Iterator[Held]:
    """Up to the load at which the line parts; or if it has a setting, only at that setting."""
    rating, lever = rating_of(design), design.lever
    if rating is None or design.duty or lever is None or lever.tight_arm >= lever.slack_arm:
        return

    def moment_of(loads: Loads) -> float:
        return float(applying_force(design, loads)) * lever.hand_arm / design.band.count

    parting = _parting_rise(design, size, rating)
    for base, unit in zip(cases.checked, highest, strict=False):
        rise = float(np.ptp(base.tensions))
        if cases.setting:
            yield Held(moment_of(cases.at_setting), unit.ratio, parting)
        yield Held(moment_of(base), unit.ratio, rise if cases.setting else max(rise, parting))


def _both_ways(
    design: BrakeDesign, size: Dimensions, units: tuple[Loads, Loads], ways: int
) -> list[Loads]:
    """A hand gives each direction what it needs. A spring or a regulator has one force for both."""
    loaded = [applied(design, unit, size) for unit in units]
    hardest = max(loaded[:ways], key=lambda case: float(applying_force(design, case)))
    if actuator_type(design) not in ("spring", "cylinder"):
        return loaded
    if pull_key(design):
        return [loaded[0], with_same_pull(design, loaded[0], units[1])]
    if actuator_type(design) == "spring":
        force = float(applying_force(design, hardest))
        force *= design.limits.torque_reserve / (1 - SPRING_LOSS)
        return [pulled_with(design, unit, force) for unit in units]
    return [with_same_pull(design, hardest, unit) for unit in units]


def with_same_pull(design: BrakeDesign, base: Loads, unit: Loads) -> Loads:
    """If the lever locks, which a check reports, with the same slack tension."""
    forces = float(applying_force(design, base)), float(applying_force(design, unit))
    if min(forces) > 0:
        return unit.times(forces[0] / forces[1])
    return unit.times(base.tensions[0] / unit.tensions[0])


def _backstop(
    design: BrakeDesign, size: Dimensions, units: Units, lowest: Loads, highest: tuple[Loads, Loads]
) -> Cases:
    """A locked band does not slip. Its lever sets the tensions, higher than in slipping."""
    lever, bands = design.lever, design.band.count
    assert lever
    for key, met, wanted in (
        ("drum.rotation", design.drum.rotation == "forward", '"forward", the way that it holds'),
        ("band.model", design.band.model != "zoned", '"euler" or "rigid_block"'),
        ("actuator", design.actuator is None, "left out"),
        ("duty", design.duty is None, "left out"),
        ("holding", design.holding is None, "left out"),
    ):
        if not met:
            raise refuse(key, f"for a backstop this must be {wanted}")
    slipping, bias = applied(design, lowest, size), lever.hand_force or 0.0
    free = float(applying_force(design, highest[1]))
    reverse = highest[1].times(bias / free if free > 0 else 0.0)
    rise, arms = slipping.tensions[-1] - slipping.tensions[0], lever.slack_arm - lever.tight_arm
    slack = slack_at_rest(design, bias, rise) if arms > 0 else 0
    if slack <= slipping.tensions[0]:
        return Cases((slipping,), reverse)
    used = lowest
    for _ in range(8):
        used, _ = units(used.friction * math.log1p(rise / slack) / math.log(used.ratio))
    # Friction may also be used up at the tight end first, which is worst for the linings there.
    crowded = highest[0].times((slack + rise) / highest[0].tensions[-1])
    # Nothing makes two locked bands share, so each must bear it all.
    return Cases(
        (used.times(slack), crowded.times(bands), *[used.times(bands * slack)] * (bands - 1)),
        reverse,
    )
