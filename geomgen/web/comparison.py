"""A design beside the one that was pinned."""

from typing import Any

from geomgen.calc.checks import Check, Value
from geomgen.calc.figures import figure, quantity
from geomgen.design.overrides import flattened
from geomgen.web.edits.draft import Draft
from geomgen.web.words import label_of, shown_value


def compared(pinned: Draft, draft: Draft) -> dict[str, Any]:
    """Only what differs. A row is the name, then, now, and the change or the verdict."""
    then, now = pinned.solution, draft.solution
    assert then and now
    inputs = [flattened(own.data) for own in (pinned, draft)]
    checks = [{check.id: check for check in own.checks} for own in (then, now)]
    tables = {
        "Inputs": [
            [label_of(key), *(shown_value(own.get(key, "–")) for own in inputs), ""]
            for key in inputs[1] | inputs[0]
        ],
        "Results": [
            _result(then.values.get(key), now.values.get(key))
            for key in {**now.values, **then.values}
        ],
        "Checks": [_check(checks[0].get(id), checks[1].get(id)) for id in checks[1] | checks[0]],
    }
    return {
        "verdict": then.verdict[1],
        "headlines": dict(then.summary().headlines),
        "tables": {
            name: [row for row in rows if row[1] != row[2]] for name, rows in tables.items()
        },
    }


def _result(then: Value | None, now: Value | None) -> list[str]:
    shown = [quantity(v.value, v.unit, v.digits) if v else "–" for v in (then, now)]
    change = ""
    if then and now and then.value and now.value is not None and then.unit == now.unit:
        share = 100 * (now.value - then.value) / abs(then.value)
        change = f"{'+' * (share > 0)}{figure(share, 3)}%" if abs(share) < 1e6 else ""
    either = now or then
    return [either.label if either else "", *shown, change]


def _check(then: Check | None, now: Check | None) -> list[str]:
    shown = [
        f"{check.shown_value} {check.status}".strip() if check else "–" for check in (then, now)
    ]
    either = now or then
    has_turned = now and (not then or then.status != now.status)
    return [either.label if either else "", *shown, now.status if now and has_turned else ""]
