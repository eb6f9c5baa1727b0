"""The part of a build that needs the CAD kernel, as jobs that can run side by side."""

from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext, suppress
from functools import partial
from pathlib import Path

import numpy as np

from geomgen.calc.checks import Check
from geomgen.design.common import Design
from geomgen.errors import BuildError
from geomgen.export.forking import shared_out
from geomgen.export.package import STL_TOLERANCE, Staging, Written
from geomgen.export.solids import direct_mesh, kernel, step_assembly, step_part
from geomgen.export.solids.outside_views import outside_views
from geomgen.export.solids.step_read_back import STEP_TOLERANCE, StepGauge
from geomgen.export.solids.stl_read_back import measure_stl
from geomgen.export.solids.topology import Shape, has_plain_faces
from geomgen.fit.assembly_checks import assembly_checks
from geomgen.geometry.parts import Assembly, Instance, Part
from geomgen.solution import Solution

Shapes = Mapping[Part, Shape]
Outcome = list[Written] | list[Check]


def kernel_work(
    solution: Solution, folder: Path, formats: Collection[str], views: Path, processes: int
) -> tuple[list[Written], list[Check]]:
    """The outside views go first, to the file `views`, as the drawings wait for them."""
    design, assembly = solution.design, solution.assembly
    assert assembly
    # Parts may differ only in their material, as linings of several grades do.
    names = {part.solid: part.name for part in assembly.all_parts}
    made = {solid: kernel.shape_of(solid, name) for solid, name in names.items()}
    shapes = {part: made[part.solid] for part in assembly.all_parts}
    jobs: list[Callable[[], Outcome]] = []
    if "drawings" in formats:
        jobs.append(partial(_hand_over_views, views, assembly, shapes))
    if "step" in formats:
        jobs.append(partial(_write_step_files, Staging(folder), design, assembly, shapes))
    jobs.append(partial(assembly_checks, design, assembly, shapes))
    if "stl" in formats:
        left = [part for part in assembly.supplied if not direct_mesh.takes(part.solid)]
        jobs += [partial(write_mesh, Staging(folder), part, shapes[part]) for part in left]
    found = [item for outcome in shared_out(jobs, processes) for item in outcome]
    return [i for i in found if isinstance(i, Written)], [i for i in found if isinstance(i, Check)]


def _hand_over_views(path: Path, assembly: Assembly, shapes: Shapes) -> list[Written]:
    with (draft := path.with_suffix(".draft")).open("wb") as stream:
        np.savez(stream, *outside_views(assembly, shapes))
    draft.rename(path)
    return []


def _write_step_files(
    staging: Staging, design: Design, assembly: Assembly, shapes: Shapes
) -> list[Written]:
    files, gauge = {}, StepGauge()
    for part, shape in shapes.items():
        name = f"{'reference' if part.is_reference else 'parts'}/{part.name}.step"
        files[part] = path = staging.path(name)
        staging.accept(name, _write_step_part(path, part, shape, gauge), STEP_TOLERANCE)
    path = staging.path("assembly.step")
    step_assembly.write_assembly(path, design.name, assembly, files)
    staging.accept(path.name, gauge.measure(path, assembly.instances), STEP_TOLERANCE)
    return staging.files


def _write_step_part(path: Path, part: Part, shape: Shape, gauge: StepGauge) -> float:
    """Its deviation. It stays lean only if a reader then finds it well within the tolerance."""
    alone = [Instance(part.name, part)]
    if has_plain_faces(shape):
        step_part.write_part(path, part, shape, True)
        with suppress(BuildError):
            if (deviation := gauge.measure(path, alone)) <= STEP_TOLERANCE / 10:
                return deviation
    step_part.write_part(path, part, shape, False)
    return gauge.measure(path, alone)


def write_mesh(staging: Staging, part: Part, shape: Shape | None = None) -> list[Written]:
    """The quick way first. Its read-back tells whether the slow one is needed."""
    path = staging.path(name := f"parts/{part.name}.stl")
    shape = kernel.shape_of(part.solid, part.name) if shape is None else shape
    for quick in (True, False):
        with suppress(BuildError) if quick else nullcontext():
            kernel.write_stl(path, part.solid, shape, STL_TOLERANCE, quick)
            staging.accept(name, measure_stl(path, part.solid), STL_TOLERANCE)
            break
    return staging.files
