"""The smallest base radius, and the offset that makes it smaller still."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geomgen.calc.figures import figure, rounded_up
from geomgen.cam.design import CamDesign
from geomgen.cam.design.duty import Limits
from geomgen.cam.mechanics.defaults import play_of, scale_of
from geomgen.cam.mechanics.envelope import Mechanism
from geomgen.cam.mechanics.followers import LARGEST_BASE, guide_of, reach, require_reach, roller_of
from geomgen.cam.mechanics.guides import PER_RADIAN, Slide
from geomgen.cam.mechanics.hub import NO_HUB, Hub
from geomgen.cam.mechanics.surface_extremes import AT_REST, surface_extremes
from geomgen.cam.mechanics.walls import back_of
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.extremes import greatest
from geomgen.motion.turn import Motion

_MET = -1e-9
_ABOVE = 2e-8  # more than the error of the two searches for an extreme


@dataclass(slots=True)
class Sizer:
    motion: Motion
    limits: Limits
    hub: Hub
    lift: float
    least: float  # base radius
    design: CamDesign

    def smallest(self, mechanism: Mechanism) -> float | None:
        """None if no base radius within the follower's reach meets the limits."""
        least, most = reach(mechanism.guide, mechanism.roller, self.lift)
        least = max(least, self.least, self._closed_form(mechanism) * (1 + _ABOVE))
        if least > most:
            return None
        if self.slack(replace(mechanism, base_radius=least)) >= _MET:
            return least
        return first_root(lambda r: self.slack(replace(mechanism, base_radius=r)), least, most)

    def slack(self, mechanism: Mechanism) -> float:
        walls = [(mechanism, self.hub)]
        if back := back_of(self.design, mechanism, self.lift):
            walls.append((back, self.hub if back.side > 0 else NO_HUB))
        return min(
            surface_extremes(self.motion, *wall).slack(self.limits, wall[1]) for wall in walls
        )

    def best_offset(self, mechanism: Mechanism) -> float:
        """The offset of a translating roller or knife that allows the smallest base radius."""
        bounds = self._height_bounds()
        span = max(abs(height / slope) for height, slope in bounds)

        def prime_radius(offset: float) -> float:
            return math.hypot(_height(bounds, mechanism.sense * offset), offset)

        def base_radius(offset: float) -> float:
            return self.smallest(replace(mechanism, guide=Slide(offset))) or 2 * LARGEST_BASE

        offset = round(_golden_section(prime_radius, -span, span, 60), 6) + 0.0
        if base_radius(offset) <= prime_radius(offset) - (mechanism.roller or 0) + 1e-4:
            return offset
        # Another limit than the pressure angle binds, so search on all of them.
        searched = round(_golden_section(base_radius, -span, span, 22), 4) + 0.0
        return min((0.0, offset, searched), key=lambda e: round(base_radius(e), 6))

    def _closed_form(self, mechanism: Mechanism) -> float:
        """What the usually binding limit demands of a translating follower: a lower bound."""
        if not isinstance(mechanism.guide, Slide):
            return 0.0
        if mechanism.roller is None:
            (worst,) = greatest(self.motion, lambda _, r: -(r[0] + PER_RADIAN**2 * r[2])[None])
            return self.limits.min_convex_radius + worst.value
        offset = mechanism.guide.offset
        height = _height(self._height_bounds(), mechanism.sense * offset)
        return math.hypot(height, offset) - mechanism.roller

    def _height_bounds(self) -> list[tuple[float, float]]:
        """|v − w| ≤ (h + s) tan α, with w the offset times the sense, as lines h ≥ a + b w."""
        rise = 1 / math.tan(math.radians(self.limits.pressure_angle))
        fall = 1 / math.tan(math.radians(self.limits.steepest_fall))

        def measure(_: Array, rows: Array) -> Array:
            v = PER_RADIAN * rows[1]
            rising, falling = rows[1] >= -AT_REST, rows[1] <= AT_REST
            return np.array([(v * rise - rows[0]) * rising, (-v * fall - rows[0]) * falling])

        up, down = greatest(self.motion, measure)
        # The last two hold where rise and fall meet the base circle.
        return [(up.value, -rise), (down.value, fall), (0.0, rise), (0.0, -fall)]


