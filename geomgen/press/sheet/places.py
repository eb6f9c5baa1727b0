"""Where on a slide's plan each check is decided."""

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.places import Place
from geomgen.press.mechanics.analysis import Analysis

_OF_THE_GIBS = ("gib_", "way_", "hot_", "cold_", "wear_", "curve_", "guided_", "auto_")


def place_of(press: Analysis, check: Check) -> Place:
    guides = press.guides
    dies = [complex(load.along, load.across) for load in press.loads]
    if check.id == "gib_pressure":
        worst = int(press.verdict.pressure.argmax())
        face = guides.faces[int(press.seating.pressure[worst].max(axis=1).argmax())]
        return Place([face.centre, dies[worst]])
    if check.id == "die_shift":
        return Place([dies[int(np.abs(press.die_shift).argmax())]])
    if check.id in ("nominal_force", "rated_load"):
        return Place([dies[int(np.argmax([load.force for load in press.loads]))]])
    if check.id.startswith(_OF_THE_GIBS):
        return Place([guides.faces[0].centre])
    if check.id.startswith(("trunk_", "upper_")) and guides.arm:
        return Place([complex(guides.arm.shape.offset)])
    return Place([0.5j * guides.spacing, -0.5j * guides.spacing] if guides.spacing else [0j])
