import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import check, column, solids_in, solved, template, values

import geomgen
from geomgen.brake.mechanics.analysis import analyse
from geomgen.brake.mechanics.duty_sizing import sized_for_duty
from geomgen.brake.mechanics.pull import applying_force
from geomgen.brake.mechanics.rim_heat import Rim
from geomgen.brake.mechanics.trip import trips_of
from geomgen.standards.materials import MATERIALS

STEEL = (38, 7850 * 500)


def trip(overrides):
    return trips_of(analyse(template("drawworks_study", overrides)))[0]


@pytest.mark.parametrize(("thickness", "duration"), [(0.1, 8), (0.03, 0.5), (0.2, 1)])
def test_a_thick_rim_follows_the_closed_form(thickness, duration):
    t, flux = duration * np.linspace(0.1, 1, 10), 1e6
    expected = (
        2
        * flux
        * np.sqrt(t / np.pi)
        * (1 - 2 * t / (3 * duration))
        / math.sqrt(STEEL[0] * STEEL[1])
    )
    assert Rim(thickness, *STEEL, 1, 0).surface(flux, -flux / duration, t) == approx(
        expected, rel=1e-3
    )


def test_one_stop_of_the_whole_brake_peaks_as_the_closed_form_says():
    keys = {
        "duty.stops": 1,
        "drum.rim_thickness": 100,
        "drum.width": 230,
        "duty.lining.conductivity": 0,
    }
    found = values(solved("drawworks_study", keys))
    flux = 2 * found["trip_energy"] / 8 / (2 * math.pi * 1.3775 * 0.23)
    rise = (
        2
        * flux
        * math.sqrt(4 / math.pi)
        * (2 / 3)
        / math.sqrt(38 * 500 * MATERIALS["cast_steel"].density)
    )
    assert found["peak_temperature"] - 20.2 == approx(rise, rel=1e-3)


def test_a_thin_rim_agrees_with_finite_differences_over_several_stops():
    found = trip(
        {
            "duty.stops": 4,
            "duty.pause": 60,
            "drum.width": 230,
            "duty.emissivity": 0,
            "duty.lowering_time": 3,
        }
    )
    cells, conductivity, capacity = 38, 38, found.rim.capacity
    depth = 0.019 / cells
    nodes, weights, step = np.full(cells + 1, 20.2), np.array([0.5, *[1] * (cells - 1), 0.5]), 0.01
    for stop in found.stops:
        per_torque, peak = 30 * (1 - found.lining_share) / found.rubbed_area, 0
        for t in np.arange(step / 2, 3 + stop.time + 60, step):
            torque = (
                stop.load * found.load_torque
                if t < 3
                else stop.torque * max(1 - (t - 3) / stop.time, 0)
            )
            flows = np.concatenate(
                [
                    [torque * per_torque],
                    -conductivity * np.diff(nodes) / depth,
                    [12.52 * found.exposed * (nodes[-1] - 20.2) * (t > 3 + stop.time)],
                ]
            )
            nodes = nodes - step * np.diff(flows) / (capacity * depth * weights)
            peak = max(peak, nodes[0])
        assert stop.peak - 20.2 == approx(peak - 20.2, rel=0.005)


@given(
    st.integers(1, 60),
    st.floats(0, 400),
    st.floats(0, 60),
    st.floats(0, 5),
    st.sampled_from([4, 8]),
)
def test_the_heat_is_the_energy_that_load_and_drum_lose(
    stops, pause, transfer, lowering, stop_time
):
    found = trip(
        {
            "duty.stops": stops,
            "duty.pause": pause,
            "duty.heat_transfer": transfer,
            "duty.lowering_time": lowering,
            "duty.stop_time": stop_time,
            "hoist.efficiency": 1,
        }
    )
    weights, times, hook_speed = (
        962_230 * found.columns["load"],
        found.columns["time"],
        30 * 0.45 / 10,
    )
    falling = weights * hook_speed * (times / 2 + lowering) + weights / 9.80665 * hook_speed**2 / 2
    assert not found.runs_away
    assert sum(found.heat_flows) == approx(
        falling.sum() + stops * found.turning_inertia * 30**2 / 2, rel=1e-6
    )


