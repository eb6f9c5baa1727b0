"""Linings hung on ropes, which bushings hold to the band.

The tight branch hangs on a closed loop, and the slack one on an open loop that is linked to it.
A rope runs straight through each lining, and turns at a bushing in each gap. Stops take the drag.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.coils import Coil, coils_for, strongest_within
from geomgen.brake.mechanics.dimensions import Dimensions, allowed_in
from geomgen.brake.mechanics.end_clearance import Crowding
from geomgen.brake.mechanics.fasteners import back_diameter
from geomgen.brake.mechanics.hole_pattern import Drag
from geomgen.brake.mechanics.layout import Placing
from geomgen.brake.mechanics.links import Link, link, reserve_of, steady
from geomgen.brake.mechanics.loads import with_end_gaps
from geomgen.brake.mechanics.rope_fittings import (
    ROPE,
    Fittings,
    fittings_of,
    hole_radii,
    span_of,
    stem_link,
)
from geomgen.errors import refuse
from geomgen.standards.constants import GRAVITY
from geomgen.standards.materials import MATERIALS

SPRING_RESERVE = 1.25
SPRING_STIFFENING = 0.2  # by which a spring's force may grow over the release clearance


@dataclass(frozen=True)
class Branch:
    """`weight` is of linings and band, and `curl` what the ropes' pull adds to it."""

    name: str
    linings: range
    span: float
    sag: float
    weight: float
    curl: float
    spring_force: float
    spring: Coil


@dataclass(frozen=True)
class Station:
    """A pair of bushings, in the gap before lining `gap`, `aside` from its middle."""

    gap: int
    aside: float
    depth: float  # from the band to the middle of the eye
    is_fixed: bool


