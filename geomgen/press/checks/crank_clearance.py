"""The checks that rod, crank, trunk and ways have their room through the whole stroke."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import rounded_up
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.slide_shape import SHAFT_GAP, SlideShape
from geomgen.press.mechanics.trunk_shape import TrunkShape


def crank_checks(press: Analysis) -> Iterator[Check]:
    """Where the gibs reach up beside the crank, the slide is cut away round it."""
    guides, design, shape = press.guides, press.design, SlideShape(press.guides)
    least = guides.least_pin_reach
    if least:
        closest, widest = 2 * least + 2, guides.widest_spacing
        remedy = "Use a wider slide, or a narrower rod."
        if guides.spacing and closest <= widest:
            remedy = f"Make crank.spacing {closest:g} to {widest} mm."
        yield at_least(
            "rod_room",
            "Room for a rod and its pin, each side",
            shape.pin_reach,
            least,
            "mm",
            remedy,
        )
    if saddle := shape.reliefs.get("journals"):
        post = design.slide.depth / 2 - min(-saddle.back, saddle.front)
        remedy = (
            "The ways stand on posts that bend, and the slide is solved as rigid. Use shorter "
            "gibs, or a longer crank.rod_length."
        )
        yield at_most(
            "way_posts",
            "Depth of the crankshaft's relief",
            guides.length - saddle.floor,
            2 * max(post, 0),
            "mm",
            remedy,
            "warn",
        )
    if math.isfinite(shape.over_seat):
        remedy = "The crank would cut into the wrist pin's seat. Make crank.rod_length longer."
        yield at_least(
            "crank_room", "Slide left over the wrist pin's seat", shape.over_seat, 0, "mm", remedy
        )
    longest = math.floor(
        guides.sweep.axis.imag
        - design.crank.journal_radius
        - SHAFT_GAP
        - 2 * guides.plates[min(guides.plates)].travel
    )
    remedy = (
        f"The crankshaft would run through them. Keep gibs.length at most {longest} mm, or make "
        "crank.rod_length longer."
    )
    yield at_least(
        "shaft_room", "Crankshaft to the gibs and rails", shape.shaft_gap, SHAFT_GAP, "mm", remedy
    )
    left = np.array([shape.way_left(face) for face in guides.faces])
    if left.min() < 1:
        floor = shape.reliefs["journals"].floor
        lower, upper = np.moveaxis(press.seating.penetration, 2, 0)
        deepest = np.maximum(upper, lower + (upper - lower) * floor / guides.length)
        # A way that is cut right through is counted as a narrow strip, so that it fails if loaded.
        pressure = press.seating.stiffness * np.maximum(deepest, 0) / np.maximum(left, 0.01)
        yield at_most(
            "way_relief",
            "Pressure on the ways beside the crankshaft",
            float(pressure[:, left < 1].max()),
            guides.allowed_pressure,
            "MPa",
            f"The crankshaft's relief takes {1 - left.min():.0%} of a way's width at its top. "
            f"gibs.length = {floor:g} avoids that, and so does a longer crank.rod_length.",
            # An upper bound, since the load would spread to the rest of the way.
            "warn" if left.min() > 0.5 else "fail",
        )


def stroke_checks(press: Analysis) -> Iterator[Check]:
    guides, stroke = press.guides, press.guides.sweep.stroke
    remedy = (
        "At the top of the stroke the ways leave their gibs. slide.height = "
        f"{rounded_up(guides.length + stroke)} works."
    )
    yield at_least(
        "way_cover", "Ways below the gibs, for the stroke", -guides.bottom, stroke, "mm", remedy
    )
    if (arm := guides.arm) is None:
        return
    shape = arm.shape
    needed = stroke + shape.root - guides.length + 2 * shape.plate.travel + 2
    remedy = (
        "At the top of its stroke the slide would reach the upper gibs. trunk.length = "
        f"{rounded_up(needed)} works."
    )
    yield at_least(
        "trunk_room", "Trunk's length, for the stroke", arm.keys.length, needed, "mm", remedy
    )
    yield at_least(
        "trunk_crank",
        "Trunk and upper gibs to the crank",
        shape.crank_gap(shape.offset),
        guides.sweep.gap,
        "mm",
        lambda: _trunk_remedy(shape),
    )


def _trunk_remedy(shape: TrunkShape) -> str:
    def clears(length: int) -> bool:
        return (
            replace(shape, keys=shape.keys.model_copy(update={"length": length})).crank_gap(
                shape.offset
            )
            >= shape.sweep.gap
        )

    longer = bisect_left(range(40_000), True, key=clears)
    return (
        f"The trunk is in the crank's way. trunk.offset = {math.floor(shape.foremost_offset)} "
        f"works, or trunk.length = {longer}."
    )
