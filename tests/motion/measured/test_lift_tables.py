import numpy as np
import openpyxl
import pytest
from pytest import approx
from support import TEMPLATES, cam, check, column, rise_and_fall, solved, values

from geomgen import DesignError

ANGLES = np.arange(360)
LIFT = column(solved("valve_cam"), "profile", "lift")


def measured(folder, content, overrides=None, **keys):
    path = folder / "lift.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    motion = [{"law": "table", "angle": 360, "file": str(path), **keys}]
    return solved(
        "valve_cam", {"motion": motion, "limits.min_concave_radius": 0, **(overrides or {})}
    )


def lines(form, angles=ANGLES, lifts=LIFT):
    return "".join(form.format(a, s) + "\n" for a, s in zip(angles, lifts, strict=True))


@pytest.mark.parametrize("seed", range(5))
def test_the_valve_cam_survives_two_microns_of_noise(tmp_path, seed):
    solution = measured(
        tmp_path, lines("{},{:.5f}", lifts=LIFT + np.random.default_rng(seed).normal(0, 0.002, 360))
    )
    found = values(solution)
    assert found["max_pressure_angle"] == approx(24.2543, rel=0.01) and found[
        "min_convex_radius"
    ] == approx(18.716, rel=0.1)
    assert (
        found["table_noise"] == approx(0.002, rel=0.15)
        and check(solution, "table_0").status == "pass"
    )


SAVED = {
    "header": "Angle,Lift\n" + lines("{},{:.5f}"),
    "title and footer": "Cam 12, exhaust, measured 2021\n\nangle\tlift\n"
    + lines("{}\t{:.5f}")
    + "end\n",
    "pline": "_pline\r\n" + lines("{},{:.5f}\r") + "\r\n\r\n",
    "semicolons": ("Winkel [°];Hub [mm]\n" + lines("{};{:.5f};").replace(".", ",")).encode(
        "cp1252"
    ),
    "quoted commas": lines('"{}","{:.5f}"').replace(".", ","),
    "spaces and commas": lines("  {}   {:.5f}").replace(".", ","),
    "utf-16": ("Угол\tПодъём, мм\n" + lines("{}\t{:.5f}")).encode("utf-16"),
    "cp1251": ("Угол;Подъем, мм\n" + lines("{};{:.5f}")).encode("cp1251"),
    "inches": "deg,Lift (in)\n" + lines("{},{:.7f}", lifts=LIFT / 25.4),
    "empty rows": lines("{},{:.5f}\n,\n"),
    "from 1 to 360": lines("{},{:.5f}", ANGLES + 1, np.roll(LIFT, -1)),
    "from -180": lines("{},{:.5f}", ANGLES - 180, np.roll(LIFT, 180)),
    "both ends": lines("{},{:.5f}") + "360,0\n",
    "baseline": lines("{},{:.5f}", lifts=LIFT + 45),
    "uneven": lines("{},{:.5f}", *(np.append(row[:170], row[170::10]) for row in (ANGLES, LIFT))),
    "backwards": lines("{},{:.5f}", ANGLES[::-1], LIFT[::-1]),
    "swapped": lines("{1:.5f},{0}"),
    "xyz": lines("{},{:.5f},0"),
    "numbered": "No,Angle,Lift\n" + lines("1{0:03},{0},{1:.5f}"),
    "crank": "Crank angle,Lift\n" + lines("{},{:.5f}", 2 * ANGLES),
    "old mac": lines("{},{:.5f}").replace("\n", "\r"),
}


@pytest.mark.parametrize("name", SAVED)
def test_tables_as_people_save_them(tmp_path, name):
    assert column(measured(tmp_path, SAVED[name]), "profile", "lift") == approx(LIFT, abs=2e-3)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet()
    for row in (
        ["Measured on Monday"],
        [],
        [None, "Angle", "Lift, mm"],
        *([None, int(a), float(s)] for a, s in zip(ANGLES, LIFT, strict=True)),
    ):
        sheet.append(row)
    book.save(tmp_path / "lift.xlsx")
    assert column(
        measured(tmp_path, (tmp_path / "lift.xlsx").read_bytes()), "profile", "lift"
    ) == approx(LIFT, abs=2e-3)


