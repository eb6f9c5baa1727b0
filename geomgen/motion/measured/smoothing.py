"""A quintic smoothing spline whose stiffness adapts along the turn.

It minimises Σ residual² + λ Σ w (third differences of its coefficients)². Each pass takes w from
the last one's jerk, so that the base circle is smoothed hard and the flanks lightly.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.linalg import eigh
from scipy.ndimage import gaussian_filter1d

from geomgen.geometry.edges import Array

_DEGREE, _PASSES = 5, 3
_CAUTION = 1.4  # counts each degree of freedom this much, against cross-validation's undersmoothing


@dataclass(frozen=True)
class Smoothed:
    spline: Any
    residuals: Array
    noise: float
    freedom: float


def smoothed(
    angles: Array, lifts: Array, span: float, periodic: bool, noise: float | None
) -> Smoothed:
    """Where it is not periodic, it starts and ends at rest."""
    count = int(np.clip(len(angles) - 1, 8, max(span * (1.5 if len(angles) > 3 * span else 1), 30)))
    knots = np.arange(-_DEGREE, count + _DEGREE + 1) * (span / count)
    knots[-_DEGREE - 1] = span
    free = _free_coefficients(knots, count, periodic)
    design = BSpline.design_matrix(np.clip(angles, 0, span), knots, _DEGREE) @ sparse.csr_array(
        free
    )
    gram, level = (design.T @ design).toarray(), lifts.mean()
    moments = design.T @ (lifts - level)
    differences = np.diff(free, 3, axis=0)[: count if periodic else None]
    weights = np.ones(len(differences))
    for _ in range(_PASSES):
        penalty = differences.T @ (weights[:, None] * differences)
        penalty *= np.trace(gram) / np.trace(penalty)
        # In this basis both matrices are diagonal, so any λ costs one division.
        shares, basis = eigh(gram, gram + penalty)
        shares, projected = np.clip(shares, 0, 1), basis.T @ moments
        best = math.inf
        for stiffness in np.logspace(-7, 12, 77):
            scale = shares + stiffness * (1 - shares)
            trial = basis @ (projected / scale)
            left, used = lifts - level - design @ trial, float((shares / scale).sum())
            if (score := _score(float(left @ left), used, len(lifts), noise)) < best:
                best, coefficients, residuals, freedom = score, trial, left, used
        jerk = gaussian_filter1d(
            (differences @ coefficients) ** 2,
            2.5 * count / span,
            mode="wrap" if periodic else "nearest",
        )
        weights = 1 / (jerk + 1e-5 * jerk.max() + 1e-30)
    found = math.sqrt(float(residuals @ residuals) / max(len(lifts) - freedom, 1))
    spline = BSpline(knots, free @ coefficients + level, _DEGREE, "periodic" if periodic else True)
    return Smoothed(spline, residuals, found, freedom)


def _score(squares: float, freedom: float, count: int, noise: float | None) -> float:
    """Generalised cross-validation, or Mallows' Cp where the noise is known."""
    if noise is not None:
        return squares + 2 * _CAUTION * noise**2 * freedom
    return squares / max(count - _CAUTION * freedom, (count - freedom) / 30, 1e-6) ** 2


def _free_coefficients(knots: Array, count: int, periodic: bool) -> Array:
    """The matrix that makes all the coefficients from those that may be chosen."""
    size = count + _DEGREE
    if periodic:
        return np.eye(count)[np.arange(size) % count]
    basis = BSpline(knots, np.eye(size), _DEGREE)
    at_rest = np.array([basis(end, order) for end in (0, knots[size]) for order in (1, 2)])
    bound = [0, 1, size - 2, size - 1]
    free = np.eye(size)[:, 2:-2]
    free[bound] = -np.linalg.solve(at_rest[:, bound], at_rest[:, 2:-2])
    return free
