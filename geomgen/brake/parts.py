"""The drum, the band with its lugs, and the assembly."""

import cmath
import math
from collections import Counter
from dataclasses import replace
from functools import partial

from geomgen.brake.analysis import Analysis
from geomgen.brake.dimensions import flange_of
from geomgen.brake.drawings import band_drawing, drum_drawing, lug_drawing
from geomgen.brake.lining_parts import holders, lining_parts
from geomgen.geometry.contour import Contour, Region, circle, polygon, rectangle
from geomgen.geometry.drafting import Angular, Callout, Mark, crosshair
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.machining import drilling
from geomgen.geometry.parts import Assembly, Cut, Instance, Part
from geomgen.geometry.sections import plan_at
from geomgen.geometry.solids import Frame, Revolved, Solid, cylinder, plate, pointing, turned
from geomgen.standards.fits import Fit, iso_fit
from geomgen.standards.materials import MATERIALS


def assembly_of(brake: Analysis) -> Assembly:
    design = brake.design
    drum, band, lug, linings = _drum(brake), _band(brake), _lug(brake), lining_parts(brake)
    spacing = max(
        design.band.spacing or 3 * design.drum.width, design.drum.width + 2 * flange_of(design)[1]
    )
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
                Instance(f"lug_{end}{suffix}", lug, _lug_frame(brake, end, middle))
                for end in ("slack", "tight")
            ),
            *(replace(held, frame=held.frame.raised(shift)) for held in holding),
        ]
    held = brake.pattern.across[0] if brake.pattern else 0
    level = holding[0].frame.origin[2] if holding else design.drum.width / 2 + held
    radius = brake.size.back_radius + design.band.thickness
    marks: list[Mark] = [
        Angular(0j, radius, cmath.rect(radius, brake.size.wrap), "(<>)"),
        Callout(complex(*_lug_frame(brake, "slack", 0).origin[:2]), 1 - 1j, "Slack end"),
    ]
    cut = Cut(
        plan_at(level),
        "",
        marks,
        crosshair(0j, radius),
        [Arc(0j, 0.6 * brake.size.radius, 2.6, -0.8)],
    )
    notes = [
        "The arrow shows the drum's forward rotation. Linings count from the slack end; "
        "tables/linings.csv gives their angles.",
        f"Set {design.band.release_clearance:g} between drum and linings when released.",
        *[f"The two bands' middles are {spacing:g} apart."] * (design.band.count - 1),
    ]
    return Assembly(_numbered(instances), [cut], notes, _fits(brake), _hardware(brake))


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


def _drum(brake: Analysis) -> Part:
    drum, (height, thickness) = brake.design.drum, flange_of(brake.design)
    face, bore, width = drum.diameter / 2, drum.diameter / 2 - drum.rim_thickness, drum.width
    rim = face + height
    corners = [
        (bore, -thickness), (rim, -thickness), (rim, 0), (face, 0), (face, width), (rim, width),
        (rim, width + thickness), (bore, width + thickness),
    ]  # fmt: skip
    body = Revolved(Region(polygon(complex(*corner) for corner in corners)))
    flange = Region(circle(rim), (circle(bore),))
    return Part(
        "drum",
        "Drum rim",
        Solid((body,)),
        MATERIALS[drum.material],
        "#8b959e",
        flange,
        partial(drum_drawing, brake, height, thickness),
    )


def _band(brake: Analysis) -> Part:
    band, strip, holes = brake.design.band, brake.strip, brake.holes
    cuts = tuple(
        cylinder(
            hole.diameter,
            2 * band.thickness + 2,
            pointing(point - (band.thickness + 1) * outward, outward, hole.across),
        )
        for hole, (point, outward) in zip(
            holes, strip.places([h.along for h in holes]), strict=True
        )
    )
    flat = Region(
        rectangle(0, 0, strip.length, band.width),
        tuple(circle(h.diameter / 2, complex(h.along, band.width / 2 + h.across)) for h in holes),
    )
    body = plate(strip.outline(), -band.width / 2, band.width / 2)
    return Part(
        "band",
        "Band",
        Solid((body,), cuts),
        MATERIALS[band.material],
        "#4f7cac",
        flat,
        lambda _: band_drawing(brake, flat),
        drilling(flat, band.thickness),
    )


def _lug(brake: Analysis) -> Part:
    """Its origin is on the band's outer face at the band's end; the band lies along −X, below."""
    lug, band = brake.lug, brake.design.band
    pin = complex(lug.reach, -band.thickness / 2)
    top, under = (math.pi - math.asin((y - pin.imag) / lug.eye_radius) for y in (lug.thickness, 0))
    eye = Arc(pin, lug.eye_radius, under, math.tau - (under - top))
    heel, toe = complex(-lug.foot, lug.thickness), complex(-lug.foot)
    outline = Contour((eye, Line(eye.end, heel), Line(heel, toe), Line(toe, eye.start)))
    body = plate(outline, -band.width / 2, band.width / 2, circle(lug.pin / 2, pin))
    cuts = tuple(
        cylinder(lug.fastener.hole, lug.thickness + 2, pointing(complex(-back, -1), 1j, across))
        for back in lug.along
        for across in lug.across
    )
    return Part(
        "lug",
        "End lug",
        Solid((body,), cuts),
        MATERIALS[band.material],
        "#5d8f6b",
        drawing=partial(lug_drawing, brake),
    )


def _lug_frame(brake: Analysis, end: str, middle: float) -> Frame:
    outer = brake.strip.fibre(brake.size.back_radius + brake.design.band.thickness)
    if end == "slack":
        return turned(-90, outer[0].start, middle)
    tip, heading = outer[-1].end, cmath.rect(1, brake.size.wrap + math.pi / 2)
    return Frame((tip.real, tip.imag, middle), (0, 0, -1), (heading.real, heading.imag, 0))
