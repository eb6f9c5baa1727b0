"""The order in which the parts' files are written and read back."""

from collections.abc import Callable, Collection
from concurrent.futures import Future, wait
from pathlib import Path

from geomgen.calc.checks import Check
from geomgen.design.common import Design
from geomgen.export.package import STL_TOLERANCE, Staging, Written
from geomgen.geometry.parts import Assembly
from geomgen.geometry.riding import riding_checks
from geomgen.solution import Solution
from geomgen.workers import InProcess

_NEED_SOLIDS = {"step", "stl", "drawings", "nc"}  # the last two for the interference check

SolidWork = tuple[list[Written], list[Check]]
Helper = Callable[[Path, Collection[str]], Future[SolidWork]]  # runs write_solids elsewhere
Progress = Callable[[float, str], None]


def write_geometry(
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
    progress(0.05, "Writing solids, and reading them back")
    solids = helper(staging.folder, formats) if helper else _here(solution, staging.folder, formats)
    try:
        progress(0.6, "Writing cutting files, drawings and G-code")
        _write_flat_files(staging, solution, assembly, formats)
        solution = solution.with_checks([*solution.checks, *riding_checks(assembly)])
        shop, assumed = Staging(staging.folder), solution.ok
        _write_shop_files(shop, solution.design, assembly, formats, assumed, force)
        if "stl" in formats:
            _measure_meshes(staging, assembly, solids)
    finally:
        wait([solids])  # it must not write into a folder that is being removed
    written, checks = solids.result()
    solution = solution.with_checks([*solution.checks, *checks])
    if solution.ok != assumed:
        shop.discard()
        _write_shop_files(shop, solution.design, assembly, formats, solution.ok, force)
    staging.files += shop.files + written
    return solution


def _here(solution: Solution, folder: Path, formats: Collection[str]) -> Future[SolidWork]:
    from geomgen.export.solid_files import write_solids

    return InProcess().submit(write_solids, solution, folder, formats)


def _measure_meshes(staging: Staging, assembly: Assembly, solids: Future[SolidWork]) -> None:
    """Each as soon as it is there."""
    from geomgen.export.mesh import measure_stl

    for part in assembly.all_parts:
        name = f"parts/{part.name}.stl"
        while not staging.path(name).exists():
            if wait([solids], 0.02).done:
                solids.result()
                break
        staging.accept(name, measure_stl(staging.path(name), part.solid), STL_TOLERANCE)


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
