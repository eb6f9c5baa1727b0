"""A page as DXF. It lies in model space, where the main views are full size."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from ezdxf.lldxf import const

from geomgen.export.drawing.ink import (
    ARROW,
    DASHES,
    TEXT,
    WEIGHTS,
    Dimension,
    Fill,
    Hatch,
    Ink,
    Stroke,
    Text,
    as_dxf_pattern,
    decimals_of,
    worded,
)
from geomgen.export.drawing.layout import Page
from geomgen.export.dxf.document import dxf_text, dxf_unit, new_dxf, polyline_vertices, text_of
from geomgen.export.dxf.plain_entities import PlainEntities
from geomgen.export.fonts import FONT_FILE
from geomgen.geometry.edges import Arc, Line

_STYLE = "GEOMGEN"
_NARROW = 0.9  # leaves room for whichever font a reader puts in its place
_KINDS = {"linear": 0, "diameter": 3, "radius": 4, "angular": 5}
_OUTLINE, _HOLE = const.BOUNDARY_PATH_EXTERNAL, const.BOUNDARY_PATH_OUTERMOST
_OWN_BLOCK, _TEXT_PLACED = 32, 128


def write_drawing_dxf(path: Path, page: Page, is_inch: bool) -> None:
    writer = _Writer(1 / (page.scale * dxf_unit(is_inch)[1]), is_inch)
    space = writer.document.modelspace()
    for item in page.ink:
        writer.add(space, item)
    text = text_of(writer.document, 0j, page.paper * writer.zoom)
    path.write_bytes(writer.plain.put_into(text).encode())


class _Writer:
    def __init__(self, zoom: float, is_inch: bool) -> None:
        self.zoom, self.document = zoom, new_dxf(is_inch)
        document, self.plain = self.document, PlainEntities(self.document)
        for style, weight in WEIGHTS.items():
            layer = document.layers.add(style.upper(), color=7, lineweight=round(100 * weight))
            if dashes := DASHES.get(style):
                pattern = [zoom * length * (-1) ** index for index, length in enumerate(dashes)]
                layer.dxf.linetype = {"hidden": "DASHED", "centre": "CENTER"}[style]
                document.linetypes.add(layer.dxf.linetype, [zoom * sum(dashes), *pattern])
        for name in ("TEXT", "HATCH", "DIMENSIONS"):
            document.layers.add(name, color=7, lineweight=18)
        document.styles.add(_STYLE, font=FONT_FILE)
        settings = {
            "dimscale": zoom,
            "dimlfac": 1,
            "dimtxt": TEXT,
            "dimasz": ARROW,
            "dimexo": 0.8,
            "dimexe": 1.5,
            "dimgap": 1,
            "dimtad": 1,
            "dimdec": 3,
            "dimadec": 2,
            "dimzin": 0 if is_inch else 8,
            "dimazin": 2,
            "dimdsep": ord("."),
            "dimtih": 0,
            "dimtoh": 0,
        }
        document.dimstyles.new(_STYLE, {**settings, "dimtxsty": _STYLE})
        for name, value in settings.items():  # LibreCAD reads only these
            document.header[f"${name.upper()}"] = value
        document.header["$LWDISPLAY"], document.header["$DIMSTYLE"] = 1, _STYLE

    def xy(self, point: complex) -> tuple[float, float]:
        return round(float(point.real * self.zoom), 9), round(float(point.imag * self.zoom), 9)

    def add(self, space: Any, item: Ink) -> None:
        if isinstance(item, Stroke):
            for chain in _chains(item.edges):
                self._chain(space, chain, item.style.upper())
        elif isinstance(item, Text):
            self.plain.text(
                space,
                "TEXT",
                self.xy(item.start),
                dxf_text(item.text),
                height=item.height * self.zoom,
                style=_STYLE,
                width=_NARROW,
                is_upright=item.upright,
                is_red=item.alarm,
            )
        elif isinstance(item, Fill):
            first, *others = map(self.xy, item.corners)
            for second, third in pairwise(others):
                self.plain.triangle(space, "THIN", first, second, third)
        elif isinstance(item, Hatch):
            self._hatch(space, item)
        else:
            self._dimension(space, item)

    def _chain(self, space: Any, chain: list[Line | Arc], layer: str) -> None:
        first, last = chain[0], chain[-1]
        if isinstance(first, Arc) and first.is_circle:
            self.plain.circle(space, layer, self.xy(first.centre), first.radius * self.zoom)
        elif isinstance(first, Line) and len(chain) == 1:
            self.plain.line(space, layer, self.xy(first.start), self.xy(first.end))
        else:
            closed = bool(abs(last.end - first.start) < 1e-6)
            vertices = self._vertices(chain) + [(*self.xy(last.end), 0)] * (not closed)
            self.plain.polyline(space, layer, vertices, closed)

    def _vertices(self, chain: Sequence[Any]) -> list[tuple[float, float, float]]:
        if isinstance(ring := chain[0], Arc) and ring.is_circle:
            chain = [Arc(ring.centre, ring.radius, start, math.pi) for start in (0, math.pi)]
        return [(*self.xy(complex(x, y)), bulge) for x, y, bulge in polyline_vertices(chain)]

    def _hatch(self, space: Any, item: Hatch) -> None:
        hatch = space.add_hatch(color=256, dxfattribs={"layer": "HATCH"})
        if item.spacing:
            hatch.set_pattern_fill(
                "ANSI31", color=256, angle=item.angle - 45, scale=item.spacing * self.zoom / 3.175
            )
        hatch.dxf.hatch_style = const.HATCH_STYLE_NESTED
        for region in item.regions:
            for contour in region.contours:
                flags = _OUTLINE if contour is region.outline else _HOLE
                hatch.paths.add_polyline_path(self._vertices(contour.edges), flags=flags)

    def _dimension(self, space: Any, item: Dimension) -> None:
        block = self.document.blocks.new_anonymous_block("D")
        for part in item.ink:
            self.add(block, part)
        # LibreCAD draws a dimension anew, without the line that its text stands on.
        lines = [part for part in item.ink if isinstance(part, Stroke)]
        for line in {"linear": lines[:1], "angular": []}.get(item.kind, lines):
            self.add(space, line)
        a, b, *rest = item.points
        if item.kind == "linear":
            points = {"defpoint2": a, "defpoint3": b, "defpoint": rest[0]}
        elif item.kind == "angular":
            points = {"defpoint4": a, "defpoint2": b, "defpoint3": rest[0], "defpoint": rest[1]}
        else:
            points = {"defpoint": a if item.kind == "radius" else 2 * a - b, "defpoint4": b}
        points["text_midpoint"] = next(part.at for part in item.ink if isinstance(part, Text))
        factor, is_angle = 1 / (item.scale * self.zoom), item.kind == "angular"
        # Not every reader honours a factor, so an enlarged detail spells its figures out.
        text = (
            as_dxf_pattern(item.pattern)
            if math.isclose(factor, 1) or is_angle
            else worded(item.pattern, item.value)
        )
        dimension = space.new_entity(
            "DIMENSION",
            {
                "layer": "DIMENSIONS",
                "dimstyle": _STYLE,
                "geometry": block.name,
                "dimtype": _KINDS[item.kind] + _OWN_BLOCK + _TEXT_PLACED,
                "text": text.replace("\n", "\\P"),
                "actual_measurement": math.radians(item.value) if is_angle else item.value,
                **({"angle": 90.0 * item.vertical} if item.kind == "linear" else {}),
                **{name: self.xy(point) for name, point in points.items()},
            },
        )
        override = dimension.override()
        override.update({"dimlfac": factor, "dimdec": decimals_of(item.pattern, item.value)})
        override.commit()


def _chains(edges: Sequence[Line | Arc]) -> Iterator[list[Line | Arc]]:
    chain: list[Line | Arc] = []
    for edge in edges:
        if chain and (
            abs(edge.start - chain[-1].end) > 1e-6
            or any(isinstance(e, Arc) and e.is_circle for e in (edge, chain[0]))
        ):
            yield chain
            chain = []
        chain.append(edge)
    if chain:
        yield chain
