"""Which lobes a camshaft has: those that are typed, those of its card, and each cylinder's."""

import math
import re
from typing import NamedTuple

from geomgen.calc.figures import figure, rounded_up, whole
from geomgen.cam.design import CamDesign
from geomgen.cam.design.engine import Engine, Lobe
from geomgen.cam.mechanics.card_lobes import card_motion, centrelines_of
from geomgen.errors import refuse
from geomgen.motion.segments import Polydyne

_ROLES = {
    "inlet": r"\b(?:in|int|inl|inlet|intake|admission|einlass)(?![a-z])",
    "exhaust": r"\b(?:ex|exh|exhaust|outlet|auslass)(?![a-z])",
}


class Listed(NamedTuple):
    """`keys` are complete. `bank` is the angle from +Y to its follower, the way the cam turns."""

    keys: Lobe
    key: str  # to blame for its position
    motion_key: str
    bank: float = 0.0


def role_in(name: str) -> str | None:
    found = [
        role for role, words in _ROLES.items() if re.search(words, name.lower().replace("_", " "))
    ]
    return found[0] if len(found) == 1 else None


def pitch_of(design: CamDesign) -> float:
    """From one lobe to the next, where the design leaves that open."""
    engine, widest = design.engine, widest_of(design)
    pitch = math.ceil(1.25 * widest + 2)
    if engine and engine.spacing:
        lobes = (len(design.lobe) or 2) * (2 if engine.bank_angle or engine.second_bank else 1)
        return max(
            min(pitch, math.floor(10 * engine.spacing / (lobes + 0.8)) / 10), whole(widest + 0.5)
        )
    return pitch


def widest_of(design: CamDesign) -> float:
    """Of a lobe and its follower."""
    follower = design.follower
    return max(design.cam.width, follower.face_diameter or follower.width or 0)


def lobes_of(design: CamDesign) -> list[Listed]:
    lobes = []
    for index, lobe in enumerate(design.lobe):
        role = "inlet" if lobe.role == "intake" else lobe.role or role_in(lobe.name)
        keys = lobe.model_copy(update={"role": role, "motion": lobe.motion or design.motion})
        motion_key = f"lobe.{index}.motion" if lobe.motion else "motion"
        lobes.append(Listed(keys, f"lobe.{index}.position", motion_key))
    if design.card:
        lobes = _from_card(design, lobes)
    return _for_each_cylinder(design, design.engine, lobes) if design.engine else lobes


def _from_card(design: CamDesign, typed: list[Listed]) -> list[Listed]:
    assert design.card
    if design.motion:
        raise refuse("motion", "[card] takes its place; remove one of the two")
    centres = centrelines_of(design.card, design.valve_gear.crank_ratio)
    typed = typed or [
        Listed(Lobe(name=role, role=role, position=n * pitch_of(design)), "journal.0.position", "")
        for n, role in enumerate(centres)
    ]
    motions = {
        role: card_motion(design, role) for role in {lobe.keys.role for lobe in typed} if role
    }
    lobes = []
    for index, lobe in enumerate(typed):
        if lobe.keys.motion:
            lobes.append(lobe)
            continue
        if not (role := lobe.keys.role):
            message = (
                'missing; give "inlet" or "exhaust" for the card\'s, or the lobe\'s own motion'
            )
            raise refuse(f"lobe.{index}.role", message)
        rise = motions[role][0]
        assert isinstance(rise, Polydyne) and rise.angle
        phase = (lobe.keys.phase + centres[role] - rise.angle) % 360
        keys = lobe.keys.model_copy(update={"motion": motions[role], "phase": phase})
        lobes.append(Listed(keys, lobe.key, f"card.{role}"))
    return lobes


def firing_angles(engine: Engine, crank_ratio: float) -> dict[int, float]:
    """By cylinder, in crank degrees after the first cylinder's."""
    order, count = engine.firing_order, len(engine.firing_order)
    if not order or sorted(order) != list(range(1, count + 1)):
        raise refuse("engine.firing_order", "name each cylinder once, from 1 up, as [1, 3, 4, 2]")
    if len(engine.firing_angles) not in (0, count):
        raise refuse("engine.firing_angles", f"give {count} angles, one for each cylinder")
    for name in ("second_bank", "cylinders"):
        if strange := set(getattr(engine, name)) - set(order):
            raise refuse(
                f"engine.{name}", f"there is no cylinder {min(strange)}; give 1 to {count}"
            )
    angles = engine.firing_angles or [360 * crank_ratio * n / count for n in range(count)]
    first, cycle = angles[order.index(1)], 360 * crank_ratio
    return {
        cylinder: (angle - first) % cycle for cylinder, angle in zip(order, angles, strict=True)
    }


def _for_each_cylinder(design: CamDesign, engine: Engine, lobes: list[Listed]) -> list[Listed]:
    for index, lobe in enumerate(design.lobe):
        if lobe.cylinder != 1:
            message = "[engine] repeats the first cylinder's lobes for the others; remove this lobe"
            raise refuse(f"lobe.{index}.cylinder", message)
    ratio = design.valve_gear.crank_ratio
    fires = firing_angles(engine, ratio)
    served = sorted(set(engine.cylinders or fires))
    second = set(engine.second_bank or [c for c in fires if c % 2 == 0 and engine.bank_angle])
    banks = [
        bank for side in (False, True) if (bank := [c for c in served if (c in second) == side])
    ]
    positions, pitch = [lobe.keys.position for lobe in lobes], pitch_of(design)
    cylinder = max(positions) - min(positions) + pitch
    # With room for a journal between the rows.
    spacing = engine.spacing or len(banks) * cylinder + 1.5 * pitch
    offset = cylinder if engine.bank_offset is None else engine.bank_offset
    least = len(banks) * cylinder - (pitch - widest_of(design) - 0.5)
    if engine.bank_offset is None and spacing < least and max(map(len, banks)) > 1:
        message = (
            f"{figure(spacing)} has no room for a row's lobes; give at least {rounded_up(least)} mm"
        )
        raise refuse("engine.spacing", message)
    repeated = [
        Listed(
            lobe.keys.model_copy(
                update={
                    "name": f"{lobe.keys.name or lobe.keys.role or f'lobe {n},'} {number}",
                    "cylinder": number,
                    "position": lobe.keys.position + row * spacing + side * offset,
                    "phase": (lobe.keys.phase + fires[number] / ratio) % 360,
                }
            ),
            "engine.spacing" if row else "engine.bank_offset" if side else lobe.key,
            lobe.motion_key,
            engine.bank_angle * side,
        )
        for side, bank in enumerate(banks)
        for row, number in enumerate(bank)
        for n, lobe in enumerate(lobes, 1)
    ]
    return sorted(repeated, key=lambda lobe: lobe.keys.cylinder)
