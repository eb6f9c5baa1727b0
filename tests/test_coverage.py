import json
import subprocess

import pytest
from support import TEMPLATE_NAMES, TEMPLATES, cli, reference, solved

from geomgen.design.structure import tables_of

VARIANTS = [
    *((name, {}) for name in TEMPLATE_NAMES),
    ("drawworks_brake", {"mounting.type": "rope", "layout.pitch": "uniform"}),
    ("sheet_press", {"gibs.layout": "six_point", "press.type": "two_crank"}),
]


@pytest.mark.parametrize(("name", "overrides"), VARIANTS)
def test_every_part_names_its_checks_or_says_why_it_has_none(name, overrides):
    solution = solved(name, overrides)
    covers = {cover.role: cover for cover in solution.coverage}
    for part in solution.assembly.parts:
        if not part.is_reference:
            cover = covers[part.role]
            assert cover.checks or cover.omissions, part.name
    assert all(omission.reason or omission.key for omission in solution.not_checked)


@pytest.mark.parametrize(("name", "overrides"), VARIANTS)
def test_every_key_that_is_offered_exists(name, overrides):
    solution = solved(name, overrides)
    for omission in solution.not_checked:
        if omission.key:
            table, _, key = omission.key.split()[0].strip("[],").partition(".")
            (model, *_), _ = tables_of(type(solution.design))[table]
            assert not key or key in model.model_fields


LOADS = {"speed": 100, "mass": 1, "spring_preload": 200}
LEVER = {"hand_arm": 4000, "slack_arm": 50}
DUTY = {"stops": 3, "speed": 100, "pause": 60, "inertia": 100}


@pytest.mark.parametrize(
    ("name", "key", "given", "check"),
    [
        ("valve_cam", "[loads]", {"loads": LOADS}, "contact_stress"),
        (
            "valve_cam",
            "grinding.wheel_diameter",
            {"grinding.wheel_diameter": 200},
            "grinding_wheel",
        ),
        ("packaging_cam", "limits.vibration", {"limits.vibration": 1}, "vibration"),
        ("winch_brake", "[duty]", {"duty": DUTY}, "temperature"),
        ("floating_brake", "[lever]", {"lever": LEVER}, "hand_force"),
        ("floating_brake", "band.torque or [hoist]", {"band.torque": 1000}, "torque_reserve"),
        ("sheet_press", "limits.die_shift", {"limits.die_shift": 5}, "die_shift"),
    ],
)
def test_the_key_that_is_offered_turns_its_check_on(name, key, given, check):
    def state(solution):
        offered = key in {omission.key for omission in solution.not_checked}
        return offered, check in {check.id for check in solution.checks}

    assert (state(solved(name)), state(solved(name, given))) == ((True, False), (False, True))


def test_a_check_that_was_not_made_covers_nothing():
    (slide,) = (cover for cover in reference("forging_slide").coverage if cover.role == "slide")
    assert "trunk_bending" not in slide.checks
    assert "Bending of the trunk" in [omission.subject for omission in slide.omissions]


def test_a_cam_without_loads_says_so_everywhere(package):
    built, words = package("valve_cam"), "Contact stress on cam and follower"
    terminal = cli("check", TEMPLATES / "valve_cam.toml").stdout
    pdf = subprocess.run(
        ["pdftotext", "-l", "1", built.folder / "sheet.pdf", "-"], capture_output=True
    )
    assert f"{words}: give [loads]" in terminal and "not checked." in terminal.splitlines()[-1]
    assert words in (built.folder / "sheet.html").read_text(encoding="utf-8")
    assert words.encode() in pdf.stdout
    assert (words, "[loads]") in [(o["subject"], o["key"]) for o in built.results["not_checked"]]


def test_only_a_build_claims_the_working_positions(package):
    checked = json.loads(cli("check", TEMPLATES / "winch_brake.toml", "--json").stdout)
    built = package("winch_brake").results
    subjects = [[o["subject"] for o in results["not_checked"]] for results in (checked, built)]
    assert "Interference" in subjects[0] and "Interference" not in subjects[1]
    assert (checked["positions"], built["positions"][1]) == ([], "released")