@dataclass(frozen=True)
class Ropes:
    """The holes are straight, at `hole_radius` from the axis at mid-lining, and ± `across`."""

    design: BrakeDesign
    size: Dimensions
    placing: Placing
    fittings: Fittings
    drag: Drag
    reserve: float

    @cached_property
    def half_gaps(self) -> list[float]:
        """Angles, with one before the first lining and one after the last."""
        return [float(gap) / self.size.radius / 2 for gap in with_end_gaps(self.placing.gaps)]

    def half_pitch(self, gap: int) -> float:
        return min(self.half_gaps[gap] + self.size.half_angle, 1.4)

    @property
    def widest_turn(self) -> float:
        return self.half_pitch(int(np.argmax(self.half_gaps)))

    @property
    def eye(self) -> float:
        return self.fittings.eye(self.widest_turn)

    @cached_property
    def hole_radius(self) -> float:
        size = self.size
        least, most = hole_radii(size, self.fittings, float(self.placing.gaps.max()))
        middle = (size.radius + size.wear + size.back_radius) / 2
        return round(max(min(middle, most - 0.05), least + 0.05), 1)

    @property
    def across(self) -> float:
        width = min(self.size.width, self.design.band.width)
        edge = max(self.eye, back_diameter(self.fittings.stem) / 2) + 1
        return max(math.floor(min(0.4 * width, width / 2 - edge)), 1)

    def rope_at(self, gap: int, aside: float, outwards: float = 0.0) -> complex:
        """In a frame that points through the middle of that gap."""
        angle = self.half_pitch(gap)
        return complex(
            (self.hole_radius + outwards) / math.cos(angle) - abs(aside) * math.tan(angle), aside
        )

    def band_at(self, gap: int) -> float:
        return self.size.back_radius * math.cos(self.half_gaps[gap])

    @cached_property
    def stations(self) -> list[Station]:
        count, border, beside = (
            self.placing.count,
            self.placing.slack_linings,
            self.fittings.beside_link,
        )
        return [
            Station(
                gap,
                aside,
                self.band_at(gap)
                - self.rope_at(gap, aside).real
                - self.fittings.lift(self.half_pitch(gap), self.widest_turn),
                gap in (0, border, count),
            )
            for gap in range(count + 1)
            for aside in ((-beside, beside) if gap == border else (0.0,))
        ]

    @property
    def wall(self) -> float:
        """The least lining round a hole."""
        size, hole = self.size, self.fittings.hole / 2
        return min(
            self.hole_radius - hole - size.radius - size.wear,
            size.back_radius - (self.hole_radius + hole) / math.cos(size.half_angle),
            size.width / 2 - self.across - hole,
        )

    @property
    def under_band(self) -> float:
        """The least room between the band and a bushing's eye."""
        return min(station.depth for station in self.stations) - self.eye

    @property
    def over_drum(self) -> float:
        """From the drum to the nearest bushing, with the linings worn out."""
        nearest = min(self.rope_at(s.gap, s.aside).real for s in self.stations)
        return nearest - self.eye - self.size.wear - self.size.radius

    @property
    def tightest_gap(self) -> tuple[float, float]:
        """The gap that has least to spare, and what its fittings need."""
        border, gaps = self.placing.slack_linings, self.placing.gaps.tolist()
        needs = (
            self.fittings.gap_needed(self.half_gaps[n], n == border)
            for n in range(1, len(gaps) + 1)
        )
        return min(zip(gaps, needs, strict=True), key=lambda pair: pair[0] - pair[1])

    @property
    def stop_room(self) -> float:
        """The width between the bushings."""
        return 2 * (self.across - max(self.eye, back_diameter(self.fittings.stem) / 2) - 1)

    @cached_property
    def stop_width(self) -> float:
        """In proportion, the least that holds; but never nearer the bushings than 1 mm."""
        needed = self.reserve / reserve_of(self._stop_links(1.0))
        return max(
            min(math.ceil(max(needed, self.design.band.width / 8)), math.floor(self.stop_room)), 1
        )

    def _stop_links(self, width: float) -> list[Link]:
        known = {
            "F": self.drag.uncredited,
            "w": width,
            "h": self.fittings.stop_height,
            "t": self.design.band.thickness,
        }
        note = (
            f"F is what friction of {self.drag.credit:.3g} on the lining's back leaves; the stop "
            "is w wide and h high"
        )
        return [
            link(
                "stop_bearing",
                "Bearing of a lining on its stop",
                "sigma_b = F / (w * h)",
                self.design.limits.lining_crush,
                note,
                **known,
            ),
            link(
                "stop_shear",
                "Shear of a stop",
                "tau = F / (w * (t - h))",
                self.size.allowed_stress / math.sqrt(3),
                "in what is left of the band's thickness",
                **known,
            ),
        ]

    @property
    def inward_force(self) -> float:
        """Of one rope on a bushing."""
        return 2 * self.fittings.pretension * math.sin(self.widest_turn)

    @property
    def safety(self) -> float:
        return float(
            ROPE["bend_efficiency"] * self.fittings.breaking_force / self.fittings.pretension
        )

    @cached_property
    def branches(self) -> tuple[Branch, ...]:
        split, count = self.placing.slack_linings, self.placing.count
        return self._branch("slack", range(split)), self._branch("tight", range(split, count))

    def _branch(self, name: str, linings: range) -> Branch:
        size, band, pull = self.size, self.design.band, self.fittings.pretension
        span = span_of(
            size, float(with_end_gaps(self.placing.gaps)[linings.start : linings.stop + 1].max())
        )
        strip = (
            size.band_radius
            * float(self.placing.shares[linings].sum())
            * band.width
            * band.thickness
        )
        weight = GRAVITY * (
            len(linings) * size.lining_mass + strip * 1e-9 * MATERIALS[band.material].density
        )
        curl = 2 * pull * (size.band_radius - self.hole_radius) / size.band_radius
        force = SPRING_RESERVE * (weight + curl) / self.design.mounting.release_springs
        wound = [coil for coil in coils_for((1 + SPRING_STIFFENING) * force) if coil.index >= 7]
        spring = (wound or [strongest_within(math.inf)[0]])[0]
        spring = spring.softer_than(
            SPRING_STIFFENING * force / (band.release_clearance + size.wear)
        )
        return Branch(
            name,
            linings,
            span,
            size.lining_mass * GRAVITY * span / (8 * pull),
            weight,
            curl,
            force,
            spring,
        )

    @property
    def anchors(self) -> list[int]:
        split, last = self.placing.slack_linings, self.placing.count - 1
        return sorted({0, split - 1, split, last}) * self.design.mounting.anchor_linings

    @property
    def crowding(self) -> Crowding:
        fittings, nut = self.fittings, back_diameter(self.fittings.stem) / 2
        return Crowding(
            fittings.stem.nut_height + 3 * fittings.stem.pitch,
            fittings.length / 2 + fittings.tensioner,
            max(fittings.length / 2 + fittings.hole + 1, nut),
        )

    def links(self) -> list[Link]:
        band, fittings = self.design.band, self.fittings
        depth = max(station.depth for station in self.stations if station.is_fixed)
        pierced = link(
            "band_stress",
            "Band stress, net section at bushings and stop",
            "sigma = T / max((B - 2 * d) * t - w * h, 1)",
            self.size.allowed_stress,
            T=self.drag.tension,
            B=band.width,
            d=fittings.stem.hole,
            t=band.thickness,
            w=self.stop_width,
            h=fittings.stop_height,
        )
        clip = link(
            "bushing_clip",
            "Groove of a bushing's clip",
            "sigma_b = 4 * F / (pi * (d**2 - g**2))",
            allowed_in("c45"),
            "F is the rope's inward force",
            F=self.inward_force,
            d=fittings.stem.diameter,
            g=fittings.clip[0],
        )
        eye = link(
            "bushing_eye",
            "Eyes of the link and the bushings",
            "sigma = H / (c * L)",
            allowed_in("c45"),
            "both sides of a loop pull on the link, whose eye has walls c thick and L long",
            H=fittings.pretension,
            c=fittings.link_radius - fittings.hole / 2,
            L=fittings.length,
        )
        springs = (
            replace(found, label=f"{found.label}, {branch.name} branch")
            for branch in self.branches
            for found in branch.spring.links((1 + SPRING_STIFFENING) * branch.spring_force)
        )
        return [
            pierced,
            *self._stop_links(self.stop_width),
            stem_link(fittings, max(depth, 0), self.widest_turn),
            *map(steady, (clip, eye, *springs)),
        ]


def ropes_of(
    design: BrakeDesign, size: Dimensions, placing: Placing, drag: Drag, reserve: float
) -> Ropes:
    if design.layout.pitch not in ("uniform", "two_step"):
        message = (
            f'"{design.layout.pitch}" cannot hang on ropes, whose branches have one pitch each'
        )
        raise refuse("layout.pitch", f'{message}; use "two_step" or "uniform"')
    split = placing.slack_linings
    if min(split, placing.count - split) < 2:
        raise refuse("lining.count", "ropes need 2 or more linings on each of the two branches")
    return Ropes(
        design, size, placing, fittings_of(design, size, float(placing.gaps.max())), drag, reserve
    )
