"""Settling the gibs' sizes: length first, then bearing width, then clearance."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import refuse
from geomgen.press.design import Load, PressDesign
from geomgen.press.mechanics.crank import drive_of
from geomgen.press.mechanics.gib_response import Methods
from geomgen.press.mechanics.guides import Guides, Loading
from geomgen.press.mechanics.layouts import widest_bearing
from geomgen.press.mechanics.slide_shape import PIN_WALL
from geomgen.press.mechanics.trunk import arm_of
from geomgen.standards.press_rules import RULES, clearance_range

NARROWEST_BEARING, SHORTEST_GIB = 24, 40


def loading_of(guides: Guides, loads: Sequence[Load]) -> Loading:
    columns = [(load.force, complex(load.along, load.across), load.crank_angle) for load in loads]
    return guides.loading(*map(np.array, zip(*columns, strict=True)))


def guides_of(design: PressDesign, loads: Sequence[Load]) -> Guides:
    """Where no size carries the loads, the largest, for the checks to fail on."""
    gibs, (shortest, widest) = design.gibs, _room(design)
    lengths = _lengths(design, shortest) if gibs.length == "auto" else [gibs.length]
    widths = (
        range(NARROWEST_BEARING, widest + 1)
        if gibs.bearing_width == "auto"
        else [gibs.bearing_width]
    )
    largest = Guides(design, drive_of(design), arm_of(design), lengths[-1], widths[-1], 1.0)

    def carries(guides: Guides) -> bool:
        methods, loading = Methods(guides), loading_of(guides, loads)
        if methods.usage(gibs.method, loading).max() > 1:
            return False
        twists = guides.arm and gibs.method == "contact"
        return not twists or methods.twisted_pressure(loading).max() <= guides.allowed_pressure

    def sized(length: float, width: float) -> list[Guides]:
        """With each clearance that may be used, the smallest first."""
        guides = replace(largest, length=float(length), bearing_width=float(width))
        if gibs.clearance != "auto":
            return [replace(guides, clearance=gibs.clearance)]
        least, most = clearance_range(RULES[design.press.type], length, guides.growth)
        hundredths = range(math.ceil(100 * least - 1e-9), math.floor(100 * most) + 1)
        return [replace(guides, clearance=count / 100) for count in hundredths]

    def can_carry(length: float, width: float) -> bool:
        # A wider clearance hands load to a trunk, and a narrower one keeps the slide straighter.
        options = sized(length, width)
        return carries(options[0]) or (len(options) > 1 and carries(options[-1]))

    length = lengths[
        bisect_left(lengths, True, hi=len(lengths) - 1, key=lambda x: can_carry(x, widths[-1]))
    ]
    width = widths[
        bisect_left(widths, True, hi=len(widths) - 1, key=lambda x: can_carry(length, x))
    ]
    options = sized(length, width)
    if len(options) == 1 or carries(options[0]) or not carries(options[-1]):
        return options[0]
    return options[bisect_left(options, True, key=carries)]


def _lengths(design: PressDesign, shortest: float) -> Sequence[float]:
    trunk, (least, most) = design.trunk, RULES[design.press.type].guided_length
    above = trunk.length + trunk.gib_length if trunk else 0
    first = math.ceil(max(least * design.slide.width - above, shortest) - 1e-9)
    return range(
        first, max(math.floor(min(most, 2 * least) * design.slide.width - above), first) + 1
    )


def _room(design: PressDesign) -> tuple[float, int]:
    """The shortest gib and the widest bearing that the wrist pin leaves room for."""
    gibs, slide, pin = design.gibs, design.slide, design.crank.wrist_pin_radius
    widest = widest_bearing(gibs.layout, slide, pin)
    lowest = PIN_WALL**2 * pin - 2 * design.crank.radius + 5
    if widest < NARROWEST_BEARING or PIN_WALL * pin > 0.45 * slide.depth:
        message = f"{figure(pin)} leaves no room for gibs on this slide"
        raise refuse(
            "crank.wrist_pin_radius", f"{message}; make it smaller, or the slide deeper and wider"
        )
    if slide.wrist_pin_height < lowest:
        message = f"{figure(slide.wrist_pin_height)} puts the rod through the slide's face"
        raise refuse(
            "slide.wrist_pin_height", f"{message}; make it at least {rounded_up(lowest)} mm"
        )
    if gibs.bearing_width != "auto" and gibs.bearing_width > widest:
        message = f"{figure(gibs.bearing_width)} does not fit beside the wrist pin"
        raise refuse("gibs.bearing_width", f"{message}; make it at most {widest} mm")
    shortest = max(slide.wrist_pin_height + PIN_WALL * pin, SHORTEST_GIB)
    if gibs.length != "auto" and gibs.length < shortest:
        message = f"{figure(gibs.length)} ends below the top of the wrist pin"
        lower = rounded_down(max(gibs.length - PIN_WALL * pin, 0))
        raise refuse(
            "gibs.length",
            f"{message}; make it at least {rounded_up(shortest)} mm, or "
            f"slide.wrist_pin_height at most {lower}",
        )
    return shortest, widest
