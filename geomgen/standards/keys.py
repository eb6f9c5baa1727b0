"""Parallel keys, metric and inch."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from geomgen.standards import data_file
from geomgen.standards.constants import INCH
from geomgen.standards.fits import Limits, limits_of

_TABLE = data_file("keys")
INCH_KEYS = [name for _, name in _TABLE["inch"]["sizes"]]


class KeyLimits(NamedTuple):
    """Of the three widths and the key's height; and how much deeper each groove may be."""

    key: Limits
    hub: Limits
    shaft: Limits
    height: Limits
    hub_depth: float
    shaft_depth: float


@dataclass(frozen=True)
class Key:
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    source: str
    inch_size: str = ""

    @property
    def size(self) -> str:
        return (
            f"{self.inch_size} in square" if self.inch_size else f"{self.width:g}×{self.height:g}"
        )

    @property
    def limits(self) -> KeyLimits:
        if self.inch_size:
            inch = {name: round(INCH * size, 6) for name, size in _TABLE["inch"]["limits"].items()}
            stock = Limits("", 0, inch["key" if self.width < 1.3 * INCH else "large_key"])
            seat = Limits("", 0, inch["seat"])
            return KeyLimits(stock, seat, seat, stock, inch["hub_depth"], inch["shaft_depth"])
        key, hub, shaft = (limits_of(self.width, name) for name in ("h9", "JS9", "N9"))
        height = limits_of(self.height, "h9" if self.height == self.width else "h11")
        depth = 0.1 if self.height <= 6 else 0.2 if self.height <= 18 else 0.3
        return KeyLimits(key, hub, shaft, height, depth, depth)


@lru_cache(maxsize=64)
def key_for(shaft: float, named: str | None = None) -> Key:
    """`named` is "inch", or an inch key's width."""
    if named not in (None, "metric"):
        return _inch_key(shaft, named or "")
    smallest, largest = _TABLE["smallest_shaft"], _TABLE["sizes"][-1][0]
    if not smallest <= shaft <= largest:
        raise ValueError(f"{_TABLE['source']} has keys for shafts from {smallest} to {largest} mm")
    _, width, height, shaft_depth, hub_depth = next(r for r in _TABLE["sizes"] if shaft <= r[0])
    return Key(width, height, shaft_depth, hub_depth, _TABLE["source"])


def _inch_key(shaft: float, named: str) -> Key:
    """Half of its height lies in the shaft, measured at the keyseat's side."""
    table, inches = _TABLE["inch"], round(shaft / INCH, 6)
    smallest, largest = table["smallest_shaft"], table["sizes"][-1][0]
    if not smallest <= inches <= largest:
        raise ValueError(f"{table['source']} has keys for shafts from {smallest} to {largest} in")
    name = next(name for most, name in table["sizes"] if inches <= most)
    name = name if named == "inch" else named
    width = round(INCH * float(sum(map(Fraction, name.split()))), 6)
    if width > 0.4 * shaft:
        raise ValueError(f"a key of {name} in is too wide for it")
    chord = (shaft - math.sqrt(shaft**2 - width**2)) / 2
    depths = (width / 2 + chord, width / 2 - chord + INCH * table["top_clearance"])
    return Key(width, width, round(depths[0], 4), round(depths[1], 4), table["source"], name)
