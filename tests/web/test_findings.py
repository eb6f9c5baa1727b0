"""What the page is told of a check that fails: its place, its words and its remedies."""

import re

import numpy as np
import pytest
from shapely import LinearRing, MultiPoint, Point
from support import TEMPLATE_NAMES
from workbench import choice, document

from geomgen.families import FAMILIES, design_class
from geomgen.web.edits.remedies import remedies_for
from geomgen.web.edits.trials import Trials
from geomgen.web.form import form_of
from geomgen.web.preview import preview_of
from geomgen.web.words import in_form_words

OF_A_FILE = re.compile(r"\[\[?[a-z_.]+\]|\b[a-z]{2,}\.[a-z_]{4,}|\b[a-z]{2,}_[a-z]{2,}|TOML|headed")


@pytest.mark.parametrize(
    ("name", "typed", "id"),
    [
        ("cycloidal_cam", {"cam__base_radius": '"0.9 in"'}, "pressure_angle"),
        ("flat_tappet", {"follower__face_width": 12}, "face_width"),
        ("flat_tappet", {"loads__spring_preload": 60}, "spring_reserve"),
        ("packaging_cam", {"cam__width": 0.5}, "contact_stress"),
        ("groove_cam", {"cam__width": 14}, "groove_floor"),
        ("cycloidal_cam", {"motion__0__law": "harmonic"}, "continuity"),
        ("cycloidal_cam", {"cam__groove_depth": 4}, "no_effect"),
        ("linear_cam", {"motion__1__travel": 45}, "pressure_angle"),
        ("woven_brake", {"band__torque": 1500}, "torque_reserve"),
        ("mooring_brake", {"actuator__force": 20_000}, "rendering_load"),
        ("mooring_brake", {"lever__tight_arm": 14}, "rendering_load"),
        ("two_point_press", {"load__0__along": 150}, "gib_pressure"),
        (
            "barrel_cam",
            {"cam__length": 68, "cam__track_height": 15.5, "loads__mass": 1500},
            "rib_stress",
        ),
        ("groove_cam", {"cam__diameter": 214, "loads__mass": 150}, "rib_stress"),
        ("groove_cam", {"follower__size": "CF6", "loads__mass": 60}, "roller_life"),
        ("barrel_cam", {"cam__bore": 100}, "wall"),
    ],
)
def test_a_remedy_puts_its_check_right_and_eases_no_limit(name, typed, id):
    broken = document(name, **typed)
    assert id in [finding["id"] for finding in preview_of(broken, None)["findings"]]
    remedy, *_ = remedies_for(broken.source(), id)
    assert not any(
        edit["key"].startswith(("limits", "motion.0.to", "load.0.force"))
        for edit in remedy["edits"]
    )
    after = document(name, *remedy["edits"], **typed).edited()[0].solution
    assert all(check.status == "pass" for check in after.checks if check.id == id)


@pytest.mark.parametrize(
    ("lift", "stroke"), [(18, "18°, or 37.7 mm"), ('"30 mm"', "14.32°, or 30 mm")]
)
def test_a_remedy_that_changes_an_arm_names_the_new_stroke(lift, stroke):
    typed = {"motion__0__to": lift, "follower__arm_length": 190, "cam__base_radius": 70}
    draft = document("packaging_cam", **typed).edited()[0]
    check = next(own for own in draft.solution.checks if own.id == "pressure_angle")
    assert check.status == "fail"
    remedy = Trials(draft, draft.solution, check).remedy({"follower.arm_length": 120})
    assert remedy.costs == [f"the arm swings {stroke}"]


def test_a_wall_that_is_left_to_be_sized_is_thickened_by_its_least_size():
    remedy, *_ = remedies_for(document("barrel_cam", loads__mass=1500).source(), "rib_stress")
    assert re.fullmatch(r"Set Limits . min wall to [\d.]+ mm", remedy["label"])


def test_a_barrels_check_is_marked_on_the_edge_of_its_groove():
    answer = preview_of(document("barrel_cam", cam__diameter=80), None)
    (steep,) = (own for own in answer["findings"] if own["id"] == "pressure_angle")
    groove = LinearRing(answer["motion"]["riders"][0]["track"][-1])
    assert groove.distance(Point(steep["points"][0])) < 0.05


def test_no_remedy_meets_a_rating_by_supposing_a_larger_drive():
    draft = document("forging_slide", press__rating_distance=4, load__1__crank_angle=20).edited()[0]
    check = next(own for own in draft.solution.checks if own.id == "rated_load")
    trials, more_friction = Trials(draft, draft.solution, check), {"crank.journal_radius": 400}
    assert check.status == "fail" and trials.badness(more_friction) == np.inf


