"""The public functions."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from geomgen.design.common import Design
from geomgen.errors import refuse
from geomgen.export.package import Package
from geomgen.families import load, solve

if TYPE_CHECKING:
    import cadquery

__all__ = ["Package", "assembly", "build", "load", "solve"]


def build(
    design: Design, folder: str | Path, *, only: Iterable[str] | None = None, force: bool = False
) -> Package:
    """Solve a design and put its package in `folder`, whole or not at all.

    `only` limits the formats; `force` writes G-code although a check fails.
    """
    from geomgen.export.build import write_package

    return write_package(solve(design), Path(folder), only, force)[0]


def assembly(design: Design, *, references: bool = True) -> "cadquery.Assembly":
    """The design's named parts in working position, to put into a model of your own.

    `references=False` leaves out the bodies that only stand for parts of your machine. It warns
    if a check fails. Interference is left to `build`.
    """
    from geomgen.export.solids.cadquery_assembly import cadquery_assembly

    solution = solve(design)
    failures = [f"{c.label}: {c.message}" for c in solution.checks if c.status == "fail"]
    if solution.assembly is None:
        raise refuse("", f"{design.name} has no parts that can be made. {' '.join(failures)}")
    if failures:
        warnings.warn(f"{design.name} is not for manufacture. {' '.join(failures)}", stacklevel=2)
    return cadquery_assembly(design.name, solution.assembly, references)