def test_fade_lengthens_stops_at_full_pull_and_can_lose_the_load():
    weak = {
        "duty.stop_time": 0.01,
        "band.slack_tension": 21_000,
        "duty.first_load": 1,
        "duty.stops": 30,
        "duty.lowering_time": 5,
    }
    times = column(solved("drawworks_study", weak), "stops", "time")
    assert times[-1] > 1.3 * times[0]
    lost = solved("drawworks_study", weak | {"duty.lining.material": "woven"})
    assert (
        "runs away" in check(lost, "hot_reserve").message
        and values(lost)["peak_temperature"] is None
        and lost.sections
    )


def test_wear_is_in_proportion_to_each_linings_work():
    solution = solved(
        "drawworks_study", {"duty.lining.wear": [[20, 0.3]], "duty.lining.fade": [[20, 1]]}
    )
    wear, pressure = (
        column(solution, "lining_wear", "wear"),
        column(solution, "linings", "pressure"),
    )
    assert 2 * wear.sum() * 120 * 230 == approx(0.3e-3 * values(solution)["trip_energy"])
    assert wear / wear[0] == approx(pressure / pressure[0])


def test_the_sheet_tells_typical_values_from_given_ones():
    (section,) = (
        s
        for s in solved("drawworks_study", {"duty.lining.conductivity": 0.7}).sections
        if "Duty" in s.title
    )
    origins = {row[0]: row[-1] for row in section.blocks[0].rows()}
    assert origins["conductivity"] == "given" and "typical" in origins["fade"]


def test_the_drums_mass_is_its_solids(package):
    drum = solids_in(package("winch_brake").folder / "parts/drum.step")["drum"]
    density = solved("winch_brake").assembly.parts[0].material.density
    assert values(solved("winch_brake"))["drum_mass"] == approx(drum.Volume() * 1e-9 * density)


FADING = {
    "duty.stops": 10,
    "duty.speed": 100,
    "duty.pause": 30,
    "duty.lining.fade": [[20, 1], [40, 0.7]],
}


@pytest.mark.parametrize("tight_arm", [15, 0, -15])
def test_a_faded_brake_holds_what_a_cold_one_of_that_friction_holds(tight_arm):
    """With the same gaps, and the same force on the lever."""
    keys = {"lever.tight_arm": tight_arm, "actuator.force": 2200, "layout.pitch": "uniform"}
    (hot,) = trips_of(analyse(template("drawworks_brake", keys | FADING)))
    last = hot.stops[-1]
    cold = analyse(template("drawworks_brake", keys | {"lining.friction": last.fade * 0.3}))
    assert last.fade < 0.9
    load = hot.load_torque * (1 if hot.runs_away else last.load)
    assert last.reserve * load == approx(cold.torque, rel=1e-3)


def test_a_differential_brake_that_fades_lets_its_load_run_away():
    keys = FADING | {"lever.tight_arm": 15, "actuator.force": 2200}
    assert check(solved("drawworks_brake", keys), "hot_reserve").status == "fail"


def test_a_springs_hot_reserve_is_that_of_its_relaxed_force():
    keys = FADING | {"actuator.type": "spring", "duty.lining.fade": [[20, 1], [400, 1]]}
    solution = solved("drawworks_brake", keys)
    cold, hot = (check(solution, id).value for id in ("torque_reserve", "hot_reserve"))
    assert hot == approx(cold, rel=1e-3)


def winch(folder, changes):
    """A continuous lining, for which Euler's formula holds with the radius of the band's middle."""
    (path := folder / "winch.toml").write_text(
        """kind = "band_brake"
drum = { diameter = 500, width = 110, rim_thickness = 16 }
band = { wrap = 250, width = 100, thickness = 3, torque = 235 }
lever = { hand_arm = 700, slack_arm = 100, hand_force = 245 }
lining = { count = 1, width = 100, thickness = 10, friction = 0.38 }
mounting = { type = "riveted" }
duty = { stops = 30, speed = 300, pause = 20, inertia = 15, stop_time = 4 }
"""
    )
    return geomgen.solve(geomgen.load(path, changes))


def euler(fade):
    return math.exp(fade * 0.38 * 250 / 261.5 * math.radians(250))


