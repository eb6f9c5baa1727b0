"""The one way through the rooms."""

from geomgen.press.checks.checklist import checks_of, is_makeable
from geomgen.press.checks.coverage import coverage_of
from geomgen.press.design import PressDesign
from geomgen.press.drawings.assembly import drawings_of
from geomgen.press.mechanics.analysis import analyse
from geomgen.press.mechanics.tiers import tiers_of
from geomgen.press.parts.assembly import assembly_of
from geomgen.press.sheet.places import place_of
from geomgen.press.sheet.plots import gibs_plot, plan_plot, pressure_plots
from geomgen.press.sheet.sections import sections_of
from geomgen.press.sheet.side_view import side_plot
from geomgen.press.sheet.sketch import sketch_of
from geomgen.press.sheet.tables import tables_of
from geomgen.press.sheet.values import values_of
from geomgen.solution import Solution

DESIGN = PressDesign


def revision(design: PressDesign) -> int:
    """3 counts the force curve and the rating in the stresses of trunk and screws."""
    return 3 if design.press.force_curve or design.press.rating_distance else 2


def solve(design: PressDesign) -> Solution:
    press = analyse(design)
    tiers = tiers_of(press.guides, press.setting_room)
    checks = checks_of(press, tiers)
    return Solution(
        design,
        values_of(press),
        checks,
        lambda: coverage_of(press),
        lambda: tables_of(press, tiers),
        lambda: sections_of(press, tiers),
        lambda: assembly_of(press.guides, tiers) if is_makeable(checks) else None,
        lambda assembly: drawings_of(press.guides, tiers, assembly),
        lambda: [gibs_plot(press), side_plot(press.guides, tiers), *pressure_plots(press)[:6]],
        lambda: sketch_of(design),
        make_overlays=lambda: {"load_diagram": plan_plot(press)},
        locate=lambda check: place_of(press, check),
    )
