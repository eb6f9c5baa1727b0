"""The plots of a press slide's sheet."""

from dataclasses import replace

import numpy as np

from geomgen.calc.figures import quantity
from geomgen.calc.plots import SERIES_PENS, Area, Label, Plot, Rule, Trace
from geomgen.geometry.contour import polygon
from geomgen.press.design import METHODS
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.crank import Rating
from geomgen.press.mechanics.guides import PLANES
from geomgen.press.mechanics.load_diagram import flat_points

CRANK_ANGLE = "Crank angle before bottom dead centre, deg"


def plan_plot(press: Analysis) -> Plot:
    """Seen from above, with along to the right."""
    outline = polygon(press.guides.layout.outline).points
    marks: list[Trace | Area | Label] = [Trace(outline.real, outline.imag, "slide", "ink")]
    if (flat := press.flat_zone) is not None:
        marks.append(Area(flat.real, flat.imag, "lies flat"))
    for (level, points), pen in zip(press.contours.items(), SERIES_PENS, strict=False):
        marks.append(Trace(points.real, points.imag, f"{level:.0%}", pen))
    marks += [
        Label(
            load.along,
            load.across,
            f"{name[:24]}, {load.force / press.design.press.force:.0%}",
            True,
            "limit",
        )
        for load, name in zip(press.loads, press.names, strict=True)
    ]
    title = "Share of the nominal force allowed on the slide's face"
    return Plot(title, "Along, mm", "Across, mm", marks, to_scale=True)


def close_up(press: Analysis, plan: Plot) -> Plot:
    """The plan again, cut to its contours and stations."""
    points = [*press.contours.values(), np.array([1j * load.across for load in press.loads])]
    reach = 1.15 * max(float(np.abs(np.concatenate(points).imag).max()), 10)
    marks = [
        replace(m, y=np.clip(m.y, -reach, reach)) if isinstance(m, Area) else m
        for m in plan.marks[1:]
    ]
    return replace(plan, title="The same, enlarged", marks=marks)


def gibs_plot(press: Analysis) -> Plot:
    guides, outline = press.guides, polygon(press.guides.layout.outline).points
    thickness = 0.035 * guides.design.slide.width
    marks: list[Trace | Area | Label] = [
        Area(outline.real, outline.imag),
        Trace(outline.real, outline.imag, pen="ink"),
    ]
    peaks = press.seating.pressure.max(axis=(0, 2))
    for number, (face, peak) in enumerate(zip(guides.faces, peaks, strict=True), 1):
        half = 0.5j * face.width
        corners = face.centre + face.normal * np.array(
            [-half, half, half + thickness, thickness - half]
        )
        beside = face.centre + 2.4 * thickness * face.normal
        marks += [
            Area(corners.real, corners.imag, level=float(peak)),
            Label(beside.real, beside.imag, f"{number:02}"),
        ]
    return Plot(
        "Gibs and their highest pressure",
        "Along, mm",
        "Across, mm",
        marks,
        to_scale=True,
        scale="MPa",
        scale_top=guides.allowed_pressure,
    )


def force_plots(press: Analysis) -> list[Plot]:
    return [
        Plot(
            f"Allowed force, {name}",
            f"{name.capitalize()}, mm",
            "MN",
            [
                Trace(positions, forces[m] / 1e6, m.replace("_", "-"), pen)
                for m, pen in zip(METHODS, SERIES_PENS, strict=False)
            ],
        )
        for name, (positions, forces) in zip(PLANES, press.force_curves, strict=True)
    ]


def pressure_plots(press: Analysis) -> list[Plot]:
    seating, guides, plots = press.seating, press.guides, []
    height = np.linspace(0, 1, 201)
    for row, name in enumerate(press.names[:12]):
        alike: dict[tuple[float, ...], list[int]] = {}
        for index in np.flatnonzero(seating.pressure[row].max(axis=1) > 1e-6):
            alike.setdefault(tuple(seating.penetration[row, index].round(6)), []).append(
                int(index) + 1
            )
        marks: list[Trace | Rule] = [Rule(guides.allowed_pressure, "limit"), Rule(0, pen="faint")]
        for count, (ends, numbers) in enumerate(alike.items()):
            pressure = seating.stiffness * np.maximum(np.interp(height, [0, 1], ends), 0)
            label = ", ".join(f"{number:02}" for number in numbers)
            marks.append(Trace(guides.length * height, pressure, label, SERIES_PENS[count % 4]))
        plots.append(Plot(f"Pressure along the gibs: {name[:24]}", "Height, mm", "MPa", marks))
    return plots


def flat_zone_plot(press: Analysis) -> Plot:
    crank = press.design.crank
    ratio = crank.offset / crank.radius
    offsets = crank.radius * np.linspace(min(ratio, 0), max(ratio, 0.4), 13)
    ends = flat_points(
        press.methods, np.tile([-1, 1], len(offsets)), offsets.repeat(2)
    ).real.reshape(-1, 2)
    marks: list[Trace | Area | Label] = [Trace(offsets, ends[:, 0]), Trace(offsets, ends[:, 1])]
    if (found := np.isfinite(ends[:, 0])).any():
        x, (low, high) = offsets[found], ends[found].T
        marks.append(Area(np.append(x, x[::-1]), np.append(low, high[::-1]), pen="first"))
    if np.isfinite(press.flat_range).all():
        marks.append(
            Label(crank.offset, press.flat_range[1], quantity(crank.offset, "mm"), dot=True)
        )
    return Plot("Flat zone against crank offset", "Crank offset, mm", "Along, mm", marks)


def crank_plots(press: Analysis) -> list[Plot]:
    drive, angles = press.guides.drive, np.linspace(0, 90, 91)
    arms = [
        Trace(angles, drive.ideal_arm(angles), "ideal"),
        Trace(angles, drive.torque_arm(angles), "with friction", "second"),
    ]
    side = Trace(angles, drive.reactions(1.0, angles)[0])
    plots = [
        Plot("Torque arm", CRANK_ANGLE, "mm", arms),
        Plot("Side force over forming force", CRANK_ANGLE, "", [side]),
    ]
    if stroke := press.stroke:
        to_go, force = np.array(sorted(press.design.press.force_curve)).T
        plots += [
            Plot("Forming force", "Travel still to go, mm", "MN", [Trace(to_go, force / 1e6)]),
            Plot(
                "Crank torque",
                CRANK_ANGLE,
                "kN·m",
                [Trace(stroke.angles[::8], stroke.torque[::8] / 1000)],
            ),
        ]
    return plots


def rating_plot(press: Analysis, rating: Rating) -> Plot:
    """Up to mid-stroke, or as far as any force acts."""
    drive, stroke = rating.drive, press.stroke
    heights = drive.height(press.crank_angles)
    top = max(
        drive.stroke / 2,
        float(heights.max()),
        float(drive.height(stroke.angles).max()) if stroke else 0,
    )
    up = top * np.linspace(0, 1, 200) ** 2
    marks: list[Trace | Label] = [
        Trace(up, rating.allowed(drive.angle_at(up)) / 1e3, "allowed", "limit")
    ]
    if stroke:
        marks.append(
            Trace(drive.height(stroke.angles[::4]), stroke.forces[::4] / 1e3, "force curve")
        )
    marks += [
        Label(float(height), load.force / 1e3, name[:24], True)
        for height, load, name in zip(heights, press.loads, press.names, strict=True)
    ]
    return Plot("Force allowed over the stroke", "Height above the lowest point, mm", "kN", marks)
