"""A differential lever as the linings wear: its arms change, and so does the ratio of tensions."""

import cmath
from collections.abc import Sequence
from typing import NamedTuple

from geomgen.brake.design import Lever
from geomgen.brake.mechanics.ends import BandEnds, Pose
from geomgen.brake.mechanics.loads import Loads


class WornLever(NamedTuple):
    """`nearer` is the tension's arm over that when new, and `turn` likewise the band's wrap."""

    state: str
    slack_arm: float
    tight_arm: float
    nearer: float
    turn: float

    @property
    def power(self) -> float:
        """To which the ratio of the tensions is raised: its logarithm is f R wrap / R_b."""
        return self.turn / self.nearer

    def locking_arm(self, new_ratio: float) -> float:
        return float(self.slack_arm / new_ratio**self.power)


class WornCase(NamedTuple):
    """A load case under the same force. `ratio` is that when new, and `gain` the slack end's."""

    lever: WornLever
    ratio: float
    gain: float

    @property
    def worn_ratio(self) -> float:
        return float(self.ratio**self.lever.power)

    @property
    def tension_gain(self) -> float:
        """At the end that gains more."""
        return self.gain * max(self.worn_ratio / self.ratio, 1)

    @property
    def torque_gain(self) -> float:
        return self.gain * self.lever.nearer * (self.worn_ratio - 1) / (self.ratio - 1)


def worn_levers_of(ends: BandEnds) -> list[WornLever]:
    """At the extremes of wear and of the stroke. A linkage is taken to keep its arms."""
    lever, size = ends.actuation.design.lever, ends.actuation.size
    if lever is None or not (ends.pivot or lever.tight_arm):
        return []

    def nearer(wear: float) -> float:
        return max(size.arm - wear, size.radius) / size.arm

    def in_pose(state: str, pose: Pose) -> WornLever:
        before, after = ends.pulls_in(ends.poses["applied"]), ends.pulls_in(pose)
        slack, tight = (cmath.phase(b / a) for (_, a), (_, b) in zip(before, after, strict=True))
        turn = 1 + (tight - slack) / size.wrap
        return WornLever(state, *ends.arms_in(pose), nearer(-pose.outwards), turn)

    if not ends.pivot:
        return [WornLever("worn out", lever.slack_arm, lever.tight_arm, nearer(size.wear), 1)]
    first = min(max(ends.following, 0) / size.wrap, size.wear)
    return [
        in_pose("worn out, with the stroke used up", ends.poses["worn out"]),
        in_pose("worn out, and just adjusted", ends.pose(-size.wear, is_adjusted=True)),
        in_pose("before the first adjustment", ends.pose(-first)),
    ]


def worn_cases_of(
    new: Lever, levers: Sequence[WornLever], cases: Sequence[Loads]
) -> list[WornCase]:
    """There are none if it locks, new or worn; a check reports that."""
    found = []
    for worn in levers:
        for ratio in (case.ratio for case in cases):
            before = new.slack_arm - new.tight_arm * ratio
            after = worn.slack_arm - worn.tight_arm * ratio**worn.power
            if new.backstop or min(before, after) <= 0:
                return []
            found.append(WornCase(worn, ratio, before / after))
    return found
