"""The checks on a cam's geometry and motion."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from geomgen.calc.checks import Check, Status, at_least, at_most, within
from geomgen.calc.figures import figure, quantity, rounded_down, rounded_up
from geomgen.cam.analysis import SEAMLESS, Analysis
from geomgen.cam.extremes import Peak
from geomgen.cam.measured.review import fit_check
from geomgen.cam.motion import Stretch
from geomgen.cam.ramp import ramp_ratio_range
from geomgen.cam.segments import Ramped
from geomgen.cam.shop import tool_checks


def checks_of(cam: Analysis) -> list[Check]:
    return [*_geometry(cam), *_continuity(cam), *_segments(cam), *tool_checks(cam)]


def working_base_radius(cam: Analysis) -> str:
    """Advice that has been tried as it is printed."""
    smallest = cam.sizer.smallest(cam.mechanism)
    for digits in (4, 7) if smallest else ():
        typed = rounded_up(smallest or 0, digits)
        if cam.sizer.slack(replace(cam.mechanism, base_radius=float(typed))) >= -1e-9:
            return f"cam.base_radius = {typed} works."
    return "No base radius works: lengthen the rise and fall, or change the follower."


def _geometry(cam: Analysis) -> Iterator[Check]:
    survey, limits = cam.survey, cam.design.limits
    known: list[str] = []

    def advice() -> str:
        known[:] = known or [working_base_radius(cam)]
        return known[0]

    def fault(what: str, peak: Peak) -> Callable[[], str]:
        return lambda: f"{what} at cam angle {figure(peak.angle, 4)}°. {advice()}"

    rise, fall = survey.rise_pressure_angle, survey.fall_pressure_angle
    sides = [("pressure_angle", "Pressure angle", max(rise, fall), limits.pressure_angle)]
    if limits.pressure_angle_fall is not None:
        sides = [
            ("pressure_angle", "Pressure angle, rise", rise, limits.pressure_angle),
            ("pressure_angle_fall", "Pressure angle, fall", fall, limits.pressure_angle_fall),
        ]
    for id, label, peak, limit in sides:
        yield at_most(id, label, peak.value, limit, "deg", fault("Too steep", peak))

    convex = survey.convex_radius
    if cam.is_undercut:
        what = "The surface has a cusp" if cam.mechanism.roller is None else "The cam is undercut"
        yield Check("undercut", "Undercut", "fail", fault(what, convex), convex.value, 0, "mm")
    else:
        wording = "The surface never crosses itself."
        yield Check("undercut", "Undercut", "pass", wording, convex.value, 0, "mm")
        yield at_least(
            "convex_radius",
            "Least convex radius",
            convex.value,
            limits.min_convex_radius,
            "mm",
            fault("Too sharp", convex),
        )
    if concave := survey.concave_radius:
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
    if cam.hub.bore:
        yield at_least(
            "wall",
            "Wall round the bore",
            survey.wall.value,
            cam.hub.least_wall,
            "mm",
            fault("Too thin a wall", survey.wall),
        )
    width = cam.design.follower.face_width
    if survey.face and width:
        needed = 2 * survey.face.size
        remedy = f"Contact runs off the face. follower.face_width = {rounded_up(needed)} works."
        yield at_least("face_width", "Width of the flat face", width, needed, "mm", remedy)


def _continuity(cam: Analysis) -> Iterator[Check]:
    motion, unit = cam.motion, cam.lift_unit
    steps = abs(motion.jumps[:3])
    kinds: tuple[tuple[str, str, Status, str], ...] = (
        ("Lift", unit, "fail", "Make the segments meet."),
        ("Velocity", f"{unit}/deg", "fail", "No follower can do that; match the velocities."),
        ("Acceleration", f"{unit}/deg^2", "warn", "That is a shock at speed; use a smoother law."),
    )
    largest = steps.max(axis=1).tolist()
    for order, (name, step_unit, status, remedy) in enumerate(kinds):
        if largest[order] > SEAMLESS[order]:
            where = figure(motion.starts[steps[order].argmax()], 6)
            wording = f"{name} steps by {quantity(largest[order], step_unit)} at {where}°. {remedy}"
            yield Check("continuity", "Continuity", status, wording, largest[order], 0, step_unit)
            break
    else:
        wording = "Lift, velocity and acceleration are continuous at every joint."
        yield Check("continuity", "Continuity", "pass", wording)

    if any(piece.unbounded_jerk for piece in motion.pieces):
        wording = "A fractional exponent makes jerk unbounded where its phase starts; " + (
            "smooth = true makes it finite and continuous."
            if any(s.flank for s in motion.stretches)
            else "use 2, or 3 and above."
        )
        yield Check("jerk", "Jerk", "warn", wording)
    lowest = cam.kinematics.lift.least
    if lowest.value < -1e-4:
        wording = f"The follower sinks below the base circle at {figure(lowest.angle, 4)}°."
        yield Check("undershoot", "Least lift", "warn", wording, lowest.value, 0, unit, "min")


def _segments(cam: Analysis) -> Iterator[Check]:
    for index, stretch in enumerate(cam.motion.stretches):
        if isinstance(stretch.segment, Ramped):
            yield from _flank(cam, index, stretch, stretch.segment)
        elif stretch.table:
            yield fit_check(stretch.table, index, stretch.key)


def _flank(cam: Analysis, index: int, stretch: Stretch, segment: Ramped) -> Iterator[Check]:
    if segment.ramp_angle:
        least, most = ramp_ratio_range(segment)
        coasting = segment.lash / segment.seating_velocity
        yield within(
            f"ramp_{index}",
            f"Ramp ratio, {stretch.key}",
            coasting / segment.ramp_angle,
            least,
            most,
            "",
            lambda: (
                f"The ramp's acceleration changes sign. {stretch.key}.ramp_angle from "
                f"{rounded_up(coasting / most)} to {rounded_down(coasting / least)} works."
            ),
        )
    grid = cam.motion.grid
    first = sum(len(before.pieces) for before in cam.motion.stretches[:index])
    velocity = grid.rows[1, grid.first[first] : grid.first[first + len(stretch.pieces)]]
    if min(velocity.max(), -velocity.min()) > 1e-4:
        wording = "The follower reverses within this flank; change its exponents or its ramp."
        yield Check(f"reversal_{index}", f"Direction, {stretch.key}", "warn", wording)
