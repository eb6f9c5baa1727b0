import math
import os
import re
import subprocess
import tomllib

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf import path as paths
from ezdxf.math import BoundingBox
from pytest import approx
from support import TEMPLATE_NAMES, TEMPLATES, pdf_text, resized, solids_in, solved, template
from text_faults import text_faults

import geomgen
from geomgen.export.drawing import legends
from geomgen.export.drawing.ink import Stroke, Text, plain
from geomgen.export.drawing.layout import page_of
from geomgen.export.drawing.pages import pages_of
from geomgen.geometry.contour import rectangle
from geomgen.geometry.drafting import Drawing, Ordinates, View

# Fasteners and ropes come in listed sizes, and need their room in a lining.
KEPT = {
    ("winch_brake", 0.5): {"lining.thickness": 8},
    ("woven_brake", 0.5): {"lining.thickness": 8},
    ("rope_brake", 0.5): {"lining.thickness": 24, "lining.wear_allowance": 6},
    ("relined_brake", 2): {"mounting.fastener": "5/8 in"},
}


@pytest.mark.parametrize("factor", [0.5, 1, 2])
@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_no_text_touches_a_text_a_line_or_the_frame(name, factor):
    overrides = {"output.units": "inch"} if factor == 2 else {}
    overrides |= KEPT.get((name, factor), {})
    solution = geomgen.solve(resized(name, factor, overrides))
    for part, page in pages_of(solution).items():
        assert not text_faults(page), part


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_each_dimension_shows_what_a_cad_system_measures(package, name):
    for file in (package(name).folder / "drawings").glob("*.dxf"):
        document = ezdxf.readfile(file)
        dimensions = document.modelspace().query("DIMENSION")
        assert not document.audit().has_errors and (len(dimensions) or file.stem == "assembly")
        for dimension in dimensions:
            measured = dimension.get_measurement()
            if dimension.dimtype != 5:
                measured *= dimension.override().get("dimlfac")
            words = dimension.get_geometry_block().query("TEXT")[0].dxf.text
            assert float(re.search(r"[\d.]+", words.split("× ", 1)[-1])[0]) == approx(
                measured, abs=0.0051
            ), words


def test_the_cam_is_drawn_full_size_with_its_fits_datums_and_table(package):
    folder = package("valve_cam").folder
    space = ezdxf.readfile(folder / "drawings/cam.dxf").modelspace()
    outline = max((paths.make_path(line) for line in space.query("LWPOLYLINE")), key=len)
    box = solids_in(folder / "parts/cam.step")["cam"].BoundingBox()
    assert tuple(paths.bbox([outline]).size.vec2) == approx(
        (box.xlen, box.ylen), abs=0.01
    ) and space.query("HATCH")
    words = pdf_text(folder / "drawings/cam.pdf")
    for expected in (
        "Ø50 H7 (+0.025/0)",
        "14 JS9",
        "Timing mark",
        "counter-clockwise",
        "58.776",
        "58-62 HRC",
        "ISO 2768-mK",
    ):
        assert expected in words
    assert "NOT FOR" not in words


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_masses_agree_with_the_exported_solids(package, name):
    for part in solved(name).assembly.supplied:
        solid = solids_in(package(name).folder / f"parts/{part.name}.step")[part.name]
        assert part.mass == approx(solid.Volume(1e-6) * 1e-9 * part.material.density, rel=2e-3), (
            part.name
        )


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_every_item_has_a_balloon(name):
    solution = solved(name)
    ink = list(plain(pages_of(solution)["assembly"].ink))
    rings = {
        e.centre
        for s in ink
        if isinstance(s, Stroke)
        for e in s.edges
        if math.isclose(getattr(e, "radius", 0), 4)
    }
    numbers = {int(t.text) for t in ink if isinstance(t, Text) and t.at in rings}
    assert numbers == set(range(1, len(solution.assembly.parts) + 1))


def test_a_failed_design_is_stamped(tmp_path):
    built = geomgen.build(
        template("valve_cam", {"limits.pressure_angle": 20}), tmp_path / "cam", only=["drawings"]
    )
    for file in (built.folder / "drawings").iterdir():
        assert "NOT FOR MANUFACTURE" in (
            pdf_text(file) if file.suffix == ".pdf" else file.read_text(encoding="utf-8")
        )


@pytest.mark.parametrize(
    ("name", "part"), [("valve_cam", "cam"), ("winch_brake", "band"), ("sheet_press", "assembly")]
)
def test_librecad_renders_the_drawing(package, tmp_path, name, part):
    drawing = tmp_path / "drawing.dxf"
    drawing.write_bytes((package(name).folder / f"drawings/{part}.dxf").read_bytes())
    quiet = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
    subprocess.run(
        ["librecad", "dxf2pdf", "--fit", drawing],
        env=quiet,
        check=True,
        timeout=120,
        capture_output=True,
    )
    grey = subprocess.run(
        ["pdftoppm", "-gray", "-r", "60", drawing.with_suffix(".pdf")], capture_output=True
    ).stdout
    assert 0.005 < sum(level < 200 for level in grey) / len(grey) < 0.3


def test_a_lining_whose_holes_look_almost_round_is_drawn():
    solution = solved("winch_brake", {"drum.diameter": 3200})
    assert "lining" in pages_of(solution)


def test_a_measured_turn_is_marked_neither_rise_nor_fall(package):
    space = ezdxf.readfile(package("measured_cam").folder / "drawings/cam.dxf").modelspace()
    assert [text.dxf.text for text in space.query("TEXT") if text.dxf.text.startswith("0°")] == [
        "0°"
    ]


