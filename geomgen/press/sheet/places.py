"""Where on a slide's plan each check is decided."""

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.places import Place
from geomgen.press.mechanics.analysis import Analysis

_OF_THE_GIBS = ("gib_", "way_", "hot_", "cold_", "wear_", "curve_", "guided_", "auto_")


def place_of(press: Analysis, check: Check) -> Place:
    guides = press.guides

    def at_die(index: int, *others: complex) -> Place:
        load = press.loads[index]
        return Place([*others, complex(load.along, load.across)], key=f"load.{index}")

    if check.id == "gib_pressure":
        worst = int(press.verdict.pressure.argmax())
        return at_die(
            worst, guides.faces[int(press.seating.pressure[worst].max(axis=1).argmax())].centre
        )
    if check.id == "die_shift":
        return at_die(int(np.abs(press.die_shift).argmax()))
    if check.id in ("nominal_force", "rated_load"):
        forces = np.array([load.force for load in press.loads])
        rating = press.rating if check.id == "rated_load" else None
        allowed = rating.allowed(press.crank_angles) if rating else 1
        return at_die(int((forces / allowed).argmax()))
    if check.id == "rod_force" and guides.spacing:
        rod, worst = divmod(int(press.rod_forces.argmax()), len(press.loads))
        return at_die(worst, (0.5 - rod) * 1j * guides.spacing)
    if check.id.startswith(_OF_THE_GIBS):
        return Place([guides.faces[0].centre])
    if check.id.startswith(("trunk_", "upper_")) and guides.arm:
        return Place([complex(guides.arm.shape.offset)])
    return Place([0.5j * guides.spacing, -0.5j * guides.spacing] if guides.spacing else [0j])
