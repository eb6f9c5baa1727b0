"""From a Solution to a package on disk."""

import json
from collections.abc import Collection, Iterable
from pathlib import Path

from geomgen.design.parameters import choose
from geomgen.errors import refuse
from geomgen.export.package import RESULTS, Package, Staging, Written
from geomgen.export.placing import staged
from geomgen.export.sheet.content import sheet_of
from geomgen.export.sheet.html import sheet_html
from geomgen.export.tables import table_csv
from geomgen.geometry.parts import Assembly
from geomgen.solution import Solution

FORMATS = ("step", "stl", "dxf", "csv", "html")
_ALIASES = {"tables": ("csv",), "sheet": ("html",), "json": ()}


def formats_of(only: Iterable[str] | None) -> set[str]:
    if only is None:
        return set(FORMATS)
    chosen: set[str] = set()
    for word in only.split(",") if isinstance(only, str) else only:
        try:
            name = choose(word, (*FORMATS, *_ALIASES))
        except ValueError as error:
            raise refuse("--only", f'"{word}" cannot be used: {error}') from None
        chosen.update(_ALIASES.get(name, (name,)))
    return chosen


def write_package(
    solution: Solution, folder: Path, only: Iterable[str] | None, force: bool
) -> Package:
    formats = formats_of(only)
    if not solution.ok:
        formats.add("html")
    with staged(folder) as (staging, kept):
        if solution.assembly:
            _write_geometry(staging, solution, solution.assembly, formats)
        if "csv" in formats:
            for name, table in solution.tables.items():
                staging.write(f"tables/{name}.csv", table_csv(table))
        if "html" in formats:
            staging.write("sheet.html", sheet_html(sheet_of(solution, staging.files)))
        results = {**solution.results(), "files": staging.listing()}
        staging.write(RESULTS, json.dumps(results, indent=1, allow_nan=False) + "\n")
    return Package(folder, results, tuple(kept))


def _write_geometry(
    staging: Staging, solution: Solution, assembly: Assembly, formats: Collection[str]
) -> None:
    design = solution.design
    if "dxf" in formats:
        from geomgen.export.dxf import measure_cutting, write_cutting
        from geomgen.export.overlay import write_overlay

        for part in assembly.parts:
            name = f"parts/{part.name}.dxf"
            write_cutting(staging.path(name), part.cutting, design.tolerance)
            deviation = measure_cutting(staging.path(name), part.cutting)
            staging.accept(name, deviation, design.tolerance)
        for stem, plot in solution.make_overlays().items():
            write_overlay(staging.path(f"diagrams/{stem}.dxf"), plot)
            staging.files.append(Written(f"diagrams/{stem}.dxf"))
    if "step" in formats or "stl" in formats:
        from geomgen.export.solid_files import write_solids

        write_solids(staging, design.name, assembly, formats)
