"""From a scan with its set-up errors out to a curve: exact values are kept, and noise is not."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from scipy import sparse

from geomgen.geometry.edges import Array
from geomgen.motion.measured.basis import Basis
from geomgen.motion.measured.dwells import rests_of
from geomgen.motion.measured.noise import Noise
from geomgen.motion.measured.noise_fit import noise_of
from geomgen.motion.measured.posterior import (
    FOR_A_SCAN,
    FOR_EXACT_ROWS,
    Posterior,
    Priors,
    averaged_posterior,
    posterior_of,
)
from geomgen.motion.measured.rows import Rows, rows_of
from geomgen.motion.measured.scans import FINER_THAN_A_GAUGE, Scan
from geomgen.motion.measured.shape_limits import (
    Limits,
    joined,
    no_crossing,
    no_swinging,
    with_its_peak,
)
from geomgen.motion.measured.steps import with_steps
from geomgen.motion.measured.stretches import Rest, at_rest, has_flanks

Manner = Literal["smoothed", "rounded", "interpolated"]
WITHIN_NOISE = 5.0  # standard deviations, of all that a curve is moved
_FEWEST_KNOTS, _MOST_KNOTS = 50, 420
_FINEST = 1e-6  # of the lift: what the knots can follow
_TOO_COARSE_TO_SMOOTH = 7.5  # degrees between rows
_A_DIAL_GAUGE = 0.005  # mm
_MARGIN = 4.0  # degrees of a dwell in which a flank may start unseen
_A_REAL_DIP = 0.02  # of the lift
_CONVINCING = 8.0  # evidence


@dataclass(frozen=True, eq=False)
class Smoothed:
    scan: Scan
    rows: Rows
    basis: Basis
    posterior: Posterior
    noise: Noise
    whitening: Array
    manner: Manner

    @cached_property
    def curve(self) -> Any:
        return self.basis.curve(self.posterior.mean)

    @property
    def evidence(self) -> float:
        return self.posterior.evidence + float(np.log(np.diag(self.whitening)).sum())

    @property
    def misfit(self) -> float:
        """The residuals' RMS, over what the noise would give."""
        left = self.system(self.basis)
        return float(np.sqrt(np.mean((left @ np.append(self.posterior.mean, 1)) ** 2)))

    @property
    def freedom(self) -> float:
        return float((self.posterior.of(self.system(self.basis))[1] ** 2).sum())

    @cached_property
    def limits(self) -> Limits:
        scan, is_scan = self.scan, self.manner == "smoothed"
        clear = max(6 * self.noise.deviation, scan.resolution, _A_REAL_DIP * scan.travel * is_scan)
        limits = no_crossing(scan, self.basis, clear)
        if self.manner == "interpolated":
            return joined(limits, no_swinging(scan, self.basis))
        return limits

    def derivatives(self, angles: Array, shift: float) -> Array:
        """Lift, raised by `shift`; velocity; and acceleration."""
        return np.array([self.curve(angles, order) + shift * (order == 0) for order in range(3)])

    def system(self, basis: Basis) -> Array:
        """The whitened residuals, as a matrix of the basis."""
        return self.whitening @ self.rows.system(self.scan, basis)

    def on(self, basis: Basis) -> "Smoothed":
        """The same rows and noise, fitted with these curves."""
        posterior = averaged_posterior(self.system(basis), basis, self.moving, _priors(self.manner))
        return replace(self, basis=basis, posterior=posterior)

    def held(self) -> "Smoothed":
        posterior = self.posterior.held_above(*self.limits)[0]
        if self.manner == "interpolated":
            posterior = with_its_peak(self.scan, self.basis, posterior, self.limits)
        return replace(self, posterior=posterior)

    @property
    def moving(self) -> int:
        return max(int(self.basis.is_moving(self.rows.angles).sum()), 1)


def smoothed(scan: Scan, deviation: float | None, tolerance: float) -> Smoothed:
    """`deviation` is that of a reading, if the user knows it; `tolerance` that of a dwell."""
    found, is_constant = rests_of(scan, tolerance)
    if len(np.unique(scan.angles[~at_rest(found, scan.angles)])) < 2:  # it is all steps
        found = []
    flanks = scan.rows(~at_rest(found, scan.angles))
    step = flanks.step if len(flanks.angles) > 3 else scan.step
    strays = np.concatenate([[0], *(scan.lifts[r.holds(scan.angles)] - r.level for r in found)])
    wander = None if is_constant else float(np.abs(strays).max())
    manner = _manner(scan, step, deviation, wander, bool(found))
    blur = max(scan.resolution, 2 * float(strays.std())) * (manner != "interpolated")
    rests = tuple(_with_margins(scan, rest, blur, step) for rest in found)
    # Readings that never vary say nothing of the noise.
    rows = rows_of(scan, rests if is_constant else ())
    if manner != "smoothed":
        return _exact(scan, rows, rests, manner, step).held()
    basis = _basis(
        scan, rows, rests, max(scan.resolution, 2 * scan.scatter, scan.moving_scatter / 3)
    )
    noise, slopes = noise_of(scan, rows, basis)
    noise = noise.scaled_to(deviation) if deviation else noise
    fit = _fitted(scan, rows, basis, noise, rows.correlations.whitening(noise, slopes), manner)
    if is_constant and not deviation:
        # A gauge that is steady on the base circle is rare, and the finer it is the rarer.
        is_gauge_like = not rests or scan.resolution >= _A_DIAL_GAUGE
        odds = _CONVINCING if is_gauge_like else 3 * _CONVINCING + 0.2 * fit.moving
        exact = _exact(scan, rows, rests, "rounded", step)
        is_silent = noise.deviation + noise.angle_deviation * scan.steepest < FINER_THAN_A_GAUGE
        if is_silent or exact.evidence > fit.evidence - odds:
            fit = exact
    return fit.held()


