"""A cam, solved: everything that its checks, sheet and parts draw on."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geomgen.calc.checks import worded_once
from geomgen.calc.figures import figure, whole
from geomgen.calc.stages import Stages, finished
from geomgen.cam.design import CamDesign
from geomgen.cam.mechanics.arc_cams import arcs_for
from geomgen.cam.mechanics.corners import Corner, corners_of, rounded
from geomgen.cam.mechanics.defaults import rim_of, scale_of
from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.followers import LARGEST_BASE, require_reach
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.mechanics.hub import NO_HUB, Hub, hub_of
from geomgen.cam.mechanics.linkage import Linkage
from geomgen.cam.mechanics.measured_lift import fit_for
from geomgen.cam.mechanics.sizing import sized, sizer_of, working_base_radius
from geomgen.cam.mechanics.surface_extremes import (
    SurfaceExtremes,
    seeking_extremes,
    surface_extremes,
)
from geomgen.cam.mechanics.tool_motion import (
    counted_from,
    is_placed,
    placed_base_radius,
    through_linkage,
)
from geomgen.cam.mechanics.walls import back_of
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.axis import Axis
from geomgen.motion.extremes import Kinematics, Peak, greatest
from geomgen.motion.segments import Measured
from geomgen.motion.servo import ServoTable, servo_table
from geomgen.motion.solving import solve_motion
from geomgen.motion.time_area import Opening, lash_by_piece, opening_of
from geomgen.motion.turn import Motion


@dataclass
class Analysis:
    """`law` is the motion as it was typed. `motion` is the follower's, from the base circle."""

    design: CamDesign
    law: Motion
    floor: float  # the law's lift on the base circle
    linkage: Linkage | None
    motion: Motion
    kinematics: Kinematics
    mechanism: Mechanism
    hub: Hub
    extremes: SurfaceExtremes
    advice: Callable[[], str]  # on a size that meets the limits
    unrounded: Motion  # with any corners
    lashes: list[float]  # by piece; empty where there is no valve
    opening: Opening | None
    back: "Analysis | None" = None  # the same for the wall that drives the return

    @property
    def walls(self) -> list["Analysis"]:
        return [self, self.back] if self.back else [self]

    @property
    def axis(self) -> Axis:
        return self.motion.axis

    @property
    def is_plate(self) -> bool:
        """It is no linear cam, and no barrel."""
        return self.design.kind == "cam"

    @property
    def rim(self) -> float:
        return rim_of(self.design, self.mechanism.roller or 0)

    @property
    def outer_radius(self) -> float:
        """Of all that turns in the cam's plane."""
        if self.design.cam.form == "groove" and self.back:
            return (
                self.design.cam.diameter
                or whole(2 * (self.back.extremes.radius.most.value + self.rim))
            ) / 2
        return self.extremes.radius.most.value

    @property
    def travel(self) -> float:
        """Millimetres per unit of lift, where a swinging follower's loads are taken."""
        guide = self.mechanism.guide
        if isinstance(guide, Slide):
            return 1.0
        if not guide.arm_length:
            raise refuse(
                "follower.arm_length",
                "missing; loads and valve lift are taken that far from the pivot, in mm",
            )
        return math.radians(guide.arm_length)

    def lash_at(self, angles: Array) -> Array | float:
        lashes = self.lashes or [0.0]
        if min(lashes) == max(lashes):
            return lashes[0]
        return np.array(lashes)[np.searchsorted(self.motion.starts[1:-1], angles)]

    @property
    def lift_unit(self) -> str:
        return "mm" if isinstance(self.mechanism.guide, Slide) else "deg"

    @property
    def has_travel(self) -> bool:
        return self.lift_unit == "mm" or bool(self.design.follower.arm_length)

    @property
    def law_unit(self) -> str:
        return "deg" if self.design.setting.swings else "mm"

    @property
    def is_undercut(self) -> bool:
        return self.extremes.convex_radius.value <= 1e-6

    @cached_property
    def corners(self) -> list[Corner]:
        return corners_of(self.motion)

    @cached_property
    def servo(self) -> ServoTable:
        return servo_table(self.law, self.design.servo.tolerance, self.design.servo.step)

    @property
    def ends_in_a_corner(self) -> bool:
        """A linear cam's track is level beyond both ends."""
        return self.axis.is_linear and any(c.angle % self.axis.span < 1e-6 for c in self.corners)

    @property
    def is_broken(self) -> bool:
        """A step in its motion leaves it no surface."""
        if self.motion.largest_steps[0] or not takes_corners(self.design):
            return any(self.motion.largest_steps[:2])
        if self.ends_in_a_corner:
            return True
        return self.mechanism.roller != 0 and not all(corner.is_hollow for corner in self.corners)

    @cached_property
    def can_be_made(self) -> bool:
        walls = [wall.extremes.wall.value for wall in self.walls]
        walls += [wall for wall, _ in self.hub.inner_walls()]
        if self.design.is_sunk:
            walls.append(self.design.cam.width - (self.design.cam.groove_depth or 0))
        return not self.has_no_surface and min(walls) > 0.01 * scale_of(self.design)

    @property
    def has_no_surface(self) -> bool:
        return self.is_broken or any(wall.is_undercut for wall in self.walls)


def takes_corners(design: CamDesign) -> bool:
    """A hollow in one wall would be a point on the other."""
    return design.limits.accept_corners and design.cam.form == "plate" and not design.is_sunk


