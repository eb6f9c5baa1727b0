"""Every check on a brake, in the order of the sheet."""

from geomgen.brake.checks.layout import model_checks, spacing_checks, tipping_checks, worn_checks
from geomgen.brake.checks.mounting import fastener_checks, mounting_checks
from geomgen.brake.checks.strength import (
    load_checks,
)
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.calc.checks import Check

# Checks that leave no part to make when they fail.
IMPOSSIBLE = ("fastener_seat", "rope_wall", "lug_room", "band_path")


def checks_of(brake: Analysis) -> list[Check]:
    return [
        *load_checks(brake),
        *spacing_checks(brake),
        *tipping_checks(brake),
        *worn_checks(brake),
        *mounting_checks(brake),
        *fastener_checks(brake),
        *model_checks(brake),
    ]
