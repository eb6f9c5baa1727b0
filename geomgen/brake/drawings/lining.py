"""A lining's drawing. It is turned so that its back is up."""

import cmath
import math
from itertools import pairwise

import numpy as np

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.hole_pattern import Pattern
from geomgen.brake.parts.linings import countersink_slope
from geomgen.calc.figures import figure
from geomgen.calc.report import Table, table_of
from geomgen.geometry.contour import Region, rectangle
from geomgen.geometry.drafting import (
    Angular,
    Callout,
    CuttingPlane,
    Drawing,
    Linear,
    Mark,
    Ordinates,
    Round,
    View,
)
from geomgen.geometry.edges import Array, Curve, Edge, Frenet, Line
from geomgen.geometry.sections import plan_at, section
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import face_view
from geomgen.standards.fasteners import Screw


def lining_drawing(brake: Analysis, drilled: bool, solid: Solid) -> Drawing:
    size, width, pattern = brake.size, brake.design.lining.width, brake.pattern
    half = size.half_angle
    face, back = (1j * cmath.rect(radius, half) for radius in (size.radius, size.back_radius))
    crown, reach = 1j * size.back_radius, -back.real
    marks: list[Mark] = [
        Linear(back, -back.conjugate(), "above", "(<>)"),
        Linear(face, -face.conjugate(), "below", "<> ±‹0.3›"),
        Linear(1j * size.radius, crown, "right", "<> ±‹0.1›"),
        Round(0j, 1j * cmath.rect(size.back_radius, 0.7 * half), "R<>"),
        Callout(
            1j * cmath.rect(size.radius, 0.05 * half),
            -1j - 0.3,
            f"R‹{size.radius:g}›, to suit the drum",
        ),
    ]
    plan: list[Edge] = list(rectangle(-reach, -width / 2, reach, width / 2).edges)
    hidden: list[Edge] = []
    centres: list[Edge] = []
    axes: list[Edge] = [Line(1j * (size.radius - 3), crown + 3j)]
    levels: list[float] = []
    tables: list[Table] = []
    notes = ["The ends are radial. Holes lie evenly about the middle, within ±‹0.2›."]
    if drilled and pattern:
        levels += pattern.across
        rays = [1j * cmath.rect(1, along / size.radius) for along in pattern.along]
        axes += [Line((size.radius - 3) * ray, (size.back_radius + 3) * ray) for ray in rays]
        if _is_regular(pattern):
            marks += [
                Angular(0j, size.back_radius * a, size.back_radius * b)
                for a, b in pairwise(rays[:2])
            ]
        else:
            notes[0] = "The ends are radial. Holes lie within ±‹0.2› of their places in the table."
            rows = [
                (round(math.degrees(p.real / size.radius), 3), round(p.imag, 2))
                for p in pattern.places
            ]
            tables.append(
                table_of(
                    "Holes, from the middle", ["Towards the tight end [deg]", "Across [mm]"], rows
                )
            )
        marks.append(Callout(size.radius * rays[0], -1j + 0.6, _hole_words(pattern, "radial")))
        for place in pattern.places:
            ray = 1j * cmath.rect(1, place.real / size.radius)
            plan.append(
                _ellipse(
                    complex(size.back_radius * ray.real, -place.imag),
                    pattern.fastener.hole / 2,
                    ray.imag,
                )
            )
        centres += [
            Line(
                complex(size.back_radius * ray.real, -0.53 * width),
                complex(size.back_radius * ray.real, 0.53 * width),
            )
            for ray in rays
        ]
    if ropes := brake.ropes:
        levels += [-ropes.across, ropes.across]
        hidden += [
            Line(complex(-reach, y), complex(reach, y))
            for y in (
                s * ropes.across + t * ropes.fittings.hole / 2 for s in (-1, 1) for t in (-1, 1)
            )
        ]
        notes.append(
            f"Rope holes: 2× Ø‹{ropes.fittings.hole:g}› THRU, straight, square to the middle "
            "radius, "
            f"‹{figure(size.back_radius - ropes.hole_radius, 4)}› below the crown."
        )
    if seats := brake.spring_seats:
        levels += seats.across
        for side in (-1, 1):
            pin, way = (1j * value for value in seats.pin_at(side))
            axes.append(Line(pin + seats.pocket * way, pin - 2 * seats.pocket * way))
            hidden += [
                Line(complex(pin.real + t, -width / 2), complex(pin.real + t, width / 2))
                for t in (-seats.pin / 2, seats.pin / 2)
            ]
        marks += [
            Linear(pin, -pin.conjugate(), "below"),
            Linear(pin, crown, "left"),
            Callout(pin, -1j - 0.5, f"2× Ø‹{seats.pin:g}› THRU, for pins"),
        ]
        notes.append(
            f"Spring pockets: {2 * seats.count}× Ø‹{seats.pocket:g}› × "
            f"‹{figure(seats.depth - seats.half_span, 3)}› deep, through the pins' "
            f"axes, sloping {figure(math.degrees(seats.half_pitch), 4)}° down to the ends."
        )
    cut_at = levels[-1]
    sides: list[Mark] = [
        *(
            Linear(
                complex(reach, -y), complex(reach, y), "right", "<>" + " ±‹0.2›" * (y == width / 2)
            )
            for y in sorted({*levels * (not tables), width / 2})
            if y > 0
        ),
        CuttingPlane(Line(complex(-reach, -cut_at), complex(reach, -cut_at)), 1j),
    ]
    centres += [Line(complex(-1.05 * reach, -y), complex(1.05 * reach, -y)) for y in levels]
    cut = [
        Region(r.outline.moved(1j), tuple(h.moved(1j) for h in r.holes))
        for r in section(solid, plan_at(cut_at))
    ]
    outline = solid.bodies[0].region.outline.moved(1j)
    main = View(
        outline.edges, marks, [cut], centres=axes, title="X–X", size=170 * min(2 * reach / width, 1)
    )
    return Drawing(
        [main, View(plan, sides, hidden=hidden, centres=centres, seen_from="above")],
        notes,
        tables,
        roughness="",
    )


