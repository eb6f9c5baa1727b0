"""Plots as data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

Pen = Literal["first", "second", "third", "fourth", "limit", "faint", "ink"]
SERIES_PENS: tuple[Pen, ...] = ("first", "second", "third", "fourth")


@dataclass(frozen=True)
class Trace:
    """A line, broken wherever a point is not finite; or dots. `name` is a label with no legend."""

    x: Any
    y: Any
    label: str = ""
    pen: Pen = "first"
    dots: bool = False
    name: str = ""


@dataclass(frozen=True)
class Area:
    """A filled polygon; one with a `level` takes its colour from the plot's scale."""

    x: Any
    y: Any
    label: str = ""
    pen: Pen = "faint"
    level: float | None = None


@dataclass(frozen=True)
class Label:
    """Text centred on a point, or, with `dot`, set beside a marker there."""

    x: float
    y: float
    text: str
    dot: bool = False
    pen: Pen = "ink"
    is_symbol: bool = False


@dataclass(frozen=True)
class Rule:
    """A horizontal line across the plot."""

    y: float
    label: str = ""
    pen: Pen = "limit"


@dataclass(frozen=True)
class Plot:
    """`to_scale` gives both axes one scale; `scale` names what the areas' levels measure.

    The colours run from 0 to the highest level, or to `scale_top` if that is higher.
    """

    title: str
    x_label: str
    y_label: str
    marks: Sequence[Trace | Area | Label | Rule]
    to_scale: bool = False
    scale: str = ""
    scale_top: float = 0.0
    y_range: tuple[float, float] | None = None
    tallest: float = 470  # if it is to scale, against a width of 760
