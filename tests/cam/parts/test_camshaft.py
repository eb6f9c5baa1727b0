import cadquery as cq
import numpy as np
import pytest
from pytest import approx
from support import check, column, rise_and_fall, solids_in, solved, template, values

import geomgen
from geomgen import DesignError


def test_each_lobe_of_the_one_solid_lifts_at_its_phase(package):
    solution = solved("camshaft")
    (shaft,) = solids_in(package("camshaft").folder / "parts/cam.step").values()
    lift = column(solution, "profile", "lift")
    assert len(shaft.Solids()) == 1
    for lobe in solution.design.lobe:
        for angle in (30, 55, 120):
            roller = cq.Solid.makeCylinder(
                11, 4, (0, 31 + lift[angle] + 1, lobe.position + 5)
            ).rotate((0, 0, 0), (0, 0, 1), -lobe.phase - angle)
            lean = np.radians(column(solution, "profile", "pressure_angle")[angle])
            assert shaft.distance(roller) == approx(np.cos(lean), abs=0.01)


def test_overlap_is_the_angle_for_which_both_valves_are_open():
    # Each valve is open from 20° to 140° after its phase, and the inlet is 106° later.
    assert values(solved("camshaft"))["valve_overlap_crank"] == approx(28)
    assert values(solved("camshaft", {"lobe.0.phase": 300, "lobe.1.phase": 40}))[
        "valve_overlap"
    ] == approx(20)


def test_lobes_may_differ_and_the_worst_one_sets_the_size():
    solution = solved(
        "camshaft", {"lobe.1.motion": rise_and_fall("cycloidal", 12, 60), "cam.base_radius": "auto"}
    )
    assert (
        solution.ok
        and check(solution, "pressure_angle_2").value
        == approx(30)
        == values(solution)["max_pressure_angle"]
    )
    assert (
        check(solution, "pressure_angle").value < 20
        and len(solution.assembly.tooling) == 2
        and solution.sections
    )


@pytest.mark.parametrize(
    ("key", "value"), [("lobe.1.position", 45), ("shaft.diameter", 41), ("journal.0.diameter", 20)]
)
def test_parts_of_the_shaft_that_collide_are_refused(key, value):
    with pytest.raises(DesignError, match=key):
        solved("camshaft", {key: value})


def test_a_roller_that_is_tangent_to_its_lobe_only_touches(tmp_path):
    """The kernel's Boolean takes this whole roller to lie inside the lobe."""
    flank = {"law": "polydyne", "lash": 0.23, "ramp_angle": 20, "smooth": True}
    motion = [
        flank
        | {
            "angle": 82,
            "to": 8.27,
            "seating_velocity": 0.0219,
            "exponents": [2, 6, 10, 14, 18, 22],
        },
        flank | {"angle": 79, "to": 0, "seating_velocity": 0.0229, "exponents": [2, 12, 22, 32]},
        {"law": "dwell"},
    ]
    keys = {
        "cam": {"base_radius": "auto", "width": 11.5},
        "follower": {"radius": 14.3, "offset": -11.9},
        "motion": motion,
        "lobe": [{"position": 25, "phase": 210}],
        "shaft": {"diameter": 62.7},
        "journal": [{"position": 0, "width": 18, "diameter": 125}],
    }
    assert geomgen.build(template("camshaft", keys), tmp_path / "shaft", only=["nc"]).ok


@pytest.mark.parametrize("order", [1, -1])
def test_one_undercut_lobe_leaves_the_shaft_without_a_least_convex_radius(order):
    def lobe(position, lift, angle):
        strokes = [{"law": "cycloidal", "to": to, "angle": angle} for to in (lift, 0)]
        return {"position": position, "motion": [*strokes, {"law": "dwell"}]}

    lobes = [lobe(35, 5, 120), lobe(70, 8, 30)][::order]
    solution = solved("camshaft", {"lobe": lobes, "follower": {"type": "flat"}})
    assert not solution.ok and solution.values["min_convex_radius"].value is None
