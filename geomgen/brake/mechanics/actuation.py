"""Travel as well as force: of a hand lever, a screw, a spring or a cylinder."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.brake.design import Actuator, BrakeDesign
from geomgen.brake.mechanics.dimensions import YIELD_RESERVE, Dimensions, allowed_in
from geomgen.brake.mechanics.links import Link, first_that_holds, link, reserve_of, steady
from geomgen.brake.mechanics.loads import Loads
from geomgen.brake.mechanics.pull import (
    CYLINDER_EFFICIENCY,
    SPRING_LOSS,
    actuator_type,
    applying_force,
    is_backstop,
    slack_at_rest,
    thrust_of,
)
from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.standards import data_file
from geomgen.standards.fasteners import next_in
from geomgen.standards.materials import MATERIALS

_SIZES = data_file("actuators")
_OWN_KEYS = {
    "screw": {"diameter", "handwheel", "thread_friction", "collar_friction"},
    "spring": {"rate", "pressure", "bore"},
    "cylinder": {"pressure", "bore"},
}
_STEPS = 4  # adjustments in a lining's life, where a stroke is sized
_NUT_PRESSURE = 15.0  # MPa: steel on bronze, turned by hand
_FLANK = math.cos(math.radians(15))


@dataclass(frozen=True)
class PowerScrew:
    """It pulls, so it cannot buckle. Its collar rubs at 0.7 d, and its nut is 2 d long."""

    keys: Actuator
    diameter: float
    pitch: float
    handwheel: float

    @property
    def mean(self) -> float:
        return self.diameter - self.pitch / 2

    @property
    def lead_angle(self) -> float:
        return math.degrees(math.atan(self.pitch / (math.pi * self.mean)))

    @property
    def friction_angle(self) -> float:
        return math.degrees(math.atan(self.keys.thread_friction / _FLANK))

    def thread_torque(self, force: float) -> float:
        """N·mm."""
        return force * self.mean / 2 * math.tan(math.radians(self.lead_angle + self.friction_angle))

    def torque(self, force: float) -> float:
        """N·m, with the collar's."""
        return (
            self.thread_torque(force) + force * self.keys.collar_friction * 0.7 * self.diameter
        ) / 1000

    def links(self, force: float, hand_force: float) -> list[Link]:
        core = self.diameter - self.pitch - (0.5 if self.pitch <= 5 else 1)
        known = {
            "F": force,
            "M": 1000 * self.torque(force),
            "d": core,
            "d_2": self.mean,
            "L": 2 * self.diameter,
            "D": self.handwheel,
        }
        wheel = link(
            "hand_force",
            "Hand force, on the wheel",
            "F_h = 2 * M / D",
            hand_force,
            "both hands together; M in N·mm",
            **known,
        )
        return [
            link(
                "screw_stress",
                "Screw, pulled and twisted",
                "sigma = sqrt((4 * F / (pi * d**2))**2 + 3 * (16 * M / (pi * d**3))**2)",
                allowed_in("c45"),
                f"Tr{self.diameter:g} × {self.pitch:g} in C45, at its core",
                **known,
            ),
            link(
                "screw_nut",
                "Pressure in the screw's nut",
                "p = 2 * F / (pi * d_2 * L)",
                _NUT_PRESSURE,
                "bronze, L long",
                **known,
            ),
            replace(wheel, unit="N"),
        ]


