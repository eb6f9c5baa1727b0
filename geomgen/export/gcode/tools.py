"""The tools of a program, with their speeds and feeds."""

import math
from typing import NamedTuple

from geomgen.design.common import Machining
from geomgen.geometry.machining import Holes

_MILL_FEED = 0.012  # per turn, of the diameter: it only slows a thin cutter
_MOST_DRILL_FEED = 0.35  # mm per turn


class Tool(NamedTuple):
    """`speed` is in rpm and `feed` in mm/min. `step` is the depth of a pass or of a peck."""

    name: str
    diameter: float
    speed: float
    feed: float
    step: float


def end_mill(settings: Machining, diameter: float) -> Tool:
    """The user's own feed and depth of cut are kept. The defaults are less for a thin cutter."""
    speed, given = _speed(settings, settings.cutting_speed, diameter), settings.model_fields_set
    feed = math.inf if "feed" in given else max(round(_MILL_FEED * diameter * speed), 1)
    step = math.inf if "depth_of_cut" in given else diameter / 2
    return Tool(
        "end mill", diameter, speed, min(feed, settings.feed), min(step, settings.depth_of_cut)
    )


def drill_for(settings: Machining, holes: Holes) -> Tool:
    name, slower, faster = "drill", 1, 1
    if holes.is_reamed:
        name, slower, faster = "reamer H7", 3, 2
    speed = _speed(settings, settings.drilling_speed / slower, holes.diameter)
    feed = faster * speed * min(settings.drilling_feed * holes.diameter, _MOST_DRILL_FEED)
    if "plunge_feed" in settings.model_fields_set:
        feed = min(feed, settings.plunge_feed)
    return Tool(name, holes.diameter, speed, max(round(feed), 1), holes.diameter)


def _speed(settings: Machining, cutting_speed: float, diameter: float) -> float:
    return max(round(min(1000 * cutting_speed / (math.pi * diameter), settings.top_speed)), 1)
