"""The checks on pressure, strength and the lever, and the reserve that they leave."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.loads import is_force_given, needed_torque
from geomgen.brake.mechanics.stresses import bearing_stress, joints, net_section
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up

FRICTION_SCATTER = 1.2


def load_checks(brake: Analysis) -> list[Check]:
    loaded = [_pressure(brake), *_strength(brake), *_hand_force(brake)]
    return [*loaded, *_torque_reserve(brake, loaded), *_self_locking(brake)]


def _pressure(brake: Analysis) -> Check:
    peak = float(brake.worst_normal.max()) / brake.size.area
    limit, worst = brake.design.limits.pressure, int(brake.worst_normal.argmax()) + 1
    remedy = (
        f"Lining {worst} is overloaded. Add linings, use variable pitch, or make them "
        f"{rounded_up(brake.design.lining.width * peak / limit)} mm wide."
    )
    return at_most("pressure", "Lining pressure", peak, limit, "MPa", remedy)


def _strength(brake: Analysis) -> Iterator[Check]:
    design, allowed, section = brake.design, brake.size.allowed_stress, net_section(brake)
    thicker = rounded_up(design.band.thickness * section.stress / allowed)
    remedy = f"The band is overloaded at {section.place}; make it about {thicker} mm thick."
    yield at_most("band_stress", "Band stress, net section", section.stress, allowed, "MPa", remedy)
    for joint in joints(brake):
        remedy = (
            "Use more or larger fasteners."
            if joint.place == "lining"
            else "Use a wider or thicker band."
        )
        yield at_most(
            f"{joint.place}_shear",
            f"Fastener shear, {joint.place}",
            joint.shear,
            design.limits.fastener_shear,
            "MPa",
            remedy,
        )
        yield at_most(
            f"{joint.place}_bearing",
            f"Hole bearing, {joint.place}",
            bearing_stress(brake, joint),
            2 * allowed,
            "MPa",
            remedy,
        )


def _hand_force(brake: Analysis) -> Iterator[Check]:
    lever, force, limit = brake.design.lever, brake.hand_force, brake.design.limits.hand_force
    if lever and force is not None:
        remedy = f"Too heavy. lever.hand_arm = {rounded_up(lever.hand_arm * force / limit)} works."
        yield at_most("hand_force", "Hand force", force, limit, "N", remedy)


def _torque_reserve(brake: Analysis, loaded: list[Check]) -> Iterator[Check]:
    design, needed = brake.design, needed_torque(brake.design)
    if needed is None:
        return
    limit = design.limits.torque_reserve
    if is_force_given(design):
        reserve = design.band.count * min(float(case.torque) for case in brake.cases) / needed
        remedy = f"Too little torque; pull {rounded_up(limit / reserve, 3)} times as hard."
    else:
        # Solved at the torque needed: the reserve is how far it can rise before a limit is met.
        rising = [c for c in loaded if not c.id.startswith("lug_") and (c.value or 0) > 0]
        reserve, first = min(((c.limit or 0) / (c.value or 1), c.label) for c in rising)
        remedy = f"{first} reaches its limit at {figure(reserve, 3)} times the torque needed."
    yield at_least("torque_reserve", "Torque reserve", reserve, limit, "", remedy)


def _self_locking(brake: Analysis) -> Iterator[Check]:
    lever = brake.design.lever
    if lever is None:
        return
    ratio = float(brake.loads.tensions[-1] / brake.loads.tensions[0])
    locking, doubtful = lever.slack_arm / ratio, lever.slack_arm / ratio**FRICTION_SCATTER
    advice = f"Keep lever.tight_arm below {rounded_down(doubtful)} mm."
    check = at_most(
        "self_locking",
        "Self-locking: tight arm",
        lever.tight_arm,
        locking,
        "mm",
        f"The brake grabs without any hand force. {advice}",
    )
    if check.status == "pass" and lever.tight_arm > doubtful:
        check.status, check.wording = "warn", f"20% more friction would lock the brake. {advice}"
    yield check
