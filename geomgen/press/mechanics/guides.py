"""The slide's guides with their sizes settled: what all three methods work on."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from geomgen.geometry.edges import Array, dot
from geomgen.press.design import PressDesign
from geomgen.press.mechanics.crank import Drive
from geomgen.press.mechanics.crank_sweep import CrankSweep, has_two_rods
from geomgen.press.mechanics.layouts import Face, Layout, layout_of
from geomgen.press.mechanics.plate_pattern import Plate, plates_of
from geomgen.press.mechanics.trunk import Arm, root_size
from geomgen.press.mechanics.trunk_shape import TrunkShape
from geomgen.standards.press_rules import ALLOWED_PRESSURE, EXPANSION, RULES

PLANES = ("along", "across")
DIRECTIONS = (1, 1j)


class Loading(NamedTuple):
    """The side force at the wrist pin, and the moment that tips the top towards along + i·across.

    `eccentric` is the part of the moment that the die's position causes.
    """

    side_force: Array
    tipping: Array
    eccentric: Array
    rod_force: Array = np.zeros(1)  # of all rods together, downwards


@dataclass(frozen=True)
class Guides:
    design: PressDesign
    sweep: CrankSweep
    drive: Drive
    length: float
    bearing_width: float
    clearance: float

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self.design.gibs.layout, self.design.slide, self.bearing_width)

    @cached_property
    def faces(self) -> list[Face]:
        return self.layout.faces

    @cached_property
    def plates(self) -> dict[float, Plate]:
        return plates_of(
            self.design.gibs, self.length, dict.fromkeys(face.width for face in self.faces)
        )

    @cached_property
    def arm(self) -> Arm | None:
        if (trunk := self.design.trunk) is None:
            return None
        free, plate = (
            self.design.slide.width - self.bearing_width - 30,
            self.plates[min(self.plates)],
        )
        pocket = self.sweep.pocket_reach(self.length)
        return Arm(
            TrunkShape(self.sweep, trunk, root_size(trunk), plate, free, self.layout.middle, pocket)
        )

    @property
    def bottom(self) -> float:
        """The slide's face."""
        height = self.design.slide.height
        return self.length - height if height else -self.sweep.overrun

    @property
    def spacing(self) -> float:
        """Between two rods; 0 for one."""
        usual = round(min(0.6 * self.design.slide.width, 1.3 * self.layout.side))
        assumed = max(min(usual, self.widest_spacing), round(self.layout.side))
        return (self.design.crank.spacing or assumed) if has_two_rods(self.design) else 0

    @property
    def widest_spacing(self) -> int:
        return 2 * math.floor(self.layout.side - 2 - self.least_pin_reach)

    @property
    def least_pin_reach(self) -> float:
        """For a rod as wide as its pin's radius, or as given, and its webs and seats beside it."""
        crank = self.design.crank
        if crank.rod_width:
            return math.ceil(1.5 * (math.ceil(crank.rod_width / 2) + 1) + 2)
        return max(math.ceil(1.25 * crank.wrist_pin_radius), 8) * has_two_rods(self.design)

    @property
    def rod_stiffness(self) -> float:
        """Against tilt across, in N·mm/rad. Each rod has half the frame's stiffness."""
        return self.drive.frame_stiffness * self.spacing**2 / 4

    @property
    def rod_rating(self) -> float:
        return self.design.crank.rod_rating or self.design.press.force / 2

    @property
    def surplus(self) -> float:
        """Of the counterbalance over the weight."""
        slide = self.design.slide
        return 0 if slide.counterbalance is None else slide.counterbalance - slide.weight

    @property
    def allowed_pressure(self) -> float:
        return self.design.limits.pressure or ALLOWED_PRESSURE[self.design.gibs.material]

    @property
    def temperature_rise(self) -> float:
        given = self.design.slide.temperature_rise
        return RULES[self.design.press.type].temperature_rise if given is None else given

    @cached_property
    def growths(self) -> list[float]:
        """How far each face moves out when hot. The slide centres itself between its faces."""
        middle = self.layout.centre
        return [
            EXPANSION * self.temperature_rise * dot(f.centre - middle, f.normal) for f in self.faces
        ]

    @property
    def growth(self) -> float:
        return 2 * max(self.growths)

    @property
    def hot_gaps(self) -> list[float]:
        return [self.clearance / 2 - growth for growth in self.growths]

    @property
    def guided_length(self) -> float:
        trunk = self.design.trunk
        return self.length + (trunk.length + trunk.gib_length if trunk else 0)

    def in_plane(self, plane: int) -> tuple[float, float]:
        """The hot play and the projected bearing width, for the methods that work in one plane."""
        facing = [
            (gap / share, face.width * share)
            for face, gap in zip(self.faces, self.hot_gaps, strict=True)
            if (share := dot(face.normal, DIRECTIONS[plane])) > 0.1
        ]
        return 2 * min(play for play, _ in facing), sum(width for _, width in facing)

    def loading(self, force: Any, position: Any, crank_angle: Any = 0.0) -> Loading:
        side_force, friction = self.drive.reactions(force + self.surplus, crank_angle)
        eccentric = -force * np.asarray(position, dtype=complex)
        return Loading(
            *np.broadcast_arrays(side_force, friction + eccentric, eccentric, force + self.surplus)
        )

    def neutral(self, force: Any) -> Any:
        """Where along a force leaves the slide pressed evenly on its gibs."""
        side_force, tipping, *_ = self.loading(force, 0)
        lever = self.design.slide.wrist_pin_height - self.length / 2
        return (tipping.real + side_force * lever) / force
