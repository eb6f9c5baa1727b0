"""The segments in the order in which they run: mirrors spelt out, with their lifts and angles."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.motion.segments import (
    Blend,
    ConstantVelocity,
    Dwell,
    Measured,
    Mirror,
    Moving,
    Segment,
    Tangent,
)

ANGLE_ROUND_OFF = 1e-6


class Leg(NamedTuple):
    """Its lifts are as typed; a table's own are known only once it is fitted.

    A leg that `mirrors` another, by its place in the plan, has that one's segment.
    """

    key: str
    segment: Dwell | Moving | Measured
    before: float
    after: float
    mirrors: int | None = None


def plan_of(segments: Sequence[Segment], key: str) -> list[Leg]:
    if not segments:
        raise refuse(key, "is empty; add a [[motion]] table for each rise, fall and dwell")
    legs, lift = list[Leg](), _first_lift(segments)
    for index, segment in enumerate(segments):
        own = f"{key}.{index}"
        if isinstance(segment, Mirror):
            legs += _mirrored(legs, own)
        else:
            to = vars(segment).get("to")
            legs.append(Leg(own, segment, lift, lift if to is None else to))
        lift = legs[-1].after
    return [_unblended(legs, index) for index in range(len(legs))]


def _first_lift(segments: Sequence[Segment]) -> float:
    """A motion that begins by falling to 0 starts where it ends."""
    moving = [segment for segment in segments if not isinstance(segment, Dwell)]
    if moving and isinstance(first := moving[0], Moving) and isinstance(last := moving[-1], Moving):
        return last.to * (first.to == 0)
    return 0.0


def _mirrored(legs: list[Leg], key: str) -> list[Leg]:
    """All that last went one way, with the dwells inside it."""
    moving = [index for index, leg in enumerate(legs) if not isinstance(leg.segment, Dwell)]
    if not moving:
        raise refuse(f"{key}.law", "nothing moves before this mirror; put it after a rise or fall")
    falls = [legs[index].after < legs[index].before for index in moving]
    first = moving[max((n + 1 for n, fall in enumerate(falls) if fall != falls[-1]), default=0)]
    return [
        Leg(key, legs[index].segment, legs[index].after, legs[index].before, index)
        for index in range(moving[-1], first - 1, -1)
    ]


def _unblended(legs: list[Leg], index: int) -> Leg:
    """Constant velocity needs no blend of its own beside a segment that is one."""
    leg = legs[index]
    if not isinstance(leg.segment, ConstantVelocity) or leg.mirrors is not None:
        return leg
    beside = {"blend_start": legs[index - 1], "blend_end": legs[(index + 1) % len(legs)]}
    none = {
        name: 0.0
        for name, other in beside.items()
        if isinstance(other.segment, Blend) and getattr(leg.segment, name) is None
    }
    return leg._replace(segment=leg.segment.model_copy(update=none)) if none else leg


def is_solved_afresh(leg: Leg) -> bool:
    """A blend's mirror has other neighbours, and an arc's is mirrored on the cam, not in time."""
    return leg.mirrors is None or isinstance(leg.segment, Blend | Tangent)


def angles_of(legs: Sequence[Leg], derived: Mapping[int, float]) -> list[float]:
    """`derived` holds the angles that follow from radii, by the leg's place."""
    known = [derived.get(index, leg.segment.angle) for index, leg in enumerate(legs)]
    omitted = [leg for leg, angle in zip(legs, known, strict=True) if angle is None]
    typed = [leg.key for leg in omitted if leg.mirrors is None]
    total = sum(angle or 0 for angle in known)
    if len(typed) > 1:
        message = f"missing here and in {typed[1]}; only one segment may omit its angle"
        raise refuse(f"{typed[0]}.angle", message)
    if omitted and total > 360 - 0.01:
        message = f"the other angles make {figure(total, 9)}° and leave none of 360° for this one"
        raise refuse(f"{typed[0]}.angle", f"{message}; shorten them or remove it")
    if not omitted and abs(total - 360) > ANGLE_ROUND_OFF:
        own = [leg for leg in legs if leg.mirrors is None][-1]
        uses = sum(leg.segment is own.segment for leg in legs)
        last = (own.segment.angle or 0) + (360 - total) / uses
        remedy = f"make this one {figure(last, 9)}, or omit it" if last > 0 else "shorten them"
        if isinstance(own.segment, Tangent) and total < 360:
            remedy = 'end with a segment of law = "dwell", which takes the rest'
        raise refuse(f"{own.key}.angle", f"the angles make {figure(total, 9)}°, not 360°; {remedy}")
    return [angle or (360 - total) / len(omitted) for angle in known]