@pytest.mark.parametrize(
    ("rotation", "tight_arm", "force", "fade"),
    [
        ("both", 0, 245, 0.45),
        ("both", 0, 300, 0.8),
        ("both", 10, 350, 0.8),
        ("forward", 19, 16.5, 0.97),
        ("forward", 14, 30, 0.6),
        ("forward", -10, 200, 0.7),
    ],
)
def test_the_hot_reserve_is_eulers_at_the_faded_friction(
    tmp_path, rotation, tight_arm, force, fade
):
    keys = {"drum.rotation": rotation, "lever.tight_arm": tight_arm, "lever.hand_force": force}
    found = check(
        winch(tmp_path, keys | {"duty.lining.fade": [[0, fade], [9, fade]]}), "hot_reserve"
    )
    ratio = euler(fade) ** (-1 if rotation == "both" else 1)
    reserve = 700 * force / (100 - tight_arm * ratio) * abs(ratio - 1) * 0.2615 / 235
    assert found.value == approx(reserve, rel=5e-4)
    assert (found.status == "pass") == (reserve > 1.1)


@pytest.mark.parametrize(("tight_arm", "status"), [(8, "pass"), (12.5, "warn"), (14, "fail")])
def test_a_differential_brake_must_not_lock_as_its_friction_rises(tmp_path, tight_arm, status):
    rising = {"duty.lining.fade": [[20, 1], [40, 1.3], [200, 1.3], [400, 0.8]]}
    found = check(winch(tmp_path, rising | {"lever.tight_arm": tight_arm}), "self_locking_warm")
    assert found.status == status and found.limit == approx(100 / euler(1.3), rel=1e-6)


RISING = {"duty.lining.fade": [[20, 1], [40, 1.15], [200, 1.15], [400, 0.8]]}


@pytest.mark.parametrize(("tight_arm", "force"), [(0, 245), (12, 60)])
def test_the_links_bear_eulers_tension_at_the_warm_friction(tmp_path, tight_arm, force):
    solution = winch(tmp_path, RISING | {"lever.tight_arm": tight_arm, "lever.hand_force": force})
    warm = 700 * force / (100 - tight_arm * euler(1.15)) * euler(1.15)
    assert values(solution)["anchor_load"] == approx(warm, rel=1e-6)
    assert check(solution, "pressure").value == approx(warm / (100 * 250), rel=1e-6)
    assert check(solution, "lug_neck").status == "pass"


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("drawworks_brake", {"actuator.type": "cylinder", "lever.tight_arm": 10}),
        ("drawworks_brake", {"actuator.type": "spring", "lever.tight_arm": 10}),
        ("winch_brake", {}),
    ],
)
def test_the_hardest_stop_of_a_warm_trip_is_what_the_links_allow(name, keys):
    brake = analyse(template(name, keys | FADING | {"duty.lining.fade": [[0, 1.15], [9, 1.15]]}))
    allowed = brake.full_pull * max(float(case.torque) for case in brake.cases.borne)
    greatest = max(own.columns["torque"].max() for own in trips_of(brake))
    assert greatest == approx(brake.design.band.count * allowed, rel=1e-3)


def test_a_spring_comes_on_at_its_full_force_whatever_the_stop_time():
    keys = FADING | {"actuator.type": "spring", "actuator.force": 9000}
    abrupt, gentle = (
        check(solved("drawworks_brake", keys | more), "duty_pressure").value
        for more in ({}, {"duty.stop_time": 30})
    )
    assert gentle == approx(abrupt)


def test_an_overloaded_lining_is_named_with_its_case():
    keys = FADING | RISING | {"limits.pressure": 0.2}
    assert "overloaded when warm" in check(solved("drawworks_brake", keys), "pressure").message
    keys = {"drum.rotation": "both", "limits.pressure": 0.2, "lever.tight_arm": -70}
    assert "overloaded in reverse" in check(solved("drawworks_brake", keys), "pressure").message


def test_a_spring_left_to_be_sized_keeps_the_hot_reserve_too():
    keys = FADING | {"actuator.type": "spring", "duty.lining.fade": [[20, 1], [40, 0.7]]}
    found = check(solved("drawworks_brake", keys), "hot_reserve")
    assert found.status == "pass" and found.value < 1.1 * found.limit


