"""A brake, solved: everything that its checks, sheet and parts draw on."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions, dimensions_of, flange_of
from geomgen.brake.mechanics.fastening import Fastener, Lug, Pattern, lug_of, pattern_of
from geomgen.brake.mechanics.floating_ring import Ring, ring_of, slack_tension_for
from geomgen.brake.mechanics.layout import (
    Placing,
    lay_out,
    loads_on,
    reverse_loads,
    uniform_placing,
)
from geomgen.brake.mechanics.lining_contact import FirstContact, Tipping, first_contact, tipping_of
from geomgen.brake.mechanics.loads import Loads, hand_force
from geomgen.brake.mechanics.ropes import Ropes, ropes_of
from geomgen.brake.mechanics.strip import Hole, Strip
from geomgen.errors import refuse
from geomgen.geometry.edges import Array

RUNNING_GAP = 0.5  # least, between what turns and what does not
_OWN_KEYS = {
    "rope": ("rope_diameter", "pretension", "release_springs"),
    "floating": ("spring_force", "speed", "outer_friction", "static_friction"),
}


@dataclass(frozen=True)
class Analysis:
    """`cases` are the loads that the checks cover: forward, then reverse if asked for."""

    design: BrakeDesign
    size: Dimensions
    placing: Placing
    cases: tuple[Loads, ...]
    reverse: Loads | None
    ring: Ring | None

    @property
    def loads(self) -> Loads:
        return self.cases[0]

    @property
    def torque(self) -> float:
        return self.design.band.count * float(self.loads.torque)

    @property
    def pressure(self) -> Array:
        return self.loads.normal / self.size.area

    @cached_property
    def worst_normal(self) -> Array:
        return np.max([case.normal for case in self.cases], axis=0)

    @cached_property
    def worst_tensions(self) -> Array:
        return np.max([case.tensions for case in self.cases], axis=0)

    @property
    def hand_force(self) -> float | None:
        if self.design.lever is None:
            return None
        return max(float(hand_force(self.design, case)) for case in self.cases)

    @property
    def shaft_load(self) -> complex:
        """The vector sum of the end tensions of all bands."""
        slack, tight = self.loads.tensions[[0, -1]].tolist()
        return self.design.band.count * 1j * (cmath.rect(tight, self.size.wrap) - slack)

    @cached_property
    def uniform(self) -> tuple[Placing, Loads]:
        placing = uniform_placing(self.design, self.size, self.placing.count)
        return placing, loads_on(self.design, self.size, placing)

    @cached_property
    def tipping(self) -> Tipping:
        return tipping_of(self.placing.friction, self.size)

    @cached_property
    def pattern(self) -> Pattern | None:
        return None if self.ring else pattern_of(self.design, self.size)

    @cached_property
    def ropes(self) -> Ropes | None:
        if self.design.mounting.type != "rope":
            return None
        return ropes_of(self.design, self.size, self.placing, self.worst_normal)

    @property
    def fastened(self) -> list[int]:
        if self.ring:
            return []
        return self.ropes.anchors if self.ropes else list(range(self.placing.count))

    @cached_property
    def lug(self) -> Lug:
        return lug_of(self.design, self.size, float(self.worst_tensions.max()))

    @cached_property
    def strip(self) -> Strip:
        half = self.size.length / self.size.radius / 2
        seats = tuple((centre - half, centre + half) for centre in self.placing.centres.tolist())
        # A floating ring turns under the band, which therefore has to be round.
        seats = ((0, self.size.wrap),) if self.ring else seats
        # Each leg is long enough for its eye to clear whatever turns beneath it.
        beneath = (
            (self.size.back_radius if self.ring else self.size.radius) + self.lug.eye_radius + 2
        )
        inset = self.size.band_radius * math.cos(max(seats[0][0], self.size.wrap - seats[-1][1]))
        clear = math.ceil(math.sqrt(max(beneath**2 - inset**2, 0)) - self.lug.reach)
        strip = Strip(self.size, seats, max(self.lug.foot + 5, clear))
        return replace(strip, tail=max(strip.tail, math.ceil(self._tail_for_hardware(strip))))

    def _tail_for_hardware(self, strip: Strip) -> float:
        """With the linings worn out, the lugs' heads, eyes and pins still clear all that turns."""
        size, lug, worn = self.size, self.lug, strip.shifted(-self.size.wear)
        lead = math.cos(max(worn.seats[0][0], worn.size.wrap - worn.seats[-1][1]))
        inner, middle = worn.size.back_radius * lead, worn.size.band_radius * lead
        head, flange = lug.fastener.head, size.radius + flange_of(self.design)[0]
        under = size.radius
        if self.ring:
            # It is largest when new. Worn, the ends of each lining stand out above its middle.
            proud = size.wear * (1 - math.cos(size.length / size.radius / 2))
            under, inner = size.back_radius + proud, size.back_radius

        def along(radius: float, inset: float) -> float:
            return math.sqrt(max((radius + RUNNING_GAP) ** 2 - max(inset, 0) ** 2, 0))

        return max(
            along(under, inner - head.head_height) + head.head_diameter / 2 + lug.along[-1],
            along(size.radius + lug.eye_radius, middle) - lug.reach,
            along(flange + lug.pin / 2, middle) - lug.reach,
        )

    @property
    def grips(self) -> dict[str, tuple[Fastener, float]]:
        """By place: the fastener, and the thickness that it clamps."""
        thickness, found = self.design.band.thickness, {}
        if pattern := self.pattern:
            under_head = self.design.lining.thickness - pattern.counterbore_depth
            found["lining"] = pattern.fastener, under_head + thickness
        return found | {"lug": (self.lug.fastener, thickness + self.lug.thickness)}

    @cached_property
    def holes(self) -> list[Hole]:
        return self.strip.holes(self.lug, self.pattern, self.fastened)

    @cached_property
    def first_contact(self) -> FirstContact | None:
        if self.ring:
            return None
        size = self.size
        inset = math.cos(size.wrap - self.strip.seats[-1][1])
        pin = complex(size.band_radius * inset, self.strip.tail + self.lug.reach)
        anchor = pin * cmath.rect(1, size.wrap)
        return first_contact(self.placing.centres, size, anchor, self.design.band.release_clearance)


def analyse(design: BrakeDesign) -> Analysis:
    mounting = design.mounting
    for owner, names in _OWN_KEYS.items():
        for name in mounting.model_fields_set.intersection(names) if mounting.type != owner else ():
            raise refuse(f"mounting.{name}", f'applies only to type = "{owner}"; remove it')
    size = dimensions_of(design)
    if mounting.type == "floating":
        ring = ring_of(design, size)
        slack = slack_tension_for(design, ring)
        return Analysis(
            design, size, ring.placing, (ring.stage(ring.stage_at(slack), slack),), None, ring
        )
    placing, size = lay_out(design, size)
    forward, reverse = loads_on(design, size, placing), reverse_loads(design, size, placing)
    cases = (forward, reverse) if design.drum.rotation == "both" else (forward,)
    return Analysis(design, size, placing, cases, reverse, None)
