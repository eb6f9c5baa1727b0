"""Steps in velocity, which are corners of the follower's path.

Where the velocity rises, the corner is a hollow, and any follower turns in it. Where it drops,
only a knife can: for a roller or a flat face the surface would cross itself, so it is rounded.
"""

import cmath
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.ridden_surface import piece_over
from geomgen.geometry.edges import Arc, Array, cross
from geomgen.motion.pieces import Piece, part_of
from geomgen.motion.turn import Motion

_NEAR = np.linspace(0.002, 1, 160) ** 3
_REACH = 0.48  # of each segment, so that two roundings never meet


class Corner(NamedTuple):
    angle: float
    step: float  # in velocity

    @property
    def is_hollow(self) -> bool:
        return self.step > 0


def corners_of(motion: Motion) -> list[Corner]:
    if not motion.largest_steps[1]:
        return []
    steps = motion.steps[1]
    return [Corner(motion.starts[i], float(steps[i])) for i in np.flatnonzero(steps)]


def rounded(motion: Motion, mechanism: Mechanism, radius: float) -> Motion:
    """The motion over that radius at each point; or if it is negative, in each hollow.

    A corner stays where there is no room for it.
    """
    for corner in corners_of(motion):
        if corner.is_hollow == (radius < 0) and (
            found := _rounding(motion, mechanism, corner.angle, radius)
        ):
            for turn in (-motion.axis.period, 0, motion.axis.period):
                motion = _overlaid(motion, found[0] + turn, found[1])
    return motion


def _rounding(
    motion: Motion, mechanism: Mechanism, angle: float, radius: float
) -> tuple[float, Piece] | None:
    """The angle at which it starts, and the motion over it."""

    def centres(angles: Array) -> Array:
        points, normals = mechanism.surface(angles, motion.at(angles))
        return points - radius * normals

    ends = np.array([stretch.start for stretch in motion.stretches])
    period = motion.axis.period
    back, on = (
        _REACH * (period - ((side * (ends - angle) + 1e-6) % period).max()) for side in (1, -1)
    )
    met = _crossing(centres, angle - back * _NEAR, angle + on * _NEAR)
    if met is None:
        return None
    (start, _), (first, last) = mechanism.surface(met, motion.at(met))
    way = first if radius > 0 else -first
    arc = Arc(start - radius * first, abs(radius), cmath.phase(way), cmath.phase(last / first))
    piece = piece_over(arc, mechanism, "rounding")
    return (float(met[0]), piece) if piece else None


def _crossing(curve: Callable[[Array], Array], before: Array, after: Array) -> Array | None:
    """The angles, one from each run, at which the curve crosses itself nearest to their start."""
    one, other = curve(before), curve(after)
    along, across, apart = np.diff(one)[:, None], np.diff(other), other[:-1] - one[:-1, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        u, v = (cross(apart, side) / cross(along, across) for side in (across, along))
    hits = np.argwhere((u >= 0) & (u <= 1) & (v >= 0) & (v <= 1))
    if not len(hits):
        return None
    i, j = hits[hits.sum(axis=1).argmin()]
    met = np.array([before[i + 1], after[j + 1]])
    for _ in range(12):
        here = curve(met)
        slopes = (curve(met + 1e-6) - curve(met - 1e-6)) / 2e-6
        met = met + cross(here[1] - here[0], slopes[::-1]) / cross(*slopes)
    return met if abs(np.diff(curve(met))[0]) < 1e-9 else None


def _overlaid(motion: Motion, start: float, patch: Piece) -> Motion:
    stretches, at = [], 0.0
    for stretch in motion.stretches:
        pieces = []
        for piece in stretch.pieces:
            low, high = max(start - at, 0), min(start + patch.angle - at, piece.angle)
            if high - low < 1e-7:
                pieces.append(piece)
            else:
                parts = (
                    part_of(piece, 0, low),
                    part_of(patch, at + low - start, at + high - start),
                    part_of(piece, high, piece.angle),
                )
                pieces += [part for part in parts if part.angle > 1e-7]
            at += piece.angle
        stretches.append(replace(stretch, pieces=pieces))
    return Motion(stretches, motion.axis)
