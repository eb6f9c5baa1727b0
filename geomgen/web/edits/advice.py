"""Following the advice of a refusal."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from geomgen.design.overrides import value_of
from geomgen.errors import Problem
from geomgen.web.edits.draft import Draft
from geomgen.web.edits.starting import starting_value

_MOST_STEPS = 20
_NUMBER = r"(-?\d+(?:\.\d+)?)"
_REMOVAL = re.compile(r"^unknown key|remove it\b|must be left out|remove \[|keep one of them")
_WORD = re.compile(r'(?:must be|use|give) "(\w+)"')
_BOUND = re.compile(rf"(?:make it|keep it|give) (?:at least |at most |from )?{_NUMBER}\b")


def advised(draft: Draft, problem: Problem, before: Draft) -> dict[str, Any]:
    """The change that a refusal asks for. It is empty where the user has to choose."""
    return next(_readings(draft, problem, before), {})


def _readings(draft: Draft, problem: Problem, before: Draft) -> Iterator[dict[str, Any]]:
    key, message = problem.key, problem.message
    held, parameter = draft.held(key), draft.parameters.get(key)
    if held is None and (start := starting_value(before, key)) is not None:
        yield {key: start}
    if held is not None and _REMOVAL.search(message):
        yield {key: None}
    if parameter and (word := _WORD.search(message)) and word[1] in parameter.words:
        yield {key: word[1]}
    if most := re.search(r"use \d+ to (\d+) linings", message):
        yield {key: int(most[1])}
    # "cannot be used" is a slip in typing, and no bound is what the user meant.
    if parameter and "cannot be used" not in message and (bound := _BOUND.search(message)):
        yield {key: value_of(bound[1])}


def mended(draft: Draft, before: Draft, kept: Collection[str] = ()) -> Draft:
    """As far as advice goes, and without changing the keys that are `kept`."""
    kept = {*kept, *(problem.key for problem in before.problems)}  # those are being typed
    for _ in range(_MOST_STEPS):
        changes: dict[str, Any] = {}
        for problem in draft.problems:
            changes |= {} if problem.key in kept else advised(draft, problem, before)
        if (changed := draft.changed(changes)) is draft:
            break
        draft = changed
    return draft
