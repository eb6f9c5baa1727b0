"""Every check on a press slide, in the order of the sheet."""

from geomgen.calc.checks import Check
from geomgen.press.checks.layout import clearance_checks, layout_checks
from geomgen.press.checks.loads import load_checks
from geomgen.press.checks.trunk import trunk_checks
from geomgen.press.mechanics.analysis import Analysis


def checks_of(press: Analysis) -> list[Check]:
    return [
        *load_checks(press),
        *trunk_checks(press),
        *clearance_checks(press),
        *layout_checks(press),
    ]
