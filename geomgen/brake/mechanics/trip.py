"""The trip, stop by stop. Heat is in SI units."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.brake.design import Duty
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import flange_of
from geomgen.brake.mechanics.loads import Loads, unit_loads
from geomgen.brake.mechanics.masses import masses_of
from geomgen.brake.mechanics.pull import (
    SPRING_LOSS,
    actuator_type,
    is_pull_fixed,
    is_pull_set,
    needed_torque,
)
from geomgen.brake.mechanics.rim_heat import Rim
from geomgen.brake.mechanics.rubbing_pair import Properties, pair_of, warm_gain
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.standards.constants import GRAVITY

_SHARES = np.linspace(0, 1, 21)  # of a stop's time
_WORK = (1 - _SHARES) * np.array([0.5, *[1] * 19, 0.5]) / 10  # of its energy, at each
_FADES = np.exp(np.arange(-60, 15) / 20)
_LOG_FADES = np.log(_FADES)
_LOCKING = 0.01  # a lever that warmth would lock is taken to need this share of its force
_SETTLING = 3  # passes between a stop's temperature and its friction


class Stop(NamedTuple):
    load: float  # share of the full one
    torque: float
    time: float
    energy: float
    peak: float
    mean: float  # of the rim, when the stop ends
    fade: float  # the least
    reserve: float  # torque at that fade over the load's; over the full load's once that runs away
    pressure: float
    worn: float  # mm³ of lining
    skin: float = 0.0  # the most by which the face is hotter than the rim's mean


class _Faded(NamedTuple):
    """At each of the first `_FADES`. All but the shares are logarithms."""

    torque: Array  # for 1 N at the lever's end
    pressure: Array  # for 1 N·m
    ratio: Array
    shares: Array  # of the wear, by lining


def _at(fade: float, logarithms: Array) -> float:
    return math.exp(np.interp(math.log(fade), _LOG_FADES[: len(logarithms)], logarithms))


@dataclass(frozen=True)
class Trip:
    """`stops` ends early if the brake cannot hold the load. `pull` scales its `case`."""

    brake: Analysis
    duty: Duty
    lining: Properties
    rim: Properties
    pull: float
    case: Loads
    is_reversed: bool = False
    is_relaxed: bool = False  # a spring has followed the wear, and pulls less

    @property
    def speed(self) -> float:
        return self.duty.speed * math.tau / 60

    @cached_property
    def load_torque(self) -> float:
        return needed_torque(self.brake.design) or 0.0

    @cached_property
    def turning_inertia(self) -> float:
        drum = self.brake.design.drum
        return (
            self.duty.inertia
            + self.brake.design.band.count
            * masses_of(self.brake).drum
            * ((drum.diameter - drum.rim_thickness) / 2000) ** 2
        )

    @cached_property
    def load_inertia(self) -> float:
        hoist = self.brake.design.hoist
        return (
            hoist.efficiency
            * hoist.hook_load
            / GRAVITY
            * (hoist.barrel_diameter / 2000 / hoist.lines / hoist.gear_ratio) ** 2
            if hoist
            else 0.0
        )

    @cached_property
    def rubbed_area(self) -> float:
        design = self.brake.design
        return design.band.count * math.pi * design.drum.diameter * design.lining.width / 1e6

    @cached_property
    def exposed(self) -> float:
        """The area that air reaches, over the rubbed one."""
        design, (height, thickness) = self.brake.design, flange_of(self.brake.design)
        drum = design.drum
        inside = (drum.width + 2 * thickness) * (1 - 2 * drum.rim_thickness / drum.diameter)
        outside = (
            drum.width
            + 2 * (thickness + 2 * height + drum.rim_thickness)
            - self.brake.covered_share * design.lining.width
        )
        return (inside + outside) / design.lining.width

    @cached_property
    def lining_share(self) -> float:
        """Of the heat, by Charron's rule with the share of the drum covered."""
        taken = self.brake.covered_share * self.lining.effusivity
        return taken / (taken + self.rim.effusivity)

    @cached_property
    def _faded(self) -> _Faded:
        brake, way = self.brake, -1 if self.is_reversed else 1
        gaps, size = brake.placing.gaps[::way], brake.size
        fades = _FADES[1.06 * max(self.lining.curve("fade")[1].max(), 1) >= _FADES]
        friction = fades[:, None] * self.case.friction
        unit = unit_loads(
            brake.design.band.model,
            np.broadcast_to(gaps, (len(fades), len(gaps))),
            friction[:, ::way],
            size,
        )
        unit = unit.mirrored() if self.is_reversed else unit
        torque, work = brake.design.band.count * unit.torque, friction * unit.normal
        at_lever, peak = unit.tensions[:, 0], unit.peak_pressure(size)
        # A continuous lining wears out where its pressure peaks.
        crowding = peak * size.area / unit.normal.max(axis=1)
        return _Faded(
            np.log(torque / at_lever),
            np.log(peak / torque),
            np.log(unit.tensions[:, -1] / at_lever),
            work / work.sum(axis=1, keepdims=True) * crowding[:, None],
        )

    def ratio_at(self, fade: float) -> float:
        """Of the tension at the anchor to that at the lever. Its logarithm is all but linear."""
        logarithms = self._faded.ratio
        return math.exp(np.interp(fade, _FADES[: len(logarithms)], logarithms))

    def _tension_at(self, fade: float) -> float:
        """At the lever. Where the other end helps the lever, it helps less as friction fades."""
        design, cold = self.brake.design, float(self.case.tensions[0])
        if not ((lever := design.lever) and lever.tight_arm):
            return cold
        arm = lever.slack_arm - lever.tight_arm * self.case.ratio
        if arm <= 0:  # it locks, which a check reports
            return cold
        faded = lever.slack_arm - lever.tight_arm * self.ratio_at(fade)
        return cold * arm / max(faded, _LOCKING * arm)

    def _torque_at(self, fade: float) -> float:
        """With the full pull. One that is not set is eased as friction rises."""
        if fade > 1 and not is_pull_set(self.brake.design):
            fade = 1.0
        return self.pull * self._tension_at(fade) * _at(fade, self._faded.torque)

    @cached_property
    def _run(self) -> tuple[list[Stop], float, float]:
        duty, drum = self.duty, self.brake.design.drum
        spread = self.brake.design.lining.width / drum.width
        rim = Rim(
            drum.rim_thickness / 1000,
            self.rim.values["conductivity"],
            self.rim.capacity,
            spread,
            duty.ambient,
        )
        loads = np.linspace(
            1, 1 / duty.stops if duty.first_load is None else duty.first_load, duty.stops
        )[::-1]
        curves, stops, lost = (self.lining.curve("fade"), self.lining.curve("wear")), [], 0.0
        for load in loads.tolist():
            stops.append(self._stop(rim, load, *curves))
            if math.isinf(stops[-1].time):
                break
            lost += rim.cool(
                duty.pause, self.exposed, duty.ambient, duty.heat_transfer, duty.emissivity
            )
        return (
            stops,
            lost * self.rubbed_area,
            (rim.mean - duty.ambient) * rim.store * self.rubbed_area,
        )

    def _stop(self, rim: Rim, load: float, fading: Array, wearing: Array) -> Stop:
        duty, speed = self.duty, self.speed
        driving, momentum = (
            load * self.load_torque,
            (self.turning_inertia + load * self.load_inertia) * speed,
        )
        per_torque = speed * (1 - self.lining_share) / self.rubbed_area
        lowering = np.full(len(_SHARES), rim.mean)
        if duty.lowering_time:
            lowering = rim.surface(driving * per_torque, 0, duty.lowering_time * _SHARES)
            rim.heat(driving * per_torque, 0, duty.lowering_time)
        wanted = driving + momentum / duty.stop_time if duty.stop_time else math.inf
        fade, torque, time, surface = (
            float(np.interp(lowering[-1], *fading)),
            0.0,
            math.inf,
            lowering[-1:],
        )
        for _ in range(_SETTLING):
            possible = min(wanted, self._torque_at(fade))
            if possible == torque:
                break
            if possible <= driving * (1 + 1e-6):
                return Stop(
                    load,
                    possible,
                    math.inf,
                    0,
                    float(surface.max()),
                    rim.mean,
                    fade,
                    possible / self.load_torque,
                    0,
                    0,
                )
            torque, time = possible, momentum / (possible - driving)
            surface = rim.surface(torque * per_torque, -torque * per_torque / time, time * _SHARES)
            fades = np.interp(surface, *fading)
            fade = float(fades.mean())
        before = rim.mean
        rim.heat(torque * per_torque, -torque * per_torque / time, time)
        means = before + (rim.mean - before) * _SHARES * (2 - _SHARES)
        least = min(float(fades.min()), float(np.interp(lowering, *fading).min()))
        stopping, steady = torque * speed * time / 2, driving * speed * duty.lowering_time
        worn = (
            stopping * float(_WORK @ np.interp(surface, *wearing))
            + steady * float(np.interp(lowering, *wearing).mean())
        ) / 1000
        reserve = self._torque_at(least) / driving if driving else math.inf
        pressure = torque * max(
            _at(least, self._faded.pressure), _at(float(fades.max()), self._faded.pressure)
        )
        return Stop(
            load,
            torque,
            time,
            stopping + steady,
            float(surface.max()),
            rim.mean,
            least,
            reserve,
            pressure,
            worn,
            float((surface - means).max()),
        )

    @property
    def top_pressure(self) -> float:
        """At the full pull, with the most friction that warmth gives."""
        fade = warm_gain(self.brake.design)
        return self._torque_at(fade) * _at(fade, self._faded.pressure)

    @property
    def stops(self) -> list[Stop]:
        return self._run[0]

    @cached_property
    def columns(self) -> dict[str, Array]:
        return dict(zip(Stop._fields, np.array(self.stops).T, strict=True))

    @property
    def runs_away(self) -> bool:
        return math.isinf(self.stops[-1].time)

    @property
    def energy(self) -> float:
        return float(self.columns["energy"].sum())

    @property
    def heat_flows(self) -> tuple[float, float, float]:
        """Where the trip's work went: into the linings, into the air, and still in the rims."""
        return self.lining_share * self.energy, self._run[1], self._run[2]

    @cached_property
    def wear(self) -> Array:
        """Each lining's, in mm."""
        shares = self._faded.shares
        nearest = np.abs(np.log(self.columns["fade"])[:, None] - _LOG_FADES[: len(shares)]).argmin(
            axis=1
        )
        return (
            self.columns["worn"]
            @ shares[nearest]
            / (self.brake.size.area * self.brake.design.band.count)
        )

    @property
    def rim_wear(self) -> float:
        return float(self.rim.values["wear"] * self.energy / 1e9 / self.rubbed_area)

    @property
    def lives(self) -> Array:
        """In trips."""
        return np.divide(
            self.brake.size.wear,
            self.wear,
            out=np.full(len(self.wear), np.inf),
            where=self.wear > 0,
        )


