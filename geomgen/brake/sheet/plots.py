"""The plots of a brake's sheet."""

import cmath

import numpy as np

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.layout import Placing
from geomgen.brake.mechanics.loads import Loads
from geomgen.brake.parts.linings import sector
from geomgen.brake.parts.lugs import cheek_of
from geomgen.calc.figures import figure
from geomgen.calc.plots import Area, Label, Pen, Plot, Trace
from geomgen.geometry.contour import circle

ALONG = "Angle from the slack end, deg"


def layout_plot(brake: Analysis) -> Plot:
    size, shape = brake.size, sector(brake.size).points
    drum, band = circle(size.radius).points, brake.strip.outline().points
    marks: list[Trace | Area | Label] = [
        Area(drum.real, drum.imag),
        Trace(band.real, band.imag, pen="ink"),
    ]
    for number, (centre, pressure) in enumerate(
        zip(brake.placing.centres, brake.pressure, strict=True), 1
    ):
        outward = cmath.rect(1, centre)
        placed, inside = shape * outward, 0.92 * size.radius * outward
        outside = (size.band_radius + size.radius * (0.09 + 0.05 * abs(outward.real))) * outward
        marks += [
            Area(placed.real, placed.imag, level=float(pressure)),
            Label(inside.real, inside.imag, str(number)),
            Label(outside.real, outside.imag, figure(pressure, 3)),
        ]
    marks += _end_marks(brake)
    neutral = brake.strip.neutral
    for text, end in (("slack end", neutral[0].start), ("tight end", neutral[-1].end)):
        marks.append(Label(end.real, end.imag, text, dot=True))
    marks.append(Label(0, 0, "drum turns clockwise"))
    # Red is the peak that the same linings would reach at uniform pitch.
    top = 0.0 if brake.ring else float(brake.uniform[1].normal.max()) / size.area
    title = "Linings and their mean pressure"
    return Plot(title, "x, mm", "y, mm", marks, to_scale=True, scale="MPa", scale_top=top)


def _end_marks(brake: Analysis) -> list[Trace]:
    """The cheeks, the adjuster's line and the lever's arms."""
    ends, lines = brake.ends, []
    for lug, leg in ((ends.slack, ends.strip.slack), (ends.tight, ends.strip.tight)):
        lines += [
            np.array([leg.at(p.real, p.imag) for p in contour.points])
            for contour in cheek_of(brake, lug).contours
        ]
    lines.append(np.array([ends.strip.slack.at(ends.reaches.slack_nose), ends.trunnion]))
    if ends.lever:
        lines.append(np.array([ends.trunnion, ends.fulcrum, *[ends.tight_pin] * bool(ends.pivot)]))
    return [Trace(line.real, line.imag, pen="ink") for line in lines]


def wrap_plots(brake: Analysis) -> list[Plot]:
    shown: list[tuple[str, Pen, Placing, Loads]] = [
        (brake.design.layout.pitch.replace("_", "-"), "first", brake.placing, brake.loads)
    ]
    if brake.design.layout.pitch != "uniform":
        shown.append(("uniform", "second", *brake.uniform))
    if brake.design.drum.rotation == "both":
        shown.append(("reverse", "third", brake.placing, brake.cases.checked[1]))
    half = brake.size.half_angle
    tension, pressure = [], []
    for label, pen, placing, loads in shown:
        if brake.size.is_continuous:
            shares = np.linspace(0, 1, 50)
            angles, pull = (
                np.degrees(brake.size.wrap) * shares,
                loads.tensions[0] * loads.ratio**shares,
            )
            tension.append(Trace(angles, pull / 1000, label, pen))
            pressure.append(
                Trace(angles, pull / (brake.size.width * brake.size.radius), label, pen)
            )
            continue
        borders = np.degrees(np.append(0, np.cumsum(placing.shares)))
        tension.append(Trace(borders, loads.tensions / 1000, label, pen))
        ends = np.degrees(placing.centres[:, None] + [-half, half, np.nan])
        pressure.append(
            Trace(ends.ravel(), np.repeat(loads.normal / brake.size.area, 3), label, pen)
        )
    return [
        Plot("Tension in the band", ALONG, "kN", tension),
        Plot("Pressure on each lining", ALONG, "MPa", pressure),
    ]
