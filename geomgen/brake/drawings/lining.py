"""A lining's drawing. It is turned so that its back is up."""

import cmath
import math
from itertools import pairwise

import numpy as np

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.spring_seats import SpringSeats
from geomgen.calc.figures import figure
from geomgen.geometry.contour import Region, rectangle
from geomgen.geometry.drafting import (
    Angular,
    Callout,
    CuttingPlane,
    Drawing,
    Linear,
    Mark,
    Round,
    View,
)
from geomgen.geometry.edges import Array, Curve, Edge, Frenet, Line
from geomgen.geometry.sections import plan_at, section
from geomgen.geometry.solids import Solid


def lining_drawing(brake: Analysis, drilled: bool, solid: Solid) -> Drawing:
    size, width, pattern = brake.size, brake.design.lining.width, brake.pattern
    half = size.length / size.radius / 2
    face, back = (1j * cmath.rect(radius, half) for radius in (size.radius, size.back_radius))
    crown, reach = 1j * size.back_radius, -back.real
    marks: list[Mark] = [
        Linear(back, -back.conjugate(), "above", "(<>)"),
        Linear(face, -face.conjugate(), "below", "<> ±0.3"),
        Linear(1j * size.radius, crown, "right", "<> ±0.1"),
        Round(0j, 1j * cmath.rect(size.back_radius, 0.7 * half), "R<>"),
        Callout(
            1j * cmath.rect(size.radius, 0.05 * half),
            -1j - 0.3,
            f"R{size.radius:g}, to suit the drum",
        ),
    ]
    plan: list[Edge] = list(rectangle(-reach, -width / 2, reach, width / 2).edges)
    hidden: list[Edge] = []
    centres: list[Edge] = []
    axes: list[Edge] = [Line(1j * (size.radius - 3), crown + 3j)]
    levels: list[float] = []
    notes = ["The ends are radial. Holes lie evenly about the middle, within ±0.2."]
    if drilled and pattern:
        levels += pattern.across
        rays = [1j * cmath.rect(1, along / size.radius) for along in pattern.along]
        axes += [Line((size.radius - 3) * ray, (size.back_radius + 3) * ray) for ray in rays]
        marks += [
            Angular(0j, size.back_radius * a, size.back_radius * b) for a, b in pairwise(rays[:2])
        ]
        fastener = pattern.fastener
        words = (
            f"{pattern.count}× Ø{fastener.hole:g} THRU, radial\ncounterbore "
            f"Ø{fastener.counterbore:g} × {pattern.counterbore_depth:g} deep"
        )
        marks.append(Callout(size.radius * rays[0], -1j + 0.6, words))
        for ray in rays:
            x = size.back_radius * ray.real
            plan += [_ellipse(complex(x, y), fastener.hole / 2, ray.imag) for y in pattern.across]
            centres.append(Line(complex(x, -0.53 * width), complex(x, 0.53 * width)))
    if ropes := brake.ropes:
        levels += [-ropes.across, ropes.across]
        hidden += [
            Line(complex(-reach, y), complex(reach, y))
            for y in (s * ropes.across + t * ropes.hole / 2 for s in (-1, 1) for t in (-1, 1))
        ]
        notes.append(
            f"Rope holes: 2× Ø{ropes.hole:g} THRU, straight, square to the middle radius, "
            f"{figure(size.back_radius - ropes.hole_radius, 4)} below the crown."
        )
    if brake.ring:
        seats = SpringSeats(brake)
        levels += [-seats.across, seats.across]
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
            Callout(pin, -1j - 0.5, f"2× Ø{seats.pin:g} THRU, for pins"),
        ]
        notes.append(
            f"Spring pockets: 4× Ø{seats.pocket:g} × {2 * seats.pocket:g} deep, through the pins' "
            f"axes, sloping {figure(math.degrees(seats.half_pitch), 4)}° down to the ends."
        )
    cut_at = levels[0]
    sides: list[Mark] = [
        *(
            Linear(
                complex(reach, -y), complex(reach, y), "right", "<>" + " ±0.2" * (y == width / 2)
            )
            for y in sorted({*levels, width / 2})
            if y > 0
        ),
        CuttingPlane(Line(complex(-reach, cut_at), complex(reach, cut_at)), 1j),
    ]
    centres += [Line(complex(-1.05 * reach, y), complex(1.05 * reach, y)) for y in levels]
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
        roughness="",
    )


def _ellipse(centre: complex, radius: float, squeeze: float) -> Curve:
    def at(u: Array) -> Frenet:
        cosine, sine = np.cos(math.tau * u), np.sin(math.tau * u)
        tangent = -squeeze * sine + 1j * cosine
        return centre + radius * (squeeze * cosine + 1j * sine), tangent / np.abs(tangent)

    return Curve(at, 32)
