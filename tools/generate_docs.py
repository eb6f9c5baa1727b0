"""Writes the parameter reference and the JSON Schema from the declarations."""

from collections.abc import Iterator
from pathlib import Path

from geomgen.design.common import Design
from geomgen.design.parameters import Group, as_typed, parameters_of
from geomgen.design.structure import summary_of, tables_of, tag_of
from geomgen.explore.study import Settings
from geomgen.families import FAMILIES, design_class
from geomgen.schema import schema_text

DOCS = Path(__file__).parents[1] / "docs"


def _rows(model: type[Group], skipped: set[str]) -> Iterator[str]:
    for name, parameter in parameters_of(model).items():
        if name in skipped:
            continue
        declared = model.model_fields[name]
        default = (
            "**needed**"
            if declared.is_required()
            else ""
            if declared.default in (None, "", ())
            else f"`{as_typed(declared.default)}`"
        )
        yield f"| `{name}` | {parameter.help} | {parameter.accepted} | {default} |"


def _section(
    model: type[Group], heading: str, prefix: str, seen: dict[type, str], skipped: set[str]
) -> Iterator[str]:
    if rows := list(_rows(model, skipped)):
        summary = f"{summary_of(model)}\n\n" * (model is not Design)
        table = ("| key | meaning | takes | default |", "|---|---|---|---|", *rows, "")
        yield f"### {heading}\n\n{summary}" + "\n".join(table)
    for name, (classes, is_list) in tables_of(model).items():
        title = f"`[[{prefix}{name}]]`" if is_list else f"`[{prefix}{name}]`"
        if name in skipped:
            continue
        if classes[0] in seen:
            if seen[classes[0]] != title:
                yield f"{title} takes the keys of {seen[classes[0]]}.\n"
            continue
        for inner in classes:
            seen[inner] = title
            law = f": {', '.join(tag_of(inner)[1])}" * (len(classes) > 1)
            yield from _section(inner, title + law, f"{prefix}{name}.", seen, set())


def _references(sections: list[str], firsts: dict[str, str]) -> Iterator[str]:
    """To the tables that an earlier kind has in just the same form."""
    by_kind: dict[str, list[str]] = {}
    for section in sections:
        title = section.removeprefix("### ").partition("\n")[0].partition(":")[0]
        by_kind.setdefault(firsts[section], []).append(title)
    for kind, titles in by_kind.items():
        listed = ", ".join(dict.fromkeys(titles))
        yield f'As for `kind = "{kind}"`: {listed}.\n'


def reference() -> str:
    lines = [
        "# Parameters\n",
        "`python tools/generate_docs.py` writes this page from the declarations.\n",
        "## Every family\n",
    ]
    lines += [
        *_section(Design, "Top level", "", {}, set()),
        *_section(Settings, "`[explore]`", "", {}, set()),
    ]
    firsts: dict[str, str] = {}
    for kind in FAMILIES:
        sections = list(_section(design_class(kind), "", "", {}, set(Design.model_fields)))
        repeated = [section for section in sections if firsts.setdefault(section, kind) != kind]
        lines += [f'## `kind = "{kind}"`\n', *_references(repeated, firsts)]
        lines += [section for section in sections if section not in repeated]
    return "\n".join(lines)


def generated() -> dict[Path, str]:
    return {DOCS / "parameters.md": reference(), DOCS / "geomgen.schema.json": schema_text()}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
