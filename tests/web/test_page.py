import json
import math
import re
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect
from support import TEMPLATES
from workbench import design, field, kept_running, start


@pytest.mark.parametrize(
    ("name", "key", "typed", "shown", "part"),
    [
        ("valve_cam", "cam.base_radius", "5 cm", "50 mm", "cam"),
        ("winch_brake", "lining.count", "9", "9", "band"),
        ("sheet_press", "gibs.length", "780", "780 mm", "slide"),
    ],
)
def test_from_template_to_downloaded_package(page, name, key, typed, shown, part):
    start(page, name)
    field(page, key).fill(typed)
    expect(page.locator("#headlines dd").get_by_text(shown, exact=True)).to_be_visible()
    with page.expect_download() as saved, kept_running(page, "builds"):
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
    page.get_by_role("button", name="+ Segment").click()
    expect(field(page, "motion.3.angle")).to_have_value("20")
    page.get_by_role("button", name="+ Loads").click()
    expect(field(page, "loads.speed")).to_have_value("100")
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
    start(page, "winch_brake")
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


def table(folder, name, lift):
    rows = "".join(
        f"{a},{lift * math.sin(math.radians(a / 2)) ** 4:.5f}\n" for a in range(0, 360, 5)
    )
    folder.mkdir(exist_ok=True)
    (folder / name).write_text("Angle,Lift\n" + rows)
    return folder / name


def job(folder, lift):
    design = (TEMPLATES / "measured_cam.toml").read_text(encoding="utf-8")
    scan = table(folder, "lift.csv", lift)
    (folder / "job.toml").write_text(
        design.replace("measured_cam.csv", "lift.csv"), encoding="utf-8"
    )
    return [folder / "job.toml", scan]


def shows_lift(page, lift):
    expect(page.locator("#results:not(.stale) #headlines dd").nth(1)).to_have_text(f"{lift} mm")


def test_files_belong_to_their_design_through_undo_and_in_other_tabs(page, tmp_path):
    page.set_input_files("#open", job(tmp_path / "first", 9))
    shows_lift(page, 9)
    page.set_input_files("#open", job(tmp_path / "second", 12))
    shows_lift(page, 12)
    page.set_input_files("#open", tmp_path / "first/job.toml")
    expect(page.locator('[data-key="motion.0.file"] .problem')).to_contain_text("upload")
    for lift in (12, 9):
        page.click("#undo")
        shows_lift(page, lift)
    other = page.context.new_page()
    other.goto(page.url)
    shows_lift(other, 9)
    other.set_input_files("#open", job(tmp_path / "third", 15))
    shows_lift(other, 15)
    page.reload()
    shows_lift(page, 9)


def test_a_table_is_picked_and_only_used_files_are_downloaded(page, tmp_path):
    page.set_input_files("#open", table(tmp_path, "a.csv", 9))
    page.get_by_role("button", name="Use as the motion").click()
    shows_lift(page, 9)
    page.set_input_files("#open", table(tmp_path, "b.csv", 12))
    shows_lift(page, 12)
    expect(page.locator("#files")).to_contain_text("a.csv is not used")
    field(page, "motion.0.file").select_option("a.csv")
    shows_lift(page, 9)
    page.set_input_files(
        '[data-key="motion.0.file"] [type=file]',
        [table(tmp_path, n, 15) for n in ("c.csv", "d.csv")],
    )
    expect(page.locator("#inferred")).to_contain_text("2 scans were averaged")
    with page.expect_download() as saved:
        page.click("#build")
    names = {name.partition("/")[2] for name in zipfile.ZipFile(saved.value.path()).namelist()}
    assert {"c.csv", "d.csv"} <= names and not {"a.csv", "b.csv"} & names


def test_a_swinging_followers_lift_is_labelled_in_degrees(page):
    unit = page.locator('[data-key="motion.0.to"] > span')
    expect(unit).to_have_text("mm")
    field(page, "follower.motion").select_option("swinging")
    expect(unit).to_have_text("deg")
    expect(page.locator('[data-key="motion.0.seating_velocity"] > span')).to_have_text("deg/deg")


def test_a_file_never_replaces_another_of_its_name(page, tmp_path):
    page.set_input_files("#open", job(tmp_path / "new", 9))
    shows_lift(page, 9)
    page.get_by_role("button", name="+ Inspection").click()
    worn = table(tmp_path / "worn", "lift.csv", 8.8)
    page.set_input_files('[data-key="inspection.file"] [type=file]', worn)
    expect(page.locator("#findings")).to_contain_text("The scanned cam is")
    expect(field(page, "inspection.file")).to_have_value("lift (2).csv")
    shows_lift(page, 9)


@pytest.mark.parametrize(
    ("name", "key", "typed", "shown", "rollers", "place"),
    [
        ("groove_cam", "cam.clearance", "0.1", "22.1 mm", 1, "90°"),
        ("conjugate_cam", "motion.0.to", "21", "21°", 2, "90°"),
        ("linear_cam", "motion.1.travel", "70", "140 mm", 1, "90 mm"),
        ("barrel_cam", "cam.diameter", "140", "140 mm", 1, "90°"),
        ("linkage_cam", "motion.2.to", "82", "82 mm", 1, "90°"),
    ],
)
def test_every_form_of_cam_is_edited_and_moves(page, name, key, typed, shown, rollers, place):
    start(page, name)
    field(page, key).evaluate("input => input.closest('details').open = true")
    field(page, key).fill(typed)
    expect(page.locator("#headlines dd").get_by_text(shown, exact=True).first).to_be_visible()
    followers = page.locator("#stage path.rider")
    expect(followers).to_have_count(rollers)
    page.locator("#angle").fill("0")
    before = followers.first.get_attribute("transform")
    page.locator("#angle").fill("90")
    expect(page.locator("#degrees")).to_have_text(place)
    assert followers.first.get_attribute("transform") != before
    page.click("[data-panel=solid]")
    expect(page.locator("#solid-note")).to_contain_text("Drag to turn")
