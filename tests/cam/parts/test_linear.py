import numpy as np
import pytest
from cam_forms import distances_to, solid_in, unloaded
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import check, column, not_passed, solved, values

import geomgen
from geomgen import DesignError

LAWS = ["cycloidal", "harmonic", "modified_sine", "parabolic", "constant_velocity"]
REST = {"law": "dwell", "travel": 20}


def linear(motion, **keys):
    return geomgen.solve(unloaded("linear_cam", {"motion": motion} | keys))


@settings(max_examples=8)
@given(
    st.sampled_from(LAWS),
    st.integers(-30, 30).filter(bool),
    st.integers(3, 14),
    st.sampled_from([None, 0, 0.1]),
)
def test_a_roller_touches_the_exported_track(tmp_path_factory, law, lift, radius, clearance):
    cam = {"width": 20} | (
        {} if clearance is None else {"form": "groove", "clearance": clearance, "groove_depth": 8}
    )
    motion = [
        {"law": law, "travel": "auto", "to": lift},
        REST,
        {"law": law, "travel": "auto", "to": lift / 3},
    ]
    design = unloaded("linear_cam", {"cam": cam, "motion": motion, "follower.radius": radius})
    package = geomgen.build(design, tmp_path_factory.mktemp("linear") / "cam", only=["step", "nc"])
    height, rows = (
        package.results["values"]["height"]["value"],
        package.results["tables"]["profile"],
    )
    top = [
        edge
        for edge in solid_in(package.folder / "parts/cam.step").Edges()
        if edge.Center().z == approx(20)
    ]
    assert package.ok and rows[-1]["lift"] - rows[0]["lift"] == approx(lift / 3)
    for row in rows[::7]:
        centre = complex(row["travel"], height + radius + row["lift"])
        gaps = sorted(distances_to(top, centre))
        assert gaps[: 1 + (clearance is not None)] == approx(
            [radius + (clearance or 0) / 2] * (1 + (clearance is not None)), abs=1e-4
        )


def test_an_automatic_travel_is_the_shortest_for_the_pressure_angle():
    found = values(linear([{"law": "cycloidal", "travel": "auto", "to": 20}]))
    assert (
        found["travel"] == approx(2 * 20 / np.tan(np.radians(30)), abs=0.1)
        and found["max_pressure_angle"] <= 30
    )


def test_curvature_and_forces_are_the_closed_forms():
    loads = {"speed": "0.5 m/s", "mass": 2, "spring_preload": 300}
    solution = linear([{"law": "harmonic", "travel": 50, "to": 10}], loads=loads)
    found, bend = values(solution), 5 * (np.pi / 50) ** 2
    assert (found["min_convex_radius"], found["min_concave_radius"]) == approx(
        (1 / bend - 11, 1 / bend + 11)
    )
    assert (found["peak_velocity"], found["peak_acceleration"]) == approx(
        (0.5 * 5 * np.pi / 50, bend * 250)
    )
    assert found["jump_speed"] == approx(np.sqrt(300 / 2 * 1000 / bend))
    assert column(solution, "forces", "drive_force")[25] == approx(300 * 5 * np.pi / 50)


def test_a_straight_ramp_has_a_hollow_of_the_roller_and_a_rounded_edge():
    ramp = {"law": "constant_velocity", "travel": 40, "to": 10, "blend_start": 0, "blend_end": 0}
    solution = linear([REST, ramp, REST], **{"limits.accept_corners": True})
    assert solution.ok and values(solution)["min_concave_radius"] == 11
    assert (
        "begin and end at rest"
        in check(linear([ramp], **{"limits.accept_corners": True}), "continuity").message
    )


