"""Messages in the form's words. The rest of geomgen speaks of the keys of a design file."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from geomgen.design.overrides import flattened
from geomgen.design.parameters import Group, as_typed, parameters_of
from geomgen.design.structure import tables_of
from geomgen.errors import DesignError
from geomgen.families import FAMILIES, design_class

_TITLES = {"motion": "segment", "load": "die load"}
_PHRASES = (
    (r"^missing; add it \((.*)\)$", r"Fill this in: \1"),
    (r"^missing; add a table headed .*", "Fill in its fields"),
    (r'applies only to (\w+) = "(\w+)"', r"applies only where \1 is \2"),
    (r"\bwith to = 0", "that goes to 0"),
    (r"\bfall that goes to 0", "fall at 0"),
    (r"^missing; ", "Fill this in: "),
    (r"^unknown key; (.*?)use one of .*", r"The form has no such field; \1remove it"),
    (r"give a list in square brackets", "give a list, with commas between"),
    (r"give a list of rows, each \[(.*?)\]", r"give rows of \1, with semicolons between"),
    (r"add a \[\[motion\]\] table", "add a segment"),
    (r"\bgive text in quotes", "give text"),
    (r"\bgive true or false", "choose yes or no"),
    (r"\bits \[\[lobe\]\] tables", "its lobes"),
    (r"\[\[motion\]\]", "the segments"),
    (r" = true\b", " = yes"),
    (r" = false\b", " = no"),
    (r"\bomit it\b", "leave it empty"),
    (r"\bomit its (\w+)", r"leave its \1 empty"),
    (r"\bif omitted\b", "if left empty"),
    (r"\bas \[([-\w., ]+)\]", r"as \1"),
    (r"^(Keys) (?=without)", "Fields "),
)
_TOKEN = re.compile(r'"[^"]*"|\[\[?[a-z][a-z_.]*\]\]?|\b[a-z][a-z_]*(?:\.\w+)*\b')


def label_of(key: str) -> str:
    """`motion.0.ramp_angle` is Segment 1 › ramp angle."""
    steps = re.findall(r"([a-z_]\w*)(?:\.(\d+))?", key, re.IGNORECASE)
    words = [
        f"{_TITLES.get(name, name)} {int(index) + 1}" if index else name.replace("explore", "study")
        for name, index in steps
    ]
    label = " › ".join(words).replace("_", " ")
    return label[:1].upper() + label[1:]


def keys_named(message: str) -> list[str]:
    """The dotted keys in a message, in order."""
    return list(dict.fromkeys(t for t in _TOKEN.findall(message) if "." in t and _is_key(t)))


def in_form_words(message: str) -> str:
    for pattern, phrase in _PHRASES:
        message = re.sub(pattern, phrase, message)
    return _TOKEN.sub(lambda found: _worded(found[0]), message)


def told(error: Exception) -> str:
    if not isinstance(error, DesignError):
        return str(error)
    parts = ((label_of(problem.key), in_form_words(problem.message)) for problem in error.problems)
    return " ".join(f"{label}: {words}.".removeprefix(": ") for label, words in parts)


def _worded(token: str) -> str:
    _, fields, choices = _vocabulary()
    if token[0] == '"':  # the user's own text stays as it is
        return token.replace("_", " ") if token[1:-1] in choices else token
    if token[0] == "[":
        return f"“{label_of(name)}”" if _is_key(name := token.strip("[]")) else token
    if "." in token:
        return label_of(token) if _is_key(token) else token
    return token.replace("_", " ") if token in fields or token in choices else token


def _is_key(token: str) -> bool:
    tables, fields, _ = _vocabulary()
    first, *others = token.split(".")
    return first in tables and all(s.isdecimal() or s in tables or s in fields for s in others)


@cache
def _vocabulary() -> tuple[set[str], set[str], set[str]]:
    """The names of tables and of fields, and the words that can be chosen."""

    def walk(model: type[Group]) -> Iterator[type[Group]]:
        yield model
        for classes, _ in tables_of(model).values():
            for inner in classes:
                yield from walk(inner)

    models = {model for kind in FAMILIES for model in walk(design_class(kind))}
    parameters = [entry for model in models for entry in parameters_of(model).items()]
    return (
        {name for model in models for name in tables_of(model)},
        {name for name, _ in parameters},
        {word for _, parameter in parameters for word in parameter.words},
    )


def shown_value(value: Any) -> str:
    """As its field shows it."""
    if isinstance(value, list | tuple):
        has_rows = any(isinstance(entry, list | tuple) for entry in value)
        return ("; " if has_rows else ", ").join(map(shown_value, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value.replace("_", " ") if value in _vocabulary()[2] else value
    return as_typed(value)


def differences(before: dict[str, Any], after: dict[str, Any], apart_from: str) -> list[str]:
    old, new = flattened(before), flattened(after)
    return [
        f"{label_of(key)} = {shown_value(new[key])}" if key in new else f"{label_of(key)} cleared"
        for key in new | old
        if old.get(key) != new.get(key)
        and key != apart_from
        and (key in new or not key.startswith(f"{apart_from}."))
    ]