def strip_drawing(brake: Analysis, flat: Region) -> Drawing:
    """Of a continuous lining."""
    size, pattern = brake.size, brake.pattern
    assert pattern
    holes = [ring.centre for hole in flat.holes if (ring := hole.circle)]
    far = flat.outline.bounds[1]
    marks: list[Mark] = [
        Ordinates(1j * size.width, [*holes, far], "above"),
        Linear(complex(far.real), far, "right", "(<>)"),
        Ordinates(0j, [*sorted(holes, key=lambda hole: hole.real), 1j * size.width], "left"),
        Callout(
            holes[len(holes) // 2] - 0.5j * pattern.fastener.hole,
            0.6 - 1j,
            _hole_words(pattern, "from the rubbing face"),
        ),
    ]
    notes = [
        f"Cut flat from {brake.design.lining.thickness:g} mm lining. Lengths are on the middle of "
        f"its thickness; bent, its face has R‹{size.radius:g}›.",
        "Better, clamp it into the formed band, and drill through the band's holes, from the "
        "middle outwards.",
    ]
    return Drawing(
        [face_view(flat, marks, min(max(340, 7 * len(pattern.along)), 900))], notes, roughness=""
    )


def _is_regular(pattern: Pattern) -> bool:
    """A full grid, even about the middle."""
    return pattern.count == len(pattern.along) * len(pattern.across) and all(
        np.allclose(at, np.linspace(-at[-1], at[-1], len(at)), atol=0.01)
        for at in (pattern.along, pattern.across)
    )


def _hole_words(pattern: Pattern, way: str) -> str:
    fastener, depth = pattern.fastener, pattern.counterbore_depth
    words = (
        f"{pattern.count}× Ø‹{figure(fastener.hole, 4)}› THRU, {way}\ncounterbore "
        f"Ø‹{figure(fastener.counterbore, 4)}› × "
    )
    if not fastener.is_countersunk:
        is_low = isinstance(fastener, Screw) and fastener.head_height < fastener.diameter
        return f"{words}‹{depth:g}› deep" + f"\nfor low heads only, {fastener.standard}" * is_low
    slope = countersink_slope(fastener)
    depth -= slope * (fastener.counterbore - fastener.head_diameter) / 2
    return (
        f"{words}‹{depth:.1f}› deep, then countersink {2 * math.degrees(math.atan(1 / slope)):.0f}°"
    )


def _ellipse(centre: complex, radius: float, squeeze: float) -> Curve:
    def at(u: Array) -> Frenet:
        cosine, sine = np.cos(math.tau * u), np.sin(math.tau * u)
        tangent = -squeeze * sine + 1j * cosine
        return centre + radius * (squeeze * cosine + 1j * sine), tangent / np.abs(tangent)

    return Curve(at, 32)
