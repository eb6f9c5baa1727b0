"""Each gib layout as flat faces on the slide's plan. A point is along + i·across."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.press.design import Slide

MARGIN = 5.0  # between a plate's edge and the edge of the slide's face
_DIAGONAL = math.sqrt(0.5)


@dataclass(frozen=True)
class Face:
    """The normal points out of the slide."""

    centre: complex
    normal: complex
    width: float

    @property
    def direction(self) -> int:
        """Of the normal, in whole degrees from +along."""
        return round(math.degrees(cmath.phase(self.normal))) % 360

    def mirrored(self) -> "Face":
        return Face(self.centre.conjugate(), self.normal.conjugate(), self.width)


@dataclass(frozen=True)
class Layout:
    """Each rail carries a run of faces, listed counter-clockwise."""

    outline: Sequence[complex]
    rails: Sequence[Sequence[Face]]
    side: float  # from the middle to the slide's sides, at the wrist pin

    @property
    def centre(self) -> complex:
        """Of its faces."""
        return sum(face.centre for face in self.faces) / len(self.faces)

    @property
    def middle(self) -> float:
        """Of its faces, along."""
        return round(sum(face.centre.real for face in self.faces) / len(self.faces), 9) + 0.0

    @property
    def faces(self) -> list[Face]:
        return [face for rail in self.rails for face in rail]


def layout_of(name: str, slide: Slide, bearing_width: float) -> Layout:
    """The +across half is laid out, and mirrored."""
    x, y, b = slide.depth / 2, slide.width / 2, bearing_width / 2
    inset, flank = b / 2 + MARGIN, b + 2 * MARGIN
    run = flank * _DIAGONAL
    if name == "eight_point":
        corners = [complex(x, y), complex(-x, y)]
        rails = [
            [Face(complex(x, y - inset), 1, b), Face(complex(x - inset, y), 1j, b)],
            [Face(complex(inset - x, y), 1j, b), Face(complex(-x, y - inset), -1, b)],
        ]
    elif name == "x":
        corners = [
            complex(x, y - run),
            complex(x - run, y),
            complex(run - x, y),
            complex(-x, y - run),
        ]
        rails = [[_between(corners[:2], b)], [_between(corners[2:], b)]]
    elif name == "v":
        # Prisms and tongues stand at the back, clear of the wrist pin.
        corners = [
            complex(x, y - run),
            complex(2 * run - x, y - run),
            complex(run - x, y),
            complex(-x, y - run),
        ]
        rails = [[_between(corners[1:3], b), _between(corners[2:], b)]]
    else:
        front = 2 * b + 2 * MARGIN - x
        corners = [
            complex(x, y - flank),
            complex(front, y - flank),
            complex(front, y),
            complex(-x, y),
        ]
        side = _between(corners[2:], 2 * b)
        rails = [[_between(corners[1:3], b), side, Face(complex(-x, y - inset), -1, b)]]
    other_half = [[face.mirrored() for face in reversed(rail)] for rail in reversed(rails)]
    return Layout(
        [*corners, *(corner.conjugate() for corner in reversed(corners))],
        rails + other_half,
        corners[0].imag if name in ("v", "six_point") else y,
    )


def widest_bearing(name: str, slide: Slide, pin_radius: float) -> int:
    """Leaves room for the wrist pin's bore and the rod's pocket."""
    taken = {"eight_point": 0.5, "x": _DIAGONAL / 2, "v": _DIAGONAL, "six_point": 1.0}[name]
    by_pin = (slide.depth / 2 - pin_radius - 4 * MARGIN) / taken  # along, per mm of bearing width
    return math.floor(min(by_pin, slide.width / 2 - 4 * MARGIN))


def _between(ends: Sequence[complex], width: float) -> Face:
    start, end = ends
    return Face((start + end) / 2, -1j * (end - start) / abs(end - start), width)
