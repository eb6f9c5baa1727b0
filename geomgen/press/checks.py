"""The checks on a press slide."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Check, at_least, at_most, within
from geomgen.calc.figures import figure, quantity, rounded_down, rounded_up
from geomgen.press.analysis import Analysis
from geomgen.press.diagram import allowed_force
from geomgen.press.handbook import wear_index
from geomgen.press.rules import OFFSET_RATIO, RULES, clearance_range


def checks_of(press: Analysis) -> list[Check]:
    return [*_loads(press), *_trunk(press), *_clearance(press), *_rules(press)]


def _loads(press: Analysis) -> Iterator[Check]:
    design, allowed, response = press.design, press.guides.allowed_pressure, press.verdict
    worst = int(response.pressure.argmax())

    def remedy() -> str:
        load = press.loads[worst]
        force = allowed_force(
            press.methods, design.gibs.method, np.array([complex(load.along, load.across)])
        )[0]
        return (
            f'"{press.names[worst]}" overloads the gibs; at bottom dead centre '
            f"{rounded_down(force / 1000)} kN "
            "is allowed there. Move it inwards, or set the gibs' length and "
            'bearing_width to "auto".'
        )

    yield at_most(
        "gib_pressure",
        "Pressure on the main gibs",
        float(response.pressure[worst]),
        allowed,
        "MPa",
        remedy,
    )
    if design.trunk:
        upper = float(response.upper_pressure.max())
        wider = rounded_up(design.trunk.bearing_width * upper / allowed)
        yield at_most(
            "upper_gib_pressure",
            "Pressure on the upper gibs",
            upper,
            allowed,
            "MPa",
            f"trunk.bearing_width = {wider} works.",
        )
    heaviest = max(
        [load.force for load in press.loads] + [point[1] for point in design.press.force_curve]
    )
    yield at_most(
        "nominal_force",
        "Force, within nominal",
        heaviest,
        design.press.force,
        "N",
        "The press is too small for this work.",
    )
    if design.limits.die_shift:
        yield at_most(
            "die_shift",
            "Shift at the die",
            float(np.abs(press.die_shift).max()),
            design.limits.die_shift,
            "mm",
            "Use less clearance or longer gibs.",
        )
    yield at_most(
        "wear_index",
        "Wear index",
        wear_index(design),
        design.limits.wear_index,
        "kN/(m·s)",
        "The gibs will wear fast; use fewer strokes, or keep the oil cleaner.",
    )


def _trunk(press: Analysis) -> Iterator[Check]:
    arm, stress = press.guides.arm, press.stress
    if arm is None:
        return
    remedy = "Strengthen the trunk's root, or widen trunk.clearance."
    lacking = "Not checked: give trunk.{}, or the section's depth and width."
    if stress is None:
        yield Check(
            "trunk_bending",
            "Trunk, bending",
            "warn",
            lacking.format("fibre_along and fibre_across"),
        )
    else:
        yield at_most(
            "trunk_bending",
            "Trunk, bending",
            float((stress.along + stress.across).max()),
            arm.allowed_stress,
            "MPa",
            remedy,
        )
    if stress is None or arm.torsion is None:
        missing = lacking.format("torsion_modulus and torsion_arm with both fibres")
        yield Check("trunk_torsion", "Trunk, torsion", "warn", missing)
        yield Check(
            "trunk_stress",
            "Trunk, equivalent stress",
            "warn",
            "Not checked: it needs bending and torsion.",
        )
        return
    yield at_most(
        "trunk_torsion",
        "Trunk, torsion",
        float(stress.torsion.max()),
        arm.allowed_stress / 3**0.5,
        "MPa",
        remedy,
    )
    yield at_most(
        "trunk_stress",
        "Trunk, equivalent stress",
        float(stress.equivalent.max()),
        arm.allowed_stress,
        "MPa",
        remedy,
    )


def _clearance(press: Analysis) -> Iterator[Check]:
    guides = press.guides
    least, most = clearance_range(RULES[press.design.press.type], guides.length, guides.growth)
    advice = f"gibs.clearance from {rounded_up(least, 3)} to {rounded_down(most, 3)} mm works."
    hot = guides.clearance - guides.growth
    closes = f"The slide grows by {quantity(guides.growth, 'mm', 3)} and would seize. {advice}"
    # Less than an oil film's worth counts as closed.
    yield at_least("hot_clearance", "Clearance, hot", hot, 0.01, "mm", closes)
    yield within(
        "cold_clearance",
        "Clearance, cold",
        guides.clearance,
        least,
        most,
        "mm",
        f"Outside the handbook's rule. {advice}",
    )


def _rules(press: Analysis) -> Iterator[Check]:
    design, (least, most) = press.design, RULES[press.design.press.type].guided_length
    usual = f"{least:g} or more" if np.isinf(most) else f"{least:g} to {most:g}"
    yield within(
        "guided_length",
        "Guided length over width",
        press.guides.guided_length / design.slide.width,
        least,
        most,
        "",
        f"{usual} is usual for this type of press.",
    )
    low, high = (figure(ratio * design.crank.radius, 3) for ratio in OFFSET_RATIO)
    yield within(
        "crank_offset",
        "Crank offset over radius",
        design.crank.offset / design.crank.radius,
        *OFFSET_RATIO,
        "",
        f"An offset of {low} to {high} mm is recommended.",
    )
