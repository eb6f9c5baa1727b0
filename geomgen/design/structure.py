"""The shape of a design file's tables, read from the declarations."""

import re
import typing
from functools import cache, lru_cache
from typing import Any

from geomgen.design.parameters import Group, parameters_of, several


@cache
def tables_of(model: type[Group]) -> dict[str, tuple[tuple[type[Group], ...], bool]]:
    """For each key that holds tables: the classes it accepts, and whether it is a list."""
    found = {}
    for name, declared in model.model_fields.items():
        if classes := tuple(_groups_in(declared.annotation)):
            found[name] = (classes, typing.get_origin(declared.annotation) is tuple)
    return found


def files_in(table: Group, prefix: str = "") -> list[tuple[str, str]]:
    """Each named file's key and name."""
    found = []
    for name in _keys_to_files(type(table)):
        value = getattr(table, name)
        for index, entry in enumerate(several(value) if value else ()):
            if isinstance(entry, str):
                found.append((prefix + name, entry))
            elif isinstance(entry, Group) and _keys_to_files(type(entry)):
                place = f"{index}." * isinstance(value, tuple)
                found += files_in(entry, f"{prefix}{name}.{place}")
    return found


@cache
def _keys_to_files(model: type[Group]) -> list[str]:
    """Those that name a file, or hold tables that may."""
    parameters, tables = parameters_of(model), tables_of(model)
    return [
        name
        for name in model.model_fields
        if (name in parameters and parameters[name].kind == "file")
        or (name in tables and any(map(_keys_to_files, tables[name][0])))
    ]


def summary_of(model: type[Group]) -> str:
    return " ".join((model.__doc__ or "").split())


@cache
def tag_of(model: type[Group]) -> tuple[str, tuple[str, ...]]:
    """Where a list takes several classes, the first key of each tells them apart."""
    name, parameter = next(iter(parameters_of(model).items()))
    return name, parameter.words


@cache
def by_tag(classes: tuple[type[Group], ...]) -> dict[str, type[Group]]:
    return {word: model for model in classes for word in tag_of(model)[1]}


def _groups_in(annotation: Any) -> list[type[Group]]:
    if typing.get_origin(annotation) is None:
        is_group = isinstance(annotation, type) and issubclass(annotation, Group)
        return [annotation] if is_group else []
    return [model for part in typing.get_args(annotation) for model in _groups_in(part)]


@lru_cache(maxsize=256)
def name_of_table(key: str) -> str:
    """As people would say it: `lobe.0.motion.1` is lobe 1, segment 2."""
    key = re.sub(r"^card\.(\w+)\.(?=\d)", r"\1 motion.", key)
    counted = re.sub(r"\.(\d+)", lambda found: f" {int(found[1]) + 1}", key)
    return (
        re.sub(r"motion(?= \d)", "segment", counted).replace(".", ", ").replace("_", " ")
        or "design"
    )
