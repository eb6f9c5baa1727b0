"""The [explore] table."""

import hashlib
import json
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geomgen.calc.checks import Value
from geomgen.design.choices import choose, instead_of
from geomgen.design.common import Design
from geomgen.design.overrides import apply, flattened
from geomgen.design.parameters import Group, integer
from geomgen.design.reading import parse
from geomgen.design.source import LARGEST_FILE, Source
from geomgen.design.units import convert
from geomgen.design.validation import validate
from geomgen.errors import DesignError, Problem, refuse
from geomgen.explore.axes import Axis, axis_of, located, unusable
from geomgen.families import design_of, revision_of
from geomgen.version import __version__

MOST_KEYS, MOST_CASES = 50, 100
# A cam with no concave part has no such radius, and meets any least value for it.
ABSENT_IS_UNBOUNDED = ("min_concave_radius",)
_TABLES = ("vary", "goals", "limits", "case")


class Settings(Group):
    """A design study. Its other tables are vary, goals, limits and case."""

    points: int = integer("of the Sobol sequence", 1, 200_000, 256)
    seed: int = integer("scrambles the sequence", 0, 2**31, 0)
    refine: int | None = integer(
        "further points spent near the best; up to 400 if omitted", 0, 100_000, None
    )


@dataclass(frozen=True)
class Task:
    """All that a worker needs, the named files included."""

    source: Source
    parsed: dict[str, Any]
    axes: tuple[Axis, ...]
    lists: dict[str, list[Any]]  # of which entries are varied, defaults written out
    cases: dict[str, dict[str, Any]]

    def overrides(self, values: list[Any]) -> dict[str, Any]:
        return self.lists | {key: values[index] for key, index in self._axis_by_key.items()}

    @cached_property
    def _axis_by_key(self) -> dict[str, int]:
        return {key: index for index, axis in enumerate(self.axes) for key in axis.keys}


@dataclass(frozen=True)
class Limit:
    key: str
    side: str  # "min" or "max"
    bound: float


@dataclass(frozen=True)
class Study:
    design: Design
    settings: Settings
    task: Task
    goals: dict[str, str]
    bounds: dict[str, Any]  # as typed; their units need a solved design

    @property
    def fingerprint(self) -> str:
        """Of whatever changes a point's row. Goals, limits, comments and the count do not."""
        task, files = (
            self.task,
            sorted(
                (name, hashlib.sha256(content).hexdigest())
                for name, content in self.task.source.uploads.items()
            ),
        )
        content: list[Any] = [
            __version__,
            task.parsed,
            [vars(axis) for axis in task.axes],
            task.cases,
            files,
        ]
        if revision := revision_of(self.design):
            content.append(revision)
        if len(task.cases) > 1 and self.design.kind.endswith("cam"):
            content.append(ABSENT_IS_UNBOUNDED)  # rows without this left them out of the span
        return hashlib.sha256(
            json.dumps(content, sort_keys=True, default=str).encode()
        ).hexdigest()[:16]

    def limits(self, known: dict[str, Value]) -> list[Limit]:
        """Refuses a goal or limit that is no result value."""
        for table, keys in (("goals", self.goals), ("limits", self.bounds)):
            for key in keys:
                if key not in known:
                    raise refuse(
                        f"explore.{table}.{key}", f"no such result; {instead_of(key, known)}"
                    )
        return [
            _limit(key, side, bound, known[key].unit)
            for key, sides in self.bounds.items()
            for side, bound in sides.items()
        ]


