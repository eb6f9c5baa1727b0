"""The three methods behind one question: how hard does this load work the guides?"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.press.mechanics.contact import Contact
from geomgen.press.mechanics.guides import Guides, Loading
from geomgen.press.mechanics.handbook import UPPER_GIB_UNEVENNESS, Handbook, handbook_of
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.press.mechanics.three_point import ThreePoint, three_point_of
from geomgen.press.mechanics.trunk import Arm


class Response(NamedTuple):
    """Peak pressures, and the trunk's force as along + i·across with the arm at which it acts."""

    pressure: Array
    upper_pressure: Array
    trunk_force: Array
    trunk_lever: float


class TrunkStress(NamedTuple):
    along: Array
    across: Array
    torsion: Array
    equivalent: Array


@dataclass(frozen=True)
class Methods:
    guides: Guides

    @cached_property
    def contact(self) -> Contact:
        return Contact(self.guides)

    @cached_property
    def handbook(self) -> list[Handbook]:
        return [handbook_of(self.guides, plane) for plane in (0, 1)]

    @cached_property
    def three_point(self) -> list[ThreePoint]:
        return [three_point_of(self.guides, plane) for plane in (0, 1)]

    def respond(self, method: str, loading: Loading) -> Response:
        """For its strength, the older methods take the trunk at full tilt."""
        arm, (side, tipping, eccentric) = self.guides.arm, map(np.ravel, loading)
        if method == "contact":
            seating = self.contact.seat(loading)
            pressure, carried = seating.peak_pressure, seating.trunk_force
            bending, lever = carried, arm.span if arm else 0
        elif method == "three_point":
            along, across = self.three_point
            (p1, f1), (p2, f2) = (
                along.statics(side, tipping.real),
                across.statics(0 * side, tipping.imag),
            )
            pressure, carried, lever = np.maximum(p1, p2), f1 + 1j * f2, along.span
            bending = (f1 > 0) * along.rate * along.worst_deflection + 1j * (
                f2 > 0
            ) * across.rate * across.worst_deflection
        else:
            first, second = self.handbook
            used = (
                np.abs(eccentric.real) / first.moment + 1j * np.abs(eccentric.imag) / second.moment
            )
            pressure = self.guides.allowed_pressure * np.abs(used)
            carried, lever = used * first.upper_reaction, arm.keys.length if arm else 0
            bending = np.where(
                used.real > used.imag, first.trunk_force, 1j * second.trunk_force
            ) * (pressure > 0)
        area = arm.keys.gib_length * arm.keys.bearing_width if arm else np.inf
        upper = UPPER_GIB_UNEVENNESS * np.maximum(np.abs(carried.real), np.abs(carried.imag)) / area
        return Response(pressure, upper, bending, lever)

    def twisted_pressure(self, loading: Loading) -> Array:
        """On the main gibs, with the upper ones behind the crank, where they are drawn."""
        return (
            Contact(self.guides, trunk_offset=SlideShape(self.guides).trunk_offset)
            .seat(loading)
            .peak_pressure
        )

    def usage(self, method: str, loading: Loading) -> Array:
        """1 where the first limit is reached: either gib's pressure, or the trunk's stress."""
        response, arm = self.respond(method, loading), self.guides.arm
        used = np.maximum(response.pressure, response.upper_pressure) / self.guides.allowed_pressure
        if arm and arm.fibre:
            stress = trunk_stress(arm, response.trunk_force, response.trunk_lever)
            used = np.maximum(used, stress.equivalent / arm.allowed_stress)
        return used.reshape(loading.side_force.shape)


def trunk_stress(arm: Arm, force: Array, lever: float) -> TrunkStress:
    """At the root. Both bending stresses meet at a corner; torsion is 0 without its data."""
    assert arm.fibre
    forces = np.abs(force.real), np.abs(force.imag)
    along, across = (
        f * lever * c / j for f, c, j in zip(forces, arm.fibre, arm.inertia, strict=True)
    )
    torsion = forces[1] * (arm.torsion[0] / arm.torsion[1] if arm.torsion else 0)
    return TrunkStress(along, across, torsion, np.sqrt((along + across) ** 2 + 3 * torsion**2))
