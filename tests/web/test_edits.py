"""Whatever is chosen or dragged, the design stays usable, and nothing else of it is lost."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workbench import choice, document

from geomgen.design.editing import rearranged
from geomgen.design.reading import parse
from geomgen.motion.segments import STANDARD_LAWS
from geomgen.web.plots import lift_trace

CAM_CHOICES = ("cam.form", "follower.type", "follower.motion", "linkage.type")
BRAKE_CHOICES = ("mounting.type", "layout.pitch", "band.model", "drum.rotation", "actuator.type")
CHOICES = {
    **dict.fromkeys(("valve_cam", "flat_tappet", "conjugate_cam", "linkage_cam"), CAM_CHOICES),
    **dict.fromkeys(("groove_cam", "linear_cam", "barrel_cam"), CAM_CHOICES),
    **dict.fromkeys(
        ("backstop", "floating_brake", "mooring_brake", "relined_brake"), BRAKE_CHOICES
    ),
    "two_point_press": ("press.type", "gibs.layout"),
}


def made(name, *edits, **settings):
    draft, notes = document(name, *edits, **settings).edited()
    assert not draft.problems and not any(note.startswith("Not") for note in notes), notes
    return draft


def spans(draft):
    return [(round(s.angle, 6), round(s.after, 6)) for s in draft.solution.make_timeline().spans]


@pytest.mark.parametrize("name", CHOICES)
def test_every_type_and_form_can_be_chosen(name):
    parameters = made(name).parameters
    for key in filter(parameters.get, CHOICES[name]):
        for word in parameters[key].words:
            assert made(name, choice(key, word)).value(key) == word


@pytest.mark.parametrize(
    ("name", "index"), [("valve_cam", 0), ("groove_cam", 2), ("packaging_cam", 0)]
)
def test_every_law_can_be_chosen_for_a_stroke(name, index):
    others = ("constant_velocity", "valve", "polydyne", "polynomial", "bspline", "blend", "table")
    lifts = [lift for _, lift in spans(made(name))]
    for law in (*STANDARD_LAWS, *others, "tangent", "circular_arc"):
        draft = made(name, choice(f"motion.{index}.law", law))
        assert draft.value(f"motion.{index}.law") == law
        assert [lift for _, lift in spans(draft)] == pytest.approx(lifts, abs=1e-3)


def test_a_law_that_cannot_work_is_declined_and_changes_nothing():
    asked = document("flat_tappet", choice("motion.0.law", "tangent"))
    draft, (note,) = asked.edited()
    assert draft.source.text == asked.text and note.startswith("Not changed: a flat face")


def test_a_follower_that_swings_keeps_its_stroke_there_and_back():
    there = choice("follower.motion", "swinging")
    draft = made("valve_cam", there)
    assert math.radians(draft.number("motion.0.to")) * draft.number(
        "follower.arm_length"
    ) == pytest.approx(20, 1e-4)
    back = made("valve_cam", there, choice("follower.motion", "translating"))
    assert back.held("motion") == made("valve_cam").held("motion")


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("cycloidal_cam", "loads hub linkage valve card engine shaft journal.0"),
        ("brake_capacity", "lever actuator duty hoist"),
        ("forging_slide", "load.2"),
        ("camshaft", "lobe.4 journal.3"),
    ],
)
def test_a_new_table_comes_with_values_that_work(name, tables):
    for key in tables.split():
        assert made(name, {"key": key, "action": "add"}).held(key) is not None


def test_a_joint_moves_in_its_own_unit_and_its_mirror_follows():
    joint = {"key": "motion.0", "action": "joint", "x": 100, "y": 25.4}
    draft = made("groove_cam", joint, motion__0__to='"1.1 in"')
    assert spans(draft) == [(100, 25.4), (65, 25.4), (100, 0), (95, 0)]
    assert draft.held("motion.0.to") == "1 in" and draft.held("motion.2") == {"law": "mirror"}


def test_a_spelt_out_mirror_is_the_same_motion():
    typed = {"motion__0__inflection": 0.3}
    mirrored, spelt = (
        lift_trace(made("groove_cam", *edits, **typed).solution)
        for edits in ([], [choice("motion.2.law", "modified_sine")])
    )
    assert np.interp(mirrored.x, spelt.x, spelt.y) == pytest.approx(mirrored.y, abs=1e-6)


edits = st.builds(
    lambda index, edit: {"key": f"motion.{index}", **edit},
    st.integers(0, 5),
    st.sampled_from(
        [
            {"action": "remove"},
            {"action": "insert", "typed": "dwell"},
            {"action": "insert", "typed": "move"},
            *({"action": "move", "x": x} for x in range(4)),
            *(
                {"action": "joint", "x": x, "y": 3, "relative": True}
                for x in (-300, -15, 0, 25, 300)
            ),
        ]
    ),
)


@settings(max_examples=30)
@given(
    st.sampled_from(["valve_cam", "groove_cam", "linear_cam", "barrel_cam"]),
    st.lists(edits, max_size=5),
)
def test_no_run_of_edits_on_the_diagram_breaks_the_design(name, run):
    draft, _ = document(name, *run).edited()
    assert not draft.problems and draft.held("cam") == made(name).held("cam")


def test_comments_go_with_their_segments():
    first, last = '[[motion]]\nlaw = "a" # first\n\n', "# last\n[limits]\n"
    second = '# second\n[[motion]]\nlaw = "b"\n[[motion.condition]]\nat = 1\n\n'
    assert rearranged(first + second + last, "motion", [1, 0]) == second + first + last


@pytest.mark.parametrize(
    "text",
    [
        'motion = [{law = "a"}, {law = "b"}]\n[cam]\nwidth = 1\n',
        '[[motion]]\nlaw = "a"\n[cam]\nwidth = 1\n[[motion]]\nlaw = "b"\n',
    ],
)
def test_segments_written_in_any_way_are_rearranged(text):
    wanted = {"motion": [{"law": "b"}, {}, {"law": "a"}], "cam": {"width": 1}}
    assert parse(rearranged(text, "motion", [1, None, 0])) == wanted


@pytest.mark.parametrize(
    ("name", "key", "word"),
    [
        ("packaging_cam", "follower.motion", "translating"),
        ("cycloidal_cam", "follower.motion", "swinging"),
        ("linkage_cam", "linkage.type", "lever"),
    ],
)
def test_a_stroke_is_kept_while_another_field_is_empty(name, key, word):
    def stroke(draft):
        lift = max(draft.number(f"motion.{index}.to") for index in range(3))
        return lift * math.radians(draft.setting.arm_length) if draft.setting.swings else lift

    draft, _ = document(name, choice(key, word), cam__width="").edited()
    assert stroke(draft) == pytest.approx(stroke(made(name)), 1e-4)


def test_a_follower_takes_over_the_loads_of_its_linkage():
    draft = made("linkage_cam", choice("follower.motion", "translating"))
    assert draft.number("loads.mass") > 4 and draft.number("loads.external_force") == 120


def test_a_studys_ranges_follow_their_segments_and_go_with_their_keys():
    ranges = '{"motion.0.angle, motion.2.angle" = [80, 100], "follower.radius" = [8, 12]}'
    inserted = {"key": "motion.0", "action": "insert", "typed": "dwell"}
    draft = made("cycloidal_cam", inserted, choice("follower.type", "flat"), explore__vary=ranges)
    assert draft.held("explore.vary") == {"motion.0.angle, motion.3.angle": [80, 100]}
