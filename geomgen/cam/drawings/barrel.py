"""A barrel cam's set of drawings."""

import math
from itertools import pairwise

import numpy as np

from geomgen.calc.figures import figure
from geomgen.calc.report import Column, Table
from geomgen.cam.drawings.assembly import ALONG_THE_AXIS, assembly_notes, shared_drawings
from geomgen.cam.drawings.follower import follower_note
from geomgen.cam.drawings.hub import bore_marks, hole_marks, hole_table, keyway_detail
from geomgen.cam.drawings.plate_cam import (
    TIMING_MARK,
    groove_words,
    listed_angles,
    longest_move,
    phase_words,
)
from geomgen.cam.mechanics.barrel import BarrelCam
from geomgen.cam.parts.barrel import unrolled
from geomgen.geometry.contour import circle, rectangle
from geomgen.geometry.drafting import (
    Callout,
    Control,
    Cut,
    Drawing,
    DrawingSet,
    Linear,
    Mark,
    View,
    crosshair,
)
from geomgen.geometry.edges import Arc, Array, Edge, Line
from geomgen.geometry.parts import Assembly, Part
from geomgen.geometry.sections import edges_of, section

_MOST_MARKS = 10


def barrel_drawings(barrel: BarrelCam, assembly: Assembly) -> DrawingSet:
    cam, track = barrel.cam, barrel.track
    roller = complex(track.heights(np.zeros(1))[0, 0], track.rim)
    axes = [
        Line(-0.1 * barrel.length, 1.1 * cam.hub.length),
        Line(roller - 1.5j * (track.rim - track.floor), roller + 1j * track.roller),
    ]
    cut = Cut(ALONG_THE_AXIS, marks=[Linear(1j * track.rim, roller, "above", "(<>)")], centres=axes)
    parts = {"cam": _drawing(barrel, assembly.instances[0].part), **shared_drawings(cam, assembly)}
    return DrawingSet([cut], [*assembly_notes(cam), _turning(barrel)], parts)


def _turning(barrel: BarrelCam) -> str:
    way = "counter-" * (barrel.track.sense > 0) + "clockwise"
    return f"It turns {way}, seen from the right-hand end."


def _drawing(barrel: BarrelCam, part: Part) -> Drawing:
    cam, hub = barrel.cam, barrel.cam.hub
    views = [_section(barrel, part), _development(barrel), _end_view(barrel, part)]
    notes = [
        follower_note(cam),
        f"{_turning(barrel)} Cam angles count from the timing mark, against that.",
        "The flanks are the envelope of a radial roller of "
        f"Ø‹{figure(2 * barrel.track.roller, 7)}›, and twist where the track climbs. "
        "Cut from the STEP or the G-code; the development and the table are for inspection.",
        "A flat cutter leaves the floor a little high beside a climbing flank. The roller clears "
        "that.",
    ]
    angles = listed_angles(cam)
    columns = [
        Column("cam", angles, label="Cam°"),
        Column("lift", cam.motion.at(angles)[0], "mm", 3),
        Column("from_b", barrel.track.heights(angles)[0], "mm", 3, label="From B"),
    ]
    tables = [
        *[hole_table(hub, barrel.track.sense)] * bool(hub.holes),
        Table("The roller's axis", columns),
    ]
    return Drawing(views + ([keyway_detail(hub)] if hub.key else []), notes, tables)


def _section(barrel: BarrelCam, part: Part) -> View:
    track, hub, length = barrel.track, barrel.cam.hub, barrel.length
    rim, floor = 1j * track.rim, 1j * track.floor
    upper, lower = track.heights(np.array([0.0, 180.0]))[0].tolist()
    last = floor if track.is_open else rim
    marks: list[Mark] = [
        Linear(-rim, length - last, "below"),
        Linear(-rim, rim, "left", "Ø<> 0/-‹0.1›"),
        Linear(lower - floor, upper + floor, "right", "Ø<> 0/-‹0.2›"),
        Linear(rim, upper + rim, "above", "(<>)"),
        Callout(-0.85 * rim, -1, "B", "datum"),
    ]
    if hub.boss:
        top = hub.length + 0.5j * hub.boss
        marks += [
            Linear(top.conjugate(), top, "right", "Ø<>"),
            Linear(-rim, top.conjugate(), "below"),
        ]
    ends: list[Edge] = [Line(-rim, rim), Line(length - last, length + last)]
    if hub.boss:
        ends = [ends[0], Line(top.conjugate(), top)]
    centres = [
        Line(-0.08 * length, hub.length + 0.08 * length),
        Line(upper + floor, upper + 1.1 * rim),
    ]
    return View(
        ends,
        marks,
        [section(part.solid, ALONG_THE_AXIS)],
        centres=centres,
        title="Section at cam angle 0",
        size=130,
    )


