import numpy as np
import pytest
from cam_strategies import VALVE_CAMS, valve_cam
from hypothesis import assume, given
from pytest import approx
from scipy.integrate import quad
from support import check, solved, template, values

from geomgen.cam.mechanics.analysis import analyse


@given(VALVE_CAMS)
def test_flanks_are_continuous_and_reach_full_lift_at_rest(overrides):
    motion = analyse(valve_cam(overrides).design).motion
    assert np.abs(motion.jumps[:3]).max() < 1e-7
    assert motion.at([75.0, 85.0])[:3] == approx(np.array([[20, 20], [0, 0], [0, 0]]), abs=1e-7)


@given(VALVE_CAMS)
def test_no_sample_beats_a_reported_extreme(overrides):
    solution = valve_cam(overrides)
    cam, found = analyse(solution.design), values(solution)
    assume(not cam.is_undercut)
    rows = np.concatenate([p.at(np.linspace(0, 1, 20001)) for p in cam.motion.pieces], axis=1)
    contact = cam.mechanism.contact(rows)
    for reported, sampled in [
        (found["max_pressure_angle"], np.abs(contact.pressure_angle).max()),
        (found["max_acceleration"], rows[2].max()),
        (1 / found["min_convex_radius"], cam.mechanism.curvature(contact.sharpness).max()),
    ]:
        assert sampled * (1 - 1e-8) <= reported <= sampled * (1 + 1e-5)
    assert solution.sections  # every formula on the sheet is worked out against the solver


@pytest.mark.parametrize("smooth", [False, True])
def test_moved_control_points_are_met(smooth):
    keys = {
        "positive_point": 0.3, "positive_level": 0.8, "positive_peak": 0.7, "smooth": smooth,
        "negative_point": 0.25, "negative_level": 0.3, "negative_peak_level": 0.5,
    }  # fmt: skip
    motion = analyse(template("valve_cam", {f"motion.0.{k}": v for k, v in keys.items()})).motion
    a_max = motion.stretches[0].flank.positive.scale
    positive, negative = (
        motion.pieces[1].at(np.array([0.3, 0.7])),
        motion.pieces[2].at(np.array([0.25, 0.8])),
    )
    assert [*positive[2] / a_max, *negative[2] / a_max] == approx([0.8, 1, -0.3, -0.5])
    assert [positive[3, 1], negative[3, 1]] == approx([0, 0], abs=1e-10)


def test_jerk_is_unbounded_until_smoothed():
    plain = solved("valve_cam")
    assert plain.results()["values"]["max_jerk"]["value"] is None
    assert check(plain, "jerk").status == "warn"
    smooth = solved("valve_cam", {"motion.0.smooth": True, "motion.2.smooth": True})
    assert 0 < values(smooth)["max_jerk"] < 0.1
    assert np.abs(analyse(smooth.design).motion.jumps).max() < 1e-9


def test_derivatives_are_those_of_the_lift():
    motion = analyse(template("valve_cam", {"motion.2.angle": 90})).motion
    angles, h = np.arange(0.5, 175), 1e-4
    slopes = (motion.at(angles + h) - motion.at(angles - h)) / (2 * h)
    assert slopes[:3] == approx(motion.at(angles)[1:], abs=1e-7)


def test_time_area_of_mixed_laws_equals_quadrature():
    cam = analyse(template("valve_cam", {"motion.2": {"law": "cycloidal", "angle": 90, "to": 0}}))
    above = lambda angle: max(cam.motion.at([angle])[0, 0] - 0.5, 0)  # noqa: E731
    area = quad(above, 0, 175, points=cam.motion.starts[1:5], limit=400)[0]
    assert cam.opening.time_area == approx(area, rel=1e-8)


def test_a_ramp_that_decelerates_warns_with_angles_that_work():
    warning = check(solved("valve_cam", {"motion.0.ramp_angle": 15}), "ramp_0")
    assert warning.status == "warn"
    assert "from 16.67 to 25 works" in warning.message
    for angle in (16.67, 25):
        cam = analyse(template("valve_cam", {"motion.0.ramp_angle": angle}))
        assert cam.motion.pieces[0].at(np.linspace(0, 1, 500))[2].min() > -1e-12


def test_a_flank_needs_no_ramp():
    flank = {"law": "valve", "angle": 75}
    solution = solved(
        "valve_cam", {"motion.0": {**flank, "to": 20}, "motion.2": {**flank, "to": 0}}
    )
    assert values(solution)["open_angle"] == approx(160)
    assert check(solution, "continuity").status == "pass"
