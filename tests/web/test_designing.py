"""The page, used as a designer would: by its gallery, diagrams and buttons."""

import math
import re
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect
from support import TEMPLATE_NAMES
from workbench import design, drag, field, kept_running, middle, on_plot, start


def handle(page, name):
    return page.locator(f'[data-id="{name}"]')


def laws(page):
    return page.locator("#motion .segment title")


def test_the_gallery_has_a_picture_of_each_template_and_a_blank_of_each_kind(page):
    page.click("#new")
    pictures = page.locator("#gallery img")
    expect(pictures).to_have_count(len(TEMPLATE_NAMES))
    assert pictures.first.evaluate("picture => picture.decode().then(() => picture.naturalWidth)")
    for kind in ("Plate cam", "Barrel cam", "Linear cam", "Band brake", "Press slide"):
        page.locator(".blank", has_text=kind).click()
        expect(field(page, "name")).to_have_value(re.compile(f"^New .*{kind.split()[-1]}"))
        expect(page.locator("#verdict")).to_contain_text("Passes all")
        page.click("#new")


def test_another_follower_or_form_leaves_a_design_that_moves(page):
    start(page, "cycloidal_cam")
    for key, word, part in (
        ("follower.type", "knife", "stem"),
        ("follower.motion", "swinging", "arm"),
        ("cam.form", "groove", "arm"),
        ("follower.motion", "translating", "stem"),
    ):
        with page.expect_response("**/api/preview"):
            field(page, key).select_option(word)
        expect(page.locator(f"#results:not(.stale) #stage [data-part={part}]")).to_be_visible()
        expect(page.locator("#note")).to_contain_text("To suit that")
    assert tomllib.loads(design(page))["motion"][0]["to"] == 20


def test_a_joint_is_dragged_and_one_undo_takes_it_back(page):
    start(page, "cycloidal_cam")
    drag(page, handle(page, "joint 0"), on_plot(page.locator("#motion svg"), 120, 15))
    expect(field(page, "motion.0.angle")).to_have_value("120")
    expect(field(page, "motion.0.to")).to_have_value("15")
    expect(field(page, "motion.1.angle")).to_have_value("60")
    page.keyboard.press("Control+z")
    expect(field(page, "motion.0.angle")).to_have_value("90")
    expect(field(page, "motion.0.to")).to_have_value("20")
    page.click("#redo")
    expect(field(page, "motion.0.angle")).to_have_value("120")
    expect(page.locator("#redo")).to_be_disabled()


def test_the_motion_is_edited_with_the_keyboard_alone(page):
    start(page, "cycloidal_cam")
    handle(page, "name 0").focus()
    for key in ("Tab", "Shift+ArrowRight", "ArrowLeft", "Shift+ArrowUp", "ArrowDown"):
        page.keyboard.press(key)
    expect(field(page, "motion.0.to")).to_have_value("20.9")
    expect(field(page, "motion.0.angle")).to_have_value("99")
    for keys, wanted in (
        (["Tab", "r", "Shift+ArrowLeft"], "cycloidal cycloidal dwell cycloidal dwell"),
        (["ArrowRight", "Delete"], "cycloidal cycloidal cycloidal dwell"),
    ):
        for key in keys:
            page.keyboard.press(key)
        expect(laws(page)).to_have_text([f"{n} {law}" for n, law in enumerate(wanted.split(), 1)])
    assert sum(own["angle"] for own in tomllib.loads(design(page))["motion"]) == 360


def test_segments_are_inserted_dragged_and_deleted_with_the_pointer(page):
    start(page, "valve_cam")
    drag(page, handle(page, "name 3"), middle(handle(page, "name 0")))
    expect(laws(page)).to_have_text(["1 dwell", "2 valve", "3 dwell", "4 valve"])
    handle(page, "name 3").click()
    page.get_by_role("button", name="+ Dwell").click()
    expect(page.locator("#selected")).to_have_text("Segment 5")
    page.get_by_role("button", name="Delete").click()
    expect(laws(page)).to_have_count(4)
    page.get_by_role("button", name="Delete").click()
    expect(page.locator("#note")).to_contain_text("Not changed: a cam needs its rise and its fall")


