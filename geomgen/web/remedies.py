"""Changes that put a check right. Each is solved before it is offered, and none eases a limit."""

import math
import re
import time
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from geomgen.calc.checks import Check
from geomgen.design.overrides import value_of
from geomgen.design.parameters import as_typed, inputs_of
from geomgen.design.source import Source
from geomgen.errors import DesignError
from geomgen.families import design_of, solve
from geomgen.solution import Solution
from geomgen.web.edits.choices import idle_keys
from geomgen.web.edits.draft import Draft, round_size
from geomgen.web.words import keys_named, label_of, shown_value

Changes = Mapping[str, Any]
_OFFERED, _SECONDS = 2, 4.0
_FACTORS = (1.1, 1.25, 1.5, 2, 3, 5, 10)
_STATED = re.compile(
    r'\b([a-z_]+(?:\.\w+)+)(?: =| from| up to| at least| at most)? ("\w+"|-?\d+(?:\.\d+)?|true)'
)
# The job that the machine has to do, and what is asked of it, are not ours to change.
_THE_JOB = re.compile(
    r"limits\.|.*\.material$|.*friction|(lobe\.\d+\.)?motion\.|card\.|load\.|press\.|hoist\.|holding\."
)
_SIZES = re.compile(
    r"(cam|follower|hub|linkage|shaft|grinding|drum|band|lining|layout|lever|ends|mounting|actuator|slide|gibs|trunk|crank)\.\w+$"
)
_FURTHER = ("loads.spring_preload", "machining.tool_diameter", "band.wrap", "mounting.spring_force")
_NO_SIZES = re.compile(r".*(tolerance|roughness)|crank\.radius")
_TOGETHER = (("drum.width", "band.width", "lining.width"), ("cam.width", "follower.width"))


class Remedy(NamedTuple):
    changes: Changes
    spoils: list[str]  # the checks that fail with it, and did not before
    failures: int


def remedies_for(source: Source, id: str) -> list[dict[str, Any]]:
    draft = Draft(source)
    checks = draft.solution.checks if draft.solution else ()
    check = next((own for own in checks if own.id == id and own.status != "pass"), None)
    if check is None:
        return []
    return [
        {
            "label": worded(draft, remedy.changes),
            "edits": edits_of(remedy.changes),
            "spoils": remedy.spoils,
        }
        for remedy in _Search(draft, check).best()
    ]


def edits_of(changes: Changes) -> list[dict[str, str]]:
    return [
        {"key": key, "action": "value", "typed": "" if value is None else as_typed(value)}
        for key, value in changes.items()
    ]


def worded(draft: Draft, changes: Changes) -> str:
    def one(key: str, value: Any) -> str:
        if value is None:
            return f"clear {label_of(key)}"
        unit = (
            draft.parameters[key].unit
            if type(value) in (int, float) and key in draft.parameters
            else ""
        )
        return f"set {label_of(key)} to {shown_value(value)} {unit}".strip()

    words = "; ".join(one(*change) for change in changes.items())
    return words[0].upper() + words[1:]


