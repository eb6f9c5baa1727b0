"""Changing values by dotted key, as `--set` does."""

import tomllib
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from geomgen.errors import refuse


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    overrides = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals or not key.strip():
            raise refuse("--set", f'"{setting}" cannot be used: write KEY=VALUE')
        overrides[key.strip().lower()] = value_of(value)
    return overrides


def value_of(typed: str) -> Any:
    """What is not TOML is taken as text, so quotes are optional."""
    try:
        value = tomllib.loads(f"value = {typed}")["value"]
    except (ValueError, RecursionError):
        return typed.strip()
    # TOML would drop whatever follows a "#".
    return typed.strip() if "#" in typed and typed[0] not in "\"'" else value


def apply(data: dict[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of `data` with the overrides; untouched tables are shared."""
    data = dict(data)
    copies: dict[int, Any] = {}  # by identity; held, so that nothing else takes theirs
    for key, value in overrides.items():
        node: Any = data
        *steps, last = _path_of(key)
        for step in steps:
            place = _place(node, step, key)
            inner = node.get(place, {}) if isinstance(node, dict) else node[place]
            if id(inner) not in copies and isinstance(inner, (dict, list)):
                node[place] = inner = inner.copy()
                copies[id(inner)] = inner
            node = inner
        node[_place(node, last, key)] = value
    return data


@lru_cache(maxsize=256)
def _path_of(key: str) -> list[str]:
    return key.lower().split(".", 8)


def _place(node: Any, step: str, key: str) -> Any:
    if isinstance(node, dict):
        return step
    if not isinstance(node, list):
        raise refuse(key, f'the key ends before "{step}"; leave that part out')
    if (index := _indices(len(node)).get(step)) is None:
        raise refuse(key, f'"{step}" is not in the list; count from 0 to {len(node) - 1}')
    return index


@lru_cache(maxsize=16)
def _indices(count: int) -> dict[str, int]:
    return {str(index): index for index in range(count)}


def flattened(data: Any, *, lists_too: bool = True, prefix: str = "") -> dict[str, Any]:
    """Nested tables by dotted key; with `lists_too`, also those that stand in a list."""
    if lists_too and isinstance(data, list) and data and all(isinstance(e, dict) for e in data):
        data = dict(enumerate(data))
    if not isinstance(data, dict):
        return {prefix[:-1]: data}
    inner = (flattened(data[name], lists_too=lists_too, prefix=f"{prefix}{name}.") for name in data)
    return {key: value for own in inner for key, value in own.items()}
