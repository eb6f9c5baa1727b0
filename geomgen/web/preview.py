"""What the page shows while the user types. It needs no CAD kernel."""

import base64
from contextlib import suppress
from dataclasses import asdict
from typing import Any

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.figures import unit_label
from geomgen.errors import DesignError, Problem
from geomgen.solution import Solution
from geomgen.web.comparison import compared
from geomgen.web.document import Document
from geomgen.web.edits.advice import advised
from geomgen.web.edits.draft import Declined, Draft
from geomgen.web.edits.motion import lift_owner
from geomgen.web.edits.remedies import button_for
from geomgen.web.edits.segments import Segments, list_of, views_of
from geomgen.web.form import shown
from geomgen.web.mechanism import motion_of, pairs
from geomgen.web.own_files import used_files
from geomgen.web.plots import beside, lift_plot, shown_plot
from geomgen.web.relevance import irrelevant_keys
from geomgen.web.studies import study_form
from geomgen.web.words import in_form_words, keys_named, label_of


def preview_of(document: Document, pinned: Document | None, lobe: int = 0) -> dict[str, Any]:
    draft, notes = document.edited()
    source = draft.source
    made = source.uploads.keys() - document.files.keys()
    answer: dict[str, Any] = {"text": source.text, "data": None, "problems": [], "notes": notes}
    answer |= {"units": {}, "slots": [], "irrelevant": [], "used": list(source.uploads)}
    answer["made"] = {name: base64.b64encode(source.uploads[name]).decode() for name in made}
    try:
        with source.located():
            answer["data"] = shown(draft.data)
            answer |= _for_the_form(draft)
    except DesignError as error:
        return answer | {"problems": [_problem(problem) for problem in error.problems]}
    if draft.solution is None:
        return answer | {"problems": [_problem(problem, draft) for problem in draft.problems]}
    earlier = pinned.edited()[0] if pinned else None
    views = views_of(draft.solution)
    earlier = earlier if earlier and earlier.solution else None
    return answer | _results(draft, views, min(lobe, len(views) - 1), earlier)


def _problem(problem: Problem, draft: Draft | None = None) -> dict[str, Any]:
    """A fault in the text itself, for which there is no draft, keeps the text's words."""
    changes = advised(draft, problem, draft) if draft else {}
    return asdict(problem) | {
        "label": label_of(problem.key) if draft else "",
        "worded": in_form_words(problem.message) if draft else problem.message,
        "remedies": [button_for(draft, changes)] if draft and changes else [],
    }


def _for_the_form(draft: Draft) -> dict[str, Any]:
    """The units that depend on the design, its keys that name files, and the files that it uses."""
    named = {key: draft.held(key) for key, own in draft.parameters.items() if own.kind == "file"}
    slots = {
        key: [str(name) for name in (held if isinstance(held, list) else [held]) if name]
        for key, held in named.items()
    }
    used = used_files((name for names in slots.values() for name in names), draft.source.uploads)
    return {
        "units": {
            key: {"unit": unit_label(own.unit), "accepted": in_form_words(own.accepted)}
            for key, own in draft.parameters.items()
            if own.role
        },
        "slots": [
            {"key": key, "label": label_of(key), "names": names} for key, names in slots.items()
        ],
        "irrelevant": irrelevant_keys(draft),
        "used": list(used.values()),
    }


def _results(
    draft: Draft, views: list[Solution], lobe: int, pinned: Draft | None
) -> dict[str, Any]:
    solution = views[lobe]
    plots, summary = list(solution.make_preview()), views[0].summary()
    timeline = _timeline(draft, solution)
    if timeline:
        timeline["lift"] = plots.index(lift_plot(plots))
    if pinned and pinned.solution:
        earlier = {
            plot.title: plot for plot in views_of(pinned.solution)[: lobe + 1][-1].make_preview()
        }
        plots = [beside(plot, earlier.get(plot.title)) for plot in plots]
    assembly = views[0].assembly if solution.turns else None
    flagged = [c for status in ("fail", "warn") for c in views[0].checks if c.status == status]
    worded_lists = {
        "not_checked": list(map(in_form_words, summary.not_checked)),
        "inferred": list(map(in_form_words, summary.inferred)),
    }
    return {
        "summary": asdict(summary) | worded_lists,
        "findings": [
            _finding(draft, views, lobe, check) | {"number": n}
            for n, check in enumerate(flagged, 1)
        ],
        "plots": [shown_plot(plot) for plot in plots],
        "motion": motion_of(assembly, lobe) if assembly else None,
        "timeline": timeline,
        "lobes": list(views[0].views),
        "dies": _dies(draft),
        "study": study_form(draft, views[0]),
        "comparison": compared(pinned, draft) if pinned else None,
    }


def _finding(draft: Draft, views: list[Solution], lobe: int, check: Check) -> dict[str, Any]:
    """One that belongs to another lobe of a camshaft names it, and has no place on this one."""
    order = [lobe, *range(len(views))]
    own = next((index for index in order if views[index].locate(check).points), lobe)
    solution, place = views[0], views[own].locate(check)
    points = np.array(place.points if own == lobe else (), dtype=complex)
    keys = [key for key in keys_named(check.message) if key in draft.parameters]
    keys += [place.key] * (draft.held(place.key) is not None)
    return {
        "id": check.id,
        "status": check.status,
        "label": in_form_words(check.label),
        "figures": _figures(check),
        "message": in_form_words(check.message),
        "fields": {key: label_of(key) for key in keys},
        "lobe": own,
        "at": place.at,
        "picture": place.picture,
        "points": pairs(points[np.isfinite(points)]),
        "roles": [cover.role for cover in solution.coverage if check.id in cover.checks],
    }


def _figures(check: Check) -> str:
    """Where it is they that are at fault."""
    if (check.margin or 0) >= 0:
        return ""
    verb = "must" if check.status == "fail" else "should"
    return f"{check.shown_value}, and {verb} be {check.shown_limit}"


def _timeline(draft: Draft, solution: Solution) -> dict[str, Any] | None:
    """A motion that was not typed as segments, as a cam card's, has none to edit."""
    timeline, segments = solution.make_timeline(), []
    if timeline is None:
        return None
    with suppress(Declined):
        own = Segments(draft, list_of(timeline.spans[0].key))
        ends = np.cumsum([entry.angle for entry in own.entries]).tolist()
        segments = [
            {
                "key": f"{own.key}.{index}",
                "law": entry.law,
                "start": end - entry.angle,
                "end": end,
                "lift": entry.after,
                "can_shift": not own.is_turn or index + 1 < len(ends),
                "can_lift": lift_owner(own, index) is not None,
            }
            for index, (entry, end) in enumerate(zip(own.entries, ends, strict=True))
        ]
    described = {
        name: getattr(timeline, name)
        for name in ("label", "unit", "length", "rider", "phase", "bank")
    }
    return described | {"segments": segments}


def _dies(draft: Draft) -> list[dict[str, Any]] | None:
    """A press's loads. With none given, its nominal force stands at the centre."""
    if draft.kind != "press_slide":
        return None
    return [
        {
            "key": (key := f"load.{index}"),
            "name": draft.value(f"{key}.name") or f"load {index + 1}",
            "along": draft.number(f"{key}.along"),
            "across": draft.number(f"{key}.across"),
            "share": draft.number(f"{key}.force", nominal := draft.number("press.force")) / nominal,
        }
        for index in range(len(draft.held("load") or [{}]))
    ]
