"""Tension along the band, and the force on each lining.

Gaps may be stacked along leading axes, and complex, so that layouts can be searched and
differentiated in one call.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse
from geomgen.geometry.edges import Array


@dataclass(frozen=True)
class Loads:
    """Of one band. `tensions` has the slack end first, then the tension after each lining."""

    tensions: Array
    normal: Array
    torque: Any  # N·m

    def times(self, factor: Any) -> "Loads":
        column = np.asarray(factor)[..., None]
        return Loads(self.tensions * column, self.normal * column, self.torque * factor)

    def mirrored(self) -> "Loads":
        return Loads(self.tensions[::-1], self.normal[::-1], self.torque)


def with_end_gaps(gaps: Array) -> Array:
    """Beyond each end lining, count a gap equal to its inner one."""
    return np.concatenate([gaps[..., :1], gaps, gaps[..., -1:]], axis=-1)


def shares_of(gaps: Array, size: Dimensions) -> Array:
    """The band's turn that each lining carries, in radians: up to the middle of each gap."""
    around = with_end_gaps(gaps)
    return (size.length + (around[..., :-1] + around[..., 1:]) / 2) / size.radius


def unit_loads(model: str, gaps: Array, friction: Array, size: Dimensions) -> Loads:
    """For a slack tension of 1 N."""
    if model == "zoned":
        steps = np.concatenate([np.zeros_like(gaps[..., :1]), gaps], axis=-1) + size.length
        after = np.exp(friction * np.cumsum(steps, axis=-1) / size.radius)
        normal = after * -np.expm1(-friction * size.length / size.radius) / friction
        tensions = _from_one(after)
    else:
        effective, shares = friction * size.radius / size.arm, shares_of(gaps, size)
        if model == "euler":
            growth = np.exp(effective * shares)
        else:
            wedge = effective * np.tan(shares / 2)
            if shares.real.max() > 3 or wedge.real.max() > 0.95:
                message = '"rigid_block" jams on so few linings; use more of them, or "euler"'
                raise refuse("band.model", message)
            growth = (1 + wedge) / (1 - wedge)
        tensions = _from_one(np.cumprod(growth, axis=-1))
        normal = np.diff(tensions, axis=-1) / effective
    return Loads(tensions, normal, (friction * normal).sum(axis=-1) * size.radius / 1000)


def _from_one(after: Array) -> Array:
    return np.concatenate([np.ones_like(after[..., :1]), after], axis=-1)


def needed_torque(design: BrakeDesign) -> float | None:
    """Of all bands together, in N·m."""
    hoist = design.hoist
    if hoist is None:
        return design.band.torque
    if design.band.torque is not None:
        raise refuse("band.torque", "the [hoist] gives the torque needed too; keep one of them")
    line_pull = hoist.hook_load * hoist.efficiency / hoist.lines
    return line_pull * hoist.barrel_diameter / 2000 / hoist.gear_ratio


def is_force_given(design: BrakeDesign) -> bool:
    """Whether the user sets the pull, rather than leaving it to follow from the torque."""
    by_hand = design.lever is not None and design.lever.hand_force is not None
    if by_hand and design.band.slack_tension is not None:
        raise refuse("lever.hand_force", "band.slack_tension sets the pull too; keep one of them")
    if by_hand or design.band.slack_tension is not None:
        return True
    if needed_torque(design) is None:
        remedy = "give this, or band.torque, a [hoist], or lever.hand_force"
        raise refuse("band.slack_tension", f"missing; {remedy}")
    return False


def hand_force(design: BrakeDesign, loads: Loads) -> Any:
    """Not positive where the brake locks by itself."""
    lever = design.lever
    assert lever
    moment = loads.tensions[..., 0] * lever.slack_arm - loads.tensions[..., -1] * lever.tight_arm
    return design.band.count * moment / lever.hand_arm


def applied(design: BrakeDesign, unit: Loads) -> Loads:
    """Scaled to the user's load. The first tension is at the lever's end of the band."""
    if not is_force_given(design):
        return unit.times((needed_torque(design) or 0) / design.band.count / unit.torque)
    if design.band.slack_tension is not None:
        return unit.times(design.band.slack_tension / unit.tensions[..., 0])
    lever = design.lever
    assert lever and lever.hand_force
    per_newton = hand_force(design, unit)
    if np.min(per_newton.real) <= 0:
        raise self_locking(
            design, float(np.max((unit.tensions[..., -1] / unit.tensions[..., 0]).real))
        )
    return unit.times(lever.hand_force / per_newton)


def self_locking(design: BrakeDesign, ratio: float) -> Exception:
    assert design.lever
    message = f"{figure(design.lever.tight_arm)} locks the brake, so no hand force sets its torque"
    longest = rounded_down(0.999 * design.lever.slack_arm / ratio)
    return refuse("lever.tight_arm", f"{message}; keep it below {longest} mm")
