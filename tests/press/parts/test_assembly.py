import ezdxf
import pytest
from pytest import approx
from support import solids_in, template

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
