"""The end lug's drawing."""

import cmath
import math

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.geometry.contour import Region, circle, rectangle
from geomgen.geometry.drafting import HOLE_PLACES, Drawing, Linear, Mark, Ordinates, Round, View
from geomgen.geometry.edges import Line
from geomgen.geometry.sections import edges_of
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import centres_of, face_view, hole_sizes
from geomgen.standards.fits import with_limits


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
        [HOLE_PLACES],
        roughness="Ra 6.3",
    )
