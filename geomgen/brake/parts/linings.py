"""The linings. Each is drawn centred on +X."""

import cmath
import math
from dataclasses import replace

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.fasteners import Fastener
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, Region, circle, rectangle
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.parts import Part, title_of
from geomgen.geometry.solids import (
    Feature,
    Frame,
    Prism,
    Solid,
    cylinder,
    plate,
    pointing,
    turned_from,
)
from geomgen.standards.materials import Material


def sector(size: Dimensions, outwards: float = 0.0) -> Contour:
    """Bent so that its back lies that much further out; if that is negative, worn to fit."""
    half = size.half_angle * size.band_radius / (size.band_radius + outwards)
    back = Arc(0j, size.back_radius + outwards, -half, 2 * half)
    face = Arc(0j, size.radius + max(outwards, 0), half, -2 * half)
    return Contour((back, Line(back.end, face.start), face, Line(face.end, back.start)))


def lining_parts(brake: Analysis) -> list[Part]:
    """The part for each lining. Linings that differ in friction are different parts."""
    lining, fastened = brake.design.lining, set(brake.fastened)
    body = plate(sector(brake.size), -lining.width / 2, lining.width / 2)
    grades = list(dict.fromkeys(brake.placing.friction.tolist()))
    made: dict[tuple[float, bool], Part] = {}
    kinds = [(f, index in fastened) for index, f in enumerate(brake.placing.friction.tolist())]
    for friction, drilled in dict.fromkeys(kinds):
        cuts = [*(_fastener_holes(brake) if drilled else ()), *_rope_holes(brake), *_pockets(brake)]
        name = "anchor_lining" if drilled and brake.ropes else "lining"
        if len(grades) > 1:
            name += f"_grade_{grades.index(friction) + 1}"
        material = Material(f"Friction material, f = {friction:g}", "", lining.density)
        title = title_of(name)
        made[friction, drilled] = Part(
            name,
            title,
            Solid((body,), tuple(cuts)),
            material,
            colours.LINING,
            flat_lining(brake) if brake.size.is_continuous else None,
            role="lining",
        )
    return [made[kind] for kind in kinds]


def flat_lining(brake: Analysis) -> Region:
    """A continuous one before it is bent, by the length of its middle."""
    size, pattern = brake.size, brake.pattern
    assert pattern
    scale = (size.radius + size.back_radius) / (2 * size.radius)
    places = (
        complex(scale * (p.real + size.length / 2), p.imag + size.width / 2) for p in pattern.places
    )
    return Region(
        rectangle(0, 0, scale * size.length, size.width),
        tuple(circle(pattern.fastener.hole / 2, at) for at in places),
    )


def countersink_slope(fastener: Fastener) -> float:
    """Depth for each mm of radius."""
    return 2 * fastener.head_height / (fastener.head_diameter - fastener.diameter)


def _fastener_holes(brake: Analysis) -> list[Feature]:
    size, pattern = brake.size, brake.pattern
    assert pattern
    fastener, depth = pattern.fastener, pattern.counterbore_depth
    bore, hole, through = (
        fastener.counterbore / 2,
        fastener.hole / 2,
        size.back_radius - size.radius + 1,
    )
    slope = countersink_slope(fastener) if fastener.is_countersunk else 0.0
    steps = [complex(r, depth + slope * (fastener.head_diameter / 2 - r)) for r in (bore, hole)]
    lead = bore**2 / size.radius + 1  # starts clear of the curved face
    profile = [-1j * lead, complex(bore, -lead), *steps, complex(hole, through), 1j * through]
    rays = ((cmath.rect(1, place.real / size.radius), place.imag) for place in pattern.places)
    return [turned_from(profile, pointing(size.radius * ray, ray, z)) for ray, z in rays]


def _rope_holes(brake: Analysis) -> list[Prism]:
    ropes, length = brake.ropes, 2 * brake.size.length * brake.size.back_radius / brake.size.radius
    if ropes is None:
        return []
    start = complex(ropes.hole_radius, -length / 2)
    return [
        cylinder(ropes.fittings.hole, length, pointing(start, 1j, side * ropes.across))
        for side in (-1, 1)
    ]


def _pockets(brake: Analysis) -> list[Prism]:
    seats, width, cuts = brake.spring_seats, brake.size.width, []
    if seats is None:
        return []
    for side in (-1, 1):
        cuts += [
            cylinder(seats.pocket, seats.depth, pointing(*seats.at(side, 0), z))
            for z in seats.across
        ]
        pin, _ = seats.pin_at(side)
        cuts.append(cylinder(seats.pin, width + 2, Frame((pin.real, pin.imag, -width / 2 - 1))))
    return cuts


def worn_by(brake: Analysis, lining: Part, wear: float) -> Part:
    """Its face is worn to the drum, whose axis it then sees at x = the wear. Holes are left out."""
    size, width = brake.size, brake.design.lining.width
    half, back = size.half_angle, sector(size).edges[0]
    along = wear * math.cos(half) + math.sqrt(size.radius**2 - (wear * math.sin(half)) ** 2)
    seen = cmath.phase(cmath.rect(along, half) - wear)
    face = Arc(complex(wear), size.radius, seen, -2 * seen)
    outline = Contour((back, Line(back.end, face.start), face, Line(face.end, back.start)))
    return replace(lining, solid=Solid((plate(outline, -width / 2, width / 2),)))