def test_a_die_is_dragged_over_the_load_diagram(page):
    start(page, "two_point_press")
    expect(page.locator("#die-plan[aria-busy=false] .die")).to_be_visible()
    drag(page, page.locator(".die circle"), on_plot(page.locator("#die-plan"), 300, -600))
    expect(page.locator("#findings [data-check=gib_pressure]")).to_be_visible()
    (load,) = tomllib.loads(design(page))["load"]
    assert (load["along"], load["across"]) == pytest.approx((300, -600), abs=10)
    page.locator(".die").focus()
    page.keyboard.press("Shift+ArrowUp")
    expect(field(page, "load.0.across")).to_have_value(str(load["across"] + 10))


def test_the_plots_give_the_laws_values_under_one_cursor(page):
    start(page, "cycloidal_cam")
    page.mouse.move(*on_plot(page.locator("[data-title=Velocity]"), 31, 0))
    expect(page.locator("#degrees")).to_have_text(re.compile(r"^3[01](\.5)?°"))
    angle = float(page.locator("#degrees").inner_text()[:-1])
    turn = math.tau * angle / 90
    lift = 20 * (turn - math.sin(turn)) / math.tau
    for title, value in (
        ("Lift", lift),
        ("Velocity", 20 / 90 * (1 - math.cos(turn))),
        ("Acceleration", 20 / 90**2 * math.tau * math.sin(turn)),
    ):
        assert (
            page.locator(f"[data-title={title}] output").inner_text().startswith(f"{value:.4g} mm")
        )
    height = re.findall(r"[\d.]+", page.locator("#stage .rider").get_attribute("transform"))[1]
    assert float(height) == pytest.approx(50 + lift, abs=0.01)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("packaging_cam", ["arm"]),
        ("linkage_cam", ["arm", "link", "slide"]),
        ("conjugate_cam", ["lever", "return_cam"]),
        ("groove_cam", ["cam", "stem"]),
        ("barrel_cam", ["cam", "stem"]),
    ],
)
def test_the_whole_mechanism_follows_the_pointer(page, name, parts):
    start(page, name)
    shapes = [page.locator(f"#stage [data-part={part}]") for part in parts]
    before = [shape.evaluate("shape => shape.outerHTML") for shape in shapes]
    page.mouse.move(*on_plot(page.locator("[data-title=Velocity]"), 90, 0))
    for shape, drawn in zip(shapes, before, strict=True):
        assert shape.evaluate("shape => shape.outerHTML") != drawn


def test_a_failed_check_shows_where_and_its_button_mends_it(page):
    start(page, "cycloidal_cam")
    field(page, "cam.base_radius").fill("22")
    finding = page.locator("[data-check=pressure_angle]")
    finding.locator(".title").click()
    # At that angle the roller touches the marked point.
    roller, ring = page.locator("#stage .rider"), page.locator("#stage .badge.chosen circle").first
    assert math.dist(middle(roller), middle(ring)) == pytest.approx(
        roller.bounding_box()["width"] / 2, abs=3
    )
    finding.locator(".remedy").first.click()
    expect(page.locator("#verdict")).to_contain_text("Passes")


def test_a_brakes_failed_check_is_marked_and_mended(page):
    start(page, "woven_brake")
    field(page, "lever.hand_arm").fill("150")
    expect(page.locator("#stage .badge.fail").first).to_be_visible()
    page.locator("#findings .fail .remedy").first.click()
    expect(page.locator("#verdict")).to_contain_text("Passes")


def test_a_trunks_failed_check_brings_the_side_view_onto_the_stage(page):
    start(page, "forging_slide")
    expect(page.locator("#stage figure")).to_have_attribute("data-title", re.compile("^Gibs"))
    page.click("[data-panel=text]")
    page.fill("#text", page.input_value("#text") + "trunk_stress = 5\n")
    expect(page.locator("#stage figure")).to_have_attribute("data-title", re.compile("the side"))
    expect(page.locator("#stage .badge.fail").first).to_be_visible()


def test_a_pinned_state_is_compared_through_a_reload_and_brought_back(page):
    start(page, "cycloidal_cam")
    page.click("#pin")
    field(page, "motion.0.to").fill("15")
    expect(page.locator("#headlines")).to_contain_text("15 mm pinned 20 mm")
    page.reload()
    page.locator("#angle").fill("45")
    expect(page.locator("[data-title=Lift] output")).to_have_text("7.5 mm, pinned 10 mm at 45°")
    page.click("[data-panel=comparison]")
    expect(page.locator("#comparison tr", has_text="Segment 1 › to").locator("td")).to_have_text(
        ["Segment 1 › to", "20", "15", ""]
    )
    expect(page.locator("#comparison")).to_contain_text("-25%")
    page.get_by_role("button", name="Go back to it").click()
    expect(field(page, "motion.0.to")).to_have_value("20")


