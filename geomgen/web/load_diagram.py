"""A slide's load diagram, on which the page puts the dies. It is too slow for a keystroke."""

from dataclasses import replace
from typing import Any

import numpy as np

from geomgen.calc.plots import Area, Label, Plot, Trace
from geomgen.design.source import Source
from geomgen.families import design_of, solve
from geomgen.web.plots import shown_plot


def load_diagram_of(source: Source) -> list[dict[str, Any]]:
    """The whole face, and the middle of it enlarged. Empty for another family."""
    plan = solve(design_of(source)).make_overlays().get("load_diagram")
    if plan is None:
        return []
    face, *zones = (mark for mark in plan.marks if isinstance(mark, Trace | Area))
    dies = [mark for mark in plan.marks if isinstance(mark, Label)]
    views = [replace(plan, marks=[face, *zones])]
    if lines := [zone for zone in zones if isinstance(zone, Trace)]:
        views.append(_enlarged(plan, zones, lines, dies))
    return [shown_plot(view) for view in views]


def _enlarged(plan: Plot, zones: list[Trace | Area], lines: list[Trace], dies: list[Label]) -> Plot:
    reach = 1.15 * max(10, *(np.abs(line.y).max() for line in lines), *(abs(die.y) for die in dies))
    marks = [replace(zone, y=np.clip(zone.y, -reach, reach)) for zone in zones]
    return replace(plan, marks=[*marks, *(replace(die, text="", dot=False) for die in dies)])
