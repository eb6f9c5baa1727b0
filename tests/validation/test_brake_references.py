"""u255_linings.csv is the table of the 2010 IFNTUOG paper on the U2-5-5 drawworks."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import column, reference, values

POUND, INCH = 4.4482216152605, 25.4


def test_the_published_table():
    table = np.genfromtxt(Path(__file__).with_name("u255_linings.csv"), delimiter=",", names=True)
    solution = reference("brake_published")
    pressure = column(solution, "linings", "pressure")
    assert column(solution, "linings", "tension") / 1000 == approx(table["tension_kN"], rel=0.0015)
    assert 1000 * pressure == approx(table["pressure_kPa"], rel=0.0015)
    ratios = [zone.max() / zone.min() for zone in (*np.split(pressure, [7, 15]), pressure)]
    assert ratios == approx([1.509, 1.51, 1.48, 3.064], rel=0.0015)


def test_equal_ratio_zones_are_the_published_ones():
    lining = {"count": 24, "length": 124, "width": 230, "thickness": 39, "zones": [0.35, 0.3, 0.25]}
    friction = column(reference("brake_published", {"lining": lining}), "linings", "friction")
    assert list(friction) == [0.35] * 7 + [0.3] * 8 + [0.25] * 9


@pytest.mark.parametrize(
    ("count", "pitch", "peak", "ratio"),
    [
        (24, "uniform", 0.127399, 3.599), (24, "variable", 0.115747, 2.153),
        (18, "uniform", 0.168313, 3.533), (18, "variable", 0.115747, 1.248),
        (16, "uniform", 0.188487, 3.500), (16, "variable", 0.115747, 1.078),
    ],
)  # fmt: skip
def test_reference_layouts(count, pitch, peak, ratio):
    found = values(reference("brake_variable", {"lining.count": count, "layout.pitch": pitch}))
    assert (found["tight_tension"], found["torque"]) == approx((19024.76, 10756.99), abs=0.005)
    assert found["peak_pressure"] == approx(peak, abs=5e-7)
    assert found["pressure_ratio"] == approx(ratio, abs=5e-4)


def textbook(diameter, wrap, count, band, width=50, **tables):
    length = diameter / 2 * np.radians(wrap) / count
    overrides = {
        "drum": {"diameter": diameter, "width": width, "rim_thickness": 10},
        "band": {"wrap": wrap, "width": width, "thickness": 3, "tension_radius": "drum", **band},
        "lining": {
            "count": count,
            "length": length,
            "width": width,
            "thickness": 8,
            "friction": 0.25,
        },
        "layout": {"min_gap": 0},
    }
    return values(reference("brake_variable", overrides | tables))


def test_mott_example_22_10():
    found = textbook(12 * INCH, 225, 60, {"torque": "1125.6 lbf·in"}, width=2 * INCH)
    assert found["tight_tension"] / POUND == approx(300, rel=1e-4)
    assert found["slack_tension"] / POUND == approx(112, abs=0.5)
    # The book's 25 psi is at the very end; the last lining's mean lies half a share before it.
    assert found["peak_pressure"] * INCH**2 / POUND == approx(
        25 * np.exp(-0.25 * np.radians(225 / 120)), rel=1e-4
    )


def test_differential_lever_of_scilab_companion_764_example_12_10():
    lever = {"hand_arm": 950, "slack_arm": 200, "tight_arm": 50}
    found = textbook(600, 240, 12, {"slack_tension": 5263.797}, lever=lever)
    assert found["tight_tension"] == approx(15000, abs=0.005)
    assert (found["hand_force"], found["torque"]) == approx((318.694, 2920.861), abs=0.001)


def test_sarkar_band_and_block():
    lever = {"hand_arm": 700, "slack_arm": 100, "tight_arm": 30, "hand_force": 180}
    assert textbook(900, 192, 12, {"model": "rigid_block"}, lever=lever)["torque"] == approx(
        2482, rel=1e-3
    )