@pytest.mark.parametrize(
    ("content", "key", "settled"),
    [
        (lines("{},{:.7f}", lifts=LIFT / 25.4), "unit", "in"),
        (lines("{},{:.5f}", 2 * ANGLES), "angle_unit", "crank"),
        (lines("{:.7f},{:.5f}", np.radians(ANGLES)), "angle_unit", "rad"),
        (lines("{0},{1:.5f},{1:.1f}"), "lift_column", 2),
        (lines("{1:.5f}"), "step", 1),
    ],
    ids=lambda value: str(value)[:12],
)
def test_an_ambiguous_table_names_the_key_that_settles_it(tmp_path, content, key, settled):
    with pytest.raises(DesignError, match=key):
        measured(tmp_path, content)
    assert column(measured(tmp_path, content, **{key: settled}), "profile", "lift") == approx(
        LIFT, abs=2e-3
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lines("{},{:.5f}").replace("\n50,13", "\n50,l3"), "line 51"),
        ("Angle,Lift\n0,n/a\n" + lines("{},{:.5f}", ANGLES[1:], LIFT[1:]), "line 2"),
        (lines("{},{:.5f}").replace(".", ","), "decimal comma"),
        (lines("{},{:.5f}", ANGLES[:200], LIFT[:200]), "gap"),
        (
            lines(
                "{:.4f},{:.4f}", 40 * np.cos(np.radians(ANGLES)), 40 * np.sin(np.radians(ANGLES))
            ),
            "x-y points",
        ),
        ("1,2\n" * 101_000, "100,000 rows"),
        (b"PK\x03\x04 broken", "xlsx"),
        ("", "no rows"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_table_is_refused(tmp_path, content, words):
    with pytest.raises(DesignError, match=words):
        measured(tmp_path, content)


def test_a_stray_reading_is_named(tmp_path):
    lifts = LIFT + np.random.default_rng(0).normal(0, 0.002, 360) + 0.1 * (ANGLES == 250)
    assert "250°" in check(measured(tmp_path, lines("{},{:.4f}", lifts=lifts)), "table_0").message


def test_a_table_can_be_part_of_a_turn(tmp_path):
    (tmp_path / "rise.csv").write_text(lines("{},{:.5f}", ANGLES[:76] + 10, LIFT[:76] + 3))
    solution = solved(
        "valve_cam",
        {"motion.0": {"law": "table", "angle": 75, "to": 20, "file": str(tmp_path / "rise.csv")}},
    )
    assert (
        column(solution, "profile", "lift") == approx(LIFT, abs=2e-3)
        and check(solution, "continuity").status == "pass"
    )


@pytest.mark.parametrize("probe", [0, 4, "flat"])
@pytest.mark.parametrize(
    "follower",
    [
        {"type": "roller", "radius": 12, "offset": 9},
        {"type": "flat"},
        {
            "type": "roller",
            "radius": 12,
            "motion": "swinging",
            "pivot_distance": 130,
            "arm_length": 110,
        },
        {"type": "flat", "motion": "swinging", "pivot_distance": 130, "face_offset": 5},
    ],
)
def test_a_probes_table_is_converted_to_the_follower(tmp_path, probe, follower):
    keys = {"follower": follower, "cam.base_radius": 60, "cam.rotation": "cw" if probe else "ccw"}
    original = cam(rise_and_fall("poly4567", 8, 130), keys | {"grinding.table_radius": probe})
    copy = measured(
        tmp_path,
        lines("{},{:.6f}", lifts=column(original, "grinder", "lift")),
        keys,
        probe_radius=probe,
    )
    assert column(copy, "profile", "lift") == approx(column(original, "profile", "lift"), abs=1e-4)


def test_a_long_table(tmp_path):
    fine = column(solved("valve_cam", {"output.table_step": 0.01}), "profile", "lift")
    content = lines(
        "{:.2f},{:.4f}",
        np.arange(36_000) / 100,
        fine + np.random.default_rng(0).normal(0, 0.002, 36_000),
    )
    assert values(measured(tmp_path, content))["min_convex_radius"] == approx(18.716, rel=0.02)


def test_the_template_is_copied_with_its_table(tmp_path):
    from support import cli

    assert (
        cli("new", "measured_cam", tmp_path / "copy.toml").exit_code
        == cli("check", tmp_path / "copy.toml").exit_code
        == 0
    )
    assert (tmp_path / "measured_cam.csv").read_bytes() == (
        TEMPLATES / "measured_cam.csv"
    ).read_bytes()
