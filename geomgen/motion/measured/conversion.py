"""From the curve that a probe saw to the follower's."""

from dataclasses import replace

import numpy as np

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.measured.basis import Basis
from geomgen.motion.measured.notes import Notes
from geomgen.motion.measured.riders import Conversion
from geomgen.motion.measured.shape_limits import moving_angles
from geomgen.motion.measured.smoothing import WITHIN_NOISE, Smoothed, refitted
from geomgen.motion.measured.stretches import Rest

_DEEPEST_HOLLOW = 0.05  # of the lift


def converted(
    fit: Smoothed, zero: float, convert: Conversion, key: str, notes: Notes
) -> tuple[Smoothed, Array]:
    """The follower's fit, and how far each reading lies from it.

    The probe's fit gives the surface's normal at each reading, which is all that moving the reading
    to the follower needs. Fitting those again smooths the motion that the machine will have.
    """
    angles, scan = moving_angles(fit.basis), fit.scan
    seen = fit.derivatives(angles, -zero)
    reachable, distance = fit, 0.0
    for _ in range(3):
        most = convert.most_acceleration(reachable.derivatives(angles, -zero))
        posterior, distance = fit.posterior.held_above(-fit.basis.matrix(angles, 2), -most)
        reachable = replace(fit, posterior=posterior)
    change = float(np.abs(reachable.curve(angles) - zero - seen[0]).max())
    where = f"near {figure(angles[np.argmax(seen[2] - most)] % 360, 4)}°"
    rows = reachable.derivatives(scan.angles, -zero)
    if distance > WITHIN_NOISE:
        if np.isinf(distance) or change > _DEEPEST_HOLLOW * scan.travel:
            raise _out_of_reach(key, where)
        notes.warnings["hollow"] = (
            f"The scan shows a hollow {where} that the follower cannot reach. It was evened out, "
            f"by up to {figure(change, 2)} mm. Check {key}.probe_radius and cam.base_radius."
        )
    else:
        rows[0] = scan.lifts - zero
    evened = scan.lifts - zero - rows[0]
    at, lifts, gains = convert(scan.angles, rows)
    if not np.isfinite(lifts + gains).all():
        raise _out_of_reach(key, f"near {figure(scan.angles[np.argmax(~np.isfinite(lifts))], 4)}°")
    followed = refitted(reachable, at % 360, lifts, gains, _moved(fit, zero, convert))
    return followed, (lifts - followed.curve(at)) / gains + evened


def _moved(fit: Smoothed, zero: float, convert: Conversion) -> Basis:
    """The dwells and steps at the follower's angles and lifts."""

    def seen_by_follower(angle: float) -> tuple[float, float]:
        rows = np.c_[[fit.curve(angle) - zero, fit.curve(angle, 1), 0]]
        (at,), (lift,), _ = convert(np.array([angle]), rows)
        # A sliver of a piece beside angle 0 would make a sliver of a face.
        return 0.0 if abs((at + 180) % 360 - 180) < 0.02 else float(at) % 360, float(lift)

    rests = []
    for rest in fit.basis.rests:
        (start, level), (end, _) = seen_by_follower(rest.start), seen_by_follower(rest.end)
        rests.append(Rest(start, start + (end - start) % 360, level))
    steps = tuple(seen_by_follower(at)[0] for at in fit.basis.steps)
    return replace(fit.basis, rests=tuple(rests), steps=steps)


def _out_of_reach(key: str, where: str) -> Exception:
    return refuse(
        f"{key}.probe_radius",
        f"the follower cannot touch the measured surface {where}; check it and cam.base_radius, "
        "or use a smaller follower",
    )
