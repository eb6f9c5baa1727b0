import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import cam, check, column, rise_and_fall, solved, values

from geomgen import DesignError
from geomgen.motion.segments import STANDARD_LAWS

LAWS = [*STANDARD_LAWS, "constant_velocity", "polynomial", "bspline", "polydyne", "valve"]
KEYS = ("lift", "velocity", "acceleration")


def rows(solution):
    return [column(solution, "profile", key) for key in KEYS]


@given(
    st.sampled_from(LAWS),
    st.sampled_from(LAWS),
    st.sampled_from(LAWS),
    st.floats(1, 15),
    st.floats(40, 110),
)
def test_mixed_laws_meet_and_their_derivatives_are_true(first, second, third, step, angle):
    motion = [
        {"law": law, "angle": angle, "to": to}
        for law, to in ((first, step), (second, 20), (third, 0))
    ]
    solution = cam([*motion, {"law": "dwell"}], {"output.table_step": 0.01})
    lift, velocity, acceleration = rows(solution)
    assert check(solution, "continuity").status != "fail" and lift.max() == approx(20, abs=1e-5)
    for rate, integral in ((velocity, lift), (acceleration, velocity)):
        summed = np.cumsum(rate[1:] + rate[:-1]) * 0.005
        assert np.abs(summed - integral[1:]).max() < 2e-3 * np.abs(integral).max()


def test_constant_velocity_holds_between_its_blends():
    _, velocity, _ = rows(cam(rise_and_fall("constant_velocity", blend_start=10, blend_end=30)))
    assert velocity[10:61] == approx(20 / (90 - 20))


@pytest.mark.parametrize(("zeroed", "twin"), [(2, "poly345"), (3, "poly4567")])
def test_a_polynomial_from_rest_to_rest_is_the_classical_one(zeroed, twin):
    assert np.array(rows(cam(rise_and_fall("polynomial", zero_derivatives=zeroed)))) == approx(
        np.array(rows(cam(rise_and_fall(twin)))), abs=1e-10
    )


def test_a_rise_and_fall_in_one_polynomial_is_the_3456():
    lift, _, _ = rows(
        cam(
            [
                {"law": "polynomial", "angle": 180, "to": 0, "condition": [{"at": 90, "lift": 10}]},
                {"law": "dwell"},
            ]
        )
    )
    x = np.arange(181) / 180
    assert lift[:181] == approx(640 * (x * (1 - x)) ** 3, abs=1e-10)


@pytest.mark.parametrize("law", ["polynomial", "bspline"])
def test_interior_conditions_are_met(law):
    conditions = [
        {"at": 40, "lift": 5, "velocity": 0.25},
        {"at": 80, "lift": 15, "velocity": 0.25, "acceleration": 0},
    ]
    solution = cam(
        [
            {"law": law, "angle": 120, "to": 20, "condition": conditions},
            {"law": "cycloidal", "to": 0},
        ]
    )
    lift, velocity, acceleration = rows(solution)
    assert [lift[40], velocity[40], lift[80], velocity[80], acceleration[80]] == approx(
        [5, 0.25, 15, 0.25, 0], abs=1e-9
    )
    assert check(solution, "continuity").status == "pass" and solution.sections


def test_a_polynomial_can_return_from_an_unblended_constant_velocity():
    ends = [{"at": 0, "velocity": 0.1}, {"at": 260, "velocity": 0.1}]
    motion = [
        {"law": "constant_velocity", "angle": 100, "to": 12, "blend_start": 0, "blend_end": 0}
    ]
    motion = [
        {"law": "polynomial", "angle": 40, "to": 2, "condition": [{"at": 40, "velocity": 0.1}]},
        *motion,
        {"law": "polynomial", "to": 0, "condition": ends[:1]},
    ]
    assert check(cam(motion), "continuity").status == "pass"


def test_the_polydyne_coefficients_are_dudleys():
    p, q, r, s = 10, 20, 30, 40
    lift, _, _ = rows(cam(rise_and_fall("polydyne", exponents=[2, p, q, r, s])))
    x = 1 - np.arange(91) / 90
    expected = 1 - sum(
        x**e * np.prod([o / (o - e) for o in (2, p, q, r, s) if o != e]) for e in (2, p, q, r, s)
    )
    assert lift[:91] == approx(20 * expected, abs=1e-9)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"law": "polynomial", "condition": [{"at": 95, "lift": 1}]}, "condition.0.at", "0 to 90"),
        (
            {"law": "polynomial", "condition": [{"at": 0, "lift": 1}]},
            "condition.0.lift",
            "contradicts",
        ),
        ({"law": "polynomial", "condition": [{"at": 9}]}, "condition.0", "asks for nothing"),
        (
            {"law": "polynomial", "condition": [{"at": 45, "velocity": 0.3}]},
            "condition",
            "no single curve",
        ),
        ({"law": "constant_velocity", "blend_start": 80}, "blend_start", "at most 90"),
        ({"law": "polydyne", "exponents": [2, 4, 4]}, "exponents", "apart"),
    ],
)
def test_impossible_segments_are_refused(keys, key, words):
    with pytest.raises(DesignError, match=f"motion.0.{key}: .*{words}"):
        solved("cycloidal_cam", {"motion.0": {"angle": 90, "to": 20, **keys}})


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_an_automatic_offset_shrinks_an_unequal_cam(rotation):
    keys = {
        "cam.base_radius": "auto",
        "cam.rotation": rotation,
        "cam.bore": 0,
        "limits.pressure_angle_fall": 45,
    }
    radial, offset = (
        values(solved("cycloidal_cam", keys | {"follower.offset": e})) for e in (0, "auto")
    )
    assert offset["base_radius"] < radial["base_radius"] - 3
    assert (offset["offset"] > 0) == (rotation == "ccw") and offset[
        "max_pressure_angle_rise"
    ] == approx(30)


@pytest.mark.parametrize("name", ["packaging_cam", "flat_tappet", "valve_cam"])
def test_an_automatic_base_radius_is_the_smallest_that_passes(name):
    geometric = {"pressure_angle", "pressure_angle_fall", "convex_radius", "concave_radius", "wall"}
    radius = values(solved(name, {"cam.base_radius": "auto"}))["base_radius"]
    passes = [
        all(
            c.status == "pass"
            for c in solved(name, {"cam.base_radius": r}).checks
            if c.id in geometric
        )
        for r in (radius, radius - 1e-3)
    ]
    assert passes == [True, False]


def test_a_flat_face_on_too_small_a_cam_has_a_cusp():
    solution = solved("cycloidal_cam", {"follower": {"type": "flat"}, "cam.base_radius": 25})
    assert "cusp" in check(solution, "undercut").message and solution.assembly is None
