"""From a cam card to lobes: symmetric polydyne flanks that have its duration and its lift.

The exponents are 2, p, 2p − 2, 3p − 4 and 4p − 6. A higher p opens faster: it needs less of a flat
face and leaves a blunter nose, at a higher peak of acceleration.
"""

import math
from collections.abc import Callable

import numpy as np

from geomgen.calc.figures import figure
from geomgen.cam.design import CamDesign
from geomgen.cam.design.engine import Card, CardLobe
from geomgen.cam.mechanics.analysis import analyse
from geomgen.cam.mechanics.defaults import lash_of
from geomgen.cam.mechanics.dynamics import Duty
from geomgen.cam.mechanics.spring import train_of
from geomgen.errors import DesignError, refuse
from geomgen.motion.polydyne import polydyne_pieces, polydyne_terms
from geomgen.motion.segments import Dwell, Polydyne, Segment

_TRIED = (8, 9, 7, 10, 6, 11, 12, 5, 14, 16, 4, 18, 20, 23, 26)  # in order of preference
_WITHIN_THE_EDGE = 0.04  # of a face's half width


def centrelines_of(card: Card, crank_ratio: float) -> dict[str, float]:
    """As cam angles."""
    inlet = (
        card.separation if card.inlet_centreline is None else card.inlet_centreline / crank_ratio
    )
    return {"inlet": inlet, "exhaust": inlet - card.separation}


def card_motion(design: CamDesign, role: str) -> tuple[Segment, ...]:
    """The first that meets the design's limits, or else the one that comes nearest."""
    card, ratio = design.card, design.valve_gear.crank_ratio
    assert card
    lobe = (role == "exhaust" and card.exhaust) or card.inlet
    key = f"card.{role if card.exhaust else 'inlet'}"
    if lobe.lift < 1.05 * max(card.checking_lift, lash_of(card)):
        message = f"{figure(lobe.lift)} is hardly above the checking lift or the lash"
        raise refuse(f"{key}.lift", f"{message}; check their units")
    families = [(2.0, p, 2.0 * p - 2, 3.0 * p - 4, 4.0 * p - 6) for p in map(float, _TRIED)]
    found, errors = [], []
    for exponents in [card.exponents] if card.exponents else families:
        try:
            motion = _motion(card, lobe, exponents, lobe.duration / ratio / 2, key)
            slack = _slack(design.model_copy(update={"motion": motion}), key)
        except DesignError as error:
            errors.append(error)
            continue
        if slack[1] >= -1e-9:
            return motion
        found.append((slack, motion))
    if not found:
        raise errors[0]
    return max(found, key=lambda entry: entry[0])[1]


def _motion(
    card: Card, lobe: CardLobe, exponents: tuple[float, ...], half: float, key: str
) -> tuple[Segment, ...]:
    lash, ramp = lash_of(card), card.ramp_angle
    flank = Polydyne(
        law="polydyne",
        to=lobe.lift,
        lash=lash,
        ramp_angle=ramp,
        seating_velocity=2 * lash / ramp,
        exponents=exponents,
    )
    try:
        angle = _flank_angle(flank, card.checking_lift, half)
    except DesignError as error:
        if error.problems[0].key.endswith("exponents"):
            raise
        message = "the ramps alone would climb more than this lobe's lift"
        raise refuse("card.lash", f"{message}; lower it, or lengthen card.ramp_angle") from None
    if not ramp + 1 < angle < 179.9:
        remedy = "shorten it, or card.ramp_angle" if angle > 179.9 else "lengthen it"
        message = f"{figure(lobe.duration)}° cannot be made with these ramps"
        raise refuse(f"{key}.duration", f"{message}; {remedy}")
    rise = flank.model_copy(update={"angle": angle})
    return rise, rise.model_copy(update={"to": 0.0}), Dwell(law="dwell")


def _flank_angle(flank: Polydyne, level: float, half: float) -> float:
    """For which the lift passes `level` at `half` degrees before the nose."""
    if level <= flank.lash:
        ramp = polydyne_pieces(flank, 0, flank.ramp_angle + half, "card")[0]
        return half + ramp.angle * _root(lambda x: ramp.at(np.array([x]))[0, 0] - level)
    span = half
    for _ in range(40):
        pairs = polydyne_terms(flank, flank.to, flank.ramp_angle + span, "card").pairs
        share = _root(lambda x, pairs=pairs: level - flank.to - sum(c * x**e for c, e in pairs))
        span, before = half / share, span
        if abs(span - before) < 1e-9:
            break
    return flank.ramp_angle + span


def _root(rising: Callable[..., float]) -> float:
    """Between 0 and 1."""
    low, high = 0.0, 1.0
    for _ in range(44):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high


def _slack(design: CamDesign, key: str) -> tuple[float, float]:
    """Shares of the limits: 0 or the worst miss; the least room, with a margin on the face."""
    if design.loads and design.loads.stiffness:
        rigid = design.loads.model_copy(update={"stiffness": None})
        design = design.model_copy(update={"loads": rigid})
    cam, limits, follower = analyse(design, key), design.limits, design.follower
    rooms, on_face = [cam.extremes.slack(limits, cam.hub) / 10], math.inf
    if cam.extremes.face and (across := follower.face_diameter or follower.face_width):
        on_face = 1 - cam.extremes.face.size / (across / 2)
    if not cam.is_undercut and (train := train_of(cam)):
        allowed = limits.contact_stress or Duty(train, None).weaker.limit
        rooms.append(train.spring_reserve / limits.spring_reserve - 1)
        rooms.append(1 - train.contact_stress / allowed if train.has_stress else 0)
    return min(0, on_face, *rooms), min(on_face - _WITHIN_THE_EDGE, *rooms)
