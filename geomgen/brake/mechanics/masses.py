"""The masses of one drum rim, its band and its linings, in kg. Holes are not taken off."""

import math
from typing import NamedTuple

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import flange_of
from geomgen.standards.materials import MATERIALS


class Masses(NamedTuple):
    drum: float
    band: float
    linings: float


def masses_of(brake: Analysis) -> Masses:
    drum, band = brake.design.drum, brake.design.band
    face, (height, thickness) = drum.diameter / 2, flange_of(brake.design)
    bore = face - drum.rim_thickness
    rim = math.pi * (
        (face**2 - bore**2) * drum.width + ((face + height) ** 2 - bore**2) * 2 * thickness
    )
    return Masses(
        rim * 1e-9 * MATERIALS[drum.material].density,
        brake.strip.length * band.width * band.thickness * 1e-9 * MATERIALS[band.material].density,
        brake.placing.count * brake.size.lining_mass,
    )
