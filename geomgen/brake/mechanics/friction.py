"""Each lining's coefficient of friction."""

import numpy as np

from geomgen.brake.design import Lining
from geomgen.errors import refuse
from geomgen.geometry.edges import Array


def friction_of(lining: Lining, count: int) -> Array:
    if (lining.friction is None) == (not lining.zones):
        raise refuse("lining.friction", "give either this or lining.zones, such as friction = 0.3")
    if lining.friction is None:
        if len(lining.zones) > count:
            message = f"{len(lining.zones)} zones need as many linings; give 1 to {count}"
            raise refuse("lining.zones", message)
        return np.repeat(lining.zones, zone_sizes(lining.zones, count))
    if isinstance(lining.friction, float):
        return np.full(count, lining.friction)
    if lining.count == "auto":
        raise refuse("lining.friction", 'a list needs a fixed count; with "auto", use lining.zones')
    if len(lining.friction) != count:
        message = (
            f"the list has {len(lining.friction)} entries; give one number, or exactly {count}"
        )
        raise refuse("lining.friction", f"{message}, one per lining")
    return np.array(lining.friction)


def zone_sizes(zones: tuple[float, ...], count: int) -> Array:
    """At even pitch a zone of m linings has the ratio exp(f (m − 1) Δ), so m − 1 goes as 1/f."""
    weights = 1 / np.array(zones)
    ideal = (count - len(zones)) * weights / weights.sum()
    sizes = np.floor(ideal).astype(int) + 1
    sizes[np.argsort(np.floor(ideal) - ideal, kind="stable")[: count - sizes.sum()]] += 1
    return sizes


def zones_in(friction: Array) -> list[Array]:
    """The indices of each run of linings with one coefficient."""
    return np.split(np.arange(len(friction)), np.flatnonzero(np.diff(friction)) + 1)
