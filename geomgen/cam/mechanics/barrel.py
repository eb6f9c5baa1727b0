"""A barrel cam, solved: its size, both its flanks, and the cutter that makes them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np

from geomgen.calc.figures import figure, rounded_up, whole
from geomgen.calc.stages import finished
from geomgen.cam.design import CamDesign
from geomgen.cam.design.barrel import BarrelDesign
from geomgen.cam.mechanics.analysis import Analysis, analysing_wall, floor_of, from_floor, with_back
from geomgen.cam.mechanics.defaults import completed, play_of, rim_of
from geomgen.cam.mechanics.followers import LARGEST_BASE, roller_of
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.mechanics.hub import NO_HUB, Hub, hub_of
from geomgen.cam.mechanics.measured_lift import fit_as_typed
from geomgen.cam.mechanics.sizing import first_root
from geomgen.cam.mechanics.straight import Wrapped
from geomgen.cam.mechanics.surface_extremes import surface_extremes
from geomgen.cam.mechanics.walls import back_of
from geomgen.errors import refuse
from geomgen.geometry.barrel import Run, Track
from geomgen.geometry.edges import Array
from geomgen.motion.extremes import Peak, Range, greatest
from geomgen.motion.plan import Leg
from geomgen.motion.solving import solve_motion
from geomgen.motion.turn import Arcs, Motion

_MOST_RUNS = 14  # each is a face of either flank
SLIMMEST = 1.25  # the floor's radius over the roller's
CUTTER_SHARE = 0.5  # of the tolerance; the rest is for the program's own steps


@dataclass(frozen=True)
class BarrelCam:
    """`ends` are the walls left under the track and over it."""

    design: BarrelDesign
    cam: Analysis
    length: float
    ends: tuple[float, float]

    @property
    def mechanism(self) -> Wrapped:
        assert isinstance(self.cam.mechanism, Wrapped)
        return self.cam.mechanism

    @property
    def rest_height(self) -> float:
        """Of the roller's axis, at the lowest lift."""
        return self.mechanism.base_radius + (self.mechanism.roller or 0)

    @property
    def can_be_made(self) -> bool:
        is_stout = self.mechanism.floor > SLIMMEST * self.mechanism.reach - 1e-6
        return self.cam.can_be_made and min(self.ends) > 0.01 and is_stout

    @cached_property
    def track(self) -> Track:
        cam, mechanism = self.cam, self.mechanism
        level = np.array([[self.rest_height], [0], [0], [0]])
        return Track(
            lambda angles: cam.motion.at(angles) + level,
            _runs(cam),
            cam.design.cam.sense,
            mechanism.reach,
            mechanism.floor,
            mechanism.rim,
            cam.back is None,
        )

    @property
    def can_be_milled(self) -> bool:
        left = self.track.left_by(self.cutter / 2)
        return (
            self.cutter < 2 * self.track.roller + 1e-9
            and left <= CUTTER_SHARE * self.design.tolerance * (1 + 1e-9)
        )

    @cached_property
    def cutter(self) -> float:
        """Its diameter: the roller's; or with a wide clearance, the groove's."""
        roller, allowed = self.mechanism.roller or 0, CUTTER_SHARE * self.design.tolerance
        fitting = roller if self.track.left_by(roller) <= allowed else self.mechanism.reach
        return self.design.machining.tool_diameter or 2 * fitting


def _no_arcs(leg: Leg, lowest: float) -> Arcs:
    raise refuse(f"{leg.key}.law", "its radii are those of a plate cam; use another law")


