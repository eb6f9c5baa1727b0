"""A cam, solved: everything that its checks, sheet and parts draw on."""

from dataclasses import dataclass, replace

from geomgen.calc.figures import figure
from geomgen.cam.design import CamDesign
from geomgen.cam.envelope import Mechanism
from geomgen.cam.followers import LARGEST_BASE, guide_of, reach, require_reach, roller_of
from geomgen.cam.guides import Slide
from geomgen.cam.hub import Hub, hub_of
from geomgen.cam.motion import Motion, solve_motion
from geomgen.cam.sizing import Sizer
from geomgen.cam.survey import Kinematics, Survey, kinematics_of, survey_of
from geomgen.cam.time_area import Opening, lash_by_piece, opening_of
from geomgen.errors import refuse

# Steps smaller than these are round-off: mm, mm/deg and mm/deg².
SEAMLESS = (1e-7, 1e-7, 1e-7)


@dataclass(frozen=True)
class Analysis:
    design: CamDesign
    motion: Motion
    kinematics: Kinematics
    mechanism: Mechanism
    hub: Hub
    survey: Survey
    sizer: Sizer
    opening: Opening | None

    @property
    def lift_unit(self) -> str:
        return "mm" if isinstance(self.mechanism.guide, Slide) else "deg"

    @property
    def is_undercut(self) -> bool:
        return self.survey.convex_radius.value <= 1e-6

    @property
    def has_corner(self) -> bool:
        jumps = abs(self.motion.jumps[:2]).max(axis=1)
        return bool(jumps[0] > SEAMLESS[0] or jumps[1] > SEAMLESS[1])

    @property
    def can_be_made(self) -> bool:
        return not (self.is_undercut or self.has_corner) and self.survey.wall.value > 0.01


def analyse(design: CamDesign) -> Analysis:
    sense = 1 if design.cam.rotation == "ccw" else -1
    motion = solve_motion(design.motion)
    kinematics = kinematics_of(motion)
    lift = kinematics.lift.most.value
    _require_sane_lift(kinematics)
    hub = hub_of(design, sense)
    sizer = Sizer(motion, design.limits, hub, lift)
    mechanism = _sized(design, sizer, sense)
    require_reach(mechanism, lift)
    survey = survey_of(motion, mechanism, hub)
    lashes = lash_by_piece(motion)
    opening = opening_of(motion, lashes, lift) if lashes else None
    return Analysis(design, motion, kinematics, mechanism, hub, survey, sizer, opening)


def _require_sane_lift(kinematics: Kinematics) -> None:
    lowest, highest = kinematics.lift
    if lowest.value < -0.05 * highest.value or highest.value > 2 * LARGEST_BASE:
        worst = lowest if highest.value <= 2 * LARGEST_BASE else highest
        message = f"the lift swings out to {figure(worst.value)} at {figure(worst.angle, 4)}°"
        raise refuse("motion", f"{message}; ease the conditions of the segment there")


def _sized(design: CamDesign, sizer: Sizer, sense: int) -> Mechanism:
    follower, base_radius = design.follower, design.cam.base_radius
    mechanism = Mechanism(guide_of(follower), roller_of(follower), LARGEST_BASE, sense)
    if follower.offset == "auto" and mechanism.roller is not None:
        mechanism = replace(mechanism, guide=Slide(sizer.best_offset(mechanism)))
    if base_radius != "auto":
        return replace(mechanism, base_radius=base_radius)
    smallest = sizer.smallest(mechanism)
    if smallest is None:
        least, most = reach(mechanism.guide, mechanism.roller, sizer.lift)
        if least > most:
            require_reach(mechanism, sizer.lift)
        message = f'"auto" finds no radius from {figure(least)} to {figure(most)} mm'
        remedy = "widen the limits, lengthen the rise and fall, or move the follower"
        raise refuse("cam.base_radius", f"{message} that meets the limits; {remedy}")
    return replace(mechanism, base_radius=smallest)
