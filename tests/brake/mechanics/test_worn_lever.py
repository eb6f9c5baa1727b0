"""A differential lever with worn linings, against a taut string round the drum."""

import cmath
import math

import pytest
from pytest import approx
from scipy.optimize import brentq
from support import check, values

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
