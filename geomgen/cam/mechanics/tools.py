"""The sizes of the end mill and of the grinder's follower."""

import numpy as np

from geomgen.cam.mechanics.analysis import Analysis

_END_MILLS = (12.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0)
_ROOM = 0.98  # a tool that fills a hollow exactly would stop dead in it


def largest_tool(cam: Analysis, allowance: float = 0) -> float:
    concave = cam.extremes.concave_radius
    return 2 * (_ROOM * concave.value - allowance) if concave else np.inf


def tool_diameter(cam: Analysis) -> float:
    machining = cam.design.machining
    largest = largest_tool(cam, machining.finish_allowance)
    return machining.tool_diameter or next(
        (size for size in _END_MILLS if size <= largest), _END_MILLS[-1]
    )


def table_radius(cam: Analysis) -> float | None:
    """Of what the grinder's table is for; None is a flat face."""
    grinding = cam.design.grinding
    if grinding.table_radius is not None:
        return None if grinding.table_radius == "flat" else float(grinding.table_radius)
    return grinding.wheel_diameter / 2 if grinding.wheel_diameter else cam.mechanism.roller
