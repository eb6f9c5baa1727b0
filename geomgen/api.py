"""The public functions."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from geomgen.calc.checks import Check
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

    `references=False` leaves out the bodies that only stand for parts of your machine. It makes
    the checks of a build, and warns if one fails.
    """
    from geomgen.export.solids.cadquery_assembly import cadquery_assembly
    from geomgen.export.solids.kernel import shape_of
    from geomgen.fit.assembly_checks import assembly_checks
    from geomgen.geometry.riding import riding_checks

    def failures(checks: Iterable[Check]) -> str:
        return " ".join(f"{c.label}: {c.message}" for c in checks if c.status == "fail")

    solution = solve(design)
    if (parts := solution.assembly) is None:
        raise refuse(
            "", f"{design.name} has no parts that can be made. {failures(solution.checks)}"
        )
    shapes = {part: shape_of(part.solid, part.name) for part in parts.parts}
    if failed := failures(
        [*solution.checks, *riding_checks(parts), *assembly_checks(design, parts, shapes)]
    ):
        warnings.warn(f"{design.name} is not for manufacture. {failed}", stacklevel=2)
    return cadquery_assembly(design.name, parts, shapes, references)
