"""A differential lever with worn linings, against a taut string round the drum."""

import cmath
import math

import pytest
from pytest import approx
from scipy.optimize import brentq
from support import check, not_passed, values

import geomgen
from geomgen.brake.mechanics.analysis import analyse

WEAR, BAND_RADIUS = 14, 277


def crane(folder, changes):
    (path := folder / "crane.toml").write_text(
        """kind = "band_brake"
drum = { diameter = 500, width = 110, rim_thickness = 20 }
band = { wrap = 270, width = 100, thickness = 4, release_clearance = 1.5, torque = 2000 }
lever = { hand_arm = 600, slack_arm = 120 }
actuator = { type = "cylinder", force = 130 }
lining = { count = 1, width = 100, thickness = 25, wear_allowance = 14, friction = 0.35 }
"""
    )
    return geomgen.solve(geomgen.load(path, changes))


def string(ends, radius, swing):
    """Its two arms, its wrap and its length, from the pins alone."""
    pins = [
        ends.fulcrum + (pin - ends.fulcrum) * cmath.rect(1, swing)
        for pin in (ends.trunnion, ends.tight_pin)
    ]
    leaves = [
        cmath.phase(pin) + way * math.acos(radius / abs(pin))
        for pin, way in zip(pins, (1, -1), strict=True)
    ]
    wrap = (leaves[1] - leaves[0]) % math.tau
    arms = [(ends.fulcrum * cmath.rect(1, -angle)).real - radius for angle in leaves]
    return *arms, wrap, radius * wrap + sum(math.sqrt(abs(pin) ** 2 - radius**2) for pin in pins)


def worn_states(brake):
    """The arms and Euler's ratio: before the first adjustment, and at both ends of the last."""
    ends, step = brake.ends, brake.wear_between_adjustments
    for wear, followed in ((step, step), (WEAR, 0), (WEAR, step)):
        radius = BAND_RADIUS - wear
        length = string(ends, radius + followed, 0)[3]
        swing = brentq(lambda x, r=radius, s=length: string(ends, r, x)[3] - s, -0.1, 0.6)
        slack, tight, wrap, _ = string(ends, radius, swing)
        yield slack, tight, math.exp(0.35 * 250 / radius * wrap)


@pytest.mark.parametrize("tight_arm", [-30, 8, 16, 19])
def test_the_worn_pull_on_the_anchor_is_that_of_a_taut_string(tmp_path, tight_arm):
    solution = crane(tmp_path, {"lever.tight_arm": tight_arm})
    states = worn_states(analyse(solution.design))
    pull = max(600 * 130 * ratio / (slack - tight * ratio) for slack, tight, ratio in states)
    assert values(solution)["anchor_load_worn"] == approx(pull, rel=0.015)
    assert solution.sections


def test_a_lever_that_only_the_thinner_linings_lock_fails(tmp_path):
    solution = crane(tmp_path, {"lever.tight_arm": 25.5, "actuator.force": 40})
    brake = analyse(solution.design)
    assert any(slack < tight * ratio for slack, tight, ratio in worn_states(brake))
    assert check(solution, "self_locking").status != "fail"
    assert check(solution, "self_locking_worn").status == "fail"


def test_a_linkage_locks_with_worn_linings_too(tmp_path):
    solution = crane(tmp_path, {"band.wrap": 180, "lever.tight_arm": 43.5})
    found = check(solution, "self_locking_worn")
    assert check(solution, "lever_reach").status == "warn"
    assert found.limit == approx(120 / math.exp(0.35 * 250 / (BAND_RADIUS - WEAR) * math.pi))
    assert found.status == "fail" and check(solution, "self_locking").status != "fail"


def holding(folder, rule, tight_arm):
    """The line parts at 4,000 N·m."""
    rating = {"rule": rule, "breaking_load": "40 kN", "first_layer": 200}
    keys = {"holding": rating, "actuator": {"type": "cylinder"}, "lever.tight_arm": tight_arm}
    path = folder / "crane.toml"
    crane(folder, {})
    path.write_text(path.read_text().replace(", force = 130", ""))
    return geomgen.solve(geomgen.load(path, keys | {"limits.torque_reserve": 1}))


@pytest.mark.parametrize(("tight_arm", "status"), [(3, "pass"), (14, "warn"), (24, "fail")])
def test_a_mooring_brake_must_still_render_when_worn(tmp_path, tight_arm, status):
    solution = holding(tmp_path, "mooring", tight_arm)
    found, brake = values(solution), analyse(solution.design)
    radii = BAND_RADIUS - brake.wear_between_adjustments, *[BAND_RADIUS - WEAR] * 2
    load = max(
        600 * found["setting_force"] / (slack - tight * ratio) * (ratio - 1) * radius / 100
        for (slack, tight, ratio), radius in zip(worn_states(brake), radii, strict=True)
    )
    assert found["most_rendering_load"] == approx(24_000)
    assert found["most_rendering_load_worn"] == approx(load, rel=0.015)
    assert check(solution, "rendering_load").status == status and solution.sections


def test_a_windlass_bears_no_more_than_its_chain_can_pull(tmp_path):
    solution = holding(tmp_path, "windlass", 20)
    found, rise = values(solution), 4e6 / (BAND_RADIUS - WEAR)
    pull = max(
        (600 * found["actuator_force"] + slack * rise) / (slack - tight)
        for slack, tight, _ in worn_states(analyse(solution.design))
    )
    assert found["anchor_load_worn"] == approx(pull, rel=0.005)
    assert found["greatest_torque"] == approx(4000)
    assert "worn_tension" not in not_passed(solution) and solution.sections
