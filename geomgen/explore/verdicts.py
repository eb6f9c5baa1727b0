"""Judging trials: feasibility, rank, the Pareto set, and why nothing passes."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.explore.study import ABSENT_IS_UNBOUNDED, Limit
from geomgen.explore.trials import Failure, Trial, excess

NO_SOLUTION = "no solution"


@dataclass(frozen=True)
class Row:
    number: int
    trial: Trial
    failures: list[Failure]
    costs: tuple[float, ...]  # the goals in their worst case, all to be minimised

    @property
    def feasible(self) -> bool:
        return not self.failures

    @property
    def reason(self) -> str:
        return self.trial.error or "; ".join(map(_worded, self.failures))


def _worded(failure: Failure) -> str:
    sign, case = (
        {"max": ">", "min": "<"}.get(failure.sense),
        f" ({failure.case})" * bool(failure.case),
    )
    return (
        f"{failure.id} {figure(failure.value)} {sign} {figure(failure.limit)}{case}"
        if sign and failure.value is not None
        else (
            f"{failure.id} "
            f"{'fails' if failure.value is not None or not sign else 'does not exist'}{case}"
        )
    )


def worst(trial: Trial, key: str, bounded: str) -> float | None:
    """Over the cases, of a result that is held to a "min" or a "max"."""
    absent = math.inf if key in ABSENT_IS_UNBOUNDED and not trial.error else None
    return (trial.least if bounded == "min" else trial.most).get(key, absent)


def worst_for_goal(trial: Trial, key: str, aim: str) -> float | None:
    return worst(trial, key, "max" if aim == "min" else "min")


def judged(number: int, trial: Trial, goals: dict[str, str], limits: Sequence[Limit]) -> Row:
    if trial.error:
        return Row(
            number, trial, [Failure(NO_SOLUTION, None, None, "", "")], (math.inf,) * len(goals)
        )
    failures, costs = list(trial.failures), []
    for limit in limits:
        value = worst(trial, limit.key, limit.side)
        if value is None or (value < limit.bound if limit.side == "min" else value > limit.bound):
            failures.append(Failure(f"limits.{limit.key}", value, limit.bound, limit.side, ""))
    for key, aim in goals.items():
        value = worst_for_goal(trial, key, aim)
        costs.append(math.inf if value is None else value if aim == "min" else -value)
        if value is None:
            failures.append(Failure(f"goals.{key}", None, None, "max", ""))
    return Row(number, trial, failures, tuple(costs))


def pareto_set(rows: Sequence[Row]) -> list[Row]:
    """The feasible rows that no other beats in one goal without losing in another."""
    left = sorted((row for row in rows if row.feasible), key=lambda row: row.costs)
    costs, indices, front = np.array([row.costs for row in left]), np.arange(len(left)), []
    while len(indices):
        equal = (costs == costs[0]).all(axis=1)
        front += [left[index] for index in indices[equal]]
        unbeaten = (costs < costs[0]).any(axis=1)
        costs, indices = costs[unbeaten], indices[unbeaten]
    return front


def removals(rows: Sequence[Row]) -> list[tuple[str, int, int]]:
    """Each limit, the points that break it, and those that break it alone; the worst first."""
    broken = Counter(name for row in rows for name in dict.fromkeys(f.id for f in row.failures))
    alone = Counter(row.failures[0].id for row in rows if len(row.failures) == 1)
    return [(name, count, alone[name]) for name, count in broken.most_common()]


def advice(rows: Sequence[Row]) -> str:
    """For a study in which nothing is feasible."""
    name, count, _ = removals(rows)[0]
    opening = f"Nothing is feasible. {name} removes most points: {count} of {len(rows)}."
    if name == NO_SOLUTION:
        return f"{opening} The first says: {next(row.reason for row in rows if row.trial.error)}"
    broken = [(row, failure) for row in rows for failure in row.failures if failure.id == name]
    row, nearest = min(broken, key=lambda pair: (len(pair[0].failures), excess(pair[1])))
    if nearest.value is None or not nearest.sense or math.isinf(nearest.value):
        return f"{opening} It has no figure to move; change the ranges."
    needed = (rounded_up if nearest.sense == "max" else rounded_down)(nearest.value)
    others = "; ".join(_worded(failure) for failure in row.failures if failure is not nearest)
    outcome = f"which also has {others}" if others else "which would then pass"
    return (
        f"{opening} It would have to move from {figure(nearest.limit)} to {needed} for point "
        f"{row.number}, {outcome}."
    )
