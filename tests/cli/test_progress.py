"""Progress, where standard error is a pipe."""

import json

from mishaps import run_with
from support import TEMPLATES, cli

VALVE = TEMPLATES / "valve_cam.toml"
# The step is held up until a further line has been printed.
HELD_UP = """
import threading
progress, told = import_module("geomgen.cli.progress"), threading.Semaphore(0)
progress.FIRST_LINE, progress.BETWEEN_LINES = 0, 0.05
progress.print = lambda *line, **named: (print(*line, **named), told.release())
def hold_up():
    while told.acquire(blocking=False): pass
    told.acquire(), told.acquire()
at_call({!r}, hold_up, {})
"""


def lines_at(target, number, folder, *arguments):
    ending = run_with(HELD_UP.format(target, number), folder, *arguments)
    assert ending.code == 0 and not ending.said and "% after" not in ending.stdout
    return "\n".join(ending.progress), ending.stdout


def test_a_build_says_what_it_is_doing(tmp_path):
    step = "geomgen.export.build._write_tables"
    assert "Writing tables" in lines_at(step, 1, tmp_path, "build", VALVE, "--only", "csv")[0]


def test_many_builds_are_counted(tmp_path):
    command = ("build", VALVE, TEMPLATES / "cycloidal_cam.toml", "--only", "csv")
    lines, _ = lines_at("geomgen.export.build._write_tables", 2, tmp_path, *command)
    assert " 50% after" in lines and "1 of 2 designs" in lines


def test_a_study_counts_its_points(tmp_path):
    sizes = ("--set", "explore.points=256", "--set", "explore.refine=0", "--jobs", 1)
    command = ("explore", TEMPLATES / "valve_cam_study.toml", *sizes)
    lines, _ = lines_at("geomgen.explore.journal.Journal.add", 2, tmp_path, *command)
    assert "1 of 256 points solved" in lines


def test_fit_counts_its_pairs_and_keeps_its_json_alone(tmp_path, package):
    command = ("fit", package("valve_cam").folder / "assembly.step", "--json")
    lines, stdout = lines_at("geomgen.fit.pairs.measured", 1, tmp_path, *command)
    assert "pairs measured" in lines and json.loads(stdout)["ok"]


def test_work_that_ends_before_the_first_line_has_none(tmp_path, monkeypatch):
    monkeypatch.setattr("geomgen.cli.progress.FIRST_LINE", 3600)
    result = cli("build", VALVE, "-o", tmp_path, "--only", "csv")
    assert result.exit_code == 0 and not result.stderr
