"""The checks on a brake."""

import math
from collections.abc import Iterator

from geomgen.brake.analysis import Analysis
from geomgen.brake.layout import gap_limits
from geomgen.brake.loads import applied, is_force_given, needed_torque, unit_loads
from geomgen.brake.stresses import bearing_stress, joints, net_section
from geomgen.brake.strip import widest_wrap
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up

FRICTION_SCATTER = 1.2
# Checks that leave no part to make when they fail.
IMPOSSIBLE = ("fastener_seat", "rope_wall", "lug_room", "band_path")


def checks_of(brake: Analysis) -> list[Check]:
    loaded = [_pressure(brake), *_strength(brake), *_hand_force(brake)]
    return [
        *loaded,
        *_torque_reserve(brake, loaded),
        *_self_locking(brake),
        *_spacing(brake),
        *_tipping(brake),
        *_mounting(brake),
        *_model(brake),
    ]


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


def _spacing(brake: Analysis) -> Iterator[Check]:
    design, size, gaps = brake.design, brake.size, brake.placing.gaps
    least, most = gap_limits(design, size)
    narrowest, widest = float(gaps.min()), float(gaps.max())
    yield at_least(
        "min_gap", "Narrowest gap", narrowest, least, "mm", "Use fewer or shorter linings."
    )
    if design.layout.max_gap is not None:
        yield at_most("max_gap", "Widest gap", widest, most, "mm", "Use more or longer linings.")
    limit = design.limits.band_clearance
    span = size.widest_gap(limit)
    remedy = f"Keep every gap below {rounded_down(span)} mm" if span else "Use thicker linings"
    yield at_least(
        "band_clearance",
        "Band to drum, linings worn",
        size.clearance_across(widest),
        limit,
        "mm",
        f"The band would near the drum. {remedy}, or allow less wear.",
    )
    if size.back_radius * math.cos(min(widest / size.radius / 2, math.pi)) <= size.radius:
        wording = (
            "Across the widest gap the band would lie on the drum. Use more or longer linings."
        )
        yield Check("band_path", "Band to drum, linings new", "fail", wording)
    wrap = widest_wrap(size, brake.lug, brake.strip.tail)
    yield at_most(
        "lug_room",
        "Wrap, with room for the lugs",
        design.band.wrap,
        wrap,
        "deg",
        f"The two end lugs would meet. band.wrap = {math.floor(wrap) - 1} works.",
    )


def _tipping(brake: Analysis) -> Iterator[Check]:
    if brake.ring:
        return
    size, tipping = brake.size, brake.tipping
    offset = float(tipping.centre_of_pressure.max())
    remedy = f"The trailing edge lifts. Linings {rounded_up(6 * offset)} mm long lie flat."
    yield at_most(
        "edge_lift_off",
        "Centre of pressure",
        offset,
        size.length / 6,
        "mm",
        remedy,
        "fail" if offset >= size.length / 2 else "warn",
    )
    edge = float((tipping.leading_edge * brake.worst_normal).max()) / size.area
    yield at_most(
        "edge_pressure",
        "Pressure at the leading edge",
        edge,
        brake.design.limits.pressure,
        "MPa",
        "The leading edge will wear in first; use longer or thinner linings.",
        "warn",
    )


def _mounting(brake: Analysis) -> Iterator[Check]:
    design = brake.design
    if pattern := brake.pattern:
        thickness = design.lining.thickness
        yield at_least(
            "fastener_seat",
            "Lining left under the heads",
            thickness - pattern.counterbore_depth,
            max(0.15 * thickness, 1),
            "mm",
            "Use thicker linings, smaller fasteners or less lining.wear_allowance.",
        )
    if ropes := brake.ropes:
        clearance = design.band.release_clearance
        sag, pretension = max((branch.sag, branch.pretension) for branch in ropes.branches)
        yield at_most(
            "rope_sag",
            "Sag of the ropes",
            sag,
            clearance,
            "mm",
            "Linings would drag. mounting.pretension = "
            f"{rounded_up(pretension * sag / clearance)} works.",
        )
        yield at_least(
            "rope_safety",
            "Safety of the ropes",
            ropes.safety,
            design.limits.rope_safety,
            "",
            "Use a thicker rope, or more band.release_clearance.",
        )
        yield at_least(
            "rope_wall",
            "Lining left round the rope holes",
            ropes.wall,
            1,
            "mm",
            "Use thicker, wider or shorter linings, a thinner rope, or allow less wear.",
        )
    if ring := brake.ring:
        yield at_most(
            "lift_off",
            "Speed, below lift-off",
            ring.speed,
            ring.lift_off_speed,
            "rpm",
            "The ring would leave the drum; raise mounting.spring_force.",
        )
        slack = float(brake.loads.tensions[0])
        remedy = "Only the outer faces rub; raise mounting.outer_friction or weaken the springs."
        yield at_most(
            "breakaway", "Breakaway tension", ring.breakaway_tension, slack, "N", remedy, "warn"
        )


def _model(brake: Analysis) -> Iterator[Check]:
    if brake.design.band.model == "zoned":
        placing = brake.placing
        true = applied(
            brake.design, unit_loads("euler", placing.gaps, placing.friction, brake.size)
        )
        peak = float(true.normal.max()) / brake.size.area
        wording = (
            "The zoned model restarts from the slack end in each friction zone and leaves out the "
            'gaps, so it understates pressure. model = "euler" gives a peak of '
            f"{figure(peak, 4)} MPa."
        )
        limit = brake.design.limits.pressure
        yield Check(
            "model",
            "Zoned model",
            "warn" if peak <= limit else "fail",
            wording,
            peak,
            limit,
            "MPa",
            "max",
        )
