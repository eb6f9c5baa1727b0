import cadquery as cq
import ezdxf
import numpy as np
import pytest
from cam_strategies import VALVE_CAMS, valve_cam
from follower_rig import dxf_outline, step_outline, touch
from hypothesis import assume, example, given, settings
from pytest import approx
from support import column, solids_in, solved, template

import geomgen


@settings(max_examples=12)
@given(VALVE_CAMS)
@example({})
@example(
    {"motion.0.positive_exponents": [1, 7, 0.1, 3], "motion.0.negative_exponents": [0.1, 1, 3, 9]}
)
def test_a_roller_on_the_exported_outline_follows_the_law(tmp_path_factory, overrides):
    solution = valve_cam(overrides)
    assume(solution.assembly)
    design = solution.design
    parts = (
        geomgen.build(design, tmp_path_factory.mktemp("cam"), only=["step", "dxf"]).folder / "parts"
    )
    angles, lifts = (column(solution, "profile", key)[:200] for key in ("cam_angle", "lift"))
    for outline, allowed in (
        (step_outline(parts / "cam.step"), 1e-4),
        (dxf_outline(parts / "cam.dxf"), 1e-3),
    ):
        ridden = [touch(outline, design, 45, angle)[0] for angle in angles]
        assert np.abs(ridden - lifts).max() < allowed
    assert len(cq.importers.importStep(str(parts / "cam.step")).faces().vals()) <= 30
    assert len(ezdxf.readfile(parts / "cam.dxf").query('LWPOLYLINE[layer=="OUTLINE"]')[0]) <= 300


def test_the_dxf_is_one_closed_polyline_of_tangent_arcs_in_millimetres(package):
    document = ezdxf.readfile(package("valve_cam").folder / "parts/cam.dxf")
    (outline,) = document.modelspace().query('*[layer=="OUTLINE"]')
    assert document.header["$INSUNITS"] == 4 and outline.closed and not document.audit().has_errors
    x, y, bulge = np.array(outline.get_points("xyb")).T
    chords, half_sweep = np.roll(x + 1j * y, -1) - (x + 1j * y), 2 * np.arctan(bulge)
    arriving, leaving = chords * np.exp(1j * half_sweep), chords * np.exp(-1j * half_sweep)
    assert np.abs(np.angle(np.roll(leaving, -1) / arriving)).max() < 1e-7
    assert np.abs(chords).min() > 0.05


def test_dwells_are_true_arcs_and_the_keyway_is_standard(package):
    cam = cq.importers.importStep(str(package("valve_cam").folder / "parts/cam.step"))
    radii = {round(edge.radius(), 7) for edge in cam.edges("%CIRCLE").vals()}
    assert radii == {25, 45, 65}
    corners = {(round(v.X, 6), round(v.Y, 6)) for v in cam.vertices().vals()}
    assert {(7, 28.8), (-7, 28.8)} <= corners


def test_the_follower_touches_and_a_nudge_makes_it_overlap(package):
    parts = solids_in(package("valve_cam").folder / "assembly.step")
    assert list(parts) == ["cam", "shaft", "key", "follower", "stem", "guide"]
    assert parts["cam"].distance(parts["follower"]) == approx(0, abs=1e-6)
    for name in ("shaft", "key", "follower"):
        assert parts["cam"].intersect(parts[name]).Volume() < 1e-6
    assert parts["cam"].intersect(parts["follower"].translate((0, -0.1, 0))).Volume() > 1


@pytest.mark.parametrize("width", [3, 56, 150, 900])
@pytest.mark.parametrize("name", ["valve_cam_study", "flat_tappet", "packaging_cam"])
def test_the_mesh_holds_at_any_width(tmp_path, name, width):
    built = geomgen.build(template(name, {"cam.width": width}), tmp_path / "cam", only=["stl"])
    assert max(entry["deviation"] or 0 for entry in built.results["files"]) < 0.01


def test_a_boss_as_large_as_the_base_circle_builds(tmp_path):
    design = template("cycloidal_cam", {"hub.boss_diameter": 80})
    package = geomgen.build(design, tmp_path / "cam", only=["step", "stl", "nc"])
    assert package.ok and solids_in(package.folder / "parts/cam.step")["cam"].isValid()


def test_a_key_that_stands_beyond_the_base_circle_is_not_in_the_followers_way(tmp_path):
    motion = [{"law": "harmonic", "angle": 180, "to": -6}, {"law": "harmonic", "to": 0}]
    keys = {"cam": {"base_radius": 14.5, "width": 10, "bore": 25, "keyway": True}}
    design = template("cycloidal_cam", keys | {"motion": motion, "limits.min_wall": 1})
    assert geomgen.build(design, tmp_path / "cam", only=["step"]).ok


@pytest.mark.parametrize(("hardness", "is_listed"), [("54 HRC", True), ("30 HRC", False)])
def test_a_given_hardness_beyond_milling_is_left_to_another_machine(hardness, is_listed):
    keys = {"cam.material": "42crmo4", "cam.hardness": hardness}
    part = solved("cycloidal_cam", keys).assembly.parts[0]
    assert any(work.startswith("Hardening") for work in part.left_over) == is_listed
