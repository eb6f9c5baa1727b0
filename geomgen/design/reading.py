"""From the bytes of a design file to plain tables."""

import re
import tomllib
from typing import Any

from geomgen.design.mending import mended
from geomgen.design.source import decoded
from geomgen.errors import DesignError, Problem, refuse


def decode_design(content: bytes) -> str:
    """Outside comments, a letter of a code page is refused if it could be another."""
    text, encoding = decoded(content)
    for number, line in enumerate(text.split("\n") if encoding.startswith("cp") else (), 1):
        if doubtful := _doubtful(re.sub(r'#[^"]*$', "", line), encoding):
            message = f'the file is not Unicode, so "{doubtful}" is in doubt; save it as UTF-8'
            raise DesignError([Problem("", message, number)])
    return text


def _doubtful(line: str, encoding: str) -> str:
    if encoding == "cp1251":  # other scripts read as Cyrillic with capitals inside words
        return "".join(re.findall(r"[а-яёії][А-ЯЁІЇ]", line)[:1])
    return next(
        (c for c in line if c.isalpha() and c.encode(encoding).decode("cp1250", "replace") != c), ""
    )


def parse(text: str) -> dict[str, Any]:
    try:
        return _lower_keys(tomllib.loads(mended(text)), "")
    except RecursionError:
        raise refuse("", "brackets are nested too deeply; remove the extra ones") from None
    except ValueError as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        lines = text.rstrip().split("\n")
        line = min(int(place[1]), len(lines)) if place else len(lines)
        cause = str(error).partition(" (at ")[0]
        typed = lines[line - 1].strip()[:80]
        if not cause.startswith(("Cannot ", "Duplicate ")):
            message = f"{cause} in `{typed}`; write key = value, text in quotes"
        elif typed.startswith("["):
            message = f"`{typed}` repeats a name given above; move its keys there, and remove it"
        else:
            message = f"`{typed}` gives a key a second time; keep one"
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
