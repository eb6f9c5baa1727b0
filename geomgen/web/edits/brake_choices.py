"""What follows from another mounting, pitch or model of a brake."""

import math
from collections.abc import Iterator
from typing import Any

from geomgen.web.edits.advice import mended
from geomgen.web.edits.draft import Draft, plain, round_size
from geomgen.web.edits.starting import starting_value

_LEAST_GAP = 2.5
_PATTERN = ("fastener", "head", "rows", "columns", "row_pitch", "column_pitch", "holes")


def with_brake_choice(before: Draft, key: str, value: Any) -> Iterator[Draft]:
    """The ways to do it, from the least change to the greatest."""
    draft = before.changed({key: value})
    if before.held("band.wrap") is None and key in ("layout.pitch", "mounting.type"):
        draft = draft.changed({"band.wrap": round(_wrap_of(before), 1)})
    yield mended(draft.changed(_gaps(before, draft)), before, [key])
    for step in (_plain_pattern, _blocks, _one_friction, _fixed_linings, _given_pull):
        changes = {own: new for own, new in step(before, draft).items() if own != key}
        draft = draft.changed(changes)
        yield mended(draft.changed(_gaps(before, draft)), before, [key])


def _wrap_of(before: Draft) -> float:
    return before.result("wrap", 270)


def _gaps(before: Draft, draft: Draft) -> dict[str, Any]:
    """Given gaps start as even ones."""
    count = _count(before, draft)
    if draft.value("layout.pitch") != "given" or draft.held("layout.gaps") or count < 2:
        return {}
    arc = math.radians(_wrap_of(before)) * draft.number("drum.diameter") / 2
    count = min(count, int(arc / (draft.number("lining.length") + _LEAST_GAP)))
    gap = round(arc / count - draft.number("lining.length"), 1)
    return {"layout.gaps": [plain(gap)] * (count - 1), "lining.count": count, "band.wrap": None}


def _count(before: Draft, draft: Draft) -> int:
    assert before.solution
    return int(
        draft.number("lining.count", len(before.solution.tables["linings"].columns[0].cells))
    )


def _plain_pattern(before: Draft, draft: Draft) -> dict[str, Any]:
    return {f"mounting.{name}": None for name in _PATTERN}


def _blocks(before: Draft, draft: Draft) -> dict[str, Any]:
    """In place of a continuous lining, or of blocks that make no ring."""
    if draft.value("mounting.type") == "floating":
        count, turn, covered = 12, 360.0, 0.88
    elif _count(before, draft) < 4:
        count, turn, covered = 10, _wrap_of(before), 0.75
    else:
        return {}
    length = round_size(covered * math.radians(turn) * draft.number("drum.diameter") / 2 / count)
    return {
        "lining.count": count,
        "lining.length": length,
        "layout.min_gap": None,
        "layout.max_gap": None,
    }


def _one_friction(before: Draft, draft: Draft) -> dict[str, Any]:
    if draft.value("mounting.type") != "floating":
        return {}
    friction = starting_value(before, "lining.friction")
    return {"lining.friction": friction, "lining.zones": None, "lining.friction_range": None}


def _fixed_linings(before: Draft, draft: Draft) -> dict[str, Any]:
    """Bolted linings suit every pitch, model and direction."""
    changes: dict[str, Any] = {"lever.backstop": None, "lever.tight_arm": None}
    if draft.value("lever.backstop"):
        changes["lever.hand_force"] = None
    if draft.value("mounting.type") in ("rope", "floating"):
        changes["mounting.type"] = "bolted"
    return changes


def _given_pull(before: Draft, draft: Draft) -> dict[str, Any]:
    loads = dict.fromkeys(("hoist", "holding", "band.torque", "lever.hand_force", "actuator.force"))
    return loads | {"band.slack_tension": starting_value(before, "band.slack_tension")}