def _height(bounds: list[tuple[float, float]], lead: float) -> float:
    return max(height + slope * lead for height, slope in bounds)


def first_root(slack: Callable[[float], float], least: float, most: float) -> float | None:
    """A swinging follower's limits hold only in a window, so step up to it before closing in."""
    from scipy.optimize import brentq, minimize_scalar

    radii = np.geomspace(least, most, 40).tolist()
    seen: list[float] = []
    for radius in radii:
        seen.append(slack(radius))
        if seen[-1] >= 0:
            low, high = radii[max(len(seen) - 2, 0)], radius
            break
    else:
        top = int(np.argmax(seen))
        low, beyond = radii[max(top - 1, 0)], radii[min(top + 1, len(radii) - 1)]
        high = minimize_scalar(lambda r: -slack(r), bounds=(low, beyond), method="bounded").x
        if slack(high) < 0:
            return None
    return float(brentq(lambda r: slack(r) - min(1e-9, slack(high)), low, high, xtol=1e-10))


def _golden_section(cost: Callable[[float], float], low: float, high: float, steps: int) -> float:
    """Written out because importing scipy.optimize takes longer than all of `geomgen check`."""
    share = (3 - math.sqrt(5)) / 2
    inner = low + share * (high - low)
    at_inner = cost(inner)
    for _ in range(steps):
        probe = high + share * (low - high)
        at_probe = cost(probe)
        if at_probe < at_inner:
            low, inner, at_inner = inner, probe, at_probe
        else:
            low, high = probe, low
    return inner


def sized(design: CamDesign, sizer: Sizer, sense: int) -> Mechanism:
    follower, base_radius = design.follower, design.cam.base_radius
    mechanism_of = partial(Mechanism, guide_of(follower), roller_of(follower))
    if "auto" not in (base_radius, follower.offset):
        return mechanism_of(float(base_radius), sense, play_of(design))
    mechanism = mechanism_of(LARGEST_BASE, sense, play_of(design))
    if follower.offset == "auto" and mechanism.roller is not None:
        mechanism = replace(mechanism, guide=Slide(sizer.best_offset(mechanism)))
    if base_radius != "auto":
        return replace(mechanism, base_radius=base_radius)
    smallest = sizer.smallest(mechanism)
    if smallest is None:
        least, most = reach(mechanism.guide, mechanism.roller, sizer.lift)
        if least > most:
            require_reach(mechanism, sizer.lift)
        message = f'"auto" finds no radius from {figure(least)} to {figure(most)} mm'
        remedy = "widen the limits, lengthen the rise and fall, or move the follower"
        remedy += "; the holes of [hub] must lie within it too" * bool(sizer.hub.holes)
        raise refuse(
            "cam.base_radius",
            f"{message} that meets the limits with a lift of {figure(sizer.lift, 4)}; {remedy}",
        )
    return replace(mechanism, base_radius=smallest)


def sizer_of(design: CamDesign, motion: Motion, hub: Hub) -> Sizer:
    return Sizer(motion, design.limits, hub, motion.lift_range[1], scale_of(design), design)


def working_base_radius(sizer: Sizer, mechanism: Mechanism, is_reshaped: bool) -> str:
    """Advice that has been tried as it is printed, unless another size gives another motion."""
    design = sizer.design
    if is_reshaped:
        return "Make cam.base_radius larger, or lengthen the rise and fall."
    smallest = sizer.smallest(mechanism)
    for digits in (4, 7) if smallest else ():
        typed = rounded_up(smallest or 0, digits)
        if sizer.slack(replace(mechanism, base_radius=float(typed))) >= -1e-9:
            return f"cam.base_radius = {typed} works."
    if design.card:
        return "No base radius works: the card needs more duration, or less lift."
    lever = ", or its arm_angle" * (design.cam.form == "conjugate")
    return f"No base radius works: lengthen the rise and fall, or change the follower{lever}."
