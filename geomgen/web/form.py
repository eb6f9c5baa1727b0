"""The form, described from the declarations."""

from collections.abc import Iterator
from typing import Any

from geomgen.calc.figures import unit_label
from geomgen.design.common import Design
from geomgen.design.parameters import Group, Parameter, as_typed, parameters_of, peek
from geomgen.design.structure import summary_of, tables_of, tag_of
from geomgen.design.units import Setting
from geomgen.web.words import in_form_words, label_of


def form_of(model: type[Group]) -> dict[str, Any]:
    fields = [
        {
            "name": name,
            "kind": parameter.kind,
            "help": in_form_words(parameter.help),
            "unit": unit_label(parameter.unit),
            "accepted": in_form_words(parameter.accepted),
            "depth": parameter.depth,
            "words": parameter.words,
            "several": parameter.single,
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
            "title": label_of(f"{name}.0").removesuffix(" 1") if is_list else label_of(name),
            "list": is_list,
            "optional": model.model_fields[name].default is None,
            "forms": [form_of(inner) for inner in classes],
        }
        for name, (classes, is_list) in tables_of(model).items()
    ]
    tables.sort(
        key=lambda table: issubclass(model, Design) and table["name"] in Design.model_fields
    )
    return {"help": in_form_words(summary_of(model)), "fields": fields, "tables": tables}


def keys_in(
    model: type[Group], data: Any, prefix: str = "", outer: Setting = Setting()
) -> Iterator[tuple[str, Parameter]]:
    """Every key that the parsed tables could have, in this design's units."""
    if not isinstance(data, dict):
        return
    setting = model.setting_of(data, outer)
    for name, parameter in parameters_of(model).items():
        yield prefix + name, parameter.within(setting)
    for name, (classes, _) in tables_of(model).items():
        held = data.get(name)
        entries = {f"{i}.": e for i, e in enumerate(held)} if isinstance(held, list) else {"": held}
        for index, entry in entries.items():
            tagged = (inner for inner in classes if peek(inner, entry, tag_of(inner)[0]))
            yield from keys_in(next(tagged, classes[0]), entry, f"{prefix}{name}.{index}", setting)


def shown(data: Any) -> Any:
    """Parsed TOML, with every value as the text of its field."""
    if isinstance(data, dict):
        return {key: shown(value) for key, value in data.items()}
    if isinstance(data, list) and all(isinstance(entry, dict) for entry in data):
        return [shown(entry) for entry in data]
    return data if isinstance(data, str) else as_typed(data)
