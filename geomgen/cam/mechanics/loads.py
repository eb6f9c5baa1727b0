"""Forces at speed, in a rigid and frictionless train."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.cam.design.duty import Loads
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.defaults import contact_width
from geomgen.geometry.edges import Array, dot
from geomgen.motion.extremes import Peak, greatest
from geomgen.standards.materials import MATERIALS, Material


class Demands(NamedTuple):
    """What the follower has to move, along its travel, as if any valve were open."""

    gearing: Array | float  # of the spring: its travel over the follower's
    deflection: Array  # of the spring beyond its preload, in mm
    external: Array | float
    mass: Array | float
    inertia: Array
    is_open: Array


class Forces(NamedTuple):
    """`holding` and `inertia` act along the follower's travel; the torque is in N·m.

    A wall whose contact force is below 0 has none: the other one bears it.
    """

    holding: Array
    inertia: Array
    contact: Array
    contact_at_rest: Array
    torque: Array
    curvature: Array  # of both bodies together
    width: Array | float  # of the line of contact
    advantage: Array  # the contact force for a unit force along the travel


class Worst(NamedTuple):
    """Force and torque are the worse of rest and full speed."""

    contact: Peak
    torque: Peak
    stress: Peak  # at speed
    stress_at_rest: Peak
    demand: Peak  # inertia over holding force


def contact_modulus(first: Material, second: Material) -> float:
    return 1 / sum((1 - body.poisson**2) / body.modulus for body in (first, second))


def hertz_stress(force: Array, curvature: Array, width: Array | float, modulus: float) -> Array:
    """Peak pressure in a line contact: √(F E* κ / (π b))."""
    return np.sqrt(np.maximum(force * curvature, 0) * (modulus / (math.pi * width)))


@dataclass(frozen=True)
class Train:
    """The follower, and through the rocker the valve, which moves once the lash is taken up."""

    cam: Analysis
    keys: Loads
    preload: float
    rate: float

    @cached_property
    def walls(self) -> list["Train"]:
        """The same train, as each wall feels it."""
        return [self, replace(self, cam=self.cam.back)] if self.cam.back else [self]

    @property
    def is_positive(self) -> bool:
        """A cam drives the return too."""
        return self.cam.design.cam.form != "plate"

    @cached_property
    def ratio(self) -> float:
        return self.cam.design.valve.rocker_ratio if self.cam.design.valve else 1.0

    @property
    def pace(self) -> float:
        """Degrees a second."""
        return self.cam.axis.pace * self.keys.speed

    @property
    def own_mass(self) -> float:
        """What moves with the follower itself; an inertia counts as a mass at the arm's length."""
        arm = (self.cam.design.follower.arm_length or math.inf) / 1000
        return self.keys.mass + self.keys.inertia / arm**2

    @property
    def mass(self) -> float:
        """As the follower feels it, without any linkage."""
        return self.own_mass + self.ratio**2 * self.keys.valve_mass

    @cached_property
    def modulus(self) -> float:
        design = self.cam.design
        return contact_modulus(MATERIALS[design.cam.material], MATERIALS[design.follower.material])

    def demands(self, rows: Array, lash: Array | float) -> Demands:
        travel, linkage, in_time = self.cam.travel, self.cam.linkage, self.pace**2 / 1000
        own = Demands(
            self.ratio,
            self.ratio * travel * (rows[0] - lash),
            self.ratio * self.keys.external_force,
            self.mass,
            self.mass * rows[2] * (travel * in_time),
            (rows[0] >= lash - 1e-9) | (lash == 0),
        )
        if linkage is None:
            return own
        # Lagrange's equation for a mass that changes with the swing.
        mass, slope, (place, gearing, _), _ = linkage.referred(rows[0])
        inertia = (mass * rows[2] + slope * rows[1] ** 2 / 2) * in_time / travel
        if linkage.keys.spring == "tool":
            own = own._replace(gearing=gearing / travel, deflection=place)
        return own._replace(
            external=own.external + linkage.tool_force * gearing / travel,
            mass=own.mass + mass / travel**2,
            inertia=own.inertia + inertia,
        )

    def spring(self, demands: Demands) -> Array:
        return demands.gearing * (self.preload + self.rate * demands.deflection)

    def forces(self, angles: Array, rows: Array) -> Forces:
        mechanism, travel = self.cam.mechanism, self.cam.travel
        contact, demands = mechanism.contact(rows), self.demands(rows, self.cam.lash_at(angles))
        spring, is_open = self.spring(demands), demands.is_open
        at_rest = (spring + demands.external) * is_open
        inertia = np.where(
            is_open, demands.inertia, demands.inertia * (self.own_mass / (self.mass or 1))
        )
        reach = mechanism.pushes * dot(mechanism.guide.travel(contact.point), contact.normal)
        advantage = mechanism.pushes * travel / np.maximum(reach, 1e-9)
        curvature = mechanism.curvature(contact.sharpness) + (
            1 / mechanism.roller if mechanism.roller else 0
        )
        # A load that presses the follower on is not counted on to keep it there.
        holding = (spring + np.minimum(demands.external, 0)) * is_open
        return Forces(
            holding,
            inertia,
            (at_rest + inertia) * advantage,
            at_rest * advantage,
            (at_rest + inertia) * rows[1] * (travel * self.cam.axis.leverage),
            curvature,
            self._contact_width(contact.point),
            advantage,
        )

    def _contact_width(self, points: Array) -> Array | float:
        """A round face holds only a chord. Beyond its edge another check fails."""
        design, guide = self.cam.design, self.cam.mechanism.guide
        if not (across := design.follower.face_diameter):
            return contact_width(design)
        squares = across**2 - 4 * (points.real - guide.origin.real) ** 2
        return np.minimum(np.sqrt(np.maximum(squares, (across / 20) ** 2)), design.cam.width)

    def stress(self, force: Array, forces: Forces) -> Array:
        return hertz_stress(force, forces.curvature, forces.width, self.modulus)

    def link_forces(self, rows: Array) -> Array:
        """Along the link, with half its own mass at the tool."""
        linkage = self.cam.linkage
        assert linkage
        _, _, (place, gearing, bend), sine = linkage.referred(rows[0])
        acceleration = (gearing * rows[2] + bend * rows[1] ** 2) * self.pace**2 / 1000
        spring = (self.preload + self.rate * place) * (linkage.keys.spring == "tool")
        mass = linkage.tool_mass + linkage.keys.link_mass / 2
        return (mass * acceleration + linkage.tool_force + spring) / sine

    @property
    def has_stress(self) -> bool:
        """A knife's is unbounded, and so is a cusp's."""
        return self.cam.mechanism.roller != 0 and not self.cam.is_undercut

    @cached_property
    def worst(self) -> Worst:
        def measure(angles: Array, rows: Array) -> Array:
            found = self.forces(angles, rows)
            if not self.has_stress:
                found = found._replace(curvature=np.zeros_like(angles))
            # Where a load overcomes the spring, there is no reserve at all.
            demand = np.divide(
                -found.inertia,
                found.holding,
                out=(found.holding < 0) * 1e9,
                where=found.holding > 0,
            )
            stresses = (self.stress(f, found) for f in (found.contact, found.contact_at_rest))
            force = np.maximum(found.contact, found.contact_at_rest)
            torque = np.abs(force / found.advantage * rows[1]) * (
                self.cam.travel * self.cam.axis.leverage
            )
            return np.array([force, np.maximum(torque, np.abs(found.torque)), *stresses, demand])

        return Worst(*greatest(self.cam.motion, measure))

    @property
    def contact_stress(self) -> float:
        """At any speed up to the given one: the nose is worst at rest, the flank at speed."""
        return (
            max(self.worst.stress, self.worst.stress_at_rest).value if self.has_stress else math.inf
        )

    @property
    def spring_reserve(self) -> float:
        demand = 0 if self.is_positive else self.worst.demand.value
        if demand >= 1e9:
            return 0.0
        return 1 / demand if demand > 0 else math.inf

    @property
    def jump_speed(self) -> float:
        return self.keys.speed * math.sqrt(self.spring_reserve)
