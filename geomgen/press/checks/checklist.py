"""Every check on a press slide, in the order of the sheet."""

from collections.abc import Sequence

from geomgen.calc.checks import Check
from geomgen.press.checks.crank_clearance import crank_checks, trunk_room_checks
from geomgen.press.checks.layout import clearance_checks, layout_checks
from geomgen.press.checks.loads import load_checks
from geomgen.press.checks.screws import screw_checks
from geomgen.press.checks.trunk import trunk_checks
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.tiers import Tier


def checks_of(press: Analysis, tiers: Sequence[Tier]) -> list[Check]:
    return [
        *load_checks(press),
        *trunk_checks(press),
        *clearance_checks(press),
        *layout_checks(press),
        *crank_checks(press),
        *trunk_room_checks(press),
        *screw_checks(tiers),
    ]
