"""The linings, and the ropes or springs that hold them. A lining is drawn centred on +X."""

import cmath
import math

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.spring_seats import SpringSeats
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, Region, circle
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.parts import Instance, Part, title_of
from geomgen.geometry.solids import Frame, Prism, Revolved, Solid, cylinder, plate, pointing, turned
from geomgen.standards.materials import MATERIALS, Material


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
        )
    return [made[kind] for kind in kinds]


def _fastener_holes(brake: Analysis) -> list[Prism]:
    size, pattern = brake.size, brake.pattern
    assert pattern
    lead = pattern.fastener.screw.counterbore  # starts clear of the curved face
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
        pin, _ = seats.at(side, seats.half_span + 1.4 * seats.pocket)
        cuts.append(
            cylinder(seats.pocket / 3, width + 2, Frame((pin.real, pin.imag, -width / 2 - 1)))
        )
    return cuts


def holders(brake: Analysis, middle: float) -> list[Instance]:
    """Ropes or springs, as their envelopes, about the band's middle plane z = `middle`."""
    steel, centres, found = MATERIALS["c45"], brake.placing.centres, []
    if ropes := brake.ropes:
        for branch in ropes.branches:
            first, last = (math.degrees(centres[branch.linings[end]]) for end in (0, -1))
            body = Revolved(Region(circle(ropes.diameter / 2, complex(ropes.radius))), last - first)
            title = f"Rope Ø{ropes.diameter:g}, {branch.name} branch"
            part = Part(
                f"rope_{branch.name}", title, Solid((body,)), steel, colours.SMALL, bought=True
            )
            for side in (-1, 1):
                found.append(Instance("rope", part, turned(first, z=middle + side * ropes.across)))
    if ring := brake.ring:
        seats = SpringSeats(brake)
        reach = seats.half_span + seats.pocket
        coil = cylinder(0.8 * seats.pocket, 2 * reach, Frame((0, 0, -reach)))
        title = f"Tension spring, {ring.spring_force / 2:g} N fitted"
        part = Part("spring", title, Solid((coil,)), steel, colours.SMALL, bought=True)
        for centre in centres:
            outward = cmath.rect(1, centre + seats.half_pitch)
            for side in (-1, 1):
                frame = pointing(seats.inset * outward, 1j * outward, middle + side * seats.across)
                found.append(Instance("spring", part, frame))
    return found
