"""Where the springs of a floating ring sit."""

import cmath
import math

from geomgen.brake.mechanics.analysis import Analysis


class SpringSeats:
    """Two springs span each gap, hooked on a cross pin in a pocket at each end."""

    def __init__(self, brake: Analysis) -> None:
        size, thickness = brake.size, brake.design.lining.thickness
        left = thickness - size.wear  # the pockets lie in what never wears
        self.pocket = max(round(min(0.3 * thickness, left / 2, brake.design.lining.width / 4)), 1)
        self.pin = max(math.floor(self.pocket / 1.5) / 2, 0.5)
        self.across = round(brake.design.lining.width / 4)
        self.half_pitch = math.pi / brake.placing.count
        half_gap = self.half_pitch - size.length / size.radius / 2
        middle = size.back_radius - left / 2
        self.inset, self.half_span = middle * math.cos(half_gap), middle * math.sin(half_gap)

    def at(self, side: int, along: float) -> tuple[complex, complex]:
        """A point `along` the spring's axis from the middle of a gap, and the way to the lining."""
        turn = cmath.rect(1, side * self.half_pitch)
        return complex(self.inset, -side * along) * turn, -1j * side * turn

    def pin_at(self, side: int) -> tuple[complex, complex]:
        return self.at(side, self.half_span + 1.4 * self.pocket)
