"""From the lift that a measuring probe saw to the follower's."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.calc.figures import figure
from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.guides import Slide
from geomgen.errors import refuse


@dataclass(frozen=True)
class ProbeConversion:
    """It compares by value, so that a fitted table can be remembered."""

    probe_radius: float | str
    follower: Mechanism
    key: str

    def __call__(self, spline: Any) -> Any:
        return _converted(spline, self.probe_radius, self.follower, self.key)


def _converted(spline: Any, probe_radius: float | str | None, follower: Mechanism, key: str) -> Any:
    """The probe's envelope is the surface, and the follower is set down on that."""
    from scipy.interpolate import make_interp_spline

    probe = Mechanism(
        Slide(0),
        None if probe_radius == "flat" else float(probe_radius or 0),
        follower.base_radius,
        follower.sense,
    )
    probed = np.linspace(0, 360, 2881)
    contact = probe.contact(np.array([spline(probed, order) for order in range(3)]))
    with np.errstate(invalid="ignore"):
        lifts, turn = follower.seated(contact.point, contact.normal)
    angles = probed + follower.sense * np.angle(turn, deg=True)
    stuck = np.flatnonzero(~(np.diff(angles) > 1e-4))
    if stuck.size:
        message = (
            f"the follower cannot touch the measured surface near {figure(probed[stuck[0]], 4)}°"
        )
        raise refuse(
            f"{key}.probe_radius",
            f"{message}; check it and cam.base_radius, use a smaller follower, or raise noise",
        )
    lifts[-1], angles[-1] = lifts[0], angles[0] + 360
    return make_interp_spline(angles, lifts, 5, bc_type="periodic")
