"""Tension along the band, and the force on each lining.

Gaps may be stacked along leading axes, and complex, so that layouts can be searched and
differentiated in one call.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.errors import refuse
from geomgen.geometry.edges import Array


@dataclass(frozen=True)
class Loads:
    """Of one band. `tensions` has the slack end first, then the tension after each lining."""

    tensions: Array
    normal: Array
    torque: Any  # N·m
    friction: Array

    def times(self, factor: Any) -> "Loads":
        column = np.asarray(factor)[..., None]
        return Loads(
            self.tensions * column, self.normal * column, self.torque * factor, self.friction
        )

    def mirrored(self) -> "Loads":
        tensions, normal, friction = (
            own[..., ::-1] for own in (self.tensions, self.normal, self.friction)
        )
        return Loads(tensions, normal, self.torque, friction)

    @property
    def ratio(self) -> float:
        """Of the tension at the anchor's end to that at the lever's."""
        return float(self.tensions[-1] / self.tensions[0])

    def local_pressure(self, size: Dimensions) -> Array:
        """T/(bR), at each lining's tighter edge."""
        tighter = np.maximum(self.tensions[..., :-1], self.tensions[..., 1:])
        return tighter / (size.width * size.radius)

    def peak_pressure(self, size: Dimensions) -> Any:
        """The mean on the worst block; the local peak of a continuous lining."""
        pressure = self.local_pressure(size) if size.is_continuous else self.normal / size.area
        return pressure.max(axis=-1)

    def governing_pressure(self, size: Dimensions) -> float:
        return float(max(self.peak_pressure(size), self.local_pressure(size).max()))


def with_end_gaps(gaps: Array) -> Array:
    """Beyond each end lining, count a gap equal to its inner one."""
    return np.concatenate([gaps[..., :1], gaps, gaps[..., -1:]], axis=-1)


def shares_of(gaps: Array, size: Dimensions) -> Array:
    """The band's turn that each lining carries, in radians: up to the middle of each gap."""
    if size.is_continuous:
        return np.full((*gaps.shape[:-1], 1), size.wrap)
    around = with_end_gaps(gaps)
    return (size.length + (around[..., :-1] + around[..., 1:]) / 2) / size.radius


def unit_loads(model: str, gaps: Array, friction: Array, size: Dimensions) -> Loads:
    """For a slack tension of 1 N."""
    if model == "zoned":
        steps = np.concatenate([np.zeros_like(gaps[..., :1]), gaps], axis=-1) + size.length
        after = np.exp(friction * np.cumsum(steps, axis=-1) / size.radius)
        normal = after * -np.expm1(-friction * size.length / size.radius) / friction
        tensions = _from_one(after)
    else:
        effective, shares = friction * size.radius / size.arm, shares_of(gaps, size)
        if model == "euler":
            growth = np.exp(effective * shares)
        else:
            wedge = effective * np.tan(shares / 2)
            if shares.real.max() > 3 or wedge.real.max() > 0.95:
                message = '"rigid_block" jams on so few linings; use more of them, or "euler"'
                raise refuse("band.model", message)
            growth = (1 + wedge) / (1 - wedge)
        tensions = _from_one(np.cumprod(growth, axis=-1))
        normal = np.diff(tensions, axis=-1) / effective
    return Loads(tensions, normal, (friction * normal).sum(axis=-1) * size.radius / 1000, friction)


def _from_one(after: Array) -> Array:
    return np.concatenate([np.ones_like(after[..., :1]), after], axis=-1)
