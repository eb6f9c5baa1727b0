"""A barrel cam."""

from functools import partial

from geomgen.cam.checks.checklist import checks_of
from geomgen.cam.checks.coverage import coverage_of
from geomgen.cam.checks.forms import barrel_checks
from geomgen.cam.checks.idle_keys import idle_key_checks
from geomgen.cam.design.barrel import BarrelDesign
from geomgen.cam.drawings.barrel import barrel_drawings
from geomgen.cam.mechanics.barrel import barrel_of
from geomgen.cam.mechanics.dynamics import dynamics_of
from geomgen.cam.parts.barrel import barrel_assembly
from geomgen.cam.sheet.forms import barrel_columns, barrel_section, barrel_values, development_plot
from geomgen.cam.sheet.places import place_on_barrel, timeline_of
from geomgen.cam.sheet.sections import notes_of, preview_of, sections_of
from geomgen.cam.sheet.sketch import sketch_of
from geomgen.cam.sheet.tables import tables_of
from geomgen.cam.sheet.values import values_of
from geomgen.cam.solve.rollers import with_smallest_roller
from geomgen.solution import Solution

DESIGN = BarrelDesign


def revision(design: BarrelDesign) -> int:
    return 0


def solve(design: BarrelDesign) -> Solution:
    if design.follower.size == "auto":
        return with_smallest_roller(design, solve)
    barrel = barrel_of(design)
    dynamics = dynamics_of(cam := barrel.cam)
    return Solution(
        design,
        barrel_values(barrel) | values_of(dynamics),
        [
            *checks_of(dynamics, 0),
            *barrel_checks(barrel, dynamics),
            *idle_key_checks(cam.design, dynamics),
        ],
        lambda: coverage_of(dynamics),
        lambda: tables_of(dynamics, partial(barrel_columns, barrel)),
        lambda: sections_of(dynamics, barrel_section(barrel)),
        lambda: barrel_assembly(barrel),
        partial(barrel_drawings, barrel),
        lambda: preview_of(dynamics),
        lambda: sketch_of(cam.design),
        turns=True,
        make_overlays=lambda: {"development": development_plot(barrel)},
        make_notes=lambda: list(notes_of(cam)),
        make_timeline=lambda: timeline_of(cam),
        locate=partial(place_on_barrel, barrel, dynamics),
    )
