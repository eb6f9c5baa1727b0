"""The sheet's section on a measured table."""

import numpy as np

from geomgen.calc.plots import Plot, Trace
from geomgen.calc.report import Column, Section, Table, found
from geomgen.motion.measured.table_fit import TableFit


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
