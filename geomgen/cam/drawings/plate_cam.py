"""The cam's drawing."""

import cmath
import math

import numpy as np

from geomgen.calc.figures import figure, roughly
from geomgen.calc.report import Column, Table
from geomgen.cam.drawings.follower import follower_note
from geomgen.cam.drawings.hub import bore_marks, hole_marks, hole_table, keyway_detail, with_boss
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.defaults import floor_gap
from geomgen.cam.mechanics.profile import edges_along, outline_of, pitch_curve, surface_at
from geomgen.cam.mechanics.tools import has_notch
from geomgen.geometry.contour import circle
from geomgen.geometry.drafting import (
    Angular,
    Callout,
    Control,
    Drawing,
    Mark,
    Round,
    View,
    crosshair,
)
from geomgen.geometry.edges import Arc, Array, Edge, Line
from geomgen.geometry.sections import edges_of
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import plate_section, upright_cut
from geomgen.motion.turn import Phase

_MOST_TABLE_ROWS, _MOST_TIMING_MARKS = 100, 12
NOTCH_NOTE = "The notch is sharp. The G-code leaves it round: file it out, or wire-cut it."
TIMING_MARK = "Timing mark: scribe\non this face"
POLAR_NOTE = (
    "Angles on the profile are cam angles. Polar angles run from the timing mark, against the "
    "rotation. The table is for inspection: "
    "cut from the DXF, STEP or G-code."
)


def cam_drawing(cam: Analysis, solid: Solid) -> Drawing:
    keys, hub, region = cam.design.cam, cam.hub, solid.bodies[0].region
    base = cam.mechanism.base_radius
    datums = ("AB" + "C" * bool(hub.key or hub.dowel)) if hub.bore else "B" + "C" * bool(hub.dowel)
    marks: list[Mark] = [upright_cut(region.outline), *profile_marks(cam, datums)]
    holes, centres = hole_marks(hub)
    marks, lines = marks + holes, timing_lines(cam) + centres
    if hub.bore:
        marks += bore_marks(hub)
    if hub.key and abs(hub.turn - 1) > 1e-9:
        ends = [0.5j * hub.bore, 0.5j * hub.bore * hub.turn][:: 1 if hub.turn.imag >= 0 else -1]
        marks.append(Angular(0j, ends[0], ends[1], "<>"))
        lines.append(Line(0j, 0.9j * base * hub.turn))
    walls: list[Edge] = []
    if keys.form == "groove":
        walls, sizes = _groove_marks(cam)
        marks += sizes
        lines += edges_along(cam.motion, pitch_curve(cam.mechanism))
    scribed = _timing_mark(cam)
    marks.append(Callout((scribed.start + scribed.end) / 2, -1 + 0.5j, TIMING_MARK))
    main = View(
        [*edges_of([region]), *walls, scribed, *(circle(hub.boss / 2).edges if hub.boss else ())],
        marks,
        centres=lines,
        arrows=[rotation_arrow(cam)],
        size=190,
    )
    level = (max(hub.reach, hub.bore / 2) + base) / 2 if hub.reach < base else base
    faces: list[Mark] = [
        Callout(-1j * level, 1, "B", "datum"),
        Control(complex(-keys.width, -level), -1, "parallelism", keys.profile_tolerance, "B"),
    ]
    views = [main, plate_section(solid, keys.width, faces, thickness_text(keys.width))]
    if hub.boss:
        views[1] = with_boss(views[1], hub, keys.width)
    if hub.key:
        views.append(keyway_detail(hub))
    notes = [
        follower_note(cam),
        f"Shown at cam angle 0. It turns {'counter-' * (keys.rotation == 'ccw')}clockwise, as the "
        "arrow shows.",
        POLAR_NOTE,
    ]
    if keys.form == "groove":
        notes.append(
            "The table is of the inner wall. The outer one lies the groove's width from it, and "
            "has its tolerance and finish."
        )
    if keys.form == "conjugate":
        notes.append(
            "One of a pair, on one key. Cut both keyways in one setting; the scribed faces look "
            "the same way."
        )
    if has_notch(cam):
        notes.append(NOTCH_NOTE)
    holes_at = [hole_table(hub, cam.mechanism.sense)] * bool(hub.holes)
    return Drawing(views, notes, [*holes_at, polar_table(cam)])


