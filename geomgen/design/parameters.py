"""One declaration per parameter drives validation, the sheet's inputs and the reference."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from geomgen.calc.figures import quantity
from geomgen.design.choices import choose
from geomgen.design.units import Setting, quantity_in, scaled_unit

REQUIRED: Any = ...
Auto = Literal["auto"]
Flat = Literal["flat"]
Role = Literal["", "lift", "turn"]  # see `quantity_in`
LONGEST_TEXT = 500
# What else a key takes, by its role and the start of its bare unit.
_ALSO = {
    ("lift", "mm"): "; deg if the follower swings",
    ("lift", "mm/"): "; deg in place of mm if the follower swings; or per second, with loads.speed",
    ("lift", "deg"): " of swing; or rad, or an arc at arm_length, as 12 mm",
    ("turn", "deg"): "; or a time, with loads.speed",
}


@dataclass(slots=True)
class Reader:
    """For one table: how its quantities are read, and where to note what was inferred."""

    setting: Setting = field(default_factory=Setting)
    prefix: str = ""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Parameter:
    """What a key accepts. `depth` is 0 for one value, 1 for a list, 2 for a list of rows."""

    kind: Literal["number", "integer", "choice", "flag", "text", "file", "unit"]
    help: str
    unit: str = ""
    least: float = -math.inf
    most: float = math.inf
    words: tuple[str, ...] = ()
    depth: int = 0
    single: bool = False  # one value may stand for the list
    columns: tuple[str, ...] = ()  # the unit of each place in a row
    role: Role = ""

    def accept(self, value: Any, reader: Reader | None = None, name: str = "") -> Any:
        """The value in its bare unit, or a ValueError that says what would work."""
        if type(value) is float and not self.depth and self._is_plain(value):
            return value
        one = partial(self._one, reader or Reader(), name)
        if not self.depth or (self.single and not isinstance(value, list | tuple)):
            return one(value, self.unit)
        if not isinstance(value, list | tuple) or len(value) > 1000:
            raise ValueError("give a list in square brackets, of at most 1000 entries")
        if self.depth == 1:
            return tuple(one(entry, self.unit) for entry in value)
        if any(not isinstance(row, list | tuple) or len(row) != len(self.columns) for row in value):
            shape = ", ".join(unit or "number" for unit in self.columns)
            raise ValueError(f"give a list of rows, each [{shape}]")
        return tuple(tuple(map(one, row, self.columns)) for row in value)

    def within(self, setting: Setting) -> "Parameter":
        """With the bare unit that it has in this design."""
        unit = setting.bare_unit(self.unit, self.role)
        return self if unit == self.unit else replace(self, unit=unit)

    @property
    def span(self) -> str:
        style = ".0f" if self.kind == "integer" else "g"
        return f"from {self.least:{style}} to {self.most:{style}} {self.unit}".rstrip()

    @property
    def accepted(self) -> str:
        if self.kind == "unit":
            return f'{", ".join(self.words)}, or any with a factor, as "0.01 {self.words[0]}"'
        if self.kind not in ("number", "integer"):
            return {
                "choice": ", ".join(self.words),
                "flag": "true or false",
                "file": "a file's name" + ", or a list of them" * self.depth,
            }.get(self.kind, "text")
        if self.depth == 2:
            return f"a list of [{', '.join(unit or 'number' for unit in self.columns)}]"
        shape = "one, or a list, " if self.single else "a list, " * self.depth
        return (
            shape
            + self.span.removeprefix("from ")
            + "".join(f', or "{word}"' for word in self.words)
            + _ALSO.get((self.role, self.unit[:3]), "")
        )

    def _is_plain(self, value: float) -> bool:
        """It can stand as it is, as most values in a study can."""
        return self.kind == "number" and self.least <= value <= self.most

    def _one(self, reader: Reader, name: str, value: Any, unit: str) -> Any:
        if type(value) is float and self._is_plain(value):
            return value
        if self.kind in ("number", "integer"):
            return self._number(reader, name, value, unit)
        if self.kind == "unit":
            return self._unit(str(value).strip())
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

    def _unit(self, text: str) -> str:
        if text.lower() in self.words:
            return text.lower()
        try:
            scaled_unit(text)
        except ValueError:
            raise ValueError(f"give {self.accepted}") from None
        return text

    def _number(self, reader: Reader, name: str, value: Any, unit: str) -> Any:
        if isinstance(value, str):
            if value.strip().lower() in self.words:
                return value.strip().lower()
            typed, (value, remark) = value, quantity_in(value, unit, self.role, reader.setting)
            if remark:
                bare = quantity(value, reader.setting.bare_unit(unit, self.role))
                reader.notes.append(f"{reader.prefix}{name} = {typed} is {bare}: {remark}.")
        # A NaN fails the comparison too.
        if (
            type(value) is bool
            or not isinstance(value, int | float)
            or not (self.least <= value <= self.most)
        ):
            others = "".join(f', or "{word}"' for word in self.words)
            raise ValueError(f"give a number {self.within(reader.setting).span}{others}")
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
    role: Role = "",
) -> Any:
    words = ("auto",) * auto + ("flat",) * flat
    return _field(Parameter("number", help, unit, least, most, words, role=role), default)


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


def flag(help: str, default: bool | None = False) -> Any:
    return _field(Parameter("flag", help), default)


def text(help: str, default: Any = REQUIRED) -> Any:
    return _field(Parameter("text", help), default)


def file(help: str, default: Any = REQUIRED, *, many: bool = False) -> Any:
    return _field(Parameter("file", help, depth=many, single=many), default)


def integers(help: str, least: int, most: int, default: Any = REQUIRED) -> Any:
    return _field(Parameter("integer", help, "", least, most, depth=1, single=True), default)


def integer_list(help: str, least: int, most: int, default: Any = REQUIRED) -> Any:
    return _field(Parameter("integer", help, "", least, most, depth=1), default)


def unit_name(words: Iterable[str], help: str) -> Any:
    return _field(Parameter("unit", help, words=tuple(words)), None)


def follower_lift(unit: str, help: str, least: float, most: float, default: Any = REQUIRED) -> Any:
    """A follower's lift, or a derivative of it: in degrees where the follower swings."""
    return number(unit, help, least, most, default, role="lift")


