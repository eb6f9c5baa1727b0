"""Screws with their nuts and washers, rivets and pins: sizes, and the lengths that exist."""

import math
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
    head_diameter: float
    pitch: float
    shortest: float
    longest: float
    nut_flats: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float

    @property
    def thread_length(self) -> float:
        return 2 * self.diameter + 6

    def length_for(self, least: float) -> float:
        """Past `longest` it is made to order, in the same steps."""
        return _next_length(data_file("fasteners")["screw_lengths"], max(least, self.shortest), 10)


@dataclass(frozen=True)
class Rivet:
    standard: str
    diameter: float
    head_diameter: float
    head_height: float

    def length_for(self, grip: float) -> float:
        """Enough to fill the hole, and to form a flat closing head."""
        return _next_length(
            data_file("fasteners")["rivets"]["lengths"], 1.1 * grip + 1.2 * self.diameter, 5
        )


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


def rivet_of(diameter: float, *, for_linings: bool) -> Rivet:
    """Linings take flat heads, in the sizes that are made; all else takes round ones."""
    table = data_file("fasteners")["rivets"]
    standards = ("DIN 7338 A",) * for_linings + ("DIN 660", "DIN 124")
    return next(
        Rivet(name, *row) for name in standards for row in table[name] if row[0] == diameter
    )


def pin_diameter_for(least: float) -> float:
    """Past the standard's last size it is turned from bar."""
    return _next_length(data_file("fasteners")["pins"]["diameters"], least, 10)


def pin_length_for(least: float) -> float:
    return _next_length(data_file("fasteners")["pins"]["lengths"], least, 20)


def _next_length(series: list[float], least: float, step: float) -> float:
    beyond = step * math.ceil(least / step - 1e-9)
    return next((length for length in series if length >= least - 1e-9), beyond)
