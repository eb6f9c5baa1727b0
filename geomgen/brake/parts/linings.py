"""The linings. Each is drawn centred on +X."""

import cmath
import math
from dataclasses import replace

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.spring_seats import SpringSeats
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.parts import Part, title_of
from geomgen.geometry.solids import Frame, Prism, Solid, cylinder, plate, pointing
from geomgen.standards.materials import Material


def sector(size: Dimensions) -> Contour:
    half = size.length / size.radius / 2
    back, face = Arc(0j, size.back_radius, -half, 2 * half), Arc(0j, size.radius, half, -2 * half)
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
            role="lining",
        )
    return [made[kind] for kind in kinds]


def _fastener_holes(brake: Analysis) -> list[Prism]:
    size, pattern = brake.size, brake.pattern
    assert pattern
    lead = pattern.fastener.counterbore  # starts clear of the curved face
    cuts = []
    for along in pattern.along:
        outward = cmath.rect(1, along / size.radius)
        for across in pattern.across:
            frame = pointing((size.radius - lead) * outward, outward, across)
            cuts.append(
                cylinder(pattern.fastener.hole, size.back_radius - size.radius + lead + 1, frame)
            )
            cuts.append(cylinder(lead, pattern.counterbore_depth + lead, frame))
    return cuts


def _rope_holes(brake: Analysis) -> list[Prism]:
    ropes, length = brake.ropes, 2 * brake.size.length
    if ropes is None:
        return []
    start = complex(ropes.hole_radius, -length / 2)
    return [
        cylinder(ropes.hole, length, pointing(start, 1j, side * ropes.across)) for side in (-1, 1)
    ]


def _pockets(brake: Analysis) -> list[Prism]:
    if brake.ring is None:
        return []
    seats, width = SpringSeats(brake), brake.design.lining.width
    cuts = []
    for side in (-1, 1):
        for across in (-seats.across, seats.across):
            frame = pointing(*seats.at(side, 0), across)
            cuts.append(cylinder(seats.pocket, seats.half_span + 2 * seats.pocket, frame))
        pin, _ = seats.pin_at(side)
        cuts.append(cylinder(seats.pin, width + 2, Frame((pin.real, pin.imag, -width / 2 - 1))))
    return cuts


def worn_by(brake: Analysis, lining: Part, wear: float) -> Part:
    """Its face is worn to the drum, whose axis it then sees at x = the wear. Holes are left out."""
    size, width = brake.size, brake.design.lining.width
    half, back = size.length / size.radius / 2, sector(size).edges[0]
    along = wear * math.cos(half) + math.sqrt(size.radius**2 - (wear * math.sin(half)) ** 2)
    seen = cmath.phase(cmath.rect(along, half) - wear)
    face = Arc(complex(wear), size.radius, seen, -2 * seen)
    outline = Contour((back, Line(back.end, face.start), face, Line(face.end, back.start)))
    return replace(lining, solid=Solid((plate(outline, -width / 2, width / 2),)))
