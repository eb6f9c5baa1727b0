"""The sizes of a rope mounting's fittings, and the gaps between linings that they need."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions, allowed_in
from geomgen.brake.mechanics.fasteners import back_diameter
from geomgen.brake.mechanics.links import Link, first_that_holds, link, steady
from geomgen.standards import data_file
from geomgen.standards.constants import GRAVITY
from geomgen.standards.fasteners import Screw, screw_up_to

ROPE = data_file("ropes")
PLAY = 0.25  # round a rope
SAG_SHARE = 0.8  # of what is allowed, where the pretension is sized
_STEMS = [screw_up_to(row[0]) for row in ROPE["clips"]]


@dataclass(frozen=True)
class Fittings:
    """A bushing is a block under the band, on a stem. A stop is pressed into the band."""

    diameter: float
    pretension: float
    stem: Screw
    stop_height: float
    stop_length: float

    @property
    def hole(self) -> float:
        return self.diameter + 2 * PLAY

    @property
    def breaking_force(self) -> float:
        return breaking_force(self.diameter)

    @property
    def clip(self) -> tuple[float, float, float]:
        """Its groove's diameter, its thickness, and its own diameter."""
        _, groove, thickness, outer = ROPE["clips"][_STEMS.index(self.stem)]
        return groove, thickness, outer

    @property
    def length(self) -> float:
        """Of a bushing, along the band."""
        return math.ceil(self.stem.hole + 2)

    def _passage(self, half_pitch: float) -> float:
        """The height that a rope takes up as it turns in a bushing."""
        return self.diameter / math.cos(half_pitch) + self.length * math.tan(half_pitch)

    def bore(self, half_pitch: float) -> float:
        """It admits the rope's turn."""
        return math.ceil(2 * self._passage(half_pitch) + 1) / 2

    def lift(self, half_pitch: float, widest: float) -> float:
        """Of a bore's middle over the rope's, so that the rope rests in it where it is drawn."""
        return (self.bore(widest) - self._passage(half_pitch)) / 2 - 0.02

    def eye(self, half_pitch: float) -> float:
        """Half a bushing's width."""
        return max(self.bore(half_pitch) / 2 + 2, self.length / 2)

    @property
    def bight(self) -> float:
        """From the middle of the gap between the branches to where each loop crosses the band."""
        return self.hole / 2 + 1.5

    @property
    def link_radius(self) -> float:
        return self.hole / 2 + max(self.diameter / 2, 2)

    @property
    def beside_link(self) -> float:
        """From the middle of that gap to the middle of a bushing."""
        return max(self.bight + self.hole / 2 + self.length / 2, back_diameter(self.stem) / 2 + 1)

    @property
    def tensioner(self) -> float:
        """Its length."""
        return math.ceil(10 * self.diameter)

    def stop_offset(self, half_gap: float) -> float:
        """From a lining's corner, so that the stop clears its radial end."""
        return 0.2 + self.stop_height * math.tan(half_gap)

    def gap_needed(self, half_gap: float, is_border: bool) -> float:
        stop = self.stop_length + self.stop_offset(half_gap) + 0.5
        if is_border:
            return 2 * max(
                self.beside_link + self.length / 2 + 1, self.bight + self.link_radius + stop
            )
        return 2 * max(self.length / 2 + 1, back_diameter(self.stem) / 2, stop)


def breaking_force(diameter: float) -> float:
    return float(ROPE["breaking_factor"] * ROPE["grade"] * diameter**2)


def stop_height(design: BrakeDesign, size: Dimensions) -> float:
    return (
        math.floor(10 * min(0.6 * design.band.thickness, (design.lining.thickness - size.wear) / 2))
        / 10
        or 0.1
    )


def allowed_sag(design: BrakeDesign, size: Dimensions) -> float:
    """A released lining stays off the drum, and between its stops."""
    return min(design.band.release_clearance, stop_height(design, size))


def span_of(size: Dimensions, gap: float) -> float:
    """Between two bushings, taken at the linings' backs."""
    return (size.length + gap) * size.back_radius / size.radius


def stem_link(fittings: Fittings, depth: float, half_pitch: float) -> Link:
    return steady(
        link(
            "bushing_stem",
            "Stem of a fixed bushing",
            "sigma = H * (2 * e / L + 2 * sin(delta)) / A",
            allowed_in("c45"),
            f"{fittings.stem.name}; the rope pulls e from the band, and the bushing, L long, tips "
            "on its edge",
            H=fittings.pretension,
            e=depth,
            L=fittings.length,
            delta=math.degrees(half_pitch),
            A=fittings.stem.stress_area,
        )
    )


def fittings_of(design: BrakeDesign, size: Dimensions, widest_gap: float) -> Fittings:
    mounting, weight = design.mounting, size.lining_mass * GRAVITY
    sag = SAG_SHARE * max(allowed_sag(design, size) - PLAY, 0.05)
    pretension = mounting.pretension or 10 * math.ceil(
        weight * span_of(size, widest_gap) / (80 * sag)
    )
    needed = design.limits.rope_safety * pretension / ROPE["bend_efficiency"]
    sizes = ROPE["diameters"]
    diameter = mounting.rope_diameter or next(
        (d for d in sizes if breaking_force(d) >= needed), sizes[-1]
    )
    stop = stop_height(design, size), max(math.ceil(design.band.thickness), 4)
    depth, half_pitch = (
        (design.lining.thickness - size.wear) * 0.75,
        (size.length + widest_gap) / size.radius / 2,
    )
    choices = [Fittings(diameter, pretension, stem, *stop) for stem in _STEMS]
    return (
        first_that_holds(choices, lambda f: stem_link(f, depth, half_pitch).reserve, 1)
        or choices[-1]
    )


def hole_radii(size: Dimensions, fittings: Fittings, gap: float) -> tuple[float, float]:
    """The least and the most from the axis to a lining's holes, at which all stays clear."""
    half, half_gap = size.half_angle, gap / size.radius / 2
    half_pitch = min(half + half_gap, 1.4)
    eye = fittings.eye(half_pitch)
    under_band = (size.back_radius * math.cos(half_gap) - eye - 1) * math.cos(half_pitch)
    in_lining = (size.back_radius - 1) * math.cos(half) - fittings.hole / 2
    return size.radius + size.wear + eye + 1, min(under_band, in_lining)


class GapRange(NamedTuple):
    narrowest: float
    at_border: float
    widest: float


def gaps_for_ropes(design: BrakeDesign, size: Dimensions) -> GapRange:
    low, high = 0.0, size.widest_gap(0)
    for _ in range(12):
        gap = (low + high) / 2
        least, most = hole_radii(size, fittings_of(design, size, gap), gap)
        low, high = (gap, high) if least <= most else (low, gap)
    fittings, half_gap = fittings_of(design, size, low), low / size.radius / 2
    return GapRange(fittings.gap_needed(half_gap, False), fittings.gap_needed(half_gap, True), low)
