"""A choice from a list, or a table added or removed, with whatever keeps the design usable."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from geomgen.web.edits.advice import mended
from geomgen.web.edits.brake_choices import with_brake_choice
from geomgen.web.edits.cam_choices import with_cam_choice
from geomgen.web.edits.draft import Declined, Draft
from geomgen.web.edits.laws import with_law
from geomgen.web.edits.study_keys import renamed_in_study


def chosen(draft: Draft, key: str, value: Any) -> Draft:
    """A design that was usable stays so, or else the choice is declined."""
    reason = ""
    for way in _ways(draft, key, value):
        if draft.problems or not way.problems:
            return _without_stale_ranges(draft, _without_idle_keys(draft, way, key))
        reason = way.problems[0].message
    raise Declined(reason)


def with_table(draft: Draft, key: str, value: dict[str, Any] | None) -> Draft:
    """What cannot be guessed is left for the user to fill in."""
    list_key, _, index = key.rpartition(".")
    if value is None and isinstance(tables := draft.held(list_key), list) and len(tables) > 1:
        return draft.rearranged(list_key, [n for n in range(len(tables)) if str(n) != index])
    with suppress(Declined):
        return chosen(draft, key, value)
    return mended(draft.changed({key: value}), draft, [key])


def _ways(draft: Draft, key: str, value: Any) -> Iterator[Draft]:
    if key.endswith(".law") and value and isinstance(draft.held(key.removesuffix(".law")), dict):
        yield from with_law(draft, key.removesuffix(".law"), value)
    elif draft.problems and not draft.kind.endswith("cam"):
        yield draft.changed({key: value})
    elif draft.kind == "band_brake":
        yield from with_brake_choice(draft, key, value)
    elif draft.kind == "press_slide":
        yield mended(draft.changed({key: value}), draft, [key])
    else:
        yield from with_cam_choice(draft, key, value)


def idle_keys(draft: Draft) -> set[str]:
    """Those that a check says have no effect."""
    checks = draft.solution.checks if draft.solution else ()
    return {key for check in checks if check.id == "no_effect" for key in check.keys}


def _without_idle_keys(before: Draft, draft: Draft, chosen_key: str) -> Draft:
    """A limit stays, so that it holds again when the choice is taken back."""
    idle = (idle_keys(draft) - idle_keys(before) - {chosen_key}) & draft.parameters.keys()
    tidied = draft.changed({key: None for key in sorted(idle) if not key.startswith("limits.")})
    return draft if tidied.problems else tidied


def _without_stale_ranges(before: Draft, draft: Draft) -> Draft:
    """A study cannot vary a key that was cleared, or whose unit is now another."""

    def kept(key: str) -> str | None:
        own = key if key in before.parameters else key.rpartition(".")[0]  # of a list's entry
        old, new = before.parameters.get(own), draft.parameters.get(own)
        is_cleared = before.held(own) is not None and draft.held(own) is None
        return None if old and (is_cleared or not new or new.unit != old.unit) else key

    return draft.changed(renamed_in_study(draft.data, kept))
