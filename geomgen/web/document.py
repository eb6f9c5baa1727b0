"""A design as the page sends it: its text, its files, and the edits still to be made."""

import json
import re
from typing import Any, Literal

from pydantic import Base64Bytes, BaseModel, Field, FiniteFloat

from geomgen.design.overrides import value_of
from geomgen.design.source import LARGEST_DESIGN, Source
from geomgen.errors import refuse
from geomgen.web.edits.choices import chosen, with_table
from geomgen.web.edits.draft import Declined, Draft
from geomgen.web.edits.motion import with_inserted, with_joint, with_moved, without
from geomgen.web.edits.segments import Segments, list_of
from geomgen.web.words import differences, in_form_words

Action = Literal[
    "value", "text", "choose", "add", "remove", "joint", "die", "insert", "move", "entry"
]


class Edit(BaseModel):
    """`value` reads what was typed as `--set` would, and `text` takes it as it is.

    A `joint` or a `die` goes to `x` and `y`, or by that much if the edit is `relative`.
    """

    key: str = Field(max_length=200)
    action: Action
    typed: str = ""
    x: FiniteFloat | None = None
    y: FiniteFloat | None = None
    relative: bool = False


class Document(BaseModel):
    name: str = Field("design", max_length=200)
    text: str = Field(max_length=LARGEST_DESIGN)
    files: dict[str, Base64Bytes] = Field({}, max_length=20)
    edits: list[Edit] = Field([], max_length=200)

    def source(self) -> Source:
        return self.edited()[0].source

    def edited(self) -> tuple[Draft, list[str]]:
        """With notes on what else had to change, and on what could not."""
        draft, notes = Draft(self._unedited()), []
        for edit in self.edits:
            try:
                before, draft = draft, _made(draft, edit)
            except Declined as reason:
                notes.append(f"Not changed: {in_form_words(str(reason))}.")
                continue
            if edit.action in ("choose", "add", "remove") and not _is_segment(edit.key):
                also = differences(before.data, draft.data, edit.key)
                notes += [f"To suit that: {'; '.join(also)}."] * bool(also)
        return draft, notes

    def _unedited(self) -> Source:
        """It has no folder, so a design can name no file but those sent with it."""
        return Source(
            re.sub(r"[^\w-]+", "_", self.name.removesuffix(".toml") or "design")[:80] + ".toml",
            self.text.encode(errors="replace").decode().replace("\r\n", "\n"),
            uploads={
                name: content
                for name, content in self.files.items()
                if re.fullmatch(r'[^\x00-\x1f/\\:*?"<>|]{0,150}[^\x00-\x20/\\:*?"<>|.]', name)
            },
        )


def _is_segment(key: str) -> bool:
    return bool(re.fullmatch(r"(lobe\.\d+\.)?motion\.\d+", key))


def _made(draft: Draft, edit: Edit) -> Draft:
    key, typed = edit.key, edit.typed
    if edit.action in ("joint", "insert", "move") and not (_is_segment(key) and draft.held(key)):
        raise Declined("there is no such segment")
    match edit.action:
        case "text":
            return draft.changed({key: typed or None})
        case "value":
            return draft.changed({key: value_of(typed) if typed.strip() else None})
        case "entry":
            return _with_entries(draft, key, typed)
        case "choose":
            return chosen(draft, key, {"true": True, "false": False, "": None}.get(typed, typed))
        case "joint":
            return _with_joint(draft, edit)
        case "die":
            return _with_die(draft, edit)
        case "insert":
            return with_inserted(draft, key, typed != "dwell")
        case "move":
            return with_moved(draft, key, int(edit.x or 0))
    if _is_segment(key):
        return _with_segment(draft, edit)
    return with_table(draft, key, {} if edit.action == "add" else None)


def _with_segment(draft: Draft, edit: Edit) -> Draft:
    """Added or removed. Only the motion on the diagram is kept closed."""
    key = edit.key
    try:
        count = len(Segments(draft, list_of(key)).entries)
    except Declined:
        is_new = edit.action == "add"
        return draft.changed({key: {"law": "dwell"}}) if is_new else with_table(draft, key, None)
    if edit.action == "add":
        return with_inserted(draft, f"{list_of(key)}.{count - 1}", moves=False)
    return without(draft, key) if draft.held(key) else draft


def _with_joint(draft: Draft, edit: Edit) -> Draft:
    angle, lift = edit.x, edit.y
    if not edit.relative:
        span = [own for own in Segments(draft, list_of(edit.key)).spans if own.key == edit.key][-1]
        angle = None if angle is None else round(angle - span.start - span.angle, 9)
        lift = None if lift is None else round(lift - span.after, 9)
    return with_joint(draft, edit.key, angle, lift)


def _with_die(draft: Draft, edit: Edit) -> Draft:
    """It stays on the slide's face."""
    changes: dict[str, Any] = {}
    if draft.held(edit.key) is None:  # the nominal force at the centre, which was only implied
        changes[f"{edit.key}.force"] = draft.held("press.force")
    for name, size, place in (("along", "depth", edit.x), ("across", "width", edit.y)):
        key, half = f"{edit.key}.{name}", draft.number(f"slide.{size}") / 2
        if place is not None:
            place += edit.relative * draft.number(key)
            changes[key] = draft.spelt(key, min(max(place, -half), half))
    return draft.changed(changes)


def _with_entries(draft: Draft, key: str, typed: str) -> Draft:
    """A table whose own keys may hold dots, as those of a study do. Its values are as typed."""

    def read(entry: Any) -> Any:
        if isinstance(entry, dict):
            return {name: read(inner) for name, inner in entry.items()}
        return list(map(read, entry)) if isinstance(entry, list) else value_of(str(entry))

    try:
        return draft.changed({key: read(json.loads(typed)) or None})
    except (ValueError, RecursionError):
        raise refuse(key, "these entries cannot be read; change them as text") from None
