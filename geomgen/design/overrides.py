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
    for key, value in overrides.items():
        data = _replaced(data, _path_of(key), value, key)
    return data


@lru_cache(maxsize=256)
def _path_of(key: str) -> list[str]:
    return key.lower().split(".", 8)


def _replaced(node: Any, path: list[str], value: Any, key: str) -> Any:
    step, rest = path[0], path[1:]
    if isinstance(node, dict):
        return {**node, step: _replaced(node.get(step, {}), rest, value, key) if rest else value}
    if not isinstance(node, list):
        raise refuse(key, f'the key ends before "{step}"; leave that part out')
    if step not in map(str, range(len(node))):
        raise refuse(key, f'"{step}" is not in the list; count from 0 to {len(node) - 1}')
    index, entries = int(step), node.copy()
    entries[index] = _replaced(node[index], rest, value, key) if rest else value
    return entries
