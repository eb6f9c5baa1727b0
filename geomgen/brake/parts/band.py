"""The band and its end lugs."""

import cmath
import math

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.strip import Strip
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, Region, circle, rectangle
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.machining import drilling
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Solid, cylinder, plate, pointing, turned
from geomgen.standards.materials import MATERIALS


def band_part(brake: Analysis) -> Part:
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
        colours.MAIN,
        flat,
        drilling(flat, band.thickness),
        role="band",
    )


def lug_part(brake: Analysis) -> Part:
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
        colours.FITTING,
        role="lug",
    )


def lug_frame(strip: Strip, end: str, middle: float) -> Frame:
    outer = strip.fibre(2 * strip.size.band_radius - strip.size.back_radius)
    if end == "slack":
        return turned(-90, outer[0].start, middle)
    tip, heading = outer[-1].end, cmath.rect(1, strip.size.wrap + math.pi / 2)
    return Frame((tip.real, tip.imag, middle), (0, 0, -1), (heading.real, heading.imag, 0))
