"""The slide with its trunk, at its lowest point."""

from collections.abc import Sequence
from operator import le

from geomgen.geometry import colours
from geomgen.geometry.contour import Region, polygon, rectangle
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Prism, Solid, cylinder, plate
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.standards.materials import MATERIALS

Box = tuple[float, float, float, float, float]  # back, left, floor, front, right; open at the top


def slide_part(shape: SlideShape) -> Part:
    guides = shape.guides
    design, (along, across, floor) = guides.design, shape.pocket
    width, top = design.slide.width, guides.length
    bodies = [plate(polygon(guides.layout.outline), guides.bottom, top)]
    boxes = []
    for place in shape.rod_places:
        boxes.append((-along, place - across, floor, along, place + across))
        for name, (back, front, level) in shape.reliefs.items():
            if name != "journals" or place >= 0:
                half = shape.half_widths[name]
                boxes.append((back, place - half, level, front, place + half))
    cuts = [
        plate(rectangle(back, left, front, right), level, top)
        for back, left, level, front, right in _outermost(boxes)
    ]
    pin = Frame((0, -width / 2 - 1, design.slide.wrist_pin_height), z=(0, 1, 0))
    cuts.append(cylinder(2 * design.crank.wrist_pin_radius, width + 2, pin))
    if guides.arm:
        trunk = guides.arm.shape
        half, reach = trunk.tongue / 2, trunk.size[1] / 2 + trunk.tongue
        tongues = rectangle(trunk.offset - half, -reach, trunk.offset + half, reach)
        bodies += [
            upright(trunk.bracket(), trunk.bracket_width),
            upright(trunk.side(), trunk.size[1]),
            plate(tongues, trunk.chin, trunk.top),
        ]
        if wall := trunk.keys.wall:
            cuts.append(upright(trunk.hollow(wall), trunk.size[1] - 2 * wall))
    return Part(
        "slide",
        "Slide",
        Solid(tuple(bodies), tuple(cuts)),
        MATERIALS[design.slide.material],
        colours.MAIN,
        role="slide",
    )


def _outermost(boxes: Sequence[Box]) -> list[Box]:
    """A cut that lies inside another leaves no face to be read back."""

    def holds(outer: Box, inner: Box) -> bool:
        return all(map(le, outer[:3], inner[:3])) and all(map(le, inner[3:], outer[3:]))

    distinct = list(dict.fromkeys(boxes))
    return [box for box in distinct if not any(o != box and holds(o, box) for o in distinct)]


def upright(side: list[complex], width: float) -> Prism:
    """An outline in X + i·Z, made that wide about y = 0."""
    return Prism(Region(polygon(side)), width, Frame((0, width / 2, 0), z=(0, -1, 0)))