def study_of(design: Design) -> Study:
    source = design.source
    parsed = apply(parse(source.text), source.overrides)
    table = parsed.pop("explore", None)
    if not isinstance(table, dict):
        raise refuse(
            "explore", "missing; add [explore.vary] with the keys to vary, and [explore.goals]"
        )
    try:
        settings = validate(
            Settings, {key: value for key, value in table.items() if key not in _TABLES}
        )
    except DesignError as error:
        raise DesignError(
            Problem(
                f"explore.{p.key}", p.message + f", {', '.join(_TABLES)}" * ("unknown" in p.message)
            )
            for p in error.problems
        ) from None
    ranges = _table(table, "vary", 'give each key and its range, as "cam.width" = [10, 30]')
    varied = flattened(ranges, lists_too=False)
    if len(varied) > MOST_KEYS:
        raise refuse("explore.vary", f"{len(varied)} keys are too many; vary up to {MOST_KEYS}")
    axes = tuple(axis_of(name, given, design) for name, given in varied.items())
    keys = [key for axis in axes for key in axis.keys]
    if twice := next((key for key in keys if keys.count(key) > 1), None):
        raise refuse(f"explore.vary.{twice}", "is varied twice; keep one")
    lists = {
        key.rpartition(".")[0]: list(entries)
        for key in keys
        if (entries := located(design, key, key)[1])
    }
    cases, named = _cases(table.get("case", []), design, keys, parsed)
    named += design.files_named()
    for axis in axes:
        if located(design, axis.keys[0], axis.name)[0].kind == "file":
            lists_of_names = (own if isinstance(own, list) else [own] for own in axis.choices)
            named += [(f"explore.vary.{axis.name}", name) for own in lists_of_names for name in own]
    source.require_distinct(named)
    uploads = {name.replace("\\", "/"): source.read(name, key, LARGEST_FILE) for key, name in named}
    task = Task(Source(source.file, uploads=uploads), parsed, axes, lists, cases)
    return Study(design, settings, task, _goals(table), _bounds(table.get("limits", {})))


def _table(table: dict[str, Any], name: str, remedy: str) -> dict[str, Any]:
    found = table.get(name)
    if not isinstance(found, dict) or not found:
        raise refuse(f"explore.{name}", f"missing; under [explore.{name}], {remedy}")
    return found


def _goals(table: dict[str, Any]) -> dict[str, str]:
    goals = {}
    for key, word in _table(
        table, "goals", 'give each result and its direction, as time_area = "max"'
    ).items():
        try:
            goals[key] = choose(word, ("min", "max"))
        except ValueError as error:
            raise unusable(f"explore.goals.{key}", word, error) from None
    return goals


def _bounds(table: Any) -> dict[str, Any]:
    for key, sides in table.items() if isinstance(table, dict) else [("", None)]:
        if not isinstance(sides, dict) or not sides or set(sides) - {"min", "max"}:
            raise refuse(
                f"explore.limits.{key}".rstrip("."),
                "write result = { min = 1, max = 2 }, or only one of the two",
            )
    return dict(table)


def _limit(key: str, side: str, given: Any, unit: str) -> Limit:
    try:
        bound = convert(given, unit) if isinstance(given, str) else given
        if type(bound) not in (int, float) or not abs(bound) < 1e300:
            raise ValueError("give a number")
    except ValueError as error:
        raise unusable(f"explore.limits.{key}", given, error) from None
    return Limit(key, side, float(bound))


def _cases(
    tables: Any, design: Design, varied: list[str], parsed: dict[str, Any]
) -> tuple[dict[str, dict[str, Any]], list[tuple[str, str]]]:
    """Each one's overrides; and the key and name of every file that they read."""
    if (
        not isinstance(tables, list)
        or len(tables) > MOST_CASES
        or not all(isinstance(t, dict) for t in tables)
    ):
        raise refuse(
            "explore.case", f"give up to {MOST_CASES} tables, each headed [[explore.case]]"
        )
    cases, named = {}, []
    for index, table in enumerate(tables):
        overrides = flattened(table, lists_too=False)
        name = str(overrides.pop("name", f"case {index + 1}"))
        for key in set(overrides).intersection(varied):
            raise refuse(f"explore.case.{index}.{key}", "is varied too; keep one")
        try:
            own = design_of(replace(design.source, overrides=overrides), parsed)
        except DesignError as error:
            raise DesignError(
                Problem(f"explore.case.{index}.{p.key}", p.message) for p in error.problems
            ) from None
        cases[name if name not in cases else f"{name} ({index + 1})"] = overrides
        named += [(f"explore.case.{index}.{key}", file) for key, file in own.files_named()]
    return cases or {"": {}}, named
