"""From the contact, through the roller, the hub and the key, to the shaft."""

import re

import numpy as np
import pytest
from pytest import approx
from support import cam, check, column, not_passed, solved, values

import geomgen
from geomgen import DesignError
from geomgen.standards.hardness import brinell_of
from geomgen.standards.rollers import rated_life

HEAVY = {"loads": {"speed": 60, "mass": 1, "spring_preload": 3400}, "cam.width": 10}


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({"cam.material": "bronze"}, 1.7 * 150),
        ({"follower.material": "c45"}, 1.7 * 305),
        ({"cam.material": "c45", "cam.hardness": "induction-hardened 55 HRC"}, 1200),
        ({"cam.hardness": "200 HB"}, 1.7 * 380),
        ({"cam.material": "bronze", "limits.contact_stress": 1100}, 1100),
    ],
)
def test_the_stress_limit_is_the_weaker_surfaces(keys, limit):
    found = check(solved("cycloidal_cam", HEAVY | keys), "contact_stress")
    assert found.limit == approx(limit) and (found.status == "fail") == (found.value > limit)


def test_a_soft_cam_that_does_not_yield_may_still_pit():
    keys = HEAVY | {"cam.material": "c45", "loads.spring_preload": 400}
    assert not_passed(solved("cycloidal_cam", keys)) == {"surface_fatigue": "warn"}


@pytest.mark.parametrize(
    ("words", "brinell"),
    [
        ("58 HRC", 615),
        ("HRC 58-62", 615),
        ("60±2 HRC", 615),
        ("58+4 hrc", 615),
        ("nitrided 0.3 deep, 653 HV10", 615),
        ("220 HBW", 220),
    ],
)
def test_hardness_is_read_as_drawings_write_it(words, brinell):
    assert brinell_of(words) == brinell


@pytest.mark.parametrize("words", ["hard", "58", "10 HRC"])
def test_a_hardness_without_a_scale_is_refused(words):
    with pytest.raises(DesignError, match=r"cam\.hardness"):
        solved("cycloidal_cam", {"cam.hardness": words})


def strong_cam(**keys):
    motion = [
        {"law": "cycloidal", "angle": 100, "to": 80},
        {"law": "dwell", "angle": 80},
        {"law": "mirror"},
        {"law": "dwell"},
    ]
    loads = {"speed": 30, "mass": 10, "spring_preload": 500, "external_force": 8000}
    plate = {"base_radius": 150, "width": 20, "bore": 16, "keyway": True}
    return cam(motion, {"cam": plate, "follower.radius": 40, "loads": loads} | keys)


def test_a_small_key_and_shaft_fail_under_a_large_torque():
    solution = strong_cam()
    found = values(solution)
    assert not_passed(solution) == {"key_pressure": "fail", "shaft_stress": "fail"}
    assert found["max_torque"] == approx(779, abs=0.5)
    assert found["key_pressure"] == approx(779.2e3 / 8 / (2 * 20), rel=1e-3)
    assert found["shaft_stress"] == approx(np.sqrt(3) * 16 * 779.2e3 / (np.pi * 13**3), rel=1e-3)


def test_a_key_bears_over_little_more_than_its_shafts_diameter():
    bore = re.search(r"cam.bore about (\d+)", check(strong_cam(), "shaft_stress").message)[1]
    long = strong_cam(**{"cam.bore": bore, "hub.boss_length": 200})
    assert (
        not_passed(long) == {"key_pressure": "fail", "cutter_reach": "warn"}
        and "larger shaft" in check(long, "key_pressure").message
    )
    assert values(long)["key_pressure"] == approx(779.2e3 / 20 / (3 * 52), rel=1e-3)
    length = float(
        re.search(
            r"needs ([\d.]+) mm", check(strong_cam(**{"cam.bore": 50}), "key_pressure").message
        )[1]
    )
    assert not not_passed(strong_cam(**{"cam.bore": 50, "hub.boss_length": length - 20}))


@pytest.mark.parametrize("material", ["bronze", "s355"])
def test_a_hardness_that_the_material_cannot_reach_is_refused(material):
    with pytest.raises(DesignError, match=r"cam\.hardness"):
        solved("cycloidal_cam", {"cam.material": material, "cam.hardness": "60 HRC"})


def test_bolts_must_grip_and_a_span_bends_the_shaft():
    plate = {"base_radius": 150, "width": 20, "bore": 60}
    few = strong_cam(
        cam=plate, hub={"bolts": 4, "bolt_circle": 120, "bolt_size": "M10", "bearing_span": 400}
    )
    assert not_passed(few) == {"grip": "fail"}
    assert check(few, "grip").value == approx(4 * 0.12 * 280 * 58 * 0.06)
    moment, torque = values(few)["max_contact_force"] * 100, values(few)["max_torque"] * 1000
    assert values(few)["shaft_stress"] == approx(
        np.hypot(32 * moment, 16 * np.sqrt(3) * torque) / (np.pi * 60**3)
    )
    assert strong_cam(cam=plate, hub={"bolts": 6, "bolt_circle": 180, "bolt_size": "M16"}).ok