def _development(barrel: BarrelCam) -> View:
    """The rim, as it would look peeled off: from outside, with face B down."""
    cam, track, keys = barrel.cam, barrel.track, barrel.cam.design.cam
    girth = math.tau * track.rim

    def seen(points: Array) -> list[complex]:
        return list((points if track.sense < 0 else girth - points.conjugate()).tolist())

    def chain(points: Array) -> list[Edge]:
        return [Line(a, b) for a, b in pairwise(seen(points))]

    angles, wider = np.linspace(0, 360, 181), np.linspace(-40, 400, 881)
    arcs = girth * angles / 360
    borders = [unrolled(track, side, wider) for side in track.sides]
    edges = [
        edge for own in borders for edge in chain(arcs + 1j * np.interp(arcs, own.real, own.imag))
    ]
    if track.is_open:
        ends = (edges[0].start, edges[-1].end)
        edges += [Line(0j, complex(girth)), *(Line(complex(end.real), end) for end in ends)]
    else:
        edges += rectangle(0, 0, girth, barrel.length).edges
    phases = cam.unrounded.phases[:_MOST_MARKS]
    longest = longest_move(phases)
    tolerance, finish, width = seen(
        unrolled(track, -1, longest.start + longest.angle * np.array([0.3, 0.7, 0.95]))
    )
    starts = seen(np.array([girth * phase.start / 360 + 0j for phase in phases]))
    datums = ("AB" + "C" * bool(cam.hub.key or cam.hub.dowel)) if cam.hub.bore else "B"
    marks: list[Mark] = [
        *(
            Callout(at, -1j, phase_words(cam, phase))
            for at, phase in zip(starts, phases, strict=True)
        ),
        Control(tolerance, 1j, "profile", keys.profile_tolerance, datums, all_around=True),
        Callout(finish, 1j, f"Ra {keys.roughness:g}", "finish"),
        *[Callout(width, 1j, groove_words(cam))] * bool(cam.back),
    ]
    centres = [
        *chain(arcs + 1j * track.heights(angles)[0]),
        *(Line(at, at + 1j * barrel.length) for at in starts[1:]),
    ]
    return View(
        edges,
        marks,
        centres=centres,
        seen_from="detail",
        title=f"Development at Ø‹{2 * track.rim:g}›",
        size=330,
    )


def _end_view(barrel: BarrelCam, part: Part) -> View:
    track, hub = barrel.track, barrel.cam.hub
    marks, lines = hole_marks(hub)
    scribed = (
        Line(1j * (track.floor + track.rim) / 2, 1j * track.rim)
        if not track.is_open
        else Line(0.9j * track.floor, 1j * track.floor)
    )
    marks.append(Callout(scribed.end * 0.98, -1 + 1j, TIMING_MARK))
    rings = [
        circle(radius).edges[0] for radius in (hub.boss / 2, track.floor * track.is_open) if radius
    ]
    return View(
        [*edges_of([part.cutting]), *rings, scribed],
        marks + (bore_marks(hub) if hub.bore else []),
        hidden=() if track.is_open else circle(track.floor).edges,
        centres=[*crosshair(0j, 1.08 * track.rim), *lines],
        arrows=[Arc(0j, 1.12 * track.rim, -math.pi / 4 - 0.3 * track.sense, 0.6 * track.sense)],
        seen_from="detail",
        title="From the right",
        size=110,
    )
