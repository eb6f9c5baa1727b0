"""A cusp that lies within a table's errors is not the cam's."""

import math
from dataclasses import replace

import numpy as np

from geomgen.motion.measured.riders import Sharpness
from geomgen.motion.measured.shape_limits import joined, moving_angles
from geomgen.motion.measured.smoothing import WITHIN_NOISE, Smoothed

_A_SLIP = 0.005  # of the lift


def without_doubtful_cusps(fit: Smoothed, shift: float, sharpness: Sharpness) -> Smoothed:
    """The nearest curve with no cusp, if the noise could have hidden the difference."""
    angles, eased = moving_angles(fit.basis), fit
    for _ in range(3):
        rows = eased.derivatives(angles, shift)
        least = sharpness.least_acceleration(rows)
        if eased is fit and (rows[2] >= least).all():
            return fit
        limits = joined((fit.basis.matrix(angles, 2), least), fit.limits)
        posterior, distance = fit.posterior.held_above(*limits)
        eased = replace(fit, posterior=posterior)
        # A real gauge also sticks and slips, which no normal distribution allows for.
        change = np.abs(eased.curve(angles) - fit.curve(angles)).max()
        slip = max(3 * fit.noise.deviation, _A_SLIP * fit.scan.travel) * (fit.manner == "smoothed")
        if math.isinf(distance) or (distance > WITHIN_NOISE and change > slip):
            return fit
    return eased