class _Search:
    def __init__(self, draft: Draft, check: Check) -> None:
        assert draft.solution
        self._draft, self._check, self._solution = draft, check, draft.solution
        self._failed = {own.id for own in draft.solution.checks if own.status == "fail"}
        self._inputs = {entry.key: entry for entry in inputs_of(draft.solution.design)}
        self._deadline = time.process_time() + _SECONDS

    def best(self) -> list[Remedy]:
        """What the check itself advises, if that works; or else what a search finds."""
        found = [remedy for changes in self._stated() if (remedy := self._judged(changes))]
        if not any(not remedy.spoils for remedy in found):
            for changes in self._searched():
                found += filter(None, [self._judged(changes)])
                if sum(not remedy.spoils for remedy in found) >= _OFFERED:
                    break
        clean = [remedy for remedy in found if not remedy.spoils]
        # A warning is not worth a failure.
        partial = sorted(found, key=lambda r: r.failures)[:1] * (self._check.status == "fail")
        return sorted(clean, key=lambda remedy: remedy.failures)[:_OFFERED] or partial

    def _solved(self, changes: Changes) -> Solution | None:
        try:
            if None in changes.values():
                return self._draft.changed(changes).solution
            source = replace(self._draft.source, overrides=changes)
            return solve(design_of(source, self._draft.data))
        except DesignError:
            return None

    def _badness(self, solution: Solution | None) -> float:
        """0 once the check is right, and infinite if there is no design."""
        if solution is None:
            return math.inf
        wanted = ("pass", "warn") if self._check.status == "fail" else ("pass",)
        own = [c for c in solution.checks if c.id == self._check.id and c.status not in wanted]
        if not own:
            return 0.0
        return abs(own[0].margin or (own[0].value or 0) - (own[0].limit or 0)) or 1.0

    def _judged(self, changes: Changes) -> Remedy | None:
        solution = self._solved(changes)
        if solution is None or self._badness(solution):
            return None
        failed = [check for check in solution.checks if check.status == "fail"]
        return Remedy(changes, [c.label for c in failed if c.id not in self._failed], len(failed))

    def _stated(self) -> Iterator[Changes]:
        draft, check = self._draft, self._check
        laws = [key for key in draft.parameters if key.endswith(".law") and draft.held(key)]
        if check.id == "no_effect":
            yield dict.fromkeys(sorted(idle_keys(draft)))
        elif check.id.startswith("jerk"):
            yield {f"{key[:-3]}smooth": True for key in laws if draft.value(key) == "valve"}
        elif check.id.startswith("continuity"):
            yield from self._smoother(laws)
        for key, typed in _STATED.findall(check.message):
            if key in draft.parameters and not key.startswith("limits."):
                value = value_of(typed)
                yield {key: draft.spelt(key, value) if type(value) in (int, float) else value}
                if isinstance(draft.held(key), str) and type(value) in (int, float):
                    yield {
                        key: f"{value} {draft.parameters[key].unit}".strip()
                    }  # not rounded twice

    def _smoother(self, laws: list[str]) -> Iterator[Changes]:
        rough = ("harmonic", "parabolic", "double_harmonic", "trapezoidal_velocity")
        blends = (f"{key[:-3]}blend_{end}" for key in laws for end in ("start", "end"))
        changes: dict[str, Any] = {key: None for key in blends if self._draft.value(key) == 0}
        for key in laws:
            if (law := self._draft.value(key)) in rough:
                changes[key] = "constant_velocity" if "velocity" in law else "modified_sine"
        yield from filter(None, [changes])

    def _searched(self) -> Iterator[Changes]:
        """The keys that the check names come first, then those that move it most."""
        named = [key for key in keys_named(self._check.message) if key in self._draft.parameters]
        named = [key for key in named if not _THE_JOB.match(key)]
        sizes = [key for key, entry in self._inputs.items() if entry.given and self._is_size(key)]
        hinted = [key for key in sizes if key.rpartition(".")[2] in self._check.message]
        groups = [keys for own in _TOGETHER if len(keys := [k for k in own if k in sizes]) > 1]
        for key in dict.fromkeys([*named, *hinted]):
            yield from self._along([key], self._way([key])[1] or int(key in named))
            yield from self._left_to_us(key)
        others = [*groups, *([key] for key in sizes if key not in named and key not in hinted)]
        ways = sorted((*self._way(keys), keys) for keys in others)
        for _, way, keys in ways:
            yield from self._along(keys, way)
        for key in (key for key in sizes if key not in named and key not in hinted):
            yield from self._left_to_us(key)

    def _is_size(self, key: str) -> bool:
        parameter = self._inputs[key].parameter
        is_size = _SIZES.match(key) and (parameter.unit == "mm" or parameter.kind == "integer")
        return bool(key in _FURTHER or (is_size and not _NO_SIZES.match(key)))

    def _left_to_us(self, key: str) -> Iterator[Changes]:
        parameter, held = self._draft.parameters[key], self._draft.held(key)
        if time.process_time() < self._deadline and held not in (None, "auto"):
            if "auto" in parameter.words:
                yield {key: "auto"}
            elif re.search("(sized|to suit|need).* if omitted", parameter.help):
                yield {key: None}

    def _scaled(self, keys: list[str], factor: float) -> Changes:
        """To round figures, in the unit that each is typed in."""
        changes = {}
        for key in keys:
            if not (now := self._now(key)):
                return {}
            if self._draft.parameters[key].kind == "integer":
                changes[key] = (math.ceil if factor > 1 else math.floor)(now * factor)
            else:
                size = now * factor
                changes[key] = self._draft.spelt(
                    key, round_size(size, 2 + (f"{abs(size):e}" < "3")), 3
                )
        return changes

    def _now(self, key: str) -> float:
        """A size that geomgen chose, and does not report, starts from the least that was given."""
        now = entry.value if (entry := self._inputs.get(key)) else None
        if now not in (None, "auto"):
            return float(now) if type(now) in (int, float) else 0.0
        given = (self._draft.number(own) for own in self._inputs if self._is_size(own))
        least = min((size for size in given if size >= 5), default=0.0)
        is_length = self._draft.parameters[key].unit == "mm"
        return self._draft.result(key.rpartition(".")[2], least * is_length)

    def _at(self, keys: list[str], factor: float) -> float:
        changes = self._scaled(keys, factor)
        if not changes or time.process_time() > self._deadline:
            return math.inf
        return self._badness(self._solved(changes))

    def _way(self, keys: list[str]) -> tuple[float, int]:
        """What is left of the fault after a small step, and whether that is up or down."""
        now = self._badness(self._solution)
        up = self._at(keys, _FACTORS[0])
        if up < 0.999 * now:
            return up, 1
        if math.isclose(up, now, rel_tol=1e-3) and self._check.value is not None:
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
                    short, enough = (
                        (middle, enough) if self._at(keys, middle**way) else (short, middle)
                    )
                yield self._scaled(keys, enough**way)
            if not 0 < badness <= last or math.isinf(badness):
                return
            short, last = enough, badness
