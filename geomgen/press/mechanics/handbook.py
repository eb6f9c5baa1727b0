"""The handbook's method. It lets the upper gibs take more than equilibrium allows."""

from dataclasses import dataclass

from geomgen.press.design import PressDesign
from geomgen.press.mechanics.guides import Guides

UPPER_GIB_UNEVENNESS = 1.3


@dataclass(frozen=True)
class Handbook:
    """In one plane."""

    inset: float
    lower_reaction: float
    upper_reaction: float
    moment: float
    deflection: float
    trunk_force: float


def handbook_of(guides: Guides, plane: int) -> Handbook:
    length, allowed = guides.length, guides.allowed_pressure
    play, width = guides.in_plane(plane)
    # The rule runs away for small clearances; triangular pressure cannot act further in than L/6.
    inset = min(length / (20 * guides.clearance), length / 6)
    lower = 1.2 * inset * width * allowed
    moment = lower * (length - 2 * inset)
    if (arm := guides.arm) is None:
        return Handbook(inset, lower, 0, moment, 0, 0)
    trunk = arm.keys
    upper = allowed * trunk.gib_length * trunk.bearing_width / UPPER_GIB_UNEVENNESS
    deflection = max(
        play / 2 * (2 * guides.guided_length - length) / length - trunk.clearance / 2, 0
    )
    force = (
        3 * arm.modulus * arm.inertia[plane] * deflection * arm.handbook_factor / trunk.length**3
    )
    return Handbook(
        inset, lower, upper, moment + upper * max(trunk.length - inset, 0), deflection, force
    )


def wear_index(design: PressDesign) -> float:
    """In kN/(m·s)."""
    wear, strokes = design.wear, design.press.strokes_per_minute * design.press.strokes_used
    # The handbook has the radius in m and the pressure in kPa; the two factors of 1000 cancel.
    return (
        8e-4
        * wear.friction
        * wear.dirt
        * strokes
        * design.crank.radius
        * wear.pressure
        * wear.working_angle
    )