def cam_angle(help: str, least: float, most: float, default: Any = REQUIRED) -> Any:
    """It may be a time, where the design gives a speed."""
    return number("deg", help, least, most, default, role="turn")


class Group(BaseModel):
    """A table of a design file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _accept(cls, value: Any, info: ValidationInfo) -> Any:
        name = info.field_name or ""
        parameter = parameters_of(cls).get(name)
        return value if parameter is None else parameter.accept(value, info.context, name)

    @classmethod
    def setting_of(cls, keys: Mapping[str, Any], outer: Setting) -> Setting:
        """How this table and those inside it are read. `keys` are as typed, or validated."""
        return outer


def group(model: type[Group]) -> Any:
    """An optional table whose keys all have defaults."""
    return Field(default_factory=cache(model))


G = TypeVar("G", bound=Group)


def with_defaults(table: G, **defaults: Any) -> G:
    """With other defaults for the keys that were not given."""
    given = table.model_fields_set
    copy = table.model_copy(update={k: v for k, v in defaults.items() if k not in given})
    copy.model_fields_set.intersection_update(given)
    return copy


def with_changes(table: G, changes: dict[str, Any]) -> G:
    """Of keys that were given. It is `model_copy` without that one's many steps."""
    copy, private = object.__new__(type(table)), table.__pydantic_private__
    object.__setattr__(copy, "__dict__", vars(table) | changes)
    object.__setattr__(copy, "__pydantic_fields_set__", table.__pydantic_fields_set__.copy())
    object.__setattr__(copy, "__pydantic_extra__", None)
    object.__setattr__(copy, "__pydantic_private__", private and private.copy())
    return copy


def same(model: type[Group], name: str) -> Any:
    """The parameter as another table declares it."""
    return redeclared(model, name, model.model_fields[name].default)


def redeclared(model: type[Group], name: str, default: Any, **changes: Any) -> Any:
    """The parameter as another table declares it, but for these changes."""
    return _field(replace(parameters_of(model)[name], **changes), default)


def recast(
    table: Group, model: type[G], renamed: Mapping[str, str] | None = None, **more: Any
) -> G:
    """Another table with the keys that both have, unchecked. `more` count as not given."""
    names = {name: (renamed or {}).get(name, name) for name in vars(table)}
    shared = {new: getattr(table, old) for old, new in names.items() if new in model.model_fields}
    given = {names[name] for name in table.model_fields_set} & set(shared)
    return model.model_construct(given, **shared | more)


@cache
def parameters_of(model: type[BaseModel]) -> dict[str, Parameter]:
    return {
        name: entry
        for name, declared in model.model_fields.items()
        for entry in declared.metadata
        if isinstance(entry, Parameter)
    }


def peek(model: type[Group], table: Any, name: str) -> Any:
    """One key of a table that may not be validated yet; None if it is missing or at fault."""
    if not isinstance(table, dict):
        return getattr(table, name, None) if isinstance(table, model) else None
    try:
        return parameters_of(model)[name].accept(table[name])
    except (KeyError, ValueError):
        return None


@dataclass(frozen=True)
class Input:
    key: str
    value: Any
    parameter: Parameter
    given: bool


def inputs_of(table: Group, prefix: str = "", outer: Setting = Setting()) -> Iterator[Input]:
    """Every parameter that has a value, defaults included, under its dotted key."""
    setting = table.setting_of(vars(table), outer)
    for name in type(table).model_fields:
        value, parameter = getattr(table, name), parameters_of(type(table)).get(name)
        if parameter is not None:
            if value not in (None, "", ()):
                given = name in table.model_fields_set
                yield Input(prefix + name, value, parameter.within(setting), given)
        elif isinstance(value, Group):
            yield from inputs_of(value, f"{prefix}{name}.", setting)
        elif isinstance(value, tuple):
            for index, entry in enumerate(value):
                yield from inputs_of(entry, f"{prefix}{name}.{index}.", setting)


def several(value: Any) -> tuple[Any, ...]:
    """Of a key that takes one value or a list."""
    return value if isinstance(value, tuple) else () if value is None else (value,)


def as_typed(value: Any) -> str:
    """A value as a design file would spell it."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_typed, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)
