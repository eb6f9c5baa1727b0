"""Linings hung on two ropes: a loop per branch, held by that branch's end linings."""

import math
from dataclasses import dataclass

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.brake.mechanics.layout import Placing
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.standards import data_file
from geomgen.standards.constants import GRAVITY
from geomgen.standards.materials import MATERIALS

SAG_SHARE = 0.8  # of the release clearance, where the pretension is sized
SPRING_RESERVE = 1.25
SPRING_STIFFENING = 0.2  # by which a spring's force may grow over the release clearance


@dataclass(frozen=True)
class Branch:
    name: str
    linings: range
    span: float
    lining_weight: float
    weight: float
    drag: float
    pretension: float
    spring_force: float
    spring_rate: float

    @property
    def sag(self) -> float:
        """Of two level ropes under the linings' spread weight: the worst attitude."""
        return self.lining_weight * self.span / (16 * self.pretension)

    @property
    def rope_force(self) -> float:
        return self.pretension + self.drag / 2


@dataclass(frozen=True)
class Ropes:
    """The holes are straight, at `hole_radius` from the axis at mid-lining, and ± `across`."""

    branches: tuple[Branch, ...]
    diameter: float
    radius: float
    hole: float
    hole_radius: float
    across: float
    wall: float

    @property
    def breaking_force(self) -> float:
        return breaking_force(self.diameter)

    @property
    def safety(self) -> float:
        return self.breaking_force / max(branch.rope_force for branch in self.branches)

    @property
    def anchors(self) -> list[int]:
        return sorted({b.linings[end] for b in self.branches for end in (0, -1)})


def breaking_force(diameter: float) -> float:
    rope = data_file("ropes")
    return float(rope["breaking_factor"] * rope["grade"] * diameter**2)


def ropes_of(design: BrakeDesign, size: Dimensions, placing: Placing, normal: Array) -> Ropes:
    if design.layout.pitch not in ("uniform", "two_step"):
        message = (
            f'"{design.layout.pitch}" cannot hang on ropes, whose branches have one pitch each'
        )
        raise refuse("layout.pitch", f'{message}; use "two_step" or "uniform"')
    split = placing.slack_linings
    if min(split, placing.count - split) < 2:
        raise refuse("lining.count", "ropes need 2 or more linings on each of the two branches")
    radius = (size.radius + size.wear + size.back_radius) / 2
    drag = placing.friction * normal
    branches = tuple(
        _branch(design, size, placing, name, linings, radius, float(drag[linings].sum()))
        for name, linings in (("slack", range(split)), ("tight", range(split, placing.count)))
    )
    needed = design.limits.rope_safety * max(branch.rope_force for branch in branches)
    sizes = data_file("ropes")["diameters"]
    diameter = design.mounting.rope_diameter or next(
        (d for d in sizes if breaking_force(d) >= needed), sizes[-1]
    )
    # A straight hole has to admit the rope's curve.
    half = size.length / size.radius / 2
    sagitta = radius * (1 - math.cos(half))
    hole, middle = math.ceil(2 * (diameter + sagitta + 0.5)) / 2, radius - sagitta / 2
    across = round(0.4 * min(design.lining.width, design.band.width))
    wall = min(
        middle - hole / 2 - size.radius - size.wear,
        size.back_radius - (middle + hole / 2) / math.cos(half),
        0.1 * min(design.lining.width, design.band.width) - hole / 2,
    )
    return Ropes(branches, diameter, radius, hole, middle, across, wall)


def _branch(
    design: BrakeDesign,
    size: Dimensions,
    placing: Placing,
    name: str,
    linings: range,
    radius: float,
    drag: float,
) -> Branch:
    band, mounting = design.band, design.mounting
    span = radius * float(placing.centres[linings[-1]] - placing.centres[linings[0]])
    lining_weight = len(linings) * size.lining_mass * GRAVITY
    strip = size.band_radius * float(placing.shares[linings].sum()) * band.width * band.thickness
    weight = lining_weight + strip * 1e-9 * MATERIALS[band.material].density * GRAVITY
    pretension = mounting.pretension or lining_weight * span / (
        16 * SAG_SHARE * band.release_clearance
    )
    force = SPRING_RESERVE * weight / mounting.release_springs
    rate = SPRING_STIFFENING * force / band.release_clearance
    return Branch(name, linings, span, lining_weight, weight, drag, pretension, force, rate)
