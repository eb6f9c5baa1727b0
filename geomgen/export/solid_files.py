"""Everything in a package that needs the CAD kernel."""

from collections.abc import Collection
from pathlib import Path

from geomgen.calc.checks import Check
from geomgen.export.fit.own import assembly_checks
from geomgen.export.kernel import shape_of, write_stl
from geomgen.export.package import Staging, Written
from geomgen.export.step import write_part
from geomgen.export.step_assembly import write_assembly
from geomgen.export.step_check import STEP_TOLERANCE, measure_step
from geomgen.geometry.parts import Instance
from geomgen.solution import Solution


def write_solids(
    solution: Solution, folder: Path, formats: Collection[str]
) -> tuple[list[Written], list[Check]]:
    """STL files are left for the caller to measure, which needs no kernel."""
    staging, design, assembly = Staging(folder), solution.design, solution.assembly
    assert assembly
    shapes = {part: shape_of(part.solid, part.name) for part in assembly.all_parts}
    for part, shape in shapes.items() if "stl" in formats else ():
        # The caller reads a mesh as soon as it has its name.
        write_stl(draft := staging.path(f"parts/{part.name}.draft"), part.solid, shape)
        draft.rename(draft.with_suffix(".stl"))
    if "step" in formats:
        names = {part: f"parts/{part.name}.step" for part in shapes}
        for part, name in names.items():
            write_part(staging.path(name), part, shapes[part])
            staging.accept(
                name, measure_step(staging.path(name), [Instance(part.name, part)]), STEP_TOLERANCE
            )
        path = staging.path("assembly.step")
        write_assembly(
            path, design.name, assembly, {part: staging.path(name) for part, name in names.items()}
        )
        staging.accept(path.name, measure_step(path, assembly.instances), STEP_TOLERANCE)
    return staging.files, assembly_checks(design, assembly, shapes)