def test_a_remedy_names_the_warnings_that_it_brings():
    draft = document("winch_brake", limits__pressure=0.1, drum__rim_thickness=8).edited()[0]
    check = next(own for own in draft.solution.checks if own.id == "pressure")
    remedy = Trials(draft, draft.solution, check).remedy({"drum.diameter": 1200})
    assert check.status == "fail" and any("Rim" in warning for warning in remedy.warnings)


def test_a_cam_that_cannot_be_made_has_a_place_and_apt_advice_for_every_failure():
    typed = {"cam__base_radius": 18, "motion__0__to": 45, "follower__arm_in_plane": "true"}
    answer = preview_of(document("packaging_cam", **typed, motion__0__angle=70, cam__bore=40), None)
    failed = {own["id"]: own for own in answer["findings"] if own["status"] == "fail"}
    assert answer["motion"] is None and {"wall", "arm_clearance"} <= set(failed)
    assert all(own["points"] for own in failed.values())
    assert "No base radius" in failed["pressure_angle"]["message"]
    assert "base radius larger" in failed["wall"]["message"]


def test_a_check_is_placed_at_the_angle_that_it_names():
    for finding in preview_of(document("valve_cam", cam__base_radius=33), None)["findings"]:
        if named := re.search(r"cam angle ([\d.]+)°", finding["message"]):
            assert finding["at"] == pytest.approx(float(named[1]), abs=0.06) and finding["points"]


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_every_check_of_a_template_has_a_place_and_no_word_of_the_file(name):
    solution = document(name).edited()[0].solution
    for check in solution.checks:
        assert solution.locate(check).points or solution.turns
    for words in [*map(str, solution.not_checked), *(check.message for check in solution.checks)]:
        assert not OF_A_FILE.search(in_form_words(words))


@pytest.mark.parametrize("name", ["forging_slide", "sheet_press", "two_point_press"])
def test_a_slides_checks_are_marked_within_the_picture_that_they_name(name):
    solution = document(name).edited()[0].solution
    pictures, used = solution.make_preview(), set()
    for place in map(solution.locate, solution.checks):
        marks = pictures[place.picture].marks
        drawn = MultiPoint(np.vstack([np.column_stack([mark.x, mark.y]) for mark in marks]))
        assert all(drawn.convex_hull.distance(Point(p.real, p.imag)) < 1e-6 for p in place.points)
        used.add(place.picture)
    assert used == {0, 1}


def test_no_help_of_the_form_speaks_of_the_file():
    def helps(form):
        yield from (field["help"] for field in form["fields"])
        for table in form["tables"]:
            for inner in table["forms"]:
                yield from helps(inner)

    every = {help for kind in FAMILIES for help in helps(form_of(design_class(kind)))}
    assert not list(filter(OF_A_FILE.search, every))


def test_the_users_own_text_and_file_names_stay_as_they_are():
    typed = '"cam.base_radius" in "my_lifts.csv", see results.json'
    assert (
        in_form_words(f"{typed}; change motion.0.ramp_angle")
        == f"{typed}; change Segment 1 › ramp angle"
    )


def test_a_refusal_has_its_button_too():
    (problem,) = preview_of(document("flat_tappet", follower__radius=5), None)["problems"]
    assert problem["label"] == "Follower › radius"
    assert (
        not document("flat_tappet", *problem["remedies"][0]["edits"], follower__radius=5)
        .edited()[0]
        .problems
    )


def test_a_remedy_does_not_merely_switch_its_check_off():
    opened = document("barrel_cam", choice("cam.form", "open")).source()
    ((edit,),) = (remedy["edits"] for remedy in remedies_for(opened, "spring_weight"))
    assert float(edit["typed"]) >= 5 * 9.81


def test_a_remedy_in_inches_is_rounded_to_the_safe_side():
    typed = {
        "motion__0__angle": 40,
        "motion__1__angle": 140,
        "follower__radius": 25,
        "cam__base_radius": '"0.75 in"',
    }
    remedy, *_ = remedies_for(document("cycloidal_cam", **typed).source(), "undercut")
    assert remedy["label"].endswith(" in")
    assert document("cycloidal_cam", *remedy["edits"], **typed).edited()[0].solution.ok


def test_an_overloaded_rod_is_relieved_by_moving_its_die():
    remedy, *_ = remedies_for(
        document("two_point_press", load__0__across=930).source(), "rod_force"
    )
    assert [edit["key"] for edit in remedy["edits"]] == ["load.0.across"]
