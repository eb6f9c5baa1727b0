"""The assembly: the slide centred, and every plate at half the cold clearance from it."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geomgen.geometry.hardware import screw_part
from geomgen.geometry.parts import Assembly, Instance, Part, Position, Travel, numbered
from geomgen.geometry.solids import Frame, pointing, turned
from geomgen.press.mechanics.crank_sweep import CrankSweep
from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.press.mechanics.tiers import Tier
from geomgen.press.parts.drive import drive_at, drive_parts
from geomgen.press.parts.plates import adjuster_part, gib_part
from geomgen.press.parts.rails import rail_part
from geomgen.press.parts.slide import slide_part
from geomgen.standards.fits import Fit, iso_fit

_DRAWN = "at the bottom of the stroke"


def assembly_of(guides: Guides, tiers: Sequence[Tier]) -> Assembly:
    shape = SlideShape(guides)
    slide, drive = Instance("slide", slide_part(shape)), drive_parts(shape)
    fixed = numbered((instance for tier in tiers for instance in _tier(guides, tier)), {"screw": 3})
    instances = [slide, *fixed, *drive_at(shape.sweep, drive, shape.sweep.dead_centres[0])]
    fits = [
        Fit(
            f"slide and {tier.title}, cold", "as set", round(tier.clearance, 4), tier.widest_setting
        )
        for tier in tiers
    ]
    hot = [round(cold - guides.growth, 4) for cold in (fits[0].least, fits[0].most)]
    fits += [
        Fit("slide and main gibs, hot", "as set", *hot),
        iso_fit("slide and wrist pin", 2 * guides.design.crank.wrist_pin_radius, "H7/f7"),
    ]
    return Assembly(instances, _DRAWN, _stroke(shape.sweep, slide, drive), fits)


def _stroke(sweep: CrankSweep, slide: Instance, drive: dict[str, Part]) -> Travel:
    """It stops at both ends and every 30° between, which includes the rod's greatest lean."""
    bottom, top = sweep.dead_centres
    ends = {bottom: _DRAWN} | dict.fromkeys((top, top - 360), "at the top of the stroke")

    def at(angle: float) -> Position:
        name = ends.get(angle, f"{abs(angle):.0f}° {'before' if angle > 0 else 'after'} the bottom")
        raised = replace(slide, frame=slide.frame.raised(float(sweep.rise(angle))))
        return Position(
            name, [raised, *drive_at(sweep, drive, angle)], [("rod", "crank"), ("rod", "wrist_pin")]
        )

    between = (angle for angle in range(-150, 180, 30) if angle and top - 360 < angle < top)
    return Travel(at, sorted((*ends, *between), reverse=True))


def _tier(guides: Guides, tier: Tier) -> Iterator[Instance]:
    kind, label = guides.design.gibs.adjustment, f"_{tier.prefix}"
    gibs = {w: gib_part(shape, tier.part_name("gib_plate", w)) for w, shape in tier.plates.items()}
    adjusters = {
        w: adjuster_part(shape, tier.part_name(kind, w)) for w, shape in tier.plates.items()
    }
    rails = {rail: rail_part(rail, name) for rail, name in tier.rail_names.items()}
    number = 0
    for index, faces in enumerate(tier.rails, 1):
        for face in faces:
            number += 1
            shape = tier.plates[face.width]
            back, seat = tier.back_of(face), tier.seat_of(face)
            name, adjuster = f"{label}{number:02}", adjusters[face.width]
            frame = pointing(back, -face.normal, tier.bottom)
            yield Instance(f"gib{name}", gibs[face.width], frame)
            screw, level = (
                screw_part(shape.screw, shape.screw_length),
                shape.thickness - shape.counterbore_depth,
            )
            for at in shape.bolts:
                yield Instance(
                    "screw", screw, frame.carrying(Frame((at.real, at.imag, level), (0, 0, -1)))
                )
            yield Instance(kind + name, adjuster, pointing(seat.centre, -face.normal, tier.bottom))
            if kind == "wedge":
                upside_down: Frame = pointing(back, face.normal, tier.bottom + shape.length)
                yield Instance(
                    f"counter_{kind}{name}", adjuster, replace(upside_down, x=(0, 0, -1))
                )
        rail, origin = tier.rail_for(faces), tier.seat_of(faces[0]).centre
        frame = turned(math.degrees(cmath.phase(faces[0].normal)), origin, tier.bottom)
        yield Instance(f"rail{label}{index:02}", rails[rail], frame)
