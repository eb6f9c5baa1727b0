"""Plots as SVG. A plotting library's import alone would outlast a whole preview."""

import html
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.calc.figures import figure
from geomgen.calc.formula import symbol_of
from geomgen.calc.plots import Area, Label, Plot, Rule, Trace
from geomgen.geometry.edges import Array

PENS = {
    "first": "#1f5fa8", "second": "#c2571a", "third": "#2b8a5c", "fourth": "#7a4fa3",
    "limit": "#b3261e", "faint": "#98a2ad", "ink": "#1c2630",
}  # fmt: skip
_SCALE = np.array([[44, 123, 182], [145, 200, 220], [250, 235, 150], [245, 150, 80], [200, 35, 35]])
_LETTER = 6.4  # a generous width of one character


@dataclass(frozen=True)
class PlotAxis:
    """Values from `low` to `high` stand from `start` to `end` of the picture."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float | Array) -> Array:
        share = (np.asarray(value, dtype=float) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self, spacing: float) -> list[float]:
        wanted = (self.high - self.low) * spacing / abs(self.end - self.start)
        decade = 10 ** math.floor(math.log10(wanted))
        step = next(decade * size for size in (1, 2, 5, 10) if decade * size >= wanted)
        if self.low == 0 and self.high in (360, 720):
            step = self.high / 8
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [index * step for index in range(first, last + 1)]


def escape(text: str) -> str:
    """For HTML and XML, which allow no control characters."""
    return html.escape(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+", " ", text))


def level_colour(share: float) -> str:
    channels = (np.interp(share, np.linspace(0, 1, len(_SCALE)), column) for column in _SCALE.T)
    return "#" + "".join(f"{round(channel):02x}" for channel in channels)


def plot_svg(plot: Plot) -> str:
    return drawn(plot, 760 if plot.to_scale else 440, plot.tallest if plot.to_scale else 180)[0]


def drawn(plot: Plot, width: int, tall: float) -> tuple[str, PlotAxis, PlotAxis]:
    """With its axes. `tall` is the frame's height, or the most that it may be if to scale."""
    legend, legend_height = _legend(plot, width)
    x, y = _axes(plot, width, 26 + legend_height, tall)
    has_axes = bool(plot.x_label or plot.y_label)
    height = round(y.start + 40 * has_axes)
    levels = [m.level for m in plot.marks if isinstance(m, Area) and m.level is not None]
    top_level = max([plot.scale_top, *levels]) or 1.0
    frame = [f"{size:.1f}" for size in (x.start, y.end, x.end - x.start, y.start - y.end)]
    box, view = 'x="{}" y="{}" width="{}" height="{}"'.format(*frame), " ".join(frame)
    shapes = [_shape(m, x, y, top_level) for m in plot.marks if isinstance(m, Trace | Area)]
    picture = "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
            'font-family="DejaVu Sans, Segoe UI, Arial, sans-serif" font-size="10.5">',
            _text(x.start, 15, plot.title, "start", extra=' font-weight="bold" font-size="11.5"'),
            legend,
            *(_grid(plot, x, y) if has_axes else ()),
            f'<svg {box} viewBox="{view}">{"".join(shapes)}</svg>',  # a nested SVG clips
            f'<rect {box} fill="none" stroke="{PENS["faint"]}"/>' * has_axes,
            *_annotations(plot, x, y),
            *(_colour_bar(plot.scale, top_level, x, y) if levels else ()),
            "</svg>",
        ]
    )
    return picture, x, y


def _axes(plot: Plot, width: int, top: float, tall: float) -> tuple[PlotAxis, PlotAxis]:
    placed = [mark for mark in plot.marks if not isinstance(mark, Rule)]
    left, right = _span([mark.x for mark in placed])
    low, high = plot.y_range or _span([mark.y for mark in plot.marks])
    across = width - 64 - (76 if plot.scale else 14)
    if plot.to_scale:
        margin = 0.07 * max(right - left, high - low)
        scale = min(
            across / (right - left + 2 * margin),
            tall / (high - low + 2 * margin),
        )
        middle, half = (left + right) / 2, across / scale / 2
        tall = scale * (high - low + 2 * margin)
        return (
            PlotAxis(middle - half, middle + half, 64, 64 + across),
            PlotAxis(low - margin, high + margin, top + tall, top),
        )
    if any(isinstance(mark, Trace) and mark.dots for mark in placed):
        left, right = left - 0.03 * (right - left), right + 0.03 * (right - left)
    margin = 0 if plot.y_range else 0.08 * (high - low)
    return PlotAxis(left, round(right, 9), 64, 64 + across), PlotAxis(
        low - margin, high + margin, top + tall, top
    )


def _span(series: list[Any]) -> tuple[float, float]:
    values = np.concatenate([np.zeros(0), *(np.ravel(np.asarray(s, dtype=float)) for s in series)])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)
    if high - low > 1e-6 * max(abs(low), abs(high), 1e-3):
        return low, high
    return low - (abs(low) * 0.1 or 1), high + (abs(high) * 0.1 or 1)


def _grid(plot: Plot, x: PlotAxis, y: PlotAxis) -> Iterator[str]:
    for tick in x.ticks(52):
        yield _line(x(tick), y.start, x(tick), y.end, "#e6eaee")
        yield _text(x(tick), y.start + 14, figure(tick, 6).replace("-", "−"))
    for tick in y.ticks(52 if plot.to_scale else min(24, (y.start - y.end) / 7)):
        yield _line(x.start, y(tick), x.end, y(tick), "#e6eaee" if tick else "#c3cad2")
        yield _text(x.start - 5, y(tick) + 3.5, figure(tick, 6).replace("-", "−"), "end")
    yield _text((x.start + x.end) / 2, y.start + 30, plot.x_label)
    middle = (y.start + y.end) / 2
    yield _text(11, middle, plot.y_label, extra=f' transform="rotate(-90 11 {middle:.1f})"')


