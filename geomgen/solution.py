"""What a family hands to the writers."""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from geomgen.calc.checks import Check, Status, Value
from geomgen.calc.figures import quantity
from geomgen.calc.plots import Plot
from geomgen.calc.report import Section, Table
from geomgen.design.common import Design
from geomgen.geometry.drafting import DrawingSet
from geomgen.geometry.parts import Assembly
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


@dataclass
class Solution:
    """Values and checks are ready; tables, sheet and geometry are made when first asked for."""

    design: Design
    values: Mapping[str, Value]
    checks: Sequence[Check]
    make_tables: Callable[[], Mapping[str, Table]]
    make_sections: Callable[[], Sequence[Section]]
    make_assembly: Callable[[], Assembly | None]
    make_drawings: Callable[[Assembly], DrawingSet]
    make_preview: Callable[[], Sequence[Plot]]  # geometry first; quick enough for a keystroke
    turns: bool = False  # the assembly has riders, and is as quick to make
    make_overlays: Callable[[], Mapping[str, Plot]] = dict  # to-scale plots wanted as DXF too

    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    @property
    def verdict(self) -> tuple[Status, str]:
        failed, warned = (sum(c.status == s for c in self.checks) for s in ("fail", "warn"))
        if failed:
            return "fail", f"Not for manufacture: {failed} of {len(self.checks)} checks failed"
        if warned:
            return "warn", f"Passes, with {warned} warning{'s' * (warned > 1)}"
        return "pass", f"Passes all {len(self.checks)} checks"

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

    def summary(self) -> Summary:
        flagged = [c for wanted in ("fail", "warn") for c in self.checks if c.status == wanted]
        return Summary(
            self.design.name,
            *self.verdict,
            [(check.status, f"{check.label}: {check.message}") for check in flagged],
            [(v.label, quantity(v.value, v.unit)) for v in self.values.values() if v.headline],
            [
                (c.label, c.shown_value, c.shown_limit, c.shown_margin, c.status)
                for c in self.checks
            ],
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
            "tables": {
                key: [
                    {c.key: strict(cell) for c, cell in zip(table.columns, row, strict=True)}
                    for row in table.rows()
                ]
                for key, table in self.tables.items()
            },
            "files": [],
        }


def strict(value: Any) -> Any:
    """A plain Python value, with None for whatever is not finite."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    return value
