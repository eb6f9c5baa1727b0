import re

import cadquery as cq
import pytest
from fit.solids import block, fitted, linked, report, saved
from pytest import approx
from support import cli, python


def test_an_inch_file_is_measured_in_millimetres(tmp_path):
    inches = saved(tmp_path / "inch.step", inch=block(size=1))
    text = inches.read_text().replace(
        "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )",
        "( CONVERSION_BASED_UNIT('INCH',#90001) LENGTH_UNIT() NAMED_UNIT(#90002) )",
    )
    units = (
        "#90001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90003);\n"
        "#90002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
        "#90003 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );\n"
    )
    inches.write_text(text.replace("DATA;\n", "DATA;\n" + units))
    assert fitted(inches, saved(tmp_path / "mm.step", metric=block(30))) == (
        0,
        {("inch", "metric"): approx((4.6, 0))},
    )


@pytest.mark.parametrize(
    "content",
    [b"", b"not STEP", b"ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;", None],
)
def test_a_broken_file_exits_2(tmp_path, content):
    whole = saved(tmp_path / "a.step", a=block()).read_bytes()
    (tmp_path / "a.step").write_bytes(whole[: len(whole) // 2] if content is None else content)
    result = cli("fit", tmp_path / "a.step")
    assert result.exit_code == 2 and "a.step" in result.stderr


@pytest.fixture
def top(tmp_path, monkeypatch):
    """Named by a relative path, from another folder."""
    monkeypatch.chdir(tmp_path)
    return linked(tmp_path / "parts/all.step", boss=block(), pin=block(5)).relative_to(tmp_path)


def relink(top, name):
    top.write_text(top.read_text().replace("pin.stp", name), encoding="utf-8")


def test_linked_parts_are_read_from_any_folder(top):
    assert "MANIFOLD_SOLID_BREP" not in top.read_text()
    assert fitted(top) == (1, {("boss", "pin"): approx((0, 500))})


@pytest.mark.parametrize(
    ("link", "file"),
    [
        ("PIN.STP", "pin.stp"),
        (r"C:\\Users\\drawing office\\pin.stp", "pin.stp"),
        (r"bought\\pin.stp", "bought/pin.stp"),
        (r"\X2\0448\X0\ pin.stp", "ш pin.stp"),
    ],
)
def test_links_as_other_systems_write_them(top, link, file):
    (top.parent / file).parent.mkdir(exist_ok=True)
    (top.parent / "pin.stp").rename(top.parent / file)
    relink(top, link)
    assert fitted(top) == (1, {("boss", "pin"): approx((0, 500))})


@pytest.mark.parametrize("fault", ["missing", "cut short", "circular"])
def test_a_link_that_leads_nowhere_is_named(top, fault):
    pin = top.parent / "pin.stp"
    pin.write_bytes(top.read_bytes() if fault == "circular" else pin.read_bytes()[:3000])
    if fault == "missing":
        pin.unlink()
    result = cli("fit", top)
    assert result.exit_code == 2 and "pin.stp" in result.stderr


def test_a_stray_surface_is_left_out_and_a_closed_one_counts(tmp_path):
    label = cq.Face.makePlane(5, 5)
    code, found = report(saved(tmp_path / "a.step", a=block(), b=block(5).Shells()[0], label=label))
    assert code == 1 and [pair["overlap_volume"] for pair in found["pairs"]] == approx([500])
    assert len(found["warnings"]) == 1 and "top/label" in found["warnings"][0]


def test_a_solid_that_cannot_be_read_is_no_all_clear(tmp_path):
    path = saved(tmp_path / "a.step", a=block(), b=block(5))
    path.write_text(re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", path.read_text(), count=1))
    code, found = report(path)
    assert code == 1 and "Undecided" in found["message"]


def test_one_solid_has_nothing_to_compare(tmp_path):
    result = cli("fit", saved(tmp_path / "a.step", a=block()))
    assert result.exit_code == 0 and "nothing to compare" in result.stdout


def nested(path):
    unit = cq.Assembly(name="unit").add(block(), name="pin")
    unit.add(block(10.5), name="plate")
    top = cq.Assembly(name="top").add(unit, name="left")
    top.add(unit, name="right", loc=cq.Location((0, 19, 0), (0, 0, 1), -90)).export(str(path))
    return path


def test_pairs_carry_their_paths_and_an_overlap_its_place(tmp_path):
    worst = max(report(nested(tmp_path / "a.step"))[1]["pairs"], key=lambda p: p["overlap_volume"])
    assert (worst["a_path"], worst["b_path"]) == ("top/left/pin", "top/right/plate")
    assert (worst["overlap_volume"], worst["place"]) == (approx(850), approx([5, 4.25, 5]))


def test_the_table_has_overlaps_first_and_the_page_shows_them(tmp_path):
    page = tmp_path / "where.html"
    result = cli("fit", nested(tmp_path / "a.step"), "--show", page)
    assert re.findall(r"overlapping|clear", result.stdout)[:3] == ["overlapping"] * 2 + ["clear"]
    assert result.stdout.index("850") < result.stdout.index(" 100 ")
    assert page.read_text(encoding="utf-8").count("Section at") == 6
    page.write_text("mine")
    assert cli("fit", tmp_path / "a.step", "--show", page).exit_code == 2
    assert page.read_text() == "mine"


@pytest.mark.parametrize(
    ("flags", "code"),
    [
        ("", 0),
        ("--clearance 1", 1),
        ("--clearance 2.5 --allow-touching", 0),
        ("--clearance 3 --allow-touching", 1),
    ],
)
def test_a_least_clearance(tmp_path, flags, code):
    path = saved(tmp_path / "a.step", a=block(), b=block(10), c=block(22.5))
    assert report(path, "--within", 0, *flags.split())[0] == code


def test_workers_find_what_one_process_finds(package, monkeypatch):
    path = package("sheet_press").folder / "assembly.step"
    shared = python("-m", "geomgen", "fit", path, "--json")
    monkeypatch.setattr("geomgen.fit.search.core_count", lambda: 1)
    assert shared.returncode == 0 and shared.stdout == cli("fit", path, "--json").stdout


def test_a_missing_link_of_a_link_names_the_file_that_holds_it(top):
    inner = linked(top.resolve().parent / "sub/pin.stp", bolt=block(), nut=block(20))
    relink(top, "sub/pin.stp")
    inner.with_name("nut.stp").unlink()
    assert 'put that file beside "sub/pin.stp"' in cli("fit", top).stderr