def _timing_mark(cam: Analysis) -> Line:
    """Along +Y, outside whatever of the hub lies there."""
    hub, base = cam.hub, cam.mechanism.base_radius
    crossed = [
        abs(hole.centre) + hole.diameter / 2
        for hole in hub.holes
        if (np.abs(hole.centres() - 1j * abs(hole.centre)) < hole.diameter).any()
    ]
    inner = min(max([hub.bore_reach, hub.boss / 2, *crossed]), 0.95 * base)
    return Line(1j * (base + 2 * inner) / 3, 1j * base)


def rotation_arrow(cam: Analysis) -> Arc:
    """Beside the cam, where its surface is lowest."""
    point, _ = surface_at(cam, np.arange(0, 360, 5.0))
    diagonals = [cmath.rect(1, math.radians(angle)) for angle in (-45, -135, 45, 135)]
    heights = [
        float(
            np.abs(point[(point / way).real > 0.85 * np.abs(point)]).max(
                initial=cam.mechanism.base_radius
            )
        )
        for way in diagonals
    ]
    heights = [cam.outer_radius] * 4 if cam.design.cam.form == "groove" else heights
    best, sense = int(np.argmin(np.round(heights, 3))), cam.mechanism.sense
    return Arc(0j, 1.12 * heights[best], cmath.phase(diagonals[best]) - sense * 0.3, sense * 0.6)


def timing_lines(cam: Analysis) -> list[Edge]:
    base = cam.mechanism.base_radius
    points, _ = surface_at(
        cam, np.array([phase.start for phase in cam.unrounded.phases[:_MOST_TIMING_MARKS]])
    )
    spokes = [
        Line(0j, point) for point in points.tolist() if min(abs(point.real), abs(point.imag)) > 1e-6
    ]
    return [*crosshair(0j, 1.06 * base), *circle(base - cam.mechanism.play).edges, *spokes]


def profile_marks(cam: Analysis, datums: str) -> list[Mark]:
    keys, phases = cam.design.cam, cam.unrounded.phases[:_MOST_TIMING_MARKS]
    longest = longest_move(phases)
    lowest = max(
        phases,
        key=lambda s: (
            s.angle * (max(abs(s.lift_before), abs(s.lift_after)) < 1e-9) * (1 + 360 * s.is_dwell)
        ),
    )
    angles = [
        longest.start + 0.35 * longest.angle,
        longest.start + 0.7 * longest.angle,
        lowest.start + 0.6 * lowest.angle,
    ]
    if cam.mechanism.pushes < 0:  # a return cam is lowest where the follower is highest
        angles[2] = cam.extremes.radius.least.angle + 1
    points, normals = (
        column.tolist()
        for column in surface_at(cam, np.array([*angles, *(s.start for s in phases)]))
    )
    marks: list[Mark] = []
    for phase, point, normal in zip(phases, points[3:], normals[3:], strict=True):
        marks.append(Callout(point, normal, phase_words(cam, phase)))
    marks += _arc_marks(cam)
    return [
        *marks,
        Control(points[0], normals[0], "profile", keys.profile_tolerance, datums, all_around=True),
        Callout(points[1], normals[1], f"Ra {keys.roughness:g}", "finish"),
        Round(
            0j,
            (cam.mechanism.base_radius - cam.mechanism.play) * points[2] / abs(points[2]),
            "R<> base circle",
        ),
    ]


