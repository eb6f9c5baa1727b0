"""From the tool's law, back through the linkage, to the follower's swing and the cam's size."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from geomgen.calc.figures import rounded_up
from geomgen.cam.design import CamDesign
from geomgen.cam.design.follower import LinkageKeys
from geomgen.cam.mechanics.defaults import play_of
from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.followers import guide_of, reach, require_reach, roller_of
from geomgen.cam.mechanics.guides import Swing
from geomgen.cam.mechanics.hub import Hub
from geomgen.cam.mechanics.linkage import Linkage, linkage_of
from geomgen.cam.mechanics.sizing import Sizer, sized, sizer_of
from geomgen.errors import DesignError, refuse
from geomgen.geometry.edges import Array
from geomgen.motion.extremes import greatest
from geomgen.motion.turn import Motion


def through_linkage(
    design: CamDesign, law: Motion, lowest: float, hub: Hub, sense: int
) -> tuple[float, Linkage, Sizer, Mechanism]:
    """The base radius turns the lever, and so changes the motion: "auto" has to iterate."""
    keys, guide, roller = design.linkage, guide_of(design.follower), roller_of(design.follower)
    assert keys
    if not isinstance(guide, Swing):
        message = 'a linkage is driven by a lever; give "swinging", pivot_distance and arm_length'
        raise refuse("follower.motion", message)
    highest = greatest(law, lambda _, rows: rows[:1])[0].value

    def laid_out(mechanism: Mechanism, keys: LinkageKeys) -> tuple[float, Linkage, Sizer]:
        require_reach(mechanism, 0)
        way = guide.arm_way(mechanism.base_radius, roller)
        linkage = linkage_of(keys, guide.origin, way, highest - lowest)
        floor = lowest if linkage.sign > 0 else highest
        motion = law.mapped(lambda rows: linkage.swing(counted_from(floor, linkage.sign, rows)))
        return floor, linkage, sizer_of(design, motion, hub)

    if design.cam.base_radius != "auto":
        mechanism = Mechanism(guide, roller, design.cam.base_radius, sense, play_of(design))
        return *laid_out(mechanism, keys), mechanism
    mechanism = Mechanism(guide, roller, sum(reach(guide, roller, 0)) / 2, sense, play_of(design))
    if is_placed(design):
        # The first guess is the cam for the same lever, square on to its tool.
        length = keys.output_length
        if not length and len(keys.pivot) == len(keys.joint) == 2:
            length = math.dist(keys.pivot, keys.joint)
        square = {"joint": (), "pivot": (), "direction": None, "link_length": 4 * keys.lever_length}
        guess = keys.model_construct(
            set(), **{**vars(keys), **square, "rotation": None, "output_length": length or None}
        )
        mechanism = sized(design, laid_out(mechanism, guess)[2], sense)
    for attempt in range(12):
        floor, linkage, sizer = laid_out(mechanism, keys)
        smallest = sized(design, sizer, sense)
        if not is_placed(design):
            return *laid_out(smallest, keys), smallest
        if 0 <= mechanism.base_radius - smallest.base_radius < 0.002 * (1 + attempt) ** 2:
            return floor, linkage, sizer, mechanism
        mechanism = replace(smallest, base_radius=smallest.base_radius + 0.001 * (1 + attempt) ** 2)
    return *laid_out(mechanism, keys), mechanism


def is_placed(design: CamDesign) -> bool:
    """The tool has its own place in the machine, and does not turn with the follower's arm."""
    keys = design.linkage
    return bool(keys and (keys.joint or keys.pivot or keys.direction is not None))


def counted_from(floor: float, sign: int, rows: Array) -> Array:
    return sign * (rows - np.array([[floor], [0], [0], [0]]))


def placed_base_radius(design: CamDesign, law: Motion, lowest: float, hub: Hub, sense: int) -> str:
    """Advice that has been tried as it is printed."""

    def tried(radius: float | str) -> tuple[Sizer, Mechanism]:
        return through_linkage(design.with_cam(base_radius=radius), law, lowest, hub, sense)[2:]

    with suppress(DesignError):
        typed = rounded_up(tried("auto")[1].base_radius)
        sizer, mechanism = tried(float(typed))
        if sizer.slack(mechanism) >= -1e-9:
            return f"cam.base_radius = {typed} works."
    return "No base radius works: move the pivot, change the levers, or lengthen the rise and fall."
