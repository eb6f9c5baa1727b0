"""What the checks on a press slide cover, part by part, and what they leave out."""

from collections.abc import Iterator

from geomgen.calc.coverage import Cover, Omission, left_to_designer
from geomgen.press.mechanics.analysis import Analysis

_PLATES = ("gib_plate", "gib_plate_wide", "upper_gib_plate")


def coverage_of(press: Analysis) -> list[Cover]:
    gibs = (
        "gib_pressure",
        "upper_gib_pressure",
        "trunk_twist",
        "wear_index",
        "hot_clearance",
        "cold_clearance",
    )
    return [
        Cover(
            "slide",
            (
                "nominal_force",
                "die_shift",
                "guided_length",
                "crank_room",
                "shaft_room",
                "way_relief",
                *_trunk_checks(press),
            ),
            list(_slide(press)),
        ),
        Cover("gib_plate", gibs, [left_to_designer("The gibs' oil supply"), *_loads(press)]),
        Cover(
            "adjuster",
            (),
            [
                left_to_designer(
                    "Setting and locking the gibs, and reaching their screws with the slide in "
                    "place"
                )
            ],
        ),
        Cover(
            "fasteners",
            [f"{plate}_engagement" for plate in _PLATES],
            [left_to_designer("Load on the gibs' screws")],
        ),
        Cover("rail", (), [left_to_designer("The rails' strength and fixing, and the frame")]),
        Cover("drive", (), list(_drive(press))),
    ]


def _trunk_checks(press: Analysis) -> list[str]:
    """Without their inputs, the others only warn that they were not made."""
    arm, ids = press.guides.arm, ["trunk_room"]
    if arm and arm.fibre:
        ids += ["trunk_bending", *("trunk_torsion", "trunk_stress") * bool(arm.torsion)]
    return ids


def _slide(press: Analysis) -> Iterator[Omission]:
    yield left_to_designer("Stress and deflection of the slide's body, and the wrist pin's seat")
    if not press.design.limits.die_shift:
        yield Omission("Shift at the die", "worked out, but against no limit", "limits.die_shift")
    if arm := press.guides.arm:
        if not arm.fibre:
            yield Omission("Bending of the trunk", key="trunk.fibre_along and fibre_across")
        if not (arm.fibre and arm.torsion):
            yield Omission(
                "Torsion of the trunk",
                key="trunk.torsion_modulus and torsion_arm, with both fibres",
            )
        yield left_to_designer("Strength and stiffness of the bracket that carries the trunk")
        yield Omission(
            "Twist from the upper gibs, in the load diagram and the allowed offsets",
            "those take the upper gibs over the main ones; only the listed loads are checked "
            "with them as drawn",
        )


def _loads(press: Analysis) -> Iterator[Omission]:
    if not press.design.load:
        yield Omission(
            "The gibs under off-centre dies",
            "only a central force at the bottom was checked",
            "[[load]]",
        )


def _drive(press: Analysis) -> Iterator[Omission]:
    yield Omission(
        "Rod, crank and wrist pin",
        "they belong to the machine; the rod is drawn to assumed sizes, for clearance alone",
    )
    yield left_to_designer("The drive's torque and energy, and the force allowed above the bottom")
    if press.design.press.type == "two_crank":
        yield Omission(
            "Each rod's force, and the tilt between them",
            "a two-crank press is solved and drawn with one rod",
        )
