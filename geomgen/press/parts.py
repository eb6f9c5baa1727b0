"""The assembly: the slide centred, and every plate at half the cold clearance from it."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.geometry.drafting import crosshair
from geomgen.geometry.parts import Assembly, Cut, Instance, Part
from geomgen.geometry.sections import plan_at
from geomgen.geometry.solids import Frame, pointing, turned
from geomgen.press.guides import Guides
from geomgen.press.layouts import Face
from geomgen.press.plate_parts import adjuster_part, gib_part
from geomgen.press.plates import Plate
from geomgen.press.rails import Rail, rail_of, rail_part
from geomgen.press.slide_part import slide_part
from geomgen.press.slide_shape import SlideShape
from geomgen.standards.fits import Fit, iso_fit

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


def assembly_of(guides: Guides, tiers: Sequence[Tier]) -> Assembly:
    slide = Instance("slide", slide_part(SlideShape(guides)))
    instances = [slide, *(instance for tier in tiers for instance in _tier(guides, tier))]
    cuts, fits, notes, screws = [], [], [], Counter[str]()
    for tier in tiers:
        name = f"{tier.prefix.rstrip('_') or 'main'} gibs"
        faces = [face for rail in tier.rails for face in rail]
        level = tier.bottom + tier.plates[faces[0].width].rows[-1]
        cuts.append(
            Cut(
                plan_at(level),
                f"Through the {name}",
                centres=crosshair(0j, max(abs(f.centre) for f in faces) * 0.8),
            )
        )
        widest = round(tier.clearance * (1 + SETTING_SHARE), 4)
        fits.append(Fit(f"slide and {name}, cold", "as set", round(tier.clearance, 4), widest))
        notes.append(
            f"Set the {name} cold, with the slide centred, to {figure(tier.clearance / 2, 3)} to "
            f"{figure(widest / 2, 3)} at each plate."
        )
        for shape in (tier.plates[face.width] for face in faces):
            screws[f"Screw M{shape.screw.diameter:g}, DIN 7984"] += len(shape.bolts)
    hot = [round(cold - guides.growth, 4) for cold in (fits[0].least, fits[0].most)]
    fits += [
        Fit("slide and main gibs, hot", "as set", *hot),
        iso_fit("slide and wrist pin", 2 * guides.design.crank.wrist_pin_radius, "H7/f7"),
    ]
    return Assembly(instances, cuts, notes, fits, screws)


def _tier(guides: Guides, tier: Tier) -> Iterator[Instance]:
    kind, label = guides.design.gibs.adjustment, f"_{tier.prefix}"
    gibs = {w: gib_part(shape, tier.part_name("gib_plate", w)) for w, shape in tier.plates.items()}
    adjusters = {
        w: adjuster_part(shape, tier.part_name(kind, w)) for w, shape in tier.plates.items()
    }
    rails: dict[Rail, Part] = {}
    number = 0
    for index, faces in enumerate(tier.rails, 1):
        seats = []
        for face in faces:
            number += 1
            shape = tier.plates[face.width]
            back = face.centre + (tier.clearance / 2 + shape.thickness) * face.normal
            seats.append(replace(face, centre=back + shape.packing * face.normal))
            name, adjuster = f"{label}{number:02}", adjusters[face.width]
            yield Instance(
                f"gib{name}", gibs[face.width], pointing(back, -face.normal, tier.bottom)
            )
            yield Instance(
                kind + name, adjuster, pointing(seats[-1].centre, -face.normal, tier.bottom)
            )
            if kind == "wedge":
                upside_down: Frame = pointing(back, face.normal, tier.bottom + shape.length)
                yield Instance(
                    f"counter_{kind}{name}", adjuster, replace(upside_down, x=(0, 0, -1))
                )
        rail = rail_of(seats, [tier.plates[face.width] for face in faces])
        if rail not in rails:
            rails[rail] = rail_part(rail, f"{tier.prefix}rail" + f"_{len(rails) + 1}" * bool(rails))
        frame = turned(math.degrees(cmath.phase(faces[0].normal)), seats[0].centre, tier.bottom)
        yield Instance(f"rail{label}{index:02}", rails[rail], frame)
