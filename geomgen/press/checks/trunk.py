"""The checks on the trunk's strength."""

from collections.abc import Iterator

from geomgen.calc.checks import Check, at_most
from geomgen.press.mechanics.analysis import Analysis


def trunk_checks(press: Analysis) -> Iterator[Check]:
    arm, stress = press.guides.arm, press.stress
    if arm is None:
        return
    remedy = "Strengthen the trunk's section, or widen trunk.clearance."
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
    if stress is None or not arm.has_torsion:
        missing = lacking.format("torsion_modulus with both fibres")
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
