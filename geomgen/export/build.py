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
from geomgen.export.csv_tables import table_csv
from geomgen.export.formats import formats_of, needs_kernel
from geomgen.export.lettering import lettering_checks
from geomgen.export.package import RESULTS, STL_TOLERANCE, Package, Staging, Written
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.export.placing import staged
from geomgen.export.sheet.calculation import sheet_of
from geomgen.export.sheet.html import sheet_html
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance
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
        solution = solution.with_checks([*solution.checks, *riding_checks(assembly)])
        shop, assumed = Staging(staging.folder), solution.ok
        outside = cache(partial(_outside_views, staging, solids))
        progress(0.4, "Writing drawings and G-code")
        _write_shop_files(shop, solution, assembly, formats, force, outside)
        progress(0.75, "Reading back solids, and looking for interference")
        if "stl" in formats:
            _measure_meshes(staging, assembly, solids)
        written, checks = solids.result()
    solution = solution.with_checks([*solution.checks, *checks])
    if solution.ok != assumed:
        shop.discard()
        _write_shop_files(shop, solution, assembly, formats, force, outside)
    staging.files += shop.files + written
    return solution


def write_solids(solution: Solution, folder: Path, formats: Collection[str]) -> SolidWork:
    """All that needs the CAD kernel. Measuring a mesh needs none, and is left to the caller."""
    from geomgen.export.solids.kernel import shape_of, write_stl
    from geomgen.export.solids.outside_views import outside_views
    from geomgen.export.solids.step_assembly import write_assembly
    from geomgen.export.solids.step_part import write_part
    from geomgen.export.solids.step_read_back import STEP_TOLERANCE, measure_step
    from geomgen.fit.assembly_checks import assembly_checks

    staging, design, assembly = Staging(folder), solution.design, solution.assembly
    assert assembly
    shapes = {part: shape_of(part.solid, part.name) for part in assembly.all_parts}
    if "drawings" in formats:
        with (draft := staging.path("views.draft")).open("wb") as stream:
            np.savez(stream, *outside_views(assembly, shapes))
        draft.rename(staging.path(_VIEWS))
    for part in assembly.supplied if "stl" in formats else ():
        # The caller reads a mesh as soon as it has its name.
        write_stl(draft := staging.path(f"parts/{part.name}.draft"), part.solid, shapes[part])
        draft.rename(draft.with_suffix(".stl"))
    if "step" in formats:
        files = {}
        for part, shape in shapes.items():
            name = f"{'reference' if part.is_reference else 'parts'}/{part.name}.step"
            files[part] = path = staging.path(name)
            write_part(path, part, shape)
            staging.accept(name, measure_step(path, [Instance(part.name, part)]), STEP_TOLERANCE)
        path = staging.path("assembly.step")
        write_assembly(path, design.name, assembly, files)
        staging.accept(path.name, measure_step(path, assembly.instances), STEP_TOLERANCE)
    return staging.files, assembly_checks(design, assembly, shapes)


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


def _awaited(path: Path, solids: Future[SolidWork]) -> Path:
    """A file that the kernel's work hands over before it ends."""
    while not path.exists():
        if wait([solids], 0.02).done:
            solids.result()
            break
    return path


def _outside_views(staging: Staging, solids: Future[SolidWork]) -> list[Array]:
    with np.load(path := _awaited(staging.path(_VIEWS), solids)) as saved:
        views = list(saved.values())
    path.unlink()
    return views


def _measure_meshes(staging: Staging, assembly: Assembly, solids: Future[SolidWork]) -> None:
    """Each as soon as it is there."""
    from geomgen.export.solids.stl_read_back import measure_stl

    for part in assembly.supplied:
        name = f"parts/{part.name}.stl"
        staging.accept(
            name, measure_stl(_awaited(staging.path(name), solids), part.solid), STL_TOLERANCE
        )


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
