"""The families, by `kind`.

Each module has DESIGN, its design class, revision() and solve(); and may have solving(), which is
solve() in stages.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from geomgen.calc.stages import Stages, abreast
from geomgen.design.choices import choose
from geomgen.design.common import FORMAT, Design
from geomgen.design.overrides import apply
from geomgen.design.parameters import as_typed
from geomgen.design.reading import decode_design, parse
from geomgen.design.source import LARGEST_DESIGN, Source, read_bytes
from geomgen.design.validation import Memo, validate
from geomgen.errors import DesignError, refuse
from geomgen.solution import Solution

FAMILIES = {
    "cam": "geomgen.cam.solve.plate",
    "barrel_cam": "geomgen.cam.solve.barrel",
    "linear_cam": "geomgen.cam.solve.linear",
    "band_brake": "geomgen.brake.solve",
    "press_slide": "geomgen.press.solve",
}


@cache
def _family(kind: str) -> ModuleType:
    return import_module(FAMILIES[kind])


@lru_cache(maxsize=8)
def _stem(file: str) -> str:
    return Path(file).stem


def revision_of(design: Design) -> int:
    """It rises whenever such a design's results change, which puts saved ones out of date."""
    return int(_family(design.kind).revision(design))


def design_class(kind: str) -> type[Design]:
    model: type[Design] = _family(kind).DESIGN
    return model


def load(path: str | Path, overrides: Mapping[str, Any] | None = None) -> Design:
    """Read and validate a design file. `overrides` maps dotted keys to values."""
    path = Path(path)
    try:
        text = decode_design(read_bytes(path, "", LARGEST_DESIGN))
    except DesignError as error:
        raise DesignError(error.problems, str(path)) from None
    return design_of(Source(str(path), text, dict(overrides or {}), path.resolve().parent))


def design_of(
    source: Source, parsed: dict[str, Any] | None = None, validated: Memo | None = None
) -> Design:
    """`parsed` and `validated` save doing the same work again for other overrides."""
    with source.located():
        data = apply(parse(source.text) if parsed is None else parsed, source.overrides)
        kind = kind_of(data)
        name = _stem(source.file) or kind
        # A study's table is read by `geomgen explore` alone.
        own = {key: value for key, value in data.items() if key != "explore"}
        notes: list[str] = []
        named = {**own, "name": own.get("name") or name, "kind": kind}
        design = validate(design_class(kind), named, validated, notes)
        design._source, design._notes = source, tuple(notes)
        design.require_consistent()
    return design


def solve(design: Design) -> Solution:
    """Solve and check a design. This never loads the CAD kernel."""
    with design.source.located(), np.errstate(under="ignore"):
        solution: Solution = _family(design.kind).solve(design)
    return solution


def solve_all(designs: Sequence[Design]) -> list[Solution | Exception]:
    """What `solve` gives or raises for each, in less time.

    A refusal has no line numbers, and a check that can only warn may be left out.
    """
    with np.errstate(under="ignore"):
        return abreast([_solving(design) for design in designs])


def _solving(design: Design) -> Stages[Solution]:
    family = _family(design.kind)
    solution: Solution
    if hasattr(family, "solving"):
        solution = yield from family.solving(design, verdict_only=True)
    else:
        solution = family.solve(design)
    return solution


def kind_of(data: dict[str, Any]) -> str:
    if isinstance(data.get("format"), int) and data["format"] > FORMAT:
        raise refuse("format", f"{data['format']} is newer than format {FORMAT}; update geomgen")
    try:
        return choose(data.get("kind", ""), FAMILIES)
    except ValueError as error:
        fault = f"{as_typed(data['kind'])[:60]} cannot be used" if "kind" in data else "missing"
        raise refuse("kind", f"{fault}: {error}") from None