@dataclass(frozen=True)
class Actuation:
    """`force` is that of the loads solved, and `reserve` what it is sized for on top of that.

    The band's parts are sized for `wear_gain` times that again, as the lever's arms change.
    Travels are of the band's end, unless their names say otherwise.
    """

    design: BrakeDesign
    size: Dimensions
    force: float
    reserve: float
    mean_tension: float
    mean_pressure: float
    rise: float  # of tension round the drum
    wear_gain: float

    @property
    def full_force(self) -> float:
        return self.force * self.reserve

    @property
    def band_reserve(self) -> float:
        return self.reserve * self.wear_gain

    @property
    def arms(self) -> float | None:
        lever = self.design.lever
        return lever.slack_arm - lever.tight_arm if lever else None

    @property
    def ratio(self) -> float:
        """Travel of the hand or the actuator for each mm of band."""
        if self.design.lever is None or self.arms is None:
            return 1.0
        return self.design.lever.hand_arm / self.arms if self.arms > 0 else math.inf

    @property
    def is_by_hand(self) -> bool:
        return bool(self.design.lever) and not self.design.actuator and not is_backstop(self.design)

    def stalled(self, force: float) -> tuple[float, float]:
        """The most at each end, with the drum at rest: under its load, or without any."""
        loaded, idle = (slack_at_rest(self.design, force, rise) for rise in (self.rise, 0))
        return max(loaded, idle), loaded + self.rise

    def end_reserves(self, tensions: tuple[float, float]) -> tuple[float, float]:
        """Nothing stops a hand at the force needed, so the ends must not yield at its limit."""
        if not self.is_by_hand or math.isinf(self.ratio):
            return self.band_reserve, self.band_reserve
        stalled = self.stalled(self.design.limits.hand_force)
        slack, tight = (
            min(max(self.band_reserve, tension / (YIELD_RESERVE * working)), 6 * self.reserve)
            for tension, working in zip(stalled, tensions, strict=True)
        )
        return slack, tight

    @property
    def slack(self) -> float:
        return self.design.band.release_clearance * self.size.wrap

    @property
    def stretch(self) -> float:
        """Of the band, and into the linings, at the full pull."""
        band, lining, size = self.design.band, self.design.lining, self.size
        stiffness = MATERIALS[band.material].modulus * band.width * band.thickness
        sinking = self.mean_pressure * lining.thickness / lining.modulus
        return (
            self.reserve * size.wrap * (self.mean_tension * size.band_radius / stiffness + sinking)
        )

    @property
    def take_up(self) -> float:
        return self.size.wear * self.size.wrap

    @property
    def applying_stroke(self) -> float:
        return self.ratio * (self.slack + self.stretch)

    @property
    def stroke(self) -> float | None:
        """The whole of it. A backstop is never released, so only its lever's swing limits it."""
        actuator = self.design.actuator
        if actuator is None:
            return (
                self.design.limits.hand_travel
                if self.design.lever and not is_backstop(self.design)
                else None
            )
        if actuator.stroke or math.isinf(self.ratio):
            return actuator.stroke or 0.0
        following = self.ratio * self.take_up / (1 if actuator.type == "screw" else _STEPS)
        return 5 * math.ceil((self.applying_stroke + following) / 5)

    @property
    def spare(self) -> float:
        """What the rest of the stroke can follow."""
        if self.stroke is None:
            return self.take_up * is_backstop(self.design)
        left = max(self.stroke - self.applying_stroke, 0)
        if (
            actuator_type(self.design) == "spring"
            and self.design.actuator
            and self.design.actuator.rate
        ):
            left = min(left, SPRING_LOSS * self.force / self.design.actuator.rate)
        return min(left / self.ratio, self.take_up)

    @cached_property
    def screw(self) -> PowerScrew | None:
        keys, limit = self.design.actuator, self.design.limits.hand_force
        if keys is None or keys.type != "screw":
            return None
        sizes = [size for size in _SIZES["screws"] if keys.diameter in (size[0], None)]
        if not sizes:
            listed = ", ".join(str(d) for d, _ in _SIZES["screws"])
            raise refuse(
                "actuator.diameter",
                f"{figure(keys.diameter)} is not a listed size; choose one of {listed}",
            )
        screw = first_that_holds(
            (PowerScrew(keys, d, pitch, 1) for d, pitch in sizes),
            lambda choice: reserve_of(choice.links(self.force, limit)[:2]),
            self.reserve,
        )
        assert screw
        least, wheels = 2000 * screw.torque(self.full_force) / limit, _SIZES["handwheels"]
        return replace(
            screw, handwheel=keys.handwheel or min(next_in(wheels, least, 1), wheels[-1])
        )

    @property
    def spring_rate(self) -> float:
        assert self.design.actuator
        if self.design.actuator.rate is not None:
            return self.design.actuator.rate
        return SPRING_LOSS * self.force / max(self.ratio * max(self.spare, self.slack), 1e-9)

    @property
    def thrust(self) -> float:
        """That the cylinder must give: to apply the brake, or to hold its spring off."""
        if actuator_type(self.design) == "spring":
            return self.force + (self.spring_rate * self.applying_stroke if self.spring_rate else 0)
        return self.full_force

    @property
    def bore(self) -> float | None:
        keys = self.design.actuator
        if keys is None or keys.type == "screw":
            return None
        least = math.sqrt(self.thrust / thrust_of(1, keys.pressure))
        return keys.bore or min(next_in(_SIZES["bores"], least, 50), 1000)

    def links(self) -> list[Link]:
        design, keys = self.design, self.design.actuator
        if self.screw:
            return self.screw.links(self.force, design.limits.hand_force)
        if keys and self.bore:
            is_spring = keys.type == "spring"
            found = link(
                "cylinder_pressure",
                "Pressure to release"
                if is_spring
                else "Pressure to apply" + ", for the torque needed" * (self.reserve > 1),
                "p = 4 * F / (eta * pi * D**2)",
                keys.pressure,
                F=self.thrust if is_spring else self.force,
                eta=CYLINDER_EFFICIENCY,
                D=self.bore,
            )
            return [steady(found) if is_spring else found]
        return []


def actuation_of(
    design: BrakeDesign, size: Dimensions, cases: Sequence[Loads], reserve: float, wear_gain: float
) -> Actuation:
    if keys := design.actuator:
        for name in keys.model_fields_set & (set.union(*_OWN_KEYS.values()) - _OWN_KEYS[keys.type]):
            raise refuse(f"actuator.{name}", f'does not apply to type = "{keys.type}"; remove it')
        if design.lever and design.lever.hand_force:
            raise refuse(
                "lever.hand_force", "the [actuator] moves the lever; give actuator.force instead"
            )
    normal = max(float(case.normal.sum()) for case in cases)
    return Actuation(
        design,
        size,
        max(*(float(applying_force(design, case)) for case in cases), 0.0),
        reserve,
        normal / size.wrap,
        normal / (size.area * len(cases[0].normal)),
        max(float(np.ptp(case.tensions)) for case in cases),
        wear_gain,
    )
