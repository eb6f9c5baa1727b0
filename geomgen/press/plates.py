"""A gib plate's pattern, and the plate and its adjuster as parts.

A plate lies along X from 0 to its length, centred on Y, with its back on z = 0.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geomgen.geometry.contour import Region, circle, polygon, rectangle, slot
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Prism, Solid, plate
from geomgen.press.design import Gibs
from geomgen.standards.fasteners import Screw, screw_up_to
from geomgen.standards.materials import MATERIALS

WEDGE_SLOPE = 1 / 50
HEAD_BELOW_FACE = 2.0


@dataclass(frozen=True)
class Plate:
    gibs: Gibs
    length: float
    width: float

    @property
    def screw(self) -> Screw:
        return screw_up_to(min(self.width / 6, self.length / 12, 16))

    @property
    def counterbore_depth(self) -> float:
        return self.screw.head_height + HEAD_BELOW_FACE

    @property
    def thickness(self) -> float:
        return math.ceil(self.counterbore_depth + 0.8 * self.screw.diameter)

    @property
    def groove_width(self) -> float:
        return max(round(self.screw.diameter / 2), 2)

    @property
    def groove_depth(self) -> float:
        return min(self.groove_width / 4, HEAD_BELOW_FACE - 0.5)

    @property
    def oil_hole(self) -> float:
        return 0.75 * self.groove_width

    @property
    def travel(self) -> float:
        """Of each of two opposed wedges, either way."""
        return (
            self.gibs.adjustment_range / WEDGE_SLOPE / 2 if self.gibs.adjustment == "wedge" else 0
        )

    @property
    def packing(self) -> float:
        """The adjuster's thickness at mid-range."""
        if self.gibs.adjustment == "shim":
            return math.ceil(2 * self.gibs.adjustment_range + 1)
        return 2 * 4 + WEDGE_SLOPE * self.length

    @cached_property
    def rows(self) -> list[float]:
        edge = self.screw.counterbore + self.travel
        wanted = max(
            min(2.5 * self.width, 250), 2 * (2 * self.travel + self.screw.counterbore + 4), 40
        )
        spans = max(int((self.length - 2 * edge) // wanted), 1)
        pitch = math.floor((self.length - 2 * edge) / spans)
        return list((self.length / 2 + pitch * (np.arange(spans + 1) - spans / 2)).tolist())

    @property
    def has_room(self) -> bool:
        return (
            self.rows[1] - self.rows[0]
            >= 4 * self.travel + 1.5 * self.screw.counterbore + self.groove_width
        )

    @property
    def bolts(self) -> list[complex]:
        quarter = round(self.width / 4)
        columns = (-quarter, quarter) if self.width > 4 * self.screw.counterbore else (0,)
        return [complex(x, y) for x in self.rows for y in columns]

    @property
    def grooves(self) -> list[tuple[complex, complex]]:
        """A zigzag, one stroke between each two rows of bolts, that stops short of the edges."""
        clear = self.screw.counterbore / 2 + self.groove_width / 2 + 1
        reach = math.floor(0.4 * self.width - self.groove_width / 2)
        return [
            (complex(low + clear, reach * (-1) ** i), complex(high - clear, -reach * (-1) ** i))
            for i, (low, high) in enumerate(pairwise(self.rows))
        ]

    @property
    def oil_holes(self) -> list[complex]:
        return [(start + end) / 2 for start, end in self.grooves]

    @property
    def holes(self) -> list[tuple[complex, float]]:
        return [(at, self.screw.hole) for at in self.bolts] + [
            (at, self.oil_hole) for at in self.oil_holes
        ]

    @property
    def blank(self) -> Region:
        outline = rectangle(0, -self.width / 2, self.length, self.width / 2)
        return Region(outline, tuple(circle(diameter / 2, at) for at, diameter in self.holes))


def gib_part(shape: Plate, name: str) -> Part:
    top = shape.thickness
    cuts = [
        plate(circle(shape.screw.counterbore / 2, at), top - shape.counterbore_depth, top + 1)
        for at in shape.bolts
    ]
    cuts += [
        plate(slot(*ends, shape.groove_width), top - shape.groove_depth, top + 1)
        for ends in shape.grooves
    ]
    solid = Solid((Prism(shape.blank, top),), tuple(cuts))
    return Part(
        name, name.replace("_", " ").capitalize(), solid, MATERIALS[shape.gibs.material], "#c9973a"
    )


def adjuster_part(shape: Plate, name: str) -> Part:
    steel, reach = MATERIALS["c45"], shape.gibs.adjustment_range
    if shape.gibs.adjustment == "shim":
        title = f"Shim pack, {shape.packing:g} ± {reach:g} mm"
        return Part(name, title, Solid((Prism(shape.blank, shape.packing),)), steel, "#5d8f6b")
    rise = WEDGE_SLOPE * shape.length
    thin = (shape.packing - rise) / 2
    side = polygon([0, shape.length, complex(shape.length, thin), complex(0, thin + rise)])
    body = Prism(Region(side), shape.width, Frame((0, shape.width / 2, 0), z=(0, -1, 0)))
    slots = tuple(
        slot(at - shape.travel, at + shape.travel, diameter) for at, diameter in shape.holes
    )
    solid = Solid((body,), tuple(plate(contour, -1, shape.packing) for contour in slots))
    title = f"Wedge 1:{1 / WEDGE_SLOPE:g}, a pair gives ± {reach:g} mm"
    return Part(name, title, solid, steel, "#5d8f6b", Region(shape.blank.outline, slots))
