"""What a family hands to the writers."""

import copy
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geomgen.calc.checks import Check, Status, Value
from geomgen.calc.coverage import Cover, Omission
from geomgen.calc.figures import counted, quantity
from geomgen.calc.places import Place, Timeline
from geomgen.calc.plots import Plot
from geomgen.calc.report import Section, Table
from geomgen.calc.sketch import Sketch
from geomgen.design.common import Design
from geomgen.geometry.drafting import DrawingSet
from geomgen.geometry.parts import Assembly, Position
from geomgen.version import __version__

RESULTS_FORMAT = 1


@dataclass(frozen=True)
class Summary:
    """A solution in words. A check's row is its name, value, limit, margin and status."""

    name: str
    status: Status
    verdict: str
    remarks: list[tuple[Status, str]]
    headlines: list[tuple[str, str]]
    checks: list[tuple[str, str, str, str, Status]]
    not_checked: list[str]
    inferred: list[str]


@dataclass
class Solution:
    """Values and checks are ready; tables, sheet and geometry are made when first asked for."""

    design: Design
    values: Mapping[str, Value]
    checks: Sequence[Check]
    make_coverage: Callable[[], Sequence[Cover]]
    make_tables: Callable[[], Mapping[str, Table]]
    make_sections: Callable[[], Sequence[Section]]
    make_assembly: Callable[[], Assembly | None]
    make_drawings: Callable[[Assembly], DrawingSet]
    make_preview: Callable[[], Sequence[Plot]]  # geometry first; quick enough for a keystroke
    make_sketch: Callable[[], Sketch]
    turns: bool = False  # the assembly has riders, and is as quick to make
    make_overlays: Callable[[], Mapping[str, Plot]] = dict  # to-scale plots wanted as DXF too
    make_notes: Callable[[], Sequence[str]] = list  # what was inferred from the design's files
    make_timeline: Callable[[], Timeline | None] = lambda: None
    make_views: Callable[[], Mapping[str, "Solution"]] = dict  # itself, previewed at each lobe
    locate: Callable[[Check], Place] = lambda check: Place()

    @property
    def inferred(self) -> list[str]:
        return list(dict.fromkeys([*self.design._notes, *self.make_notes()]))

    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    @property
    def verdict(self) -> tuple[Status, str]:
        failed, warned = (sum(c.status == s for c in self.checks) for s in ("fail", "warn"))
        if failed:
            return "fail", f"Not for manufacture: {failed} of {len(self.checks)} checks failed"
        passes = (
            f"Passes, with {counted(warned, 'warning')}"
            if warned
            else f"Passes all {len(self.checks)} checks"
        )
        left = f"; {counted(len(self.not_checked), 'point')} not checked" * bool(self.not_checked)
        return "warn" if warned else "pass", passes + left

    @property
    def coverage(self) -> list[Cover]:
        """With the checks that this design has. A camshaft's further profiles number theirs."""
        ids = [check.id for check in self.checks]
        return [
            replace(cover, checks=[id for id in ids if re.sub(r"_\d+", "", id) in cover.checks])
            for cover in self.make_coverage()
        ]

    @property
    def not_checked(self) -> list[Omission]:
        """Those that an input would turn on come first."""
        found = [omission for cover in self.make_coverage() for omission in cover.omissions]
        if not self.design.neighbour:
            found.append(Omission("Clearance to the rest of the machine", key="[[neighbour]]"))
        found += [
            Omission(
                f"Clearance from {', '.join(neighbour.ignored)} to {neighbour.file}",
                f"neighbour.{index}.ignore leaves it out",
            )
            for index, neighbour in enumerate(self.design.neighbour)
            if neighbour.ignored
        ]
        if not self._is_built:
            subject = "Interference" + " and neighbours" * bool(self.design.neighbour)
            found.insert(
                0, Omission(subject, "only a build of solids, drawings or G-code checks that")
            )
        return sorted(dict.fromkeys(found), key=lambda omission: not omission.key)

    @cached_property
    def views(self) -> Mapping[str, "Solution"]:
        return self.make_views()

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return self.make_tables()

    @cached_property
    def sections(self) -> Sequence[Section]:
        return self.make_sections()

    @cached_property
    def assembly(self) -> Assembly | None:
        """None where no part can exist, as for an undercut cam."""
        return self.make_assembly()

    @property
    def _is_built(self) -> bool:
        return any(check.id == "interference" for check in self.checks)

    @property
    def checked_positions(self) -> Sequence[Position]:
        """Those in which a build has looked for interference."""
        return self.assembly.positions if self._is_built and self.assembly else ()

    def summary(self) -> Summary:
        flagged = [c for wanted in ("fail", "warn") for c in self.checks if c.status == wanted]
        return Summary(
            self.design.name,
            *self.verdict,
            [(check.status, f"{check.label}: {check.message}") for check in flagged],
            [
                (v.label, quantity(v.value, v.unit, v.digits))
                for v in self.values.values()
                if v.headline
            ],
            [
                (c.label, c.shown_value, c.shown_limit, c.shown_margin, c.status)
                for c in self.checks
            ],
            [str(omission) for omission in self.not_checked],
            self.inferred,
        )

    def with_checks(self, checks: Sequence[Check]) -> "Solution":
        """Keeps whatever has been made already."""
        other = copy.copy(self)
        other.checks = checks
        return other

    def results(self) -> dict[str, Any]:
        """The results document, as strict JSON data."""
        source = self.design.source
        return {
            "format": RESULTS_FORMAT,
            "generator": f"geomgen {__version__}",
            "kind": self.design.kind,
            "name": self.design.name,
            "ok": self.ok,
            "input": {
                "sha256": source.sha256,
                "set": {key: str(value) for key, value in source.overrides.items()},
            },
            "values": {
                key: {"value": strict(value.value), "unit": value.unit}
                for key, value in self.values.items()
            },
            "checks": [
                {
                    "id": check.id,
                    "status": check.status,
                    "value": strict(check.value),
                    "limit": strict(check.limit),
                    "unit": check.unit,
                    "message": check.message,
                }
                for check in self.checks
            ],
            "inferred": self.inferred,
            "not_checked": [_omitted(omission) for omission in self.not_checked],
            "coverage": [
                {
                    "part": cover.role,
                    "checks": list(cover.checks),
                    "not_checked": [o.subject for o in cover.omissions],
                }
                for cover in self.coverage
            ],
            "positions": [position.name for position in self.checked_positions],
            "tables": {
                key: [
                    {c.key: strict(cell) for c, cell in zip(table.columns, row, strict=True)}
                    for row in table.rows()
                ]
                for key, table in self.tables.items()
            },
            "files": [],
        }


def _omitted(omission: Omission) -> dict[str, str | None]:
    return {"subject": omission.subject, "key": omission.key or None, "message": str(omission)}


def strict(value: Any) -> Any:
    """A plain Python value, with None for whatever is not finite."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    return value
