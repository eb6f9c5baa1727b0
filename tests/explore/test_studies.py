import csv
import shutil
import tomllib

import numpy as np
import pytest
from mishaps import run_with
from pytest import approx
from support import TEMPLATES, cli, python, solved, values

STUDY = """
[explore]
points = 64
refine = 0
[explore.vary]
"cam.base_radius" = [20, 60]  # a comment of the user's
cam.width = [10, 20]
[explore.goals]
max_pressure_angle = "min"
max_radius = "min"
"""


def study(folder, text=STUDY, base="cycloidal_cam"):
    path = folder / "cam.toml"
    path.write_text(
        (TEMPLATES / f"{base}.toml").read_text(encoding="utf-8") + text, encoding="utf-8"
    )
    return path


def explore(path, *options):
    return cli("explore", path, "-o", path.parent, *(options or ("--jobs", 1)))


def rows(path, name="trials"):
    with (path.parent / "cam-study" / f"{name}.csv").open(
        encoding="utf-8-sig", newline=""
    ) as stream:
        return list(csv.DictReader(stream))


def best(path):
    return tomllib.loads((path.parent / "cam-study/best.toml").read_text(encoding="utf-8"))


def test_a_known_pareto_set_is_found(tmp_path):
    # More lift makes a cam both steeper and larger, so the set is the least lift at every radius.
    path = study(
        tmp_path,
        STUDY.replace("cam.width = [10, 20]", '"motion.0.to" = [20, 30, 40]').replace("64", "512"),
    )
    assert explore(path).exit_code == 0
    trials, front = rows(path), rows(path, "pareto")
    assert len(trials) == 512 and list(trials[0])[:6] == [
        "cam.base_radius",
        "motion.0.to",
        "max_pressure_angle",
        "max_radius",
        "feasible",
        "reason",
    ]
    expected = {
        r["point"]
        for r in trials
        if r["motion.0.to"] == "20" and float(r["cam.base_radius"]) > 25.0189
    }
    assert {r["point"] for r in front} == expected
    ranked = [float(r["max_radius"]) for r in rows(path, "tables/max_radius")]
    assert ranked == sorted(ranked) and len(ranked) == sum(r["feasible"] == "true" for r in trials)


def test_refinement_reaches_a_known_optimum_and_best_keeps_comments(tmp_path):
    path = study(
        tmp_path,
        STUDY.replace("refine = 0", "refine = 400").replace('max_pressure_angle = "min"\n', ""),
    )
    explore(path)
    assert best(path)["cam"]["base_radius"] == approx(25.0189, abs=2e-3)
    assert "# a comment of the user's" in (tmp_path / "cam-study/best.toml").read_text(
        encoding="utf-8"
    )
    assert cli("check", tmp_path / "cam-study/best.toml").exit_code == 0


def test_best_still_finds_its_table(tmp_path):
    shutil.copy(TEMPLATES / "measured_cam.csv", tmp_path)
    path = study(
        tmp_path,
        """
[explore]
points = 4
[explore.vary]
"cam.width" = [10, 20]
[explore.goals]
max_lift = "max"
""",
        "measured_cam",
    )
    assert explore(path).exit_code == cli("check", tmp_path / "cam-study/best.toml").exit_code == 0


def test_whole_numbers_choices_and_points_without_a_solution(tmp_path):
    text = """
[explore]
points = 16
refine = 0
[explore.vary]
"lining.count" = [8, 13]
"mounting.type" = ["bolted", "riveted"]
[explore.goals]
peak_pressure = "min"
"""
    path = study(tmp_path, text, "winch_brake")
    explore(path)
    found = rows(path)
    assert {r["lining.count"] for r in found} == set(map(str, range(8, 14))) and {
        r["mounting.type"] for r in found
    } == {"bolted", "riveted"}
    assert all(
        "lining.count" in r["reason"] and r["feasible"] == "false"
        for r in found
        if r["lining.count"] == "13"
    )


def test_every_case_must_pass_and_the_worst_counts(tmp_path):
    path = study(
        tmp_path,
        STUDY
        + '[[explore.case]]\nname = "short"\n[[explore.case]]\nname = "long"\n"motion.0.to" = 30',
    )
    explore(path)
    for row in rows(path)[:10]:
        long = solved(
            "cycloidal_cam", {"motion.0.to": 30, "cam.base_radius": row["cam.base_radius"]}
        )
        assert float(row["max_pressure_angle"]) == approx(values(long)["max_pressure_angle"])
        assert (row["feasible"] == "true") == long.ok == ("(long)" not in row["reason"])


def test_limits_tighten_without_solving_and_the_advice_works(tmp_path):
    explore(study(tmp_path))
    path = study(tmp_path, STUDY + '[explore.limits]\nmin_convex_radius = { min = "3 in" }')
    result = explore(path)
    assert (
        result.exit_code == 1
        and "Solved 0 new" in result.stdout
        and not (tmp_path / "cam-study/best.toml").exists()
    )
    assert "limits.min_convex_radius removes most points: 64 of 64" in result.stdout
    needed = result.stdout.partition("from 76.2 to ")[2].split()[0]
    assert (
        explore(
            study(tmp_path, STUDY + f"[explore.limits]\nmin_convex_radius = {{ min = {needed} }}")
        ).exit_code
        == 0
    )


