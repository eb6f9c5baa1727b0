"""The Sobol points, and the refinement of the best."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from geomgen.explore.axes import Axis
from geomgen.explore.trials import excess
from geomgen.explore.verdicts import Row
from geomgen.geometry.edges import Array

POPULATION = 16
_INFEASIBLE = 1e3  # above any goal, once that is squashed by arcsinh


def sobol_shares(count: int, dimensions: int, seed: int) -> Array:
    """A longer sequence starts with the shorter one."""
    from scipy.stats import qmc

    with warnings.catch_warnings(action="ignore"):  # that the count is no power of two
        return np.asarray(qmc.Sobol(dimensions, rng=seed).random(count))


def points_at(axes: Sequence[Axis], shares: Array) -> list[list[Any]]:
    return [
        [axis.value(share) for axis, share in zip(axes, row, strict=True)]
        for row in shares.tolist()
    ]


def refine(
    shares: Array, rows: Sequence[Row], budget: int, seed: int, judge: Callable[[Array], list[Row]]
) -> None:
    """Differential evolution from the best points, on the first goal.

    It needs no gradients, which limits, choices and whole numbers would spoil.
    """
    from scipy.optimize import differential_evolution

    if len(rows) < 5 or budget < POPULATION:
        return
    best = np.argsort([_cost(row) for row in rows], kind="stable")[:POPULATION]
    differential_evolution(
        lambda columns: np.array([_cost(row) for row in judge(columns.T)]),
        [(0, 1)] * shares.shape[1],
        strategy="currenttobest1bin",
        maxiter=budget // POPULATION,
        tol=0,
        mutation=(0.5, 1.0),
        recombination=0.9,
        rng=seed,
        polish=False,
        init=shares[best],
        updating="deferred",
        vectorized=True,
    )


def _cost(row: Row) -> float:
    if row.feasible:
        return float(np.arcsinh(np.clip(row.costs[0], -1e300, 1e300)))
    return _INFEASIBLE * (1 + bool(row.trial.error)) + min(sum(map(excess, row.failures)), 100)
