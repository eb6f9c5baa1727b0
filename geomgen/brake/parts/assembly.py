"""The brake: applied with new linings as it is drawn, released, and worn out."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import band_spacing
from geomgen.brake.parts.band import band_part, lug_frame, lug_part
from geomgen.brake.parts.drum import drum_part
from geomgen.brake.parts.hardware import on_floating_lining, on_lining, on_lug, ropes_along
from geomgen.brake.parts.linings import lining_parts, worn_by
from geomgen.calc.figures import figure
from geomgen.geometry.parts import Assembly, Instance, Part, Position, Travel, numbered
from geomgen.geometry.solids import Frame, Solid, plate, turned
from geomgen.standards.fits import Fit, iso_fit

_DRAWN = "applied, with new linings"
_DIGITS = {"lining": 2, "rope": 2, "spring": 2, "pin": 2} | dict.fromkeys(
    ("screw", "washer", "nut", "rivet"), 3
)


@dataclass(frozen=True)
class _Kit:
    """The parts of one band. `held` has what each lining carries."""

    drum: Part
    band: Part
    lug: Part
    linings: list[Part]
    held: list[list[Instance]]
    on_lug: list[Instance]


def assembly_of(brake: Analysis) -> Assembly:
    held = on_floating_lining(brake) if brake.ring else on_lining(brake)
    carriers = range(brake.placing.count) if brake.ring else brake.fastened
    kit = _Kit(
        drum_part(brake),
        band_part(brake),
        lug_part(brake),
        lining_parts(brake),
        [held * (index in carriers) for index in range(brake.placing.count)],
        on_lug(brake),
    )
    instances, _ = _placed(brake, kit, 0.0)
    stops = sorted({-brake.size.wear, 0.0, brake.design.band.release_clearance})
    return Assembly(
        instances, _DRAWN, Travel(partial(_position, brake, kit), stops[::-1]), _fits(brake)
    )


def _position(brake: Analysis, kit: _Kit, outwards: float) -> Position:
    """The band keeps its length, and its tight end stays at the anchor's angle."""
    band, name, linings = brake.design.band, _DRAWN, kit.linings
    if outwards > 0:
        name = "released" if outwards == band.release_clearance else "partly released"
    elif outwards < 0:
        worn = "worn out" if outwards == -brake.size.wear else f"worn by {figure(-outwards, 3)} mm"
        name, linings = (
            f"applied, with the linings {worn}",
            [worn_by(brake, linings[0], -outwards)] * len(linings),
        )
    bent = Solid((plate(brake.strip.shifted(outwards).outline(), -band.width / 2, band.width / 2),))
    moved, settled = _placed(
        brake, replace(kit, band=replace(kit.band, solid=bent), linings=linings), outwards
    )
    return Position(
        name, [instance for instance in moved if instance.part is not kit.drum], settled
    )


def _placed(brake: Analysis, kit: _Kit, outwards: float) -> tuple[list[Instance], list[list[str]]]:
    """With the band that far out from where it is drawn, and the groups that are held together."""
    strip, size = brake.strip.shifted(outwards), brake.size
    lead = size.wrap - strip.size.wrap
    centres = lead + brake.placing.centres * (strip.size.wrap / size.wrap)
    shift = outwards
    if brake.ring:  # it stays on the drum
        centres, shift = brake.placing.centres, min(outwards, 0)
    ropes = ropes_along(brake, centres, outwards) if brake.ropes else []
    instances: list[Instance] = []
    groups: list[list[int]] = []

    def add(name: str, part: Part, frame: Frame, carried: Sequence[Instance] = ()) -> list[int]:
        first = len(instances)
        instances.append(Instance(name, part, frame))
        instances.extend(replace(held, frame=frame.carrying(held.frame)) for held in carried)
        return list(range(first, len(instances)))

    for index in range(brake.design.band.count):
        level, suffix = index * band_spacing(brake.design), "_2" * index
        middle = level + brake.design.drum.width / 2
        add(f"drum{suffix}", kit.drum, turned(0, z=level))
        band = add(f"band{suffix}", kit.band, bent := turned(math.degrees(lead), z=middle))
        linings = [
            add(
                "lining",
                part,
                turned(math.degrees(centre), cmath.rect(shift, centre), middle),
                held,
            )
            for part, centre, held in zip(kit.linings, centres.tolist(), kit.held, strict=True)
        ]
        for end in ("slack", "tight"):
            groups.append(
                band
                + add(
                    f"lug_{end}{suffix}",
                    kit.lug,
                    bent.carrying(lug_frame(strip, end, 0)),
                    kit.on_lug,
                )
            )
        threaded = [
            n for rope in ropes for n in add(rope.name, rope.part, rope.frame.raised(middle))
        ]
        if brake.ring:  # the band slides on the linings' backs, and springs join each to the next
            groups += [[*band, *own] for own in linings]
            groups += [
                [*before[1:], *own]
                for before, own in zip(linings[-1:] + linings[:-1], linings, strict=True)
            ]
        else:
            groups.append([*band, *threaded, *(n for own in linings for n in own)])
    instances = numbered(instances, _DIGITS)
    return instances, [[instances[n].name for n in group] for group in groups]


def _fits(brake: Analysis) -> list[Fit]:
    design = brake.design
    side = design.drum.width - design.lining.width
    # The drum's width is drawn +0.5/0, and the lining's ±0.2.
    return [
        Fit("flanges and lining", "side play", round(side - 0.2, 3), round(side + 0.7, 3)),
        iso_fit("lug and its pin", brake.lug.pin, "H9/f8"),
    ]
