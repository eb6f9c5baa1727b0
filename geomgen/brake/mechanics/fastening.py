"""The bolts or rivets of the linings, and the band's end lugs."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.standards.fasteners import (
    Rivet,
    Screw,
    pin_diameter_for,
    pin_length_for,
    rivet_of,
    screw_of,
    screw_up_to,
)

HEAD_BELOW_WORN_FACE = 0.5


@dataclass(frozen=True)
class Fastener:
    screw: Screw
    is_rivet: bool
    in_lining: bool = False

    @property
    def rivet(self) -> Rivet | None:
        return rivet_of(self.screw.diameter, for_linings=self.in_lining) if self.is_rivet else None

    @property
    def head(self) -> Rivet | Screw:
        return self.rivet or self.screw

    @property
    def counterbore(self) -> float:
        return max(self.screw.counterbore, self.head.head_diameter + 0.5)

    def length_for(self, grip: float) -> float:
        """A screw stands two pitches or more out of its nut."""
        if rivet := self.rivet:
            return rivet.length_for(grip)
        screw = self.screw
        return screw.length_for(grip + screw.washer_thickness + screw.nut_height + 2 * screw.pitch)

    @property
    def name(self) -> str:
        return f"rivet Ø{self.screw.diameter:g}" if self.is_rivet else f"M{self.screw.diameter:g}"

    @property
    def hole(self) -> float:
        return self.screw.diameter + 0.2 if self.is_rivet else self.screw.hole

    @property
    def shear_area(self) -> float:
        return math.pi * self.screw.diameter**2 / 4 if self.is_rivet else self.screw.stress_area


@dataclass(frozen=True)
class Pattern:
    """Holes in one lining, from its middle: `along` as arcs on the drum, `across` in Z."""

    fastener: Fastener
    along: tuple[float, ...]
    across: tuple[float, ...]
    counterbore_depth: float

    @property
    def count(self) -> int:
        return len(self.along) * len(self.across)


def spread(count: int, span: float) -> tuple[float, ...]:
    """Positions about 0 that share a span evenly, on a pitch of half millimetres."""
    pitch = math.floor(2 * span / count) / 2
    return tuple(((np.arange(count) - (count - 1) / 2) * pitch).tolist())


def pattern_of(design: BrakeDesign, size: Dimensions) -> Pattern:
    mounting, lining = design.mounting, design.lining
    width = min(lining.width, design.band.width)
    # Ropes run near the linings' sides.
    span = 0.6 * width if mounting.type == "rope" else width
    if mounting.fastener:
        screw = screw_of(mounting.fastener, "mounting.fastener")
    else:
        screw = screw_up_to(min(0.35 * lining.thickness, lining.length / 8, width / 10, 16))
    room = screw.counterbore + 2
    most_rows, most_columns = int(lining.length // room), int(span // room)
    rows = mounting.rows or min(
        max(round(lining.length / 100), 2), int(lining.length // (2 * room)) or 1
    )
    columns = mounting.columns or min(2, int(span // (2 * room)) or 1)
    for name, count, most, side in (
        ("rows", rows, most_rows, "length"),
        ("columns", columns, most_columns, "width"),
    ):
        if count > most:
            remedy = f"use 1 to {most}, or a" if most else f"make lining.{side} larger, or use a"
            message = f"{count} counterbores of Ø{figure(screw.counterbore)} do not fit the lining"
            raise refuse(f"mounting.{name}", f"{message}; {remedy} smaller mounting.fastener")
    fastener = Fastener(screw, mounting.type == "riveted", in_lining=True)
    head = max(screw.head_height, fastener.head.head_height)
    depth = math.ceil(10 * (size.wear + head + HEAD_BELOW_WORN_FACE) - 1e-9) / 10
    return Pattern(fastener, spread(rows, lining.length), spread(columns, span), depth)


@dataclass(frozen=True)
class Lug:
    """An eye on the band's centre line, with a foot fastened to the band's outer face."""

    fastener: Fastener
    rows: int
    across: tuple[float, ...]
    pitch: float
    thickness: float
    pin: float
    eye_radius: float

    @property
    def count(self) -> int:
        return self.rows * len(self.across)

    @property
    def foot(self) -> float:
        return self.pitch * (self.rows + 0.5)

    @property
    def along(self) -> list[float]:
        """Each row, back from the band's end."""
        return [self.pitch * (row + 0.75) for row in range(self.rows)]

    @property
    def reach(self) -> float:
        """From the band's end to the pin."""
        return self.eye_radius + 2

    def pin_length(self, width: float) -> float:
        """Through the eye, and through a cheek and a split pin on each side."""
        return pin_length_for(width + 2 * self.pin)


def lug_of(design: BrakeDesign, size: Dimensions, tension: float) -> Lug:
    """Sized to the limits with up to four rows; past that, the checks fail."""
    band, shear = design.band, design.limits.fastener_shear
    fastener = Fastener(
        screw_up_to(min(2.7 * band.thickness, band.width / 5)), design.mounting.type == "riveted"
    )
    diameter = fastener.screw.diameter
    columns = min(max(int(band.width // (4.5 * diameter)), 1), 6)
    each = min(shear * fastener.shear_area, 2 * size.allowed_stress * diameter * band.thickness)
    rows = min(max(math.ceil(tension / (each * columns)), 2), 4)
    pin = math.ceil(max(math.sqrt(4 * tension / (math.pi * shear)), 3 * band.thickness, 6) / 2) * 2
    thickness = math.ceil(1.5 * band.thickness)
    return Lug(
        fastener,
        rows,
        spread(columns, band.width),
        3 * diameter,
        thickness,
        pin_diameter_for(pin),
        pin,
    )
