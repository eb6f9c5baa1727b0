"""The main gibs and the upper ones, with their plates and rails."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.rail_shape import Rail, rail_of
from geomgen.standards.press_rules import EXPANSION

SETTING_SHARE = 0.1  # by which a fitter may leave the clearance wide


@dataclass(frozen=True)
class Tier:
    """The main gibs, or the upper ones."""

    prefix: str
    rails: Sequence[Sequence[Face]]
    bottom: float
    clearance: float
    growth: float
    plates: dict[float, Plate]  # by width
    room: float  # how many times wider it could be set

    def part_name(self, kind: str, width: float) -> str:
        return self.prefix + kind + ("_wide" if width > min(self.plates) else "")

    @property
    def title(self) -> str:
        return f"{self.prefix.rstrip('_') or 'main'} gibs"

    @property
    def is_hung(self) -> bool:
        """The main gibs are set from below, and the upper ones from above."""
        return bool(self.prefix)

    @property
    def faces(self) -> list[Face]:
        return [face for rail in self.rails for face in rail]

    @property
    def setting(self) -> tuple[float, float]:
        """The range for the fitter: above the clearance, or below it if the die allows no more."""
        widest = self.clearance * min(1 + SETTING_SHARE, self.room)
        tightest = max(
            widest - SETTING_SHARE * self.clearance, min(self.growth + 0.01, self.clearance)
        )
        return round(tightest, 4), math.floor(1e4 * widest + 1e-6) / 1e4

    def back_of(self, face: Face) -> complex:
        """The middle of its plate's back."""
        return face.centre + (self.clearance / 2 + self.plates[face.width].thickness) * face.normal

    def seat_of(self, face: Face) -> Face:
        """Where its adjuster lies on the rail."""
        return replace(
            face, centre=self.back_of(face) + self.plates[face.width].packing * face.normal
        )

    def rail_for(self, faces: Sequence[Face]) -> Rail:
        return rail_of(
            [self.seat_of(f) for f in faces], [self.plates[f.width] for f in faces], self.is_hung
        )

    @property
    def rail_names(self) -> dict[Rail, str]:
        """Equal rails are one part."""
        distinct = dict.fromkeys(map(self.rail_for, self.rails))
        return {
            rail: f"{self.prefix}rail" + f"_{n}" * (n > 1) for n, rail in enumerate(distinct, 1)
        }


def tiers_of(guides: Guides, room: float) -> list[Tier]:
    tiers = [Tier("", guides.layout.rails, 0, guides.clearance, guides.growth, guides.plates, room)]
    if arm := guides.arm:
        shape = arm.shape
        rise = arm.keys.temperature_rise
        growth = (
            EXPANSION
            * (guides.temperature_rise if rise is None else rise)
            * (shape.size[1] + 2 * shape.tongue)
        )
        plates = {shape.plate.width: shape.plate}
        tiers.append(
            Tier("upper_", shape.rails, shape.gibs_bottom, arm.keys.clearance, growth, plates, room)
        )
    return tiers