@pytest.mark.parametrize(
    ("heading", "factor", "travel"), [("Travel (mm)", 1, 80), ("x [in]", 1 / 25.4, 900)]
)
def test_a_table_over_the_travel_is_kept(tmp_path, heading, factor, travel):
    x = np.linspace(0, 1, 81)
    rows = "".join(
        f"{travel * factor * at:.7f},{15 * (at - np.sin(2 * np.pi * at) / (2 * np.pi)):.6f}\n"
        for at in x
    )
    (tmp_path / "ramp.csv").write_text(f"{heading},Lift (mm)\n{rows}")
    (tmp_path / "cam.toml").write_text(
        'kind = "linear_cam"\ncam.width = 10\nfollower.radius = 8\n'
        '[[motion]]\nlaw = "table"\nfile = "ramp.csv"\n'
    )
    solution = geomgen.solve(geomgen.load(tmp_path / "cam.toml"))
    exact = values(
        linear([{"law": "cycloidal", "travel": travel, "to": 15}], **{"follower.radius": 8})
    )
    for key in ("max_lift", "max_velocity", "min_convex_radius"):
        assert values(solution)[key] == approx(exact[key], rel=0.01)
    assert solution.ok and solution.sections and "°" not in " ".join(solution.inferred)


def test_nothing_is_said_in_degrees_but_angles():
    keys = {
        "cam.form": "groove",
        "cam.width": 24,
        "loads": {"speed": 400, "mass": 2, "stiffness": 3000},
    }
    solution = solved("linear_cam", keys | {"motion.1.travel": 30})
    assert "at travel 25 mm" in check(solution, "pressure_angle").message
    units = {key: value.unit for key, value in solution.values.items()}
    assert {key for key, unit in units.items() if "deg" in unit or "rpm" in unit} == {
        "max_pressure_angle", "max_pressure_angle_rise", "max_pressure_angle_fall",
    }  # fmt: skip
    plots = [
        block
        for section in solution.sections
        for block in section.blocks
        if hasattr(block, "x_label")
    ]
    assert not any("deg" in plot.x_label or "rpm" in plot.x_label for plot in plots)


def test_bolts_that_would_slip_fail():
    assert not_passed(solved("linear_cam", {"loads.spring_preload": 1500}))["grip"] == "fail"


@pytest.mark.parametrize(
    ("segment", "words"),
    [
        ({"law": "cycloidal", "angle": 40, "to": 9}, r"motion\.0\.angle: unknown key"),
        ({"law": "valve", "travel": 40, "to": 9, "lash": 0.2}, r"motion\.0\.ramp_travel"),
        ({"law": "constant_velocity", "travel": 40, "to": 9, "blend_start": 50}, "50 mm"),
    ],
)
def test_refusals_speak_of_travel(segment, words):
    with pytest.raises(DesignError, match=words):
        linear([segment])


def test_the_floor_that_holds_a_grooves_upper_wall_is_checked():
    keys = {
        "cam": {"form": "groove", "width": 15, "groove_depth": 12.7},
        "hub": {"bolts": 6, "bolt_size": "M12"},
    }
    solution = solved(
        "linear_cam", keys | {"loads": {"speed": 10, "mass": 1, "external_force": -3000}}
    )
    assert (
        check(solution, "floor_stress").status == "fail"
        and check(solution, "rib_stress").status == "pass"
    )


def test_a_grooves_upper_wall_is_checked_as_thick_as_it_is_made():
    """The plate's height is rounded up, so 3.2 mm and 3.7 mm give the same wall."""
    keys = {"cam": {"form": "groove", "width": 20, "groove_depth": 12}}
    keys["loads"] = {"speed": 10, "mass": 1, "external_force": -3000}
    one, other = (solved("linear_cam", keys | {"limits.min_wall": wall}) for wall in (3.2, 3.7))
    assert check(one, "rib_stress").value == approx(check(other, "rib_stress").value)
    wall = 68 - (24 + 18 + 22.04)  # above the lower wall, the lift and the groove
    force = values(one)["max_contact_force"]
    assert check(one, "rib_stress").value == approx(1.5 * force / wall**2)
