"""The extremes of a cam's geometry and of its motion."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geomgen.calc.stages import Shared, Stages
from geomgen.cam.design.duty import Limits
from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.mechanics.hub import Hub
from geomgen.geometry.edges import Array, cross, dot
from geomgen.motion.extremes import Kinematics, Measure, Peak, Range, greatest, greatest_of_each
from geomgen.motion.turn import Motion

AT_REST = 1e-9  # mm/deg
_NOWHERE = Peak(math.inf, 0.0)


@dataclass(slots=True)
class SurfaceExtremes:
    """`face` is where a flat face is touched, along it from the stem or from the pivot."""

    rise_pressure_angle: Peak
    fall_pressure_angle: Peak
    convex_radius: Peak
    concave_radius: Peak | None
    radius: Range
    wall: Peak
    face: Range | None

    @property
    def steepest(self) -> Peak:
        return max(self.rise_pressure_angle, self.fall_pressure_angle)

    def slack(self, limits: Limits, hub: Hub) -> float:
        """Not negative when every limit that a larger cam could meet is met."""
        concave = self.concave_radius or _NOWHERE
        return min(
            limits.pressure_angle - self.rise_pressure_angle.value,
            limits.steepest_fall - self.fall_pressure_angle.value,
            self.convex_radius.value - limits.min_convex_radius,
            concave.value - limits.min_concave_radius,
            self.wall.value - hub.least_wall,
        )


def surface_extremes(motion: Motion, mechanism: Mechanism, hub: Hub) -> SurfaceExtremes:
    return _from_peaks(motion, mechanism, hub, greatest(motion, _measure(mechanism, hub)))


def seeking_extremes(
    motion: Motion, mechanism: Mechanism, hub: Hub
) -> Stages[tuple[Kinematics, SurfaceExtremes]]:
    """Both in one search, which is most of what a design costs."""
    form = vars(mechanism) | ({"base_radius": None} if isinstance(mechanism.guide, Slide) else {})
    kind: Any = (motion.grid.layout, type(mechanism), *form.values(), *hub.discs)
    peaks = yield Shared(_peaks_of_each, kind, (motion, mechanism, hub))
    kinematics = Kinematics(
        *[Range(peaks[order + 4].negated(), peaks[order]) for order in range(4)]
    )
    return kinematics, _from_peaks(motion, mechanism, hub, peaks[8:])


def _peaks_of_each(cams: list[tuple[Motion, Mechanism, Hub]]) -> list[list[Peak]]:
    """Of cams that differ only in their motions, and in a sliding follower's base radius."""
    motions, mechanisms, hubs = zip(*cams, strict=True)
    radii: Any = np.array([mechanism.base_radius for mechanism in mechanisms])
    differ = len(set(radii.tolist())) > 1

    def measure_for(counts: list[int]) -> Measure:
        shared = mechanisms[0]
        if differ:
            shared = replace(shared, base_radius=radii.repeat(counts))
        return _measure(shared, hubs[0], with_motion=True)

    return greatest_of_each(motions, measure_for)


def _measure(mechanism: Mechanism, hub: Hub, with_motion: bool = False) -> Measure:
    centres = [centre for centre, _ in hub.discs]
    is_flat, first = mechanism.roller is None, 8 * with_motion

    def measure(angles: Array, rows: Array) -> Array:
        contact = mechanism.contact(rows)
        measured = np.empty((first + 6 + 2 * is_flat + len(centres), len(angles)))
        if with_motion:
            measured[:4] = rows
            np.negative(rows, out=measured[4:8])
        own, lean = measured[first:], np.abs(contact.pressure_angle)
        np.multiply(lean, rows[1] >= -AT_REST, out=own[0])
        np.multiply(lean, rows[1] <= AT_REST, out=own[1])
        own[2] = contact.sharpness
        np.abs(contact.point, out=own[4])
        if is_flat:
            own[6] = cross(contact.point - mechanism.guide.origin, contact.normal)
        pairs = own[2 : 6 + 2 * is_flat]
        np.negative(pairs[::2], out=pairs[1::2])
        if centres:
            surface, nearness = contact.point * mechanism.onto_cam(angles), own[-len(centres) :]
            for index, centre in enumerate(centres):
                np.abs(surface - centre, out=nearness[index])
            np.negative(nearness, out=nearness)
        return measured

    return measure


def _from_peaks(
    motion: Motion, mechanism: Mechanism, hub: Hub, peaks: list[Peak]
) -> SurfaceExtremes:
    rise, fall, sharpest, hollowest, outer, inner, *others = peaks
    face = Range(others[1].negated(), others[0]) if mechanism.roller is None else None
    walls = [Peak(-inner.value - hub.bore / 2, inner.angle)]
    if hub.boss:  # it needs no wall, only to lie within the surface
        walls.append(Peak(-inner.value - hub.boss / 2 + hub.least_wall, inner.angle))
    for (centre, radius), nearest in zip(hub.discs[::-1], others[::-1], strict=False):
        wall = _signed_wall(motion, mechanism, centre, nearest.negated(), -inner.value)
        walls.append(Peak(wall.value - radius, wall.angle))
    concave = mechanism.concave_radius(-hollowest.value)
    return SurfaceExtremes(
        rise,
        fall,
        Peak(mechanism.convex_radius(sharpest.value), sharpest.angle),
        None if concave is None else Peak(concave, hollowest.angle),
        Range(inner.negated(), outer),
        min(walls),
        face,
    )


def _signed_wall(
    motion: Motion, mechanism: Mechanism, corner: complex, nearest: Peak, least_radius: float
) -> Peak:
    """Negative where the keyway, or a hole, breaks out through the surface."""
    if abs(corner) < least_radius:
        return nearest
    angle = np.array([nearest.angle])
    contact = mechanism.contact(motion.at(angle))
    inside = dot(contact.point - corner * mechanism.onto_cam(-angle), contact.normal)[0] > 0
    return nearest if inside else nearest.negated()