def barrel_of(design: BarrelDesign) -> BarrelCam:
    keys = design.cam
    plate = completed(design.unrolled(LARGEST_BASE, LARGEST_BASE))
    law = solve_motion(plate.motion, "motion", partial(fit_as_typed, plate, False), _no_arcs)
    motion, roller = (
        from_floor(law, floor := floor_of(law, "motion")),
        roller_of(plate.follower) or 0,
    )
    depth, reach = plate.cam.groove_depth or 0, roller + play_of(plate)
    wall = rim_of(plate, roller)
    lift = greatest(motion, lambda _, rows: rows[:1])[0].value
    rest = whole(reach + wall) if keys.track_height == "auto" else keys.track_height + floor
    # Over an open track the core only has to outreach the flank's crest.
    top = rest + lift + reach * (1 if keys.form == "groove" else -1)
    length = whole(top + wall) if keys.length == "auto" else keys.length
    hub = _hub(
        plate,
        length,
        LARGEST_BASE if keys.diameter == "auto" else keys.diameter / 2 - depth,
        keys.diameter == "auto",
    )

    def wrapped(diameter: float) -> Wrapped:
        pitch = math.radians(diameter / 2 - depth)
        return Wrapped(
            Slide(0), roller, rest - roller, 1, play_of(plate), pitch=pitch, rim=diameter / 2
        )

    def slack(diameter: float) -> float:
        front = wrapped(diameter)
        walls = filter(None, (front, back_of(plate, front, lift)))
        inner = _wall(hub, front.floor)
        return min(
            replace(surface_extremes(motion, each, NO_HUB), wall=inner).slack(plate.limits, hub)
            for each in walls
        )

    smallest = cache(partial(_smallest, slack, 2 * (depth + SLIMMEST * reach)))

    def advice() -> str:
        found = smallest()
        return (
            f"cam.diameter = {found:g} works."
            if found
            else "No diameter works: lengthen the rise and fall."
        )

    diameter = smallest() if keys.diameter == "auto" else keys.diameter
    if not diameter:
        raise refuse(
            "cam.diameter", '"auto" finds none that meets the limits; lengthen the rise and fall'
        )
    if diameter / 2 - depth <= 1.01 * reach:
        least = rounded_up(2 * (depth + SLIMMEST * reach))
        message = f"{figure(diameter)} leaves a floor no larger than the roller"
        raise refuse(
            "cam.diameter", f"{message}; make it at least {least} mm, or the track shallower"
        )
    mechanism = wrapped(diameter)
    plate = plate.with_cam(width=diameter / 2, base_radius=max(rest - roller, depth, wall))
    cam = finished(analysing_wall(plate, law, floor, motion, mechanism, hub, advice))
    radii = Range(Peak(mechanism.floor, 0), Peak(mechanism.rim, 0))
    cam = replace(
        cam, extremes=replace(cam.extremes, radius=radii, wall=_wall(hub, mechanism.floor))
    )
    if back := back_of(plate, mechanism, lift):
        cam = with_back(cam, back)
    return BarrelCam(design, cam, length, (rest - reach, length - top))


def _smallest(slack: Callable[[float], float], least: float) -> float | None:
    """To a tenth of a millimetre."""
    found = least if slack(least) >= 0 else first_root(slack, least, 2 * LARGEST_BASE)
    return found and math.ceil(10 * found - 1e-7) / 10


def _hub(plate: CamDesign, length: float, floor: float, is_sized: bool) -> Hub:
    solid = plate.with_cam(width=length, base_radius="auto" if is_sized else floor)
    return hub_of(solid, plate.cam.sense)


def _wall(hub: Hub, floor: float) -> Peak:
    """A boss needs no wall, only to lie within the floor."""
    reaches = [hub.bore_reach, hub.boss / 2 - hub.least_wall]
    return Peak(floor - max(*reaches, *(abs(centre) + radius for centre, radius in hub.discs)), 0)


def _runs(cam: Analysis) -> tuple[Run, ...]:
    """Dwells, and all that lies between them or between steps in acceleration."""
    motion, starts = cam.motion, np.array(cam.motion.starts[:-1])
    changes = np.array(
        [
            a.is_dwell != b.is_dwell
            for a, b in zip(motion.pieces, motion.pieces[-1:] + motion.pieces, strict=False)
        ]
    )
    breaks, has_levels = motion.steps.any(axis=0), True
    if np.count_nonzero(breaks | changes) > _MOST_RUNS:
        changes, has_levels = changes & False, False
    resting = np.abs(motion.grid.rows[1, motion.grid.first[:-1]]) < 1e-10
    firsts = starts[resting & (breaks | changes)].tolist() or starts[resting].tolist()
    first = firsts[0] if firsts else _turning_point(motion, cam.kinematics.lift.least.angle)
    is_typed = np.array([not s.table for s in motion.stretches for _ in s.pieces])

    def after_first(angles: Array) -> list[float]:
        return sorted(
            at
            for at in ((angles - first) % 360 + first).tolist()
            if first + 1e-6 < at < first + 360 - 1e-6
        )

    ends, joints = (
        [first, *after_first(starts[breaks | changes]), first + 360],
        after_first(starts[is_typed]),
    )
    if len(ends) == 2:  # no face closes on itself
        ends.insert(1, first + 180)
    return tuple(
        Run(
            a,
            b,
            has_levels and not motion.at(np.linspace(a, b, 19)[1:-1])[1:3].any(),
            tuple(at for at in joints if a + 1e-6 < at < b - 1e-6),
        )
        for a, b in pairwise(ends)
    )


def _turning_point(motion: Motion, angle: float) -> float:
    for _ in range(3):
        _, rate, bend, _ = motion.at(np.array([angle]))[:, 0].tolist()
        angle -= rate / bend if abs(rate) < abs(bend) else 0
    return angle
