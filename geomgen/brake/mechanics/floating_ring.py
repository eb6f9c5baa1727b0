"""A ring of linings that springs hold on the drum, and that rubs on both faces.

In stage 1 the ring turns with the drum and the band slips on it. In stage 2 the band holds the
ring and the drum slips inside. +Y is up.
"""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.layout import Placing
from geomgen.brake.mechanics.loads import Loads
from geomgen.brake.mechanics.pull import (
    applying_force,
    given_force,
    is_backstop,
    needed_torque,
    pull_key,
    self_locking,
)
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.standards.constants import GRAVITY

COVER = (20.0, 75.0)  # degrees of drum per lining


@dataclass(frozen=True)
class Ring:
    size: Dimensions
    placing: Placing
    spring_force: float
    speed: float
    outer_friction: float
    static_friction: float

    @property
    def clamp(self) -> float:
        return 2 * self.spring_force * math.sin(math.pi / self.placing.count)

    @property
    def centroid(self) -> float:
        """Radius of a lining's centre of mass."""
        inner, outer = self.size.radius, self.size.back_radius
        half = self.size.half_angle
        return 2 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2) * math.sin(half) / half

    @property
    def centrifugal(self) -> float:
        return self.size.lining_mass * self.centroid / 1000 * (self.speed * math.pi / 30) ** 2

    @property
    def lift_off_speed(self) -> float:
        """When the lining at the bottom leaves the drum, in rpm."""
        spare = max(self.clamp - self.size.lining_mass * GRAVITY, 0)
        return 30 / math.pi * math.sqrt(1000 * spare / (self.size.lining_mass * self.centroid))

    def pressing(self, turning: bool) -> Array:
        weight = self.size.lining_mass * GRAVITY * np.sin(self.placing.centres)
        return np.maximum(self.clamp - turning * self.centrifugal + weight, 0)

    def stage(self, number: int, slack: float) -> Loads:
        """`normal` is the force on the drum."""
        size, shares = self.size, self.placing.shares
        pressing = self.pressing(turning=number == 1)
        if number == 1:
            grip, drag = self._outer_grip, 0.0
        else:
            # The springs' own friction reaches the band too, spread along the wrap.
            grip, drag = (
                self.placing.friction[0] * size.radius / size.arm,
                pressing.sum() / size.wrap,
            )
        tensions = (slack + drag) * np.exp(grip * np.append(0, np.cumsum(shares))) - drag
        normal = np.diff(tensions) / grip - drag * shares + pressing
        return Loads(
            tensions, normal, (tensions[-1] - slack) * size.arm / 1000, self.placing.friction
        )

    def local_pressure(self, loads: Loads) -> float:
        return float(loads.local_pressure(self.size).max()) + self.clamp / self.size.area

    @property
    def slip_tensions(self) -> Array:
        """The slack tension at which the band's drag on each lining exceeds its own grip."""
        return self._slip(self.pressing(True), self._band_force_per_newton)

    @property
    def breakaway_tension(self) -> float:
        return float(self._slip(self.pressing(True).sum(), self._band_force_per_newton.sum()))

    def stage_at(self, slack: float) -> int:
        holds = self.stage(2, slack).torque <= self.stage(1, slack).torque
        return 2 if slack >= self.breakaway_tension and holds else 1

    @property
    def _band_force_per_newton(self) -> Array:
        return np.diff(self.stage(1, 1.0).tensions) / self._outer_grip

    @property
    def _outer_grip(self) -> float:
        return self.outer_friction * self.size.back_radius / self.size.arm

    def _slip(self, pressing: Array, band_force: Array) -> Array:
        inner = self.static_friction * self.size.radius
        excess = (self.outer_friction * self.size.back_radius - inner) * band_force
        return np.where(excess > 1e-9, inner * pressing / np.maximum(excess, 1e-9), np.inf)


def ring_of(design: BrakeDesign, size: Dimensions) -> Ring:
    mounting, lining = design.mounting, design.lining
    for key, met, wanted in (
        ("layout.pitch", design.layout.pitch == "uniform", '"uniform"'),
        ("band.model", design.band.model == "euler", '"euler"'),
        ("drum.rotation", design.drum.rotation == "forward", '"forward"'),
        ("lining.count", lining.count != "auto", "a number"),
        ("lining.friction_range", not lining.friction_range, "left out"),
        ("holding", design.holding is None, "left out"),
        ("lever.backstop", not is_backstop(design), "left out"),
        ("lining.friction", isinstance(lining.friction, float) and not lining.zones, "one number"),
        *(
            (f"mounting.{name}", getattr(mounting, name) is not None, "given")
            for name in ("spring_force", "speed", "outer_friction")
        ),
    ):
        if not met:
            raise refuse(key, f"for a floating ring this must be {wanted}")
    assert isinstance(lining.count, int) and isinstance(lining.friction, float)
    shortest, longest = (size.radius * math.radians(angle) for angle in COVER)
    if not shortest <= size.length <= longest:
        message = f"{figure(size.length)} does not cover {COVER[0]:g}° to {COVER[1]:g}° of the drum"
        raise refuse(
            "lining.length",
            f"{message}; make it {rounded_up(shortest)} to {rounded_down(longest)} mm",
        )
    circumference = math.tau * size.radius
    most = int(circumference // (size.length + max(design.layout.min_gap, 1)))
    if not 4 <= lining.count <= most:
        raise refuse(
            "lining.count", f"{lining.count} linings make no ring on this drum; use 4 to {most}"
        )
    # The ring may stop anywhere. The worst place has a whole pitch ending at the tight end.
    pitch = math.tau / lining.count
    ends = size.wrap + pitch * (np.arange(lining.count) + 1 - math.ceil(size.wrap / pitch - 1e-9))
    shares = np.clip(ends, 0, size.wrap) - np.clip(ends - pitch, 0, size.wrap)
    gaps = np.full(lining.count - 1, pitch * size.radius - size.length)
    placing = Placing(gaps, ends - pitch / 2, shares, np.full(lining.count, lining.friction), 0)
    return Ring(
        size,
        placing,
        mounting.spring_force or 0,
        max(mounting.speed or 0, design.drum.speed or 0),
        mounting.outer_friction or 0,
        mounting.static_friction or lining.friction,
    )


def slack_tension_for(design: BrakeDesign, ring: Ring, reserve: float = 1.0) -> float:
    """The pull that meets a given torque, force or pressure, in either stage."""
    key, force = pull_key(design), given_force(design)
    if design.band.slack_tension is not None:
        return design.band.slack_tension
    wanted = force or (design.limits.pressure if key else reserve * (needed_torque(design) or 0))

    def measure(loads: Loads) -> Array:
        if force:
            return np.atleast_1d(applying_force(design, loads))
        if key:
            return np.append(loads.normal / ring.size.area, ring.local_pressure(loads))
        return np.atleast_1d(design.band.count * loads.torque)

    def pull(stage: int) -> float:
        idle, unit = ring.stage(stage, 0.0), ring.stage(stage, 1.0)
        low, high = measure(idle), measure(unit)
        if not (rising := high > low + 1e-15).any():
            raise self_locking(design, float(unit.tensions[-1] - idle.tensions[-1]))
        return max(float(((wanted - low[rising]) / (high - low)[rising]).min()), 1e-3)

    return pull(2) if ring.stage_at(pull(2)) == 2 else pull(1)
