"""The checks on a cam's motion."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Check, Status, at_most, within
from geomgen.calc.figures import quantity, rounded_down, rounded_up
from geomgen.cam.checks.measured_table import table_checks
from geomgen.cam.mechanics.analysis import Analysis, takes_corners
from geomgen.cam.mechanics.corners import corners_of
from geomgen.cam.mechanics.tools import has_notch, milled_motion
from geomgen.design.structure import name_of_table
from geomgen.motion.ramp import ramp_ratio_range
from geomgen.motion.segments import Blend, Polynomial, Ramped
from geomgen.motion.turn import Motion, Stretch

_NOTICED = 1e-3  # of the stroke


def continuity_checks(cam: Analysis) -> Iterator[Check]:
    motion, unit = cam.law, cam.law_unit
    corner: tuple[Status, str] = (
        "fail",
        'Match the velocities, as law = "blend" does. If a slow cam is meant to have that shock, '
        "give limits.accept_corners = true.",
    )
    if cam.back or cam.design.is_sunk:
        corner = (
            "fail",
            'This form can have no corners. Match the velocities, as law = "blend" does.',
        )
    elif cam.ends_in_a_corner:
        corner = (
            "fail",
            "The track is level beyond both ends, so begin and end at rest, or with a dwell.",
        )
    elif cam.design.limits.accept_corners and not cam.is_broken:
        corner = "warn", "That is a shock, which limits.accept_corners allows."
    elif cam.design.limits.accept_corners:
        corner = "fail", "There is no room to round it for this follower; use a smaller roller."
    kinds: tuple[tuple[str, str, Status, str], ...] = (
        ("Lift", unit, "fail", "Make the segments meet."),
        ("Velocity", f"{unit}/{cam.axis.unit}", *corner),
        (
            "Acceleration",
            f"{unit}/{cam.axis.unit}^2",
            "warn",
            "That is a shock at speed; use a smoother law.",
        ),
    )
    largest = motion.largest_steps
    for order, (name, step_unit, status, remedy) in enumerate(kinds):
        if largest[order]:
            where = cam.axis.text(motion.starts[abs(motion.steps[order]).argmax()], 6)
            wording = f"{name} steps by {quantity(largest[order], step_unit)} at {where}. {remedy}"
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
    if takes_corners(cam.design) and not cam.is_broken:
        yield from _corner_checks(cam)
    lowest = cam.kinematics.lift.least
    if lowest.value < -1e-4:
        wording = f"The follower sinks below the base circle at {cam.axis.text(lowest.angle)}."
        yield Check("undershoot", "Least lift", "warn", wording, lowest.value, 0, unit, "min")
    elif cam.floor and cam.floor < (typed := _lowest_typed(motion)) - 1e-4:
        wording = (
            f"The lift dips to {quantity(cam.floor, unit)}, below any that was typed. The base "
            "circle lies there."
        )
        yield Check("undershoot", "Least lift", "warn", wording, cam.floor, typed, unit, "min")


def _corner_checks(cam: Analysis) -> Iterator[Check]:
    unit, typed = cam.lift_unit, cam.unrounded
    points = np.array([corner.angle for corner in corners_of(typed) if not corner.is_hollow])
    if cam.mechanism.roller != 0 and points.size:
        losses = typed.at(points)[0] - cam.motion.at(points)[0]
        wording = (
            "This follower cannot turn on a point, so the one at "
            f"{cam.axis.text(points[losses.argmax()])} "
            f"is rounded to limits.min_convex_radius, and lifts {quantity(losses.max(), unit, 3)} "
            "less. A knife, or a smaller roller, follows it more closely."
        )
        yield Check(
            "corner_lift", "Lift lost at a corner", "warn", wording, float(losses.max()), None, unit
        )
    if has_notch(cam):
        milled, at = milled_motion(cam), np.array([corner.angle for corner in cam.corners])
        if milled is None:
            wording = (
                "No cutter can turn in it, so the outline has no G-code. Wire-cut it from the DXF."
            )
            yield Check("notch", "Sharp notch", "warn", wording)
            return
        left = float((milled.at(at)[0] - cam.motion.at(at)[0]).max())
        wording = (
            f"No cutter reaches into it: the G-code leaves {quantity(left, unit, 2)} of lift "
            "there. "
            "File it out, or wire-cut from the DXF."
        )
        yield Check("notch", "Sharp notch", "warn", wording, left, None, unit)


def _typed_lifts(stretch: Stretch) -> list[float]:
    conditions = getattr(stretch.segment, "condition", ())
    return [
        stretch.lift_before,
        stretch.lift_after,
        *(c.lift for c in conditions if c.lift is not None),
    ]


def _lowest_typed(law: Motion) -> float:
    return min(min(_typed_lifts(stretch)) for stretch in law.stretches)


def segment_checks(cam: Analysis, *, verdict_only: bool = False) -> Iterator[Check]:
    """Only a table's can fail."""
    for index, stretch in enumerate(cam.law.typed):
        if verdict_only and not stretch.table:
            continue
        if isinstance(stretch.segment, Polynomial | Blend):
            yield from _overshoot(cam, index, stretch)
        elif isinstance(stretch.segment, Ramped) and not stretch.mirrors:
            yield from _flank(cam, index, stretch, stretch.segment)
        elif stretch.table:
            yield from table_checks(stretch.table, index, cam.design.cam.profile_tolerance)


