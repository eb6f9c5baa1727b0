"""One declaration per parameter drives validation, the sheet's inputs and the reference."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from geomgen.design.choices import choose
from geomgen.design.units import convert

REQUIRED: Any = ...
Auto = Literal["auto"]
Flat = Literal["flat"]
LONGEST_TEXT = 500


@dataclass(frozen=True)
class Parameter:
    """What a key accepts. `depth` is 0 for one value, 1 for a list, 2 for a list of rows."""

    kind: Literal["number", "integer", "choice", "flag", "text", "file"]
    help: str
    unit: str = ""
    least: float = -math.inf
    most: float = math.inf
    words: tuple[str, ...] = ()
    depth: int = 0
    single: bool = False  # one value may stand for the list
    columns: tuple[str, ...] = ()  # the unit of each place in a row

    def accept(self, value: Any) -> Any:
        """The value in its bare unit, or a ValueError that says what would work."""
        if not self.depth or (self.single and not isinstance(value, list | tuple)):
            return self._one(value, self.unit)
        if not isinstance(value, list | tuple) or len(value) > 1000:
            raise ValueError("give a list in square brackets, of at most 1000 entries")
        if self.depth == 1:
            return tuple(self._one(entry, self.unit) for entry in value)
        if any(not isinstance(row, list | tuple) or len(row) != len(self.columns) for row in value):
            shape = ", ".join(unit or "number" for unit in self.columns)
            raise ValueError(f"give a list of rows, each [{shape}]")
        return tuple(tuple(map(self._one, row, self.columns)) for row in value)

    @property
    def span(self) -> str:
        return f"from {self.least:g} to {self.most:g} {self.unit}".rstrip()

    @property
    def accepted(self) -> str:
        if self.kind not in ("number", "integer"):
            return {
                "choice": ", ".join(self.words),
                "flag": "true or false",
                "file": "a file's name",
            }.get(self.kind, "text")
        if self.depth == 2:
            return f"a list of [{', '.join(unit or 'number' for unit in self.columns)}]"
        shape = "one, or a list, " if self.single else "a list, " * self.depth
        return (
            shape
            + self.span.removeprefix("from ")
            + "".join(f', or "{word}"' for word in self.words)
        )

    def _one(self, value: Any, unit: str) -> Any:
        if self.kind in ("number", "integer"):
            return self._number(value, unit)
        if self.kind == "choice":
            return choose(value, self.words)
        if self.kind == "flag":
            word = str(value).strip().lower()
            if word not in ("true", "false", "yes", "no"):
                raise ValueError("give true or false")
            return word in ("true", "yes")
        if isinstance(value, list | dict | bool) or len(str(value)) > LONGEST_TEXT:
            raise ValueError(f"give text in quotes, of at most {LONGEST_TEXT} characters")
        return str(value)

    def _number(self, value: Any, unit: str) -> Any:
        if isinstance(value, str):
            if value.strip().lower() in self.words:
                return value.strip().lower()
            value = convert(value, unit)
        # A NaN fails the comparison too.
        if (
            type(value) is bool
            or not isinstance(value, int | float)
            or not (self.least <= value <= self.most)
        ):
            others = "".join(f', or "{word}"' for word in self.words)
            raise ValueError(f"give a number {self.span}{others}")
        if self.kind == "number":
            return float(value)
        if value != int(value):
            raise ValueError(f"give a whole number {self.span}")
        return int(value)


def _field(parameter: Parameter, default: Any) -> Any:
    declared: Any = Field(default, description=parameter.help)
    declared.metadata.append(parameter)
    return declared


def number(
    unit: str,
    help: str,
    least: float,
    most: float,
    default: Any = REQUIRED,
    *,
    auto: bool = False,
    flat: bool = False,
) -> Any:
    words = ("auto",) * auto + ("flat",) * flat
    return _field(Parameter("number", help, unit, least, most, words), default)


def numbers(
    unit: str,
    help: str,
    least: float,
    most: float,
    default: Any = REQUIRED,
    *,
    single: bool = False,
) -> Any:
    return _field(Parameter("number", help, unit, least, most, depth=1, single=single), default)


def rows(
    columns: tuple[str, ...], help: str, least: float, most: float, default: Any = REQUIRED
) -> Any:
    return _field(Parameter("number", help, "", least, most, depth=2, columns=columns), default)


def integer(
    help: str, least: int, most: int, default: Any = REQUIRED, *, auto: bool = False
) -> Any:
    return _field(Parameter("integer", help, "", least, most, ("auto",) * auto), default)


def choice(words: Iterable[str], help: str, default: Any = REQUIRED) -> Any:
    return _field(Parameter("choice", help, words=tuple(words)), default)


def flag(help: str, default: bool = False) -> Any:
    return _field(Parameter("flag", help), default)


def text(help: str, default: Any = REQUIRED) -> Any:
    return _field(Parameter("text", help), default)


def file(help: str, default: Any = REQUIRED) -> Any:
    return _field(Parameter("file", help), default)


class Group(BaseModel):
    """A table of a design file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _accept(cls, value: Any, info: ValidationInfo) -> Any:
        parameter = parameters_of(cls).get(info.field_name or "")
        return value if parameter is None else parameter.accept(value)


def group(model: type[Group]) -> Any:
    """An optional table whose keys all have defaults."""
    return Field(default_factory=cache(model))


def same(model: type[Group], name: str) -> Any:
    """The parameter as another table declares it."""
    return _field(parameters_of(model)[name], model.model_fields[name].default)


@cache
def parameters_of(model: type[BaseModel]) -> dict[str, Parameter]:
    return {
        name: entry
        for name, declared in model.model_fields.items()
        for entry in declared.metadata
        if isinstance(entry, Parameter)
    }


@dataclass(frozen=True)
class Input:
    key: str
    value: Any
    parameter: Parameter
    given: bool


def inputs_of(table: Group, prefix: str = "") -> Iterator[Input]:
    """Every parameter that has a value, defaults included, under its dotted key."""
    for name in type(table).model_fields:
        value, parameter = getattr(table, name), parameters_of(type(table)).get(name)
        if parameter is not None:
            if value not in (None, "", ()):
                yield Input(prefix + name, value, parameter, name in table.model_fields_set)
        elif isinstance(value, Group):
            yield from inputs_of(value, f"{prefix}{name}.")
        elif isinstance(value, tuple):
            for index, entry in enumerate(value):
                yield from inputs_of(entry, f"{prefix}{name}.{index}.")


def as_typed(value: Any) -> str:
    """A value as a design file would spell it."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_typed, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)
