"""A lift out of all proportion to the cam is most likely in the wrong unit."""

import math
from collections.abc import Iterator

from geomgen.calc.checks import Check
from geomgen.calc.figures import figure, quantity
from geomgen.cam.mechanics.analysis import Analysis

_OVER_THE_BASE, _OVER_THE_REST, _UNDER, _WIDEST_SWING = 3.0, 8.0, 0.02, 90.0


def lift_size_checks(cam: Analysis) -> Iterator[Check]:
    if not cam.is_plate or cam.linkage:
        return
    design, lift = cam.design, cam.kinematics.lift.most.value
    table = next((stretch.key for stretch in cam.motion.stretches if stretch.table), None)
    if design.cam.base_radius == "auto":
        sizes = {
            "cam.width": design.cam.width,
            "cam.bore": design.cam.bore,
            "a roller's diameter": 2 * (design.follower.radius or 0),
        }
        name = max(sizes, key=lambda name: sizes[name])
        size, most = sizes[name], _OVER_THE_REST * sizes[name]
    else:
        name, size = "cam.base_radius", design.cam.base_radius
        most = _OVER_THE_BASE * size
    swings = cam.lift_unit == "deg"
    arm = design.follower.arm_length or design.follower.pivot_distance or 0
    stroke = math.radians(lift) * arm if swings else lift
    # A small lift that was typed is meant.
    if stroke > most or (swings and lift > _WIDEST_SWING) or (table and stroke < _UNDER * size):
        arc = f", an arc of {figure(stroke, 3)} mm," * swings
        wording = (
            f"A lift of {quantity(lift, cam.lift_unit, 4)}{arc} is out of proportion to {name} of "
            f"{figure(size)} mm. Check its unit" + (f", and give {table}.unit." if table else ".")
        )
        yield Check("lift_size", "Size of the lift", "warn", wording, lift, None, cam.lift_unit)
