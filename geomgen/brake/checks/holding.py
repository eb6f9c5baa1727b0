"""The checks on a holding brake, against its rule."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.holding import Rating, rating_of
from geomgen.brake.mechanics.pull import is_pull_the_setting, pull_key
from geomgen.calc.checks import ROUND_OFF, Check, at_least, at_most


def holding_checks(brake: Analysis) -> Iterator[Check]:
    rating = rating_of(brake.design)
    if rating is None:
        return
    yield at_least(
        "holding_load",
        "Holds, of the breaking load",
        rating.load(brake.available_torque) / rating.breaking_load,
        rating.hold,
        "",
        f"{rating.source} asks for {rating.hold:.0%} on the first layer, at the lowest friction. "
        "See the torque reserve.",
    )
    if torques := brake.rendering_torques:
        share = rating.load(brake.latest_rendering_torque) / rating.breaking_load
        remedy = "Narrow lining.friction_range, use less wrap, or set holding.render lower."
        if key := pull_key(brake.design).replace("band.torque", ""):
            remedy = (
                f"{key} is taken as its setting. Leave that out: the pull to hold and the setting "
                "are then both worked out."
            )
        elif is_pull_the_setting(brake.design):
            remedy = (
                "A spring has one force, for the [duty] and for rendering. Use a screw or a "
                "cylinder, or stop the load with another brake."
            )
        label = "Renders at most, of the breaking load"
        if worn := brake.worn.rendering:
            label += ", linings worn"
            remedy = (
                f"Wear changes the lever's arms, and adds {worn.torque_gain - 1:.0%}; bring "
                f"lever.tight_arm nearer to 0. {remedy}"
            )
        check = at_most(
            "rendering_load",
            label,
            share,
            1,
            "",
            f"The line would part before the brake renders. {remedy}",
        )
        if check.status == "pass" and share > rating.hold * (1 + ROUND_OFF):
            check.status = "warn"
            check.wording = (
                f"At the highest friction it renders above the {rating.hold:.0%} that the winch "
                f"is built for. {remedy}"
            )
        yield check
        if (reverse := brake.reverse_rendering_torque) is not None:
            yield _in_reverse(rating, reverse, torques[0])


def _in_reverse(rating: Rating, reverse: float, forward: float) -> Check:
    """One setting serves both directions only if the lever treats them alike."""
    share, wanted = (rating.load(torque) / rating.breaking_load for torque in (reverse, forward))
    remedy = (
        "The setting and the rendering loads are for the forward rotation. For both, make "
        "lever.tight_arm the negative of slack_arm."
    )
    label = "Renders in reverse, of the breaking load"
    if share > wanted:
        return at_most("rendering_reverse", label, share, 1.1 * wanted, "", remedy, "warn")
    return at_least("rendering_reverse", label, share, 0.9 * wanted, "", remedy, "warn")
