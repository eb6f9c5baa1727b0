"""Solving points. This is all that a worker runs."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from geomgen.design.validation import Memo
from geomgen.errors import DesignError
from geomgen.explore.study import Task
from geomgen.families import design_of, solve


class Failure(NamedTuple):
    """A failed check, in its worst case."""

    id: str
    value: float | None
    limit: float | None
    sense: str
    case: str


class Trial(NamedTuple):
    """`least` and `most` span the cases. A result that does not exist is left out."""

    point: list[Any]
    least: dict[str, float]
    most: dict[str, float]
    failures: list[Failure]
    error: str = ""


class Batch(NamedTuple):
    trials: list[Trial]
    labels: dict[str, tuple[str, str]]  # each result's name and unit


def solve_points(task: Task, points: list[list[Any]]) -> Batch:
    labels: dict[str, tuple[str, str]] = {}
    validated: Memo = {}
    return Batch([_trial(task, point, labels, validated) for point in points], labels)


def _trial(
    task: Task, point: list[Any], labels: dict[str, tuple[str, str]], validated: Memo
) -> Trial:
    overrides, cases, failures = task.overrides(point), [], dict[str, Failure]()
    for case, own in task.cases.items():
        try:
            solution = solve(
                design_of(replace(task.source, overrides=overrides | own), task.parsed, validated)
            )
        except Exception as error:  # whatever one point does, the study goes on
            cause = str(error.problems[0]) if isinstance(error, DesignError) else repr(error)
            return Trial(point, {}, {}, [], f"{case}: {cause}".removeprefix(": "))
        cases.append(
            {
                key: float(v.value)
                for key, v in solution.values.items()
                if v.value is not None and not math.isnan(v.value)
            }
        )
        if not labels.keys() >= solution.values.keys():
            labels |= {key: (value.label, value.unit) for key, value in solution.values.items()}
        for check in solution.checks:
            if check.status == "fail":
                failure = Failure(check.id, check.value, check.limit, check.sense, case)
                failures[check.id] = max(failures.get(check.id, failure), failure, key=excess)
    if len(cases) == 1:
        return Trial(point, cases[0], cases[0], list(failures.values()))
    spans = {
        key: [case[key] for case in cases] for key in cases[0] if all(key in case for case in cases)
    }
    return Trial(
        point,
        {key: min(span) for key, span in spans.items()},
        {key: max(span) for key, span in spans.items()},
        list(failures.values()),
    )


def excess(failure: Failure) -> float:
    """How far past its limit, as a share of it."""
    if failure.value is None or failure.limit is None or math.isinf(failure.value):
        return 1.0
    return abs(failure.value - failure.limit) / (abs(failure.limit) or 1)
