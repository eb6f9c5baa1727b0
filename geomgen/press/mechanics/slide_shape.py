"""The dimensions of the slide and its trunk, at bottom dead centre."""

import math
from dataclasses import dataclass
from functools import cached_property

from geomgen.press.mechanics.crank_sweep import CrankSweep, Relief
from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.plate_pattern import Plate

PIN_WALL = 1.15  # the slide reaches at least this many pin radii from the pin's centre


@dataclass(frozen=True)
class SlideShape:
    """Ways are a stroke longer than their gibs, which therefore stay covered all the way up."""

    guides: Guides

    @property
    def bottom(self) -> float:
        return -2 * self.guides.design.crank.radius

    @cached_property
    def sweep(self) -> CrankSweep:
        return CrankSweep(self.guides.design)

    @property
    def pocket(self) -> tuple[float, float, float]:
        """For the rod and its swing: half its length along, half its width, and its floor."""
        design = self.guides.design
        half = math.ceil(PIN_WALL * design.crank.wrist_pin_radius)
        swing = math.ceil(self.sweep.shank_reach(self.guides.length))
        return max(half, swing), round(design.slide.width / 6), design.slide.wrist_pin_height - half

    @cached_property
    def reliefs(self) -> dict[str, Relief]:
        return self.sweep.reliefs(self.guides.length)

    @property
    def half_widths(self) -> dict[str, float]:
        """Of each relief. The webs end short of the ways, and the journals pass right through."""
        width = self.guides.design.slide.width
        return {"eye": self.pocket[1], "webs": math.floor(width / 4), "journals": width / 2 + 1}

    def gib_span(self, face: Face) -> tuple[float, float]:
        """How far along a main gib reaches, with its adjuster and its rail."""
        shape, half = (
            Plate(self.guides.design.gibs, self.guides.length, face.width),
            abs(face.normal.imag) * face.width / 2,
        )
        ends = [
            face.centre.real + side * half + depth * face.normal.real
            for side in (-1, 1)
            for depth in (0, self.guides.clearance + shape.stack)
        ]
        return min(ends), max(ends)

    def way_left(self, face: Face) -> float:
        """The share of a way's width that the journals' relief leaves."""
        back, front, _ = self.reliefs["journals"]
        half = abs(face.normal.imag) * face.width / 2 + 1e-6
        cut = min(front, face.centre.real + half) - max(back, face.centre.real - half)
        return 1 - max(cut, 0) / (2 * half)

    @cached_property
    def trunk_front(self) -> float:
        """Behind all that the crank sweeps, and so is its front gib if that is as low."""
        guides, trunk = self.guides, self.guides.design.trunk
        assert trunk
        reach = max(self.sweep.back_reach, self.pocket[0])
        if guides.length + trunk.length < self.sweep.top:
            shape = Plate(guides.design.gibs, trunk.gib_length, trunk.bearing_width)
            reach += trunk.clearance + shape.stack
        return -math.ceil(reach)

    @property
    def trunk_offset(self) -> float:
        """How far along the upper gibs stand from the slide's centre."""
        assert self.guides.arm
        return self.trunk_front - self.guides.arm.head_depth / 2

    def trunk_side(self, inset: float = 0) -> list[complex]:
        """Corners as along + i·height, from the front of the root; `inset` gives the hollow."""
        guides, arm = self.guides, self.guides.arm
        assert arm
        root, top = guides.length, guides.guided_length + (inset > 0)
        neck = root + max(arm.keys.length + self.bottom, 1)
        front, back, head = (
            self.trunk_front - x for x in (inset, arm.size[0] - inset, arm.head_depth - inset)
        )
        return [
            complex(*c)
            for c in ((front, root), (front, top), (head, top), (head, neck), (back, root))
        ]

    @property
    def bracket(self) -> tuple[list[complex], float] | None:
        """What carries an overhanging trunk: its side, and its width between the gibs."""
        guides, arm = self.guides, self.guides.arm
        assert arm
        slide, root = guides.design.slide, guides.length
        back, wall = self.trunk_front - arm.size[0], -slide.depth / 2
        if back >= wall:
            return None
        depth = min(1.5 * (wall - back), 0.8 * root)
        corners = [(back, root), (back, root - depth / 5), (wall, root - depth), (wall, root)]
        return [complex(*c) for c in corners], min(
            arm.size[1], slide.width - guides.bearing_width - 30
        )

    @property
    def upper_rails(self) -> list[list[Face]]:
        arm = self.guides.arm
        if arm is None:
            return []
        half = complex(arm.head_depth, arm.size[1]) / 2
        middle = self.trunk_offset
        faces = [
            Face(
                middle + complex(n.real * half.real, n.imag * half.imag), n, arm.keys.bearing_width
            )
            for n in (1 + 0j, 1j, -1 + 0j, -1j)
        ]
        return [faces[:2], faces[2:]]