def _own_range(law: Motion, index: int, order: int) -> tuple[float, float]:
    """Of the lift's or the velocity's samples in one stretch."""
    first = sum([len(before.pieces) for before in law.stretches[:index]])
    own = slice(first, first + len(law.stretches[index].pieces))
    return min(law.grid.least[order][own]), max(law.grid.most[order][own])


def _overshoot(cam: Analysis, index: int, stretch: Stretch) -> Iterator[Check]:
    """A dip below every typed lift is the undershoot's."""
    (least, most), typed, unit = _own_range(cam.law, index, 0), _typed_lifts(stretch), cam.law_unit
    floor = _lowest_typed(cam.law)
    over, under = most - max(typed), (min(typed) - least) * (min(typed) > floor)
    if max(over, under) > _NOTICED * np.ptp(cam.law.grid.rows[0]):
        pieces = np.concatenate([piece.at(np.linspace(0, 1, 2001))[0] for piece in stretch.pieces])
        reached, asked = (pieces.max(), max(typed)) if over > under else (pieces.min(), min(typed))
        wording = (
            f"The lift swings on to {quantity(reached, unit, 4)}, where {quantity(asked, unit)} is "
            "asked. If that is not meant, ease the conditions or change the segment's angle."
        )
        label = f"Overshoot, {name_of_table(stretch.key)}"
        yield Check(f"overshoot_{index}", label, "warn", wording, float(reached), asked, unit)


def _flank(cam: Analysis, index: int, stretch: Stretch, segment: Ramped) -> Iterator[Check]:
    if segment.ramp_angle:
        least, most = ramp_ratio_range(segment)
        coasting = segment.lash / segment.seating_velocity
        yield within(
            f"ramp_{index}",
            f"Ramp ratio, {name_of_table(stretch.key)}",
            coasting / segment.ramp_angle,
            least,
            most,
            "",
            lambda: (
                "The ramp's acceleration changes sign. "
                f"{stretch.key}.ramp_{'travel' if cam.axis.is_linear else 'angle'} from "
                f"{rounded_up(coasting / most)} to {rounded_down(coasting / least)} works."
            ),
        )
    slowest, fastest = _own_range(cam.law, index, 1)
    if min(fastest, -slowest) > 1e-4:
        wording = "The follower reverses within this flank; change its exponents or its ramp."
        yield Check(
            f"reversal_{index}", f"Direction, {name_of_table(stretch.key)}", "warn", wording
        )


def servo_checks(cam: Analysis) -> Iterator[Check]:
    if "servo" in cam.design.model_fields_set:
        keys, error = cam.design.servo, float(cam.servo.errors.max())
        remedy = "Give a smaller servo.step, or none." if keys.step else "Widen servo.tolerance."
        yield at_most(
            "servo", "Error of the servo table", error, keys.tolerance, cam.law_unit, remedy, "warn"
        )
