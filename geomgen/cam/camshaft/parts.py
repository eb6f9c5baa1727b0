"""The camshaft as one solid, its followers, and a master plate for each profile."""

import cmath
import math
from dataclasses import replace
from functools import partial

from geomgen.calc.report import table_of
from geomgen.cam.camshaft.lobes import Camshaft, PlacedLobe
from geomgen.cam.drawing import follower_note, polar_table, rotation_arrow
from geomgen.cam.follower_part import follower_fits, follower_part, follower_poses
from geomgen.cam.parts import cam_part, follower_cut
from geomgen.cam.profile import outline_of
from geomgen.geometry.contour import Contour, Region, circle, rectangle
from geomgen.geometry.drafting import (
    Callout,
    Control,
    Drawing,
    Linear,
    Mark,
    Ordinates,
    View,
    crosshair,
)
from geomgen.geometry.edges import Array, Edge, Line
from geomgen.geometry.parts import Assembly, Cut, Instance, Part, Rider, Turning
from geomgen.geometry.solids import Frame, Prism, Solid, plate
from geomgen.standards.fits import iso_fit, with_limits
from geomgen.standards.materials import MATERIALS


def assembly_of(shaft: Camshaft) -> Assembly | None:
    if not all(cam.can_be_made for cam in shaft.profiles):
        return None
    design, width = shaft.design, shaft.design.cam.width
    plates = [
        plate(_outline(lobe), lobe.keys.position, lobe.keys.position + width)
        for lobe in shaft.lobes
    ]
    journals = [
        plate(circle(j.diameter / 2), j.position, j.position + j.width)
        for j in sorted(design.journal, key=lambda j: j.position)
    ]
    core = plate(circle(shaft.diameter / 2), *shaft.ends)
    solid = Solid((*plates, *journals, core))
    part = Part(
        "cam",
        "Camshaft",
        solid,
        MATERIALS[design.cam.material],
        "#4f7cac",
        drawing=partial(_drawing, shaft),
    )
    widest = max(
        shaft.profiles,
        key=lambda cam: (
            cam.survey.face.size if cam.survey.face else cam.survey.rise_pressure_angle.value
        ),
    )
    follower = follower_part(widest)
    riders = [
        Rider(f"follower_{lobe.number:02}", body.region, partial(_poses, lobe), lobe.keys.position)
        for lobe, body in zip(shaft.lobes, plates, strict=True)
    ]
    discs = [
        plate(
            circle(lobe.cam.survey.radius.most.value),
            lobe.keys.position,
            lobe.keys.position + width,
        )
        for lobe in shaft.lobes
    ]
    first = shaft.lobes[0]
    lengthwise = Cut(
        Frame(z=(-1, 0, 0), x=(0, 0, 1)), centres=[Line(shaft.ends[0] - 5, shaft.ends[1] + 5)]
    )
    return Assembly(
        [
            Instance("cam", part),
            *(Instance(rider.name, follower, rider.frame_at(0)) for rider in riders),
        ],
        [
            lengthwise,
            follower_cut(first.cam, riders[0], first.keys.position + width / 2, "Through lobe 1"),
        ],
        ["Shown at cam angle 0.", follower_note(first.cam)],
        [
            iso_fit("bearing and journal", size, "H7/f7")
            for size in sorted({j.diameter for j in design.journal})
        ]
        + follower_fits(first.cam),
        turning=Turning(
            ["cam"],
            first.cam.mechanism.sense,
            {"the turning camshaft": Solid((*discs, *journals, core))},
            riders,
        ),
        tooling=[
            replace(cam_part(cam), name=f"master_{n}", title=f"Master plate, profile {n}")
            for n, cam in enumerate(shaft.profiles, 1)
        ],
    )


def _turn(lobe: PlacedLobe) -> complex:
    return cmath.rect(1, -lobe.cam.mechanism.sense * math.radians(lobe.keys.phase))


