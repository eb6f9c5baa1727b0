"""A motion's segments as a list that can be changed, and written back."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from geomgen.calc.places import Span
from geomgen.solution import Solution
from geomgen.web.edits.draft import Declined, Draft, plain, round_size

SHORTEST = 0.5


@dataclass(eq=False)
class Entry:
    """`origin` is its index in the design. `weight` counts it with each of its mirrors."""

    origin: int | None
    table: dict[str, Any]
    angle: float
    before: float
    after: float
    law: str
    weight: int = 1

    @property
    def is_dwell(self) -> bool:
        return self.law == "dwell"

    @property
    def stroke(self) -> float:
        return self.after - self.before

    @property
    def takes_the_rest(self) -> bool:
        return self.origin is not None and not {"angle", "nose_radius"} & self.table.keys()


class Segments:
    """Those of the list `key` in a design that solves."""

    def __init__(self, draft: Draft, key: str) -> None:
        views = views_of(draft.solution) if draft.solution else []
        self.view = next((view for view in views if _spans(view, key)), None)
        spans = _spans(self.view, key) if self.view else []
        if not spans or not isinstance(draft.held(key), list):
            raise Declined("this motion is on no diagram")
        self.draft, self.key, self.spans = draft, key, spans
        self.is_turn = draft.kind != "linear_cam"
        self.angle_key = "angle" if self.is_turn else "travel"
        self.entries = [self._entry(list(own)) for _, own in groupby(spans, lambda s: s.key)]
        self._was = [replace(entry) for entry in self.entries]

    def _entry(self, own: list[Span]) -> Entry:
        key = own[0].key
        return Entry(
            index_of(key),
            dict(self.draft.held(key)),
            sum(span.angle for span in own),
            own[0].before,
            own[-1].after,
            self.draft.value(f"{key}.law"),
            1 + sum(span.mirrors == key for span in self.spans),
        )

    @property
    def step(self) -> float:
        """A lift that shows plainly beside the others."""
        lifts = [lift for span in self.spans for lift in (span.before, span.after)]
        return round_size((max(lifts) - min(lifts)) / 4) or 1

    def originals_of(self, mirror: Entry) -> list[Entry]:
        keys = [s.mirrors for s in self.spans if index_of(s.key) == mirror.origin]
        return [self._was[index_of(key)] for key in keys]

    def spell_out(self) -> None:
        """Each mirror gives way to copies of what it mirrors."""
        entries = []
        for entry in self.entries:
            own = [span for span in self.spans if index_of(span.key) == entry.origin]
            for span in own if entry.law == "mirror" else ():
                original = self._was[index_of(span.mirrors)]
                table, origin = self._backwards(original), entry.origin if span is own[0] else None
                entries.append(
                    Entry(origin, table, span.angle, span.before, span.after, original.law)
                )
            if entry.law != "mirror":
                entries.append(entry)
            entry.weight = 1
        self.entries = entries

    def _backwards(self, original: Entry) -> dict[str, Any]:
        swapped = {"blend_start": "blend_end", "blend_end": "blend_start"}
        table = {swapped.get(name, name): value for name, value in original.table.items()}
        if "inflection" in table:
            share = self.draft.number(f"{self.key}.{original.origin}.inflection")
            table["inflection"] = plain(1 - share)
        if self.angle_key not in table and "nose_radius" not in table:
            table[self.angle_key] = plain(original.angle)
        table.pop("condition", None)
        return table

    def make_up(self, angle: float, spared: list[Entry]) -> None:
        """A turn keeps its 360°: the segment that takes the rest, or a dwell, gives that much."""
        if not self.is_turn or abs(angle) < 1e-9:
            return
        donors = [e for e in self.entries if e.law != "mirror" and e not in spared]
        donors = [e for e in donors if e.angle - angle / e.weight >= SHORTEST]
        if not donors:
            raise Declined("the other segments have no angle to spare")
        donor = max(donors, key=lambda e: (e.takes_the_rest, e.is_dwell, e.angle))
        donor.angle -= angle / donor.weight

    def close(self) -> None:
        """Each starts where the last ended, a turn ends at its start, and what is level dwells."""
        lift = start = 0.0 if self._was[0].law == "table" else self._was[0].before
        moving = [entry for entry in self.entries if not entry.is_dwell]
        if self.is_turn and moving and moving[-1].law not in ("mirror", "table"):
            moving[-1].after = start
        for entry in self.entries:
            entry.before = lift
            is_level = abs(entry.stroke) < 1e-4 and not {"condition", "file"} & entry.table.keys()
            if entry.is_dwell or (is_level and entry.law != "mirror"):
                kept = {name: entry.table[name] for name in entry.table.keys() & {self.angle_key}}
                entry.table, entry.law, entry.after = {"law": "dwell", **kept}, "dwell", lift
            lift = entry.after

    def written(self) -> Draft:
        draft, order = self.draft, [entry.origin for entry in self.entries]
        if order != list(range(len(self._was))):
            draft = draft.rearranged(self.key, order)
        changes: dict[str, Any] = {}
        for index, entry in enumerate(self.entries):
            table, own = self._table(entry), f"{self.key}.{index}"
            changes |= {f"{own}.{name}": table.get(name) for name in draft.held(own) | table}
        return draft.changed(changes)

    def _table(self, entry: Entry) -> dict[str, Any]:
        if entry.law == "mirror":
            return {"law": entry.table["law"]}
        table, own = dict(entry.table), f"{self.key}.{entry.origin}"
        was = entry if entry.origin is None else self._was[entry.origin]
        is_new = was is entry or was.law == "mirror"
        has_angle = self.angle_key in table or (is_new and "nose_radius" not in table)
        if has_angle and (is_new or abs(entry.angle - was.angle) > 1e-9):
            table[self.angle_key] = self.draft.spelt(
                f"{own}.{self.angle_key}", round(entry.angle, 7), 10
            )
        is_moved = is_new or "to" not in table or entry.after != was.after
        if is_moved and entry.law not in ("dwell", "table"):
            table["to"] = self.draft.spelt(f"{own}.to", entry.after)
        return table


def index_of(key: str) -> int:
    return int(key.rpartition(".")[2])


def list_of(key: str) -> str:
    return key.rpartition(".")[0]


def views_of(solution: Solution) -> list[Solution]:
    """One for each lobe of a camshaft, or the one of any other design."""
    return [solution, *list(solution.views.values())[1:]]


def _spans(view: Solution, key: str) -> list[Span]:
    timeline = view.make_timeline()
    return [span for span in timeline.spans if list_of(span.key) == key] if timeline else []