def test_sheet_and_drawings_are_seen_before_the_same_build_is_downloaded(page):
    builds = []
    page.on(
        "request", lambda request: request.url.endswith("api/builds") and builds.append(request)
    )
    page.click("[data-panel=package]")
    expect(page.frame_locator("#document iframe").locator("h1")).to_have_text("Diesel exhaust cam")
    page.locator("#document-list").get_by_role("button", name="cam", exact=True).click()
    width = page.locator("#document img").evaluate(
        "picture => picture.decode().then(() => picture.naturalWidth)"
    )
    with page.expect_download() as saved:
        page.click("#build")
    assert width >= 3000 and len(builds) == 1
    assert "valve_cam/drawings/cam.pdf" in zipfile.ZipFile(saved.value.path()).namelist()


def test_a_study_runs_shows_its_front_and_a_point_becomes_the_design(page):
    start(page, "cycloidal_cam")
    page.click("[data-panel=study]")
    page.get_by_label("256").fill("64")
    with kept_running(page, "studies"):
        page.click("#run")
        expect(page.locator("#study-progress")).to_be_visible()
    expect(page.locator("#study-note")).to_contain_text("of 64 points are feasible")
    page.mouse.click(*middle(page.locator("#front .front").last))
    shown = (
        page.locator("#point div", has_text="Greatest pressure angle").locator("dd").inner_text()
    )
    page.click("#open-point")
    expect(field(page, "cam.base_radius")).not_to_have_value("40")
    expect(page.locator("#headlines")).to_contain_text(shown)
    assert tomllib.loads(design(page))["explore"]["points"] == 64


def test_a_stopped_study_shows_its_points_until_they_are_out_of_date(page):
    page.click("[data-panel=study]")
    page.get_by_label("256").fill("200000")
    page.click("#run")
    expect(page.locator("#study-note")).to_contain_text("Solved")
    page.click("#stop")
    expect(page.locator("#study-note")).to_contain_text("points are feasible")
    expect(page.locator("#front .front").first).to_be_visible()
    expect(page.locator("#study-stale")).to_be_hidden()
    field(page, "cam.width").fill("30")
    expect(page.locator("#study-stale")).to_be_visible()
    start(page, "winch_brake")
    page.click("[data-panel=study]")
    expect(page.locator("#study-results")).to_be_hidden()


def test_a_replaced_design_comes_back_after_a_reload(page):
    field(page, "cam.width").fill("31")
    start(page, "winch_brake")
    page.reload()
    page.click("#undo")
    expect(field(page, "cam.width")).to_have_value("31")


def test_a_failure_on_another_lobe_leads_to_that_lobe(page):
    start(page, "camshaft")
    own = '[{law = "cycloidal", angle = 50, to = 7}, {law = "mirror"}, {law = "dwell"}]'
    page.click("[data-panel=text]")
    page.fill(
        "#text",
        (page.input_value("#text") + "[limits]\npressure_angle = 22\n").replace(
            "phase = 106", f"motion = {own}\nphase = 106"
        ),
    )
    page.locator("[data-check=pressure_angle_2] .title").click()
    expect(page.locator("#lobe")).to_have_value("2: inlet 1")
    expect(laws(page)).to_have_text(["1 cycloidal", "2 mirror", "3 dwell"])
    roller, ring = page.locator("#stage .rider"), page.locator("#stage .badge.chosen circle").first
    assert math.dist(middle(roller), middle(ring)) == pytest.approx(
        roller.bounding_box()["width"] / 2, abs=3
    )
    handle(page, "joint 0").press("Shift+ArrowRight")
    expect(page.locator("#text")).to_have_value(re.compile("angle = 60"))


def test_fields_show_one_unit_and_errors_use_their_names(page):
    start(page, "forging_slide")
    unit = page.locator('[data-key="press.force"] .unit')
    expect(field(page, "press.force")).to_have_value("25 MN")
    expect(unit).to_have_text("")
    field(page, "press.force").fill("25000000")
    expect(unit).to_have_text("N")
    expect(field(page, "press.force_curve")).to_have_value(re.compile("^45.5, 0; 40, 1.5 MN; "))
    field(page, "press.force_curve").fill("20, 0; 0, 12,5 MN")
    field(page, "crank.rod_length").fill("")
    expect(page.locator("#problems")).to_contain_text("Crank › rod length: Fill this in: between")
    assert tomllib.loads(design(page))["press"]["force_curve"] == [[20, 0], [0, "12,5 MN"]]
