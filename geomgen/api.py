"""The public functions."""

from collections.abc import Iterable
from pathlib import Path

from geomgen.design.common import Design
from geomgen.export.package import Package
from geomgen.families import load, solve

__all__ = ["Package", "build", "load", "solve"]


def build(
    design: Design, folder: str | Path, *, only: Iterable[str] | None = None, force: bool = False
) -> Package:
    """Solve a design and put its package in `folder`, whole or not at all.

    `only` limits the formats; `force` writes G-code although a check fails.
    """
    from geomgen.export.build import write_package

    return write_package(solve(design), Path(folder), only, force)[0]
