"""Solving points. This is all that a worker runs."""

import gc
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from geomgen.design.common import Design
from geomgen.design.source import Source
from geomgen.design.validation import Memo
from geomgen.errors import DesignError
from geomgen.explore.study import ABSENT_IS_UNBOUNDED, Task
from geomgen.families import design_of, solve_all
from geomgen.solution import Solution

_ABREAST = 64  # solutions that are held at once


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
    _keep_freed_memory()
    batch = Batch([], {})
    validated: dict[str, Memo] = {case: {} for case in task.cases}
    step = max(_ABREAST // len(task.cases), 1)
    with _collector_paused():
        for some in (points[first : first + step] for first in range(0, len(points), step)):
            batch.trials.extend(_trials(task, some, validated, batch.labels))
    return batch


@cache
def _keep_freed_memory() -> None:
    """Once it has freed a large block, glibc stops giving smaller ones back to the system.

    A worker would spend a sixth of its time getting them again.
    """
    bytes(16 << 20)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would spend a tenth of the time on solutions that are about to be freed anyway."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _trials(
    task: Task,
    points: list[list[Any]],
    validated: dict[str, Memo],
    labels: dict[str, tuple[str, str]],
) -> list[Trial]:
    ends = [_solved(task, points, own, validated[case]) for case, own in task.cases.items()]
    return [
        _trial(point, zip(task.cases, by_case, strict=True), labels)
        for point, *by_case in zip(points, *ends, strict=True)
    ]


def _solved(
    task: Task, points: list[list[Any]], case: dict[str, Any], validated: Memo
) -> list[Solution | Exception]:
    """Whatever one point does, the study goes on."""
    designs: list[Design | Exception] = []
    file, uploads = task.source.file, task.source.uploads
    for point in points:
        source = Source(file, overrides=task.overrides(point) | case, uploads=uploads)
        try:
            designs.append(design_of(source, task.parsed, validated))
        except Exception as error:
            designs.append(error)
    solved = iter(solve_all([design for design in designs if isinstance(design, Design)]))
    return [design if isinstance(design, Exception) else next(solved) for design in designs]


def _trial(
    point: list[Any],
    solutions: Iterable[tuple[str, Solution | Exception]],
    labels: dict[str, tuple[str, str]],
) -> Trial:
    cases, failures = [], dict[str, Failure]()
    for case, solution in solutions:
        if isinstance(solution, Exception):
            cause = solution.problems[0] if isinstance(solution, DesignError) else repr(solution)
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
    least, most = ({key: end(span) for key, span in spans.items()} for end in (min, max))
    for key in ABSENT_IS_UNBOUNDED:
        if known := [case[key] for case in cases if key in case]:
            least[key] = min(known)
    return Trial(point, least, most, list(failures.values()))


def excess(failure: Failure) -> float:
    """How far past its limit, as a share of it."""
    if failure.value is None or failure.limit is None or math.isinf(failure.value):
        return 1.0
    return abs(failure.value - failure.limit) / (abs(failure.limit) or 1)
