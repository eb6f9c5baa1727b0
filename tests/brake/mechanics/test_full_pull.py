"""What is said of the full pull is true of the force that is stated for the actuator."""

import math

import pytest
from brakes import analysis, plain
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import check, not_passed, solved, values

from geomgen.brake.mechanics.duty_sizing import sized_for_duty

RATIO = math.exp(0.35 * 400 / 427 * 1.5 * math.pi)
DUTY = {"stops": 3, "speed": 60, "pause": 60, "inertia": 40}
LEVER = {"hand_arm": 800, "slack_arm": 200}


def test_the_shaft_gets_what_the_set_pressure_gives():
    duty = DUTY | {"lining": {"fade": [[20, 1], [120, 1.15], [400, 0.8]]}}
    found = values(plain(actuator={"type": "cylinder"}, band={"torque": 4000}, duty=duty))
    slack = found["cylinder_pressure"] * 0.9 * math.pi * found["cylinder_bore"] ** 2 / 4
    warm = RATIO**1.15
    assert found["anchor_load"] == approx(slack * warm)
    assert found["greatest_torque"] == approx(slack * (warm - 1) * 0.427)
    assert found["greatest_shaft_load"] == approx(slack * math.hypot(1, warm))


def test_a_cylinder_has_its_forward_force_in_reverse():
    found = values(plain(actuator={"type": "cylinder"}, band={"torque": 4000}))
    assert found["reverse_torque"] == approx(4000 / RATIO)


@pytest.mark.parametrize("type", ["screw", "cylinder"])
def test_it_holds_what_its_stated_force_holds(type):
    keys = {"actuator.type": type, "actuator.pressure": 10} if type == "cylinder" else {}
    sized = values(solved("mooring_brake", keys))
    fixed = values(solved("mooring_brake", keys | {"actuator.force": sized["actuator_force"]}))
    assert sized["holding_load"] == approx(fixed["holding_load"])
    assert sized["holding_load"] >= 0.8 * 500_000


@settings(max_examples=12)
@given(st.sampled_from(["screw", "cylinder"]), st.floats(1.5, 4), st.integers(-40, 22))
def test_the_force_chosen_for_a_duty_overloads_no_link(type, thickness, tight_arm):
    solution = plain(
        actuator={"type": type},
        band={"torque": 4000, "thickness": round(thickness, 1)},
        lever=LEVER | {"tight_arm": tight_arm},
        duty=DUTY,
    )
    brake = sized_for_duty(solution.design)[0]
    if check(solution, "torque_reserve").status == "pass":
        assert min(link.reserve for link in brake.links) >= brake.sized_for * (1 - 1e-8)


def test_the_force_chosen_for_a_duty_leaves_room_for_wear():
    keys = {"actuator": {"type": "cylinder"}, "band": {"torque": 4000}, "duty": DUTY}
    solution = plain(lever=LEVER | {"tight_arm": 16}, limits={"pressure": 0.9}, **keys)
    assert check(solution, "worn_tension").value > 1.1
    assert "worn_tension" not in not_passed(solution)
    assert 1.5 < sized_for_duty(solution.design)[0].sized_for < 3


def test_an_additive_lever_pulls_its_slack_end_hardest_without_a_load():
    solution = plain(actuator={"type": "spring", "force": 3000}, lever=LEVER | {"tight_arm": -100})
    assert values(solution)["slack_tension"] == approx(3000 * 800 / (200 + 100 * RATIO))
    assert analysis(solution).ends.slack.pin.force == approx(3000 * 800 / 300)


@pytest.mark.parametrize("type", ["screw", "cylinder"])
def test_a_sized_force_wears_as_the_same_force_given(type):
    keys = {"band": {"torque": 4000}, "lever": LEVER | {"tight_arm": 20}}
    sized = values(plain(actuator={"type": type}, **keys))
    given = values(plain(actuator={"type": type, "force": sized["actuator_force"]}, **keys))
    for key in ("anchor_load", "anchor_load_worn", "greatest_shaft_load", "greatest_torque"):
        assert sized[key] == approx(given[key], rel=0.01)


def test_a_parked_additive_brake_overloads_its_widest_spaced_lining():
    solution = plain(
        actuator={"type": "spring", "force": 9000},
        lever=LEVER | {"tight_arm": -200},
        layout={"pitch": "variable"},
        lining={"count": 8},
        limits={"pressure": 0.5},
    )
    share, found = analysis(solution).placing.shares[0], check(solution, "pressure")
    assert found.value == approx(9000 * 800 / 400 * share / (150 * 120), rel=1e-4)
    assert found.status == "fail" and "Lining 1 is overloaded while the brake" in found.message
    assert values(solution)["peak_pressure"] < 0.7 * found.value and solution.sections


@pytest.mark.parametrize("tight_arm", [0, 20])
def test_a_screw_for_both_directions_loads_shaft_and_anchor_at_rest(tight_arm):
    found = values(
        plain(
            actuator={"type": "screw"},
            band={"torque": 3000, "wrap": 200},
            drum={"rotation": "both"},
            lining={"count": 8},
            lever=LEVER | {"tight_arm": tight_arm},
        )
    )
    tension = found["actuator_force"] * 800 / (200 - tight_arm)
    assert found["anchor_load"] == approx(tension)
    load = 2 * tension * math.sin(math.radians(100))
    assert load * (1 - 1e-9) <= found["greatest_shaft_load"] < 1.1 * load


@pytest.mark.parametrize(("tight_arm", "status"), [(0, "warn"), (-150, "pass")])
def test_one_setting_renders_alike_both_ways_only_with_equal_arms(tight_arm, status):
    solution = solved("mooring_brake", {"drum.rotation": "both", "lever.tight_arm": tight_arm})
    found, cases = check(solution, "rendering_reverse"), analysis(solution).cases
    forward = values(solution)["least_rendering_load"] / 500_000
    assert found.value == approx(forward / (1 if tight_arm else cases.slipping[0].ratio))
    assert found.status == status


def test_a_given_bore_on_an_additive_lever_needs_just_its_own_pressure():
    solution = plain(actuator={"type": "cylinder", "bore": 100}, lever=LEVER | {"tight_arm": -100})
    assert check(solution, "cylinder_pressure").status == "pass"


@pytest.mark.parametrize("bands", [1, 2])
def test_a_backstops_shaft_gets_its_one_load_however_the_bands_share_it(bands):
    found = values(solved("backstop", {"band.count": bands}))
    assert found["greatest_torque"] == approx(1.5 * 1500)
    assert found["greatest_shaft_load"] == approx(1.5 * found["shaft_load"])
