"""The cam's surface: the envelope of the follower's shape, seen from the turning cam."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.cam.mechanics.guides import Slide, Swing
from geomgen.geometry.edges import Arc, Array, Line, cross, dot


class Contact(NamedTuple):
    """In the fixed frame. The normal points out of the cam.

    `sharpness` grows as the surface gets more convex and, unlike its curvature, stays finite
    through an undercut: the pitch curve's curvature, or for a flat face minus the surface's radius.
    """

    point: Array
    normal: Array
    pressure_angle: Array
    sharpness: Array


@dataclass(frozen=True)
class Mechanism:
    """`roller` is 0 for a knife and None for a flat face; `sense` is +1 counter-clockwise.

    `side` is −1 for a groove's outer wall, and `pushes` is −1 for any wall that drives the
    return. The wall stands `play` off the roller.
    """

    guide: Slide | Swing
    roller: float | None
    base_radius: float
    sense: int
    play: float = 0.0
    side: int = 1
    pushes: int = 1

    @property
    def reach(self) -> float:
        """From the roller's centre to the wall."""
        return (self.roller or 0) + self.play

    def contact(self, rows: Array) -> Contact:
        if self.roller is None:
            point, normal, sharpness = self._on_face(rows)
            pushed = point
        else:
            pushed, normal, sharpness = self._on_pitch_curve(rows, self.roller)
            if self.side < 0:
                normal, sharpness = -normal, -sharpness
            point = pushed - self.reach * normal
        leaning = normal * (self.pushes * self.guide.travel(pushed)).conjugate()
        lean = np.arctan2(leaning.imag, leaning.real)
        return Contact(point, normal, lean * (self.sense * 180 / math.pi), sharpness)

    def surface(self, angles: Array, rows: Array) -> tuple[Array, Array]:
        """The points that the follower touches, and the outward normals, on the cam as drawn."""
        contact, onto_cam = self.contact(rows), self.onto_cam(angles)
        return contact.point * onto_cam, contact.normal * onto_cam

    def level_edge(self, start: complex, angle: float) -> Arc | Line:
        """The surface of a dwell."""
        return Arc(0j, *cmath.polar(start), -self.sense * math.radians(angle))

    def riding(self, points: Array, normals: Array) -> tuple[Array, Array]:
        """Over a run of the surface: the angles from its start, and the lifts."""
        lifts, turns = self.seated(points, normals)
        return self.sense * np.degrees(np.unwrap(np.angle(turns / turns[0]))), lifts

    def roller_spin(self, rows: Array) -> Array:
        """On its stud, in turns for one degree: less by the cam's own turning, and by its arm's."""
        centre, velocity, _ = self.guide.trace(self.base_radius + (self.roller or 0), rows)
        rolled = np.abs(velocity - 1j * self.sense * centre) / (self.roller or math.inf)
        carried = 1 + self.sense * rows[1] * isinstance(self.guide, Swing)
        return np.abs(rolled - self.side * carried) / 360

    def onto_cam(self, angles: Array) -> Array:
        """The factor that takes fixed-frame points at these cam angles onto the cam as drawn."""
        # One tangent of the half angle is far quicker than a sine and a cosine.
        half = np.tan(angles * (-self.sense * math.pi / 360))
        scale, factor = 2 / (1 + half * half), np.empty(np.shape(half), complex)
        np.subtract(scale, 1, out=factor.real)
        np.multiply(scale, half, out=factor.imag)
        return factor

    def seated(self, points: Array, normals: Array) -> tuple[Array, Array]:
        """The lift at which the follower touches each point, and the turn that brings it there."""
        at_rest = np.zeros((3, len(points)))
        if self.roller is None:
            at_rest[0] = self.guide.lift_of_face(self.base_radius, dot(points, normals))
            return at_rest[0], self.guide.face(self.base_radius, at_rest).normal / normals
        centres, prime = points + self.roller * normals, self.base_radius + self.roller
        at_rest[0] = self.guide.lift_at(prime, np.abs(centres))
        return at_rest[0], self.guide.trace(prime, at_rest).point / centres

    def convex_radius(self, sharpness: float) -> float:
        """Negative where the surface would cross itself."""
        if self.roller is None:
            return -sharpness
        return 1 / sharpness - self.reach if sharpness > 1e-12 else math.inf

    def concave_radius(self, sharpness: float) -> float | None:
        return None if self.roller is None or sharpness > -1e-8 else self.reach - 1 / sharpness

    def curvature(self, sharpness: Array) -> Array:
        """Of the surface, positive where convex."""
        with np.errstate(divide="ignore"):
            if self.roller is None:
                return -1 / sharpness
            return sharpness / (1 - self.reach * sharpness)

    def _on_pitch_curve(self, rows: Array, roller: float) -> tuple[Array, Array, Array]:
        centre, velocity, acceleration = self.guide.trace(self.base_radius + roller, rows)
        spin = 1j * self.sense
        relative = velocity - spin * centre
        bending = acceleration - 2 * spin * velocity - centre
        slowness = 1 / np.abs(relative)
        curvature = cross(bending, relative) * (self.sense * slowness * slowness * slowness)
        return centre, relative * slowness * spin, curvature

    def _on_face(self, rows: Array) -> tuple[Array, Array, Array]:
        face = self.guide.face(self.base_radius, rows)
        # A face that turns as fast as the cam has no envelope; that counts as a cusp.
        advance = 1 - self.sense * face.turn_rate
        turning = -self.sense * np.maximum(advance, 1e-3)
        along = face.distance_rate / turning
        radius = (
            face.distance
            + (face.distance_acceleration - along * face.turn_acceleration) / turning**2
        )
        radius = np.where(advance > 1e-3, radius, -np.abs(radius))
        normal = np.broadcast_to(face.normal, along.shape)
        return (face.distance + 1j * along) * normal, normal, -radius