def _shape(mark: Trace | Area, x: PlotAxis, y: PlotAxis, top_level: float) -> str:
    across, up = x(mark.x), np.clip(y(mark.y), -1e4, 1e4)
    finite = np.isfinite(across) & np.isfinite(up)
    dots = isinstance(mark, Trace) and mark.dots
    starts = ~np.append(False, finite[:-1]) | dots
    commands = np.where(starts[finite], "M%.1f %.1f" + "h.01\n" * dots, "L%.1f %.1f").tolist()
    path = "".join(commands) % tuple(np.column_stack([across, up])[finite].ravel().tolist())
    path, colour = "".join(dict.fromkeys(path.split("\n"))), PENS[mark.pen]  # each dot once
    if isinstance(mark, Area):
        if mark.level is None:
            return f'<path d="{path}Z" fill="{colour}" fill-opacity=".2"/>'
        fill = level_colour(mark.level / top_level)
        return f'<path d="{path}Z" fill="{fill}" stroke="{PENS["ink"]}" stroke-width=".5"/>'
    weight = (5 if len(across) < 200 else 2.6) if dots else 1 if mark.pen == "faint" else 1.5
    return (
        f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{weight}" '
        'stroke-linejoin="round" stroke-linecap="round"/>'
    )


def _annotations(plot: Plot, x: PlotAxis, y: PlotAxis) -> Iterator[str]:
    taken: list[tuple[float, float, float]] = []
    for mark in plot.marks:
        if isinstance(mark, Rule):
            yield _line(x.start, y(mark.y), x.end, y(mark.y), PENS[mark.pen], "5 3")
            yield _text(x.end - 4, y(mark.y) + 12, mark.label, "end", PENS[mark.pen])
        elif isinstance(mark, Label) and mark.is_symbol:
            letter, subscript = map(escape, symbol_of(mark.text))
            yield (
                f'<text x="{x(mark.x):.1f}" y="{y(mark.y) + 4:.1f}" text-anchor="middle" '
                f'font-size="13" font-style="italic">{letter}'
                f'<tspan dy="3" font-size="9" font-style="normal">{subscript}</tspan></text>'
            )
        elif isinstance(mark, Label):
            across, up, half = float(x(mark.x)), float(y(mark.y)), _LETTER * len(mark.text) / 2
            spots = [(across, up)]
            if mark.dot:
                yield f'<circle cx="{across:.1f}" cy="{up:.1f}" r="3" fill="{PENS[mark.pen]}"/>'
                side = 1 if across > (x.start + x.end) / 2 - 1 else -1
                above = 1 if up < (y.start + y.end) / 2 else -1
                spots = [
                    (across + way * (half + 6), up + rise)
                    for rise in (-8 * above, 9 * above, -21, 22)
                    for way in (side, -side)
                    if x.start < across + way * (2 * half + 6) < x.end
                ]
            # A label with no free spot is left out rather than printed over another.
            for a, b in spots:
                if all(abs(a - c) > half + h or abs(b - d) > 11 for c, d, h in taken):
                    taken.append((a, b, half))
                    if mark.dot:
                        yield (
                            f'<rect x="{a - half:.1f}" y="{b - 6:.1f}" width="{2 * half:.1f}" '
                            'height="12" fill="#fff" fill-opacity=".8"/>'
                        )
                    yield _text(a, b + 3.5, mark.text, colour=PENS[mark.pen])
                    break


def _legend(plot: Plot, width: int) -> tuple[str, float]:
    parts, across, down = [], 64.0, 30.0
    for mark in plot.marks:
        if not isinstance(mark, Trace | Area) or not mark.label:
            continue
        needed = 30 + _LETTER * len(mark.label)
        if across + needed > width + 10 and across > 64:
            across, down = 64.0, down + 14
        look = (
            'stroke-width="9" stroke-opacity=".25"'
            if isinstance(mark, Area)
            else 'stroke-width="2"'
        )
        length = 16
        if isinstance(mark, Trace) and mark.dots:
            look, length = 'stroke-width="5" stroke-linecap="round"', 1
        path = f"M{across + 16 - length:.0f} {down - 3.5}h{length}"
        parts.append(f'<path d="{path}" stroke="{PENS[mark.pen]}" {look}/>')
        parts.append(_text(across + 21, down, mark.label, "start"))
        across += needed
    return "".join(parts), down - 18 if parts else 0


def _colour_bar(title: str, top_level: float, x: PlotAxis, y: PlotAxis) -> Iterator[str]:
    bar = PlotAxis(0, top_level, y.start, y.end)
    step = (y.start - y.end) / 40
    for index in range(40):
        yield (
            f'<rect x="{x.end + 10:.1f}" y="{y.start - (index + 1) * step:.1f}" width="10" '
            f'height="{step + 0.5:.1f}" fill="{level_colour((index + 0.5) / 40)}"/>'
        )
    for tick in bar.ticks(45):
        yield _text(x.end + 24, bar(tick) + 3.5, figure(tick), "start")
    yield _text(x.end + 70, y.end - 9, title, "end")


def _line(
    x1: float | Array,
    y1: float | Array,
    x2: float | Array,
    y2: float | Array,
    colour: str,
    dashes: str = "none",
) -> str:
    path = f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}"
    return f'<path d="{path}" stroke="{colour}" stroke-dasharray="{dashes}"/>'


def _text(
    x: float | Array,
    y: float | Array,
    text: str,
    anchor: str = "middle",
    colour: str = PENS["ink"],
    extra: str = "",
) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f'<text {place} fill="{colour}"{extra}>{escape(text)}</text>'
