"""A press slide's set of drawings."""

from collections.abc import Sequence

from geomgen.calc.figures import figure
from geomgen.geometry.drafting import Cut, DrawingSet, Linear, crosshair
from geomgen.geometry.edges import Line
from geomgen.geometry.parts import Assembly
from geomgen.geometry.sections import front_at, plan_at
from geomgen.press.drawings.plates import gib_drawing, shim_drawing, wedge_drawing
from geomgen.press.drawings.rails import rail_drawing
from geomgen.press.drawings.slide import slide_drawing
from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.press.mechanics.tiers import Tier


def drawings_of(guides: Guides, tiers: Sequence[Tier], assembly: Assembly) -> DrawingSet:
    made, kind = {part.name: part for part in assembly.parts}, guides.design.gibs.adjustment
    parts = {"slide": slide_drawing(SlideShape(guides), made["slide"].solid)}
    for tier in tiers:
        for width, shape in tier.plates.items():
            gib, adjuster = (made[tier.part_name(name, width)] for name in ("gib_plate", kind))
            parts[gib.name] = gib_drawing(shape, gib.solid)
            parts[adjuster.name] = (
                shim_drawing(shape) if kind == "shim" else wedge_drawing(shape, adjuster.cutting)
            )
        parts |= {name: rail_drawing(rail) for rail, name in tier.rail_names.items()}
    notes = [
        f"Set the {tier.title} cold, with the slide centred, to {figure(tier.clearance / 2, 3)} to "
        f"{figure(tier.widest_setting / 2, 3)} at each plate."
        for tier in tiers
    ]
    return DrawingSet([_elevation(guides), *map(_cut, tiers)], notes, parts)


def _elevation(guides: Guides) -> Cut:
    shape, crank = SlideShape(guides), guides.design.crank
    axis = shape.sweep.axis
    centres = [
        Line(1j * (shape.bottom - 10), 1j * guides.length),
        *crosshair(axis, 1.3 * crank.radius),
    ]
    pin = 1j * guides.design.slide.wrist_pin_height
    return Cut(
        front_at(),
        "In the crank's plane, at the bottom",
        [Linear(pin, axis, "right", "(<>)")],
        centres,
    )


def _cut(tier: Tier) -> Cut:
    """Through the top row of screws."""
    level = tier.bottom + tier.plates[tier.faces[0].width].rows[-1]
    places = [face.centre for face in tier.faces]
    middle = sum(places) / len(places) if tier.prefix else 0j
    centres = crosshair(middle, 0.8 * max(abs(place - middle) for place in places))
    return Cut(plan_at(level), f"Through the {tier.title}", centres=centres)
