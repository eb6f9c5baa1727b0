"""The rating of a holding brake, by its line's breaking load."""

from dataclasses import dataclass
from typing import NamedTuple

from geomgen.brake.design import HOLDING_RULES, BrakeDesign
from geomgen.errors import refuse


@dataclass(frozen=True)
class Rating:
    """`hold` and `render` are shares of the breaking load. Layers lie squarely on each other."""

    source: str
    breaking_load: float
    hold: float
    render: float | None
    diameters: tuple[float, ...]
    gear_ratio: float

    def torque(self, share: float) -> float:
        """At the brake, with the line on the first layer."""
        return share * self.breaking_load * self.diameters[0] / 2000 / self.gear_ratio

    def load(self, torque: float, layer: int = 0) -> float:
        return 2000 * torque * self.gear_ratio / self.diameters[layer]


class Held(NamedTuple):
    """A load on one band, which grows until the tensions have that `ratio`, or differ by `rise`."""

    moment: float  # on the lever
    ratio: float
    rise: float

    def tensions(self, slack_arm: float, tight_arm: float) -> tuple[float, float]:
        """At the lever's end and at the other."""
        arm = slack_arm - tight_arm * self.ratio
        slipping = abs(self.moment / arm * (self.ratio - 1)) if arm > 0 else self.rise
        rise = min(slipping, self.rise) * (1 if self.ratio > 1 else -1)
        first = (self.moment + rise * tight_arm) / (slack_arm - tight_arm)
        return first, first + rise


def rating_of(design: BrakeDesign) -> Rating | None:
    holding, hoist = design.holding, design.hoist
    if holding is None:
        return None
    first = holding.first_layer or (hoist.barrel_diameter if hoist else None)
    if first is None:
        raise refuse("holding.first_layer", "missing; give the barrel's diameter plus the line's")
    if holding.layers > 1 and holding.line_diameter is None:
        raise refuse("holding.line_diameter", f"missing; give it, for {holding.layers} layers")
    rule = HOLDING_RULES[holding.rule]
    hold, render = holding.hold or rule["hold"], holding.render or rule.get("render")
    if render and render > hold:
        message = f"it would be set to {render:g} of the breaking load, and built for {hold:g}"
        raise refuse("holding.render", f"{message}; make it at most {hold:g}")
    return Rating(
        rule["source"],
        holding.breaking_load,
        hold,
        render,
        tuple(first + 2 * n * (holding.line_diameter or 0) for n in range(holding.layers)),
        holding.gear_ratio or (hoist.gear_ratio if hoist else 1.0),
    )
