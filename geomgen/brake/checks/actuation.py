"""The checks on what applies the brake: travel, wear take-up and self-locking."""

import math
from collections.abc import Iterator

from geomgen.brake.design import BrakeDesign, Lever
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import YIELD_RESERVE
from geomgen.brake.mechanics.ends import WIDEST_SWING
from geomgen.brake.mechanics.rubbing_pair import warm_gain
from geomgen.calc.checks import Check, Status, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up

FRICTION_SCATTER = 1.2  # where no range is given
_MOST_ADJUSTMENTS = 25  # in the linings' life


def actuation_checks(brake: Analysis) -> Iterator[Check]:
    lever, screw = brake.design.lever, brake.actuation.screw
    if lever:
        yield _backstop(brake, lever) if lever.backstop else _self_locking(brake)
        if lever.tight_arm >= lever.slack_arm:
            wording = (
                "The lever lets out as much band as it draws in. Keep lever.tight_arm below "
                "slack_arm."
            )
            yield Check("lever_ratio", "Lever's arms", "fail", wording)
            return
        yield from _lever_checks(brake, lever)
    yield from _travel_checks(brake)
    if (pull := brake.hardest_pull) is not None and pull >= (brake.hand_force or 0):
        remedy = (
            f"A pull of {figure(pull, 3)} N would bend the band or its ends. Use a shorter "
            "lever.hand_arm, or fit a stop or a weight."
        )
        yield at_least(
            "hardest_pull",
            "Hardest pull before anything yields",
            pull,
            brake.design.limits.hand_force,
            "N",
            remedy,
            "warn",
        )
    if screw:
        remedy = (
            "It would unwind under load. Use a thread with more actuator.thread_friction, as a "
            "plain bronze nut has."
        )
        yield at_most(
            "screw_locking",
            "Screw's lead angle",
            screw.lead_angle,
            screw.friction_angle,
            "deg",
            remedy,
        )


def _ratios(brake: Analysis) -> tuple[float, float]:
    """Of the tensions in slipping forward, at the lowest and at the highest friction."""
    slipping = brake.cases.slipping or [brake.loads]
    return slipping[0].ratio, slipping[-1].ratio


def _self_locking(brake: Analysis) -> Check:
    cause = "The brake grabs without any hand force."
    check = locking_check(
        "self_locking", "Self-locking: tight arm", brake.design, _ratios(brake)[1], cause
    )
    if check.status == "fail":
        check.wording = f"{check.message} If that is the aim, give lever.backstop = true."
    return check


def locking_check(id: str, label: str, design: BrakeDesign, ratio: float, cause: str) -> Check:
    """`ratio` is that of the tensions in slipping."""
    lever, scatter = design.lever, 1 if design.lining.friction_range else FRICTION_SCATTER
    assert lever
    locking, doubtful = lever.slack_arm / ratio, lever.slack_arm / ratio**scatter
    advice = f"Keep lever.tight_arm below {rounded_down(doubtful)} mm."
    check = at_most(id, label, lever.tight_arm, locking, "mm", f"{cause} {advice}")
    if check.status == "pass" and lever.tight_arm > doubtful:
        check.status, check.wording = "warn", f"20% more friction would lock the brake. {advice}"
    return check


def _backstop(brake: Analysis, lever: Lever) -> Check:
    ratio, scatter = (
        _ratios(brake)[0],
        1 if brake.design.lining.friction_range else FRICTION_SCATTER,
    )
    locking, sure = lever.slack_arm / ratio, lever.slack_arm / ratio ** (1 / scatter)
    advice = f"Make lever.tight_arm {rounded_up(sure)} mm or more."
    remedy = f"It does not lock, so the load would run back. {advice}"
    check = at_least(
        "self_locking", "Backstop locks: tight arm", lever.tight_arm, locking, "mm", remedy
    )
    if check.status == "pass" and lever.tight_arm < sure:
        check.status, check.wording = "warn", f"A sixth less friction would let it slip. {advice}"
    return check


