"""Changing a design file's text, and keeping its comments."""

from collections.abc import Mapping
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from geomgen.design.mending import mended
from geomgen.design.reading import parse
from geomgen.errors import refuse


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
