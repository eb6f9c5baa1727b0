"""The three methods behind one question: how hard does this load work the guides?"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.press.mechanics.contact import Contact, Seating
from geomgen.press.mechanics.guides import Guides, Loading
from geomgen.press.mechanics.handbook import UPPER_GIB_UNEVENNESS, Handbook, handbook_of
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.three_point import ThreePoint, three_point_of
from geomgen.press.mechanics.trunk import Arm


class Response(NamedTuple):
    """Peak pressures, and the trunk's force as along + i·across with the arm at which it acts."""

    pressure: Array
    upper_pressure: Array
    trunk_force: Array
    trunk_lever: float
    rod_moment: Array
    seating: Seating | None  # if the contact method gave it


class TrunkStress(NamedTuple):
    """By load, and by station."""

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
        guides, arm = self.guides, self.guides.arm
        side, tipping, eccentric = map(np.ravel, loading[:3])
        # On rigid gibs, two rods carry all the moment until the slide has tilted through its play.
        most = guides.rod_stiffness * guides.in_plane(1)[0] / guides.length
        rods = np.clip(-tipping.imag, -abs(most), abs(most))
        tipping, eccentric = tipping + 1j * rods, eccentric + 1j * rods
        seating = None
        if method == "contact":
            seating = self.contact.seat(loading)
            pressure, carried, rods = seating.peak_pressure, seating.trunk_force, seating.rod_moment
            bending, lever = carried, arm.span if arm else 0
        elif method == "three_point":
            along, across = self.three_point
            (p1, f1), (p2, f2) = (
                along.statics(side, tipping.real),
                across.statics(0 * side, tipping.imag),
            )
            pressure, carried, lever = np.maximum(p1, p2), f1 + 1j * f2, along.span
            bending = (f1 > 0) * along.worst_trunk_force + 1j * (f2 > 0) * across.worst_trunk_force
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
        if method != "contact" and arm and arm.shape.offset != guides.layout.middle:
            pressure = pressure + self.twist_pressure(loading)
        return Response(pressure, upper, bending, lever, rods, seating)

    @cached_property
    def _untwisted(self) -> Contact:
        return Contact(self.guides, trunk_offset=self.guides.layout.middle)

    def twist_pressure(self, loading: Loading) -> Array:
        """What upper gibs add by standing off the main ones' middle. The plane methods lack it."""
        drawn, level = (
            contact.seat(loading).peak_pressure for contact in (self.contact, self._untwisted)
        )
        return np.maximum(drawn - level, 0)

    def rod_forces(self, loading: Loading, response: Response) -> tuple[Array, Array]:
        """Of the rod at +across, and of the other."""
        half, extra = np.ravel(loading.rod_force) / 2, response.rod_moment / self.guides.spacing
        return half + extra, half - extra

    def usages(self, loading: Loading, response: Response) -> dict[str, Array]:
        """By the key of each limit: 1 where it is reached."""
        guides = self.guides
        used = {
            "limits.pressure": np.maximum(response.pressure, response.upper_pressure)
            / guides.allowed_pressure
        }
        if (arm := guides.arm) and arm.stations:
            stress = trunk_stress(arm, response.trunk_force, response.trunk_lever)
            used["limits.trunk_stress"] = stress.equivalent.max(axis=1) / arm.allowed_stress
        if guides.spacing:
            # The rating is of forming force, and the nominal force at the centre just meets it.
            forming = np.maximum(*self.rod_forces(loading, response)) - guides.surplus / 2
            used["crank.rod_rating"] = forming / guides.rod_rating - 1e-9
        return used

    def usage(self, method: str, loading: Loading) -> Array:
        """1 where the first limit is reached."""
        return np.max(
            [*self.usages(loading, self.respond(method, loading)).values()], axis=0
        ).reshape(loading.side_force.shape)

    def die_shift(self, seating: Seating) -> Array:
        return (
            seating.shift
            - (self.guides.design.slide.die_height - self.guides.bottom) * seating.tilt
        )


def trunk_stress(arm: Arm, force: Array, lever: float) -> TrunkStress:
    """Both bending stresses meet at a corner. The handbook's `lever` is shorter than the span."""
    per_newton = np.array([station.arms for station in arm.stations]) / [
        station.moduli for station in arm.stations
    ]
    forces = np.abs(force.real)[:, None], np.abs(force.imag)[:, None]
    along, across = (forces[plane] * per_newton[:, plane] * lever / arm.span for plane in (0, 1))
    torsion = forces[1] * per_newton[:, 2]
    return TrunkStress(along, across, torsion, np.sqrt((along + across) ** 2 + 3 * torsion**2))


def screw_shear(guides: Guides, seating: Seating) -> tuple[float, float, Plate]:
    """From a plate's drag, with no credit for clamping; the force on that plate; and it."""
    forces = seating.face_force.max(axis=0).tolist()
    loaded = [
        (force, guides.plates[face.width]) for force, face in zip(forces, guides.faces, strict=True)
    ]
    if guides.arm:
        carried = seating.trunk_force
        loaded.append((float(np.abs([carried.real, carried.imag]).max()), guides.arm.shape.plate))
    drag = guides.design.wear.friction
    shears = (
        (drag * force / (len(plate.bolts) * plate.screw.stress_area), force, plate)
        for force, plate in loaded
    )
    return max(shears, key=lambda entry: entry[0])
