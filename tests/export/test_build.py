import csv
import html
import os
import re
import subprocess

import ezdxf
import pytest
from steputils import p21
from support import TEMPLATE_NAMES, TEMPLATES, contents, python, solved, template

import geomgen

HOSTILE = '=Кулачок <b>#1) 100% %%c $x$ "q" \\P (MSG, hi)\nM30 #pagebreak()'


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_every_template_builds_the_whole_package(package, name):
    built, parts = package(name), solved(name).assembly.supplied
    expected = {"results.json", "sheet.html", "sheet.pdf", "assembly.step", "tables/parts_list.csv"}
    expected |= {
        f"parts/{part.name}.{suffix}" for part in parts for suffix in ("step", "stl", "dxf")
    }
    expected |= {
        f"drawings/{stem}.{suffix}"
        for stem in ("assembly", *(p.name for p in parts if p.is_made))
        for suffix in ("dxf", "pdf")
    }
    files = contents(built.folder)
    assert built.ok and expected <= set(files) and any(path.startswith("nc/") for path in files)
    assert {entry["path"] for entry in built.results["files"]} == set(files) - {"results.json"}
    assert "interference" in {check["id"] for check in built.results["checks"]}


@pytest.mark.parametrize("name", ["valve_cam", "winch_brake", "sheet_press"])
def test_a_rebuild_gives_the_same_bytes(tmp_path, name):
    for seed in ("1", "2"):
        environment = {**os.environ, "PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": "86400"}
        assert (
            python(
                "-m",
                "geomgen",
                "build",
                TEMPLATES / f"{name}.toml",
                "-o",
                tmp_path / seed,
                env=environment,
            ).returncode
            == 0
        )
    first, second = contents(tmp_path / "1"), contents(tmp_path / "2")
    assert [path for path in first if first[path] != second[path]] == []
    assert b"1970-01-02" in first[f"{name}/sheet.html"]


def test_names_stay_text_in_every_format(tmp_path):
    keys = ("name", "load.0.name", "drawing.owner", "drawing.number", "drawing.created_by")
    folder = geomgen.build(
        template("sheet_press", dict.fromkeys(keys, HOSTILE)), tmp_path / "press"
    ).folder
    flat = " ".join(HOSTILE.split())
    page = (folder / "sheet.html").read_text(encoding="utf-8")
    assert html.escape(flat) in page and "<b>#1" not in page
    for pdf in ("sheet.pdf", "drawings/slide.pdf"):
        words = subprocess.run(
            ["pdftotext", "-raw", folder / pdf, "-"], capture_output=True, encoding="utf-8"
        ).stdout
        assert flat.replace(" ", "") in "".join(words.split())
    texts = [
        text.plain_text()
        for text in ezdxf.readfile(folder / "drawings/slide.dxf").modelspace().query("TEXT")
    ]
    assert any(text.startswith("=Кулачок <b>#1) 100%") and "Ø" not in text for text in texts)
    products = [
        e.entity.params[0]
        for e in p21.readfile(str(folder / "assembly.step"))
        if p21.is_simple_entity_instance(e) and e.entity.name == "PRODUCT"
    ]
    assert "Кулачок" in products[0] and "slide" in products
    with (folder / "tables/loads.csv").open(encoding="utf-8-sig", newline="") as stream:
        assert list(csv.reader(stream))[1][0] == f"'{flat}"
    program = (folder / "nc/gib_plate.nc").read_text(encoding="ascii")
    code = re.sub(r"^\([^()\n%]*\)$", "", program, flags=re.MULTILINE)
    assert code.count("M30") == 1 and "(" not in code and "(MSG" not in program


def test_the_pdf_sheet_has_page_numbers_hash_and_signatures(package):
    built = package("valve_cam")
    words = subprocess.run(
        ["pdftotext", built.folder / "sheet.pdf", "-"], capture_output=True, encoding="utf-8"
    ).stdout
    for expected in (
        "Page 2 of",
        built.results["input"]["sha256"],
        built.results["generator"],
        "Checked",
        "24.254",
        "50 H7/k6",
    ):
        assert expected in words
