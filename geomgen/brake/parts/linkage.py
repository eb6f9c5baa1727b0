"""The adjuster and its trunnion; and, as reference bodies, anchor, lever and equaliser."""

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.ends import BandEnds
from geomgen.brake.mechanics.pins import Pin
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, circle, rectangle
from geomgen.geometry.convex import Disc, outline_round
from geomgen.geometry.hardware import nut_part
from geomgen.geometry.parts import Instance, Part, reference_body
from geomgen.geometry.solids import Solid, cylinder, plate, pointing
from geomgen.standards.materials import MATERIALS


def _fork(pin: Pin, eye: float, faces: tuple[float, float], depths: tuple[float, float]) -> Solid:
    """About its pin, and open towards −X."""
    corners = [(complex(depths[1], y), 0.0) for y in (-eye, eye)]
    body = plate(
        outline_round([(0j, eye), *corners]), -faces[1], faces[1], circle(pin.diameter / 2)
    )
    return Solid(
        (body,), (plate(rectangle(-eye - 1, -eye - 1, depths[0], eye + 1), -faces[0], faces[0]),)
    )


def adjuster_part(brake: Analysis) -> Part:
    adjuster, material = brake.ends.adjuster, MATERIALS[brake.design.ends.pin_material]
    fork = _fork(adjuster.pin, adjuster.eye, adjuster.fork, (adjuster.throat, adjuster.shoulder))
    rod = cylinder(
        adjuster.thread.diameter,
        brake.ends.rod_length - adjuster.shoulder,
        pointing(adjuster.shoulder, 1),
    )
    return Part(
        "adjuster",
        "Adjuster",
        Solid((*fork.bodies, rod), fork.cuts),
        material,
        colours.SMALL,
        role="adjuster",
    )


def trunnion_group(brake: Analysis) -> list[Instance]:
    """About its middle, with the rod along X."""
    adjuster, material = brake.ends.adjuster, MATERIALS[brake.design.ends.pin_material]
    side, journal, reach = adjuster.block / 2, adjuster.journal, adjuster.reach
    bodies = (
        plate(rectangle(-side, -side, side, side), -adjuster.span, adjuster.span),
        plate(circle(journal.diameter / 2), -reach, reach),
    )
    solid = Solid(bodies, (cylinder(adjuster.hole, 2 * side + 2, pointing(-side - 1, 1)),))
    nut = nut_part(adjuster.thread)
    return [
        Instance(
            "trunnion",
            Part("trunnion", "Trunnion", solid, material, colours.SHAFT, role="adjuster"),
        ),
        *(Instance("nut", nut, pointing(way * side, way)) for way in (-1, 1)),
    ]


def anchor_body(ends: BandEnds) -> Part:
    """About the tight pin, with the band towards −X."""
    return reference_body(
        "anchor", _fork(ends.tight.pin, ends.tight.pin.eye, ends.tight.supports, ends.anchor_depths)
    )


def lever_body(ends: BandEnds) -> Part:
    """Where it is drawn, about mid-band."""
    lever = ends.lever
    assert lever
    inner, outer = lever.faces
    outlines = lever_outlines(ends)
    plates = [
        plate(outline, *faces)
        for faces in ((-outer, -inner), (inner, outer))
        for outline in outlines
    ]
    bar = rectangle(lever.length - lever.hub, -lever.hub / 2, lever.length, lever.hub / 2)
    holes = [(ends.fulcrum, lever.fulcrum), *ends.lever_pins]
    cuts = (plate(circle(pin.diameter / 2, at), -outer - 1, outer + 1) for at, pin in holes)
    return reference_body(
        "lever",
        Solid((*plates, plate(bar.moved(ends.handle, ends.fulcrum), -inner, inner)), tuple(cuts)),
    )


def lever_outlines(ends: BandEnds) -> list[Contour]:
    return [outline_round(shape) for shape in ends.lever_shapes() if not _is_one_disc(shape)]


def _is_one_disc(shape: list[Disc]) -> bool:
    return any(all(abs(b - a) + s <= r + 1e-6 for b, s in shape) for a, r in shape)


def equaliser_body(ends: BandEnds) -> Part:
    """Behind both anchors, or across the ends of both levers; from the middle of the first band."""
    beam, lever = ends.equaliser, ends.lever
    assert beam
    way, start = (
        ends.strip.tight.heading,
        ends.strip.tight.at(ends.reaches.tight_nose + ends.anchor_depths[1]),
    )
    if ends.pivot and lever:
        way, start = ends.handle, ends.fulcrum + lever.length * ends.handle
    section = rectangle(0, -beam.depth / 4, beam.depth, beam.depth / 4).moved(way, start)
    return reference_body(
        "equaliser", Solid((plate(section, -ends.half_width, beam.spacing + ends.half_width),))
    )
