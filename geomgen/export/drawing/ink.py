"""What is put on paper."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from geomgen.export.fonts import one_line, width_of
from geomgen.geometry.contour import Region
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.fitting import as_chords

TEXT = 2.5
ARROW = 2.8
Style = Literal["visible", "thin", "hidden", "centre", "frame"]
WEIGHTS: dict[Style, float] = {
    "visible": 0.35,
    "thin": 0.18,
    "hidden": 0.18,
    "centre": 0.18,
    "frame": 0.7,
}
DASHES: dict[Style, tuple[float, ...]] = {"hidden": (2, 1), "centre": (6, 1, 0.6, 1)}
_IN_INCHES = re.compile(r"<(\d)>")
Box = tuple[complex, complex]
Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Stroke:
    edges: Sequence[Line | Arc]
    style: Style = "thin"

    def moved(self, shift: complex) -> "Stroke":
        return Stroke([edge.moved(1, shift) for edge in self.edges], self.style)

    @cached_property
    def segments(self) -> list[Segment]:
        ends: list[Segment] = []
        for edge in self.edges:
            if isinstance(edge, Line):
                ends.append((edge.start, edge.end))
            else:
                ends += pairwise(as_chords(edge, 0.1, 1).tolist())
        return ends


@dataclass(frozen=True)
class Fill:
    """A black polygon."""

    corners: Sequence[complex]

    def moved(self, shift: complex) -> "Fill":
        return Fill([corner + shift for corner in self.corners])

    @property
    def segments(self) -> list[Segment]:
        return list(zip(self.corners, [self.corners[-1], *self.corners], strict=False))


@dataclass(frozen=True)
class Text:
    """`at` is the middle of its capitals. Upright text reads from the right."""

    at: complex
    text: str
    height: float = TEXT
    upright: bool = False
    alarm: bool = False

    def moved(self, shift: complex) -> "Text":
        return Text(self.at + shift, self.text, self.height, self.upright, self.alarm)

    @property
    def width(self) -> float:
        return width_of(self.text, self.height)

    @property
    def start(self) -> complex:
        return self.at - complex(self.width, self.height) / 2 * (1j if self.upright else 1)

    @property
    def box(self) -> Box:
        along, up = self.width / 2 + 0.3, 0.8 * self.height
        half = complex(up, along) if self.upright else complex(along, up)
        return self.at - half, self.at + half


@dataclass(frozen=True)
class Hatch:
    """Sections too thin for lines have a `spacing` of 0, and are filled."""

    regions: Sequence[Region]
    angle: float
    spacing: float

    def moved(self, shift: complex) -> "Hatch":
        return replace(self, regions=[region.moved(shift) for region in self.regions])


@dataclass(frozen=True)
class Dimension:
    """The ink of a dimension, and the points from which a CAD system measures it again.

    linear: both ends, and a point on its line.
    angular: centre, both ends, a point on its arc. radius, diameter: centre, a point on the circle.
    """

    kind: Literal["linear", "angular", "radius", "diameter"]
    points: Sequence[complex]
    vertical: bool
    pattern: str
    value: float
    scale: float
    ink: Sequence["Stroke | Fill | Text"]

    def moved(self, shift: complex) -> "Dimension":
        return replace(
            self, points=[p + shift for p in self.points], ink=[i.moved(shift) for i in self.ink]
        )


Ink = Stroke | Fill | Text | Hatch | Dimension


def plain(ink: Iterable[Ink]) -> Iterator[Stroke | Fill | Text | Hatch]:
    for item in ink:
        if isinstance(item, Dimension):
            yield from item.ink
        else:
            yield item


def moved(ink: Iterable[Ink], shift: complex) -> list[Ink]:
    return [item.moved(shift) for item in ink]


def bounds(ink: Iterable[Ink]) -> Box:
    points = np.array(
        [
            point
            for item in plain(ink)
            if not isinstance(item, Hatch)
            for pair in ([item.box] if isinstance(item, Text) else item.segments)
            for point in pair
        ],
        dtype=complex,
    )
    return complex(points.real.min(), points.imag.min()), complex(
        points.real.max(), points.imag.max()
    )


def path(*points: complex, style: Style = "thin") -> Stroke:
    return Stroke(
        [Line(complex(a), complex(b)) for a, b in pairwise(points) if abs(b - a) > 1e-9], style
    )


def outline(low: complex, high: complex, style: Style = "thin") -> Stroke:
    return path(
        low, complex(high.real, low.imag), high, complex(low.real, high.imag), low, style=style
    )


def ring(centre: complex, radius: float, style: Style = "thin") -> Stroke:
    return Stroke([Arc(centre, radius, 0, 2 * np.pi)], style)


def arrow(tip: complex, heading: complex) -> Fill:
    back = -ARROW * heading / abs(heading)
    return Fill([tip, tip + back * (1 + 0.16j), tip + back * (1 - 0.16j)])


def text_from(start: complex, text: str, height: float = TEXT, room: float = np.inf) -> Text:
    """From the left end of its baseline. To fit `room` it shrinks, and then it is cut short."""
    text = one_line(text).strip()
    height = max(min(height, height * room / max(width_of(text, height), 1e-9)), min(height, 1.6))
    while width_of(text, height) > room + 1e-6:
        text = text[: -2 if len(text) < 150 else 148] + "…"
    return Text(start + complex(width_of(text, height), height) / 2, text, height)


def decimals_of(pattern: str, value: float) -> int:
    """<3> is a size in inches, with at least that many; <> is in millimetres."""
    if least := _IN_INCHES.search(pattern):
        return len(in_inches(value, int(least[1])).partition(".")[2])
    return 3 if abs(value - round(value, 3)) < 1e-7 else 2


def in_inches(value: float, decimals: int, share: float = 0.005) -> str:
    """With a fourth decimal where that makes it exact, and more until it is within that share."""
    if not round(value, 7):
        return "0"
    is_exact = abs(value - round(value, 4)) < 1e-8 < abs(value - round(value, 3))
    near = (
        n
        for n in range(max(decimals, 4 * is_exact), 6)
        if abs(round(value, n) / value - 1) <= share
    )
    return f"{value:.{next(near, 6)}f}"


def worded(pattern: str, value: float) -> str:
    pattern = _IN_INCHES.sub(lambda least: in_inches(value, int(least[1])), pattern)
    return pattern.replace("<>", f"{value:.{decimals_of('', value)}f}".rstrip("0").rstrip("."))


def as_dxf_pattern(pattern: str) -> str:
    return _IN_INCHES.sub("<>", pattern)
