"""`geomgen fit`: clearances between the solids of any STEP files."""

import math
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from geomgen.errors import DesignError, Problem
from geomgen.export.solids.step_reading import read_step
from geomgen.export.solids.topology import index_of, members
from geomgen.fit.body import TOUCH, Body
from geomgen.fit.pairs import Pair, near_pairs

FEW_SOLIDS = 8
DEFAULT_REACH = 1.0


def bodies_in(path: Path, label: str) -> list[Body]:
    """A ValueError says what is wrong with the file."""
    if not path.is_file():
        raise ValueError("there is no such file")
    bodies = []
    for name, shape in read_step(path):
        solids = members(shape, "solid")
        if (
            sum(index_of(solid, "face").Extent() for solid in solids)
            < index_of(shape, "face").Extent()
        ):
            raise ValueError(f'"{name or label}" has surfaces that close no solid')
        bodies += [Body(name or label, solid) for solid in solids]
    if not bodies:
        raise ValueError("it holds no solid")
    return bodies


def fit_files(paths: Sequence[Path], within: float | None = None) -> list[Pair]:
    found: list[tuple[Path, Body]] = []
    for path in paths:
        try:
            found += [(path, body) for body in bodies_in(path, path.stem)]
        except ValueError as error:
            raise DesignError(
                [Problem("", f"{error}; export it again as STEP solids")], str(path)
            ) from None
    if within is None:
        within = math.inf if len(found) <= FEW_SOLIDS else DEFAULT_REACH
    return near_pairs(_told_apart(found), max(within, TOUCH))


def _told_apart(found: list[tuple[Path, Body]]) -> list[Body]:
    files_with = Counter(name for _, name in {(path, body.name) for path, body in found})
    names = [
        f"{path.stem}/{body.name}" if files_with[body.name] > 1 else body.name
        for path, body in found
    ]
    totals, seen, bodies = Counter(names), Counter[str](), []
    for name, (_, body) in zip(names, found, strict=True):
        seen[name] += 1
        bodies.append(Body(f"{name} ({seen[name]})" if totals[name] > 1 else name, body.solid))
    return bodies
