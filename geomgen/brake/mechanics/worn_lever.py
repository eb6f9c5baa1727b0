"""A differential lever as the linings wear: its arms change, and so does the ratio of tensions."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.ends import BandEnds, Pose
from geomgen.brake.mechanics.holding import Held
from geomgen.brake.mechanics.load_cases import Cases
from geomgen.brake.mechanics.loads import Loads
from geomgen.brake.mechanics.pull import is_pull_set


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

    def tensions_of(self, new: Held) -> tuple[float, float]:
        worn = Held(new.moment, new.ratio**self.power, new.rise / self.nearer)
        return worn.tensions(self.slack_arm, self.tight_arm)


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


@dataclass(frozen=True)
class Worn:
    """What wear does to the loads. `new_tensions` are the most at each end before it."""

    design: BrakeDesign
    new: Cases
    new_tensions: tuple[float, float]
    levers: Sequence[WornLever]

    @cached_property
    def cases(self) -> list[WornCase]:
        """The greatest rise in tension is first."""
        return sorted(self._cases_of(self.new.loaded), key=lambda case: -case.tension_gain)

    @property
    def keeps_its_force(self) -> bool:
        """A hand would ease off, unless it has a setting to go by."""
        return is_pull_set(self.design) or self.new.setting is not None

    @cached_property
    def tension_gain(self) -> float:
        if not (self.cases and self.keeps_its_force):
            return 1.0
        if self.new.held:
            return max(1.0, float(np.divide(self.held_tensions, self.new_tensions).max()))
        return max(self.cases[0].tension_gain, 1)

    @property
    def torque_gain(self) -> float:
        return max([1, *(case.torque_gain for case in self.cases if self.keeps_its_force)])

    @property
    def idle_gain(self) -> float:
        """In tension, while the drum has no load."""
        new = self.design.lever
        if not (new and self.cases and self.keeps_its_force):
            return 1.0
        least = min(worn.slack_arm - worn.tight_arm for worn in self.levers)
        return max((new.slack_arm - new.tight_arm) / least, 1)

    @property
    def held_tensions(self) -> tuple[float, float]:
        """The most at each end of a holding brake, before it slips or its line parts."""
        found = [lever.tensions_of(own) for lever in self.levers for own in self.new.held]
        slack, tight = np.max(found, axis=0).tolist()
        return slack, tight

    @property
    def anchor_tension(self) -> float:
        if self.new.held:
            return max(self.held_tensions[1], self.new_tensions[1])
        return self.new_tensions[1] * self.tension_gain

    @property
    def rendering(self) -> WornCase | None:
        """At its setting and the highest friction, if it then renders later than when new."""
        found = self._cases_of(self.new.slipping[-1:]) if self.new.setting else []
        latest = max(found, key=lambda case: case.torque_gain, default=None)
        return latest if latest and latest.torque_gain > 1 else None

    def _cases_of(self, cases: Sequence[Loads]) -> list[WornCase]:
        """There are none if it locks, new or worn; a check reports that."""
        new, found = self.design.lever, []
        for worn in self.levers:
            assert new
            for ratio in (case.ratio for case in cases):
                before = new.slack_arm - new.tight_arm * ratio
                after = worn.slack_arm - worn.tight_arm * ratio**worn.power
                if new.backstop or min(before, after) <= 0:
                    return []
                found.append(WornCase(worn, ratio, before / after))
        return found
