"""What sets the pull on the band: a torque, a tension, a force, or the allowed pressure."""

import math
from typing import Any

import numpy as np

from geomgen.brake.design import BrakeDesign, Hoist
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.holding import rating_of
from geomgen.brake.mechanics.loads import Loads
from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse

CYLINDER_EFFICIENCY = 0.9
SPRING_LOSS = 0.1  # of its force, as it follows the wear between two adjustments


def hoist_torque(hoist: Hoist) -> float:
    line_pull = hoist.hook_load * hoist.efficiency / hoist.lines
    return line_pull * hoist.barrel_diameter / 2000 / hoist.gear_ratio


def needed_torque(design: BrakeDesign) -> float | None:
    """Of all bands together, in N·m."""
    given, rating = design.band.torque, rating_of(design)
    needs = [given] if isinstance(given, float) else []
    if hoist := design.hoist:
        if needs:
            raise refuse("band.torque", "the [hoist] gives the torque needed too; keep one of them")
        needs.append(hoist_torque(hoist))
    return max(needs + ([rating.torque(rating.hold)] if rating else []), default=None)


def is_backstop(design: BrakeDesign) -> bool:
    return design.lever is not None and design.lever.backstop


def actuator_type(design: BrakeDesign) -> str:
    return design.actuator.type if design.actuator else ""


def thrust_of(bore: float, pressure: float) -> float:
    return CYLINDER_EFFICIENCY * pressure * math.pi * bore**2 / 4


def _given_forces(design: BrakeDesign) -> dict[str, float]:
    """By key."""
    lever, actuator, found = design.lever, design.actuator, {}
    if lever and lever.hand_force and not lever.backstop:
        found["lever.hand_force"] = lever.hand_force
    if actuator and actuator.force:
        found["actuator.force"] = actuator.force
    if actuator and actuator.type == "cylinder" and actuator.bore:
        found["actuator.bore"] = thrust_of(actuator.bore, actuator.pressure)
    return found


def given_force(design: BrakeDesign) -> float | None:
    return next(iter(_given_forces(design).values()), None)


def pull_key(design: BrakeDesign) -> str:
    """The key that sets the pull; none where it follows from the torque needed."""
    keys = ["band.slack_tension"] * (design.band.slack_tension is not None)
    keys += ["band.torque"] * (design.band.torque == "auto") + list(_given_forces(design))
    if keys and is_backstop(design):
        raise refuse(keys[0], "a backstop's pull follows from its torque; remove it")
    if len(keys) > 1:
        raise refuse(keys[1], f"{keys[0]} sets the pull too; keep one of them")
    if not keys and needed_torque(design) is None:
        if is_backstop(design):
            raise refuse("band.torque", "missing; a backstop needs it, or a [hoist]")
        remedy = 'give this, or band.torque (it may be "auto"), a [hoist], or lever.hand_force'
        raise refuse("band.slack_tension", f"missing; {remedy}")
    return keys[0] if keys else ""


def is_pull_fixed(design: BrakeDesign) -> bool:
    """Whether the loads are those of the full pull, rather than of the torque needed."""
    return bool(pull_key(design)) or actuator_type(design) == "spring"


def is_pull_set(design: BrakeDesign) -> bool:
    """Whether it stays as friction rises, where a hand would ease off."""
    return is_pull_fixed(design) or design.actuator is not None


def is_pull_the_setting(design: BrakeDesign) -> bool:
    """Of a holding brake: one that is given, or a spring that a duty needs at its full force."""
    is_needed = actuator_type(design) == "spring" and design.duty is not None
    return is_needed or pull_key(design) not in ("", "band.torque")


def applying_force(design: BrakeDesign, loads: Loads) -> Any:
    """Of the hand or the actuator. It is not positive where the brake locks by itself."""
    lever, slack, tight = design.lever, loads.tensions[..., 0], loads.tensions[..., -1]
    if lever is None:
        return design.band.count * slack
    return design.band.count * (slack * lever.slack_arm - tight * lever.tight_arm) / lever.hand_arm


def slack_at_rest(design: BrakeDesign, force: float, rise: float) -> float:
    """The load sets the `rise` of tension, so a harder pull on the lever raises both ends alike."""
    lever = design.lever
    assert lever
    moment = force * lever.hand_arm / design.band.count + rise * lever.tight_arm
    return moment / (lever.slack_arm - lever.tight_arm)


def idle_tension(design: BrakeDesign, loads: Loads) -> float:
    """At both ends, under the force that gives those loads, while the drum has no load."""
    lever, force = design.lever, max(float(applying_force(design, loads)), 0.0)
    if lever is None:
        return force / design.band.count if design.actuator else 0.0
    return slack_at_rest(design, force, 0) if lever.tight_arm < lever.slack_arm else 0.0


def pulled_with(design: BrakeDesign, unit: Loads, force: float) -> Loads:
    per_newton = applying_force(design, unit)
    if np.min(np.real(per_newton)) <= 0:
        ratio = np.max((unit.tensions[..., -1] / unit.tensions[..., 0]).real)
        raise self_locking(design, float(ratio))
    return unit.times(force / per_newton)


def applied(design: BrakeDesign, unit: Loads, size: Dimensions) -> Loads:
    """Scaled to the user's load. The first tension is at the lever's end of the band."""
    key = pull_key(design)
    if key == "band.slack_tension":
        return unit.times(design.band.slack_tension / unit.tensions[..., 0])
    if key == "band.torque":
        return unit.times(design.limits.pressure / unit.governing_pressure(size))
    if force := given_force(design):
        return pulled_with(design, unit, force)
    return unit.times((needed_torque(design) or 0) / design.band.count / unit.torque)


def self_locking(design: BrakeDesign, ratio: float) -> Exception:
    assert design.lever
    message = f"{figure(design.lever.tight_arm)} locks the brake, so no hand force sets its torque"
    longest = rounded_down(0.999 * design.lever.slack_arm / ratio)
    remedy = f"keep it below {longest} mm, or give lever.backstop = true and a torque"
    return refuse("lever.tight_arm", f"{message}; {remedy}")
