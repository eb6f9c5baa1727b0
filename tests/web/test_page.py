import json
import re
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect
from support import TEMPLATES

expect.set_options(timeout=60_000)


def field(page, key):
    return page.locator(f'[name="{key}"]')


def design(page):
    with page.expect_download() as saved:
        page.click("#save")
    return saved.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "key", "typed", "shown", "part"),
    [
        ("valve_cam", "cam.base_radius", "5 cm", "50 mm", "cam"),
        ("winch_brake", "lining.count", "9", "9", "band"),
        ("sheet_press", "gibs.length", "780", "780 mm", "slide"),
    ],
)
def test_from_template_to_downloaded_package(page, name, key, typed, shown, part):
    page.select_option("#templates", name)
    field(page, key).fill(typed)
    expect(page.locator("#headlines dd").get_by_text(shown, exact=True)).to_be_visible()
    with page.expect_download() as saved:
        page.click("#build")
        expect(page.locator("#progress")).to_be_visible()
        field(page, "name").fill("typed during the build")
        expect(page.locator("#text")).to_have_value(re.compile("typed during"))
        expect(page.locator("#progress")).to_be_visible()
    archive = zipfile.ZipFile(saved.value.path())
    assert {
        f"{name}/{path}"
        for path in (f"parts/{part}.step", f"drawings/{part}.pdf", "sheet.pdf", f"{name}.toml")
    } <= set(archive.namelist())
    values = json.loads(archive.read(f"{name}/results.json"))["values"]
    assert float(shown.split()[0]) in [value["value"] for value in values.values()]
    page.click("[data-panel=solid]")
    expect(page.locator("#solid-note")).to_contain_text("Drag to turn")
    assert len(page.locator("#solid canvas").screenshot()) > 15_000


def test_an_error_appears_at_its_field_and_survives_a_reload(page):
    field(page, "cam.width").fill("28 kg")
    expect(page.locator('[data-key="cam.width"] .problem')).to_contain_text("wrong kind of unit")
    field(page, "name").fill("<img src=x onerror=alert(1)>")
    page.reload()
    expect(field(page, "cam.width")).to_have_value("28 kg")
    expect(field(page, "name")).to_have_value("<img src=x onerror=alert(1)>")
    field(page, "cam.width").fill("30")
    expect(page.locator(".problem")).to_have_count(0)
    assert "# DIN 6885" in design(page)


def test_segments_and_tables_are_added_changed_and_removed(page):
    field(page, "motion.0.law").select_option("cycloidal")
    expect(field(page, "motion.0.lash")).to_have_count(0)
    page.locator('[data-key="motion.1"] > summary button').click()
    expect(field(page, "motion.1.law")).to_have_value("valve")
    page.get_by_role("button", name="+ motion").click()
    field(page, "motion.3.angle").fill("20")
    page.get_by_role("button", name="+ loads").click()
    for key, typed in (("speed", "300"), ("spring_preload", "900"), ("mass", "2")):
        field(page, f"loads.{key}").evaluate("input => input.closest('details').open = true")
        field(page, f"loads.{key}").fill(typed)
    expect(page.locator("#headlines")).to_contain_text("Follower jumps at")
    saved = tomllib.loads(design(page))
    assert [segment["law"] for segment in saved["motion"]] == [
        "cycloidal",
        "valve",
        "dwell",
        "dwell",
    ]
    assert (
        saved["motion"][0] == {"law": "cycloidal", "angle": 75, "to": 20}
        and saved["loads"]["mass"] == 2
    )


def test_the_cam_turns_with_its_follower(page):
    page.locator("#angle").fill("80")
    expect(page.locator("#stage .rider")).to_have_attribute(
        "transform", "translate(0 95) rotate(0)"
    )


def test_text_and_form_follow_each_other_and_undo_goes_back(page):
    page.click("[data-panel=text]")
    page.fill("#text", page.input_value("#text").replace("width = 28", "width = 33"))
    page.click("[data-panel=form]")
    expect(field(page, "cam.width")).to_have_value("33")
    field(page, "cam.width").press("ArrowUp")
    assert "width = 34" in design(page)
    page.select_option("#templates", "winch_brake")
    expect(field(page, "drum.diameter")).to_be_visible()
    page.click("#undo")
    expect(field(page, "cam.width")).to_have_value("34")


def test_a_design_opens_with_its_table(page, tmp_path):
    text = (TEMPLATES / "measured_cam.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(text, encoding="utf-16")
    page.set_input_files("#open", tmp_path / "mine.toml")
    expect(page.locator('[data-key="motion.0.file"] .problem')).to_contain_text("upload")
    page.set_input_files("#open", TEMPLATES / "measured_cam.csv")
    expect(page.locator("#headlines")).to_contain_text("Noise in the table")
    page.reload()
    expect(page.locator("#headlines")).to_contain_text("Noise in the table")
