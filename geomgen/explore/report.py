"""A study's tables and its sheet."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import Any

import numpy as np

from geomgen.calc.figures import figure, quantity, unit_label
from geomgen.calc.plots import Label, Pen, Plot, Trace
from geomgen.calc.report import Block, Column, Section, Table, table_of
from geomgen.design.parameters import as_typed
from geomgen.explore.outcome import Outcome
from geomgen.explore.verdicts import Row, removals, worst, worst_for_goal
from geomgen.export.sheet.content import Sheet, facts_of
from geomgen.export.sheet.inputs import inputs_tables
from geomgen.export.shown_units import Units

_SHOWN_ROWS, _SHOWN_DOTS = 12, 1500


def result_of(outcome: Outcome, row: Row, key: str) -> float | None:
    """In its worst case: against the goal, or else nearest to its limit."""
    if aim := outcome.study.goals.get(key):
        return worst_for_goal(row.trial, key, aim)
    limits = [
        (limit, worst(row.trial, key, limit.side)) for limit in outcome.limits if limit.key == key
    ]
    margins = [
        ((value - limit.bound) * (1 if limit.side == "min" else -1), value)
        for limit, value in limits
        if value is not None
    ]
    return min(margins)[1] if margins else None


def _unit(outcome: Outcome, key: str) -> str:
    return outcome.labels[key].unit if key in outcome.labels else ""


def trials_table(outcome: Outcome, rows: Sequence[Row]) -> Table:
    study = outcome.study
    varied = [
        Column(
            axis.name,
            [as_typed(v) if isinstance(v := row.trial.point[index], list) else v for row in rows],
            axis.unit,
            label=f"x{index + 1}",
        )
        for index, axis in enumerate(study.task.axes)
    ]
    results = [
        Column(key, [result_of(outcome, row, key) for row in rows], _unit(outcome, key))
        for key in study.goals | study.bounds
    ]
    verdicts = [
        Column("feasible", [row.feasible for row in rows]),
        Column("reason", [row.reason for row in rows]),
    ]
    return Table("", [*varied, *results, *verdicts, Column("point", [row.number for row in rows])])


def ranked_rows(outcome: Outcome) -> dict[str, list[Row]]:
    """For each goal, the feasible rows from best to worst."""
    feasible = [row for row in outcome.rows if row.feasible]
    return {
        key: sorted(feasible, key=lambda row: row.costs[index])
        for index, key in enumerate(outcome.study.goals)
    }


def best_pairs(outcome: Outcome) -> list[tuple[str, str]]:
    best, study = outcome.best, outcome.study
    if best is None:
        return []
    results = [
        (outcome.labels[key].label, quantity(result_of(outcome, best, key), _unit(outcome, key)))
        for key in study.goals | study.bounds
    ]
    return results + [
        (axis.name, quantity(v, axis.unit, 7) if type(v) is float else as_typed(v))
        for axis, v in zip(study.task.axes, best.trial.point, strict=True)
    ]


def study_sheet(outcome: Outcome) -> Sheet:
    design = outcome.study.design
    sections = [Section("The study", list(_setting(outcome)))]
    if outcome.pareto:
        sections += [
            Section(
                "Pareto set",
                [
                    _brief(outcome, outcome.pareto, "Its members, from the best in the first goal"),
                    *_pareto_plots(outcome),
                ],
            ),
            Section(
                "Test tables",
                [_brief(outcome, rows, f"By {key}") for key, rows in ranked_rows(outcome).items()],
            ),
        ]
    sections += [
        Section("Influence of each key", list(_influence(outcome))),
        Section("Inputs", inputs_tables(design, {}, Units(False))),
    ]
    remarks = []
    if outcome.best and outcome.pareto:
        key = next(iter(outcome.study.goals))
        first, final = (
            figure(result_of(outcome, row, key), 6) for row in (outcome.pareto[0], outcome.best)
        )
        remarks.append(
            f"best.toml holds point {outcome.best.number}. Refinement, in {len(outcome.refined)} "
            f"further points, took {key} from {first} to {final}."
        )
    return Sheet(
        design.name,
        f"Design study: {design.kind.replace('_', ' ')}",
        facts_of(design),
        "pass" if outcome.best else "fail",
        outcome.verdict,
        [("pass", remark) for remark in remarks],
        best_pairs(outcome),
        sections,
    )


def _setting(outcome: Outcome) -> Iterator[Block]:
    study = outcome.study
    yield (
        f"{len(outcome.rows)} points of a Sobol sequence, with seed {study.settings.seed}. A "
        "feasible point passes the design's own checks and every limit, in every case. Results "
        "are those of the worst case."
    )
    spans = [
        (
            f"x{n}",
            axis.name,
            as_typed(axis.choices)
            if axis.choices
            else f"{axis.low:g} to {axis.high:g} {unit_label(axis.unit)}",
        )
        for n, axis in enumerate(study.task.axes, 1)
    ]
    yield table_of("Varied", ["Name", "Key", "Over"], spans)
    aims = [(key, {"min": "least", "max": "greatest"}[aim]) for key, aim in study.goals.items()]
    aims += [
        (
            limit.key,
            f"{'≥' if limit.side == 'min' else '≤'} "
            f"{quantity(limit.bound, _unit(outcome, limit.key))}",
        )
        for limit in outcome.limits
    ]
    yield table_of("Goals and limits", ["Result", "Wanted"], aims)
    if any(study.task.cases):
        yield table_of(
            "Cases",
            ["Case", "Sets"],
            [
                (name, "; ".join(f"{k} = {as_typed(v)}" for k, v in keys.items()))
                for name, keys in study.task.cases.items()
            ],
        )
    if removed := removals(outcome.rows):
        yield table_of(
            "What removes points",
            ["Check or limit", "Points that break it", "And nothing else"],
            removed,
        )


def _brief(outcome: Outcome, rows: Sequence[Row], title: str) -> Table:
    *columns, _, _, number = trials_table(outcome, rows[:_SHOWN_ROWS]).columns
    goals = len(outcome.study.task.axes) + len(outcome.study.goals)
    rounded = [
        Column(
            c.key,
            [
                float(f"{v:.4g}")
                if type(v) is float and index < len(outcome.study.task.axes)
                else v
                for v in c.cells
            ],
            c.unit,
            label=c.label,
        )
        for index, c in enumerate(columns[:goals])
    ]
    return Table(
        title + f": the first {_SHOWN_ROWS} of {len(rows)}" * (len(rows) > _SHOWN_ROWS),
        [number, *rounded],
    )


def _axis_label(outcome: Outcome, key: str) -> str:
    return ", ".join(filter(None, (key, unit_label(_unit(outcome, key)))))


def _dots(outcome: Outcome, across: Any, key: str) -> list[Trace | Label]:
    groups: list[tuple[str, Pen, list[Row]]] = [
        (
            "removed",
            "faint",
            [row for row in outcome.rows if not row.feasible and not row.trial.error],
        ),
        ("feasible", "first", [row for row in outcome.rows if row.feasible]),
        ("Pareto", "third", outcome.pareto),
        ("best", "limit", [outcome.best] if outcome.best else []),
    ]
    marks: list[Trace | Label] = []
    for name, pen, rows in groups:
        x, y = (
            np.array([of(row) for row in rows[:_SHOWN_DOTS]], dtype=float)
            for of in (across, lambda row: result_of(outcome, row, key))
        )
        marks += [Trace(x, y, name, pen, dots=True)] * bool(rows)
    return marks


def _pareto_plots(outcome: Outcome) -> Iterator[Plot]:
    for first, second in islice(combinations(outcome.study.goals, 2), 10):
        marks = _dots(outcome, lambda row, key=first: result_of(outcome, row, key), second)
        yield Plot("", _axis_label(outcome, first), _axis_label(outcome, second), marks)


def _influence(outcome: Outcome) -> Iterator[Block]:
    axes, goals = outcome.study.task.axes, list(outcome.study.goals)
    yield (
        "The share of a goal's variance that one key explains alone, over all solved points. ↑ "
        "means that the goal rises with the key."
    )
    values = [
        np.array([result_of(outcome, row, key) for row in outcome.rows], dtype=float)
        for key in goals
    ]
    rows = [
        (
            axis.name,
            *(_explained(outcome.shares[:, index], found, len(axis.choices)) for found in values),
        )
        for index, axis in enumerate(axes)
    ]
    yield table_of("", ["Key", *goals], rows)
    for index, axis in enumerate(axes if any(np.isfinite(values[0])) else ()):

        def place(row: Row, index: int = index, choices: tuple[Any, ...] = axis.choices) -> float:
            return float(
                choices.index(row.trial.point[index]) + 1 if choices else row.trial.point[index]
            )

        yield Plot(
            "",
            f"x{index + 1}: {axis.keys[0]}" + ", by choice" * bool(axis.choices),
            _axis_label(outcome, goals[0]),
            _dots(outcome, place, goals[0]),
        )


def _explained(shares: Any, values: Any, choices: int) -> str:
    """The correlation ratio over bins of the key, less what chance alone would explain."""
    shares, values = shares[np.isfinite(values)], values[np.isfinite(values)]
    if len(values) < 16 or np.ptp(values) <= 1e-9 * np.abs(values).max():
        return "–"
    bins = np.unique(
        (shares * (choices or min(int(len(values) ** 0.5), 32))).astype(int), return_inverse=True
    )[1]
    left = values - (np.bincount(bins, values) / np.bincount(bins))[bins]
    share = max(
        1 - left.var() / values.var() * (len(values) - 1) / max(len(values) - bins.max() - 1, 1), 0
    )
    trend = np.corrcoef(shares, values)[0, 1]
    return f"{share:.0%}" + (" ↑" if trend > 0 else " ↓") * bool(
        not choices and share > 0.01 and trend**2 > share / 2
    )
