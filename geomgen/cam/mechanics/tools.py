"""The sizes of the end mill and of the grinder's follower."""

import numpy as np

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.corners import corners_of, rounded
from geomgen.cam.mechanics.defaults import scale_of
from geomgen.design.common import Design
from geomgen.geometry.machining import REACH
from geomgen.motion.turn import Motion
from geomgen.standards.constants import INCH

_MILLS = {
    "mm": (12.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0, 0.5, 0.3, 0.2, 0.1),
    "inch": tuple(round(INCH * n / 64, 6) for n in (32, 24, 20, 16, 12, 8, 6, 4, 2, 1, 0.64, 0.32)),
}
_LARGER_MILLS = {"mm": (16.0, 20.0, 25.0, 32.0), "inch": (15.875, 19.05, 25.4, 31.75)}
_ROOM = 0.98  # a tool that fills a hollow exactly would stop dead in it


def end_mills(design: Design) -> tuple[float, ...]:
    """From the usual one down."""
    return _MILLS[design.output.units]


def larger_mills(design: Design) -> tuple[float, ...]:
    return _LARGER_MILLS[design.output.units]


def largest_tool(cam: Analysis) -> float:
    allowance = cam.design.machining.finish_allowance
    if cam.design.cam.form == "groove":
        return 2 * (0.9 * cam.mechanism.reach - allowance)
    concave = cam.extremes.concave_radius
    return 2 * (_ROOM * concave.value - allowance) if concave else np.inf


def tool_diameter(cam: Analysis) -> float:
    machining = cam.design.machining
    if machining.tool_diameter:
        return machining.tool_diameter
    largest = largest_tool(cam)
    if scale_of(cam.design) < 1 or has_notch(cam):
        largest = min(largest, Carrier(cam).size / (8 if has_notch(cam) else 1))
    sizes = sorted((*end_mills(cam.design), *larger_mills(cam.design)))
    fitting = [size for size in sizes if size <= largest] or sizes[:1]
    wanted = max(end_mills(cam.design)[0], cam.hub.length / REACH)
    return next((size for size in fitting if size >= wanted), fitting[-1])


def table_radius(cam: Analysis) -> float | None:
    """Of what the grinder's table is for; None is a flat face."""
    grinding = cam.design.grinding
    if grinding.table_radius is not None:
        return None if grinding.table_radius == "flat" else float(grinding.table_radius)
    return grinding.wheel_diameter / 2 if grinding.wheel_diameter else cam.mechanism.roller


def has_notch(cam: Analysis) -> bool:
    return cam.mechanism.roller == 0 and any(corner.is_hollow for corner in cam.corners)


def milled_motion(cam: Analysis) -> Motion | None:
    """No cutter reaches into a knife's notch. None if this one cannot even turn beside it."""
    if not has_notch(cam):
        return cam.motion
    radius = (tool_diameter(cam) / 2 + cam.design.machining.finish_allowance) / _ROOM
    motion = rounded(cam.motion, cam.mechanism, -radius)
    return None if any(corner.is_hollow for corner in corners_of(motion)) else motion
