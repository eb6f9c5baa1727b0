"""Everything in a package that needs the CAD kernel."""

from collections.abc import Collection

from geomgen.export.kernel import shape_of
from geomgen.export.mesh import STL_TOLERANCE, measure_stl, write_stl
from geomgen.export.package import Staging
from geomgen.export.step import write_assembly, write_part
from geomgen.export.step_check import STEP_TOLERANCE, measure_step
from geomgen.geometry.parts import Assembly, Instance


def write_solids(
    staging: Staging, title: str, assembly: Assembly, formats: Collection[str]
) -> None:
    shapes = {part: shape_of(part.solid, part.name) for part in assembly.parts}
    for part, shape in shapes.items():
        if "step" in formats:
            name = f"parts/{part.name}.step"
            write_part(staging.path(name), part, shape)
            deviation, _ = measure_step(staging.path(name), [Instance(part.name, part)])
            staging.accept(name, deviation, STEP_TOLERANCE)
        if "stl" in formats:
            name = f"parts/{part.name}.stl"
            write_stl(staging.path(name), shape)
            staging.accept(name, measure_stl(staging.path(name), part.solid), STL_TOLERANCE)
    if "step" in formats:
        name = "assembly.step"
        write_assembly(staging.path(name), title, assembly, shapes)
        deviation, _ = measure_step(staging.path(name), assembly.instances)
        staging.accept(name, deviation, STEP_TOLERANCE)
