"""A study, run."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from geomgen.calc.checks import Value
from geomgen.explore.journal import Journal
from geomgen.explore.search import points_at, refine, sobol_shares
from geomgen.explore.solvers import Solver, executor_for
from geomgen.explore.study import Limit, Study
from geomgen.explore.trials import solve_points
from geomgen.explore.verdicts import Row, advice, judged, pareto_set
from geomgen.export.placing import locked
from geomgen.geometry.edges import Array

Progress = Callable[[int, int], None]  # points done, and in all


@dataclass(frozen=True)
class Outcome:
    study: Study
    limits: list[Limit]
    labels: dict[str, Value]
    shares: Array
    rows: list[Row]
    refined: list[Row]
    solved: int  # in this run

    @cached_property
    def pareto(self) -> list[Row]:
        return pareto_set(self.rows)

    @cached_property
    def best(self) -> Row | None:
        return min(
            (row for row in self.rows + self.refined if row.feasible),
            key=lambda row: row.costs,
            default=None,
        )

    @property
    def verdict(self) -> str:
        if not self.best:
            return advice(self.rows)
        return (
            f"{sum(row.feasible for row in self.rows)} of {len(self.rows)} points are feasible; "
            f"the Pareto set has {len(self.pareto)}."
        )


def run_study(
    study: Study, folder: Path, jobs: int, scheduler: str | None, progress: Progress
) -> Outcome:
    path = folder / "rows" / f"{study.fingerprint}.jsonl"
    busy = f'this study is running into "{folder}" already; wait for it'
    with locked(path.resolve(), busy), executor_for(jobs, scheduler) as (executor, workers):
        return _run(study, Journal(path), executor, workers, progress)


def _described(labels: dict[str, tuple[str, str]]) -> dict[str, Value]:
    return {key: Value(label, None, unit) for key, (label, unit) in labels.items()}


def _run(
    study: Study, journal: Journal, executor: Executor, workers: int, progress: Progress
) -> Outcome:
    settings, axes, done = study.settings, study.task.axes, 0
    budget = min(2 * settings.points, 400) if settings.refine is None else settings.refine

    def advance(count: int) -> None:
        nonlocal done
        done += count
        progress(min(done, settings.points + budget), settings.points + budget)

    for _ in range(workers):
        executor.submit(solve_points, study.task, [])  # they start while the points are drawn
    shares = sobol_shares(settings.points, len(axes), settings.seed)
    points = points_at(axes, shares)
    solver = Solver(study.task, journal, executor, workers, advance)
    # A misspelt goal is refused before anything is written, not after the last point.
    if not journal.labels and (
        labels := solve_points(study.task, points[:1]).labels
        or solve_points(study.task, points[1:16]).labels
    ):
        study.limits(_described(labels))
    trials = solver(points)
    limits = study.limits(_described(journal.labels)) if journal.labels else []
    rows = [judged(number, trial, study.goals, limits) for number, trial in enumerate(trials, 1)]
    refined: dict[str, Row] = {}
    seen = {repr(point) for point in points}

    def judge(near: Array) -> list[Row]:
        found = []
        for trial in solver(points_at(axes, near)):
            found.append(judged(len(rows) + len(refined) + 1, trial, study.goals, limits))
            if repr(trial.point) not in seen:
                refined.setdefault(repr(trial.point), found[-1])
        return found

    if any(row.feasible for row in rows):
        refine(shares, rows, budget, settings.seed, judge)
    advance(budget)
    return Outcome(
        study,
        limits,
        _described(journal.labels),
        shares,
        rows,
        list(refined.values()),
        solver.solved,
    )
