"""Every kind of follower, run over the exported STEP."""

import numpy as np
import pytest
from follower_rig import step_outline, touch
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import cam, column, rise_and_fall

import geomgen
from geomgen.motion.segments import STANDARD_LAWS


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize("motion", ["translating", "swinging"])
@pytest.mark.parametrize("shape", ["roller", "flat", "knife"])
@settings(max_examples=3)
@given(law=st.sampled_from([*STANDARD_LAWS, "polydyne", "bspline"]), size=st.floats(4, 15))
def test_lift_and_pressure_angle_on_the_geometry(
    tmp_path_factory, shape, motion, rotation, law, size
):
    for sign in (1, -1):
        follower = {
            "type": shape,
            "motion": motion,
            **({"radius": 12} if shape == "roller" else {}),
        }
        if motion == "translating":
            follower["offset"] = sign * size
        else:
            follower |= {"pivot_distance": 130} | (
                {"face_offset": sign * size}
                if shape == "flat"
                else {"arm_length": 110 + sign * size}
            )
        solution = cam(
            rise_and_fall(law, 8, 130),
            {"follower": follower, "cam.base_radius": 60, "cam.rotation": rotation},
        )
        built = geomgen.build(solution.design, tmp_path_factory.mktemp("cam"), only=["step"])
        assert built.ok
        outline = step_outline(built.folder / "parts/cam.step")
        angles, lifts, leans = (
            column(solution, "profile", key)[1:300:4]
            for key in ("cam_angle", "lift", "pressure_angle")
        )
        ridden, leaning = np.array(
            [touch(outline, solution.design, 60, angle) for angle in angles]
        ).T
        millimetres = 1 if motion == "translating" else np.radians(130)
        assert np.abs(ridden - lifts).max() * millimetres < 1e-4
        assert leaning == approx(np.abs(leans), abs=0.1)
