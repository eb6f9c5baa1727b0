"""A gib plate and its adjuster, as parts."""

from geomgen.geometry import colours
from geomgen.geometry.contour import Region, circle, polygon, slot
from geomgen.geometry.machining import Holes, drilling
from geomgen.geometry.parts import Part, title_of
from geomgen.geometry.solids import Frame, Prism, Solid, plate
from geomgen.press.mechanics.plate_pattern import WEDGE_SLOPE, Plate
from geomgen.standards.materials import MATERIALS


def gib_part(shape: Plate, name: str) -> Part:
    top = shape.thickness
    cuts = [
        plate(circle(shape.screw.counterbore / 2, at), top - shape.counterbore_depth, top + 1)
        for at in shape.bolts
    ]
    cuts += [
        plate(slot(*ends, shape.groove_width), top - shape.groove_depth, top + 1)
        for ends in shape.grooves
    ]
    seats = Holes(
        tuple(shape.bolts), shape.screw.counterbore, shape.counterbore_depth, through=False
    )
    solid = Solid((Prism(shape.blank, top),), tuple(cuts))
    return Part(
        name,
        title_of(name),
        solid,
        MATERIALS[shape.gibs.material],
        colours.GIB,
        role="gib_plate",
        operations=[*drilling(shape.blank, top), seats],
    )


def adjuster_part(shape: Plate, name: str) -> Part:
    steel, reach = MATERIALS["c45"], shape.gibs.adjustment_range
    if shape.gibs.adjustment == "shim":
        title = f"Shim pack, {shape.packing:g} ± {reach:g} mm"
        return Part(
            name,
            title,
            Solid((Prism(shape.blank, shape.packing),)),
            steel,
            colours.FITTING,
            role="adjuster",
        )
    thin, thick = shape.wedge_ends
    side = polygon([0, shape.length, complex(shape.length, thin), complex(0, thick)])
    body = Prism(Region(side), shape.width, Frame((0, shape.width / 2, 0), z=(0, -1, 0)))
    slots = tuple(
        slot(at - shape.travel, at + shape.travel, diameter) for at, diameter in shape.holes
    )
    solid = Solid((body,), tuple(plate(contour, -1, shape.packing) for contour in slots))
    title = f"Wedge 1:{1 / WEDGE_SLOPE:g}, a pair gives ± {reach:g} mm"
    flat = Region(shape.blank.outline, slots)
    return Part(
        name,
        title,
        solid,
        steel,
        colours.FITTING,
        flat,
        role="adjuster",
    )
