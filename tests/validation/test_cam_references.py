"""Reference figures from an independent implementation, and closed forms."""

import numpy as np
import pytest
from pytest import approx
from support import cam, column, rise_and_fall, solved, template, values

from geomgen.cam.mechanics.analysis import analyse
from geomgen.cam.mechanics.loads import contact_modulus, hertz_stress
from geomgen.standards.materials import Material


def test_valve_cam_figures():
    flank = analyse(template("valve_cam")).motion.stretches[0].flank
    assert flank.positive.angle == approx(17.101606, abs=5e-7)
    assert flank.negative.angle == approx(37.898394, abs=5e-7)
    assert flank.positive.scale == approx(0.04643935, abs=5e-9)
    found = values(solved("valve_cam"))
    assert found["max_pressure_angle"] == approx(24.2543, abs=5e-5)
    assert found["min_convex_radius"] == approx(18.716, abs=5e-4)
    assert found["min_concave_radius"] == approx(159.80, abs=5e-3)
    assert found["time_area"] == approx(1372.212, abs=5e-4)
    assert found["fullness"] == approx(0.58642, abs=5e-6)


@pytest.mark.parametrize(
    ("angle", "expected"),
    [
        (10, [0.093750, 0.025000, 0.003750, 45.102835, 10.726828]),
        (30, [2.366881, 0.367103, 0.041902, 49.053143, 39.232718]),
        (50, [13.516342, 0.501342, -0.013826, 60.691829, 58.776163]),
        (70, [19.852523, 0.079567, -0.025316, 64.903095, 71.271510]),
    ],
)
def test_valve_cam_table(angle, expected):
    solution = solved("valve_cam")
    keys = ("lift", "velocity", "acceleration", "radius", "angle_round_cam")
    assert [column(solution, "profile", key)[angle] for key in keys] == approx(expected, abs=5e-7)


@pytest.mark.parametrize(("rotation", "sense"), [("ccw", 1), ("cw", -1)])
def test_the_envelope_agrees_with_the_radial_roller_formula(rotation, sense):
    solution = solved("valve_cam", {"cam.rotation": rotation})
    theta, s, v, x, y = (
        column(solution, "profile", key) for key in ("cam_angle", "lift", "velocity", "x", "y")
    )
    pitch, roller = 75 + s, 30
    alpha = np.arctan(np.degrees(v) / pitch)
    radius = np.sqrt(roller**2 + pitch**2 - 2 * roller * pitch * np.cos(alpha))
    behind = np.radians(theta) + np.arctan(
        roller * np.sin(alpha) / (pitch - roller * np.cos(alpha))
    )
    assert x + 1j * y == approx(1j * radius * np.exp(-1j * sense * behind), abs=1e-10)


def test_cycloidal_cam_figures():
    found = values(solved("cycloidal_cam"))
    assert found["max_pressure_angle"] == approx(23.2330, abs=5e-5)
    assert found["min_convex_radius"] == approx(29.4246, abs=5e-5)
    assert found["min_concave_radius"] is None
    sized = values(solved("cycloidal_cam", {"cam.base_radius": "auto"}))
    assert sized["base_radius"] == approx(25.0189, abs=5e-5)


@pytest.mark.parametrize(
    ("law", "factors"),
    [
        ("harmonic", (1.571, 4.935, np.inf)),
        ("cycloidal", (2, 6.283, 39.48)),
        ("poly345", (1.875, 5.774, 60)),
        ("poly4567", (2.1875, 7.513, 52.5)),
        ("modified_sine", (1.760, 5.528, 69.47)),
        ("modified_trapezoid", (2, 4.888, 61.43)),
    ],
)
def test_published_peak_factors(law, factors):
    found = values(cam(rise_and_fall(law)))
    peaks = [
        found[f"max_{name}"] * 90**n / 20
        for n, name in enumerate(("velocity", "acceleration", "jerk"), 1)
    ]
    assert peaks == approx(factors, rel=3e-4)


def test_the_flat_follower_of_the_mechanism_package():
    flat = {
        "follower": {"type": "flat"},
        "cam.base_radius": "auto",
        "limits.min_convex_radius": "0.25 in",
    }
    found = values(solved("cycloidal_cam", flat | {"motion.0.to": "1 in"}))
    assert found["base_radius"] / 25.4 == approx(1.893, abs=5e-4)
    assert found["face_width"] / 25.4 == approx(2.55, abs=5e-3)


@pytest.mark.parametrize(("angle", "acceleration"), [(60, 177.6), (90, 78.9)])
def test_sarkars_harmonic_accelerations(angle, acceleration):
    loads = {"loads": {"speed": 300, "mass": 1, "spring_preload": 500}}
    assert values(cam(rise_and_fall("harmonic", 40, angle), loads))["peak_acceleration"] == approx(
        acceleration, abs=0.06
    )


def test_nortons_wheel_on_a_rail():
    steel = Material("", "", 0, 30e6, 0.28)
    assert hertz_stress(5000, 1 / 6, 0.875, contact_modulus(steel, steel)) == approx(70_243, abs=1)
