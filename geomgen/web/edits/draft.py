"""A design's text while it is being changed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from geomgen.calc.figures import figure, roughly
from geomgen.design.editing import edited, held_at, rearranged
from geomgen.design.parameters import Parameter, Reader
from geomgen.design.reading import parse
from geomgen.design.source import Source
from geomgen.design.units import Setting
from geomgen.errors import DesignError, Problem
from geomgen.families import design_class, design_of, kind_of, solve
from geomgen.solution import Solution
from geomgen.web.edits.study_keys import in_order, renamed_in_study
from geomgen.web.form import keys_in

_WITH_UNIT = re.compile(r"[-+−\d\s.,/]*\d(?:[eE][-+]?\d+)?\s*([^\d\s.,].*)")


class Declined(Exception):
    """A change that would leave no usable design. It says why."""


@dataclass(frozen=True, eq=False)
class Draft:
    """Every change gives a new one."""

    source: Source

    @cached_property
    def data(self) -> dict[str, Any]:
        return parse(self.source.text)

    @cached_property
    def kind(self) -> str:
        return kind_of(self.data)

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        """Every key that its tables could have."""
        return dict(keys_in(design_class(self.kind), self.data))

    @cached_property
    def setting(self) -> Setting:
        return design_class(self.kind).setting_of(self.data, Setting())

    @cached_property
    def _outcome(self) -> Solution | DesignError:
        return _solved(self.source.file, self.source.text, tuple(self.source.uploads.items()))

    @property
    def solution(self) -> Solution | None:
        return self._outcome if isinstance(self._outcome, Solution) else None

    @property
    def problems(self) -> Sequence[Problem]:
        return self._outcome.problems if isinstance(self._outcome, DesignError) else ()

    def held(self, key: str) -> Any:
        return held_at(self.data, key)

    def value(self, key: str) -> Any:
        """In its bare unit. None if it is not given, or at fault."""
        try:
            return self.parameters[key].accept(self.held(key), Reader(self.setting))
        except (KeyError, ValueError):
            return None

    def number(self, key: str, otherwise: float = 0.0) -> float:
        return found if isinstance(found := self.value(key), int | float) else otherwise

    def result(self, key: str, otherwise: float = 0.0) -> float:
        found = self.solution.values.get(key) if self.solution else None
        return found.value if found and found.value else otherwise

    def spelt(self, key: str, number: float, digits: int = 4) -> Any:
        """A bare number, to be written in the unit in which that key is typed now."""
        held, parameter = self.held(key), self.parameters.get(key)
        typed = _WITH_UNIT.fullmatch(held.strip()) if isinstance(held, str) else None
        if typed and parameter and number and (now := self.value(key)) is not None:
            unbounded = replace(parameter, kind="number", least=-1e300, most=1e300, depth=0)
            one, zero = (unbounded.accept(f"{n} {typed[1]}", Reader(self.setting)) for n in (1, 0))
            if not zero and not isinstance(now, tuple):
                return f"{figure(number / one, digits)} {typed[1]}"
        return plain(number)

    def changed(self, changes: Mapping[str, Any]) -> "Draft":
        """None removes a key."""
        changes = {key: value for key, value in changes.items() if value != self.held(key)}
        return self._with(text=edited(self.source.text, changes)) if changes else self

    def rearranged(self, key: str, order: Sequence[int | None]) -> "Draft":
        moved = self._with(text=rearranged(self.source.text, key, order))
        return moved.changed(renamed_in_study(self.data, in_order(key, order)))

    def with_file(self, name: str, content: bytes) -> "Draft":
        return self._with(uploads={**self.source.uploads, name: content})

    def _with(self, **changes: Any) -> "Draft":
        return Draft(replace(self.source, **changes))


def plain(number: float) -> int | float:
    """As one would type it."""
    rounded = roughly(number, 10)
    return int(rounded) if rounded.is_integer() else rounded


def round_size(number: float, digits: int = 2) -> int | float:
    return plain(roughly(number, digits))


@lru_cache(maxsize=16)
def _solved(file: str, text: str, uploads: tuple[tuple[str, bytes], ...]) -> Solution | DesignError:
    """An edit needs the design before it, which the last preview has solved."""
    try:
        return solve(design_of(Source(file, text, uploads=dict(uploads))))
    except DesignError as error:
        return error
