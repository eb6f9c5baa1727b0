"""The slide with its trunk, at bottom dead centre."""

from geomgen.geometry import colours
from geomgen.geometry.contour import Region, polygon, rectangle
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Prism, Solid, cylinder, plate
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.standards.materials import MATERIALS


def slide_part(shape: SlideShape) -> Part:
    guides = shape.guides
    design, (along, across, floor) = guides.design, shape.pocket
    width = design.slide.width
    bodies = [plate(polygon(guides.layout.outline), shape.bottom, guides.length)]
    pin = Frame((0, -width / 2 - 1, design.slide.wrist_pin_height), z=(0, 1, 0))
    cuts = [
        plate(rectangle(-along, -across, along, across), floor, guides.length),
        cylinder(2 * design.crank.wrist_pin_radius, width + 2, pin),
    ]
    for name, (back, front, level) in shape.reliefs.items():
        half = shape.half_widths[name]
        cuts.append(plate(rectangle(back, -half, front, half), level, guides.length))
    if arm := guides.arm:
        if bracket := shape.bracket:
            bodies.append(_upright(*bracket))
        bodies.append(_upright(shape.trunk_side(), arm.size[1]))
        if wall := arm.keys.wall:
            cuts.append(_upright(shape.trunk_side(wall), arm.size[1] - 2 * wall))
    return Part(
        "slide",
        "Slide",
        Solid(tuple(bodies), tuple(cuts)),
        MATERIALS[design.slide.material],
        colours.MAIN,
        role="slide",
    )


def _upright(side: list[complex], width: float) -> Prism:
    return Prism(Region(polygon(side)), width, Frame((0, width / 2, 0), z=(0, -1, 0)))
