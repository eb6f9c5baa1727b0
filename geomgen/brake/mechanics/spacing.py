"""Searching for the gaps that even out a load: least peak first, then the highest lowest."""

from collections.abc import Callable, Sequence

import numpy as np

from geomgen.geometry.edges import Array

Levels = Callable[[Array], Array]  # stacked gaps -> the logarithm of each lining's load

# Costs of the peak, the lowest and the steps between neighbours. They lie so far apart that each
# only breaks the ties of the one before.
_COSTS = (1e6, 10.0, 1e-3)
_TIE = 1e-9


def wrap_weights(count: int) -> Array:
    """How much of the wrap each inner gap takes: an end gap counts half again."""
    weights = np.ones(count - 1)
    weights[0] += 0.5
    weights[-1] += 0.5
    return weights


def variable_gaps(levels: Levels, uniform: Array, least: float, most: float) -> Array:
    """A run of linear programmes. The levels are nearly linear in the gaps, so few are needed."""
    best = gaps = uniform
    for _ in range(12):
        gaps, before = _linear_step(levels, gaps, least, most), gaps
        if _merit(levels(gaps)) <= _merit(levels(best)) + 1e-6:
            best = gaps
        if np.abs(gaps - before).max() < 1e-5 * uniform[0]:
            break
    return best


def _merit(levels: Array) -> float:
    return float(_COSTS[0] * levels.max() - _COSTS[1] * levels.min())


def _linear_step(levels: Levels, gaps: Array, least: float, most: float) -> Array:
    m, n = len(gaps), len(gaps) + 1
    scale = gaps.mean()
    slopes = levels(gaps + 1e-20j * np.eye(m)).imag.T * 1e20 * scale  # complex-step derivatives
    # Each level is tied to the one before, which keeps the matrix sparse.
    chain = np.eye(n) - np.eye(n, k=-1)
    local = chain @ slopes
    local[np.abs(local) < 1e-12] = 0
    fixed = chain @ levels(gaps) - local @ (gaps / scale)
    weights = wrap_weights(n)

    # Unknowns: gaps, levels, sizes of the steps between levels, the peak and the lowest.
    widths = (m, n, m, 1, 1)

    def rows(height: int, *blocks: Array | float) -> Array:
        return np.hstack(
            [np.broadcast_to(b, (height, w)) for b, w in zip(blocks, widths, strict=True)]
        )

    equal = np.vstack([rows(n, -local, chain, 0, 0, 0), rows(1, weights, 0, 0, 0, 0)])
    targets = np.append(fixed, weights @ gaps / scale)
    not_positive = np.vstack(
        [
            rows(n, 0, np.eye(n), 0, -1, 0),
            rows(n, 0, -np.eye(n), 0, 0, 1),
            rows(m, 0, chain[1:], -np.eye(m), 0, 0),
            rows(m, 0, -chain[1:], -np.eye(m), 0, 0),
            rows(m - 1, chain[1:m, :m], 0, 0, 0, 0),
        ]
    )
    free, ones = np.inf, np.ones(len(not_positive))
    found = _cheapest(
        rows(1, 0, 0, _COSTS[2], _COSTS[0], -_COSTS[1])[0],
        (rows(1, least / scale, *[-free] * 4)[0], rows(1, most / scale, *[free] * 4)[0]),
        np.vstack([equal, not_positive]),
        (np.append(targets, -free * ones), np.append(targets, 0 * ones)),
    )
    return gaps if found is None else np.minimum.accumulate(np.clip(found[:m] * scale, least, most))


def _cheapest(
    costs: Array, bounds: tuple[Array, Array], matrix: Array, row_bounds: tuple[Array, Array]
) -> Array | None:
    """The solver behind scipy.optimize, whose import would be a tenth of a brake's build."""
    import highspy

    solver, (row, column) = highspy.Highs(), matrix.nonzero()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("presolve", "off")
    solver.addVars(len(costs), *bounds)
    solver.changeColsCost(len(costs), np.arange(len(costs)), costs)
    starts = row.searchsorted(np.arange(len(matrix)))
    solver.addRows(len(matrix), *row_bounds, len(row), starts, column, matrix[row, column])
    solver.run()
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return np.array(solver.getSolution().col_value) if is_solved else None


def two_step_gaps(
    levels: Levels, uniform: Array, least: float, most: float, splits: Sequence[int]
) -> tuple[Array, int]:
    """The gaps, and how many linings the slack branch has."""
    weights, even = wrap_weights(len(uniform) + 1), float(uniform[0])
    found = []
    for split in splits:
        on_slack = np.arange(len(uniform)) < split
        lever = weights[~on_slack].sum() / weights[on_slack].sum()
        low, high = max(least, even - (most - even) / lever), even
        for _ in range(9):
            narrow = np.linspace(low, high, 17)[:, None]
            gaps = np.where(on_slack, even + (even - narrow) * lever, narrow)
            loads = levels(gaps)
            choice = _most_even(loads)
            if (
                choice == 0
                and _most_even(levels(gaps[:1] + (gaps[1] - gaps[0]) * [[0], [1e-4]])) == 0
            ):
                break  # the best lies on the limit
            low, high = narrow[max(choice - 1, 0), 0], narrow[min(choice + 1, 16), 0]
        found.append((gaps[choice], loads[choice]))
    winner = _most_even(np.array([loads for _, loads in found]))
    return found[winner][0], splits[winner]


def _most_even(levels: Array) -> int:
    peaks = levels.max(axis=1)
    return int(np.where(peaks <= peaks.min() + _TIE, levels.min(axis=1), -np.inf).argmax())
