"""Values to start from, for keys that a change has made necessary."""

import re
from typing import Any

from geomgen.web.edits.draft import Draft, round_size


def starting_value(before: Draft, key: str) -> Any:
    """In proportion to the design `before` the change. None if there is no fair guess."""
    guesses = {"band_brake": _of_a_brake, "press_slide": _of_a_press}.get(before.kind, _of_a_cam)
    return guesses(before).get(re.sub(r"\.\d+", "", key))


def base_radius_of(cam: Draft) -> float:
    return cam.result("base_radius", cam.number("cam.base_radius", 40))


def _of_a_cam(cam: Draft) -> dict[str, Any]:
    base, width = base_radius_of(cam), cam.number("cam.width", 15)
    arm = cam.number("follower.arm_length", 3 * base)
    positions = [
        cam.number(f"{table}.{index}.position")
        for table in ("lobe", "journal")
        for index in range(len(cam.held(table) or ()))
    ]
    next_along = round_size(max(positions) + 2.5 * width, 3) if positions else 0
    rise = {"law": "cycloidal", "angle": 90, "to": round_size(base / 4)}
    return {
        "cam.bore": round_size(0.6 * base, 1),
        "follower.radius": round_size(base / 4),
        "follower.arm_length": round_size(arm),
        "loads.speed": 100,
        "loads.mass": 1,
        "linkage.lever_length": round_size(1.5 * arm),
        "linkage.link_length": round_size(2 * arm),
        "linkage.output_length": round_size(1.5 * arm),
        "motion": None if cam.kind == "linear_cam" else [rise, {"law": "mirror"}, {"law": "dwell"}],
        "card.checking_lift": round_size(base / 30),
        "card.inlet": {"duration": 220, "lift": round_size(base / 4)},
        "card.exhaust.duration": 220,
        "card.exhaust.lift": round_size(base / 4),
        "card.separation": 110,
        "lobe": [{"position": round_size(2 * width)}],
        "lobe.position": next_along,
        "journal.position": next_along,
        "journal.width": round_size(1.5 * width),
        "journal.diameter": round_size(2 * base),
        "engine.firing_order": [1, 2],
    }


def _of_a_brake(brake: Draft) -> dict[str, Any]:
    diameter = brake.number("drum.diameter", 500)
    slack, torque = brake.result("slack_tension", 1000), brake.result("torque", 1000)
    friction = brake.value("lining.friction_range") or brake.value("lining.zones")
    friction = friction or brake.value("lining.friction") or 0.3
    least = min(friction) if isinstance(friction, tuple) else friction
    return {
        "band.slack_tension": round_size(slack, 3),
        "band.torque": round_size(torque, 3),
        "band.wrap": 270,
        "lining.friction": least,
        "lining.length": round_size(diameter / 6),
        "mounting.spring_force": round_size(0.4 * slack),
        "mounting.speed": round_size(brake.number("drum.speed", 100)),
        "mounting.outer_friction": round_size(min(1.4 * least, 1)),
        "lever.hand_arm": round_size(1.5 * diameter),
        "lever.slack_arm": round_size(diameter / 6),
        "actuator.type": "cylinder",
        "hoist.barrel_diameter": round_size(0.6 * diameter),
        "hoist.hook_load": round_size(2000 * torque / (0.6 * diameter)),
        "holding.rule": "mooring",
        "holding.first_layer": round_size(0.6 * diameter),
        "holding.breaking_load": round_size(2000 * torque / (0.6 * diameter)),
        "duty.stops": 10,
        "duty.speed": round_size(brake.number("drum.speed", 100)),
        "duty.pause": 120,
    }


def _of_a_press(press: Draft) -> dict[str, Any]:
    width, depth = press.number("slide.width", 500), press.number("slide.depth", 500)
    return {
        "load.force": press.spelt("press.force", round_size(press.number("press.force") / 4)),
        "trunk.length": round_size(1.3 * press.number("crank.rod_length", 1000)),
        "trunk.gib_length": round_size(width / 2),
        "trunk.bearing_width": round_size(width / 8),
        "trunk.clearance": round_size(width / 1400, 1),
        "trunk.depth": round_size(depth / 2),
        "trunk.width": round_size(0.7 * width),
    }
