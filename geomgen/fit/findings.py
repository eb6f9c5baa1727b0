"""What is found between solids, as plain data."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from geomgen.calc.figures import counted, figure, fixed

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Pair:
    """An overlap volume of None could not be decided, and `doubt` says why.

    `place` is in the overlap, or where they come closest. `accuracy` is the clearance's.
    """

    clearance: float
    overlap_volume: float | None = 0.0
    place: Point | None = None
    accuracy: float = 1e-4
    doubt: str = ""
    a: str = ""
    b: str = ""
    a_path: str = ""
    b_path: str = ""

    @property
    def state(self) -> str:
        if self.overlap_volume is None:
            return "undecided"
        return "overlapping" if self.overlap_volume else "clear" if self.clearance else "touching"

    @property
    def clashes(self) -> bool:
        return self.overlap_volume != 0

    @property
    def rank(self) -> tuple[float, ...]:
        """Overlaps first, from the largest; then those in doubt; then the tightest."""
        return -(self.overlap_volume or 0), self.overlap_volume is not None, self.clearance

    def swapped(self) -> "Pair":
        return replace(self, a=self.b, b=self.a, a_path=self.b_path, b_path=self.a_path)

    @property
    def where(self) -> str:
        return ", ".join(fixed(x, 1) for x in self.place) if self.place else ""

    @property
    def in_words(self) -> str:
        """As it follows the two names."""
        near = f" near ({self.where})" if self.place else ""
        if self.overlap_volume is None:
            return f"may overlap{near}: {self.doubt}"
        if self.overlap_volume:
            return f"share {figure(self.overlap_volume, 3)} mm³{near}"
        return (
            f"are {figure(self.clearance, 4)} mm apart{near}" if self.clearance else f"touch{near}"
        )


@dataclass(frozen=True)
class Findings:
    """`lost` counts the solids that a file declares and that could not be read."""

    solids: int
    pairs: Sequence[Pair]
    warnings: Sequence[str]
    lost: int
    within: float
    least_clearance: float = 0.0
    may_touch: bool = False

    def is_too_close(self, pair: Pair) -> bool:
        if pair.clashes or (self.may_touch and not pair.clearance):
            return False
        return pair.clearance < self.least_clearance - 1e-6

    @property
    def faults(self) -> list[Pair]:
        found = (pair for pair in self.pairs if pair.clashes or self.is_too_close(pair))
        return sorted(found, key=lambda pair: pair.rank)

    @property
    def ok(self) -> bool:
        return not self.faults and not self.lost

    @property
    def verdict(self) -> str:
        states = [pair.state for pair in self.faults]
        overlapping, undecided = states.count("overlapping"), states.count("undecided")
        counts = (
            (overlapping, "Solids overlap in {}."),
            (undecided, "Undecided: {}. Look there in a CAD system."),
            (
                len(states) - overlapping - undecided,
                f"Closer than {self.least_clearance:g} mm: {{}}.",
            ),
        )
        words = [text.format(counted(count, "pair")) for count, text in counts if count]
        if self.lost:
            words.append(f"Undecided: {counted(self.lost, 'solid')} could not be read.")
        if words:
            return " ".join(words)
        if self.solids == 1:
            return "There is only one solid, so there was nothing to compare."
        kept = f", and none are closer than {self.least_clearance:g} mm" * bool(
            self.least_clearance
        )
        but = " unless they touch" * bool(kept and self.may_touch)
        return f"No solids overlap among the {self.solids}{kept}{but}."

    def table(self) -> tuple[list[str], list[tuple[str, ...]]]:
        """Headings and rows, for people. Paths drop the top that they all share."""
        paths = [path for pair in self.pairs for path in (pair.a_path, pair.b_path)]
        tops = {path.partition("/")[0] if "/" in path else "" for path in paths}
        top = len(tops.pop()) if len(tops) == 1 else 0
        rows = [
            (
                *(path[top:].lstrip("/") for path in (pair.a_path, pair.b_path)),
                "too close" if self.is_too_close(pair) else pair.state,
                ""
                if pair.clashes
                else f"{pair.clearance:.4f}" + f" ±{pair.accuracy:.3f}" * (pair.accuracy >= 1e-3),
                figure(pair.overlap_volume, 4) if pair.overlap_volume else "",
                pair.where,
            )
            for pair in sorted(
                self.pairs, key=lambda p: (not p.clashes, not self.is_too_close(p), p.rank)
            )
        ]
        return ["Solid", "Solid", "State", "Clearance, mm", "Overlap, mm³", "At x, y, z"], rows

    def document(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "message": self.verdict,
            "solids": self.solids,
            "within": self.within if math.isfinite(self.within) else None,
            "warnings": list(self.warnings),
            "pairs": [
                {
                    "a": pair.a,
                    "b": pair.b,
                    "clearance": pair.clearance,
                    "overlap_volume": pair.overlap_volume,
                    "state": pair.state,
                    "too_close": self.is_too_close(pair),
                    "accuracy": pair.accuracy,
                    "place": pair.place,
                    "a_path": pair.a_path,
                    "b_path": pair.b_path,
                    "doubt": pair.doubt or None,
                }
                for pair in self.pairs
            ],
        }
