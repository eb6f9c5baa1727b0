"""The checks that crank and trunk have the room that they need, and what that costs."""

import math
from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_up
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.slide_shape import PIN_WALL, SlideShape


def crank_checks(press: Analysis) -> Iterator[Check]:
    """Where the gibs reach up beside the crank, the slide is cut away round it."""
    guides, design, shape = press.guides, press.design, SlideShape(press.guides)
    if not shape.reliefs:
        return
    seat = design.slide.wrist_pin_height + PIN_WALL * design.crank.wrist_pin_radius
    floors = [relief.floor for name, relief in shape.reliefs.items() if name != "eye"]
    remedy = "The crank would cut into the wrist pin's seat. Make crank.rod_length longer."
    if floors:
        yield at_least(
            "crank_room",
            "Slide left over the wrist pin's seat",
            min(floors) - seat,
            0,
            "mm",
            remedy,
        )
    if (saddle := shape.reliefs.get("journals")) is None:
        return
    remedy = f"gibs.length = {saddle.floor:g} avoids that, and so does a longer crank.rod_length."
    radius, axis = design.crank.journal_radius, shape.sweep.axis
    beside = min(
        max(low - axis.real, axis.real - high) for low, high in map(shape.gib_span, guides.faces)
    )
    clear = math.hypot(max(beside, 0), max(axis.imag - guides.length, 0)) - radius
    yield at_least(
        "shaft_room",
        "Crankshaft to the gibs and rails",
        clear,
        1,
        "mm",
        "The crankshaft would run through them. Keep gibs.length at most "
        f"{math.floor(axis.imag - radius - 1)} mm, or make crank.rod_length longer.",
    )
    left = np.array([shape.way_left(face) for face in guides.faces])
    if left.min() < 1:
        lower, upper = np.moveaxis(press.seating.penetration, 2, 0)
        deepest = np.maximum(upper, lower + (upper - lower) * saddle.floor / guides.length)
        # A way that is cut right through is counted as a narrow strip, so that it fails if loaded.
        pressure = press.seating.stiffness * np.maximum(deepest, 0) / np.maximum(left, 0.01)
        yield at_most(
            "way_relief",
            "Pressure on the ways beside the crankshaft",
            float(pressure[:, left < 1].max()),
            guides.allowed_pressure,
            "MPa",
            f"The crankshaft's relief takes {1 - left.min():.0%} of a way's width at its top. "
            f"{remedy}",
            # An upper bound, since the load would spread to the rest of the way.
            "warn" if left.min() > 0.5 else "fail",
        )


def trunk_room_checks(press: Analysis) -> Iterator[Check]:
    design, shape = press.design, SlideShape(press.guides)
    if trunk := design.trunk:
        stroke = float(shape.sweep.rise(shape.sweep.dead_centres[1]))
        remedy = (
            "At the top of its stroke the slide would reach the upper gibs. trunk.length = "
            f"{rounded_up(stroke + 5)} works."
        )
        yield at_least(
            "trunk_room", "Trunk's length, for the stroke", trunk.length, stroke + 5, "mm", remedy
        )
        yield at_most(
            "trunk_twist",
            "Pressure on the main gibs, trunk as drawn",
            float(press.methods.twisted_pressure(press.loading).max()),
            press.guides.allowed_pressure,
            "MPa",
            f"To clear the crank, the upper gibs stand {figure(-shape.trunk_offset)} mm behind "
            "the slide's centre, "
            "and so twist it. Widen gibs.bearing_width or trunk.clearance, or move the loads "
            "inwards.",
            "fail" if design.gibs.method == "contact" else "warn",
        )
