"""The checks on the gibs' screws."""

from collections.abc import Iterator, Sequence

from geomgen.calc.checks import Check, at_most
from geomgen.calc.screw_checks import engagement_check
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.plate_pattern import ALLOWED_SHEAR, ENGAGEMENT, TIP_BELOW_FACE
from geomgen.press.mechanics.tiers import Tier


def screw_checks(press: Analysis, tiers: Sequence[Tier]) -> Iterator[Check]:
    for tier in tiers:
        for width, shape in tier.plates.items():
            name, screw, reach = (
                tier.part_name("gib_plate", width),
                shape.screw,
                shape.gibs.adjustment_range,
            )
            yield engagement_check(
                f"{name}_engagement",
                f"Thread in the {name.replace('_', ' ')}",
                screw,
                shape.screw_length,
                (shape.engaged - reach, shape.engaged + reach),
                ENGAGEMENT * screw.diameter,
                min(shape.thickness - TIP_BELOW_FACE, 2 * screw.diameter + 12),
            )
    if short := [
        tier for tier in tiers if not all(shape.has_room for shape in tier.plates.values())
    ]:
        wording = (
            f"The {short[0].title} are too short for their screws. Make them longer, or use "
            'less gibs.adjustment_range or adjustment = "shim".'
        )
        yield Check("gib_screws", "Room for the gibs' screws", "fail", wording)
    remedy = "The gibs' drag would shear them. Use wider gibs."
    yield at_most(
        "gib_screw_shear",
        "Shear in the screws of plates and rails",
        press.screw_shear[0],
        ALLOWED_SHEAR,
        "MPa",
        remedy,
    )
