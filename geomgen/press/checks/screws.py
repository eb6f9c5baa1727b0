"""The checks on the gibs' screws."""

from collections.abc import Iterator, Sequence

from geomgen.calc.checks import Check
from geomgen.calc.screw_checks import engagement_check
from geomgen.press.mechanics.tiers import Tier


def screw_checks(tiers: Sequence[Tier]) -> Iterator[Check]:
    for tier in tiers:
        for width, shape in tier.plates.items():
            name, screw = tier.part_name("gib_plate", width), shape.screw
            middle, reach = shape.screw_length - shape.grip, shape.gibs.adjustment_range
            yield engagement_check(
                f"{name}_engagement",
                f"Thread in the rail, {name.replace('_', ' ')}",
                screw,
                shape.screw_length,
                (middle - reach, middle + reach),
                screw.diameter,
                min(shape.rail_thickness, screw.thread_length),
            )
