"""The three-point method: a rigid slide that touches over a ninth of the gib at each end."""

from dataclasses import dataclass

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.press.mechanics.guides import Guides


@dataclass(frozen=True)
class ThreePoint:
    """In one plane. `trunk_force` is the trunk's when the slide is fully tilted."""

    length: float
    width: float
    pin_height: float
    span: float
    allowed_reaction: float
    deflection: float
    worst_deflection: float
    rate: float

    @property
    def inset(self) -> float:
        return self.length / 27

    @property
    def trunk_force(self) -> float:
        return self.rate * self.deflection

    @property
    def worst_trunk_force(self) -> float:
        return self.rate * self.worst_deflection

    @property
    def published_moment(self) -> float:
        """The thesis's formula, which assumes that all three points touch."""
        main = self.allowed_reaction * (self.length - 2 * self.inset)
        return main + self.trunk_force * (self.span + self.inset)

    def statics(self, side_force: Array, tipping: Array) -> tuple[Array, Array]:
        """Peak pressure on the main gibs, and the trunk's force, through all five states."""
        sign = np.where(side_force < 0, -1, 1)
        push, moment = sign * side_force, sign * tipping + sign * side_force * self.pin_height
        between, above = self.length - 2 * self.inset, self.span + self.inset
        past_upper = moment - push * (self.length - self.inset)
        past_lower = push * self.inset - moment

        leaning = np.minimum(past_upper / above, (past_upper + push * between) / (above + between))
        trunk = np.clip(np.maximum(leaning, past_lower / (above + between)), 0, self.trunk_force)
        lower = (past_upper - trunk * above) / between
        with_the_push = np.maximum(lower, push + lower - trunk)
        against_it = push + trunk + (past_lower - trunk * (above + between)) / between
        tilted = 18 * np.where(past_upper > 0, with_the_push, against_it) / self.length

        # Lying flat, pressure is linear; it shrinks to the method's ninth as the slide tips.
        off_centre = np.abs(moment / np.maximum(push, 1e-30) - self.length / 2)
        to_edge = np.maximum(self.length / 2 - off_centre, self.inset)
        trapezium = push / self.length * (1 + 6 * off_centre / self.length)
        flat = np.where(off_centre < self.length / 6, trapezium, 2 * push / (3 * to_edge))
        return np.where((past_upper > 0) | (past_lower > 0), tilted, flat) / self.width, trunk


def three_point_of(guides: Guides, plane: int) -> ThreePoint:
    length, (play, width) = guides.length, guides.in_plane(plane)
    common = length, width, guides.design.slide.wrist_pin_height
    allowed = guides.allowed_pressure * length * width / 18
    if (arm := guides.arm) is None:
        return ThreePoint(*common, 0, allowed, 0, 0, 0)
    t = arm.keys
    centred = play * (length + 2 * t.length + t.gib_length) / (2 * length) - t.clearance / 2
    worst = play * (3 * length + 4 * t.length + 2 * t.gib_length) / (4 * length) - t.clearance / 4
    return ThreePoint(*common, arm.span, allowed, max(centred, 0), max(worst, 0), arm.rate(plane))
