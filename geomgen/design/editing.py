"""Changing a design file's text, and keeping its comments."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from geomgen.design.mending import mended
from geomgen.design.overrides import apply
from geomgen.design.reading import parse
from geomgen.design.source import lines_of_keys
from geomgen.errors import DesignError, refuse


def edited(text: str, changes: Mapping[str, Any]) -> str:
    """By dotted key. None removes a key, and the index past a list's end adds to it."""
    parse(text)  # for its clearer errors
    try:
        document = tomlkit.parse(mended(text).rstrip("\n") + "\n")
        for key, value in changes.items():
            _assign(document, key.split("."), value)
        return tomlkit.dumps(document)
    except (TOMLKitError, LookupError, TypeError, ValueError, AttributeError):
        raise refuse(
            next(iter(changes)), "the file has another kind of entry there; mend it as text"
        ) from None


def rearranged(text: str, key: str, order: Sequence[int | None]) -> str:
    """A list's tables in a new `order` of their indices, with None for a new, empty one."""
    tables = held_at(parse(text), key) or []
    wanted: list[Any] = [{} if index is None else tables[index] for index in order]
    with suppress(DesignError, LookupError):
        moved = _with_blocks_moved(text, key, len(tables), order)
        if parse(moved) == apply(parse(text), {key: wanted}):
            return moved
    return edited(text, {key: wanted})


def held_at(data: Any, key: str) -> Any:
    """None where the tables have no such key."""
    for step in key.split("."):
        if isinstance(data, list):
            data = dict(enumerate(data)).get(int(step)) if step.isdecimal() else None
        else:
            data = data.get(step) if isinstance(data, dict) else None
    return data


def _with_blocks_moved(text: str, key: str, count: int, order: Sequence[int | None]) -> str:
    """As lines, so that a comment above a heading goes with it."""
    lines, places = text.rstrip("\n").split("\n"), lines_of_keys(text)
    heading = re.sub(r"\.\d+", "", key)

    def with_its_comments(line: int) -> int:
        while 0 < line < len(lines) and lines[line - 1].lstrip().startswith("#"):
            line -= 1
        return line

    firsts = [places[f"{key}.{index}"] - 1 for index in range(count)]
    foreign = re.compile(rf"\s*\[\[?\s*(?!{re.escape(heading)}\.)[a-z_]", re.IGNORECASE)
    end = next(
        (n for n in range(firsts[-1] + 1, len(lines)) if foreign.match(lines[n])), len(lines)
    )
    cuts = [with_its_comments(line) for line in (*firsts, end)]
    blocks = ["\n".join(lines[start:stop]).strip("\n") for start, stop in pairwise(cuts)]
    middle = "\n\n".join(f"[[{heading}]]" if index is None else blocks[index] for index in order)
    return "\n".join([*lines[: cuts[0]], middle, "", *lines[cuts[-1] :]]).rstrip("\n") + "\n"


def _assign(node: Any, path: list[str], value: Any) -> None:
    step: Any = (
        int(path[0])
        if isinstance(node, list)
        else next((key for key in node if key.strip().lower() == path[0]), path[0])
    )
    is_there = step < len(node) if isinstance(node, list) else step in node
    if is_there and len(path) > 1:
        _assign(node[step], path[1:], value)
    elif value is None:
        if is_there:
            del node[step]
    else:
        for name in reversed(path[1:]):
            value = [value] if name.isdecimal() else {name: value}
        if isinstance(node, list) and not is_there:
            node.append(value)
        else:
            node[step] = value
