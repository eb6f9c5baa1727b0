"""Where a cam's segments lie, and where on it each check is decided."""

import re
from dataclasses import replace

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.places import Place, Span, Timeline
from geomgen.cam.mechanics.analysis import Analysis, wall_names
from geomgen.cam.mechanics.barrel import BarrelCam
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.cam.mechanics.profile import surface_at
from geomgen.cam.parts.barrel import unrolled
from geomgen.cam.parts.follower import follower_poses

_AT_THE_HUB = {"hub_wall", "hub_stress", "key_pressure", "shaft_stress", "grip", "bolt_heads"}


def timeline_of(cam: Analysis) -> Timeline:
    spans = [
        Span(s.key, s.start, s.angle, s.lift_before, s.lift_after, s.mirrors) for s in cam.law.typed
    ]
    return Timeline(spans, cam.axis.label, cam.axis.unit, cam.axis.span)


def place_of(dynamics: Dynamics, check: Check) -> Place:
    cam = dynamics.cam
    if check.id in _AT_THE_HUB:
        return Place([0j] * cam.is_plate)
    index = next((i for i, name in enumerate(wall_names(cam)) if i and name in check.label), 0)
    angle = _decided_at(dynamics, cam.walls[index], check.id)
    if check.id == "contact_stress" or check.id == "surface_fatigue":
        index, angle = _most_stressed(dynamics)
    if angle is None:
        return Place(_on_the_carrier(cam, check.id))
    angle = cam.axis.folded(angle)
    key = [stretch.key for stretch in cam.law.typed if stretch.start <= max(angle, 0)][-1]
    return Place(surface_at(cam.walls[index], np.array([angle]))[0].tolist(), float(angle), key)


def place_on_barrel(barrel: BarrelCam, dynamics: Dynamics, check: Check) -> Place:
    """A flank is checked at the floor, but the mechanism shows its edge on the rim."""
    place = place_of(dynamics, check)
    if place.at is None or not barrel.can_be_made:
        return place
    angle = np.array([place.at])
    axis = barrel.rest_height + barrel.cam.motion.at(angle)[0, 0]
    side = 1 if place.points[0].imag > axis else -1
    return replace(place, points=unrolled(barrel.track, side, angle).tolist())


def _on_the_carrier(cam: Analysis, id: str) -> list[complex]:
    """A moving mechanism marks the part itself. A cam that cannot be made has only its profile."""
    if cam.can_be_made or not cam.is_plate:
        return []
    follower, pivot = complex(follower_poses(cam, np.zeros(1))[0][0]), cam.mechanism.guide.origin
    return [{"pivot_clearance": pivot, "arm_clearance": (pivot + follower) / 2}.get(id, follower)]


def _most_stressed(dynamics: Dynamics) -> tuple[int, float | None]:
    """The wall, and the angle."""
    walls = dynamics.train.walls if dynamics.train else ()
    peaks = {
        index: max(wall.worst.stress, wall.worst.stress_at_rest)
        for index, wall in enumerate(walls)
        if wall.has_stress
    }
    index = max(peaks, key=lambda own: peaks[own].value, default=0)
    return index, peaks[index].angle if peaks else None


def _decided_at(dynamics: Dynamics, wall: Analysis, id: str) -> float | None:
    extremes, law = wall.extremes, dynamics.cam.law
    if found := re.fullmatch(r"(?:ramp|overshoot|reversal)_(\d+)", id):
        stretch = law.typed[int(found[1])]
        return stretch.start + stretch.angle / 2
    if id == "continuity":
        steps = next((row for row in abs(law.steps) if row.any()), None)
        return None if steps is None else law.starts[steps.argmax()]
    if id == "jerk":
        rough = zip(law.starts, law.pieces, strict=False)
        return next((start for start, piece in rough if piece.unbounded_jerk), None)
    rise, fall = extremes.rise_pressure_angle, extremes.fall_pressure_angle
    peaks = {
        "pressure_angle": rise if wall.design.limits.pressure_angle_fall else max(rise, fall),
        "pressure_angle_fall": fall,
        "undershoot": dynamics.cam.kinematics.lift.least,
        "wall": extremes.wall,
        "rim_wall": extremes.radius.most,
        **dict.fromkeys(("undercut", "convex_radius"), extremes.convex_radius),
        **dict.fromkeys(("concave_radius", "cutter", "grinding_wheel"), extremes.concave_radius),
    }
    if face := extremes.face:
        outermost = max(face, key=lambda peak: abs(peak.value))
        peaks |= dict.fromkeys(("face_width", "face_diameter"), outermost)
    if train := dynamics.train:
        peaks |= dict.fromkeys(("roller_static", "roller_stud"), train.worst.contact)
        peaks |= dict.fromkeys(("spring_reserve", "jump"), train.worst.demand)
    return peak.angle if (peak := peaks.get(id)) else None
