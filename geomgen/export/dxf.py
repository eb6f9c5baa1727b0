"""Cutting DXF: writing it, and measuring it as read back."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.filemanagement import new, readfile
from ezdxf.lldxf.const import DXFError

from geomgen.errors import BuildError
from geomgen.export.fonts import one_line
from geomgen.geometry.contour import Contour, Region, circle, gap_between
from geomgen.geometry.edges import Arc, Line, bulged
from geomgen.geometry.fitting import as_arcs

MILLIMETRES = 4
_LOOK_ALIKES = str.maketrans("\\^–−", "∖ˆ--")  # stroke fonts lack the dashes
# Lift error is the contour's over cos(pressure angle), so this holds it in tolerance to 60°.
FIT_SHARE = 0.5


def new_dxf() -> Drawing:
    with _fixed_metadata():
        return new("R2010", units=MILLIMETRES)


def save_dxf(document: Drawing, path: Path) -> None:
    """With the same bytes for the same content."""
    document.classes.add_required_classes(document.dxfversion)
    ordered = sorted(document.classes.classes.items())  # ezdxf fills them from a set
    document.classes.classes.clear()
    document.classes.classes.update(ordered)
    with _fixed_metadata(), path.open("w", encoding="utf-8", newline="\n") as stream:
        document.write(stream)


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def dxf_text(text: str) -> str:
    """One line in which nothing acts as a DXF control code."""
    return re.sub(r"%(?=[%<])", "% ", one_line(text)).translate(_LOOK_ALIKES)


def polyline_vertices(chain: Sequence[Line | Arc]) -> list[tuple[float, float, float]]:
    return [
        (edge.start.real, edge.start.imag, math.tan(edge.sweep / 4) if isinstance(edge, Arc) else 0)
        for edge in chain
    ]


def add_contour(space: Any, contour: Contour, tolerance: float, layer: str) -> None:
    if ring := contour.circle:
        space.add_circle((ring.centre.real, ring.centre.imag), ring.radius, {"layer": layer})
    else:
        vertices = polyline_vertices(as_arcs(contour.edges, tolerance))
        space.add_lwpolyline(vertices, "xyb", close=True, dxfattribs={"layer": layer})


def write_cutting(path: Path, region: Region, tolerance: float) -> None:
    document = new_dxf()
    document.layers.add("OUTLINE", color=7)
    document.layers.add("HOLES", color=1)
    space = document.modelspace()
    for contour in region.contours:
        layer = "OUTLINE" if contour is region.outline else "HOLES"
        add_contour(space, contour, FIT_SHARE * tolerance, layer)
    low, high = region.outline.bounds
    centre = (low + high) / 2
    document.set_modelspace_vport(1.1 * abs(high - low), (centre.real, centre.imag))
    save_dxf(document, path)


def measure_cutting(path: Path, region: Region) -> float:
    try:
        document = readfile(path)
    except (OSError, DXFError, ValueError, StopIteration) as error:
        raise BuildError(f"{path.name} cannot be read back: {error}") from None
    entities = list(document.modelspace())
    if document.units != MILLIMETRES or len(entities) != len(region.contours):
        raise BuildError(f"{path.name}, read back, has other units or contours than were written")
    return max(
        gap_between(_contour(entity, path).edges, exact.edges)
        for entity, exact in zip(entities, region.contours, strict=True)
    )


def _contour(entity: Any, path: Path) -> Contour:
    if entity.dxftype() == "CIRCLE":
        return circle(entity.dxf.radius, complex(entity.dxf.center.x, entity.dxf.center.y))
    if entity.dxftype() != "LWPOLYLINE" or not entity.closed:
        raise BuildError(f"{path.name}, read back, has a contour that is not closed")
    x, y, bulges = np.array(entity.get_points("xyb")).T
    points = (x + 1j * y).tolist()
    return Contour(tuple(map(bulged, points, points[1:] + points[:1], bulges.tolist())))
