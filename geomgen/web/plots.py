"""Plots for the page: the picture, its axes, and the numbers to read off it."""

import math
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from geomgen.calc.plots import Area, Plot, Trace
from geomgen.export.sheet.svg import PENS, drawn
from geomgen.solution import Solution

_WIDTH, _TALL, _TALL_TO_SCALE = 480, 105, 310


def lift_plot(plots: list[Plot]) -> Plot:
    return next(plot for plot in plots if plot.title in ("Lift", "Lift of the tool"))


def lift_trace(solution: Solution) -> Trace:
    """A cam's motion as it was typed."""
    trace = lift_plot(list(solution.make_preview())).marks[0]
    assert isinstance(trace, Trace)
    return trace


def beside(plot: Plot, pinned: Plot | None) -> Plot:
    """With the lines of the same plot of the pinned design under its own."""
    if pinned is None or (pinned.x_label, pinned.y_label) != (plot.x_label, plot.y_label):
        return plot
    lines = [m for m in pinned.marks if isinstance(m, Trace) and not m.dots]
    lines = [m for m in lines if m.pen == "ink" or not plot.to_scale]
    faint = [
        replace(m, pen="faint", label=f"pinned {m.label}".strip() * (not plot.to_scale or not n))
        for n, m in enumerate(lines)
    ]
    return replace(plot, marks=[*faint, *plot.marks])


def shown_plot(plot: Plot) -> dict[str, Any]:
    picture, x, y = drawn(plot, _WIDTH, _TALL_TO_SCALE if plot.to_scale else _TALL)
    lines = [m for m in plot.marks if isinstance(m, Trace) and not plot.to_scale]
    areas = [m for m in plot.marks if isinstance(m, Area) and m.level is not None]
    return {
        "svg": picture,
        "wide": plot.to_scale,
        "title": plot.title,
        "x_label": plot.x_label,
        "y_label": plot.y_label,
        "x": list(map(float, astuple(x))),
        "y": list(map(float, astuple(y))),
        "traces": [
            {"label": m.label or m.name, "colour": PENS[m.pen], "x": listed(m.x), "y": listed(m.y)}
            for m in lines
        ],
        "levels": [{"x": listed(m.x), "y": listed(m.y), "level": m.level} for m in areas],
        "scale": plot.scale,
    }


def listed(values: Any) -> list[float | None]:
    """To seven digits of the greatest, and None for what is not finite."""
    values = np.asarray(values, dtype=float)
    is_finite = np.isfinite(values)
    greatest = np.abs(values[is_finite]).max(initial=1e-12)
    rounded = values.round(8 - int(np.ceil(np.log10(greatest))))
    return [value if math.isfinite(value) else None for value in rounded.tolist()]
