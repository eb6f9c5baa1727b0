"""The checks on a cam's surface."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from geomgen.calc.checks import Check, at_least, at_most, worded_once
from geomgen.calc.figures import rounded_down, rounded_up
from geomgen.cam.mechanics.analysis import Analysis, wall_names
from geomgen.cam.mechanics.carrier import face_diameter_for
from geomgen.cam.mechanics.followers import reach
from geomgen.cam.mechanics.hub import NO_HUB
from geomgen.cam.mechanics.surface_extremes import surface_extremes
from geomgen.cam.mechanics.tools import has_notch
from geomgen.cam.mechanics.walls import back_of
from geomgen.motion.extremes import Peak


def on_each_wall(cam: Analysis, checks: Callable[[Analysis], Iterable[Check]]) -> Iterable[Check]:
    """Each check stands once, for the wall where it is worst."""
    if cam.back is None:
        return checks(cam)
    found: dict[str, list[Check]] = {}
    for name, wall in zip(wall_names(cam), cam.walls, strict=True):
        for check in checks(wall):
            found.setdefault(check.id, []).append(replace(check, label=f"{check.label}, {name}"))

    def badness(check: Check) -> tuple[int, float]:
        room = check.value if check.margin is None else check.margin
        return ("pass", "warn", "fail").index(check.status), -round(
            math.inf if room is None else room, 9
        )

    return [max(own, key=badness) for own in found.values()]


def _roller_advice(cam: Analysis) -> str:
    """The largest with which every wall keeps its least radius, tried as it is printed."""
    front, limit = cam.mechanism, cam.design.limits.min_convex_radius

    def works(radius: float) -> bool:
        mechanism, lift = replace(front, roller=radius), cam.kinematics.lift.most.value
        least, most = reach(front.guide, radius, lift)
        if cam.is_plate and not least <= front.base_radius <= most:
            return False
        walls = filter(None, (mechanism, back_of(cam.design, mechanism, lift)))
        return all(
            surface_extremes(cam.motion, wall, NO_HUB).convex_radius.value >= limit
            for wall in walls
        )

    low, high = 0.0, front.roller or 0
    for _ in range(14 * bool(high)):
        middle = (low + high) / 2
        low, high = (middle, high) if works(middle) else (low, middle)
    typed = rounded_down(low, 3)
    low *= low > (front.roller or 0) / 3  # a far smaller one would not bear the load
    is_free = not (cam.linkage or any(stretch.arcs for stretch in cam.law.stretches))
    return (
        f" Or follower.radius = {typed} rides it."
        if low and is_free and works(float(typed))
        else ""
    )


def surface_checks(cam: Analysis) -> Iterator[Check]:
    roller_advice = worded_once(partial(_roller_advice, cam))
    yield from on_each_wall(cam, partial(_wall_checks, roller_advice))
    yield from _face_checks(cam)


def _wall_checks(roller_advice: Callable[[], str], cam: Analysis) -> Iterator[Check]:
    extremes, limits = cam.extremes, cam.design.limits

    def fault(what: str, peak: Peak, further: Callable[[], str] = str) -> Callable[[], str]:
        return lambda: f"{what} at {cam.axis.place(peak.angle)}. {cam.advice()}{further()}"

    rise, fall = extremes.rise_pressure_angle, extremes.fall_pressure_angle
    sides = [("pressure_angle", "Pressure angle", max(rise, fall), limits.pressure_angle)]
    if limits.pressure_angle_fall is not None:
        sides = [
            ("pressure_angle", "Pressure angle, rise", rise, limits.pressure_angle),
            ("pressure_angle_fall", "Pressure angle, fall", fall, limits.pressure_angle_fall),
        ]
    for id, label, peak, limit in sides:
        yield at_most(id, label, peak.value, limit, "deg", fault("Too steep", peak))

    convex = extremes.convex_radius
    if cam.is_undercut:
        what = "The surface has a cusp" if cam.mechanism.roller is None else "The cam is undercut"
        yield Check(
            "undercut",
            "Undercut",
            "fail",
            fault(what, convex, roller_advice),
            convex.value,
            0,
            "mm",
        )
    else:
        wording = "The surface never crosses itself."
        yield Check("undercut", "Undercut", "pass", wording, convex.value, 0, "mm")
        yield at_least(
            "convex_radius",
            "Least convex radius" + ", beside the corners" * bool(cam.corners),
            convex.value,
            limits.min_convex_radius,
            "mm",
            fault("Too sharp", convex, roller_advice),
        )
    notches = [Peak(0.0, c.angle) for c in cam.corners if c.is_hollow] * has_notch(cam)
    if concave := min(notches, default=extremes.concave_radius):
        yield at_least(
            "concave_radius",
            "Least concave radius",
            concave.value,
            limits.min_concave_radius,
            "mm",
            fault("Too hollow", concave),
        )
    else:
        yield Check("concave_radius", "Least concave radius", "pass", "No part is concave.")
    if (
        (cam.hub.bore or cam.hub.discs or cam.hub.boss)
        and cam.mechanism.side > 0
        and not cam.axis.is_linear
    ):
        yield at_least(
            "wall",
            "Wall round the bore"
            + ", the holes and the boss" * bool(cam.hub.holes or cam.hub.boss),
            extremes.wall.value,
            cam.hub.least_wall,
            "mm",
            partial(_thin_wall, cam),
        )


def _thin_wall(cam: Analysis) -> str:
    """Where no base radius meets the other limits, a larger one still mends this."""
    what = "Too thin a wall" + ", or the boss stands out," * bool(cam.hub.boss)
    if cam.design.is_sunk and cam.hub.holes:
        what += " inside the track, where all holes must lie,"
    advice, size = cam.advice(), "cam.base_radius" if cam.is_plate else "cam.diameter"
    if size not in advice:
        advice = f"Make {size} larger, or what is cut in the hub smaller."
    return f"{what} at {cam.axis.place(cam.extremes.wall.angle)}. {advice}"


def _face_checks(cam: Analysis) -> Iterator[Check]:
    face, follower = cam.extremes.face, cam.design.follower
    if face is None:
        return
    across = 2 * face.size
    if width := follower.face_width:
        remedy = f"Contact runs off the face. follower.face_width = {rounded_up(across)} works."
        yield at_least("face_width", "Width of the flat face", width, across, "mm", remedy)
    if diameter := follower.face_diameter:
        whole = face_diameter_for(cam)
        advice = f"follower.face_diameter = {rounded_up(whole)} holds the whole line of contact."
        yield at_least(
            "face_diameter",
            "Diameter of the round face",
            diameter,
            across if diameter < across else whole,
            "mm",
            f"The cam strikes the face's edge. It needs {rounded_up(across)} mm; {advice}"
            if diameter < across
            else f"The ends of the line of contact run over the edge, as engines allow. {advice}",
            "fail" if diameter < across else "warn",
        )