def test_a_killed_study_resumes_to_the_same_rows_on_any_workers(tmp_path):
    text = STUDY.replace("64", "3000").replace("refine = 0", "refine = 64")
    (tmp_path / "whole").mkdir()
    whole, path = study(tmp_path / "whole", text), study(tmp_path, text)
    explore(whole)
    kill = "at_call('geomgen.explore.journal.Journal.add', lambda: os.kill(os.getpid(), 9), 8)"
    assert run_with(kill, tmp_path, "explore", path, "-o", tmp_path, "--jobs", 2).code == -9
    (saved,) = tmp_path.glob("cam-study/rows/*")
    saved.write_bytes(saved.read_bytes()[:-7])
    result = explore(path, "--jobs", 2)
    assert 0 < int(result.stdout.partition("Solved ")[2].split()[0]) < 3064
    assert rows(path) == rows(whole) and best(path) == best(whole)


def test_a_dask_cluster_gives_the_same_rows(tmp_path):
    from distributed import LocalCluster

    (tmp_path / "local").mkdir()
    local, path = study(tmp_path / "local"), study(tmp_path)
    explore(local)
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        assert explore(path, "--scheduler", cluster.scheduler_address).exit_code == 0
    assert rows(path) == rows(local)


def test_a_study_never_loads_the_kernel(tmp_path):
    done = python(
        "-X", "importtime", "-m", "geomgen", "explore", study(tmp_path), "-o", tmp_path, "--jobs", 1
    )
    assert done.returncode == 0 and "scipy.stats" in done.stderr and "OCP" not in done.stderr


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("cam.base_radius", "cam.base_raduis", 'did you mean "base_radius"'),
        ("[20, 60]", "[60, 20]", "lowest first"),
        ("[20, 60]", "[20, 6000]", "from 0.05 to 2000"),
        ("max_radius =", "max_raduis =", 'did you mean "max_radius"'),
        ('"min"', '"least"', "min, max"),
        ("points = 64", "points = 0", "explore.points"),
        ("points = 64", "pionts = 64", 'did you mean "points"'),
        ("[explore.goals]", "[explore.limits]", "explore.goals"),
    ],
)
def test_a_bad_study_exits_2_and_writes_nothing(tmp_path, old, new, words):
    result = explore(study(tmp_path, STUDY.replace(old, new)))
    assert (
        result.exit_code == 2 and words in result.stderr and not (tmp_path / "cam-study").exists()
    )


@pytest.mark.parametrize("name", sorted(path.stem for path in TEMPLATES.glob("*_study.toml")))
def test_the_study_templates_run(tmp_path, name):
    points = {"drawworks_study": 8, "press_study": 16}.get(name, 256)
    result = cli(
        "explore",
        TEMPLATES / f"{name}.toml",
        "-o",
        tmp_path,
        "--jobs",
        1,
        "--set",
        f"explore.points={points}",
        "--set",
        "explore.refine=0",
    )
    assert result.exit_code == cli("check", tmp_path / f"{name}-study/best.toml").exit_code == 0


def test_a_case_without_a_hollow_does_not_lift_the_limit_on_the_others(tmp_path):
    text = """
[explore]
points = 2
refine = 0
vary = { "cam.width" = [20, 30] }
goals = { max_lift = "max" }
limits = { min_concave_radius = { min = 5000 } }
case = [{ "cam.base_radius" = 200 }, { "cam.base_radius" = 45 }]
"""
    explore(path := study(tmp_path, text, "valve_cam"))
    hollow = values(solved("valve_cam"))["min_concave_radius"]
    for row in rows(path):
        assert row["feasible"] == "false" and float(row["min_concave_radius"]) == approx(hollow)


@pytest.mark.parametrize(
    "keys",
    [
        'vary = { "cam.width" = [20, 30] }\ncase = [{}, { "motion.0.file" = "worn/lift.csv" }]',
        'vary = { "motion.0.file" = ["lift.csv", "worn/lift.csv"] }',
    ],
)
def test_a_case_or_a_choice_reads_its_own_file(tmp_path, keys):
    (tmp_path / "worn").mkdir()
    for name, lift in (("lift.csv", 2), ("worn/lift.csv", 3)):
        table = (f"{a},{lift * (1 - np.cos(np.radians(a))):.9f}" for a in range(0, 360, 2))
        (tmp_path / name).write_text("\n".join(["angle [deg],lift [mm]", *table]))
    (path := tmp_path / "cam.toml").write_text(
        'kind = "cam"\ncam = { base_radius = 40, width = 10 }\nfollower = { radius = 8 }\n'
        'motion = [{ law = "table", file = "lift.csv" }]\n'
        f'[explore]\npoints = 4\nrefine = 0\ngoals = {{ max_lift = "min" }}\n{keys}\n'
    )
    explore(path)
    assert max(float(row["max_lift"]) for row in rows(path)) == approx(6, abs=1e-3)
