"""The dimensions of the slide and its trunk, at bottom dead centre."""

import math
from dataclasses import dataclass

from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.sizing import PIN_WALL


@dataclass(frozen=True)
class SlideShape:
    """Ways are a stroke longer than their gibs, which therefore stay covered all the way up."""

    guides: Guides

    @property
    def bottom(self) -> float:
        return -2 * self.guides.design.crank.radius

    @property
    def pocket(self) -> tuple[float, float, float]:
        """For the rod: half its length along, half its width, and its floor."""
        design = self.guides.design
        half = math.ceil(PIN_WALL * design.crank.wrist_pin_radius)
        return half, round(design.slide.width / 6), design.slide.wrist_pin_height - half

    @property
    def trunk_front(self) -> float:
        return -self.pocket[0]

    def trunk_side(self, inset: float = 0) -> list[complex]:
        """Corners as along + i·height, from the front of the root; `inset` gives the hollow."""
        guides, arm = self.guides, self.guides.arm
        assert arm
        root, top = guides.length, guides.guided_length + (inset > 0)
        neck = root + max(arm.keys.length + self.bottom, arm.keys.length / 4)
        front, back, head = (
            self.trunk_front - x for x in (inset, arm.size[0] - inset, arm.head_depth - inset)
        )
        corners = [(front, root), (front, top), (head, top), (head, neck), (back, root)]
        slide = guides.design.slide
        overhang = -slide.depth / 2 - back
        if not inset and overhang > 0 and arm.size[1] < slide.width - guides.bearing_width - 30:
            corners += [
                (-slide.depth / 2, root - min(1.5 * overhang, root / 2)),
                (-slide.depth / 2, root),
            ]
        return [complex(*corner) for corner in corners]

    @property
    def upper_rails(self) -> list[list[Face]]:
        arm = self.guides.arm
        if arm is None:
            return []
        half = complex(arm.head_depth, arm.size[1]) / 2
        middle = self.trunk_front - half.real
        faces = [
            Face(
                middle + complex(n.real * half.real, n.imag * half.imag), n, arm.keys.bearing_width
            )
            for n in (1 + 0j, 1j, -1 + 0j, -1j)
        ]
        return [faces[:2], faces[2:]]