def _lever_checks(brake: Analysis, lever: Lever) -> Iterator[Check]:
    ends = brake.ends
    if not lever.backstop:
        swing, most = brake.actuation.slack / (lever.slack_arm - lever.tight_arm), WIDEST_SWING
        remedy = (
            "Its arms change too much. Use a longer lever.slack_arm, or less "
            "band.release_clearance."
        )
        yield at_most(
            "lever_swing",
            "Lever's swing to release",
            math.degrees(swing),
            math.degrees(most),
            "deg",
            remedy,
        )
    assert ends.lever
    web = min(
        abs(at - ends.fulcrum) - (pin.diameter + ends.lever.fulcrum.diameter) / 2
        for at, pin in ends.lever_pins
    )
    remedy = (
        "The pins that this pull needs do not fit so near the fulcrum. Lengthen all of the "
        "lever's arms."
    )
    yield at_least(
        "lever_web", "Lever, between its holes", web, ends.lever.fulcrum.diameter / 4, "mm", remedy
    )
    if lever.tight_arm and not ends.pivot:
        wording = (
            "At this wrap there is no room near the drum for one lever with these two arms. "
            "A linkage must give the tight end its arm; it is drawn on an anchor."
        )
        yield Check("lever_reach", "One lever for both ends", "warn", wording)
    yield from _worn_checks(brake, lever)


def _worn_checks(brake: Analysis, lever: Lever) -> Iterator[Check]:
    if (worn := brake.worn_lever) is None:
        return
    label = "Tight arm, linings worn" + " and warm" * (warm_gain(brake.design) > 1)
    remedy = "Wear changes the arms. Move lever.tight_arm further from its limit."
    if lever.backstop:
        ratio = _ratios(brake)[0]
        worn = min(brake.worn.levers, key=lambda one: one.tight_arm - one.locking_arm(ratio))
        locking = worn.locking_arm(ratio)
        yield at_least("self_locking_worn", label, worn.tight_arm, locking, "mm", remedy)
    elif max(lever.tight_arm, worn.tight_arm) > 0:
        locking = worn.locking_arm(brake.top_ratio)
        yield at_most("self_locking_worn", label, worn.tight_arm, locking, "mm", remedy)
    if (gain := brake.worn.tension_gain) > 1:
        weakest = brake.weakest_worn_link
        allowed = weakest.reserve / brake.sized_for
        remedy = (
            f"With wear, the same force overloads this: {weakest.label}. Bring "
            "lever.tight_arm nearer to 0, use less lining.wear_allowance, or ease the force as the "
            "linings wear."
        )
        status: Status = "fail" if gain > YIELD_RESERVE * allowed else "warn"
        label = "Rise in tension, linings worn"
        yield at_most("worn_tension", label, gain, allowed, "", remedy, status)


def _travel_checks(brake: Analysis) -> Iterator[Check]:
    design, actuation = brake.design, brake.actuation
    needed, stroke = actuation.applying_stroke, actuation.stroke
    if stroke is None:
        return
    if design.actuator:
        remedy = (
            f"The brake would not come on. Make actuator.stroke well over {rounded_up(needed)} mm."
        )
        yield at_most("actuator_travel", "Stroke to apply", needed, stroke, "mm", remedy)
    else:
        yield at_most(
            "hand_travel",
            "Hand travel to apply",
            needed,
            stroke,
            "mm",
            lambda: _hand_remedy(brake, stroke),
        )
    if needed <= stroke and (wear := brake.size.wear):
        yield at_least(
            "wear_take_up",
            "Wear between adjustments",
            brake.wear_between_adjustments,
            wear / _MOST_ADJUSTMENTS,
            "mm",
            f"It needs adjusting over {_MOST_ADJUSTMENTS} times in the linings' life, and lets go "
            "if that is missed. "
            "Leave more of the stroke for wear.",
            "warn",
        )


def _hand_remedy(brake: Analysis, stroke: float) -> str:
    actuation, lever, limits = brake.actuation, brake.design.lever, brake.design.limits
    assert lever
    share = 0.8 * stroke / actuation.applying_stroke  # the rest is for wear
    if actuation.full_force / share <= limits.hand_force:
        return (
            f"No hand reaches so far. lever.hand_arm = {rounded_down(lever.hand_arm * share, 3)} "
            "does, with more force."
        )
    return (
        "No hand reaches so far, and a shorter lever would be too heavy. Use less "
        "band.release_clearance, "
        "or apply the brake by an [actuator]."
    )
