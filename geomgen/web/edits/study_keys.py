"""Keeping a study's keys on what they meant, while the design changes under them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from geomgen.design.editing import held_at
from geomgen.design.overrides import flattened
from geomgen.explore.axes import keys_of

Renaming = Callable[[str], str | None]  # None for a key that is gone


def renamed_in_study(data: Mapping[str, Any], rename: Renaming) -> dict[str, Any]:
    """The changes to its ranges and its cases."""
    cases = held_at(data, "explore.case")
    keys = (
        f"explore.case.{index}" for index in range(len(cases) if isinstance(cases, list) else 0)
    )
    changes = {}
    for key in ("explore.vary", *keys):
        entries = flattened(table) if isinstance(table := held_at(data, key), dict) else {}
        renamed = {new: value for name, value in entries.items() if (new := _each(name, rename))}
        if renamed != entries:
            changes[key] = renamed
    return changes


def _each(name: str, rename: Renaming) -> str:
    keys = keys_of(name)
    renamed = list(filter(None, map(rename, keys)))
    return name if renamed == keys else ", ".join(renamed)


def in_order(list_key: str, order: Sequence[int | None]) -> Renaming:
    """After the tables of that list were put in a new order of their indices."""

    def rename(key: str) -> str | None:
        index, _, rest = key.removeprefix(f"{list_key}.").partition(".")
        if not key.startswith(f"{list_key}.") or not index.isdecimal():
            return key
        return f"{list_key}.{order.index(int(index))}.{rest}" if int(index) in order else None

    return rename
