"""From a Solution to a package on disk."""

import json
from collections.abc import Callable, Collection, Iterable
from concurrent.futures import Future, wait
from pathlib import Path

from geomgen.calc.checks import Check
from geomgen.design.common import Design
from geomgen.design.parameters import choose
from geomgen.errors import refuse
from geomgen.export.package import RESULTS, STL_TOLERANCE, Package, Staging, Written
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.export.placing import staged
from geomgen.export.sheet.content import sheet_of
from geomgen.export.sheet.html import sheet_html
from geomgen.export.tables import table_csv
from geomgen.geometry.parts import Assembly
from geomgen.geometry.riding import riding_checks
from geomgen.solution import Solution

FORMATS = ("step", "stl", "dxf", "drawings", "nc", "curves", "csv", "html", "pdf")
_ALIASES = {
    "tables": ("csv",),
    "sheet": ("html", "pdf"),
    "gcode": ("nc",),
    "drawing": ("drawings",),
    "json": (),
}
_NEED_SOLIDS = {"step", "stl", "drawings", "nc"}  # the last two for the interference check

SolidWork = tuple[list[Written], list[Check]]
Helper = Callable[[Path, Collection[str]], Future[SolidWork]]  # runs write_solids elsewhere
Progress = Callable[[float, str], None]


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
            solution = _write_geometry(
                staging, solution, assembly, formats, force, helper, progress
            )
        progress(0.9, "Writing tables and sheets")
        listings = {"parts_list": parts_list, "fits": fits_table}
        if "csv" in formats:
            for name, table in {
                **solution.tables,
                **{name: of(assembly) for name, of in listings.items() if assembly},
            }.items():
                staging.write(f"tables/{name}.csv", table_csv(table))
        _write_sheets(staging, solution, formats)
        results = {**solution.results(), "files": staging.listing()}
        staging.write(RESULTS, json.dumps(results, indent=1, allow_nan=False) + "\n")
    return Package(folder, results, tuple(kept)), solution


def _write_geometry(
    staging: Staging,
    solution: Solution,
    assembly: Assembly,
    formats: set[str],
    force: bool,
    helper: Helper | None,
    progress: Progress,
) -> Solution:
    """With a helper, the kernel's work runs beside the rest."""
    if not formats & _NEED_SOLIDS:
        _write_flat_files(staging, solution, assembly, formats)
        return solution
    solids = helper(staging.folder, formats) if helper else None
    try:
        progress(0.05, "Writing cutting files")
        _write_flat_files(staging, solution, assembly, formats)
        solution = solution.with_checks([*solution.checks, *riding_checks(assembly)])
        progress(0.15, "Writing drawings and G-code")
        shop, assumed = Staging(staging.folder), solution.ok
        _write_shop_files(shop, solution.design, assembly, formats, assumed, force)
        if "stl" in formats:
            from geomgen.export.mesh import measure_stl
        if formats & {"html", "pdf"}:
            solution.sections  # noqa: B018 (made now, while the helper is busy)
    finally:
        wait([solids] if solids else [])  # it must not write into a folder that is being removed
    progress(0.4, "Writing solids, and reading them back")
    if solids:
        written, checks = solids.result()
    else:
        from geomgen.export.solid_files import write_solids

        written, checks = write_solids(solution, staging.folder, formats)
    solution = solution.with_checks([*solution.checks, *checks])
    if solution.ok != assumed:
        shop.discard()
        _write_shop_files(shop, solution.design, assembly, formats, solution.ok, force)
    staging.files += shop.files + written
    for part in assembly.all_parts if "stl" in formats else ():
        name = f"parts/{part.name}.stl"
        staging.accept(name, measure_stl(staging.path(name), part.solid), STL_TOLERANCE)
    return solution


def _write_flat_files(
    staging: Staging, solution: Solution, assembly: Assembly, formats: Collection[str]
) -> None:
    tolerance = solution.design.tolerance
    if "dxf" in formats:
        from geomgen.export.dxf import measure_cutting, write_cutting
        from geomgen.export.overlay import write_overlay

        for part in assembly.all_parts:
            name = f"parts/{part.name}.dxf"
            write_cutting(staging.path(name), part.cutting, tolerance)
            staging.accept(name, measure_cutting(staging.path(name), part.cutting), tolerance)
        for stem, plot in solution.make_overlays().items():
            write_overlay(staging.path(f"diagrams/{stem}.dxf"), plot)
            staging.files.append(Written(f"diagrams/{stem}.dxf"))
    if "curves" in formats:
        from geomgen.export.curves import write_curves

        for part in assembly.all_parts:
            write_curves(staging, part)


def _write_shop_files(
    staging: Staging,
    design: Design,
    assembly: Assembly,
    formats: Collection[str],
    ok: bool,
    force: bool,
) -> None:
    """What depends on the verdict."""
    if "drawings" in formats:
        from geomgen.export.drawing.files import write_drawings

        write_drawings(staging, design, assembly, ok)
    if "nc" in formats and (ok or force):
        from geomgen.export.gcode.reading import measure_program
        from geomgen.export.gcode.toolpaths import program_for

        for part in (part for part in assembly.all_parts if part.operations):
            name = f"nc/{part.name}.nc"
            staging.path(name).write_bytes(program_for(design, part, ok).encode("ascii"))
            deviation = measure_program(
                staging.path(name), part.operations, design.machining.breakthrough
            )
            staging.accept(name, deviation, design.tolerance)


def _write_sheets(staging: Staging, solution: Solution, formats: Collection[str]) -> None:
    if "html" not in formats and "pdf" not in formats and solution.ok:
        return
    sheet = sheet_of(solution, staging.files)
    if "html" in formats or not solution.ok:
        staging.write("sheet.html", sheet_html(sheet))
    if "pdf" in formats:
        from geomgen.export.sheet.typeset import sheet_pdf

        staging.write("sheet.pdf", sheet_pdf(sheet))
