"""The brake, applied, with new linings."""

import math
from collections import Counter
from dataclasses import replace

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import band_spacing
from geomgen.brake.parts.band import band_part, lug_frame, lug_part
from geomgen.brake.parts.drum import drum_part
from geomgen.brake.parts.linings import holders, lining_parts
from geomgen.geometry.parts import Assembly, Instance
from geomgen.geometry.solids import turned
from geomgen.standards.fits import Fit, iso_fit


def assembly_of(brake: Analysis) -> Assembly:
    design = brake.design
    drum, band, lug, linings = (
        drum_part(brake),
        band_part(brake),
        lug_part(brake),
        lining_parts(brake),
    )
    spacing = band_spacing(design)
    holding = holders(brake, design.drum.width / 2)
    instances = []
    for index in range(design.band.count):
        shift, suffix = index * spacing, "_2" * index
        middle = shift + design.drum.width / 2
        instances += [
            Instance(f"drum{suffix}", drum, turned(0, z=shift)),
            Instance(f"band{suffix}", band, turned(0, z=middle)),
            *(
                Instance("lining", part, turned(math.degrees(centre), z=middle))
                for part, centre in zip(linings, brake.placing.centres, strict=True)
            ),
            *(
                Instance(f"lug_{end}{suffix}", lug, lug_frame(brake, end, middle))
                for end in ("slack", "tight")
            ),
            *(replace(held, frame=held.frame.raised(shift)) for held in holding),
        ]
    return Assembly(_numbered(instances), _fits(brake), _hardware(brake))


def _fits(brake: Analysis) -> list[Fit]:
    design = brake.design
    side = design.drum.width - design.lining.width
    # The drum's width is drawn +0.5/0, and the lining's ±0.2.
    return [
        Fit("flanges and lining", "side play", round(side - 0.2, 3), round(side + 0.7, 3)),
        iso_fit("lug and its pin", brake.lug.pin, "H9/f7"),
    ]


def _hardware(brake: Analysis) -> Counter[str]:
    bands, hardware = brake.design.band.count, Counter[str]()
    for held, count in ((brake.lug, 2), (brake.pattern, len(brake.fastened))):
        if held:
            name = held.fastener.name
            hardware[name.capitalize() if held.fastener.is_rivet else f"Screw {name} with nut"] += (
                bands * count * held.count
            )
    hardware[f"Pin Ø{brake.lug.pin:g} f7"] = 2 * bands
    return hardware


def _numbered(instances: list[Instance]) -> list[Instance]:
    seen: Counter[str] = Counter()
    numbered = []
    for instance in instances:
        if instance.name in ("lining", "rope", "spring"):
            seen[instance.name] += 1
            instance = replace(instance, name=f"{instance.name}_{seen[instance.name]:02}")
        numbered.append(instance)
    return numbered