def test_ordinates_are_text_that_any_reader_shows(package):
    space = ezdxf.readfile(package("sheet_press").folder / "drawings/gib_plate.dxf").modelspace()
    assert {"0", "25", "698"} <= {text.dxf.text for text in space.query("TEXT")}
    assert all(dimension.dimtype != 6 for dimension in space.query("DIMENSION"))


@pytest.mark.parametrize("file", ["drawings/slide", "parts/gib_plate", "diagrams/load_diagram"])
def test_the_header_frames_what_is_drawn_and_names_a_style_that_exists(package, file):
    document = ezdxf.readfile(package("sheet_press").folder / f"{file}.dxf")
    header, drawn = document.header, bbox.extents(document.modelspace().query("LINE LWPOLYLINE"))
    stated = BoundingBox([header["$EXTMIN"], header["$EXTMAX"]])
    assert header["$DIMSTYLE"] in document.dimstyles and header["$LIMMAX"] == header["$EXTMAX"][:2]
    assert drawn.size.x <= stated.size.x + 1e-6 < 1.15 * drawn.size.x and stated.inside(
        drawn.center
    )


@pytest.mark.parametrize("name", ["valve_cam", "winch_brake", "sheet_press"])
def test_the_assembly_is_shown_from_outside_too_and_fills_its_sheet(package, name):
    path = package(name).folder / "drawings/assembly.pdf"
    assert "Outside view" in pdf_text(path) and "Isometric" in pdf_text(path)
    grey = subprocess.run(
        ["pdftoppm", "-gray", "-scale-to-x", "640", "-scale-to-y", "480", path], capture_output=True
    ).stdout
    inside = np.frombuffer(grey[-640 * 480 :], np.uint8).reshape(480, 640)[30:450, 40:610]
    assert (inside.reshape(4, 105, 6, 95).min(axis=(1, 3)) < 200).mean() > 0.8


def title_block(keys):
    texts = plain(pages_of(solved("cycloidal_cam", keys))["cam"].ink)
    return [text.text for text in texts if isinstance(text, Text)]


def test_a_drawing_keeps_its_number_when_a_dimension_changes():
    for width in (15, 16):
        assert "FEEDER-CAM-01" in title_block({"name": "Feeder cam", "cam.width": width})


def test_long_fields_wrap_and_only_a_missing_letter_is_lost(tmp_path):
    block = {
        "owner": "Northern Packaging Machinery Works GmbH",
        "number": "PRJ-2026-0417-MECH-CAM-LINE2-FEED",
    }
    design = template("cycloidal_cam", {"name": "Feeder Кулачок 凸轮", "drawing": block})
    package = geomgen.build(design, tmp_path / "cam", only=["drawings"])
    words = pdf_text(package.folder / "drawings/cam.pdf")
    assert all(word in words for word in ("Feeder Кулачок □□", "Northern", "GmbH", "FEED-01"))
    assert "凸轮" in (package.folder / "drawings/cam.dxf").read_text(encoding="utf-8")
    (warning,) = (check for check in package.results["checks"] if check["id"] == "lettering")
    assert warning["status"] == "warn" and "凸轮 in name" in warning["message"]
    assert not text_faults(pages_of(geomgen.solve(design))["cam"])


def a_page(marks, size=130):
    drawing = Drawing([View(rectangle(0, 0, 100, 60).edges, marks, size=size)])
    return page_of(
        drawing,
        template("valve_cam"),
        dict.fromkeys((field[0] for field in legends._FIELDS), ""),
        False,
    )


def test_labels_that_would_touch_get_a_larger_scale():
    marks = [
        Ordinates(0j, [complex(x) for x in range(0, 101, 2)], side) for side in ("below", "above")
    ]
    marks += [Ordinates(0j, [1j * y for y in range(0, 61, 2)], side) for side in ("left", "right")]
    assert not text_faults(page := a_page(marks)) and page.scale > 1


def test_a_part_with_more_figures_than_a0_holds_is_still_drawn():
    page = a_page([Ordinates(0j, [complex(x / 4) for x in range(401)], "below")])
    figures = {text.text for text in plain(page.ink) if isinstance(text, Text)}
    assert page.paper.real <= 1189 and not text_faults(page) and {"0.25", "99.75"} <= figures


def test_a_reader_leaves_the_holes_in_a_section_unhatched(package):
    space = ezdxf.readfile(package("winch_brake").folder / "drawings/assembly.dxf").modelspace()
    hatches = [hatch for hatch in space.query("HATCH") if len(hatch.paths) > 1]
    drawn = [len(list(hatch.paths.rendering_paths(hatch.dxf.hatch_style))) for hatch in hatches]
    assert hatches and drawn == [len(hatch.paths) for hatch in hatches]


def test_a_long_camshaft_says_where_the_rest_is_and_calls_out_like_journals_once():
    motion = tomllib.loads((TEMPLATES / "camshaft.toml").read_text(encoding="utf-8"))["motion"]
    lobes = [
        {"position": 60 * n + 30, "cylinder": n + 1, "motion": [motion[0] | {"to": 6 + n / 50}]}
        for n in range(9)
    ]
    for lobe in lobes:
        lobe["motion"] += motion[1:]
    journals = [{"position": 60 * n, "width": 20, "diameter": 32} for n in range(10)]
    page = pages_of(solved("camshaft", {"lobe": lobes, "journal": journals}))["cam"]
    words = " ".join(item.text for item in plain(page.ink) if isinstance(item, Text))
    assert words.count("Ø32") == words.count("10× Ø32 f7") == 1
    assert "Only 8 lobes" in words and "master_5" in words and not text_faults(page)
