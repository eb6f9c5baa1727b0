"""A table's segment: read, smoothed, and cut into pieces."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.measured.readings import Readings, readings_of
from geomgen.motion.pieces import Piece
from geomgen.motion.segments import Measured
from geomgen.motion.standard_laws import standard_pieces

_LONGEST_PIECE = 45


@dataclass(frozen=True)
class TableFit:
    """`baseline` is the reading at which the lift is 0."""

    readings: Readings
    sha256: str
    residuals: Array
    noise: float
    freedom: float
    baseline: float
    pieces: list[Piece]
    start: float
    end: float


@lru_cache(maxsize=8)
def fit_table(
    content: bytes,
    segment: Measured,
    start: float,
    angle: float,
    key: str,
    convert: Callable[[Any], Any] | None,
) -> TableFit:
    """`convert` turns the spline of another probe into the follower's."""
    from geomgen.motion.measured.smoothing import smoothed

    is_whole = angle > 360 - 1e-6
    readings = readings_of(content, segment, angle, key)
    fit = smoothed(readings.angles, readings.lifts, angle, is_whole, segment.noise)
    spline, mismatch = fit.spline, 0.0
    baseline = (
        float(spline(np.arange(0, 360, 0.005)).min()) if is_whole else float(spline(0)) - start
    )
    spline = type(spline)(spline.t, spline.c - baseline, spline.k, spline.extrapolate)
    if convert:
        if not is_whole:
            raise refuse(
                f"{key}.probe_radius",
                "a table from another probe must cover a whole turn; add the base circle's rows "
                "and set angle = 360",
            )
        spline = convert(spline)
    start, end = float(spline(0)), float(spline(angle))
    if not is_whole:
        slack = 10 * fit.noise + 0.005
        wanted = segment.to if segment.to is not None else 0.0 if abs(end) < slack else end
        if abs(wanted - end) > slack:
            raise refuse(
                f"{key}.to",
                f"{figure(wanted)} is not where the table ends; give {figure(end)}, or omit it",
            )
        mismatch, end = wanted - end, wanted
    (closing,) = standard_pieces("poly345", 0, 1, angle)
    count = math.ceil(angle / _LONGEST_PIECE - 1e-9)
    pieces = [
        _piece(spline, closing, mismatch, angle * index / count, angle / count)
        for index in range(count)
    ]
    return TableFit(
        readings,
        hashlib.sha256(content).hexdigest(),
        fit.residuals,
        fit.noise,
        fit.freedom,
        baseline,
        pieces,
        start,
        end,
    )


def _piece(spline: Any, closing: Piece, mismatch: float, start: float, angle: float) -> Piece:
    """`closing` spreads the last few microns by which a table misses its stated end."""

    def shape(x: Array) -> Array:
        at = start + angle * x
        rows = np.array([spline(at, order) for order in range(4)])
        if mismatch:
            rows += mismatch * closing.at(at / closing.angle)
        return rows * angle ** np.arange(4)[:, None]

    return Piece("table", angle, shape, detail=192)
