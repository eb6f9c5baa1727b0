"""Full disks, closed pipes, lost workers and faults: one sentence each, and never exit 1."""

import errno
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from mishaps import run_with
from support import TEMPLATES, cli, contents

VALVE = TEMPLATES / "valve_cam.toml"
FULL = "raising(OSError(28, 'No space left on device'))"


def no_room(*_, **__):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def advises_room(result):
    assert result.exit_code == 3 and result.stderr.count("\n") == 1
    return "free some space" in result.stderr and "choose another folder" in result.stderr


@pytest.mark.parametrize("library_hides_it", [False, True])
def test_a_full_disk_in_a_build(tmp_path, monkeypatch, library_hides_it):
    command = ("build", VALVE, "-o", tmp_path, "--only", "csv")
    cli(*command)
    earlier = contents(tmp_path)
    monkeypatch.setattr(Path, "write_bytes", no_room)
    if library_hides_it:
        monkeypatch.setattr("geomgen.export.build.table_csv", lambda _: 1 / 0)
    assert advises_room(cli(*command))
    assert contents(tmp_path) == earlier and len(list(tmp_path.iterdir())) == 1


def test_a_full_temporary_folder(tmp_path, monkeypatch):
    command = ("build", VALVE, "-o", tmp_path, "--only", "csv")
    monkeypatch.setattr("filelock.FileLock.acquire", no_room)
    assert advises_room(result := cli(*command)) and "temporary folder" in result.stderr
    monkeypatch.setattr(tempfile, "tempdir", None)
    monkeypatch.setattr(os, "write", no_room)
    assert advises_room(result := cli(*command)) and "TMPDIR" in result.stderr


def test_a_full_temporary_folder_is_not_blamed_on_a_step_file(monkeypatch, package):
    step = package("valve_cam").folder / "assembly.step"
    monkeypatch.setattr(tempfile, "mkdtemp", no_room)
    assert advises_room(cli("fit", step))


def test_a_full_disk_leaves_no_half_of_a_template(tmp_path, monkeypatch):
    opened = Path.open

    def room_for_one(path, mode="r", *arguments, **named):
        return (no_room if mode == "xb" and path.suffix == ".csv" else opened)(
            path, mode, *arguments, **named
        )

    monkeypatch.setattr(Path, "open", room_for_one)
    assert advises_room(cli("new", "measured_cam", tmp_path)) and not list(tmp_path.iterdir())


def into(stdout, *arguments):
    command = [sys.executable, "-m", "geomgen", *map(str, arguments)]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=300)


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize("arguments", [["--help"], ["schema"], ["check", VALVE, "--json"]])
def test_a_closed_pipe_is_no_failure(closed_pipe, arguments):
    done = into(closed_pipe, *arguments)
    assert done.returncode == 0 and "Error" not in done.stderr


def test_a_closed_pipe_stops_no_build(tmp_path, closed_pipe):
    designs = (VALVE, TEMPLATES / "cycloidal_cam.toml")
    assert into(closed_pipe, "build", *designs, "-o", tmp_path, "--only", "csv").returncode == 0
    assert len(list(tmp_path.glob("*/results.json"))) == 2


def test_results_that_cannot_be_written_are_a_failure(tmp_path):
    (tmp_path / "results").touch()
    with (tmp_path / "results").open() as read_only:
        done = into(read_only, "check", VALVE, "--json")
    assert done.returncode == 3 and 'cannot write "standard output"' in done.stderr


@pytest.mark.parametrize(
    ("arrangement", "words"),
    [
        ("at_call('geomgen.families.solve', raising(KeyError('x')))", "a fault of its own"),
        ("at_call('geomgen.solution.Solution.summary', raising(EOFError()))", "a fault of its own"),
        ("at_call('geomgen.families.solve', raising(MemoryError()))", "not enough memory"),
        ("at_import('typer', raising(ImportError(name='typer')))", "typer could not be loaded"),
        (f"at_call('geomgen.families.solve', {FULL})", "free some space"),
    ],
)
def test_an_unforeseen_exception(tmp_path, arrangement, words):
    assert run_with(arrangement, tmp_path, "check", VALVE).says(3, words)


def test_the_traceback_can_be_asked_for(monkeypatch):
    monkeypatch.setenv("GEOMGEN_DEBUG", "1")
    monkeypatch.setattr("geomgen.families.solve", lambda _: 1 / 0)
    assert "ZeroDivisionError" in cli("check", VALVE).stderr


def test_a_killed_helper_of_a_build(tmp_path):
    arrangement = "at_call('geomgen.export.build._write_flat_files', kill_workers)"
    ending = run_with(arrangement, tmp_path, "build", VALVE, "--only", "step")
    assert ending.says(3, "crashed or was killed")


def test_fit_does_the_work_of_a_killed_worker(tmp_path, package):
    step = package("winch_brake").folder / "assembly.step"
    arrangement = """
def kill_and_see_it_noticed():
    kill_workers()
    while not import_module("geomgen.workers").lost_pools(): pass
at_call('geomgen.fit.pairs.measured', kill_and_see_it_noticed, 2)
"""
    ending = run_with(arrangement, tmp_path, "fit", step, "--json")
    whole = cli("fit", step, "--json")
    assert ending.says(whole.exit_code, "the results are complete")
    assert json.loads(ending.stdout) == json.loads(whole.stdout)
