import numpy as np
import pytest
from presses import sixteen_mn
from pytest import approx
from support import check, column, not_passed, reference, solved, values

import geomgen
from geomgen.geometry.sections import area_of, plan_at, section
from geomgen.press.mechanics.analysis import analyse

FIGURES = {"inertia_along": 600 * 400**3 / 12, "inertia_across": 400 * 600**3 / 12}


def test_upper_gibs_off_the_middle_twist_the_slide():
    """Flush with the slide's back, they stand 350 behind its centre."""
    level, behind = (sixteen_mn(FIGURES | {"offset": offset}) for offset in (0, -350))
    assert [values(s)["peak_pressure"] for s in (level, behind)] == approx([20.3, 74.7], rel=0.003)
    drawn = sixteen_mn()
    assert values(drawn)["trunk_offset"] < -350 and not_passed(drawn) == {"gib_pressure": "fail"}


@pytest.mark.parametrize("method", ["three_point", "handbook"])
def test_the_plane_methods_get_the_twist_too(method):
    level, behind = (
        column(sixteen_mn(FIGURES | {"offset": offset}), "loads", f"{method}_pressure")[0]
        for offset in (0, -350)
    )
    assert behind - level == approx(74.7 - 20.3, rel=0.003)


def test_a_trunk_in_the_cranks_way_is_found_and_its_remedies_work(tmp_path):
    solution = sixteen_mn({"offset": 0})
    found = check(solution, "trunk_crank")
    built = geomgen.build(solution.design, tmp_path / "b", only=["step"]).results["checks"][-1]
    assert found.status == built["status"] == "fail" and "slide and" in built["message"]
    offset, length = (float(part.split()[0].rstrip(".")) for part in found.message.split(" = ")[1:])
    for keys in ({"offset": offset}, {"offset": 0, "length": length}):
        assert check(sixteen_mn(keys), "trunk_crank").status == "pass"


def test_a_slide_that_reaches_its_upper_gibs_fails():
    assert not_passed(sixteen_mn({"length": 280}))["trunk_room"] == "fail"


def test_ways_that_leave_their_gibs_fail():
    assert not_passed(solved("two_point_press", {"slide.height": 1400})) == {"way_cover": "fail"}
    assert solved("two_point_press", {"slide.height": 1501}).ok


def test_the_published_press_reaches_over_its_crank():
    assert (
        values(reference("forging_slide"))["trunk_offset"]
        == 0
        == values(solved("forging_slide"))["trunk_offset"]
    )


def test_the_columns_give_is_that_of_its_sections_as_drawn():
    """Each measured on the solid: its second moment, Bredt's constant, and its webs for shear."""
    solution = solved("forging_slide")
    arm, solid = analyse(solution.design).guides.arm, solution.assembly.parts[0].solid
    heights = np.linspace(arm.shape.root, arm.shape.chin, 21)
    each = []
    for z in np.clip(heights, heights[0] + 0.01, heights[-1] - 0.01):
        (box,) = map(area_of, section(solid, plan_at(z)))
        (x0, y0, x1, y1), (a0, b0, a1, b1) = box.bounds, box.interiors[0].bounds
        inertia = ((x1 - x0) * (y1 - y0) ** 3 - (a1 - a0) * (b1 - b0) ** 3) / 12
        wall, middle = b0 - y0, ((x1 - x0 + a1 - a0) / 2, (y1 - y0 + b1 - b0) / 2)
        torsion = 4 * np.prod(middle) ** 2 * wall / (2 * sum(middle))
        each.append((inertia, (box.centroid.x**2 / torsion + 1 / (2 * wall * (y1 - y0))) * 2.6))
    inertia, rest = np.array(each).T
    above = 3155 - heights[-1]  # within the head, the last section goes on
    give = (
        np.trapezoid((3155 - heights) ** 2 / inertia + rest, heights)
        + above**3 / 3 / inertia[-1]
        + above * rest[-1]
    )
    assert arm.compliances["column"][1] == approx(give / 210_000, rel=2e-3)


def test_a_straight_trunk_on_the_slides_top_is_the_plain_cantilever():
    solution = sixteen_mn(
        {"offset": -1000, "length": 4000},
        slide={"width": 1100, "depth": 2600, "wrist_pin_height": 600},
    )
    span, force = 4245, abs(column(solution, "loads", "trunk_force_across")[0])
    give = span**3 / (3 * 210_000 * FIGURES["inertia_across"]) + 1.2 * 2.6 * span / (
        210_000 * 240_000
    )
    assert values(solution)["trunk_rate_across"] == approx(1 / give)
    along = abs(column(solution, "loads", "trunk_force_along")[0])
    assert check(solution, "trunk_bending").value == approx(
        6 * span * (force / 600 + along / 400) / 240_000
    )


def test_auto_honours_the_die_shift_or_says_that_it_cannot():
    loose, tight = (solved("sheet_press", {"limits.die_shift": limit}) for limit in (0.35, 0.15))
    assert not not_passed(loose) and not_passed(tight) == {"cold_clearance": "warn"}
    assert 0.13 < values(tight)["die_shift"] <= 0.15
    hopeless = check(solved("sheet_press", {"limits.die_shift": 0.01}), "auto_size")
    assert hopeless.status == "fail" and "limits.die_shift" in hopeless.message


def test_auto_goes_beyond_the_usual_length_before_it_gives_up():
    solution = solved("sheet_press", {"crank.rod_length": 1400, "limits.pressure": 11})
    assert solution.ok and check(solution, "guided_length").status == "warn"


def test_the_rating_stresses_trunk_and_screws_as_that_load_typed_out_does():
    keys = {"press.rating_distance": 20, "load": []}
    implied = solved("forging_slide", keys)
    rating = analyse(implied.design).implied[-1]
    load = {"force": rating.force, "crank_angle": rating.crank_angle}
    typed = solved("forging_slide", keys | {"load": [{"force": rating.force}, load]})
    for id in ("trunk_stress", "gib_screw_shear"):
        assert check(implied, id).value == approx(check(typed, id).value)
