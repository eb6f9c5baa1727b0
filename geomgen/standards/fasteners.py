"""Screws with their nuts and washers, rivets, rods and pins: sizes, and the lengths that exist."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from geomgen.standards import data_file
from geomgen.standards.constants import INCH

Head = Literal["flat", "countersunk", "round"]  # a screw's flat head is a low cylinder
_TABLE = data_file("fasteners")


@dataclass(frozen=True)
class Screw:
    """A countersunk one's length includes its head."""

    diameter: float
    stress_area: float
    hole: float
    counterbore: float
    head_height: float
    head_diameter: float
    pitch: float
    shortest: float
    longest: float
    nut_flats: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float
    standard: str = "DIN 7984"
    inch_size: str = ""
    is_countersunk: bool = False

    @property
    def name(self) -> str:
        if self.inch_size:
            return f"{self.inch_size}-{INCH / self.pitch:.0f} UNC"
        return f"M{self.diameter:g}"

    @property
    def tapped(self) -> str:
        return f"{self.name}-{'2B' if self.inch_size else '6H'}"

    @property
    def thread_length(self) -> float:
        return 2 * self.diameter + (INCH / 2 if self.inch_size else 6)

    def length_for(self, least: float) -> float:
        """Past `longest` it is made to order, in the same steps."""
        least = max(least, self.shortest)
        if self.inch_size:
            return round(INCH * next_in(_TABLE["inch"]["lengths"], least / INCH, 0.25), 3)
        return next_in(_TABLE["screw_lengths"], least, 10)


@dataclass(frozen=True)
class Rivet:
    standard: str
    diameter: float
    head_diameter: float
    head_height: float
    inch_size: str = ""
    is_countersunk: bool = False

    @property
    def name(self) -> str:
        return f"{self.inch_size} in" if self.inch_size else f"Ø{self.diameter:g}"

    @property
    def hole(self) -> float:
        return round(self.diameter + 0.2, 2)

    @property
    def stress_area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def counterbore(self) -> float:
        return math.ceil(2 * self.head_diameter + 1) / 2

    def length_for(self, grip: float) -> float:
        """Enough to fill the hole, and to form a flat closing head."""
        least = 1.1 * grip + 1.2 * self.diameter
        if self.inch_size:
            return round(next_in([], least, INCH / 16), 3)
        return next_in(_TABLE["rivets"]["lengths"], least, 5)


@dataclass(frozen=True)
class Thread:
    """Of a rod, with its nut."""

    diameter: float
    pitch: float
    nut_flats: float
    nut_height: float

    @property
    def stress_area(self) -> float:
        return math.pi / 4 * (self.diameter - 0.9382 * self.pitch) ** 2  # ISO 898-1


SCREWS = [Screw(*row) for row in _TABLE["sizes"]]
SOCKET_SIZES = [f"m{screw.diameter:g}" for screw in SCREWS] + [
    f"{size.removeprefix('No. ')}-{threads}" for size, _, threads, *_ in _TABLE["inch"]["screws"]
]
THREADS = [Thread(*row) for row in _TABLE["rods"]]


def screw_up_to(diameter: float, series: Sequence[Screw] = SCREWS) -> Screw:
    """The largest that is no larger, or else the smallest."""
    return next((screw for screw in reversed(series) if screw.diameter <= diameter), series[0])


@cache
def socket_screws(inch: bool) -> list[Screw]:
    if not inch:
        return [
            replace(screw, head_height=screw.diameter, longest=longest, standard="ISO 4762")
            for screw, longest in zip(SCREWS, _TABLE["socket_longest"], strict=True)
        ]
    return [
        replace(screw, head_height=screw.diameter, head_diameter=across, longest=longest)
        for screw, row in zip(screws("flat", True), _TABLE["inch"]["socket"], strict=True)
        for across, longest in [_mm(*row)]
    ]


def socket_screw(size: str | None, diameter: float, inch: bool = False) -> Screw:
    """That of one of `SOCKET_SIZES`; or else the largest that is no larger, or the smallest."""
    if size:
        return (socket_screws(False) + socket_screws(True))[SOCKET_SIZES.index(size)]
    return screw_up_to(diameter, socket_screws(inch))


def _mm(*inches: float) -> list[Any]:
    return [round(INCH * size, 4) for size in inches]


def _sunk(screw: Screw, diameter: float, angle: float) -> Screw:
    height = (diameter - screw.diameter) / 2 / math.tan(math.radians(angle / 2))
    return replace(
        screw,
        head_diameter=diameter,
        head_height=height,
        counterbore=math.ceil(2 * diameter + 0.5) / 2,
        is_countersunk=True,
    )


@cache
def screws(head: Head, inch: bool) -> list[Screw]:
    if not inch and head != "countersunk":
        return SCREWS
    if not inch:
        return [
            replace(
                _sunk(screw_up_to(d), across, 90),
                shortest=max(8, 1.2 * d),
                longest=longest,
                standard="ISO 10642",
            )
            for d, across, longest in _TABLE["countersunk"]
        ]
    found = []
    for size, d, threads, area, hole, bore, height, across, flat, *rest in _TABLE["inch"]["screws"]:
        lengths = _TABLE["inch"]["lengths"]
        sizes = _mm(d, area * INCH, hole, bore, height, across)
        sizes += [INCH / threads, *_mm(lengths[0], min(lengths[-1], 8 * d), *rest)]
        screw = replace(Screw(*sizes), standard="ASME B18.3", inch_size=size)
        found.append(_sunk(screw, _mm(flat)[0], 82) if head == "countersunk" else screw)
    return found


@cache
def rivets(head: Head, inch: bool) -> list[Rivet]:
    """Where no flat head is made, a round one stands in."""
    is_sunk = head == "countersunk"
    if inch:
        at = 2 + 2 * ("flat", "round", "countersunk").index(head)
        return [
            Rivet("ASME B18.1.1", d, across, height, row[0], is_sunk)
            for row in _TABLE["inch"]["rivets"]
            for d, across, height in [_mm(row[1], row[at], row[at + 1])]
        ]
    standards = (
        ["DIN 661"] if is_sunk else ["DIN 660", "DIN 124", *["DIN 7338 A"] * (head == "flat")]
    )
    by_diameter = {
        d: Rivet(name, d, across, height, "", is_sunk)
        for name in standards
        for d, across, height in _TABLE["rivets"][name]
    }
    return [by_diameter[d] for d in sorted(by_diameter)]


def pin_diameter_for(least: float) -> float:
    """Past the standard's last size it is turned from bar."""
    return next_in(_TABLE["pins"]["diameters"], least, 10)


def pin_length_for(least: float) -> float:
    return next_in(_TABLE["pins"]["lengths"], least, 20)


def next_in(series: Sequence[float], least: float, step: float) -> float:
    """Beyond the series, in even steps."""
    beyond = step * math.ceil(least / step - 1e-9)
    return next((size for size in series if size >= least - 1e-9), beyond)
