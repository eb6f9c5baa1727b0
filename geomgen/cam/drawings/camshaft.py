"""A camshaft's set of drawings."""

from collections.abc import Iterator

from geomgen.calc.report import table_of
from geomgen.cam.drawings.assembly import ALONG_THE_AXIS, assembly_notes, follower_cut
from geomgen.cam.drawings.drive_end import drive_end_marks, drive_end_notes, drive_end_views
from geomgen.cam.drawings.follower import follower_drawing, follower_note
from geomgen.cam.drawings.plate_cam import cam_drawing, polar_table, rotation_arrow
from geomgen.cam.mechanics.camshaft import Camshaft, PlacedLobe
from geomgen.cam.parts.camshaft import lobe_outline
from geomgen.geometry.contour import Region, rectangle
from geomgen.geometry.drafting import (
    Callout,
    Control,
    Cut,
    Drawing,
    DrawingSet,
    Linear,
    Mark,
    Ordinates,
    View,
    crosshair,
)
from geomgen.geometry.edges import Edge, Line
from geomgen.geometry.parts import Assembly
from geomgen.geometry.solids import Prism, Solid
from geomgen.standards.fits import with_limits

_MANY_JOURNALS, _MOST_SECTIONS, _MOST_TABLES = 6, 8, 4
_PAPER_FOR_EACH = 14  # mm, for a lobe or a journal and its two figures


def camshaft_drawings(shaft: Camshaft, assembly: Assembly) -> DrawingSet:
    assert assembly.turning
    first, solids, start, end = shaft.lobes[0], assembly.solids, shaft.start, shaft.ends[1]
    level = first.keys.position + shaft.design.cam.width / 2
    cuts = [
        Cut(ALONG_THE_AXIS, centres=[Line(start - 5, end + 5)]),
        follower_cut(first.cam, assembly.turning.riders[0], level, "Through lobe 1"),
    ]
    parts = {
        "cam": _drawing(shaft, solids["cam"]),
        "follower": follower_drawing(shaft.most_demanding, solids["follower"]),
    }
    for cam, master in zip(shaft.profiles, assembly.tooling, strict=True):
        parts[master.name] = cam_drawing(cam, master.solid)
    return DrawingSet(cuts, assembly_notes(first.cam), parts)


