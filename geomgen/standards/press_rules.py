"""Handbook rules for layout and clearance, by type of press."""

import math
from typing import NamedTuple

EXPANSION = 11e-6  # of steel and iron, per K
CLEARANCE_PER_LENGTH = (0.0004, 0.001)
OFFSET_RATIO = (0.07, 0.15)


class Rules(NamedTuple):
    guided_length: tuple[float, float]  # over the slide's width
    clearance_a_side: float
    temperature_rise: float


RULES = {
    "single_crank": Rules((1.4, 2.5), 0.2, 5),
    "two_crank": Rules((0.4, 0.5), 0.2, 5),
    "hot_forging": Rules((2.5, 3.0), 0.4, 30),
    "horizontal_upsetter": Rules((5.5, 6.0), 0.4, 30),
    "vertical_upsetter": Rules((2.5, 3.0), 0.4, 30),
    "cold_header": Rules((2.3, math.inf), 0.2, 5),
}
# The lower ends of the handbook's ranges, 15 to 20 and 25 to 40 MPa.
ALLOWED_PRESSURE = {"cast_iron": 15.0, "bronze": 25.0}


def clearance_range(rules: Rules, length: float, growth: float) -> tuple[float, float]:
    least, most = (share * length + growth for share in CLEARANCE_PER_LENGTH)
    least = max(least, 2 * rules.clearance_a_side)
    return least, max(most, 1.25 * least)
