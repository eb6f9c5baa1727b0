"""The plots of a cam's sheet."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from geomgen.calc.plots import SERIES_PENS, Area, Label, Plot, Rule, Trace
from geomgen.calc.report import Block
from geomgen.cam.mechanics.analysis import Analysis, wall_names
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.guides import Swing
from geomgen.cam.mechanics.profile import pitch_curve, surface_at
from geomgen.cam.parts.follower import follower_part, follower_poses
from geomgen.geometry.contour import circle
from geomgen.geometry.edges import Array
from geomgen.motion.axis import Axis

CAM_ANGLE = "Cam angle, deg"
B = TypeVar("B", bound=Block)


def motion_plots(cam: Analysis) -> list[Plot]:
    grid, unit = cam.law.grid, cam.law_unit
    titles = ("Lift" + " of the tool" * bool(cam.linkage), "Velocity", "Acceleration")
    per = f"{unit}/{cam.axis.unit}"
    units = (unit, per, f"{per}²")
    plots = [
        Plot(title, CAM_ANGLE, y_label, [Trace(grid.angle, row)])
        for title, y_label, row in zip(titles, units, grid.rows, strict=False)
    ]
    jerk, title, y_range = grid.rows[3], "Jerk", None
    if any(piece.unbounded_jerk for piece in cam.motion.pieces):
        top = 1.5 * float(
            np.percentile(
                np.abs(cam.law.at(np.arange(0.05, 360, 0.1) * (cam.axis.span / 360))[3]), 99
            )
        )
        jerk, y_range = np.clip(jerk, -3 * top, 3 * top), (-top, top)
        title = "Jerk: unbounded where it leaves the plot"
    trace = Trace(grid.angle, jerk)
    return [*plots, Plot(title, CAM_ANGLE, f"{per}³", [trace], y_range=y_range)]


def geometry_plots(cam: Analysis) -> list[Plot]:
    grid, limits = cam.motion.grid, cam.design.limits
    rise, fall = limits.pressure_angle, limits.steepest_fall
    leans: list[Trace | Rule] = [Rule(rise, "limit"), Rule(-fall)]
    curvatures = []
    for wall, name, pen in zip(cam.walls, wall_names(cam), SERIES_PENS, strict=False):
        contact = wall.mechanism.contact(grid.rows)
        curvature = 1000 * wall.mechanism.curvature(contact.sharpness)
        curvatures.append(
            Trace(
                grid.angle,
                np.where(_crossed(wall, contact.sharpness), np.nan, curvature),
                name,
                pen,
            )
        )
        if wall.mechanism.side > 0:
            leans.insert(
                0,
                Trace(
                    grid.angle,
                    contact.pressure_angle,
                    name * (cam.design.cam.form == "conjugate"),
                    pen,
                ),
            )
    top = 10_000 / Carrier(cam).size
    y_range = (-top, top) if any(wall.is_undercut for wall in cam.walls) else None
    return [
        Plot("Pressure angle", CAM_ANGLE, "deg", leans),
        Plot(
            "Curvature of the surface, convex positive",
            CAM_ANGLE,
            "1/m",
            curvatures,
            y_range=y_range,
        ),
    ]


def along(axis: Axis, blocks: Sequence[B]) -> list[B]:
    """For a linear cam, the plots over cam angle are over its travel, on the way there."""

    def there(mark: Trace | Area | Label | Rule) -> Trace | Area | Label | Rule:
        if not isinstance(mark, Trace | Area):
            return mark
        kept = np.asarray(mark.x) < axis.span * (1 + 1e-12)
        return replace(mark, x=mark.x[kept], y=mark.y[kept])

    return [
        replace(block, x_label=axis.label, marks=list(map(there, block.marks)))
        if axis.is_linear and isinstance(block, Plot) and block.x_label == CAM_ANGLE
        else block
        for block in blocks
    ]


def track_plot(cam: Analysis) -> Plot:
    """A linear cam, or a barrel unrolled at its floor."""
    angles = np.union1d(np.linspace(0, cam.axis.span, 721), [s.start for s in cam.motion.typed])
    rows, marks = cam.motion.at(angles - 1e-9 * (angles > 0)), list[Trace | Label]()
    for wall, name in zip(cam.walls, wall_names(cam), strict=True):
        points = wall.mechanism.surface(angles, rows)[0]
        marks.append(Trace(points.real, points.imag, name or "surface", "ink"))
        if wall.is_undercut:
            marks.append(
                _label(wall, cam.axis.folded(wall.extremes.convex_radius.angle), "undercut at ")
            )
    centres = pitch_curve(cam.mechanism).surface(angles, rows)[0]
    follower = follower_part(cam).cutting.outline.points + centres[0]
    marks += [
        Trace(centres.real, centres.imag, "pitch curve"),
        Trace(follower.real, follower.imag, "follower", "second"),
    ]
    marks += [_label(cam, stretch.start) for stretch in cam.law.typed[:12]]
    if cam.axis.is_linear:
        return Plot("The track at travel 0", "x, mm", "y, mm", marks, to_scale=True)
    return Plot(
        "The track, unrolled at its floor", "Round the floor, mm", "z, mm", marks, to_scale=True
    )


def profile_plot(cam: Analysis) -> Plot:
    if not cam.is_plate:
        return track_plot(cam)
    mechanism = cam.mechanism
    angles = np.union1d(np.linspace(0, 360, 721), cam.motion.starts)
    contact = mechanism.contact(cam.motion.at(angles))
    onto_cam = mechanism.onto_cam(angles)
    surface = contact.point * onto_cam
    base = mechanism.base_radius * onto_cam[::4]
    follower = follower_part(cam).cutting.outline.points
    origin, turn = follower_poses(cam, np.zeros(1))
    placed = follower * turn + origin
    marks: list[Trace | Area | Label] = [
        Area(surface.real, surface.imag),
        Trace(surface.real, surface.imag, "surface", "ink"),
        Trace(base.real, base.imag, "base circle", "faint"),
        Trace(placed.real, placed.imag, "follower", "second"),
    ]
    if isinstance(mechanism.guide, Swing):
        arm = np.array([mechanism.guide.origin, origin[0] if mechanism.roller else placed.mean()])
        marks += [Trace(arm.real, arm.imag, pen="second"), Label(arm[0].real, 0, "pivot", dot=True)]
    if mechanism.roller:
        pitch = surface + mechanism.reach * contact.normal * onto_cam
        marks.append(Trace(pitch.real, pitch.imag, "pitch curve"))
    for contour in [*cam.hub.contours(), *[circle(cam.hub.boss / 2)] * bool(cam.hub.boss)]:
        marks.append(Trace(contour.points.real, contour.points.imag, pen="ink"))
    if back := cam.back:
        other = surface_at(back, angles)[0]
        marks.append(Trace(other.real, other.imag, wall_names(cam)[1], "third"))
        origin = follower_poses(back, np.zeros(1))[0]
        marks.append(Trace((follower + origin).real, (follower + origin).imag, pen="second"))
        if back.is_undercut:
            marks.append(_label(back, back.extremes.convex_radius.angle, "undercut at "))
    if cam.is_undercut:
        loop = surface[_crossed(cam, contact.sharpness)]
        marks.append(Trace(loop.real, loop.imag, "undercut", "limit", dots=True))
        marks.append(_label(cam, cam.extremes.convex_radius.angle, "undercut at "))
    else:
        marks += [_label(cam, phase.start) for phase in cam.unrounded.phases[:12]]
    title = f"Profile at cam angle 0, turning {cam.design.cam.rotation}"
    return Plot(title, "x, mm", "y, mm", marks, to_scale=True)


def _crossed(cam: Analysis, sharpness: Array) -> Array:
    roller = cam.mechanism.roller
    return sharpness >= 0 if roller is None else sharpness * cam.mechanism.reach >= 1


def _label(cam: Analysis, angle: float, prefix: str = "") -> Label:
    point = surface_at(cam, np.array([angle]))[0][0]
    text = prefix + cam.axis.text(angle)
    return Label(point.real, point.imag, text, dot=True, pen="limit" if prefix else "ink")
