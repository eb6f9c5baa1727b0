"""Views with their marks, and their arrangement in first or third angle."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from geomgen.export.drawing import dimensions, leaders
from geomgen.export.drawing.canvas import Canvas, is_crowded
from geomgen.export.drawing.ink import (
    Box,
    Hatch,
    Ink,
    Stroke,
    Style,
    Text,
    arrow,
    bounds,
    moved,
    path,
)
from geomgen.geometry.contour import Contour, Region
from geomgen.geometry.drafting import (
    Angular,
    Callout,
    Control,
    CuttingPlane,
    Linear,
    Mark,
    Ordinates,
    Round,
    View,
)
from geomgen.geometry.edges import Arc, Edge, Line, dot
from geomgen.geometry.fitting import as_arcs
from geomgen.geometry.sections import area_of, edges_of

SCALES = (50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500)
INCH_SCALES = (50, 20, 10, 4, 2, 1, *(1 / n for n in (2, 4, 8, 12, 16, 24, 32, 48, 96, 192, 384)))
SPACE = 12.0
_MOST_ENLARGED = 5  # times, to make room for labels


class Draughting(NamedTuple):
    """`unit` is that of the marks, in mm."""

    tolerance: float
    first_angle: bool
    unit: float

    @property
    def scales(self) -> tuple[float, ...]:
        return SCALES if self.unit == 1 else INCH_SCALES


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def scales_for(view: View, style: Draughting) -> list[float]:
    """From the largest at which the view measures at most its size."""
    edges = [*view.visible, *(edge for regions in view.cut for edge in edges_of(regions))]
    ends = [end for edge in edges if isinstance(edge, Line) for end in (edge.start, edge.end)]
    curved = (edge.at(np.linspace(0, 1, 9))[0] for edge in edges if not isinstance(edge, Line))
    points = np.concatenate([np.array(ends, dtype=complex), *curved])
    extent = max(np.ptp(points.real), np.ptp(points.imag))
    return [scale for scale in style.scales if scale * extent <= view.size] or [style.scales[-1]]


def uncrowded(draw: Callable[[float], list[Ink]], scale: float, style: Draughting) -> float:
    """That scale, or the next larger at which no label lies over anything."""
    tried = (own for own in style.scales[::-1] if scale <= own < 1.01 * _MOST_ENLARGED * scale)
    return next((own for own in tried if not is_crowded(draw(own))), scale)


def projected(views: Sequence[View], scale: float, style: Draughting) -> list[Ink]:
    main, *others = (view for view in views if view.seen_from != "detail")
    ink = view_ink(main, scale, main.title, style)
    for view in others:
        own = view_ink(view, scale, view.title, style)
        way = (1 if view.seen_from == "right" else 1j) * (-1 if style.first_angle else 1)
        reach, back = max(dot(c, way) for c in bounds(ink)), min(dot(c, way) for c in bounds(own))
        ink += moved(own, way * (reach + SPACE - back))
    return ink


def detail(view: View, scale: float, style: Draughting) -> list[Ink]:
    return view_ink(view, scale, f"{view.title} ({scale_text(scale)})", style)


def view_ink(view: View, scale: float, title: str, style: Draughting) -> list[Ink]:
    def on_paper(edges: Sequence[Edge]) -> list[Line | Arc]:
        return [edge.scaled(scale) for edge in as_arcs(edges, style.tolerance)]

    def stroke(edges: Sequence[Edge], look: Style) -> list[Ink]:
        return [Stroke(on_paper(edges), look)] if edges else []

    canvas = Canvas()
    for index, regions in enumerate(filter(None, view.cut)):
        drawn = [[Contour(tuple(on_paper(c.edges))) for c in region.contours] for region in regions]
        canvas.add([_hatch([Region(first, tuple(holes)) for first, *holes in drawn], index)])
        canvas.add(stroke(edges_of(regions), "visible"))
    canvas.add(stroke(view.visible, "visible"))
    box = bounds(canvas.ink)
    canvas.add(
        [
            *stroke(view.hidden, "hidden"),
            *stroke(view.centres, "centre"),
            *stroke(view.arrows, "thin"),
        ]
    )
    if any(isinstance(mark, Ordinates) for mark in view.marks):
        box = bounds(canvas.ink)  # their figures stand in line with the centre lines
    for edge in on_paper(view.arrows):
        canvas.add([arrow(edge.end, complex(edge.at(np.array(0.97))[1]))])
    _add_marks(canvas, view, box, scale * style.unit)
    if title:
        _, high = bounds(canvas.ink)
        canvas.add([Text(complex((box[0] + box[1]).real / 2, high.imag + 5), title, 3.5)])
    return canvas.ink


def _add_marks(canvas: Canvas, view: View, box: Box, scale: float) -> None:
    """Those with the fewest places to go choose first."""
    for mark in view.marks:
        if isinstance(mark, Ordinates):
            dimensions.add_ordinates(canvas, mark, box, scale)
        elif isinstance(mark, Angular):
            canvas.place(dimensions.angular(mark, scale))
    dimensions.add_linear(
        canvas, [mark for mark in view.marks if isinstance(mark, Linear)], box, scale
    )
    # A label may not cover the tip of a leader that is yet to come.
    tips = [mark.at * scale for mark in view.marks if isinstance(mark, Callout | Control)]
    canvas.reserve((tip - half, tip + half) for tip in tips for half in (0.6, 0.6j))
    balloons: list[complex] = []
    for mark in sorted(view.marks, key=_freedom):
        if isinstance(mark, CuttingPlane):
            _cutting_plane(canvas, mark, scale)
        elif isinstance(mark, Round):
            canvas.place(leaders.diameter_or_radius(mark, scale), 6)
        elif isinstance(mark, Callout) and mark.kind == "balloon":
            canvas.place(leaders.balloon(mark, scale, balloons), 6)
            balloons += [number.at for number in canvas.ink[-1:] if isinstance(number, Text)]
        elif isinstance(mark, Callout):
            canvas.place(leaders.callout(mark, scale), 6)
        elif isinstance(mark, Control):
            canvas.place(leaders.control(mark, scale), 6)


def _freedom(mark: Mark) -> int:
    """The leader of a datum or a radius cannot turn, and a cutting plane's ends only slide."""
    if (isinstance(mark, Callout) and mark.kind == "datum") or (
        isinstance(mark, Round) and mark.text.startswith("R")
    ):
        return 0
    return 1 if isinstance(mark, CuttingPlane) else 2


def _cutting_plane(canvas: Canvas, mark: CuttingPlane, scale: float) -> None:
    line = mark.line.scaled(scale)
    for end, other in ((line.start, line.end), (line.end, line.start)):
        out = (end - other) / line.length
        canvas.place(
            (
                (
                    gap,
                    [
                        path(at := end + gap * out, at + 5 * out, style="frame"),
                        path(at + 3 * out, at + 3 * out - 7 * mark.sight),
                        arrow(at + 3 * out, mark.sight),
                        Text(at + 3 * out - 10.5 * mark.sight, "X", 3.5),
                    ],
                )
                for gap in range(2, 90, 2)
            ),
            20,
        )


def _hatch(regions: Sequence[Region], index: int) -> Hatch:
    """Neighbours differ in direction and spacing."""
    areas = [area_of(region) for region in regions]
    thickness = 2 * sum(area.area for area in areas) / sum(area.length for area in areas)
    spacing = min(max(thickness / 4, 1.1), 3) * (1, 1, 0.7, 0.7)[index % 4]
    return Hatch(regions, (45, 135)[index % 2], spacing if thickness > 0.5 else 0)
