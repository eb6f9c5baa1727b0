"""A gib plate and what lies behind it, as parts."""

import math
from itertools import pairwise

from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, Region, rectangle, slot
from geomgen.geometry.edges import Arc, Edge, Line
from geomgen.geometry.hardware import nut_part, screw_part, stud_part
from geomgen.geometry.machining import Routing, drilling
from geomgen.geometry.parts import Instance, Part, title_of
from geomgen.geometry.solids import Frame, Prism, Solid, cylinder, plate
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.tiers import Tier
from geomgen.press.parts.slide import upright
from geomgen.standards.materials import MATERIALS


def gib_part(shape: Plate, name: str) -> Part:
    """Threads are modelled at their nominal diameter, and drilled at their tap's."""
    top, drilled = shape.thickness, shape.blank(shape.tap_drill)
    grooves = (
        plate(slot(*ends, shape.groove_width), top - shape.groove_depth, top + 1)
        for ends in shape.grooves
    )
    solid = Solid((Prism(shape.blank(shape.screw.diameter), top),), tuple(grooves))
    paths = tuple((Line(*ends),) for ends in shape.grooves)
    return Part(
        name,
        title_of(name),
        solid,
        MATERIALS[shape.gibs.material],
        colours.GIB,
        drilled,
        [
            *drilling(drilled, top),
            Routing("Oil grooves", paths, shape.groove_width, shape.groove_depth),
        ],
        role="gib_plate",
        left_over=[
            f"Tapping, {len(shape.bolts)}× {shape.screw.name}: the holes are drilled for it",
            "Rounding the edges of the grooves, by hand",
        ],
    )


def shim_part(shape: Plate, name: str) -> Part:
    """Slotted from its far end, so that a leaf slides out past the screws."""
    half, radius, length = shape.width / 2, shape.screw.hole / 2, shape.length
    edges: list[Edge] = [Line(complex(0, half), complex(0, -half))]
    corners = [complex(0, -half), complex(length, -half)]
    for y in sorted({0, *shape.columns}):
        start = complex(shape.rows[0], y)
        corners += [complex(length, y - radius), start - 1j * radius]
        edges += [
            *(Line(*ends) for ends in pairwise(corners)),
            Arc(start, radius, -math.pi / 2, -math.pi),
        ]
        corners = [start + 1j * radius, complex(length, y + radius)]
    edges += [Line(*ends) for ends in pairwise([*corners, complex(length, half), complex(0, half)])]
    title = f"Shim pack, {shape.packing:g} ± {shape.gibs.adjustment_range:g} mm"
    return _adjuster(name, title, Solid((Prism(Region(Contour(tuple(edges))), shape.packing),)))


def wedge_side(shape: Plate) -> list[complex]:
    """Along + i·thickness. Its head hooks round the rail's end."""
    (outer, inner), tip, behind = (
        shape.wedge_head,
        shape.length + shape.travel,
        -1j * shape.rail_thickness,
    )
    return [
        complex(inner),
        complex(tip),
        complex(tip, shape.wedge_at(tip)),
        complex(outer, shape.wedge_at(outer)),
        outer + behind,
        inner + behind,
    ]


def counter_wedge_side(shape: Plate) -> list[complex]:
    ends = (complex(x, shape.wedge_at(x)) for x in (0, shape.length))
    return [*ends, complex(shape.length, shape.packing), 1j * shape.packing]


def wedge_part(shape: Plate, name: str) -> Part:
    slots = tuple(
        slot(at - shape.travel, at + shape.travel, diameter)
        for at, diameter in shape.holes(shape.screw.hole)
    )
    outer, inner = shape.wedge_head
    eye = cylinder(
        shape.screw.hole,
        inner - outer + 2,
        Frame((outer - 1, 0, -shape.rail_thickness / 2), (1, 0, 0), (0, 1, 0)),
    )
    solid = Solid(
        (upright(wedge_side(shape), shape.width),),
        (eye, *(plate(contour, -1, shape.packing + 1) for contour in slots)),
    )
    flat = Region(
        rectangle(outer, -shape.width / 2, shape.length + shape.travel, shape.width / 2), slots
    )
    return _adjuster(
        name, f"Wedge 1:{shape.run}, for ± {shape.gibs.adjustment_range:g} mm", solid, flat
    )


def counter_wedge_part(shape: Plate, name: str) -> Part:
    flat = shape.blank(shape.screw.hole)
    holes = tuple(plate(hole, -1, shape.packing + 1) for hole in flat.holes)
    return _adjuster(
        name,
        f"Fixed wedge 1:{shape.run}",
        Solid((upright(counter_wedge_side(shape), shape.width),), holes),
        flat,
    )


def _adjuster(name: str, title: str, solid: Solid, flat: Region | None = None) -> Part:
    return Part(name, title, solid, MATERIALS["c45"], colours.FITTING, flat, role="adjuster")


def adjuster_parts(tier: Tier, width: float) -> dict[str, Part]:
    """By kind. Each lies as its plate does, with the rail's seat on z = 0."""
    shape = tier.plates[width]
    makers = (
        {"wedge": wedge_part, "counter_wedge": counter_wedge_part}
        if shape.is_wedged
        else {"shim": shim_part}
    )
    return {kind: make(shape, tier.part_name(kind, width)) for kind, make in makers.items()}


def screws_of(shape: Plate) -> list[Instance]:
    """With the rail's seat on z = 0."""
    screw, back, nut = shape.screw, -shape.rail_thickness, nut_part(shape.screw)
    found = [
        Instance(name, screw_part(screw, length), Frame((at.real, at.imag, level)))
        for name, length, places, level in (
            ("screw", shape.screw_length, shape.bolts, back),
            ("frame_screw", shape.frame_screw_length, shape.frame_bolts, back - shape.frame_wall),
        )
        for at in places
    ]
    jack = stud_part(
        "Jacking screw", "ASME B18.3" if screw.inch_size else "ISO 4026", screw, shape.jack_length
    )
    for at in shape.jacks:
        found += [
            Instance(name, part, Frame((at.real, at.imag, level), (0, 0, -1)))
            for name, part, level in (("adjusting_screw", jack, shape.packing), ("nut", nut, back))
        ]
    if shape.is_wedged:
        stud, (outer, inner) = (
            stud_part(
                "Stud",
                "ASME B18.31.3" if screw.inch_size else "DIN 976-1",
                screw,
                shape.stud_length,
            ),
            shape.wedge_head,
        )
        found += [
            Instance(name, part, Frame((x, 0, back / 2), (way, 0, 0), (0, 1, 0)))
            for name, part, x, way in (
                ("adjusting_screw", stud, shape.stud_depth, -1),
                ("nut", nut, outer, -1),
                ("nut", nut, inner, 1),
            )
        ]
    return found
