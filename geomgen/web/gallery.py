"""What a design can start from."""

from pathlib import Path
from typing import Any

from geomgen.design.reading import parse
from geomgen.families import FAMILIES
from geomgen.starters import summaries, template_path

BLANKS = Path(__file__).with_name("blanks")
_GROUPS = {"band_brake": "Band brakes", "press_slide": "Press slides"}


def gallery() -> dict[str, Any]:
    """A blank design is the least that passes."""
    texts = {kind: (BLANKS / f"{kind}.toml").read_text(encoding="utf-8") for kind in FAMILIES}
    groups: dict[str, list[dict[str, str]]] = {
        title: [] for title in ("Machine cams", "Engine cams", *_GROUPS.values(), "Studies")
    }
    for name, summary in summaries().items():
        data = parse(template_path(name).read_text(encoding="utf-8"))
        groups[_group_of(data)].append({"name": name, "summary": summary})
    return {"blanks": texts, "groups": groups}


def _group_of(data: dict[str, Any]) -> str:
    if "explore" in data:
        return "Studies"
    opens_a_valve = "valve" in data or any("lash" in own for own in data.get("motion", ()))
    return _GROUPS.get(data["kind"], "Engine cams" if opens_a_valve else "Machine cams")
