"""A study in the workbench: its form, its run, and its points."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from geomgen.calc.figures import unit_label
from geomgen.design.editing import edited
from geomgen.design.overrides import flattened
from geomgen.design.parameters import inputs_of
from geomgen.design.source import Source
from geomgen.explore.axes import keys_of
from geomgen.explore.folder import write_study
from geomgen.explore.outcome import Outcome, run_study
from geomgen.explore.report import result_of
from geomgen.explore.study import study_of
from geomgen.explore.verdicts import Row, pareto_set
from geomgen.families import design_of
from geomgen.solution import Solution, strict
from geomgen.web.edits.draft import Draft, round_size
from geomgen.web.words import in_form_words, label_of, shown_value
from geomgen.web.workshop import Report, Stopped, make_archive
from geomgen.workers import core_count

_POINTS = "points.json"
_MOST_SHOWN = 3000  # beside the Pareto set
_NOT_VARIED = ("format", "tolerance", "machining.", "drawing.", "output.", "neighbour.", "servo.")
_FIRST_TRY = {
    "band_brake": (["drum.diameter", "band.wrap"], {"peak_pressure": "min", "drum_mass": "min"}),
    "press_slide": (
        ["gibs.length", "gibs.bearing_width"],
        {"zone_along": "max", "gib_area": "min"},
    ),
    "barrel_cam": (
        ["cam.diameter", "follower.radius"],
        {"diameter": "min", "max_pressure_angle": "min"},
    ),
    "linear_cam": (["follower.radius"], {"min_convex_radius": "max"}),
    "cam": (
        ["cam.base_radius", "follower.radius"],
        {"base_radius": "min", "max_pressure_angle": "min"},
    ),
}


def study_form(draft: Draft, solution: Solution) -> dict[str, Any]:
    """What can be varied and aimed at, the study as it stands, and one to start from."""
    keys = {}
    for entry in inputs_of(solution.design):
        now = draft.result(entry.key.rpartition(".")[2]) if entry.value == "auto" else entry.value
        if type(now) in (int, float) and not entry.key.startswith(_NOT_VARIED):
            own, digits = entry.parameter, 9 if entry.parameter.kind == "integer" else 2
            ends = sorted(min(max(now * f, own.least), own.most) for f in (0.75, 1.25))
            ends = [round_size(round(end) if digits == 9 else end, digits) for end in ends]
            keys[entry.key] = {
                "label": label_of(entry.key),
                "unit": unit_label(own.unit),
                "range": ends,
            }
    results = {
        key: {"label": value.label, "unit": unit_label(value.unit)}
        for key, value in solution.values.items()
    }
    varied, goals = _FIRST_TRY[draft.kind]
    suggested = {
        "vary": {key: keys[key]["range"] for key in varied if key in keys},
        "goals": {key: aim for key, aim in goals.items() if key in results},
    }
    table = draft.held("explore") if isinstance(draft.held("explore"), dict) else None
    return {
        "keys": keys,
        "results": results,
        "suggested": suggested,
        "given": table and _given(table),
    }


def _given(table: dict[str, Any]) -> dict[str, Any]:
    def inner(name: str) -> dict[str, Any]:
        return table[name] if isinstance(table.get(name), dict) else {}

    given = {
        "vary": flattened(inner("vary")),
        "labels": {name: _axis_label(name) for name in flattened(inner("vary"))},
        "goals": inner("goals"),
        "limits": inner("limits"),
        "points": table.get("points", ""),
        "cases": len(table["case"]) if isinstance(table.get("case"), list) else 0,
    }
    return dict(json.loads(json.dumps(given, default=str), parse_constant=str))


def _axis_label(name: str) -> str:
    return ", ".join(map(label_of, keys_of(name)))


def run(source: Source, folder: Path, report: Report) -> dict[str, Any]:
    """One core is left for the page."""
    stem = f"{Path(source.file).stem}-study"
    study, solved = study_of(design_of(source)), [0]

    def progress(done: int, total: int) -> None:
        solved.append(done)
        report(done / total, f"Solved {done:,} of {total:,} points")

    try:
        outcome = run_study(study, folder / stem, max(core_count() - 1, 1), None, progress)
    except Stopped:
        # The points so far are saved, so a study of just those is over at once.
        fewer = {"points": min(max(solved[-1], 1), study.settings.points), "refine": 0}
        study = replace(study, settings=study.settings.model_copy(update=fewer))
        outcome = run_study(study, folder / stem, 1, None, lambda done, total: None)
    write_study(outcome, folder / stem)
    make_archive(folder, stem)
    on_the_front = {row.number for row in pareto_set(outcome.rows + outcome.refined)}
    shown = [
        row
        for row in outcome.rows + outcome.refined
        if row.number <= _MOST_SHOWN or row.number in on_the_front or row is outcome.best
    ]
    changes = {row.number: outcome.study.task.overrides(row.trial.point) for row in shown}
    (folder / _POINTS).write_text(json.dumps([source.text, changes]), encoding="utf-8")
    return {
        "message": _verdict(outcome, len(on_the_front)),
        "columns": _columns(outcome),
        "best": outcome.best.number if outcome.best else None,
        "points": [_point(outcome, row, row.number in on_the_front) for row in shown],
    }


def _verdict(outcome: Outcome, on_the_front: int) -> str:
    if not outcome.best:
        return in_form_words(outcome.verdict)
    rows = outcome.rows
    near = f" {len(outcome.refined):,} more were tried near the best." * bool(outcome.refined)
    feasible = f"{sum(row.feasible for row in rows):,} of {len(rows):,} points are feasible."
    return f"{feasible}{near} The front has {on_the_front:,}."


def _columns(outcome: Outcome) -> list[dict[str, str]]:
    """The results, then what was varied."""
    study, labels = outcome.study, outcome.labels
    results = [
        {
            "label": labels[key].label if key in labels else key.replace("_", " "),
            "unit": unit_label(labels[key].unit) if key in labels else "",
            "aim": study.goals.get(key, ""),
        }
        for key in study.goals | study.bounds
    ]
    varied = [
        {"label": _axis_label(a.name), "unit": unit_label(a.unit), "aim": ""}
        for a in study.task.axes
    ]
    return results + varied


def _point(outcome: Outcome, row: Row, is_on_the_front: bool) -> dict[str, Any]:
    results = [
        strict(result_of(outcome, row, key)) for key in outcome.study.goals | outcome.study.bounds
    ]
    varied = [v if type(v) in (int, float) else shown_value(v) for v in row.trial.point]
    return {
        "number": row.number,
        "values": results + varied,
        "kind": "front" if is_on_the_front else "feasible" if row.feasible else "infeasible",
        "reason": in_form_words(row.reason).replace("_", " "),
    }


def design_at(folder: Path, number: int) -> str:
    """The studied text with that point's values. A KeyError if there is no such point."""
    text, changes = json.loads((folder / _POINTS).read_text(encoding="utf-8"))
    draft = Draft(Source(text=text))
    spelt = {
        k: draft.spelt(k, v, 7) if type(v) is float else v for k, v in changes[str(number)].items()
    }
    return edited(text, spelt)