def _arc_marks(cam: Analysis) -> list[Mark]:
    """Each radius of a circular-arc or tangent cam, once."""
    named: dict[str, float] = {}
    for stretch in cam.motion.stretches:
        if arcs := stretch.arcs:
            flank = (
                "Straight"
                if math.isinf(arcs.flank_radius)
                else f"R‹{figure(abs(arcs.flank_radius), 6)}›"
            )
            texts = [f"{flank} flank", f"R‹{figure(arcs.nose_radius, 6)}› nose"]
            first, second = (piece.angle for piece in arcs.pieces)
            if stretch.lift_after < stretch.lift_before:
                texts.reverse()
            for text, at in zip(texts, (first / 2, first + second / 2), strict=True):
                named.setdefault(text, stretch.start + at)
    points, normals = surface_at(cam, np.array(list(named.values())))
    return [Callout(*place) for place in zip(points.tolist(), normals.tolist(), named, strict=True)]


def listed_angles(cam: Analysis) -> Array:
    """For a drawing's table. A dwell's ends are enough."""
    span = cam.axis.span
    moving = [s for s in cam.motion.phases if not s.is_dwell and s.start < span - 1e-9]
    steps = (
        size * 10.0**power for power in range(-2 * cam.axis.is_linear, 4) for size in (1, 2, 2.5, 5)
    )
    even = np.arange(
        0, span, next(s for s in steps if sum(p.angle for p in moving) / s < _MOST_TABLE_ROWS)
    )
    runs = [even[(even > s.start) & (even < s.start + s.angle)] for s in moving]
    angles = np.unique(np.concatenate([*runs, [s.start for s in cam.motion.phases]]).round(9))
    return angles[angles < span + 1e-6]


def polar_table(cam: Analysis, title: str = "Polar table") -> Table:
    angles = listed_angles(cam)
    points, _ = surface_at(cam, angles)
    polar = (-cam.mechanism.sense * np.angle(points / 1j, deg=True) + 1e-7) % 360
    return Table(
        title,
        [
            Column("cam", angles, label="Cam°"),
            Column(
                "lift",
                cam.motion.at(angles)[0],
                "mm" * (cam.lift_unit == "mm"),
                decimals=3,
                label="Lift" if cam.lift_unit == "mm" else "Swing°",
            ),
            Column("polar", polar, decimals=3, label="Polar°"),
            Column("radius", np.abs(points), "mm", 3),
        ],
    )


def thickness_text(width: float) -> str:
    return f"<> ±‹{min(0.1, roughly(width / 20, 1)):g}›"


def groove_words(cam: Analysis) -> str:
    width, depth = figure(2 * cam.mechanism.reach, 7), cam.design.cam.groove_depth or 0
    wider = roughly(min(cam.design.cam.profile_tolerance, cam.mechanism.reach / 300), 1)
    deeper = roughly(floor_gap(cam.design) / 5, 1)
    return f"Groove ‹{width}› +‹{wider:g}›/0 wide,\n‹{depth:g}› +‹{deeper:g}›/0 deep"


def _groove_marks(cam: Analysis) -> tuple[list[Edge], list[Mark]]:
    assert cam.back
    walls = [edge for wall in cam.walls for edge in outline_of(cam.motion, wall.mechanism).edges]
    (point,), (normal,) = surface_at(cam.back, np.array([cam.extremes.radius.most.angle - 25]))
    marks: list[Mark] = [
        Callout(complex(point), complex(-normal), groove_words(cam)),
        Round(0j, cam.outer_radius * (-0.6 - 0.8j), "Ø<>"),
    ]
    return walls, marks


def longest_move(phases: list[Phase]) -> Phase:
    return max(phases, key=lambda phase: phase.angle * (not phase.is_dwell))


def phase_words(cam: Analysis, phase: Phase) -> str:
    # A table's lobe ends about where it starts.
    rise = phase.lift_after - phase.lift_before
    rise *= abs(rise) > 1e-3 * cam.kinematics.lift.most.value
    what = "rise" if rise > 0 else "fall" if rise < 0 else "dwell" * phase.is_dwell
    if cam.axis.is_linear:
        return f"{what} from ‹{figure(phase.start, 6)}›".strip()
    return f"{cam.axis.text(phase.start, 6)} {what}".strip()
