"""Giving a segment another law."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from geomgen.design.structure import tables_of, tag_of
from geomgen.families import design_class
from geomgen.web.edits.advice import mended
from geomgen.web.edits.draft import Declined, Draft, plain, round_size
from geomgen.web.edits.segments import Entry, Segments, index_of, list_of
from geomgen.web.edits.starting import base_radius_of
from geomgen.web.plots import lift_trace

_NOSES = (0.5, 0.3, 0.7, 0.15, 0.9)  # over the base radius


def with_law(draft: Draft, key: str, law: str) -> Iterator[Draft]:
    """The ways to do it, from the least change to the greatest."""
    names = _names(draft, law)
    kept = {name: value for name, value in draft.held(key).items() if name in names}
    stripped = {f"{key}.{name}": kept.get(name) for name in draft.held(key)}
    yield draft.changed(stripped | {f"{key}.law": law})
    if law in ("tangent", "circular_arc"):
        auto = {"cam.base_radius": round_size(1.05 * base_radius_of(draft)), "follower.offset": 0}
        draft = draft.changed({name: auto[name] for name in auto if draft.value(name) == "auto"})
    for spelt_out in (False, True):
        for extra in _extras(draft, law):
            segments = Segments(draft, list_of(key))
            if spelt_out or segments.entries[index_of(key)].law == "mirror":
                segments.spell_out()
            entry = next(own for own in segments.entries if own.origin == index_of(key))
            if law == "table":
                extra = _tabulated(segments, entry)
            _recast(segments, entry, law, names, extra)
            segments.close()
            yield mended(segments.written(), draft, [f"{key}.law", f"{key}.to"])


def _names(draft: Draft, law: str) -> set[str]:
    laws = tables_of(design_class(draft.kind))["motion"][0]
    return {name for model in laws if law in tag_of(model)[1] for name in model.model_fields}


def _extras(draft: Draft, law: str) -> Iterator[dict[str, Any]]:
    """Further keys that may make the law fit. None removes one."""
    yield {}
    yield dict.fromkeys(("inflection", "condition", "lash", "ramp_angle", "seating_velocity"))
    base = base_radius_of(draft)
    for share in _NOSES if law in ("tangent", "circular_arc") else ():
        nose = {"nose_radius": round_size(share * base)}
        yield nose if law == "circular_arc" else nose | {"angle": None}
    for share in _NOSES if law == "circular_arc" else ():
        yield {
            "nose_radius": round_size(share * base),
            "flank_radius": round_size(6 * base),
            "angle": None,
        }


def _recast(
    segments: Segments, entry: Entry, law: str, names: set[str], extra: dict[str, Any]
) -> None:
    if law == "table" and entry.is_dwell:
        raise Declined("a table needs a motion; open the file, and use it as the motion")
    if law in ("tangent", "circular_arc") and entry.is_dwell and "angle" not in entry.table:
        # Arcs span little, so the rest stays a dwell.
        at = segments.entries.index(entry)
        segments.entries.insert(
            at + 1, Entry(None, {"law": "dwell"}, entry.angle - 30, 0, 0, "dwell")
        )
        entry.angle = entry.table["angle"] = 30
    if law == "mirror":
        _as_mirror(segments, entry)
    elif law != "dwell" and law != "table" and abs(entry.stroke) < 1e-4:
        _give_a_stroke(segments, entry, law)
    if entry.table.get("travel") == "auto":  # only some laws can be sized
        entry.table["travel"] = math.ceil(entry.angle)
    if "nose_radius" in entry.table and "angle" not in entry.table:
        entry.table["angle"] = plain(entry.angle)
    if "angle" in extra and all(
        "angle" in own.table for own in segments.entries if own.law != "mirror"
    ):
        dwells = [own for own in segments.entries if own.is_dwell and own is not entry]
        if dwells:  # its angle will follow from its radii, so another must take the rest
            del max(dwells, key=lambda own: own.angle).table["angle"]
    table = {name: value for name, value in entry.table.items() if name in names} | extra
    entry.table = {name: value for name, value in table.items() if value is not None}
    entry.table["law"] = entry.law = law


def _as_mirror(segments: Segments, entry: Entry) -> None:
    at = segments.entries.index(entry)
    moved = [own for own in segments.entries[:at] if not own.is_dwell]
    if not moved:
        raise Declined("nothing moves before it, so there is nothing to mirror")
    segments.make_up(moved[-1].angle - entry.angle, [entry, moved[-1]])
    entry.angle, entry.after = moved[-1].angle, moved[-1].before


def _give_a_stroke(segments: Segments, entry: Entry, law: str) -> None:
    """To a dwell, or to a table that comes back to where it began."""
    entries = segments.entries
    at = entries.index(entry)
    behind = [own for own in entries[:at] if not own.is_dwell]
    ahead = [own for own in entries[at + 1 :] if not own.is_dwell]
    if entry.law == "table":
        assert segments.view
        top, third = float(np.max(lift_trace(segments.view).y)), round(entry.angle / 3)
        fall = Entry(None, {"law": law}, third, top, entry.after, law)
        rest = Entry(None, {"law": "dwell"}, entry.angle - 2 * third, 0, 0, "dwell")
        entries[at + 1 : at + 1] = [fall, rest]
        entry.angle, entry.after = third, round_size(top, 3)
        entry.table[segments.angle_key] = third
    elif ahead:
        entry.after = round_size(entry.before + ahead[0].stroke / 4, 3)
    elif segments.is_turn and behind:
        behind[-1].after = round_size(behind[-1].after - behind[-1].stroke / 4, 3)
    else:
        entry.after = plain(entry.before + segments.step)


def _tabulated(segments: Segments, entry: Entry) -> dict[str, Any]:
    """Its present lifts become a file of the design, until the user picks another."""
    draft = segments.draft
    assert segments.view
    span = next(span for span in segments.spans if index_of(span.key) == entry.origin)
    trace = lift_trace(segments.view)
    own = (trace.x >= span.start - 1e-9) & (trace.x <= span.start + span.angle + 1e-9)
    known, first = np.unique(trace.x[own].round(9), return_index=True)
    angles = np.linspace(0, span.angle, 91)
    lifts = CubicSpline(known - span.start, trace.y[own][first])(angles)
    axis = "Angle (deg)" if segments.is_turn else "Travel (mm)"
    heading = f"{axis},Lift ({'deg' if draft.setting.swings else 'mm'})"
    rows = "".join(
        f"{angle:.6f},{lift + 0:.6f}\n" for angle, lift in zip(angles, lifts, strict=True)
    )
    name = next(name for n in count(1) if (name := f"lifts_{n}.csv") not in draft.source.uploads)
    segments.draft = draft.with_file(name, f"{heading}\n{rows}".encode())
    return {"file": name, "angle_column": 1, "lift_column": 2, "noise": 0, "to": None}
