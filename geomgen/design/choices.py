"""Matching a typed word with the known ones."""

import difflib
import re
from collections.abc import Collection, Iterable
from typing import Any


def choose(value: Any, words: Iterable[str]) -> str:
    """Match a choice in any letter case, with spaces or hyphens for underscores."""
    if isinstance(value, str) and value in words:
        return value
    word, known = _plain(value), {_plain(own): own for own in words}
    # A thread or a key may come with its unit or series, and a thread without its pitch.
    size = re.sub(r'^(#|no\.?_)|(?<=\d)_?(unc|in|inch|")$', "", word)
    threads = {own.split("_")[0]: own for own in known if re.fullmatch(r"[\d/]+_\d+", own)}
    for spelling in (word, word.replace("_", ""), size, threads.get(size, size)):
        if spelling in known:
            return known[spelling]
    raise ValueError(f"{nearest(word, words)}choose one of {', '.join(words)}")


def instead_of(name: str, known: Collection[str]) -> str:
    """What would work in place of a name that is not known."""
    return f"{nearest(name, known)}use one of {', '.join(known)}"


def _plain(value: Any) -> str:
    return str(value).strip().lower().replace(" ", "_").replace("-", "_")


def nearest(word: str, known: Iterable[str]) -> str:
    matches = difflib.get_close_matches(word, list(known), n=1, cutoff=0.5)
    return f'did you mean "{matches[0]}"? Otherwise ' if matches else ""
