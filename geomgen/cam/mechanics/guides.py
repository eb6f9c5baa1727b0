"""How a follower is guided. Derivatives here are per radian of cam angle, in the fixed frame."""

import cmath
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from geomgen.geometry.edges import Array

PER_RADIAN = 180 / math.pi
_PER_RADIAN_BY_ORDER = np.array([[1], [PER_RADIAN], [PER_RADIAN**2]])


class Trace(NamedTuple):
    """The centre of a roller, or the tip of a knife."""

    point: Array
    velocity: Array
    acceleration: Array


class Face(NamedTuple):
    """The line normal · X = distance, with the rates of its distance and of its direction."""

    normal: Any
    distance: Array
    distance_rate: Array
    distance_acceleration: Array
    turn_rate: Any
    turn_acceleration: Any


@dataclass(frozen=True)
class Slide:
    """Along the line x = offset."""

    offset: float

    def trace(self, prime_radius: float, rows: Array) -> Trace:
        """The radius may also be an array, with one for each sample."""
        moved = np.zeros((3, len(rows[0])), complex)
        np.multiply(rows[:3], _PER_RADIAN_BY_ORDER, out=moved.imag)
        moved.real[0] = self.offset
        moved.imag[0] += np.sqrt(prime_radius * prime_radius - self.offset**2)
        return Trace(moved[0], moved[1], moved[2])

    def face(self, base_radius: float, rows: Array) -> Face:
        return Face(1j, base_radius + rows[0], PER_RADIAN * rows[1], PER_RADIAN**2 * rows[2], 0, 0)

    def lift_at(self, prime_radius: float, radius: Array) -> Array:
        return np.sqrt(radius**2 - self.offset**2) - math.sqrt(prime_radius**2 - self.offset**2)

    def lift_of_face(self, base_radius: float, distance: Array) -> Array:
        return distance - base_radius

    def travel(self, point: Array) -> Any:
        """How far, and which way, a point of the follower moves per unit of lift."""
        return 1j

    @property
    def origin(self) -> complex:
        return complex(self.offset)


@dataclass(frozen=True)
class Swing:
    """About the pivot (pivot_distance, 0); lift is in degrees, clockwise, away from the cam."""

    pivot_distance: float
    arm_length: float
    face_offset: float
    rest: float | None = None  # of a lever's second arm, which the first one sets

    def rest_angle(self, prime_radius: float) -> float:
        """Between the line of centres and the arm, in radians."""
        if self.rest is not None:
            return self.rest
        d, arm = self.pivot_distance, self.arm_length
        return math.acos((d**2 + arm**2 - prime_radius**2) / (2 * d * arm))

    def arm_way(self, base_radius: float, roller: float | None) -> complex:
        """From the pivot along the arm, or along the face, on the base circle."""
        if roller is None:
            swing = math.asin((base_radius + self.face_offset) / self.pivot_distance)
        else:
            swing = self.rest_angle(base_radius + roller)
        return -cmath.rect(1, -swing)

    def trace(self, prime_radius: float, rows: Array) -> Trace:
        swing = self.rest_angle(prime_radius) + rows[0] / PER_RADIAN
        arm = -self.arm_length * np.exp(-1j * swing)
        rate, acceleration = rows[1], PER_RADIAN * rows[2]
        return Trace(self.origin + arm, -1j * rate * arm, (-1j * acceleration - rate**2) * arm)

    def face(self, base_radius: float, rows: Array) -> Face:
        d = self.pivot_distance
        swing = math.asin((base_radius + self.face_offset) / d) + rows[0] / PER_RADIAN
        sine, cosine = np.sin(swing), np.cos(swing)
        rate, acceleration = rows[1], PER_RADIAN * rows[2]
        return Face(
            sine + 1j * cosine,
            d * sine - self.face_offset,
            d * cosine * rate,
            d * (cosine * acceleration - sine * rate**2),
            -rate,
            -acceleration,
        )

    def lift_at(self, prime_radius: float, radius: Array) -> Array:
        d, arm = self.pivot_distance, self.arm_length
        return PER_RADIAN * (
            np.arccos((d**2 + arm**2 - radius**2) / (2 * d * arm)) - self.rest_angle(prime_radius)
        )

    def lift_of_face(self, base_radius: float, distance: Array) -> Array:
        rest, swung = (
            np.arcsin((at + self.face_offset) / self.pivot_distance)
            for at in (base_radius, distance)
        )
        return PER_RADIAN * (swung - rest)

    def travel(self, point: Array) -> Any:
        return -1j * (point - self.origin) / PER_RADIAN

    @property
    def origin(self) -> complex:
        return complex(self.pivot_distance)