def test_a_spring_is_not_oversized_where_a_weak_one_would_run_away(tmp_path):
    (path := tmp_path / "hoist.toml").write_text(
        """kind = "band_brake"
drum = { diameter = 600, width = 130, rim_thickness = 25 }
band = { wrap = 270, width = 120, thickness = 5, release_clearance = 1.5, torque = 2000 }
lever = { hand_arm = 600, slack_arm = 100 }
actuator = { type = "spring" }
lining = { count = 12, length = 90, width = 120, thickness = 14, friction = 0.35 }
layout = { pitch = "variable" }
limits = { pressure = 0.7 }
[duty]
stops = 20
speed = 200
pause = 60
inertia = 40
lining.fade = [[20, 1], [60, 0.3], [400, 0.2]]
"""
    )
    solution = geomgen.solve(geomgen.load(path))
    found = check(solution, "hot_reserve")
    assert found.status == "pass" and found.value < 1.06 * found.limit
    assert check(solution, "pressure").status == "pass"


def test_a_spring_that_stops_a_load_renders_at_that_same_force():
    keys = {"actuator.type": "spring", "duty.stops": 1, "duty.speed": 5, "duty.pause": 60}
    solution = solved("mooring_brake", keys)
    brake = sized_for_duty(solution.design)[0]
    assert brake.setting_force == approx(applying_force(brake.design, brake.loads))
    assert check(solution, "rendering_load").status == "fail"


def test_a_holding_brake_that_stops_a_load_slips_under_its_full_pull():
    duty = {"duty.stops": 1, "duty.speed": 5, "duty.pause": 60}
    brake = analyse(template("mooring_brake", duty))
    lowest, highest = brake.cases.checked
    assert highest.ratio > lowest.ratio
    assert applying_force(brake.design, highest) == approx(applying_force(brake.design, lowest))


def test_a_lever_must_not_lock_when_it_is_both_worn_and_warm(tmp_path):
    solution = winch(tmp_path, RISING | {"lever.tight_arm": 15.5, "lever.hand_force": 10})
    found, worn = check(solution, "self_locking_worn"), analyse(solution.design).worn_lever
    assert found.limit == approx(worn.slack_arm / euler(1.15) ** worn.power)
    assert worn.tight_arm < worn.slack_arm / euler(1) and found.status == "fail"
    assert check(solution, "self_locking_warm").status != "fail"


def test_the_parts_bear_the_tension_that_a_worn_lever_gives(tmp_path):
    solution = winch(tmp_path, RISING | {"lever.tight_arm": 9, "lever.hand_force": 60})
    brake = analyse(solution.design)
    slack, tight = brake.ends.arms_in(brake.ends.poses["worn out"])
    ratio = euler(1.15) ** brake.worn.levers[0].power
    tension = 700 * 60 / (slack - tight * ratio) * ratio
    gain = tension / values(solution)["anchor_load"]
    assert values(solution)["anchor_load_worn"] == approx(tension) and gain > 1.1
    assert all(link.value * gain <= link.limit for link in brake.ends.links())
    assert check(solution, "worn_tension").status == "pass"


def test_a_link_that_only_the_worn_lever_overloads_is_named(tmp_path):
    keys = RISING | {"lever.tight_arm": 9, "lever.hand_force": 60}
    pressure = check(winch(tmp_path, keys), "pressure").value
    found = check(winch(tmp_path, keys | {"limits.pressure": 1.01 * pressure}), "worn_tension")
    assert found.status == "warn" and "Lining pressure" in found.message
    assert found.limit == approx(1.01)


@pytest.mark.parametrize("type", ["spring", "cylinder"])
@pytest.mark.parametrize("pull", ['torque = "auto"', "slack_tension = 900"])
def test_a_spring_or_a_cylinder_has_one_force_for_both_directions(tmp_path, type, pull):
    (path := tmp_path / "both.toml").write_text(
        f"""kind = "band_brake"
drum = {{ diameter = 500, width = 110, rim_thickness = 16, rotation = "both" }}
band = {{ wrap = 250, width = 100, thickness = 3, {pull} }}
lever = {{ hand_arm = 700, slack_arm = 100, tight_arm = 5 }}
lining = {{ count = 1, width = 100, thickness = 10, friction = 0.38 }}
actuator = {{ type = "{type}" }}
"""
    )
    forward, reverse = analyse(geomgen.load(path)).cases.checked
    moment = forward.tensions[0] * (100 - 5 * euler(1))
    assert reverse.tensions[0] == approx(moment / (100 - 5 / euler(1)))
