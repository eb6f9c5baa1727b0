"""From a Solution to a package on disk."""

import json
from collections.abc import Collection, Iterable
from pathlib import Path

from geomgen.design.parameters import choose
from geomgen.errors import refuse
from geomgen.export.geometry_files import Helper, Progress, write_geometry
from geomgen.export.package import RESULTS, Package, Staging
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.export.placing import staged
from geomgen.export.sheet.content import sheet_of
from geomgen.export.sheet.html import sheet_html
from geomgen.export.tables import table_csv
from geomgen.solution import Solution

FORMATS = ("step", "stl", "dxf", "drawings", "nc", "curves", "csv", "html", "pdf")
_ALIASES = {
    "tables": ("csv",),
    "sheet": ("html", "pdf"),
    "gcode": ("nc",),
    "drawing": ("drawings",),
    "json": (),
}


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
    solution: Solution,
    folder: Path,
    only: Iterable[str] | None,
    force: bool,
    helper: Helper | None = None,
    progress: Progress = lambda share, doing: None,
) -> tuple[Package, Solution]:
    """The solution comes back with the checks that only a build can make."""
    formats, assembly = formats_of(only), solution.assembly
    with staged(folder) as (staging, kept):
        if assembly:
            solution = write_geometry(staging, solution, assembly, formats, force, helper, progress)
        progress(0.9, "Writing tables and sheets")
        if "csv" in formats:
            tables = dict(solution.tables)
            if assembly:
                tables |= {"parts_list": parts_list(assembly), "fits": fits_table(assembly)}
            for name, table in tables.items():
                staging.write(f"tables/{name}.csv", table_csv(table))
        _write_sheets(staging, solution, formats)
        results = {**solution.results(), "files": staging.listing()}
        staging.write(RESULTS, json.dumps(results, indent=1, allow_nan=False) + "\n")
    return Package(folder, results, tuple(kept)), solution


def _write_sheets(staging: Staging, solution: Solution, formats: Collection[str]) -> None:
    if "html" not in formats and "pdf" not in formats and solution.ok:
        return
    sheet = sheet_of(solution, staging.files)
    if "html" in formats or not solution.ok:
        staging.write("sheet.html", sheet_html(sheet))
    if "pdf" in formats:
        from geomgen.export.sheet.typeset import sheet_pdf

        staging.write("sheet.pdf", sheet_pdf(sheet))
