"""The form, described from the declarations, and what its fields do to the text."""

from typing import Any

from geomgen.design.common import Design
from geomgen.design.editing import edited
from geomgen.design.overrides import value_of
from geomgen.design.parameters import Group, as_typed, parameters_of
from geomgen.design.structure import summary_of, tables_of


def form_of(model: type[Group]) -> dict[str, Any]:
    fields = [
        {
            "name": name,
            "kind": parameter.kind,
            "help": parameter.help,
            "unit": parameter.unit,
            "accepted": parameter.accepted,
            "words": parameter.words,
            "required": (declared := model.model_fields[name]).is_required(),
            "default": ""
            if declared.is_required() or declared.default in (None, ())
            else shown(declared.default),
        }
        for name, parameter in parameters_of(model).items()
        if name not in ("kind", "format")
    ]
    tables = [
        {
            "name": name,
            "list": is_list,
            "optional": model.model_fields[name].default is None,
            "forms": [form_of(inner) for inner in classes],
        }
        for name, (classes, is_list) in tables_of(model).items()
    ]
    tables.sort(
        key=lambda table: issubclass(model, Design) and table["name"] in Design.model_fields
    )
    return {"help": summary_of(model), "fields": fields, "tables": tables}


def shown(data: Any) -> Any:
    """Parsed TOML, with every value as the text of its field."""
    if isinstance(data, dict):
        return {key: shown(value) for key, value in data.items()}
    if isinstance(data, list) and all(isinstance(entry, dict) for entry in data):
        return [shown(entry) for entry in data]
    return data if isinstance(data, str) else as_typed(data)


def changed(text: str, key: str, action: str, typed: str) -> str:
    """`value` reads what was typed as `--set` would, `text` takes it as it is."""
    value: Any = {"remove": None, "add": {}, "text": typed or None}.get(
        action, value_of(typed) if typed.strip() else None
    )
    return edited(text, {key: value})
