"""Searching for a change of size that puts a check right."""

import math
import re
from collections.abc import Iterator

from geomgen.design.parameters import inputs_of
from geomgen.web.edits.draft import round_size
from geomgen.web.edits.trials import Changes, Trials
from geomgen.web.words import keys_named

_FACTORS = (1.1, 1.25, 1.5, 2, 3, 5, 10)
# What is asked of the machine is not ours to change.
_THE_JOB = re.compile(r"(limits|motion|lobe|card|load|press|hoist|holding)\.|.*friction")
_SIZED_TABLES = (
    "cam follower hub linkage shaft grinding drum band lining layout lever ends mounting actuator "
    "slide gibs trunk crank"
)
_FURTHER = ("loads.spring_preload", "machining.tool_diameter", "band.wrap", "mounting.spring_force")
_NO_SIZES = re.compile(r".*(tolerance|roughness|allowance|die_height)|crank\.radius")
_TOGETHER = (("drum.width", "band.width", "lining.width"), ("cam.width", "follower.width"))
_HINTS = {"width": "wide", "length": "long", "thickness": "thick", "diameter": "large"}


class SizeSearch:
    def __init__(self, trials: Trials) -> None:
        self._trials, self._draft = trials, trials.draft
        self._inputs = {entry.key: entry for entry in inputs_of(trials.solution.design)}
        self._sizes = [key for key, own in self._inputs.items() if own.given and self._is_size(key)]

    def found(self) -> Iterator[Changes]:
        """What the check names or hints at comes first, then what moves it most."""
        message = self._trials.check.message
        named = [key for key in keys_named(message) if key in self._draft.parameters]
        named = [key for key in named if not _THE_JOB.match(key)]
        likely = list(dict.fromkeys([*named, *filter(self._is_hinted_at, self._sizes)]))
        for keys in filter(None, [self._at_its_place()]):
            yield from self._along(keys, self._way(keys)[1])
        for key in likely:
            yield from self._along([key], self._way([key])[1] or int(key in named))
            yield from self._left_to_geomgen(key)
        others = [key for key in self._sizes if key not in likely]
        groups = [
            keys for own in _TOGETHER if len(keys := [k for k in own if k in self._sizes]) > 1
        ]
        tried = [*groups, *([key] for key in others)]
        for _, way, keys in sorted((*self._way(keys), keys) for keys in tried):
            yield from self._along(keys, way)
        for key in others:
            yield from self._left_to_geomgen(key)

    def _is_size(self, key: str) -> bool:
        parameter, (table, _, name) = self._inputs[key].parameter, key.partition(".")
        is_sized = table in _SIZED_TABLES.split() and "." not in name and not _NO_SIZES.match(key)
        return key in _FURTHER or (
            is_sized and (parameter.unit == "mm" or parameter.kind == "integer")
        )

    def _is_hinted_at(self, key: str) -> bool:
        """As in "use longer gibs", or by its own name."""
        words = f"{self._trials.check.label} {self._trials.check.message}".lower()
        table, name = key.split(".")
        hint = _HINTS.get(name.rpartition("_")[2], name)
        return name in words or (hint in words and table.removesuffix("s") in words)

    def _at_its_place(self) -> list[str]:
        """A die may go inwards, and a linear cam's segment grow longer."""
        table = self._trials.solution.locate(self._trials.check).key
        keys = (f"{table}.{name}" for name in ("along", "across", "travel"))
        return [key for key in keys if self._draft.number(key)]

    def _left_to_geomgen(self, key: str) -> Iterator[Changes]:
        parameter, held = self._draft.parameters[key], self._draft.held(key)
        if self._trials.has_time and held not in (None, "auto"):
            if "auto" in parameter.words:
                yield {key: "auto"}
            elif re.search("(sized|to suit|need).* if omitted", parameter.help):
                yield {key: None}

    def _now(self, key: str) -> float:
        """A size that geomgen chose, and does not report, starts from the least that was given."""
        now = entry.value if (entry := self._inputs.get(key)) else None
        if now not in (None, "auto"):
            return float(now) if isinstance(now, int | float) else 0.0
        least = min((size for size in map(self._draft.number, self._sizes) if size >= 5), default=0)
        is_length = self._draft.parameters[key].unit == "mm"
        return self._draft.result(key.rpartition(".")[2], least * is_length)

    def _scaled(self, keys: list[str], factor: float) -> Changes:
        """To round figures, in the unit that each is typed in."""
        changes = {}
        for key in keys:
            if not (size := self._now(key) * factor):
                return {}
            if self._draft.parameters[key].kind == "integer":
                changes[key] = math.ceil(size) if factor > 1 else math.floor(size)
            else:
                digits = 3 if f"{abs(size):e}"[0] in "12" else 2
                changes[key] = self._draft.spelt(key, round_size(size, digits), 3)
        return changes

    def _at(self, keys: list[str], factor: float) -> float:
        changes = self._scaled(keys, factor)
        return self._trials.badness(changes) if changes and self._trials.has_time else math.inf

    def _way(self, keys: list[str]) -> tuple[float, int]:
        """What is left of the fault after a small step, and whether that is up or down."""
        now, up = self._trials.badness({}), self._at(keys, _FACTORS[0])
        if up < 0.999 * now:
            return up, 1
        if math.isclose(up, now, rel_tol=1e-3) and self._trials.check.value is not None:
            return math.inf, 0
        down = self._at(keys, 1 / _FACTORS[0])
        return (down, -1) if down < 0.999 * now else (math.inf, 0)

    def _along(self, keys: list[str], way: int) -> Iterator[Changes]:
        """Outwards until the check is right, and then back to about the least change."""
        short, last = 1.0, math.inf
        for enough in _FACTORS if way else ():
            badness = self._at(keys, enough**way)
            if not badness:
                for _ in range(3):
                    middle = math.sqrt(short * enough)
                    is_short = self._at(keys, middle**way)
                    short, enough = (middle, enough) if is_short else (short, middle)
                yield self._past_the_edge(keys, enough, way)
            if not 0 < badness <= last or math.isinf(badness):
                return
            short, last = enough, badness

    def _past_the_edge(self, keys: list[str], enough: float, way: int) -> Changes:
        """The least change may leave the design all but failing. A greater one may leave none."""
        least = self._scaled(keys, enough**way)
        left = self._trials.leftover(least)
        for factor in (own for own in _FACTORS if own > enough):
            if not (left and self._trials.has_time):
                break
            further = self._scaled(keys, factor**way)
            last, left = left, self._trials.leftover(further)
            if not left:
                return further
            if left >= last:
                break
        return least
