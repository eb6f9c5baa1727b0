"""What follows from another follower, form or linkage."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from geomgen.calc.figures import roughly
from geomgen.web.edits.advice import mended
from geomgen.web.edits.draft import Draft, round_size
from geomgen.web.edits.starting import base_radius_of, starting_value
from geomgen.web.plots import lift_trace

_OF_A_LINKAGE = ("joint", "pivot", "direction", "rotation")


def with_cam_choice(before: Draft, key: str, value: Any) -> Iterator[Draft]:
    """The ways to do it, from the least change to the greatest."""
    draft = before.changed({key: value})
    draft = draft.changed(_implied(draft, key))
    if draft.kind != "cam":
        yield mended(draft, before, [key])
        return
    if draft.value("follower.motion") == "swinging" and not draft.held("follower.pivot_distance"):
        draft = draft.changed(_arm(before) | {"follower.offset": None})
    if draft.setting.swings and draft.held("linkage") and not draft.setting.arm_length:
        draft = draft.changed(
            {"linkage.output_length": starting_value(before, "linkage.output_length")}
        )
    for changes in _ways(before, draft):
        changed = mended(draft.changed(changes), before, [key])
        yield mended(_with_the_same_stroke(before, changed), before, [key])


def _implied(draft: Draft, key: str) -> dict[str, Any]:
    """Where two choices clash, the older one gives way."""
    form, shape = draft.value("cam.form"), draft.value("follower.type") or "roller"
    swings, changes = draft.value("follower.motion") == "swinging", dict[str, Any]()
    open_form = "plate" if draft.kind == "cam" else "open"
    if key == "cam.form" and form in ("groove", "conjugate"):
        changes = {"loads.spring_preload": None, "loads.spring_rate": None}
        changes |= {"follower.type": "roller"} if shape != "roller" else {}
        changes |= {"follower.motion": "swinging"} if form == "conjugate" else {}
    elif key == "follower.size" and draft.held(key):
        changes = {
            f"follower.{n}": None for n in ("radius", "width", "dynamic_rating", "static_rating")
        }
        changes |= {"follower.type": "roller"} if shape != "roller" else {}
        if draft.value(key) == "auto" and draft.held("loads") is None:
            changes |= {"loads.speed": 100, "loads.mass": 1}
            changes |= _spring(draft) if form not in ("groove", "conjugate") else {}
    elif form in ("groove", "conjugate") and (
        shape != "roller" or (form == "conjugate" and not swings)
    ):
        changes = {"cam.form": open_form} | _spring(draft)
    elif key == "cam.form" and draft.held("loads") is not None:
        changes = _spring(draft)
    if draft.held("linkage") is not None and not swings:
        changes |= (
            {"linkage": None} if key == "follower.motion" else {"follower.motion": "swinging"}
        )
    if not swings and (inertia := draft.number("loads.inertia")):
        at_the_roller = 1e6 * inertia / draft.number("follower.arm_length", 100) ** 2
        mass = round_size(draft.number("loads.mass") + at_the_roller, 3)
        changes |= {"loads.inertia": None, "loads.mass": mass}
    if key == "follower.motion" and "linkage" in changes and draft.held("loads") is not None:
        changes |= _tool_loads(draft, changes.get("loads.mass") or draft.number("loads.mass"))
    if draft.held(key) is not None and (
        replaced := {"linkage": "valve", "card": "motion"}.get(key)
    ):
        changes[replaced] = None
    return changes


def _tool_loads(draft: Draft, mass: float) -> dict[str, Any]:
    """Without its linkage, the follower makes the tool's stroke and bears its loads."""
    arm = draft.number("linkage.output_length", 100) / 1000
    mass += draft.number("linkage.tool_mass") + draft.number("linkage.tool_inertia") / arm**2
    force = draft.number("linkage.tool_force") + draft.number("linkage.tool_torque") / arm
    force += draft.number("loads.external_force")
    return {
        "loads.mass": round_size(mass, 3) or None,
        "loads.external_force": round_size(force, 4) or None,
    }


def _spring(draft: Draft) -> dict[str, Any]:
    """An open cam needs one, where its loads are to be checked."""
    has_loads = draft.held("loads") is not None or draft.value("follower.size") == "auto"
    return (
        {"loads.spring_preload": "auto"}
        if has_loads and not draft.held("loads.spring_preload")
        else {}
    )


def _arm(before: Draft) -> dict[str, Any]:
    """Square to the cam's radius at mid-stroke, where it leans least."""
    lift = float(np.ptp(lift_trace(before.solution).y)) if before.solution else 0
    lift *= math.radians(before.setting.arm_length or 0) if before.setting.swings else 1
    middle = base_radius_of(before) + before.number("follower.radius") + lift / 2
    arm = round_size(1.6 * middle)
    return {"follower.pivot_distance": round(math.hypot(arm, middle)), "follower.arm_length": arm}


def _ways(before: Draft, draft: Draft) -> Iterator[dict[str, Any]]:
    yield {}
    unplaced = {f"linkage.{name}": None for name in _OF_A_LINKAGE}
    if draft.held("linkage") is not None:
        link = starting_value(before, "linkage.link_length")
        unplaced["linkage.link_length"] = draft.held("linkage.link_length") or link
        yield unplaced
    fixed: dict[str, Any] = {"cam.base_radius": round_size(1.05 * base_radius_of(before))}
    fixed = fixed if draft.value("cam.base_radius") == "auto" else {}
    fixed |= {"follower.offset": None} if draft.value("follower.offset") == "auto" else {}
    yield fixed
    if draft.value("follower.motion") == "swinging":
        yield fixed | unplaced | _arm(before)
    arcs = [
        key.removesuffix(".law")
        for key in draft.parameters
        if key.endswith(".law") and draft.value(key) in ("tangent", "circular_arc")
    ]
    if arcs and before.solution and (timeline := before.solution.make_timeline()):
        angles = {span.key: round(span.angle, 1) for span in timeline.spans}
        rounded = {"law": "cycloidal", "nose_radius": None, "flank_radius": None}
        yield {
            f"{key}.{name}": value
            for key in arcs
            for name, value in (rounded | {"angle": angles.get(key)}).items()
        }


def _with_the_same_stroke(before: Draft, draft: Draft) -> Draft:
    """Lifts are degrees where the follower swings, and mm where it slides."""
    old, new = before.setting, draft.setting
    if old.swings == new.swings:
        return draft
    arm = (new if new.swings else old).arm_length or before.number("follower.pivot_distance", 100)
    factor = 1 / math.radians(arm) if new.swings else math.radians(arm)
    changes = {}
    for key, parameter in before.parameters.items():
        is_length = isinstance(draft.held(key), str) and draft.value(key) is not None
        if parameter.role == "lift" and draft.held(key) and not (is_length and new.swings):
            exact = before.number(key) * factor
            # There and back gives what was typed.
            digits = 3 if math.isclose(roughly(exact, 3), exact, rel_tol=1e-4) else 5
            changes[key] = round_size(exact, digits)
    return draft.changed(changes)
