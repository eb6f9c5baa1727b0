"""Trying changes against one check."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from geomgen.calc.checks import Check
from geomgen.calc.figures import quantity
from geomgen.errors import DesignError
from geomgen.families import design_of, solve
from geomgen.solution import Solution
from geomgen.web.edits.draft import Draft

Changes = Mapping[str, Any]
_ARM = "follower.arm_length"
# A few seconds' worth.
_TRIALS, _TRIALS_OF_SLOW_KINDS = 150, {"press_slide": 24, "band_brake": 100}


class Remedy(NamedTuple):
    """`costs` are the checks that now fail, and changes in what the machine does or needs."""

    changes: Changes
    costs: list[str]
    failures: int
    warnings: list[str]


class Trials:
    """There are only so many, since the user waits."""

    def __init__(self, draft: Draft, solution: Solution, check: Check) -> None:
        self.draft, self.solution, self.check = draft, solution, check
        self._failed = {own.id for own in solution.checks if own.status == "fail"}
        self._flagged = {own.id for own in solution.checks if own.status != "pass"}
        self._tried: dict[str, Solution | None] = {}
        self._left = _TRIALS_OF_SLOW_KINDS.get(draft.kind, _TRIALS)

    @property
    def has_time(self) -> bool:
        return self._left > 0

    def badness(self, changes: Changes) -> float:
        """0 once the check is right, and infinite if there is no design."""
        solution = self._solved(changes) if changes else self.solution
        is_made = solution and any(own.id == self.check.id for own in solution.checks)
        # A size that only switches the check off has met no limit.
        return self._badness(solution) if is_made or not self.check.sense else math.inf

    def leftover(self, changes: Changes) -> float:
        """Where the check is right: by how much it still warns, and others newly fail or warn."""
        solution = self._solved(changes)
        if solution is None or self.badness(changes):
            return math.inf
        left = (c for c in solution.checks if c.id == self.check.id or c.id not in self._flagged)
        # Some checks warn inside their limit, so the margin may have either sign.
        return sum(math.pi / 2 - math.atan(c.margin or 0) for c in left if c.status != "pass")

    def remedy(self, changes: Changes) -> Remedy | None:
        solution = self._solved(changes)
        if solution is None or self._badness(solution):
            return None
        was = {own.id: own.margin or 0 for own in self.solution.checks if own.status == "fail"}
        worse = (c for c in solution.checks if (c.margin or 0) < 1.02 * was.get(c.id, -math.inf))
        costs = [f"{label} fails" for label in self._newly_failed(solution)]
        costs += [f"{check.label} gets worse" for check in worse]
        costs += self._changed_work(solution, changes)
        known = self._flagged - {self.check.id}
        warned = (c for c in solution.checks if c.status == "warn" and c.id not in known)
        failures = sum(own.status == "fail" for own in solution.checks)
        return Remedy(changes, costs, failures, [f"{check.label} warns" for check in warned])

    def _changed_work(self, solution: Solution, changes: Changes) -> Iterator[str]:
        """No check would notice a weaker brake of which no torque is asked, or another stroke."""
        torque, lift = solution.values.get("torque"), solution.values.get("max_lift")
        if torque and (torque.value or 0) < 0.99 * self.draft.result("torque"):
            yield f"the torque is {quantity(torque.value, torque.unit, 4)}"
        if drive := self._larger_drive(solution):
            yield f"the drive must give {quantity(drive, 'N·m', 4)}"
        if lift and lift.value and _ARM in changes and not self.draft.held("linkage"):
            arc = math.radians(lift.value) * self.draft.changed(changes).number(_ARM)
            yield f"the arm swings {quantity(lift.value, 'deg', 4)}, or {quantity(arc, 'mm', 4)}"

    def _larger_drive(self, solution: Solution) -> float | None:
        """A press's drive is taken to give whatever its rating needs, friction included."""
        rated = solution.values.get("rated_torque")
        is_larger = rated and (rated.value or 0) > 1.01 * self.draft.result("rated_torque")
        return rated.value if rated and is_larger else None

    def _solved(self, changes: Changes) -> Solution | None:
        if (key := repr(changes)) not in self._tried:
            self._left -= 1
            self._tried[key] = self._solve(changes)
        return self._tried[key]

    def _solve(self, changes: Changes) -> Solution | None:
        try:
            if None in changes.values():
                return self.draft.changed(changes).solution
            return solve(design_of(replace(self.draft.source, overrides=changes), self.draft.data))
        except DesignError:
            return None

    def _newly_failed(self, solution: Solution) -> list[str]:
        return [c.label for c in solution.checks if c.status == "fail" and c.id not in self._failed]

    def _badness(self, solution: Solution | None) -> float:
        own = [c for c in solution.checks if c.id == self.check.id] if solution else []
        if solution is None or (not own and self._newly_failed(solution)):
            return math.inf  # a worse fault has taken its place
        if self.check.id.startswith("rated_") and self._larger_drive(solution):
            return math.inf  # that only eases the limit
        faults = [c for c in own if c.status in ("fail", self.check.status)]
        if not faults:
            return 0.0
        return abs(faults[0].margin or (faults[0].value or 0) - (faults[0].limit or 0)) or 1.0
