import ezdxf
import numpy as np
import pytest
from pytest import approx
from support import check, solids_in, solved, template

import geomgen


def gaps(folder):
    solids = solids_in(folder / "assembly.step")
    return {
        name: solids["slide"].distance(s) for name, s in solids.items() if name.startswith("gib_")
    }


@pytest.mark.parametrize(
    ("layout", "count"), [("eight_point", 8), ("six_point", 6), ("v", 4), ("x", 4)]
)
def test_each_plate_stands_half_the_cold_clearance_off(tmp_path, layout, count):
    design = template("sheet_press", {"gibs.layout": layout, "gibs.clearance": 0.45})
    measured = gaps(geomgen.build(design, tmp_path / "press", only=["step"]).folder)
    assert list(measured.values()) == approx([0.225] * count, abs=1e-6)


def test_upper_gibs_have_their_own_clearance(package):
    measured = gaps(package("forging_slide").folder)
    assert list(measured.values()) == approx([0.5] * 8 + [0.4] * 4, abs=1e-6)


def test_the_overlay_is_to_scale(package):
    built = package("forging_slide")
    space = ezdxf.readfile(built.folder / "diagrams/load_diagram.dxf").modelspace()
    (zone,) = space.query('LWPOLYLINE[layer=="100_PERCENT"]')
    along = [x for x, _ in zone.get_points("xy")]
    assert zone.closed and max(along) == approx(
        built.results["values"]["offset_along_max"]["value"], abs=0.01
    )
    assert [text.dxf.text for text in space.query("TEXT")] == ["upset, 16%", "finish, 100%"]


def test_the_trunk_is_checked_where_its_gibs_are_drawn(package):
    solids = solids_in(package("forging_slide").folder / "assembly.step")
    front, back = (solids[f"gib_upper_0{number}"].Center().x for number in (1, 3))
    strict = solved("forging_slide", {"limits.pressure": 15})
    assert check(strict, "gib_pressure").status == "pass"
    assert f"stand {-(front + back) / 2:g} mm behind" in check(strict, "trunk_twist").message


def test_rod_and_crank_stay_joined_through_the_stroke():
    """The exact slider-crank's stroke is √((L + R)² − E²) − √((L − R)² − E²)."""
    rises = []
    for position in solved("forging_slide").assembly.positions[1:]:
        frames = {instance.name: instance.frame for instance in position.moved}
        eye, pin = (
            frames[n].outward(np.array([[x, 0, 0]])) for n, x in (("rod", 1150), ("crank", 175))
        )
        assert eye == approx(pin)
        rises.append(frames["slide"].origin[2])
        assert frames["rod"].origin == approx((0, 0, 700 + rises[-1]))
    assert max(rises) == approx((1325**2 - 60**2) ** 0.5 - (975**2 - 60**2) ** 0.5)


@pytest.mark.parametrize(
    ("keys", "id", "status"),
    [
        ({"crank.rod_length": 480}, "way_relief", "warn"),
        ({"crank.rod_length": 480, "gibs.length": 760}, "shaft_room", "fail"),
        ({"crank.rod_length": 150, "crank.wrist_pin_radius": 50}, "crank_room", "fail"),
    ],
)
def test_a_crank_that_is_too_low_is_found_without_the_kernel(keys, id, status):
    assert check(solved("sheet_press", keys), id).status == status
