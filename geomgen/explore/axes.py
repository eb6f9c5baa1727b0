"""What a study varies."""

import math
from dataclasses import dataclass
from typing import Any

from geomgen.design.choices import instead_of
from geomgen.design.common import Design
from geomgen.design.parameters import Group, Parameter, Reader, as_typed, parameters_of
from geomgen.design.structure import tables_of
from geomgen.design.units import Setting
from geomgen.errors import DesignError, refuse


@dataclass(frozen=True)
class Axis:
    """A range, or else `choices`. Several keys, parted by commas in `name`, take one value."""

    name: str
    unit: str
    low: float = 0
    high: float = 0
    is_whole: bool = False
    choices: tuple[Any, ...] = ()

    @property
    def keys(self) -> list[str]:
        return keys_of(self.name)

    def value(self, share: float) -> Any:
        """Rounded to a millionth of the range, so that a file can hold it exactly."""
        if self.choices:
            return self.choices[min(int(share * len(self.choices)), len(self.choices) - 1)]
        if self.is_whole:
            return int(min(self.low + math.floor(share * (self.high - self.low + 1)), self.high))
        span = self.high - self.low
        return min(
            max(round(self.low + share * span, 6 - math.floor(math.log10(span))), self.low),
            self.high,
        )


def keys_of(name: str) -> list[str]:
    return [key.strip() for key in name.split(",")]


def unusable(key: str, given: Any, why: str | ValueError) -> DesignError:
    return refuse(key, f"{as_typed(given)[:60]} cannot be used: {why}")


def axis_of(name: str, given: Any, design: Design) -> Axis:
    own = f"explore.vary.{name}"
    parameter, *_ = (located(design, key, own)[0] for key in keys_of(name))
    if not isinstance(given, list) or not 2 <= len(given) <= 1000:
        raise unusable(own, given, "give [lowest, highest], or a list of choices")
    reader = Reader(design.setting_of(vars(design), Setting()))
    parameter = parameter.within(reader.setting)
    try:
        values = [parameter.accept(entry, reader) for entry in given]
    except ValueError as error:
        raise unusable(own, given, error) from None
    if len(values) > 2 or any(type(value) not in (int, float) for value in values):
        return Axis(
            name,
            parameter.unit,
            choices=tuple(list(v) if isinstance(v, tuple) else v for v in values),
        )
    if not values[0] < values[1]:
        raise refuse(
            own, f"{as_typed(given)} cannot be used: give the lowest first, then a higher one"
        )
    return Axis(name, parameter.unit, values[0], values[1], parameter.kind == "integer")


def located(design: Design, key: str, blamed: str) -> tuple[Parameter, tuple[Any, ...] | None]:
    """A key's declaration; and, where it names one entry of a list, that whole list."""
    table: Any = design
    model: type[Group] = type(design)
    steps = key.split(".")
    while steps and steps[0] in tables_of(model):
        name = steps.pop(0)
        classes, is_list = tables_of(model)[name]
        table = getattr(table, name, None)
        if is_list:
            table = (table or ())[_index(steps, len(table or ()), blamed)]
        model = type(table) if table else classes[0]
    parameter = parameters_of(model).get(name := steps[0] if steps else "")
    if parameter is None:
        raise refuse(blamed, f"unknown key; {instead_of(name, model.model_fields)}")
    entries = getattr(table, steps.pop(0), None)
    if not steps:
        return parameter, None
    if parameter.depth != 1 or not isinstance(entries, tuple) or len(steps) > 1:
        raise refuse(blamed, f'the key ends before "{steps[0]}"; leave that part out')
    _index(steps, len(entries), blamed)
    return Parameter(
        parameter.kind, parameter.help, parameter.unit, parameter.least, parameter.most
    ), entries


def _index(steps: list[str], count: int, blamed: str) -> int:
    if not steps or steps[0] not in map(str, range(count)):
        raise refuse(
            blamed, f"this list has {count} entries; name one by its number, counted from 0"
        )
    return int(steps.pop(0))
