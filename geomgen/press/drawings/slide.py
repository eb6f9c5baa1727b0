"""The slide's drawing."""

import cmath
from collections.abc import Sequence
from typing import Literal

from geomgen.calc.report import table_of
from geomgen.geometry.contour import circle, rectangle
from geomgen.geometry.drafting import (
    Callout,
    Control,
    Drawing,
    Mark,
    Ordinates,
    Round,
    View,
    crosshair,
)
from geomgen.geometry.edges import Line, dot
from geomgen.geometry.sections import front_at, plan_at, section
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import corners_of
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.standards.fits import with_limits


def slide_drawing(shape: SlideShape, solid: Solid) -> Drawing:
    guides = shape.guides
    design, foot = guides.design, 1j * shape.guides.bottom
    pin, radius = 1j * design.slide.wrist_pin_height, design.crank.wrist_pin_radius
    across = 0 if guides.arm else -guides.spacing / 2
    cut = section(solid, front_at(across))
    corners, tolerance = corners_of(cut), max(round(guides.clearance / 10, 2), 0.01)
    marks: list[Mark] = [
        Ordinates(foot, corners, "above"),
        Ordinates(foot, [*corners, pin, complex(-design.slide.depth / 2, guides.length)], "left"),
        Round(pin, pin + cmath.rect(radius, 0.5), f"Ø<>{with_limits(2 * radius, 'H7')} THRU"),
        Callout(foot + design.slide.depth / 4, -1j, "A", "datum"),
    ]
    axis = Line(foot - 10j, 1j * (guides.length + 10))
    main = View(
        [
            *circle(radius, pin).edges,
            *(
                rectangle(
                    -design.slide.depth / 2, guides.bottom, design.slide.depth / 2, guides.length
                ).edges
                if shape.reliefs
                else ()
            ),
        ],
        marks,
        [cut],
        centres=[axis, crosshair(pin, 1.2 * radius)[0]],
        title="Section through a rod's pocket" if across else "Section on the middle plane",
        size=240 * min(1, guides.guided_length / design.slide.width),
    )
    faces = list(guides.faces)
    level = max(guides.length - 1, 0)
    if not corners_of(section(solid, plan_at(level))):  # the crank has left nothing there
        level = guides.bottom + 1
    views = [main, _plan(solid, level, shape, faces, 0, tolerance, "above")]
    if upper := [face for rail in (guides.arm.shape.rails if guides.arm else ()) for face in rail]:
        views.append(
            _plan(solid, guides.guided_length - 1, shape, upper, len(faces), tolerance, "detail")
        )
    rows = [
        (
            number,
            face.direction,
            round(dot(face.centre, face.normal), 3),
            f"±‹{tolerance / 2:g}›",
        )
        for number, face in enumerate(faces + upper, 1)
    ]
    table = table_of(
        "Guide faces", ["Face", "Normal from +along [deg]", "From the axis [mm]", "Limits"], rows
    )
    notes = [
        f"Guide faces: Ra 0.8 and square to A within ‹{tolerance:g}›, over their whole length.",
        "Ordinates run both ways from the axis. +along is to the right.",
        "Die fixings, ejectors and casting details belong to the machine, and are not shown.",
    ]
    if guides.spacing and guides.arm:
        notes.append(f"The rods' pockets go down to height ‹{shape.pocket[2] - guides.bottom:g}›.")
    if guides.arm:
        trunk = guides.arm.shape
        notes.append(
            f"The trunk's bracket is ‹{trunk.bracket_width:g}› across. The tongues run from height "
            f"‹{trunk.chin - guides.bottom:g}› to the top."
        )
    reliefs = [
        f"for the {name}, ‹{min(2 * shape.half_widths[name], design.slide.width):g}› across, "
        f"down to height ‹{relief.floor - shape.guides.bottom:g}›"
        for name, relief in shape.reliefs.items()
    ]
    if reliefs:
        notes.append(f"The top is relieved for the crank: {'; '.join(reliefs)}.")
    if design.trunk and design.trunk.depth is None:
        notes.append(
            "The trunk is given only by its inertias, so its shape here is a stand-in. Draw its "
            "real section before casting."
        )
    return Drawing(views, notes, [table], "Ra 6.3")


def _plan(
    solid: Solid,
    z: float,
    shape: SlideShape,
    faces: Sequence[Face],
    before: int,
    tolerance: float,
    seen_from: Literal["above", "detail"],
) -> View:
    cut = section(solid, plan_at(z))
    corners = corners_of(cut)
    marks: list[Mark] = [Ordinates(0j, corners, "below"), Ordinates(0j, corners, "left")]
    marks += [
        Callout(face.centre, face.normal, str(number), "balloon")
        for number, face in enumerate(faces, before + 1)
    ]
    marks.append(
        Control(
            faces[0].centre + 0.3j * faces[0].normal * faces[0].width,
            faces[0].normal,
            "perpendicularity",
            tolerance,
            "A",
        )
    )
    xs, top = [0, *(c.real for c in corners)], 1.05 * max(c.imag for c in corners)
    axes = [Line(min(xs) - top / 20, max(xs) + top / 20), Line(-1j * top, 1j * top)]
    return View(
        (),
        marks,
        [cut],
        centres=axes,
        seen_from=seen_from,
        title=f"Section at height ‹{z - shape.guides.bottom:g}›",
    )
