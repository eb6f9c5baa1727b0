"""The train as one mass on one spring.

The mass strays by e from its static place, where e″ + 2ζνe′ + ν²e = −κa in cam angle: ν is the
natural frequency per degree and κ = k / (k + spring rate). It starts each turn at rest.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cam.mechanics.loads import Train
from geomgen.geometry.edges import Array

_STEP = 0.05


@dataclass(frozen=True)
class Elastic:
    """Everything is as the valve sees it."""

    train: Train
    stiffness: float

    @property
    def mass(self) -> float:
        return self.train.mass / self.train.ratio**2

    @property
    def frequency(self) -> float:
        """Undamped, in Hz."""
        return (
            math.sqrt(1000 * (self.stiffness + self.train.keys.spring_rate) / self.mass) / math.tau
        )

    @cached_property
    def _start(self) -> float:
        """The end of the longest dwell, or else where the lift is least."""
        cam = self.train.cam
        dwells = [
            (p.angle, start + p.angle)
            for p, start in zip(cam.motion.pieces, cam.motion.starts, strict=False)
            if p.is_dwell
        ]
        return max(dwells)[1] if dwells else cam.kinematics.lift.least.angle

    @cached_property
    def _stops(self) -> list[float]:
        """From the start: where the follower comes to rest, or else nears the base circle."""
        motion = self.train.cam.motion
        stops = [
            (start - self._start) % 360
            for p, start in zip(motion.pieces, motion.starts, strict=False)
            if p.is_dwell
        ]
        if stops:
            return sorted(stop or 360 for stop in stops)
        angles = np.arange(0, 360.1, 0.5)
        lift = motion.at(self._start + angles)[0]
        return [float(angles[np.flatnonzero(lift > 0.002 * lift.max())[-1]])]

    @cached_property
    def _kicks(self) -> tuple[Array, Array]:
        """Even steps from the start, and the drive's mean acceleration over each."""
        train, ends = self.train, np.linspace(0, 360, round(360 / _STEP) + 1)
        gain = (
            train.ratio
            * train.cam.travel
            * self.stiffness
            / (self.stiffness + train.keys.spring_rate)
        )
        return ends[1:], -gain * np.diff(train.cam.motion.at(self._start + ends)[1]) / _STEP

    def _root(self, speed: float) -> complex:
        damping = self.train.keys.damping
        return (
            math.tau * self.frequency / (6 * speed) * complex(-damping, math.sqrt(1 - damping**2))
        )

    def _weight(self, root: complex) -> complex:
        """What one step of unit acceleration adds to the complex amplitude."""
        return complex(np.expm1(root * _STEP)) / root / root.imag

    def residual(self, speed: float) -> float:
        """The greatest amplitude that is left where the follower comes to rest, in mm."""
        (angles, kicks), root = self._kicks, self._root(speed)
        counts = [round(stop / _STEP) for stop in self._stops]
        sums = (kicks[:n] @ np.exp(root * (angles[n - 1] - angles[:n])) for n in counts if n)
        return abs(self._weight(root)) * max(map(abs, sums), default=0.0)

    def history(self) -> tuple[Array, Array]:
        """Cam angles, and e at the design's speed."""
        (angles, kicks), root, size = (
            self._kicks,
            self._root(self.train.keys.speed),
            2 * len(self._kicks[0]),
        )
        response = np.fft.ifft(
            np.fft.fft(kicks, size) * np.fft.fft(np.exp(root * (angles - _STEP)), size)
        )
        turn = (self._start + angles) % 360
        order = np.argsort(turn)
        return turn[order], (self._weight(root) * response[: len(angles)]).imag[order]

    def sweep(self) -> tuple[Array, Array]:
        speeds = self.train.keys.speed * np.linspace(0.2, 1.3, 221)
        return speeds, np.array([self.residual(speed) for speed in speeds.tolist()])


def elastic_of(train: Train) -> Elastic | None:
    return Elastic(train, train.keys.stiffness) if train.keys.stiffness else None
