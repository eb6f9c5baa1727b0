"""How well a table's spline fits: its check, and its part of the sheet."""

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.figures import figure
from geomgen.calc.plots import Plot, Trace
from geomgen.calc.report import Column, Section, Table, found
from geomgen.cam.measured.fit import TableFit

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


def fit_section(fit: TableFit, key: str) -> Section:
    angles, every = fit.readings.angles, len(fit.residuals) // 1500 + 1
    shown = np.union1d(np.arange(0, len(angles), every), np.argsort(np.abs(fit.residuals))[-20:])
    lifts = fit.readings.lifts - fit.baseline
    return Section(
        f"Measured table, {key}",
        [
            f"Read {fit.readings.account}. The file's SHA-256 is {fit.sha256}.",
            found("Baseline", "s_0", fit.baseline, "mm", "the reading at lift 0"),
            found(
                "Noise of a reading",
                "sigma",
                fit.noise,
                "mm",
                "from the residuals and the degrees of freedom left",
            ),
            found(
                "Degrees of freedom",
                "n",
                fit.freedom,
                "",
                "of the quintic smoothing spline, by generalised cross-validation unless noise "
                "is given",
            ),
            Plot(
                "Readings and spline",
                "Table angle, deg",
                "mm",
                [
                    Trace(angles[shown], lifts[shown], pen="second", dots=True),
                    Trace(angles[shown], (lifts - fit.residuals)[shown]),
                ],
            ),
            Plot(
                "Residuals",
                "Table angle, deg",
                "µm",
                [Trace(angles[shown], 1000 * fit.residuals[shown], pen="second", dots=True)],
            ),
        ],
    )


def residuals_table(fit: TableFit) -> Table:
    readings = fit.readings
    columns = [
        Column("angle", readings.angles, "deg"),
        Column("reading", readings.lifts, "mm"),
        Column("residual", fit.residuals.round(7), "mm"),
    ]
    return Table("Residuals", columns)
