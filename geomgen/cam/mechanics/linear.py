"""A linear cam, solved: its travel, its plate, and the holes that fix it."""

import math
from dataclasses import dataclass, replace
from functools import partial

from geomgen.calc.figures import roughly, whole
from geomgen.calc.stages import finished
from geomgen.cam.design import CamDesign
from geomgen.cam.design.linear import Fixing, LinearDesign
from geomgen.cam.mechanics.analysis import Analysis, analysing_wall, floor_of, from_floor, with_back
from geomgen.cam.mechanics.defaults import completed, play_of
from geomgen.cam.mechanics.followers import LARGEST_BASE, roller_of
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.mechanics.hub import NO_HUB, Hub, StraightHole
from geomgen.cam.mechanics.measured_lift import contents_of, fit_as_typed
from geomgen.cam.mechanics.sizing import first_root
from geomgen.cam.mechanics.straight import Straight
from geomgen.cam.mechanics.surface_extremes import surface_extremes
from geomgen.cam.mechanics.walls import back_of
from geomgen.errors import DesignError, refuse
from geomgen.motion.extremes import Peak
from geomgen.motion.measured.readings import travel_of
from geomgen.motion.plan import Leg, plan_of
from geomgen.motion.segments import ConstantVelocity, Measured, Mirror, Segment, Standard
from geomgen.motion.solving import solve_stroke
from geomgen.standards.fasteners import socket_screw


@dataclass(frozen=True)
class LinearCam:
    """The plate runs from x = −`run_out` to that far beyond the travel, and from y = 0 up."""

    design: LinearDesign
    cam: Analysis
    run_out: float

    @property
    def ends(self) -> tuple[float, float]:
        return -self.run_out, self.cam.axis.span + self.run_out

    @property
    def crest(self) -> float:
        """Of the surface, or of a groove's upper wall."""
        cam, mechanism = self.cam, self.cam.mechanism
        lower = mechanism.base_radius + cam.kinematics.lift.most.value
        return lower + 2 * mechanism.reach if cam.back else lower

    @property
    def top(self) -> float:
        return whole(self.crest + self.cam.rim) if self.cam.back else self.crest


def linear_of(design: LinearDesign) -> LinearCam:
    keys = design.cam
    plate = completed(design.as_plate(LARGEST_BASE if keys.height == "auto" else keys.height))
    roller = roller_of(plate.follower) or 0
    trial = Straight(Slide(0), roller, LARGEST_BASE, 1, play_of(plate))
    segments = _sized(plate, trial)
    law = solve_stroke(segments, "motion", partial(fit_as_typed, plate, True))
    motion = from_floor(law, floor := floor_of(law, "motion"))
    run_out = keys.run_out or whole(1.5 * roller or keys.width / 2)
    hub = _fixing(design.hub, plate, -run_out, law.axis.span + run_out)
    holes = max(
        (hole.centre.imag + max(hole.diameter, hole.head) / 2 for hole in hub.holes), default=0
    )
    stout = max(0.8 * roller, keys.width / 2, law.axis.span / 25)
    height = (
        whole(max(holes + hub.least_wall + trial.play, stout))
        if keys.height == "auto"
        else keys.height
    )
    plate = plate.with_cam(base_radius=height).model_copy(update={"motion": segments})
    mechanism = replace(trial, base_radius=height)
    cam = finished(analysing_wall(plate, law, floor, motion, mechanism, hub, _advice))
    wall = Peak(height - trial.play - holes, cam.kinematics.lift.least.angle)
    cam = replace(cam, extremes=replace(cam.extremes, wall=wall))
    if back := back_of(plate, mechanism, 0):
        cam = with_back(cam, back)
    return LinearCam(design, cam, run_out)


def _advice() -> str:
    return 'Lengthen the travel of the segment there; "auto" finds the shortest.'


def _sized(plate: CamDesign, mechanism: Straight) -> tuple[Segment, ...]:
    legs = {leg.key: leg for leg in plan_of(plate.motion, "motion")}
    segments = list(plate.motion)
    for index, segment in enumerate(segments):
        key = f"motion.{index}"
        if isinstance(segment, Measured) and segment.angle is None:
            travel = travel_of(contents_of(plate, segment, key)[0], segment, key)
        elif not isinstance(segment, Mirror) and str(segment.angle) == "auto":
            travel = _shortest(plate, mechanism, legs[key])
        else:
            continue
        segments[index] = segment.model_copy(update={"angle": travel})
    return tuple(segments)


def _shortest(plate: CamDesign, mechanism: Straight, leg: Leg) -> float:
    """To a tenth of a millimetre."""
    segment, rise = leg.segment, leg.after - leg.before
    assert isinstance(segment, Standard | ConstantVelocity)
    walls = [wall for wall in (mechanism, back_of(plate, mechanism, 0)) if wall]

    def slack(travel: float) -> float:
        alone = segment.model_copy(update={"angle": travel, "to": rise})
        try:
            motion = solve_stroke([alone], leg.key, partial(fit_as_typed, plate, True))
        except DesignError:
            return -1.0
        return min(
            surface_extremes(motion, wall, NO_HUB).slack(plate.limits, NO_HUB) for wall in walls
        )

    if not (found := abs(rise) > 1e-4 and first_root(slack, abs(rise) / 10, 10_000)):
        raise refuse(
            f"{leg.key}.angle",
            '"auto" finds none that meets the limits; give a number, or check its to',
        )
    return math.ceil(10 * found - 1e-7) / 10


def _fixing(keys: Fixing | None, plate: CamDesign, left: float, right: float) -> Hub:
    width, least = plate.cam.width, plate.limits.min_wall
    if keys is None:
        return Hub(0, None, 1, least or 0, "", width, width)
    screw = socket_screw(keys.bolt_size, min(0.6 * width, (right - left) / keys.bolts / 5))
    edge = whole(max(screw.hole, 0.6 * screw.washer_diameter, keys.dowel_diameter or 0))
    first, last = left + edge + keys.adjustment, right - edge - keys.adjustment
    if last <= first:
        raise refuse(
            "hub.bolts",
            "the plate is too short for them; lengthen cam.run_out, or take smaller ones",
        )
    pitch, noun = (
        round((last - first) / (keys.bolts - 1) - 0.049, 1),
        "slot" if keys.adjustment else "bolt hole",
    )
    bolts = tuple(
        StraightHole(
            f"{noun} {n + 1}",
            complex(first + n * pitch, edge),
            screw.hole,
            keys.adjustment,
            screw.washer_diameter,
        )
        for n in range(keys.bolts)
    )
    dowel = None
    if keys.dowel_diameter:
        dowel = StraightHole(
            "the dowel's hole", complex(first + pitch / 2, edge), keys.dowel_diameter
        )
    return Hub(
        0, None, 1, least or roughly(screw.hole / 4), "", width, width, 0, screw, bolts, dowel
    )
