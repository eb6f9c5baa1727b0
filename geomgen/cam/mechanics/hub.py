"""The bore and its keyway."""

import cmath
import math
from dataclasses import dataclass

from geomgen.cam.design import CamDesign
from geomgen.errors import refuse
from geomgen.geometry.contour import Contour, circle
from geomgen.geometry.edges import Arc, Line
from geomgen.standards.keys import Key, key_for


@dataclass(frozen=True)
class Hub:
    """`turn` takes +Y to the keyway's direction on the cam as drawn."""

    bore: float
    key: Key | None
    turn: complex
    least_wall: float
    shaft_class: str

    @property
    def corners(self) -> tuple[complex, ...]:
        """The keyway's outer corners, counter-clockwise."""
        if self.key is None:
            return ()
        top, half = self.bore / 2 + self.key.hub_depth, self.key.width / 2
        return complex(half, top) * self.turn, complex(-half, top) * self.turn

    def contour(self) -> Contour:
        radius = self.bore / 2
        if self.key is None:
            return circle(radius)
        gap = math.asin(self.key.width / 2 / radius)
        start = cmath.phase(self.turn) + math.pi / 2 + gap
        bore = Arc(0j, radius, start, math.tau - 2 * gap)
        right, left = self.corners
        return Contour((bore, Line(bore.end, right), Line(right, left), Line(left, bore.start)))


def hub_of(design: CamDesign, sense: int) -> Hub:
    cam = design.cam
    if 0 < cam.bore < 0.5:
        raise refuse("cam.bore", f"{cam.bore:g} is too small; give 0.5 mm or more, or 0 for none")
    try:
        key = key_for(cam.bore) if cam.keyway else None
    except ValueError as error:
        message = f"{cam.bore:g} cannot have a keyway: {error}; change it, or set keyway = false"
        raise refuse("cam.bore", message) from None
    turn = cmath.rect(1, -sense * math.radians(cam.keyway_angle))
    return Hub(cam.bore, key, turn, design.limits.min_wall or cam.bore / 10, cam.shaft_fit)
