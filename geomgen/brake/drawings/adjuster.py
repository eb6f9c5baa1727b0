"""The drawings of the adjuster and its trunnion."""

import cmath

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.calc.figures import figure
from geomgen.geometry.contour import Region, circle, rectangle
from geomgen.geometry.drafting import Drawing, Linear, Mark, Round, View
from geomgen.geometry.edges import Line
from geomgen.geometry.sections import edges_of, front_at, section
from geomgen.geometry.solids import Solid
from geomgen.standards.fits import with_limits


def adjuster_drawing(brake: Analysis, solid: Solid) -> Drawing:
    adjuster, end = brake.ends.adjuster, brake.ends.rod_length
    radius, eye, (inner, outer) = adjuster.thread.diameter / 2, adjuster.eye, adjuster.fork
    fork, bore = solid.bodies[0].region, adjuster.pin.diameter
    marks: list[Mark] = [
        Linear(0j, complex(adjuster.shoulder, eye), "above"),
        Linear(0j, complex(end, radius), "above"),
        Linear(complex(end, -radius), complex(end, radius), "right", f"M{2 * radius:g}"),
        Round(0j, cmath.rect(eye, 2.4), "R<>"),
        Round(0j, cmath.rect(bore / 2, -2.2), "Ø<>" + with_limits(bore, "H9")),
    ]
    axis = [Line(complex(-1.2 * eye), complex(end + 0.2 * eye))]
    side = View(
        edges_of([fork, Region(rectangle(adjuster.shoulder, -radius, end, radius))]),
        marks,
        hidden=[Line(complex(adjuster.throat, -eye), complex(adjuster.throat, eye))],
        centres=[*axis, Line(-1.2j * eye, 1.2j * eye)],
        size=170,
    )
    across: list[Mark] = [
        *(Linear(complex(-eye, -z), complex(-eye, z), "left") for z in (inner, outer)),
        Linear(-1j * outer, complex(adjuster.throat, -inner), "below"),
    ]
    cut = View(
        (),
        across,
        [section(solid, front_at())],
        centres=[*axis, Line(-1.2j * outer, 1.2j * outer)],
        seen_from="above",
    )
    take_up = figure(brake.actuation.take_up, 3)
    return Drawing(
        [side, cut],
        [
            f"Thread the whole rod, coarse, class 6g. It takes up ‹{take_up}› of band as the "
            "linings wear out."
        ],
    )


def trunnion_drawing(brake: Analysis) -> Drawing:
    adjuster = brake.ends.adjuster
    side, span, journal = adjuster.block / 2, adjuster.span, adjuster.journal
    reach, radius = adjuster.reach, journal.diameter / 2
    block = Region(rectangle(-span, -side, span, side), (circle(adjuster.hole / 2),))
    stubs = [Region(rectangle(way * span, -radius, way * reach, radius)) for way in (-1, 1)]
    marks: list[Mark] = [
        Linear(complex(-span, side), complex(span, side), "above"),
        Linear(complex(-reach, -radius), complex(reach, -radius), "below"),
        Linear(complex(-span, -side), complex(-span, side), "left", "<> square"),
        Linear(
            complex(reach, -radius),
            complex(reach, radius),
            "right",
            "Ø<>" + with_limits(journal.diameter, "f8"),
        ),
        Round(0j, cmath.rect(adjuster.hole / 2, 0.9), "Ø<> THRU"),
    ]
    centres = [Line(complex(-1.1 * reach), complex(1.1 * reach)), Line(-1.2j * side, 1.2j * side)]
    return Drawing(
        [View(edges_of([block, *stubs]), marks, centres=centres)],
        ["Both journals are alike, and the hole is central."],
    )
