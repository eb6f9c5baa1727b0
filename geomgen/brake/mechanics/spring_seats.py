"""The springs of a floating ring. Each spans a gap, on a cross pin in a pocket at each end."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.coils import Coil, coils_for, strongest_within
from geomgen.brake.mechanics.dimensions import allowed_in
from geomgen.brake.mechanics.fasteners import spread
from geomgen.brake.mechanics.floating_ring import Ring
from geomgen.brake.mechanics.links import Link, link, reserve_of, steady
from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse

SEAT_WALL = 1.0  # left round a pocket when the lining is worn out
_PLAY = 1.0  # on a pocket's diameter
_LOSSES = (0.25, 0.4, 0.55)  # of the springs' force as the ring wears smaller: tried in turn


@dataclass(frozen=True)
class SpringSeats:
    """The pockets clear the whole wear allowance on the drum's side, and `outer_wear` behind."""

    design: BrakeDesign
    ring: Ring
    count: int
    coil: Coil

    @property
    def force(self) -> float:
        return self.ring.spring_force / self.count

    @property
    def outer_wear(self) -> float:
        given = self.design.mounting.outer_wear
        return self.ring.size.wear / 4 if given is None else given

    @property
    def closing(self) -> float:
        """Of each gap, when the ring is worn out."""
        return 2 * self.ring.size.wear * math.sin(self.half_pitch)

    @property
    def worn_force(self) -> float:
        """Across a gap."""
        return self.count * max(self.force - self.coil.rate * self.closing, 0)

    @property
    def worn_ring(self) -> Ring:
        size = self.ring.size
        mass = size.lining_mass * (1 - size.wear / (size.back_radius - size.radius))
        return replace(
            self.ring, size=replace(size, lining_mass=mass), spring_force=self.worn_force
        )

    @property
    def pocket(self) -> float:
        return math.ceil(2 * (self.coil.outer + _PLAY) - 1e-9) / 2

    @property
    def pin(self) -> float:
        return max(math.floor(2 * (self.coil.mean - self.coil.wire - 0.2)) / 2, 1)

    @property
    def across(self) -> tuple[float, ...]:
        return spread(self.count, self.ring.size.width)

    @property
    def half_pitch(self) -> float:
        return math.pi / self.ring.placing.count

    @property
    def length(self) -> float:
        return self.coil.length_at(self.force)

    @property
    def depth(self) -> float:
        """From the middle of the gap to a pocket's floor."""
        return self.length / 2 + self.coil.wire + 1

    @property
    def _room(self) -> tuple[float, float]:
        """Where the pocket's sides may lie, from the drum's axis at the middle of the gap."""
        size = self.ring.size
        outer = math.sqrt(max((size.back_radius - self.outer_wear) ** 2 - self.depth**2, 0))
        return size.radius + size.wear, outer

    @property
    def inset(self) -> float:
        return sum(self._room) / 2

    @property
    def half_span(self) -> float:
        size = self.ring.size
        return self.inset * math.tan(self.half_pitch - size.half_angle)

    @property
    def edge(self) -> float:
        """From a lining's end to its pin's axis."""
        return (self.length - self.pin) / 2 - self.half_span

    @property
    def wall(self) -> float:
        """The least round a pocket, worn out."""
        (inner, outer), width = self._room, self.ring.size.width
        to_middle = inner * math.tan(self.half_pitch) - self.depth - self.pocket / 2
        return min(
            (outer - inner - self.pocket) / 2, (width / self.count - self.pocket) / 2, to_middle
        )

    def at(self, side: int, along: float) -> tuple[complex, complex]:
        """A point `along` the spring's axis from the middle of a gap, and the way to the lining."""
        turn = cmath.rect(1, side * self.half_pitch)
        return complex(self.inset, -side * along) * turn, -1j * side * turn

    def pin_at(self, side: int) -> tuple[complex, complex]:
        return self.at(side, (self.length - self.pin) / 2)

    def links(self) -> list[Link]:
        limits, width = self.design.limits, self.ring.size.width
        land = max(min(width / self.count - self.pocket, 4 * self.pin), 0.1)
        known = {
            "F": self.force,
            "d": self.pin,
            "D": self.pocket,
            "s": land,
            "e": max(self.edge, 0.1),
        }
        found = [
            link(
                "spring_pin",
                "Bending of a spring's pin",
                "sigma = 8 * F * (D + s / 2) / (pi * d**3)",
                allowed_in(self.design.ends.pin_material),
                "D is the pocket, and s the lining that bears the pin",
                **known,
            ),
            link(
                "seat_bearing",
                "Bearing of that pin on the lining",
                "sigma_b = F / (d * s)",
                limits.lining_crush,
                **known,
            ),
            link(
                "seat_shear",
                "Shear from that pin to the lining's end",
                "tau = F / (2 * e * s)",
                limits.lining_shear,
                **known,
            ),
        ]
        return [steady(one) for one in (*self.coil.links(self.force), *found)]


def seats_of(design: BrakeDesign, ring: Ring) -> SpringSeats:
    """The fewest springs that can be wound and seated. If none can, the strongest that fit."""
    given, outer = design.mounting.springs, design.mounting.outer_wear or 0
    if outer > ring.size.wear:
        message = (
            f"{figure(outer)} is more than lining.wear_allowance, which is for both faces together"
        )
        raise refuse(
            "mounting.outer_wear", f"{message}; make it at most {rounded_down(ring.size.wear)} mm"
        )
    counts = [given] if given else [2, 3, 4]
    for seats in (seats for count in counts for seats in _workable(design, ring, count)):
        return seats
    seats = SpringSeats(design, ring, counts[-1], strongest_within(0)[0])
    room = min(
        ring.size.back_radius - ring.size.radius - ring.size.wear - seats.outer_wear,
        ring.size.width / seats.count,
    )
    while True:
        coil, _ = strongest_within(room)
        seats = replace(seats, coil=coil)
        seats = replace(seats, coil=coil.longer_than(_shortest(seats), seats.force))
        if seats.wall >= SEAT_WALL or coil.outer > room:
            return seats
        room = coil.outer - 0.01


def fewest_springs(design: BrakeDesign, ring: Ring) -> int | None:
    return next((count for count in range(1, 21) if any(_workable(design, ring, count))), None)


def _shortest(seats: SpringSeats) -> float:
    size = seats.ring.size
    gap = 2 * size.back_radius * math.tan(seats.half_pitch - size.half_angle)
    return gap + 5 * seats.pin


def _workable(design: BrakeDesign, ring: Ring, count: int) -> Iterator[SpringSeats]:
    force, size = ring.spring_force / count, ring.size
    coils = [c for c in coils_for(force) if c.outer < size.back_radius - size.radius - size.wear]
    for loss in _LOSSES:
        for coil in coils:
            seats = SpringSeats(design, ring, count, coil)
            coil = coil.softer_than(loss * force / max(seats.closing, 1e-9))
            seats = replace(seats, coil=coil.longer_than(_shortest(seats), force))
            is_held = seats.worn_ring.lift_off_speed >= min(ring.speed, ring.lift_off_speed)
            if seats.wall >= SEAT_WALL and is_held and reserve_of(seats.links()) >= 1:
                yield seats
