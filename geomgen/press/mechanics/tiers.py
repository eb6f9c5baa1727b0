"""The main gibs and the upper ones, with their plates and rails."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.rail_shape import Rail, rail_of
from geomgen.press.mechanics.slide_shape import SlideShape

SETTING_SHARE = 0.1  # by which a fitter may leave the clearance wide


@dataclass(frozen=True)
class Tier:
    """The main gibs, or the upper ones."""

    prefix: str
    rails: Sequence[Sequence[Face]]
    bottom: float
    clearance: float
    plates: dict[float, Plate]  # by width

    def part_name(self, kind: str, width: float) -> str:
        return self.prefix + kind + ("_wide" if width > min(self.plates) else "")

    @property
    def title(self) -> str:
        return f"{self.prefix.rstrip('_') or 'main'} gibs"

    @property
    def faces(self) -> list[Face]:
        return [face for rail in self.rails for face in rail]

    @property
    def widest_setting(self) -> float:
        return round(self.clearance * (1 + SETTING_SHARE), 4)

    def back_of(self, face: Face) -> complex:
        """The middle of its plate's back."""
        return face.centre + (self.clearance / 2 + self.plates[face.width].thickness) * face.normal

    def seat_of(self, face: Face) -> Face:
        """Where its adjuster lies on the rail."""
        return replace(
            face, centre=self.back_of(face) + self.plates[face.width].packing * face.normal
        )

    def rail_for(self, faces: Sequence[Face]) -> Rail:
        return rail_of([self.seat_of(f) for f in faces], [self.plates[f.width] for f in faces])

    @property
    def rail_names(self) -> dict[Rail, str]:
        """Equal rails are one part."""
        distinct = dict.fromkeys(map(self.rail_for, self.rails))
        return {
            rail: f"{self.prefix}rail" + f"_{n}" * (n > 1) for n, rail in enumerate(distinct, 1)
        }


def tiers_of(guides: Guides) -> list[Tier]:
    gibs, trunk = guides.design.gibs, guides.design.trunk
    plates = {face.width: Plate(gibs, guides.length, face.width) for face in guides.faces}
    tiers = [Tier("", guides.layout.rails, 0, guides.clearance, plates)]
    if trunk:
        upper = {trunk.bearing_width: Plate(gibs, trunk.gib_length, trunk.bearing_width)}
        tiers.append(
            Tier(
                "upper_",
                SlideShape(guides).upper_rails,
                guides.length + trunk.length,
                trunk.clearance,
                upper,
            )
        )
    for shape in (shape for tier in tiers for shape in tier.plates.values()):
        if not shape.has_room:
            message = (
                f"{figure(gibs.adjustment_range)} needs longer slots than a "
                f"{figure(shape.length)} mm wedge has room for"
            )
            raise refuse(
                "gibs.adjustment_range", f'{message}; make it smaller, or use adjustment = "shim"'
            )
    return tiers
