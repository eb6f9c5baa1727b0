"""Cutting DXF: writing it, and measuring it as read back."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError

from geomgen.design.common import Design
from geomgen.errors import BuildError
from geomgen.export.dxf.document import dxf_unit, new_dxf, polyline_vertices, text_of
from geomgen.geometry.contour import Contour, Region, gap_between, probes_on
from geomgen.geometry.edges import Arc, Line, bulged
from geomgen.geometry.fitting import as_arcs

# Lift error is the contour's over cos(pressure angle), so this holds it in tolerance to 60°.
FIT_SHARE = 0.5
_MEET = 1e-6
_COLOURS = {"OUTLINE": 7, "HOLES": 1, "GROOVE": 3}


def write_cutting(path: Path, design: Design, region: Region, grooves: Sequence[Contour]) -> None:
    document, unit = new_dxf(design.in_inches), dxf_unit(design.in_inches)[1]
    space, layers = document.modelspace(), ([region.outline], region.holes, grooves)
    for (name, colour), contours in zip(_COLOURS.items(), layers, strict=True):
        if contours or name != "GROOVE":
            document.layers.add(name, color=colour)
        for contour in contours:
            chain = as_arcs(contour.edges, FIT_SHARE * design.tolerance)
            chain, look = [edge.scaled(1 / unit) for edge in chain], {"layer": name}
            if contour.circle or design.output.dxf_entities == "lines_and_arcs":
                for edge in chain:
                    _add_edge(space, edge, look)
            else:
                space.add_lwpolyline(polyline_vertices(chain), "xyb", close=True, dxfattribs=look)
    points = np.append(probes_on(region.outline.edges), region.outline.points) / unit
    low, high = (complex(end(points.real), end(points.imag)) for end in (np.min, np.max))
    path.write_bytes(text_of(document, low, high).encode())


def _add_edge(space: Any, edge: Line | Arc, look: dict[str, str]) -> None:
    """A DXF's arcs all run counter-clockwise."""
    if isinstance(edge, Line) or edge.length * abs(edge.sweep) < _MEET:
        space.add_line(_xy(edge.start), _xy(edge.end), look)
    elif edge.is_circle:
        space.add_circle(_xy(edge.centre), edge.radius, look)
    else:
        ends = sorted((edge.start_angle, edge.start_angle + edge.sweep))
        space.add_arc(
            _xy(edge.centre), edge.radius, *(math.degrees(a) % 360 for a in ends), True, look
        )


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def measure_cutting(
    path: Path, region: Region, grooves: Sequence[Contour] = (), is_inch: bool = False
) -> float:
    exact, (code, unit) = [*region.contours, *grooves], dxf_unit(is_inch)
    try:
        document = readfile(path)
    except (OSError, DXFError, ValueError, StopIteration) as error:
        raise BuildError(f"{path.name} cannot be read back: {error}") from None
    chains = list(_chains(document.modelspace(), path))
    if document.units != code or len(chains) != len(exact):
        raise BuildError(f"{path.name}, read back, has other units or contours than were written")
    return max(
        gap_between([edge.scaled(unit) for edge in chain], contour.edges)
        for chain, contour in zip(chains, exact, strict=True)
    )


def _chains(space: Any, path: Path) -> Iterator[list[Line | Arc]]:
    """Each closed contour. Loose lines and arcs must meet end to end."""
    loose, open_ends = list[Line | Arc](), list[complex]()
    for entity in space:
        kind, own = entity.dxftype(), entity.dxf
        if kind == "CIRCLE" and not loose:
            yield [Arc(complex(*own.center.vec2), own.radius, 0, math.tau)]
        elif kind == "LWPOLYLINE" and entity.closed and not loose:
            x, y, bulges = np.array(entity.get_points("xyb")).T
            points = (x + 1j * y).tolist()
            yield list(map(bulged, points, points[1:] + points[:1], bulges.tolist()))
        elif kind in ("LINE", "ARC"):
            loose.append(edge := _edge(entity))
            for end in (edge.start, edge.end):
                met = [other for other in open_ends if abs(other - end) < _MEET]
                open_ends = [other for other in open_ends if other not in met] + [end] * (not met)
            if not open_ends:
                yield loose
                loose = []
        else:
            open_ends = [0j]
            break
    if open_ends:
        raise BuildError(f"{path.name}, read back, has a contour that is not closed")


def _edge(entity: Any) -> Line | Arc:
    own = entity.dxf
    if entity.dxftype() == "LINE":
        return Line(complex(*own.start.vec2), complex(*own.end.vec2))
    sweep = math.radians((own.end_angle - own.start_angle) % 360)
    return Arc(complex(*own.center.vec2), own.radius, math.radians(own.start_angle), sweep)
