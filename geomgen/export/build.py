"""A build, from top to bottom: from a Solution to a package on disk.

Each writer is imported where it is used, so that `--only` waits for no other's library.
"""

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from concurrent.futures import Future, wait
from contextlib import AbstractContextManager, nullcontext
from functools import cache, partial
from pathlib import Path

import numpy as np

from geomgen.calc.checks import Check
from geomgen.design.source import Source
from geomgen.errors import BuildError
from geomgen.export.csv_tables import table_csv
from geomgen.export.formats import formats_of, needs_kernel
from geomgen.export.lettering import lettering_checks
from geomgen.export.package import RESULTS, STL_TOLERANCE, Package, Staging, Written
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.export.placing import staged
from geomgen.export.sheet.calculation import sheet_of
from geomgen.export.sheet.html import sheet_html
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly
from geomgen.geometry.riding import riding_checks
from geomgen.solution import Solution
from geomgen.workers import InProcess

SolidWork = tuple[list[Written], list[Check]]
# Runs write_solids elsewhere. Leaving it stops that at once, before the folder is removed.
Helper = Callable[[Source, Path, Collection[str]], AbstractContextManager[Future[SolidWork]]]
Progress = Callable[[float, str], None]
_VIEWS = "views.npz"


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
    if not {"drawings", "pdf", "nc"}.isdisjoint(formats):
        solution = solution.with_checks([*solution.checks, *lettering_checks(solution.design)])
    with staged(folder) as (staging, kept):
        if assembly and needs_kernel(formats):
            solution = _write_geometry(
                staging, solution, assembly, formats, force, helper, progress
            )
        elif assembly:
            _write_flat_files(staging, solution, assembly, formats)
        progress(0.9, "Writing tables and sheets")
        if "csv" in formats:
            _write_tables(staging, solution)
        _write_sheets(staging, solution, formats)
        results = {**solution.results(), "files": staging.listing()}
        staging.write(RESULTS, json.dumps(results, indent=1, allow_nan=False) + "\n")
    return Package(folder, results, tuple(kept)), solution


def _write_geometry(
    staging: Staging,
    solution: Solution,
    assembly: Assembly,
    formats: Collection[str],
    force: bool,
    helper: Helper | None,
    progress: Progress,
) -> Solution:
    """With a helper, the kernel's work runs beside the rest."""
    progress(0.05, "Writing solids, and reading them back")
    with (
        helper(solution.design.source, staging.folder, formats)
        if helper
        else nullcontext(InProcess().submit(write_solids, solution, staging.folder, formats))
    ) as solids:
        progress(0.3, "Writing cutting files")
        _write_flat_files(staging, solution, assembly, formats)
        if "stl" in formats:
            _write_meshes(staging, assembly)
        if not {"html", "pdf"}.isdisjoint(formats):
            _ = solution.tables, solution.sections, assembly.positions  # kept; the kernel is busy
        solution = solution.with_checks([*solution.checks, *riding_checks(assembly)])
        shop, assumed = Staging(staging.folder), solution.ok
        outside = cache(partial(_outside_views, staging, solids))
        progress(0.4, "Writing drawings and G-code")
        _write_shop_files(shop, solution, assembly, formats, force, outside)
        progress(0.75, "Reading back solids, and looking for interference")
        written, checks = solids.result()
    solution = solution.with_checks([*solution.checks, *checks])
    if solution.ok != assumed:
        shop.discard()
        _write_shop_files(shop, solution, assembly, formats, force, outside)
    staging.files += shop.files + written
    return solution


def write_solids(
    solution: Solution, folder: Path, formats: Collection[str], processes: int = 1
) -> SolidWork:
    """All that needs the CAD kernel. Only a fresh helper may share it among `processes`."""
    from geomgen.export.kernel_work import kernel_work

    return kernel_work(solution, folder, formats, folder / _VIEWS, processes)


def _write_flat_files(
    staging: Staging, solution: Solution, assembly: Assembly, formats: Collection[str]
) -> None:
    design = solution.design
    if "dxf" in formats:
        from geomgen.export.dxf.cutting import measure_cutting, write_cutting
        from geomgen.export.dxf.overlay import write_overlay

        for part in assembly.supplied:
            path = staging.path(name := f"parts/{part.name}.dxf")
            write_cutting(path, design, part.cutting, part.grooves)
            deviation = measure_cutting(path, part.cutting, part.grooves, design.in_inches)
            staging.accept(name, deviation, design.tolerance)
        for stem, plot in solution.make_overlays().items():
            write_overlay(staging.path(f"diagrams/{stem}.dxf"), plot, design.in_inches)
            staging.files.append(Written(f"diagrams/{stem}.dxf"))
    if "curves" in formats:
        from geomgen.export.point_files import write_curves

        for part in assembly.supplied:
            write_curves(staging, part)


def _write_meshes(staging: Staging, assembly: Assembly) -> None:
    """Those that need no kernel. It is loaded here only for one that fails its read-back."""
    from geomgen.export.solids import direct_mesh
    from geomgen.export.solids.stl_read_back import measure_stl

    for part in assembly.supplied:
        if direct_mesh.takes(part.solid):
            path = staging.path(name := f"parts/{part.name}.stl")
            try:
                direct_mesh.write_stl(path, part.solid, STL_TOLERANCE)
                staging.accept(name, measure_stl(path, part.solid), STL_TOLERANCE)
            except BuildError:
                from geomgen.export.kernel_work import write_mesh

                write_mesh(staging, part)


def _write_shop_files(
    staging: Staging,
    solution: Solution,
    assembly: Assembly,
    formats: Collection[str],
    force: bool,
    outside: Callable[[], Sequence[Array]],
) -> None:
    """What depends on the verdict."""
    if "nc" in formats and (solution.ok or force):
        from geomgen.export.gcode.files import write_programs

        write_programs(staging, solution, assembly)
    if "drawings" in formats:
        from geomgen.export.drawing.pages import write_drawings

        write_drawings(staging, solution, outside)


def _outside_views(staging: Staging, solids: Future[SolidWork]) -> list[Array]:
    """The kernel's work hands them over before it ends."""
    path = staging.path(_VIEWS)
    while not path.exists():
        if wait([solids], 0.02).done:
            solids.result()
            break
    with np.load(path) as saved:
        views = list(saved.values())
    path.unlink()
    return views


def _write_tables(staging: Staging, solution: Solution) -> None:
    tables = dict(solution.tables)
    if assembly := solution.assembly:
        tables |= {"parts_list": parts_list(assembly), "fits": fits_table(assembly)}
    for name, table in tables.items():
        staging.write(f"tables/{name}.csv", table_csv(table))


def _write_sheets(staging: Staging, solution: Solution, formats: Collection[str]) -> None:
    """A design that fails always gets the sheet that says why."""
    if "html" not in formats and "pdf" not in formats and solution.ok:
        return
    sheet = sheet_of(solution, staging.files)
    if "html" in formats or not solution.ok:
        staging.write("sheet.html", sheet_html(sheet))
    if "pdf" in formats:
        from geomgen.export.sheet.typeset import sheet_pdf

        staging.write("sheet.pdf", sheet_pdf(sheet))