def analyse(design: CamDesign, key: str = "motion") -> Analysis:
    return finished(analysing(design, key))


def analysing(design: CamDesign, key: str = "motion") -> Stages[Analysis]:
    sense = design.cam.sense
    fit, shape = partial(fit_for, design, sense), partial(arcs_for, design, sense)
    law = solve_motion(design.motion, key, fit, shape)
    yield from law.sampling()
    hub, floor, linkage = hub_of(design, sense), floor_of(law, key), None
    yield None
    if design.linkage:
        floor, linkage, sizer, mechanism = through_linkage(design, law, floor, hub, sense)
    else:
        sizer = sizer_of(design, from_floor(law, floor), hub)
        mechanism = sized(design, sizer, sense)
    require_reach(mechanism, sizer.lift)
    advice = worded_once(
        partial(placed_base_radius, design, law, floor_of(law, key), hub, sense)
        if is_placed(design)
        else partial(working_base_radius, sizer, mechanism, any(s.arcs for s in law.stretches))
    )
    yield None
    cam = yield from analysing_wall(design, law, floor, sizer.motion, mechanism, hub, advice)
    yield None
    cam.linkage = linkage
    if back := back_of(design, mechanism, sizer.lift):
        return with_back(cam, back)
    return cam if linkage else _with_valve(cam)


def from_floor(law: Motion, floor: float) -> Motion:
    return law.mapped(partial(counted_from, floor, 1)) if floor else law


def analysing_wall(
    design: CamDesign,
    law: Motion,
    floor: float,
    typed: Motion,
    mechanism: Mechanism,
    hub: Hub,
    advice: Callable[[], str],
) -> Stages[Analysis]:
    """`typed` is the follower's motion, with any corners."""
    motion = typed
    if takes_corners(design) and mechanism.roller != 0:
        motion = rounded(motion, mechanism, 1.001 * design.limits.min_convex_radius)
    inside = hub if design.kind == "cam" else NO_HUB
    kinematics, extremes = yield from seeking_extremes(motion, mechanism, inside)
    if takes_corners(design):
        extremes = _with_hollows(extremes, motion, mechanism)
    return Analysis(
        design,
        law,
        floor,
        None,
        motion,
        kinematics,
        mechanism,
        hub,
        extremes,
        advice,
        typed,
        [],
        None,
    )


def with_back(cam: Analysis, back: Mechanism) -> Analysis:
    """A groove's outer wall has the rim to keep from, in place of the hub."""
    extremes = surface_extremes(cam.motion, back, cam.hub if back.side > 0 else NO_HUB)
    if back.side > 0:
        back = replace(back, base_radius=extremes.radius.least.value + back.play)
    elif cam.is_plate:
        rim = replace(cam, back=replace(cam, extremes=extremes)).outer_radius
        most = extremes.radius.most
        extremes = replace(extremes, wall=Peak(rim - most.value, most.angle))
    return replace(cam, back=replace(cam, mechanism=back, extremes=extremes))


def _with_valve(cam: Analysis) -> Analysis:
    valve, motion, lift = cam.design.valve, cam.motion, cam.kinematics.lift.most.value
    if not (lashes := lash_by_piece(motion, valve.lash if valve else None)):
        return cam
    if cam.floor:
        closed = min(stretch.lift_before for stretch in motion.stretches)
        lashes = [lash + closed for lash in lashes]
    if min(lashes) > 0.99 * lift:
        raise refuse(
            "valve.lash", f"the valve would never open; keep it below {figure(0.99 * lift)}"
        )
    cam.lashes, cam.opening = lashes, opening_of(motion, lashes, lift)
    return cam


def _require_sane_lift(motion: Motion, key: str) -> None:
    lifts, (least, most) = motion.grid.rows[0], motion.lift_range
    if most - least < 1e-4:
        raise refuse(key, "the follower never moves; add a rise and a fall")
    if max(most, -least) > 2 * LARGEST_BASE:
        worst = np.abs(lifts).argmax()
        message = (
            f"the lift swings out to {figure(lifts[worst], 3)} near "
            f"{motion.axis.text(motion.grid.angle[worst], 3)}"
        )
        raise refuse(key, f"{message}; ease the conditions of the segment there")


def floor_of(law: Motion, key: str) -> float:
    """The lowest lift. A scan's count from its base circle already, whatever its errors."""
    _require_sane_lift(law, key)
    if law.lift_range[0] > -1e-4:
        return 0.0
    is_typed = np.array(
        [not isinstance(s.segment, Measured) for s in law.stretches for _ in s.pieces]
    )
    if law.grid.rows[0, is_typed[law.grid.piece] | law.axis.is_linear].min(initial=0) > -1e-4:
        return 0.0
    return -greatest(law, lambda _, rows: -rows[:1])[0].value


def _with_hollows(
    extremes: SurfaceExtremes, motion: Motion, mechanism: Mechanism
) -> SurfaceExtremes:
    """A roller turns in a hollow of its own radius."""
    hollows = [corner for corner in corners_of(motion) if corner.is_hollow]
    if not (hollows and mechanism.roller):
        return extremes
    return replace(extremes, concave_radius=Peak(mechanism.roller, hollows[0].angle))


def wall_names(cam: Analysis) -> list[str]:
    if cam.back is None:
        return [""]
    if cam.design.cam.form == "conjugate":
        return ["cam", "return cam"]
    return ["inner wall", "outer wall"] if cam.is_plate else ["lower wall", "upper wall"]
