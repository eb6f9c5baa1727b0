"""A cam's result values."""

import math

from geomgen.calc.checks import Value
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.carrier import face_diameter_for
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.mechanics.tools import has_notch
from geomgen.cam.sheet.forms import form_values
from geomgen.cam.sheet.linkage import linkage_values
from geomgen.cam.sheet.load_values import load_values
from geomgen.cam.sheet.uncertainty import table_values


def values_of(dynamics: Dynamics) -> dict[str, Value]:
    cam = dynamics.cam
    values = (
        _geometric_values(cam) | form_values(dynamics) | table_values(cam) | linkage_values(cam)
    )
    values |= _valve_values(dynamics) | _values_in_time(cam)
    if dynamics.duty:
        return values | load_values(dynamics.duty)
    if (seating := dynamics.seating_velocity) is not None:
        values["seating_velocity"] = Value("Seating velocity", seating, "m/s")
    return values


def _geometric_values(cam: Analysis) -> dict[str, Value]:
    """Of two walls, the worse."""
    extremes, motion, unit = cam.extremes, cam.kinematics, cam.lift_unit
    walls, per = [wall.extremes for wall in cam.walls], f"{unit}/{cam.axis.unit}"
    front, back = walls[0], walls[-1]
    rise = max(front.rise_pressure_angle.value, back.rise_pressure_angle.value)
    fall = max(front.fall_pressure_angle.value, back.fall_pressure_angle.value)
    convex: float | None = min(front.convex_radius.value, back.convex_radius.value)
    concave = min(
        (wall.concave_radius.value for wall in walls if wall.concave_radius), default=None
    )
    if any(wall.is_undercut for wall in cam.walls):
        convex = None
    if cam.mechanism.roller == 0 and not cam.is_broken:
        convex = 0.0 if not all(corner.is_hollow for corner in cam.corners) else convex
        concave = 0.0 if has_notch(cam) else concave
    jolts = any(cam.motion.largest_steps) or any(p.unbounded_jerk for p in cam.motion.pieces)
    values = {}
    if cam.is_plate:
        values["base_radius"] = Value("Base radius", cam.mechanism.base_radius, "mm", True)
        values["max_radius"] = Value(
            "Greatest radius", max(front.radius.most.value, back.radius.most.value), "mm"
        )
    values |= {
        "max_lift": Value("Lift", motion.lift.most.value, unit, True),
        "max_velocity": Value("Greatest velocity", motion.velocity.size, per),
        "max_acceleration": Value(
            "Greatest acceleration", motion.acceleration.most.value, f"{per}^2"
        ),
        "min_acceleration": Value(
            "Least acceleration", motion.acceleration.least.value, f"{per}^2"
        ),
        "max_jerk": Value("Greatest jerk", math.inf if jolts else motion.jerk.size, f"{per}^3"),
        "max_pressure_angle": Value("Greatest pressure angle", max(rise, fall), "deg", True),
        "max_pressure_angle_rise": Value("Pressure angle, rise", rise, "deg"),
        "max_pressure_angle_fall": Value("Pressure angle, fall", fall, "deg"),
        "min_convex_radius": Value("Least convex radius", convex, "mm", True),
        "min_concave_radius": Value("Least concave radius", concave, "mm", True),
    }
    if isinstance(cam.mechanism.guide, Slide) and cam.is_plate:
        values["offset"] = Value(
            "Offset", cam.mechanism.guide.offset, "mm", cam.design.follower.offset == "auto"
        )
    if cam.hub.bore or cam.hub.holes:
        solid = (wall.extremes.wall.value for wall in cam.walls if wall.mechanism.side > 0)
        values["min_wall"] = Value("Least wall", min(solid), "mm")
    if extremes.face:
        width = extremes.face.most.value - extremes.face.least.value
        values["face_width"] = Value("Length of face in contact", width, "mm", True)
    if cam.design.follower.face_diameter:
        values["face_diameter"] = Value(
            "Face that holds all the contact", face_diameter_for(cam), "mm"
        )
    if arcs := next((stretch.arcs for stretch in cam.law.stretches if stretch.arcs), None):
        values["flank_radius"] = Value("Radius of the flank", arcs.flank_radius, "mm", True)
        values["nose_radius"] = Value("Radius of the nose", arcs.nose_radius, "mm", True)
    if "servo" in cam.design.model_fields_set:
        error = float(cam.servo.errors.max())
        values["max_servo_error"] = Value("Error of the servo table", error, cam.law_unit, digits=2)
    if cam.opening:
        values["time_area"] = Value("Time-area", cam.opening.time_area, f"{unit}·deg", True)
        values["fullness"] = Value("Fullness", cam.opening.fullness, "", True)
        values["open_angle"] = Value("Valve open for", cam.opening.angle, "deg")
    return values


def _valve_values(dynamics: Dynamics) -> dict[str, Value]:
    values: dict[str, Value] = {}
    timing, valve = dynamics.timing, dynamics.cam.design.valve
    if timing and valve:
        values |= {
            "valve_lift": Value("Valve lift", timing.lift, "mm"),
            "open_angle_crank": Value(
                "Valve open for, crank", timing.open_angle * valve.crank_ratio, "deg"
            ),
            "duration": Value(
                f"Duration at {valve.duration_lift:g} mm, cam", timing.duration, "deg"
            ),
            "duration_crank": Value(
                f"Duration at {valve.duration_lift:g} mm, crank",
                timing.duration * valve.crank_ratio,
                "deg",
                True,
            ),
        }
        if timing.flow_time_area is not None:
            values["flow_time_area"] = Value(
                "Flow time-area", timing.flow_time_area, "mm^2·deg", True
            )
    return values


def _values_in_time(cam: Analysis) -> dict[str, Value]:
    """A swinging follower's are at its arm's length."""
    if not (cam.design.loads and cam.has_travel):
        return {}
    pace, metres = cam.axis.pace * cam.design.loads.speed, cam.travel / 1000
    velocity, acceleration = cam.kinematics.velocity.size, cam.kinematics.acceleration.size
    if cam.corners:
        acceleration = math.inf
    return {
        "peak_velocity": Value("Peak velocity", velocity * metres * pace, "m/s"),
        "peak_acceleration": Value("Peak acceleration", acceleration * metres * pace**2, "m/s^2"),
    }
