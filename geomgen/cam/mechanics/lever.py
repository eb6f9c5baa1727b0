"""A conjugate pair's lever, which lies between the two plates."""

import math
from dataclasses import dataclass

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.guides import Swing
from geomgen.standards.materials import MATERIALS

LEVER_MATERIAL = MATERIALS["c45"]


@dataclass(frozen=True)
class Lever:
    cam: Analysis

    @property
    def carrier(self) -> Carrier:
        return Carrier(self.cam)

    @property
    def angle(self) -> float:
        """Counter-clockwise from the first arm to the second."""
        (first, second), mechanism = (
            (wall.mechanism.guide for wall in self.cam.walls),
            self.cam.mechanism,
        )
        assert isinstance(first, Swing) and isinstance(second, Swing)
        rests = (
            guide.rest_angle(mechanism.base_radius + (mechanism.roller or 0))
            for guide in (first, second)
        )
        return round(math.degrees(next(rests) - next(rests)), 9)

    @property
    def arms(self) -> tuple[float, float]:
        first, second = (Carrier(wall).arm_reach for wall in self.cam.walls)
        return first, second

    @property
    def shank(self) -> float:
        """Of a bought roller's stud. A made roller's pin ends flush with the lever."""
        bought = self.cam.design.follower.bought
        return bought.shank if bought else 0.0

    @property
    def thickest(self) -> float:
        """A stud needs room for a thin nut on one side, and as much for a spacer on the other."""
        return self.shank - self.carrier.pin - self.carrier.gap if self.shank else math.inf

    @property
    def thickness(self) -> float:
        return self.cam.design.follower.arm_thickness or min(self.carrier.pin, self.thickest)

    @property
    def least_spacing(self) -> float:
        """Between the plates, each of which passes the end of the other roller's stud."""
        carrier, width = self.carrier, self.cam.design.cam.width
        beside = max(carrier.faces[1] - width, 0) + carrier.gap
        stud = carrier.faces[1] - width + self.shank + carrier.gap
        return max(self.thickness + 2 * beside, stud, self.cam.hub.length - width)

    @property
    def spacer_radius(self) -> float:
        hub = self.cam.hub
        return max(hub.reach, hub.bore_reach + hub.bore / 20)

    @property
    def spacing(self) -> float:
        return self.cam.design.cam.spacing or self.least_spacing

    @property
    def second_plate(self) -> float:
        """The z of its lower face."""
        return self.cam.design.cam.width + max(self.spacing, self.least_spacing)

    @property
    def overhang(self) -> float:
        """From a roller's middle to the lever's."""
        return self.second_plate / 2

    def stress(self, force: float) -> float:
        """Von Mises in an arm, bent by its roller and twisted by that one's overhang."""
        width, thickness = self.carrier.arm_width, self.thickness
        bending = 6 * force * max(self.arms) / (thickness * width**2)
        long, short = max(width, thickness), min(width, thickness)
        shear = force * self.overhang * (3 + 1.8 * short / long) / (long * short**2)
        return math.hypot(bending, math.sqrt(3) * shear)
