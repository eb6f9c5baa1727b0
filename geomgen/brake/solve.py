"""The one way through the rooms."""

from geomgen.brake.checks.checklist import checks_of, is_makeable
from geomgen.brake.checks.coverage import coverage_of
from geomgen.brake.checks.trip import trip_checks
from geomgen.brake.design import BrakeDesign
from geomgen.brake.drawings.assembly import drawings_of
from geomgen.brake.mechanics.duty_sizing import sized_for_duty
from geomgen.brake.parts.assembly import assembly_of
from geomgen.brake.sheet.places import place_of
from geomgen.brake.sheet.plots import layout_plot, wrap_plots
from geomgen.brake.sheet.sections import sections_of
from geomgen.brake.sheet.sketch import sketch_of
from geomgen.brake.sheet.tables import tables_of, trip_tables
from geomgen.brake.sheet.trip import trip_plots, trip_section
from geomgen.brake.sheet.values import trip_values, values_of
from geomgen.solution import Solution

DESIGN = BrakeDesign


def revision(design: BrakeDesign) -> int:
    """4 follows a set force both ways, through warmth and fade, at rest, and as a lever wears."""
    return 4 if design.duty or design.actuator or (design.lever and design.lever.tight_arm) else 2


def solve(design: BrakeDesign) -> Solution:
    brake, trips = sized_for_duty(design)
    checks = checks_of(brake)
    return Solution(
        design,
        values_of(brake) | trip_values(trips),
        [*checks, *trip_checks(trips)],
        lambda: coverage_of(brake),
        lambda: tables_of(brake) | (trip_tables(trips[0]) if trips else {}),
        lambda: sections_of(brake) + [trip_section(trip) for trip in trips],
        lambda: assembly_of(brake) if is_makeable(brake, checks) else None,
        lambda assembly: drawings_of(brake, assembly),
        lambda: [layout_plot(brake), *wrap_plots(brake), *(trip_plots(trips[0]) if trips else ())],
        lambda: sketch_of(design),
        locate=lambda check: place_of(brake, check),
    )
