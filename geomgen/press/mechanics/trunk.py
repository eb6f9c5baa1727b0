"""The trunk as a tapered cantilever. Pairs are (along, across)."""

import math
from dataclasses import dataclass

from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse
from geomgen.press.design import PressDesign, Trunk
from geomgen.standards.materials import MATERIALS

Pair = tuple[float, float]
_PUBLISHED_FACTOR, _AT_TAPER = 0.84, 0.4


@dataclass(frozen=True)
class Arm:
    """`size` is the root's; from properties alone, that of a solid rectangle as stiff."""

    keys: Trunk
    size: Pair
    inertia: Pair
    fibre: Pair | None
    torsion: Pair | None  # arm, and section modulus
    modulus: float
    allowed_stress: float

    @property
    def span(self) -> float:
        return self.keys.length + self.keys.gib_length / 2

    @property
    def head_depth(self) -> float:
        return head_depth(self.size[0], self.keys.taper)

    @property
    def handbook_factor(self) -> float:
        """The handbook's factor for its one taper, carried to others by their flexibility."""
        return min(_PUBLISHED_FACTOR * flexibility(_AT_TAPER) / flexibility(self.keys.taper), 1.0)

    def rate(self, plane: int) -> float:
        return self.modulus * self.inertia[plane] / (self.span**3 * flexibility(self.keys.taper))


def head_depth(depth: float, taper: float) -> float:
    return round(depth * taper ** (1 / 3))


def flexibility(taper: float) -> float:
    """Tip deflection over F ℓ³/(E J), for an inertia that falls linearly to `taper`."""
    drop = 1 - taper
    if drop < 0.05:  # the closed form is 0/0 at taper = 1
        return sum(2 * drop**n / ((n + 1) * (n + 2) * (n + 3)) for n in range(12))
    return (1 - 4 * taper + taper**2 * (3 - 2 * math.log(taper))) / (2 * drop**3)


def arm_of(design: PressDesign) -> Arm | None:
    trunk, material = design.trunk, MATERIALS[design.slide.material]
    if trunk is None:
        return None
    by_dimensions = any((trunk.depth, trunk.width, trunk.wall))
    by_properties = (
        "inertia_along",
        "inertia_across",
        "fibre_along",
        "fibre_across",
        "torsion_modulus",
    )
    for name in ("depth", "width") if by_dimensions else by_properties[:2]:
        if getattr(trunk, name) is None:
            raise refuse(f"trunk.{name}", "missing; give both inertias, or depth and width")
    for name in trunk.model_fields_set.intersection(by_properties) if by_dimensions else ():
        raise refuse(f"trunk.{name}", "follows from depth and width; give one or the other")
    section = _rectangle(trunk) if by_dimensions else _properties(trunk)
    allowed = design.limits.trunk_stress or 0.4 * material.yield_strength
    arm = Arm(trunk, *section, trunk.modulus or material.modulus, allowed)
    widest = min(arm.head_depth, arm.size[1])
    if trunk.bearing_width > widest:
        message = f"{figure(trunk.bearing_width)} is wider than the trunk's head"
        raise refuse("trunk.bearing_width", f"{message}; make it at most {rounded_down(widest)} mm")
    return arm


def _properties(trunk: Trunk) -> tuple[Pair, Pair, Pair | None, Pair | None]:
    along, across = trunk.inertia_along or 0, trunk.inertia_across or 0
    size = round((144 * along**3 / across) ** 0.125), round((144 * across**3 / along) ** 0.125)
    fibre = (
        (trunk.fibre_along, trunk.fibre_across)
        if trunk.fibre_along and trunk.fibre_across
        else None
    )
    if trunk.torsion_modulus and trunk.torsion_arm is not None:
        return size, (along, across), fibre, (trunk.torsion_arm, trunk.torsion_modulus)
    return size, (along, across), fibre, None


def _rectangle(trunk: Trunk) -> tuple[Pair, Pair, Pair, Pair]:
    depth, width, wall = trunk.depth or 0, trunk.width or 0, trunk.wall
    head = head_depth(depth, trunk.taper)
    if wall and wall > 0.4 * min(head, width):
        thickest = rounded_down(0.4 * min(head, width))
        raise refuse(
            "trunk.wall", f"{figure(wall)} leaves no hollow; omit it, or give at most {thickest} mm"
        )
    d, w = (depth - 2 * wall, width - 2 * wall) if wall else (0, 0)
    inertia = (width * depth**3 - w * d**3) / 12, (depth * width**3 - d * w**3) / 12
    # Bredt's formula for a box, and Roark's approximation for a solid rectangle.
    modulus = (depth * width) ** 2 / (3 * max(depth, width) + 1.8 * min(depth, width))
    if wall:
        modulus = min(2 * (depth - wall) * (width - wall) * wall, modulus)
    arm = (depth - head) / 2 if trunk.torsion_arm is None else trunk.torsion_arm
    return (depth, width), inertia, (depth / 2, width / 2), (arm, modulus)
