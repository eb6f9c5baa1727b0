"""Changes that put a check right. Each is solved before it is offered, and none eases a limit."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from geomgen.calc.checks import Check
from geomgen.calc.figures import rounded_up, unit_label
from geomgen.design.overrides import value_of
from geomgen.design.parameters import as_typed
from geomgen.design.source import Source
from geomgen.web.edits.choices import idle_keys
from geomgen.web.edits.draft import Draft
from geomgen.web.edits.size_search import SizeSearch
from geomgen.web.edits.trials import Changes, Remedy, Trials
from geomgen.web.words import label_of, shown_value

_OFFERED = 2
_STATED = re.compile(
    r"\b([a-z_]+(?:\.\w+)+)(?: =| from| up to| at least| at most| below)?"
    r' ("\w+"|-?\d+(?:\.\d+)?|true)'
)
_SMOOTHER = {
    **dict.fromkeys(("harmonic", "parabolic", "double_harmonic"), "modified_sine"),
    "trapezoidal_velocity": "constant_velocity",
}


def remedies_for(source: Source, id: str) -> list[dict[str, Any]]:
    draft = Draft(source)
    checks = draft.solution.checks if draft.solution else ()
    check = next((own for own in checks if own.id == id and own.status != "pass"), None)
    if draft.solution is None or check is None:
        return []
    found = _best(Trials(draft, draft.solution, check))
    return [button_for(draft, remedy.changes, remedy.costs + remedy.warnings) for remedy in found]


def button_for(draft: Draft, changes: Changes, costs: Sequence[str] = ()) -> dict[str, Any]:
    adds_table = not set(changes) <= set(draft.parameters)
    parameters = (draft.changed(changes) if adds_table else draft).parameters

    def worded(key: str, value: Any) -> str:
        if value is None:
            return f"clear {label_of(key)}"
        unit = unit_label(parameters[key].unit) if type(value) in (int, float) else ""
        return f"set {label_of(key)} to {shown_value(value)} {unit}".strip()

    label = "; ".join(worded(*change) for change in changes.items())
    return {
        "label": label[0].upper() + label[1:] + f" (then {'; '.join(costs)})" * bool(costs),
        "edits": [
            {"key": key, "action": "value", "typed": "" if value is None else as_typed(value)}
            for key, value in changes.items()
        ],
    }


def _best(trials: Trials) -> list[Remedy]:
    """What the check itself advises, if that works; or else what a search finds."""
    stated = filter(None, map(trials.remedy, _stated(trials.draft, trials.check)))
    by_keys: dict[tuple[str, ...], Remedy] = {}
    for remedy in sorted(stated, key=lambda own: own.failures):
        by_keys.setdefault(tuple(remedy.changes), remedy)
    found = list(by_keys.values())
    for changes in SizeSearch(trials).found() if all(own.costs for own in found) else ():
        found += filter(None, [trials.remedy(changes)])
        if sum(not remedy.costs for remedy in found) >= _OFFERED:
            break
    found.sort(key=lambda remedy: (remedy.failures, len(remedy.warnings)))
    # A warning is not worth a cost.
    costly = found[:1] * (trials.check.status == "fail")
    return [remedy for remedy in found if not remedy.costs][:_OFFERED] or costly


def _stated(draft: Draft, check: Check) -> Iterator[Changes]:
    segments = [key[:-4] for key in draft.parameters if key.endswith(".law") and draft.held(key)]
    laws = {key: draft.value(f"{key}.law") for key in segments}
    if check.id == "no_effect":
        yield dict.fromkeys(sorted(idle_keys(draft)))
    elif check.id.startswith("spring_weight"):
        yield {"loads.spring_preload": value_of(rounded_up(check.limit or 0, 2))}
    elif check.id.startswith("jerk") and "valve" in laws.values():
        yield {f"{key}.smooth": True for key, law in laws.items() if law == "valve"}
    elif check.id.startswith("continuity"):
        blends = (f"{key}.blend_{end}" for key in laws for end in ("start", "end"))
        changes: dict[str, Any] = {key: None for key in blends if draft.value(key) == 0}
        changes |= {f"{key}.law": _SMOOTHER[law] for key, law in laws.items() if law in _SMOOTHER}
        yield from filter(None, [changes])
    elif check.id == "rib_stress":  # its keys go together; limits.min_wall sizes the wall
        stated = _STATED.findall(check.message)
        yield {key: draft.spelt(key, value_of(typed)) for key, typed in stated}
    elif check.id == "contact_stress" and draft.held("follower.size"):
        yield {"follower.size": "auto"}
    elif setting := re.search(r"(\w+\.\w+) is taken as its setting", check.message):
        yield {setting[1]: None}
    for key, typed in _STATED.findall(check.message):
        if key not in draft.parameters or key.startswith("limits."):
            continue
        if type(value := value_of(typed)) not in (int, float):
            yield {key: value}
            continue
        # In another unit it is rounded again, which may take it past the limit.
        for share in (1, 1.0006, 0.9994) if isinstance(draft.spelt(key, value), str) else (1,):
            yield {key: draft.spelt(key, share * value)}
