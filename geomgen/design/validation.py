"""Turning parsed TOML into a design, with every fault named by its dotted key."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import ValidationError

from geomgen.design.choices import choose, instead_of
from geomgen.design.parameters import G, Group, Reader, as_typed, parameters_of, with_changes
from geomgen.design.structure import by_tag, tables_of, tag_of
from geomgen.design.units import Setting
from geomgen.errors import DesignError, Problem

MOST_TABLES_IN_A_LIST = 100


class _Validated(NamedTuple):
    data: dict[str, Any]
    outer: Setting
    setting: Setting
    table: Group


Memo = dict[str, _Validated]  # by key: each table as it last was


@dataclass
class _Findings:
    memo: Memo
    notes: list[str]
    problems: list[Problem]


def validate(
    model: type[G], data: dict[str, Any], memo: Memo | None = None, notes: list[str] | None = None
) -> G:
    """`notes` gains what was inferred in each key that `memo` does not hold."""
    found = _Findings({} if memo is None else memo, [] if notes is None else notes, [])
    result = _table((model,), data, "", Setting(), found)
    if found.problems:
        raise DesignError(found.problems)
    assert isinstance(result, model)
    return result


def _table(
    classes: tuple[type[Group], ...], data: Any, key: str, outer: Setting, found: _Findings
) -> Group | None:
    memo, problems = found.memo, found.problems
    if (last := memo.get(key)) and last.data is data and last.outer == outer:
        return last.table
    if not isinstance(data, dict):
        problems.append(Problem(key, f"this must be one table, headed [{key}]"))
        return None
    prefix = f"{key}." if key else ""
    model = classes[0] if len(classes) == 1 else _tagged(classes, data, prefix, problems)
    if model is None:
        return None
    setting = model.setting_of(data, outer)
    reader = Reader(setting, prefix, found.notes)
    is_alike = last and type(last.table) is model and last.setting == setting
    if last and is_alike and (revised := _revised(last, data, reader, found)):
        memo[key] = _Validated(data, outer, setting, revised)
        return revised
    values, failed = dict(data), set()
    for name, (inner, is_list) in tables_of(model).items():
        if name in data:
            known = len(problems)
            read = _list if is_list else _table
            values[name] = read(inner, data[name], prefix + name, setting, found)
            if len(problems) > known:
                failed.add(name)
    try:
        table = model.model_validate(values, context=reader)
    except ValidationError as error:
        details = [detail for detail in error.errors() if detail["loc"][0] not in failed]
    else:
        if not failed:  # an optional table that is at fault would be remembered as absent
            memo[key] = _Validated(data, outer, setting, table)
        return table
    # A misspelt key explains a missing one, so it goes first.
    details.sort(key=lambda detail: detail["type"] != "extra_forbidden")
    problems.extend(_explain(model, detail, prefix, setting) for detail in details)
    return None


def _revised(
    last: _Validated, data: dict[str, Any], reader: Reader, found: _Findings
) -> Group | None:
    """Only the keys that have changed are read. None if that will not do, or one is at fault."""
    if data.keys() != last.data.keys():
        return None
    model, known = type(last.table), len(found.problems)
    parameters, changes = parameters_of(model), {}
    for name, value in data.items():
        if value is last.data[name]:
            continue
        if name in parameters:
            try:
                changes[name] = parameters[name].accept(value, reader, name)
            except ValueError as error:
                found.problems.append(Problem(name, str(error)))
        else:
            inner, is_list = tables_of(model)[name]
            read = _list if is_list else _table
            changes[name] = read(inner, value, reader.prefix + name, reader.setting, found)
    if len(found.problems) > known:
        del found.problems[known:]  # the whole reading words them, and puts them in order
        return None
    return with_changes(last.table, changes)


def _list(
    classes: tuple[type[Group], ...], data: Any, key: str, outer: Setting, found: _Findings
) -> tuple[Group | None, ...]:
    if not isinstance(data, list) or len(data) > MOST_TABLES_IN_A_LIST:
        remedy = f"give up to {MOST_TABLES_IN_A_LIST} tables, each headed [[{key}]]"
        found.problems.append(Problem(key, remedy))
        return ()
    return tuple([_table(classes, own, f"{key}.{i}", outer, found) for i, own in enumerate(data)])


def _tagged(
    classes: tuple[type[Group], ...], data: dict[str, Any], prefix: str, problems: list[Problem]
) -> type[Group] | None:
    tag, by_word = tag_of(classes[0])[0], by_tag(classes)
    try:
        return by_word[choose(data.get(tag, ""), by_word)]
    except ValueError as error:
        fault = f"{_brief(data[tag])} cannot be used" if tag in data else "missing"
        problems.append(Problem(prefix + tag, f"{fault}: {error}"))
        return None


def _explain(model: type[Group], detail: Any, prefix: str, setting: Setting) -> Problem:
    name = str(detail["loc"][0])
    if detail["type"] == "extra_forbidden":
        message = f"unknown key; {instead_of(name, model.model_fields)}"
    elif detail["type"] != "missing":
        remedy = detail.get("ctx", {}).get("error", detail["msg"])
        message = f"{_brief(detail['input'])} cannot be used: {remedy}"
    elif parameter := parameters_of(model).get(name):
        unit = f", in {parameter.within(setting).unit}" if parameter.unit else ""
        message = f"missing; add it ({parameter.help}{unit})"
    else:
        heading = f"[[{prefix}{name}]]" if tables_of(model)[name][1] else f"[{prefix}{name}]"
        message = f"missing; add a table headed {heading}"
    return Problem(prefix + name, message)


def _brief(value: Any) -> str:
    typed = as_typed(value)
    return typed if len(typed) <= 60 else typed[:57] + "..."
