"""The drawings of drum, band and lug."""

import cmath
import math

from geomgen.brake.analysis import Analysis
from geomgen.calc.figures import figure
from geomgen.calc.report import table_of
from geomgen.geometry.contour import Region, circle, rectangle
from geomgen.geometry.drafting import (
    Angular,
    Callout,
    Control,
    Drawing,
    Linear,
    Mark,
    Ordinates,
    Round,
    View,
    crosshair,
)
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.sections import edges_of, section, side_at
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import centres_of, face_view, hole_sizes, upright_cut
from geomgen.standards.fits import deviations, with_limits

_MOST_ORDINATES = 150


def drum_drawing(brake: Analysis, height: float, thickness: float, solid: Solid) -> Drawing:
    drum = brake.design.drum
    face, width = drum.diameter / 2, drum.width
    bore, rim, left = face - drum.rim_thickness, face + height, -width - thickness
    runout = -deviations(min(drum.diameter, 3150), "h8")[0]
    front = View(
        [*circle(rim).edges, *circle(bore).edges],
        [upright_cut(circle(rim))],
        hidden=circle(face).edges,
        centres=crosshair(0j, 1.04 * rim),
        size=170,
    )
    diameters = [
        Linear(complex(x, -radius), complex(x, radius), "right", "Ø<>" + limits)
        for x, radius, limits in (
            (thickness, bore, with_limits(2 * bore, "H9")),
            (0, face, with_limits(2 * face, "h9")),
            (thickness, rim, ""),
        )
    ]
    flanks = [Line(complex(x, -rim), complex(x, rim)) for x in (left, thickness)]
    cut = section(solid, side_at())
    side = View(
        flanks,
        diameters,
        [cut],
        centres=[Line(1.2 * left, -0.2 * left)],
        seen_from="right",
        title="X–X",
    )
    marks: list[Mark] = [
        Linear(complex(-width, rim), 1j * rim, "above", "<> +0.5/0"),
        Linear(1j * rim, complex(thickness, rim), "above"),
        Linear(complex(left, bore), complex(thickness, bore), "below"),
        Linear(complex(thickness, bore), 1j * face, "right", "(<>)"),
        Callout(complex(-0.7 * width, bore), -1j, "A", "datum"),
        Control(complex(-0.8 * width, face), 1j, "runout", runout, "A"),
        Callout(complex(-0.3 * width, face), 1j, "Ra 1.6", "finish"),
    ]
    rim_section = [region for region in cut if region.outline.bounds[0].imag > 0]
    detail = View((), marks, [rim_section], seen_from="detail", title="Rim")
    return Drawing(
        [front, side, detail],
        ["The web and hub belong to the machine, and are not shown."],
        roughness="Ra 6.3",
    )


def band_drawing(brake: Analysis, flat: Region) -> Drawing:
    band, strip = brake.design.band, brake.strip
    holes = [ring.centre for hole in flat.holes if (ring := hole.circle)]
    rows, far = len({round(hole.real, 3) for hole in holes}), complex(strip.length, band.width)
    notes = [
        f"Cut flat from {band.thickness:g} mm strip, rolled along its length. The slack end is at "
        "0, and the outer face is up.",
        "Holes lie within ±0.2 of their ordinates. Drill before forming.",
        "Form between the lengths in the table; it is straight elsewhere. Lengths are on the "
        "neutral fibre.",
    ]
    if rows > _MOST_ORDINATES:
        notes.append("Take the holes' places along the band from tables/band_holes.csv.")
    marks: list[Mark] = [
        Ordinates(1j * band.width, [*holes * (rows <= _MOST_ORDINATES), far], "above"),
        Ordinates(
            0j, [hole for hole in holes if hole.real < strip.length / 2] + [1j * band.width], "left"
        ),
        *hole_sizes(flat.holes),
    ]
    inner = brake.size.back_radius
    first, last = strip.seats[0], strip.seats[-1]
    middle = cmath.rect(inner, sum(strip.seats[len(strip.seats) // 2]) / 2)
    shape: list[Mark] = [
        Round(0j, middle, "R<> inside"),
        Angular(0j, cmath.rect(inner, first[0]), cmath.rect(inner, last[1]), "(<>)"),
        Callout(strip.neutral[0].start, -1j, "Slack end"),
    ]
    formed = View(
        strip.outline().edges,
        shape,
        centres=crosshair(0j, 1.05 * inner),
        seen_from="detail",
        title="Formed",
    )
    bends = [
        (start, start + edge.length)
        for start, edge in zip(strip.stations(), strip.neutral, strict=False)
        if isinstance(edge, Arc)
    ]
    table = table_of(
        f"Formed to R{figure(inner)}",
        ["No.", "From", "To"],
        [(n, round(a, 1), round(b, 1)) for n, (a, b) in enumerate(bends, 1)],
    )
    return Drawing(
        [face_view(flat, marks, min(max(480, 7 * rows), 900)), formed], notes, [table], "Ra 12.5"
    )


def lug_drawing(brake: Analysis, solid: Solid) -> Drawing:
    lug, width, region = brake.lug, brake.design.band.width, solid.bodies[0].region
    pin = complex(lug.reach, -brake.design.band.thickness / 2)
    toe, nose = complex(-lug.foot), pin.real + lug.eye_radius
    marks: list[Mark] = [
        Linear(toe, toe + 1j * lug.thickness, "left"),
        Linear(pin, toe, "right"),
        Linear(toe, pin, "below"),
        Round(pin, pin + cmath.rect(lug.eye_radius, 1), "R<>"),
        Round(pin, pin + cmath.rect(lug.pin / 2, -0.8), "Ø<>" + with_limits(lug.pin, "H9")),
    ]
    places = [complex(-back, across) for back in lug.along for across in lug.across]
    holes = [circle(lug.fastener.hole / 2, place) for place in places]
    corner = complex(-lug.foot, -width / 2)
    root = pin.real - math.sqrt(lug.eye_radius**2 - (lug.thickness - pin.imag) ** 2)
    plan = View(
        [
            *edges_of([Region(rectangle(-lug.foot, -width / 2, nose, width / 2), tuple(holes))]),
            Line(complex(root, -width / 2), complex(root, width / 2)),
        ],
        [
            Ordinates(corner, [*places, complex(nose, -width / 2)], "below"),
            Ordinates(corner, [*places, corner.conjugate()], "left"),
            *hole_sizes(holes),
        ],
        hidden=[
            Line(complex(x, -width / 2), complex(x, width / 2))
            for x in (pin.real - lug.pin / 2, pin.real + lug.pin / 2)
        ],
        centres=centres_of(holes),
        seen_from="above",
    )
    size = 150 * min((nose + lug.foot) / width, 1)
    return Drawing(
        [face_view(region, marks, size), plan],
        ["Holes lie within ±0.2 of their ordinates."],
        roughness="Ra 6.3",
    )
