"""A brake's bought parts, each in the coordinates of the lining or lug that carries it."""

import cmath
import math
from collections.abc import Iterable

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.spring_seats import SpringSeats
from geomgen.calc.figures import figure
from geomgen.geometry.contour import Region, circle
from geomgen.geometry.edges import Array
from geomgen.geometry.hardware import (
    bought,
    nut_part,
    pin_part,
    rivet_part,
    screw_part,
    washer_part,
)
from geomgen.geometry.parts import Article, Instance
from geomgen.geometry.solids import Frame, Revolved, Solid, cylinder, pointing, turned


def on_lining(brake: Analysis) -> list[Instance]:
    """The heads lie on the floors of the counterbores."""
    pattern, radius = brake.pattern, brake.size.radius
    assert pattern
    rays = (cmath.rect(1, along / radius) for along in pattern.along)
    seats = (
        pointing((radius + pattern.counterbore_depth) * ray, ray, z)
        for ray in rays
        for z in pattern.across
    )
    return _joints(brake, "lining", seats)


def on_lug(brake: Analysis) -> list[Instance]:
    """The heads face the drum."""
    lug, band = brake.lug, brake.design.band
    seats = (
        pointing(complex(-back, -band.thickness), 1j, z) for back in lug.along for z in lug.across
    )
    pin = Instance(
        "pin",
        pin_part(lug.pin, lug.pin_length(band.width), "pin"),
        Frame((lug.reach, -band.thickness / 2, 0)),
    )
    return [*_joints(brake, "lug", seats), pin]


def _joints(brake: Analysis, place: str, seats: Iterable[Frame]) -> list[Instance]:
    fastener, grip = brake.grips[place]
    screw = fastener.screw
    if rivet := fastener.rivet:
        stack = [("rivet", rivet_part(f"rivet_{place}", rivet, grip), 0.0)]
    else:
        stack = [
            ("screw", screw_part(screw, fastener.length_for(grip)), 0.0),
            ("washer", washer_part(screw), grip),
            ("nut", nut_part(screw), grip + screw.washer_thickness),
        ]
    return [
        Instance(name, part, seat.carrying(Frame((0, 0, z))))
        for seat in seats
        for name, part, z in stack
    ]


def on_floating_lining(brake: Analysis) -> list[Instance]:
    """Its two cross pins, and the springs across the gap after it, as the room that they take."""
    assert brake.ring
    seats, width = SpringSeats(brake), brake.design.lining.width
    reach, diameter = seats.half_span + seats.pocket, 0.8 * seats.pocket
    size = f"{brake.ring.spring_force / 2:g} N fitted, at most Ø{figure(diameter, 3)}"
    article = Article("to EN 13906-2", size, round(2 * reach), "wire EN 10270-1 SH")
    coil = Solid((cylinder(diameter, 2 * reach, Frame((0, 0, -reach))),))
    spring, outward = (
        bought("spring", "Tension spring", article, coil, "spring"),
        cmath.rect(1, seats.half_pitch),
    )
    pin = pin_part(seats.pin, math.floor(width) - 2, "spring")
    return [
        *(
            Instance(
                "spring", spring, pointing(seats.inset * outward, 1j * outward, side * seats.across)
            )
            for side in (-1, 1)
        ),
        *(Instance("pin", pin, turned(0, seats.pin_at(side)[0])) for side in (-1, 1)),
    ]


def ropes_along(brake: Analysis, centres: Array, outwards: float) -> list[Instance]:
    """From the middle of each branch's first lining to that of its last, about z = 0."""
    ropes, found = brake.ropes, []
    assert ropes
    for branch in ropes.branches:
        first, last = (math.degrees(centres[branch.linings[end]]) for end in (0, -1))
        body = Revolved(
            Region(circle(ropes.diameter / 2, complex(ropes.radius + outwards))), last - first
        )
        article = Article(
            "EN 12385-4, 6×19 steel core",
            f"Ø{ropes.diameter:g}",
            math.ceil(branch.span),
            "grade 1770",
        )
        part = bought(
            f"rope_{branch.name}", "Rope, without its ends,", article, Solid((body,)), "rope"
        )
        found += [Instance("rope", part, turned(first, z=side * ropes.across)) for side in (-1, 1)]
    return found
