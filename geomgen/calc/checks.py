"""Result values and the checks on them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from geomgen.calc.figures import fixed, quantity

Status = Literal["pass", "warn", "fail"]
Sense = Literal["max", "min", ""]
Wording = str | Callable[[], str]

# A value that was sized to sit on its limit must not fail by its last binary digits.
ROUND_OFF = 1e-9


def worded_once(wording: Callable[[], str]) -> Callable[[], str]:
    """For advice that several checks share. `functools.cache` takes long to set up."""
    worded: list[str] = []

    def shared() -> str:
        if not worded:
            worded.append(wording())
        return worded[0]

    return shared


@dataclass(slots=True)
class Value:
    """A figure in its bare unit. None does not exist; infinity is unbounded."""

    label: str
    value: float | None
    unit: str = ""
    headline: bool = False
    digits: int = 5  # when it is shown


@dataclass(slots=True)
class Check:
    """A verdict. Its wording may be a function, so that a study never pays for advice."""

    id: str
    label: str
    status: Status
    wording: Wording = ""
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    sense: Sense = ""
    keys: tuple[str, ...] = ()  # of the design, where it is they that are at fault

    @property
    def message(self) -> str:
        if callable(self.wording):
            self.wording = self.wording()
        if self.wording:
            return self.wording
        return f"{self.label} is within its limit." if self.status == "pass" else self.label

    @property
    def margin(self) -> float | None:
        """Distance to the limit, as a share of the limit; negative when past it."""
        if self.value is None or not self.limit or not self.sense or math.isinf(self.value):
            return None
        share = (self.limit - self.value) / abs(self.limit)
        return share if self.sense == "max" else -share

    @property
    def shown_value(self) -> str:
        return "" if self.value is None else quantity(self.value, self.unit)

    @property
    def shown_limit(self) -> str:
        sign = {"max": "≤ ", "min": "≥ ", "": ""}[self.sense]
        return "" if self.limit is None else sign + quantity(self.limit, self.unit)

    @property
    def shown_margin(self) -> str:
        if self.margin is None:
            return ""
        return "ample" if self.margin > 10 else f"{fixed(100 * self.margin, 1)}%"


def at_most(
    id: str,
    label: str,
    value: float,
    limit: float,
    unit: str,
    remedy: Wording,
    otherwise: Status = "fail",
) -> Check:
    met = value <= limit + ROUND_OFF * abs(limit)
    status, wording = ("pass", "") if met else (otherwise, remedy)
    return Check(id, label, status, wording, value, limit, unit, "max")


def at_least(
    id: str,
    label: str,
    value: float,
    limit: float,
    unit: str,
    remedy: Wording,
    otherwise: Status = "fail",
) -> Check:
    met = value >= limit - ROUND_OFF * abs(limit)
    status, wording = ("pass", "") if met else (otherwise, remedy)
    return Check(id, label, status, wording, value, limit, unit, "min")


def within(
    id: str, label: str, value: float, least: float, most: float, unit: str, remedy: Wording
) -> Check:
    """A range, reported against its nearer end. It only warns."""
    if value < (least + most) / 2:
        return at_least(id, label, value, least, unit, remedy, "warn")
    return at_most(id, label, value, most, unit, remedy, "warn")
