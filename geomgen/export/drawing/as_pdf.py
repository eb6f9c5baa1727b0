"""A page as vector PDF, by way of SVG."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from geomgen.export.drawing.ink import DASHES, WEIGHTS, Fill, Hatch, Stroke, Text, plain
from geomgen.export.drawing.layout import Page
from geomgen.export.fonts import CAP_HEIGHT, FONT
from geomgen.export.pdf import compile_pdf, literal
from geomgen.export.sheet.svg import escape
from geomgen.geometry.edges import Line
from geomgen.geometry.sections import area_of, runs_of


def drawing_pdf(page: Page, title: str) -> bytes:
    return compile_pdf(
        f"#set document(title: {literal(title)})\n"
        f"#set page(width: {page.paper.real}mm, height: {page.paper.imag}mm, margin: 0mm)\n"
        f"#image(bytes({literal(_svg(page))}), width: 100%)"
    )


def _svg(page: Page) -> str:
    width, height = page.paper.real, page.paper.imag
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {-height} {width} {height}" '
        f'font-family="{FONT}" '
        'stroke-linejoin="round" stroke-linecap="round" style="font-kerning:none">'
        f"{''.join(map(_element, plain(page.ink)))}</svg>"
    )


def _element(item: Stroke | Fill | Text | Hatch) -> str:
    if isinstance(item, Text):
        place = f"translate({_xy(item.start)})" + " rotate(-90)" * item.upright
        look = (
            f'font-size="{item.height / CAP_HEIGHT:.3f}" fill="{"#c00" if item.alarm else "#000"}"'
        )
        return f'<text transform="{place}" {look}>{escape(item.text)}</text>'
    if isinstance(item, Fill):
        return f'<path d="M{"L".join(map(_xy, item.corners))}Z"/>'
    if isinstance(item, Stroke):
        dashes = " ".join(map(str, DASHES.get(item.style, ["none"])))
        return _stroked(
            _commands(item.edges),
            f'stroke-width="{WEIGHTS[item.style]}" stroke-dasharray="{dashes}"',
        )
    if item.spacing:
        return _stroked(_hatch_lines(item), 'stroke-width="0.13"')
    contours = (contour for region in item.regions for contour in region.contours)
    return (
        f'<path fill-rule="evenodd" d="{"".join("".join(_commands(c.edges)) for c in contours)}"/>'
    )


def _stroked(commands: Iterable[str], look: str) -> str:
    return f'<path fill="none" stroke="#000" {look} d="{"".join(commands)}"/>'


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {-point.imag:.3f}"


def _commands(edges: Sequence[Any]) -> Iterator[str]:
    here = complex(math.inf)
    for edge in edges:
        if abs(edge.start - here) > 1e-3:
            yield f"M{_xy(edge.start)}"
        here = edge.end
        if isinstance(edge, Line):
            yield f"L{_xy(here)}"
            continue
        count = math.ceil(abs(edge.sweep) / 2)
        for index in range(1, count + 1):
            end = edge.centre + cmath.rect(
                edge.radius, edge.start_angle + edge.sweep * index / count
            )
            yield f"A{edge.radius:.3f} {edge.radius:.3f} 0 0 {int(edge.sweep < 0)} {_xy(end)}"


def _hatch_lines(hatch: Hatch) -> Iterator[str]:
    way = cmath.rect(1, math.radians(hatch.angle))
    for region in hatch.regions:
        turned = region.outline.points / way
        rows = hatch.spacing * np.arange(
            math.floor(turned.imag.min() / hatch.spacing), turned.imag.max() / hatch.spacing + 1
        )
        ends = (np.array([turned.real.min() - 1, turned.real.max() + 1]) + 1j * rows[:, None]) * way
        lines = shapely.multilinestrings(np.stack([ends.real, ends.imag], axis=2))
        pieces = shapely.get_parts(shapely.intersection(lines, area_of(region)))
        for run in runs_of(pieces[shapely.length(pieces) > 0]):
            yield "M" + "L".join(map(_xy, run))
