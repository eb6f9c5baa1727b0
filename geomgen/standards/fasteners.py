"""Metric screws and their holes."""

from dataclasses import dataclass

from geomgen.errors import refuse
from geomgen.standards import data_file


@dataclass(frozen=True)
class Screw:
    diameter: float
    stress_area: float
    hole: float
    counterbore: float
    head_height: float


SCREWS = [Screw(*row) for row in data_file("fasteners")["sizes"]]


def screw_up_to(diameter: float) -> Screw:
    """The largest that is no larger, or else the smallest."""
    return next((screw for screw in reversed(SCREWS) if screw.diameter <= diameter), SCREWS[0])


def screw_of(diameter: float, key: str) -> Screw:
    screw = screw_up_to(diameter)
    if screw.diameter != diameter:
        sizes = ", ".join(f"{screw.diameter:g}" for screw in SCREWS)
        raise refuse(key, f"{diameter:g} is not a listed size; choose one of {sizes}")
    return screw