def _drawing(shaft: Camshaft, solid: Solid) -> Drawing:
    """Seen from −X, so that z runs to the right and y is up."""
    keys, (start, end), radius = shaft.design.cam, shaft.ends, shaft.diameter / 2
    count = len(shaft.lobes) + len(shaft.journals)
    bodies = [body for body in solid.bodies[:count] if isinstance(body, Prism)]
    outlines = [lobe_outline(shaft, lobe) for lobe in shaft.lobes]
    outlines += [body.region.outline for body in bodies[len(outlines) :]]
    boxes = [
        (
            body.frame.origin[2],
            body.frame.origin[2] + body.length,
            *(c.imag for c in outline.bounds),
        )
        for body, outline in zip(bodies, outlines, strict=True)
    ]
    edges: list[Edge] = [
        edge for left, right, low, high in boxes for edge in rectangle(left, low, right, high).edges
    ]
    stops = sorted([start, end, *(z for box in boxes for z in box[:2])])
    necks = [(a, b) for a, b in zip(stops[::2], stops[1::2], strict=True) if b - a > 1e-6]
    edges += [edge for a, b in necks for edge in rectangle(a, -radius, b, radius).edges]
    marks: list[Mark] = [
        Ordinates(
            shaft.start - 0.5j * shaft.drive.diameter,
            [complex(z, low) for *ends, low, _ in boxes for z in ends]
            + [z - 1j * radius for z in (start, end)],
            "below",
        )
    ]
    for lobe, (left, right, _, high) in zip(shaft.lobes, boxes, strict=False):
        marks.append(Callout(complex((left + right) / 2, high), 1j, f"Lobe {lobe.number}"))
    journals = [(left, right, high) for left, right, _, high in boxes[len(shaft.lobes) :]]
    are_alike = len(journals) >= _MANY_JOURNALS and len({j.diameter for j in shaft.journals}) == 1
    marks += _journal_marks(journals, are_alike, keys.profile_tolerance / 2)
    if necks:
        marks.append(
            Linear(complex(necks[-1][1], -radius), complex(necks[-1][1], radius), "right", "Ø<>")
        )
    seat, sizes, hidden = drive_end_marks(shaft)
    axis = Line(shaft.start - 5, end + 5)
    length = max(330, _PAPER_FOR_EACH * count)
    side = View(edges + seat, marks + sizes, hidden=hidden, centres=[axis], size=length)
    sections = [
        View(
            (),
            [],
            [[Region(lobe_outline(shaft, lobe), (shaft.hub.contour(),) if shaft.hub.bore else ())]],
            centres=crosshair(0j, 1.15 * lobe.cam.mechanism.base_radius),
            arrows=[rotation_arrow(lobe.cam)]
            * (lobe.number == 1 and abs(lobe.angle_on_shaft) < 1e-9),
            seen_from="detail",
            title=f"Lobe {lobe.number}",
            size=60,
        )
        for lobe in _sectioned(shaft)
    ]
    rows = [
        (lobe.number, lobe.name[:30], lobe.profile, round(lobe.angle_on_shaft, 3))
        for lobe in shaft.lobes
    ]
    turning = "counter-" * (keys.rotation == "ccw") + "clockwise"
    notes = [
        f"Lobes are seen from the right-hand end, and turn {turning}. Scribe the timing mark on "
        "that end, straight up as drawn. Phases run from it against the rotation, within ±0.25°.",
        *drive_end_notes(shaft),
        f"Lobes lie within a zone of ‹{keys.profile_tolerance:g}› to the journals. Lobes and "
        f"journals: Ra {keys.roughness:g}. Each polar table starts at its lobe's phase.",
        *["The run-out holds for every journal between A and B."] * are_alike,
        follower_note(shaft.profiles[0]),
    ]
    if len(shaft.lobes) > _MOST_SECTIONS:
        notes.append(
            f"Only {_MOST_SECTIONS} lobes are drawn in section. The table of lobes gives the "
            "profile and the phase of each."
        )
    if len(shaft.profiles) > _MOST_TABLES:
        notes.append(
            f"From profile {_MOST_TABLES + 1} on, the polar table stands on the drawing of that "
            f"profile's master plate, as master_{_MOST_TABLES + 1}, which belongs with this one."
        )
    tables = [
        table_of("Lobes", ["Lobe", "Name", "Profile", "Phase [deg]"], rows),
        *(
            polar_table(cam, f"Profile {n}")
            for n, cam in enumerate(shaft.profiles[:_MOST_TABLES], 1)
        ),
    ]
    return Drawing([side, *drive_end_views(shaft, solid), *sections], notes, tables, "Ra 6.3")


def _sectioned(shaft: Camshaft) -> list[PlacedLobe]:
    """The first lobe of each profile has the first claim to a section."""
    firsts = {lobe.profile: lobe.number for lobe in reversed(shaft.lobes)}.values()
    chosen = sorted(shaft.lobes, key=lambda lobe: lobe.number not in firsts)[:_MOST_SECTIONS]
    return sorted(chosen, key=lambda lobe: lobe.number)


def _journal_marks(
    journals: list[tuple[float, float, float]], are_alike: bool, runout: float
) -> Iterator[Mark]:
    """Each is its two ends and its radius. The outer ones are the datums."""
    for index, (left, right, radius) in enumerate(journals):
        is_marked = index == 1 or not are_alike
        if is_marked:
            size = f"{len(journals)}× " * are_alike + f"Ø‹{2 * radius:g}›"
            at = complex(0.3 * left + 0.7 * right, radius)
            yield Callout(at, 1j + 0.3, size + with_limits(2 * radius, "f7"))
        at = complex(0.8 * left + 0.2 * right, radius)
        if index in (0, len(journals) - 1):
            yield Callout(at, 1j, "AB"[bool(index)], "datum")
        elif is_marked:
            yield Control(at, 1j, "runout", runout, "A-B")
