"""What a drawing shows, in the part's own millimetres. The writer decides where it all goes.

In any text, a length without a unit stands between ‹ and ›, so that it can be shown in inches.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from geomgen.calc.report import Table
from geomgen.geometry.contour import Region
from geomgen.geometry.edges import Edge, Line
from geomgen.geometry.solids import Frame

Side = Literal["left", "right", "above", "below"]
Characteristic = Literal["profile", "flatness", "parallelism", "perpendicularity", "runout"]
HOLE_PLACES = "Holes lie within ±‹0.2› of their ordinates."


@dataclass(frozen=True)
class Linear:
    """Horizontal above or below the view, vertical beside it. <> stands for the measurement.

    A `datum` is the centre plane between its two ends.
    """

    start: complex
    end: complex
    side: Side
    text: str = "<>"
    datum: str = ""


@dataclass(frozen=True)
class Ordinates:
    origin: complex
    points: Sequence[complex]
    side: Side
    text: str = "<>"


@dataclass(frozen=True)
class Angular:
    """Counter-clockwise about `centre`, from `start` to `end`."""

    centre: complex
    start: complex
    end: complex
    text: str = "<>"


@dataclass(frozen=True)
class Round:
    """A diameter, or a radius if the text starts with R. `at` is on the circle."""

    centre: complex
    at: complex
    text: str = "Ø<>"


@dataclass(frozen=True)
class Callout:
    """A leader that leaves `at` towards `outward`. A finish's text is its roughness."""

    at: complex
    outward: complex
    text: str
    kind: Literal["note", "datum", "finish", "balloon"] = "note"


@dataclass(frozen=True)
class Control:
    """A geometric tolerance."""

    at: complex
    outward: complex
    characteristic: Characteristic
    tolerance: float
    datums: str = ""
    all_around: bool = False


@dataclass(frozen=True)
class CuttingPlane:
    """Of the section X–X, which looks along `sight`."""

    line: Line
    sight: complex


Mark = Linear | Ordinates | Angular | Round | Callout | Control | CuttingPlane


@dataclass(frozen=True)
class View:
    """A view from the right shares the main view's y, and one from above its x.

    A detail stands free, at a scale of its own. Each group of `cut` is hatched its own way.
    `size` is the most that it may measure on paper, in mm.
    """

    visible: Sequence[Edge] = ()
    marks: Sequence[Mark] = ()
    cut: Sequence[Sequence[Region]] = ()
    hidden: Sequence[Edge] = ()
    centres: Sequence[Edge] = ()
    arrows: Sequence[Edge] = ()
    seen_from: Literal["front", "right", "above", "detail"] = "front"
    title: str = ""
    size: float = 130


@dataclass(frozen=True)
class Drawing:
    """The main view comes first, and its size sets the scale."""

    views: Sequence[View]
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    roughness: str = "Ra 3.2"
    isometric: Sequence[Edge] = ()  # as large as the sheet has room for


def crosshair(centre: complex, radius: float) -> list[Line]:
    return [Line(centre - radius * way, centre + radius * way) for way in (1, 1j)]


@dataclass(frozen=True)
class Cut:
    """A section through the assembly, for its drawing.

    A detail shows only its `window`, and has the balloons of the parts that it `names`.
    `visible` and `hidden` are edges that lie off the plane.
    """

    plane: Frame
    title: str = ""
    marks: Sequence[Mark] = ()
    centres: Sequence[Edge] = ()
    arrows: Sequence[Edge] = ()
    visible: Sequence[Edge] = ()
    hidden: Sequence[Edge] = ()
    window: tuple[complex, complex] | None = None
    names: Collection[str] = ()
    size: float = 150


@dataclass(frozen=True)
class DrawingSet:
    """The assembly's sections and notes, and by its name the drawing of each part that is made."""

    cuts: Sequence[Cut]
    notes: Sequence[str]
    parts: Mapping[str, Drawing]
