"""How well a spline fits its table."""

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.figures import figure
from geomgen.motion.measured.table_fit import TableFit

_STRAY = 7  # times the usual scatter
_NEGLIGIBLE = 0.002


def fit_check(fit: TableFit, index: int, key: str) -> Check:
    """The usual scatter is a median, which a stray reading does not move."""
    misses = np.abs(fit.residuals)
    worst, usual = int(misses.argmax()), 1.4826 * float(np.median(misses))
    limit = max(_STRAY * usual, 5 * fit.noise, _NEGLIGIBLE)
    id, label = f"table_{index}", f"Fit to the table, {key}"
    if misses[worst] <= limit:
        return Check(
            id,
            label,
            "pass",
            f"Read {fit.readings.account}.",
            float(misses[worst]),
            limit,
            "mm",
            "max",
        )
    wording = (
        f"The reading at {figure(fit.readings.angles[worst])}° lies far off the others. Check it, "
        "or remove its row."
    )
    return Check(id, label, "warn", wording, float(misses[worst]), limit, "mm", "max")
