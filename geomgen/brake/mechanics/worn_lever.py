"""A lever that holds both ends, once the linings are worn out: its arms are then others."""

from collections.abc import Sequence
from typing import NamedTuple

from geomgen.brake.mechanics.ends import BandEnds
from geomgen.brake.mechanics.loads import Loads


class WornLever(NamedTuple):
    """The gains are of the tensions under the same force. `ratio` goes with the greatest."""

    slack_arm: float
    tight_arm: float
    ratio: float = 1.0
    gain: float = 1.0
    least_gain: float = 1.0


def worn_lever_of(ends: BandEnds, cases: Sequence[Loads]) -> WornLever | None:
    """One that locks, new or worn, has no gains; a check reports it."""
    lever = ends.actuation.design.lever
    if lever is None or not ends.pivot:
        return None
    slack, tight = ends.arms_in(ends.poses["worn out"])
    arms = {
        case.ratio: (lever.slack_arm - lever.tight_arm * case.ratio, slack - tight * case.ratio)
        for case in cases
    }
    if lever.backstop or min(map(min, arms.values())) <= 0:
        return WornLever(slack, tight)
    gains = {ratio: new / worn for ratio, (new, worn) in arms.items()}
    worst = max(gains, key=lambda ratio: gains[ratio])
    return WornLever(slack, tight, worst, gains[worst], min(gains.values()))
