"""The standard laws, for unit lift over a unit interval."""

import math

import numpy as np

from geomgen.cam.pieces import Piece
from geomgen.geometry.edges import Array


def standard_pieces(law: str, start: float, end: float, angle: float) -> list[Piece]:
    def shape(x: Array) -> Array:
        sine, cosine = np.sin(math.tau * x), np.cos(math.tau * x)
        rows = (end - start) * np.array(
            [x - sine / math.tau, 1 - cosine, math.tau * sine, math.tau**2 * cosine]
        )
        rows[0] += start
        return rows

    return [Piece(law, angle, shape)]
