"""Turning parsed TOML into a design, with every fault named by its dotted key."""

from typing import Any, TypeVar

from pydantic import ValidationError

from geomgen.design.choices import choose, nearest
from geomgen.design.parameters import Group, as_typed, parameters_of
from geomgen.design.structure import tables_of, tag_of
from geomgen.errors import DesignError, Problem

G = TypeVar("G", bound=Group)
MOST_TABLES_IN_A_LIST = 100
Memo = dict[str, tuple[Any, Group]]  # by key: a table as it was last parsed, and validated


def validate(model: type[G], data: dict[str, Any], memo: Memo | None = None) -> G:
    problems: list[Problem] = []
    result = _table((model,), data, "", problems, {} if memo is None else memo)
    if problems:
        raise DesignError(problems)
    assert isinstance(result, model)
    return result


def _table(
    classes: tuple[type[Group], ...], data: Any, key: str, problems: list[Problem], memo: Memo
) -> Group | None:
    if key in memo and memo[key][0] is data:
        return memo[key][1]
    if not isinstance(data, dict):
        problems.append(Problem(key, f"this must be one table, headed [{key}]"))
        return None
    prefix = f"{key}." if key else ""
    model = classes[0] if len(classes) == 1 else _tagged(classes, data, prefix, problems)
    if model is None:
        return None
    values = dict(data)
    failed = set()
    for name, (inner, is_list) in tables_of(model).items():
        if name in data:
            known = len(problems)
            read = _list if is_list else _table
            values[name] = read(inner, data[name], prefix + name, problems, memo)
            if len(problems) > known:
                failed.add(name)
    try:
        memo[key] = data, model.model_validate(values)
        return memo[key][1]
    except ValidationError as error:
        details = [detail for detail in error.errors() if detail["loc"][0] not in failed]
    # A misspelt key explains a missing one, so it goes first.
    details.sort(key=lambda detail: detail["type"] != "extra_forbidden")
    problems.extend(_explain(model, detail, prefix) for detail in details)
    return None


def _list(
    classes: tuple[type[Group], ...], data: Any, key: str, problems: list[Problem], memo: Memo
) -> tuple[Group | None, ...]:
    if not isinstance(data, list) or len(data) > MOST_TABLES_IN_A_LIST:
        remedy = f"give up to {MOST_TABLES_IN_A_LIST} tables, each headed [[{key}]]"
        problems.append(Problem(key, remedy))
        return ()
    return tuple(
        _table(classes, entry, f"{key}.{i}", problems, memo) for i, entry in enumerate(data)
    )


def _tagged(
    classes: tuple[type[Group], ...], data: dict[str, Any], prefix: str, problems: list[Problem]
) -> type[Group] | None:
    tag = tag_of(classes[0])[0]
    by_word = {word: model for model in classes for word in tag_of(model)[1]}
    try:
        return by_word[choose(data.get(tag, ""), by_word)]
    except ValueError as error:
        fault = f"{_brief(data[tag])} cannot be used" if tag in data else "missing"
        problems.append(Problem(prefix + tag, f"{fault}: {error}"))
        return None


def _explain(model: type[Group], detail: Any, prefix: str) -> Problem:
    name = str(detail["loc"][0])
    if detail["type"] == "extra_forbidden":
        known = list(model.model_fields)
        message = f"unknown key; {nearest(name, known)}use one of {', '.join(known)}"
    elif detail["type"] != "missing":
        remedy = detail.get("ctx", {}).get("error", detail["msg"])
        message = f"{_brief(detail['input'])} cannot be used: {remedy}"
    elif parameter := parameters_of(model).get(name):
        unit = f", in {parameter.unit}" if parameter.unit else ""
        message = f"missing; add it ({parameter.help}{unit})"
    else:
        heading = f"[[{prefix}{name}]]" if tables_of(model)[name][1] else f"[{prefix}{name}]"
        message = f"missing; add a table headed {heading}"
    return Problem(prefix + name, message)


def _brief(value: Any) -> str:
    typed = as_typed(value)
    return typed if len(typed) <= 60 else typed[:57] + "..."
