"""Linear, ordinate and angular dimensions."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from geomgen.calc.report import Column, Table
from geomgen.export.drawing.canvas import Canvas, Proposal
from geomgen.export.drawing.ink import (
    ARROW,
    TEXT,
    Box,
    Dimension,
    Fill,
    Stroke,
    Text,
    arrow,
    path,
    worded,
)
from geomgen.export.drawing.leaders import datum_flag
from geomgen.export.fonts import width_of
from geomgen.geometry.drafting import Angular, Drawing, Linear, Ordinates, Side
from geomgen.geometry.edges import Arc, dot

FIRST_ROW, ROW, OVERSHOOT, GAP = 9.0, 7.0, 1.5, 0.8
ORDINATE_PITCH, _MOST_ORDINATES = 4.4, 200
_OUTWARD: dict[Side, complex] = {"left": -1, "right": 1, "above": 1j, "below": -1j}


class _Margin:
    """One side of a view: u runs along it the way text reads, and w away from it."""

    def __init__(self, side: Side, box: Box) -> None:
        self.outward, self.upright = _OUTWARD[side], side in ("left", "right")
        self.along = 1j if self.upright else 1 + 0j
        self.edge = max(dot(corner, self.outward) for corner in box)

    def at(self, u: float, w: float) -> complex:
        return u * self.along + (self.edge + w) * self.outward

    def u(self, point: complex) -> float:
        return float(dot(point, self.along))


def add_linear(canvas: Canvas, marks: Sequence[Linear], box: Box, scale: float) -> None:
    """Short ones go inside long ones, so that extension lines cross as little as may be."""
    waiting = sorted(marks, key=lambda m: abs(_Margin(m.side, box).u(m.end - m.start)))
    taken: dict[tuple[Side, int], list[tuple[float, float]]] = {}
    while waiting:
        mark = waiting.pop(0)
        canvas.reserve(
            (p * scale, p * scale + 2000 * _OUTWARD[m.side])
            for m in waiting
            for p in (m.start, m.end)
        )
        margin = _Margin(mark.side, box)
        if abs(margin.u(mark.end - mark.start)) < 1e-6:
            continue
        canvas.place(_linear(mark, margin, scale, taken))
        placed = canvas.ink[-1]
        assert isinstance(placed, Dimension) and isinstance(placed.ink[0], Stroke)
        line = placed.ink[0].edges[0]
        row = round((dot(line.start, margin.outward) - margin.edge - FIRST_ROW) / ROW)
        taken.setdefault((mark.side, row), []).append((margin.u(line.start), margin.u(line.end)))


def _linear(
    mark: Linear,
    margin: _Margin,
    scale: float,
    taken: dict[tuple[Side, int], list[tuple[float, float]]],
) -> Iterator[Proposal]:
    ends = sorted((complex(mark.start * scale), complex(mark.end * scale)), key=margin.u)
    low, high = map(margin.u, ends)
    value = (high - low) / scale
    words = worded(mark.text, value)
    half, middle = width_of(words, TEXT) / 2, (low + high) / 2
    way = 1 if high - low > 2 * ARROW + 1 else -1  # arrows go outside a narrow gap
    tail = (ARROW + 1.5) * (way < 0)
    room = (high - low) / 2 - half - 1
    inside = [middle + side * step for step in np.arange(0, room, 4).tolist() for side in (1, -1)]
    outside = [
        u for step in range(0, 48, 4) for u in (high + half + 4 + step, low - half - 4 - step)
    ]
    for row in range(30):
        w = FIRST_ROW + ROW * row
        for u in [*inside[:24], *outside[: 4 + 4 * row]]:
            start, end = min(low - tail, u - half), max(high + tail, u + half)
            if any(start < b - 0.01 and a + 0.01 < end for a, b in taken.get((mark.side, row), ())):
                continue
            ink: list[Stroke | Fill | Text] = [
                path(margin.at(start, w), margin.at(end, w)),
                *(
                    path(p + GAP * margin.outward, margin.at(margin.u(p), w + OVERSHOOT))
                    for p in ends
                ),
                arrow(margin.at(low, w), -way * margin.along),
                arrow(margin.at(high, w), way * margin.along),
                Text(margin.at(u, w) + 1j * margin.along * TEXT, words, upright=margin.upright),
            ]
            # In line with the dimension, a datum is the centre plane. It stands clear of the text.
            u_datum, away = (low, -margin.along) if u >= middle else (high, margin.along)
            datum = datum_flag(margin.at(u_datum, w), away, 7, mark.datum) if mark.datum else []
            yield (
                row,
                [
                    *datum,
                    Dimension(
                        "linear",
                        [*ends, margin.at(high, w)],
                        margin.upright,
                        mark.text,
                        value,
                        scale,
                        ink,
                    ),
                ],
            )


def add_ordinates(canvas: Canvas, mark: Ordinates, box: Box, scale: float) -> None:
    """Where the figures would crowd, their lines jog apart.

    They are plain lines and text, since LibreCAD leaves out an ordinate DIMENSION.
    """
    margin, origin = _Margin(mark.side, box), complex(mark.origin * scale)
    # Of points in line, the outermost one stands for all.
    ordered = sorted(
        (complex(p * scale) for p in (mark.origin, *mark.points)),
        key=lambda p: dot(p, margin.outward),
    )
    points = sorted({round(margin.u(p) / scale, 3): p for p in ordered}.values(), key=margin.u)
    spread = _spread([margin.u(point) for point in points], ORDINATE_PITCH)
    # A long run would fan out over the figures that stand at the view's left end.
    if mark.side == "above" and (overhang := margin.u(points[0]) - spread[0]) > ORDINATE_PITCH:
        spread = [u + overhang for u in spread]
    jog = 3 + min(max(abs(u - margin.u(p)) for u, p in zip(spread, points, strict=True)) / 3, 20)
    for point, u in zip(points, spread, strict=True):
        value = abs(margin.u(point - origin)) / scale
        words, end = worded(mark.text, value), margin.at(u, 5 + jog)
        line = path(
            point + GAP * margin.outward, margin.at(margin.u(point), 3), margin.at(u, 3 + jog), end
        )
        text = Text(
            end + margin.outward * (width_of(words, TEXT) / 2 + 1),
            words,
            upright=not margin.upright,
        )
        canvas.add([line, text])


def _spread(places: Sequence[float], pitch: float) -> list[float]:
    """The nearest places that keep a pitch, by pooling neighbours that break it."""
    pools: list[list[float]] = []
    for index, place in enumerate(places):
        pools.append([place - index * pitch])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = [level for pool in pools for level in [fmean(pool)] * len(pool)]
    return [level + index * pitch for index, level in enumerate(levels)]


def angular(mark: Angular, scale: float) -> Iterator[Proposal]:
    centre, start, end = (complex(point * scale) for point in (mark.centre, mark.start, mark.end))
    first = cmath.phase(start - centre)
    sweep = (cmath.phase(end - centre) - first) % math.tau
    words = worded(mark.text.replace("<>", "<>°"), math.degrees(sweep))
    half = complex(width_of(words, TEXT) / 2, 0.8 * TEXT)
    for step in range(12):
        arc = Arc(
            centre, max(abs(start - centre), abs(end - centre), 8) + 7 + 5 * step, first, sweep
        )
        way = 1 if arc.length > 2 * ARROW + 1 else -1
        radials = [(p - centre) / abs(p - centre) for p in (start, end)]
        lines: list[Stroke | Fill] = [
            Stroke([arc]),
            *(
                path(p + GAP * out, centre + (arc.radius + OVERSHOOT) * out)
                for p, out in zip((start, end), radials, strict=True)
            ),
            arrow(arc.start, -1j * way * radials[0]),
            arrow(arc.end, 1j * way * radials[1]),
        ]
        beside = (half.real + 2) / arc.length  # past an end, where the arc is too short
        for share in (0.5, 0.4, 0.6, 0.25, 0.75, 1 + beside, -beside):
            out = cmath.rect(1, first + share * sweep)
            reach = abs(out.real) * half.real + abs(out.imag) * half.imag + 1
            ink = [*lines, Text(centre + (arc.radius + reach) * out, words)]
            points = [centre, start, end, centre + arc.radius * out]
            yield (
                step,
                [Dimension("angular", points, False, mark.text, math.degrees(sweep), scale, ink)],
            )


def with_long_runs_listed(drawing: Drawing) -> Drawing:
    """Ordinates too many for the largest sheet go into a table, and only their ends stay."""
    views, tables = [], list(drawing.tables)
    for view in drawing.views:
        marks = list(view.marks)
        for index, mark in enumerate(marks):
            if not isinstance(mark, Ordinates):
                continue
            along = 1j if mark.side in ("left", "right") else 1
            at = {round(float(dot(point - mark.origin, along)), 6): point for point in mark.points}
            if len(at) > _MOST_ORDINATES:
                marks[index] = replace(mark, points=[at[min(at)], at[max(at)]])
                figures = [worded(mark.text, abs(value)) for value in sorted(at)]
                title = f"Ordinates {mark.side} {view.title or 'the main view'}, in turn"
                tables.append(Table(title, [Column("at", figures)]))
        views.append(replace(view, marks=marks))
    return replace(drawing, views=views, tables=tables)
