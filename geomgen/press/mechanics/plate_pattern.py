"""A gib plate's pattern.

A plate lies along X from 0 to its length, centred on Y, with its back on z = 0.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geomgen.geometry.contour import Region, circle, rectangle
from geomgen.press.design import Gibs
from geomgen.standards.fasteners import Screw, screw_up_to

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
    def form_tolerance(self) -> float:
        """Flatness: 0.02 mm, and as much again for each further half metre."""
        return round(0.02 * math.ceil(self.length / 500), 2)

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

    @property
    def rail_thickness(self) -> float:
        return 5 * math.ceil(3 * self.screw.diameter / 5)

    @property
    def stack(self) -> float:
        """From the plate's face to the back of its rail."""
        return self.thickness + self.packing + self.rail_thickness

    @property
    def grip(self) -> float:
        """From under a screw's head to the rail, at mid-range."""
        return self.thickness - self.counterbore_depth + self.packing

    @property
    def screw_length(self) -> float:
        """With the adjuster at its thickest, it still goes a diameter deep into the steel rail."""
        return self.screw.length_for(self.grip + self.gibs.adjustment_range + self.screw.diameter)

    @property
    def wedge_ends(self) -> tuple[float, float]:
        """A wedge's thickness at its thin end, and at its thick one."""
        rise = WEDGE_SLOPE * self.length
        thin = (self.packing - rise) / 2
        return thin, thin + rise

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
