"""A to-scale plot as DXF, to lay over another drawing."""

import re
from pathlib import Path

import numpy as np

from geomgen.calc.plots import Area, Label, Plot, Trace
from geomgen.export.dxf.document import dxf_text, new_dxf, text_of
from geomgen.export.restating import restated_plot
from geomgen.export.shown_units import Units

_COLOURS = {"first": 5, "second": 30, "third": 3, "fourth": 6, "limit": 1, "faint": 8, "ink": 7}


def write_overlay(path: Path, plot: Plot, is_inch: bool) -> None:
    document, plot = new_dxf(is_inch), restated_plot(plot, Units(True)) if is_inch else plot
    space = document.modelspace()
    lines = [mark for mark in plot.marks if isinstance(mark, Trace | Area)]
    size = max(float(np.ptp(mark.x)) for mark in lines)
    for mark in lines:
        layer = re.sub(r"\W+", "_", mark.label.replace("%", " percent")).upper() or "0"
        if layer not in document.layers:
            document.layers.add(layer, color=_COLOURS[mark.pen])
        points = list(zip(mark.x.tolist(), mark.y.tolist(), strict=True))
        closed = bool(np.allclose(points[0], points[-1]))
        space.add_lwpolyline(
            points[: -1 if closed else None], close=closed, dxfattribs={"layer": layer}
        )
    document.layers.add("LABELS", color=_COLOURS["limit"])
    height, on_layer = size / 100, {"layer": "LABELS"}
    for label in (mark for mark in plot.marks if isinstance(mark, Label)):
        space.add_circle((label.x, label.y), height / 3, on_layer)
        text = space.add_text(dxf_text(label.text), height=height, dxfattribs=on_layer)
        text.set_placement((label.x + height, label.y))
    x, y = (np.concatenate([getattr(mark, axis) for mark in lines]) for axis in "xy")
    path.write_bytes(
        text_of(document, complex(x.min(), y.min()), complex(x.max(), y.max())).encode()
    )