def _basis(scan: Scan, rows: Rows, rests: tuple[Rest, ...], blur: float) -> Basis:
    """The finer the readings, the finer the detail that they can show."""
    count = int((~at_rest(rests, rows.angles)).sum())
    knots, most = 4 * count, max(_MOST_KNOTS, 1.5 * count)
    if blur:
        knots, most = min(13 * scan.lobes * (scan.travel / blur) ** 0.25, 2 * count), _MOST_KNOTS
    moving = scan.span - sum(rest.length for rest in rests)
    return Basis(rests, scan.span, moving / min(max(knots, _FEWEST_KNOTS), most), scan.lobes)


def _fitted(
    scan: Scan, rows: Rows, basis: Basis, noise: Noise, whitening: Array, manner: Manner
) -> Smoothed:
    nothing = Posterior(np.zeros(0), np.zeros(0))
    return Smoothed(scan, rows, basis, nothing, noise, whitening, manner).on(basis)


def _exact(
    scan: Scan, rows: Rows, rests: tuple[Rest, ...], manner: Manner, step: float
) -> Smoothed:
    noise = Noise.of_rounding((_FINEST * scan.travel / 10) ** 2)
    if manner == "rounded":
        noise = Noise.of_rounding(
            max(scan.rounding, scan.hidden_rounding**2, (_FINEST * scan.travel) ** 2)
        )
    whitening = rows.correlations.whitening(noise, np.zeros(0))
    if manner == "interpolated":
        fit = _fitted(scan, rows, _basis(scan, rows, rests, 0), noise, whitening, manner)
        # So few rows cannot place a step, but can show one where a dwell ends.
        ends = {round(at % 360, 9) for rest in rests for at in (rest.start, rest.end)}
        stepped = fit.on(replace(fit.basis, steps=tuple(sorted(ends)))) if ends else fit
        return stepped if stepped.evidence > fit.evidence + _CONVINCING else fit
    lifts = rows.mixing @ scan.lifts
    if step >= 2 and np.count_nonzero(scan.lifts == scan.lifts.max()) == 1:
        whitening[:, lifts.argmax()] *= 100  # its peak is kept as it is
    basis = _basis(scan, rows, rests, scan.resolution / 10)
    return _stepped(_fitted(scan, rows, basis, noise, whitening, manner), step)


def refitted(fit: Smoothed, angles: Array, lifts: Array, gains: Array, basis: Basis) -> Smoothed:
    """The same rows as another follower sees them, whose lift changes `gains` times as much."""
    order = np.argsort(angles, kind="stable")
    scan = replace(fit.scan, angles=angles, lifts=lifts).rows(order)
    rows = replace(fit.rows, mixing=sparse.csc_array(fit.rows.mixing.multiply(1 / gains))[:, order])
    return replace(fit, scan=scan, rows=rows).on(basis).held()


def _priors(manner: Manner) -> Priors:
    return FOR_A_SCAN if manner == "smoothed" else FOR_EXACT_ROWS


def _manner(
    scan: Scan, step: float, deviation: float | None, wander: float | None, has_rest: bool
) -> Manner:
    """No gauge is so quiet, so steady on a base circle, or so symmetric.

    `wander` is how far the readings stray from the dwells, if they do.
    """
    if deviation is not None:
        return "smoothed" if deviation else "interpolated"
    is_fine = scan.resolution < FINER_THAN_A_GAUGE
    if wander is not None:
        is_quiet = is_fine and wander < 2 * scan.resolution
        return "rounded" if is_quiet and scan.moving_scatter < FINER_THAN_A_GAUGE else "smoothed"
    if step >= _TOO_COARSE_TO_SMOOTH:
        return "interpolated"
    if is_fine and has_rest and (scan.moving_scatter < FINER_THAN_A_GAUGE or step >= 4):
        return "rounded"
    return "rounded" if scan.is_symmetric else "smoothed"


def _with_margins(scan: Scan, rest: Rest, blur: float, step: float) -> Rest:
    """A flank starts before its readings show it, unless the first of them is plain."""
    beyond = scan.at(np.array([rest.start - step, rest.end + step]))
    margin = min(max(_MARGIN, step), rest.length / 4)
    before, after = margin * (has_flanks(scan, rest) & (np.abs(beyond - rest.level) < 8 * blur))
    start = float(rest.start + before) % 360
    return Rest(start, start + float(rest.length - before - after), rest.level)


def _stepped(fit: Smoothed, step: float) -> Smoothed:
    def curve_on(basis: Basis) -> Any:
        return basis.curve(posterior_of(fit.system(basis), basis, 5, 0.1).mean)

    if (basis := with_steps(fit.basis, fit.curve, step, curve_on)) is None:
        return fit
    stepped = fit.on(basis)
    # Where the knots are too few, any further freedom helps; a true step leaves only rounding.
    is_better = stepped.evidence > fit.evidence + _CONVINCING
    return stepped if is_better and stepped.misfit < max(1.5, fit.misfit / 5) else fit