def test_a_rollers_life_counts_its_own_turns():
    assert rated_life(7910, 1000) == approx(986.1, abs=0.05)
    loads = {"speed": 200, "mass": 4, "spring_preload": 700, "spring_rate": 20}
    solution = solved(
        "cycloidal_cam", {"follower": {"size": "CF 12"}, "loads": loads, "output.table_step": 0.1}
    )
    points = column(solution, "profile", "x") + 1j * column(solution, "profile", "y")
    turns = np.abs(np.roll(points, -1) - np.roll(points, 1)) / 2 / (np.pi * 30)
    # The point of contact wanders round the roller too.
    turns -= np.gradient(column(solution, "profile", "pressure_angle")) / 360
    force = column(solution, "forces", "contact_force")
    damage = (turns * (force / 7910) ** (10 / 3)).sum() / 1e6
    assert values(solution)["roller_life"] == approx(1 / damage / (200 * 60), rel=2e-3)
    assert values(solution)["roller_static_safety"] == approx(9790 / force.max(), rel=1e-4)
    (roller,) = (part for part in solution.assembly.parts if part.article)
    assert roller.article.size == "CF12" and np.ptp(roller.solid.hull[:, 2]) == approx(14)


def test_the_automatic_roller_is_the_smallest_that_passes():
    def sized(size):
        return solved(
            "cycloidal_cam",
            {"follower": {"size": size}, "loads": {"speed": 200, "mass": 4, "spring_preload": 900}},
        )

    assert sized("auto").design.follower.size == "cf12" and not_passed(sized("CF10")) == {
        "roller_life": "fail"
    }


SWINGS = {"radius": 6, "motion": "swinging", "pivot_distance": 76, "arm_length": 28}


@pytest.mark.parametrize(
    ("keys", "id"),
    [
        ({"follower": SWINGS, "cam.base_radius": 60, "motion.0.to": 40}, "pivot_clearance"),
        (
            {
                "follower": SWINGS
                | {"pivot_distance": 100, "arm_length": 90, "arm_in_plane": True, "arm_width": 20},
                "motion.0.to": 8,
            },
            "arm_clearance",
        ),
        ({"follower.guide_height": 75}, "guide_clearance"),
        ({"hub": {"bolts": 4, "bolt_circle": 24}}, "hub_wall"),
        ({"hub": {"bolts": 4, "bolt_circle": 74}}, "wall"),
        ({"hub": {"boss_diameter": 84}}, "wall"),
        (
            {"hub": {"boss_diameter": 36, "bolts": 3, "bolt_circle": 48, "bolt_size": "M8"}},
            "bolt_heads",
        ),
    ],
)
def test_check_finds_what_collides(keys, id):
    assert check(solved("cycloidal_cam", keys), id).status == "fail"


def test_the_pivots_clearance_is_to_the_cams_greatest_radius():
    solution = solved("packaging_cam", {"follower.pivot_diameter": 40})
    assert check(solution, "pivot_clearance").value == approx(
        150 - 20 - values(solution)["max_radius"]
    )


@pytest.mark.parametrize(
    "keys",
    [
        {"cam.keyway_angle": 30},
        {"limits.vibration": 1},
        {"limits.contact_stress": 900},
        {"follower.arm_width": 9},
        {"valve.stem_diameter": 7},
    ],
)
def test_a_key_without_effect_says_so(keys):
    assert next(iter(keys)) in check(solved("cycloidal_cam", keys), "no_effect").message


def test_a_keyway_that_breaks_through_fails_on_its_wall_and_has_no_stress():
    solution = solved("groove_cam", {"cam.base_radius": 17})
    assert check(solution, "wall").status == "fail"
    assert "hub_stress" not in [own.id for own in solution.checks] and solution.sections


def test_a_linear_grooves_thicker_wall_comes_with_the_width_that_its_floor_needs(tmp_path):
    (path := tmp_path / "bar.toml").write_text(
        """kind = "linear_cam"
cam = { form = "groove", width = 25, groove_depth = 20 }
follower = { radius = 15 }
motion = [{ law = "cycloidal", travel = 120, to = 20 }]
loads = { speed = 100, mass = 5, external_force = -9000 }
"""
    )
    remedy = check(geomgen.solve(geomgen.load(path)), "rib_stress").message
    keys = {key: float(value) for key, value in re.findall(r"(\S+) = (\d+(?:\.\d+)?)", remedy)}
    mended = geomgen.solve(geomgen.load(path, keys))
    assert [check(mended, id).status for id in ("rib_stress", "groove_floor")] == ["pass"] * 2