def trips_of(brake: Analysis) -> list[Trip]:
    """Each way that the drum turns: at the lowest friction, and at the highest of a range.

    A spring is relaxed at the one, and at the other has its full force, whatever `stop_time`.
    """
    duty = brake.design.duty
    if duty is None:
        return []
    if brake.ring:
        raise refuse(
            "duty",
            "the heat model has one rubbing face, and a floating ring has two; remove [duty], or "
            "fix the linings to the band",
        )
    design, cases = brake.design, brake.cases.checked
    pull = 1.0 if is_pull_fixed(design) else max(brake.full_pull, 1e-6)
    ways, pair = 1 + (design.drum.rotation == "both"), pair_of(design, duty)
    trips = [Trip(brake, duty, *pair, pull, case, n % ways == 1) for n, case in enumerate(cases)]
    if design.band.torque == "auto":
        pull = min(0.999 * design.limits.pressure / max(trip.top_pressure for trip in trips), 1)
    trips = [replace(trip, pull=pull) for trip in trips]
    if actuator_type(design) != "spring":
        return trips
    relaxed = (replace(own, pull=pull * (1 - SPRING_LOSS), is_relaxed=True) for own in trips[:ways])
    abrupt = duty.model_copy(update={"stop_time": None})
    return [*relaxed, *(replace(own, duty=abrupt) for own in trips[-ways:])]