def _outline(lobe: PlacedLobe) -> Contour:
    return outline_of(lobe.cam.motion, lobe.cam.mechanism).moved(_turn(lobe))


def _poses(lobe: PlacedLobe, angles: Array) -> tuple[Array, Array]:
    return follower_poses(lobe.cam, angles - lobe.keys.phase)


def _drawing(shaft: Camshaft, solid: Solid) -> Drawing:
    """Seen from −X, so that z runs to the right and y is up."""
    keys, (start, end), radius = shaft.design.cam, shaft.ends, shaft.diameter / 2
    bodies = [body for body in solid.bodies[:-1] if isinstance(body, Prism)]
    boxes = [
        (
            body.frame.origin[2],
            body.frame.origin[2] + body.length,
            *(c.imag for c in body.region.outline.bounds),
        )
        for body in bodies
    ]
    edges: list[Edge] = [
        edge for left, right, low, high in boxes for edge in rectangle(left, low, right, high).edges
    ]
    stops = sorted([start, end, *(z for box in boxes for z in box[:2])])
    necks = [(a, b) for a, b in zip(stops[::2], stops[1::2], strict=True) if b - a > 1e-6]
    edges += [edge for a, b in necks for edge in rectangle(a, -radius, b, radius).edges]
    marks: list[Mark] = [
        Ordinates(
            start - 1j * radius,
            [complex(z, low) for *ends, low, _ in boxes for z in ends] + [end - 1j * radius],
            "below",
        )
    ]
    for lobe, (left, right, _, high) in zip(shaft.lobes, boxes, strict=False):
        marks.append(Callout(complex((left + right) / 2, high), 1j, f"Lobe {lobe.number}"))
    journals = boxes[len(shaft.lobes) :]
    for index, (left, right, _, high) in enumerate(journals):
        marks.append(
            Callout(
                complex(0.3 * left + 0.7 * right, high),
                1j + 0.3,
                f"Ø{2 * high:g}{with_limits(2 * high, 'f7')}",
            )
        )
        at = complex(0.8 * left + 0.2 * right, high)
        outermost = index in (0, len(journals) - 1)
        marks.append(
            Callout(at, 1j, "AB"[bool(index)], "datum")
            if outermost
            else Control(at, 1j, "runout", keys.profile_tolerance / 2, "A-B")
        )
    if necks:
        marks.append(
            Linear(complex(necks[-1][1], -radius), complex(necks[-1][1], radius), "right", "Ø<>")
        )
    side = View(edges, marks, centres=[Line(start - 5, end + 5)], size=330)
    sections = [
        View(
            (),
            [],
            [[Region(_outline(lobe))]],
            centres=crosshair(0j, 1.15 * lobe.cam.mechanism.base_radius),
            arrows=[rotation_arrow(lobe.cam)] * (lobe.keys.phase == 0),
            seen_from="detail",
            title=f"Lobe {lobe.number}",
            size=60,
        )
        for lobe in shaft.lobes[:8]
    ]
    rows = [(lobe.number, lobe.name[:30], lobe.profile, lobe.keys.phase) for lobe in shaft.lobes]
    notes = [
        "Lobes are seen from the right-hand end. Scribe the timing mark on that end, straight up "
        "as drawn. Phases run from it against the rotation, within ±0.25°.",
        f"Lobes lie within a zone of {keys.profile_tolerance:g} to the journals. Lobes and "
        f"journals: Ra {keys.roughness:g}. Each polar table starts at its lobe's phase.",
        follower_note(shaft.profiles[0]),
    ]
    tables = [
        table_of("Lobes", ["Lobe", "Name", "Profile", "Phase [deg]"], rows),
        *(polar_table(cam, f"Profile {n}") for n, cam in enumerate(shaft.profiles[:4], 1)),
    ]
    return Drawing([side, *sections], notes, tables, "Ra 6.3")
