"""From the bytes of a design file to plain tables."""

import re
import tomllib
from typing import Any

from geomgen.errors import DesignError, Problem, refuse


def parse(text: str) -> dict[str, Any]:
    try:
        return _lower_keys(tomllib.loads(text), "")
    except RecursionError:
        raise refuse("", "brackets are nested too deeply; remove the extra ones") from None
    except ValueError as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        lines = text.rstrip().split("\n")
        line = min(int(place[1]), len(lines)) if place else len(lines)
        cause = str(error).partition(" (at ")[0]
        message = f"{cause} in `{lines[line - 1].strip()[:80]}`; write key = value, text in quotes"
        raise DesignError([Problem("", message, line)]) from None


def _lower_keys(data: Any, prefix: str) -> Any:
    if isinstance(data, list):
        return [_lower_keys(entry, f"{prefix}{i}.") for i, entry in enumerate(data)]
    if not isinstance(data, dict):
        return data
    lowered = {}
    for key, value in data.items():
        name = key.strip().lower()
        if name in lowered:
            raise refuse(prefix + name, "given twice, in different letter case; keep one")
        lowered[name] = _lower_keys(value, f"{prefix}{name}.")
    return lowered
