"""A linear cam's set of drawings."""

import numpy as np

from geomgen.calc.report import Column, Table
from geomgen.cam.drawings.assembly import assembly_notes, section_level, shared_drawings
from geomgen.cam.drawings.follower import follower_note
from geomgen.cam.drawings.plate_cam import (
    NOTCH_NOTE,
    groove_words,
    listed_angles,
    longest_move,
    phase_words,
    thickness_text,
)
from geomgen.cam.mechanics.hub import Hub
from geomgen.cam.mechanics.linear import LinearCam
from geomgen.cam.mechanics.profile import pitch_curve, surface_at
from geomgen.cam.mechanics.tools import has_notch
from geomgen.cam.parts.linear import track_edges
from geomgen.geometry.drafting import (
    HOLE_PLACES,
    Callout,
    Control,
    Cut,
    Drawing,
    DrawingSet,
    Linear,
    Mark,
    Ordinates,
    Round,
    View,
    crosshair,
)
from geomgen.geometry.edges import Line
from geomgen.geometry.parts import Assembly, Part
from geomgen.geometry.sections import edges_of, plan_at
from geomgen.geometry.views import plate_section, upright_cut
from geomgen.standards.fits import with_limits

_MOST_MARKS = 10


def linear_drawings(linear: LinearCam, assembly: Assembly) -> DrawingSet:
    cam, at = linear.cam, complex(*assembly.instances[1].frame.origin[:2])
    below = -0.15j * linear.top
    cut = Cut(
        plan_at(section_level(cam)),
        marks=[Linear(0j, at, "left", "(<>)")],
        centres=crosshair(at, 1.2 * (cam.mechanism.roller or 2)),
        arrows=[Line(0.5 * cam.axis.span + below, 0.3 * cam.axis.span + below)],
    )
    parts = {"cam": _drawing(linear, assembly.instances[0].part), **shared_drawings(cam, assembly)}
    return DrawingSet(
        [cut],
        [*assembly_notes(cam), f"The cam travels ‹{cam.axis.span:g}›, as the arrow shows."],
        parts,
    )


def _drawing(linear: LinearCam, part: Part) -> Drawing:
    cam, keys, (left, right), region = linear.cam, linear.cam.design.cam, linear.ends, part.cutting
    phases = [phase for phase in cam.unrounded.phases if phase.start < cam.axis.span - 1e-9][
        :_MOST_MARKS
    ]
    longest = longest_move(phases)
    angles = [longest.start + share * longest.angle for share in (0.35, 0.7)] + [
        phase.start for phase in phases
    ]
    points, normals = (row.tolist() for row in surface_at(cam, np.array(angles)))
    first = complex(left, surface_at(cam, np.zeros(1))[0][0].imag)
    heights = [
        first,
        *(hole.centre for hole in cam.hub.holes[:1]),
        *[complex(left, linear.top)] * bool(cam.back),
    ]
    marks: list[Mark] = [
        upright_cut(region.outline),
        Ordinates(
            0j, [complex(left), complex(right), *(hole.centre for hole in cam.hub.holes)], "below"
        ),
        Ordinates(complex(left), heights, "left"),
        Callout(complex(0.85 * right + 0.15 * left), -1j, "A", "datum"),
        Callout(complex(right, first.imag / 3), 1, "C", "datum"),
        Control(points[0], normals[0], "profile", keys.profile_tolerance, "ABC"),
        Callout(points[1], normals[1], f"Ra {keys.roughness:g}", "finish"),
        *(
            Callout(point, normal, phase_words(cam, phase))
            for phase, point, normal in zip(phases, points[2:], normals[2:], strict=True)
        ),
        *_hole_marks(cam.hub),
    ]
    walls, centres = (
        [],
        [line for hole in cam.hub.holes for line in crosshair(hole.centre, 0.7 * hole.diameter)],
    )
    if cam.back:
        walls = [
            edge for wall in cam.walls for edge in track_edges(linear, cam.motion, wall.mechanism)
        ]
        marks.append(Callout(walls[-1].end - linear.run_out / 2, 1j, groove_words(cam)))
    pitch = track_edges(linear, cam.motion, pitch_curve(cam.mechanism)) if cam.back else ()
    face = View([*edges_of([region]), *walls], marks, centres=[*centres, *pitch], size=260)
    section = plate_section(
        part.solid,
        keys.width,
        [Callout(0.3j * first.imag, 1, "B", "datum")],
        thickness_text(keys.width),
    )
    notes = [
        follower_note(cam),
        "Ordinates count from where the follower stands at travel 0, either way. The marks on "
        "the track are "
        "travels. The table is for inspection: cut from the DXF, STEP or G-code.",
        *[
            "The table is of the lower wall. The upper one lies the groove's width from it, and "
            "has its tolerance and finish."
        ]
        * bool(cam.back),
        *[HOLE_PLACES] * bool(cam.hub.holes),
        *[NOTCH_NOTE] * has_notch(cam),
    ]
    return Drawing([face, section], notes, [_table(linear)])


def _hole_marks(hub: Hub) -> list[Mark]:
    marks: list[Mark] = []
    if hub.screw:
        bolt, count = hub.bolts[-1], len(hub.bolts)
        size = (
            f"{count} slots ‹{bolt.diameter:g}› wide, ±‹{bolt.play:g}›"
            if bolt.play
            else f"{count}× Ø‹{bolt.diameter:g}› THRU"
        )
        marks.append(
            Callout(bolt.centre + 0.5j * bolt.diameter, 1 + 0.5j, f"{size}\nfor {hub.screw.name}")
        )
    if dowel := hub.dowel:
        text = "Ø<>" + with_limits(dowel.diameter, "H7") + " THRU"
        marks.append(Round(dowel.centre, dowel.centre + dowel.diameter * (0.3 - 0.4j), text))
    return marks


def _table(linear: LinearCam) -> Table:
    travels = listed_angles(linear.cam)
    points = surface_at(linear.cam, travels)[0]
    columns = [
        Column("travel", travels, "mm"),
        Column("lift", linear.cam.motion.at(travels)[0], "mm", 3),
        Column("x", points.real, "mm", 3),
        Column("y", points.imag, "mm", 3),
    ]
    return Table("Points of the track", columns)
