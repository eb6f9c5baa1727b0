"""Ctrl+C and SIGTERM, sent to the whole process group at chosen steps."""

import pytest
from mishaps import run_with
from support import TEMPLATES, cli, contents, python

VALVE, CYCLOIDAL = TEMPLATES / "valve_cam.toml", TEMPLATES / "cycloidal_cam.toml"
SWALLOWED = """
class Swallower:
    def __del__(self):
        try:
            interrupt()
            for _ in range(1000): pass
        except BaseException:
            pass
"""


def test_nothing_is_imported_before_an_interrupt_is_provided_for():
    script = "import sys; a = set(sys.modules); import geomgen.cli; print(*set(sys.modules) - a)"
    assert set(python("-c", script).stdout.split()) == {"geomgen", "geomgen.cli", "geomgen.version"}


@pytest.mark.parametrize("module", ["geomgen.stopping", "typer", "numpy", "pydantic_core"])
def test_during_start_up(tmp_path, module):
    ending = run_with(f"at_import({module!r}, interrupt)", tmp_path, "check", VALVE)
    assert ending.says(130, "Interrupted before anything was written") and not ending.stdout


@pytest.mark.parametrize(
    ("arrangement", "code"),
    [
        ("at_call('multiprocessing.reduction.dump', interrupt)", 130),  # as a worker is spawned
        ("at_call('geomgen.export.build._write_flat_files', interrupt)", 130),
        (SWALLOWED + "at_call('geomgen.export.build._write_tables', Swallower)", 130),
        ("at_call('geomgen.export.build._write_tables', lambda: interrupt(signal.SIGTERM))", 143),
        ("at_call('pathlib.Path.rename', interrupt, 3)", 130),  # the earlier package is moved away
    ],
)
def test_a_build_keeps_the_earlier_package(tmp_path, arrangement, code):
    cli("build", VALVE, "-o", tmp_path / "outputs", "--only", "csv")
    earlier = contents(tmp_path / "outputs")
    ending = run_with(arrangement, tmp_path, "build", VALVE, "--only", "step,csv")
    assert ending.says(code, "run the command again")
    assert contents(tmp_path / "outputs") == earlier


def test_what_the_workers_of_many_builds_had_begun_is_removed(tmp_path):
    arrangement = """
import glob, threading, time
def once_begun():
    while not glob.glob("outputs/.*.geomgen/1/new/*"):
        time.sleep(0.005)
    interrupt()
threading.Thread(target=once_begun, daemon=True).start()
"""
    ending = run_with(arrangement, tmp_path, "build", VALVE, CYCLOIDAL)
    assert ending.says(130, "no package left half written")


def test_a_worker_is_deaf_while_it_starts(tmp_path):
    script = """
import multiprocessing, os, signal
from geomgen.workers import pool_of
signal.signal(signal.SIGINT, signal.default_int_handler)
with pool_of(1) as pool:
    job = pool.submit(abs, -7)
    while not job.done():
        os.kill(multiprocessing.active_children()[0].pid, signal.SIGINT)
    print(job.result())
"""
    done = python("-c", script)
    assert (done.stdout, done.stderr) == ("7\n", "")


def test_fit_leaves_no_copy_of_its_files(tmp_path, package):
    step = package("valve_cam").folder / "assembly.step"
    ending = run_with("at_call('geomgen.fit.step_files._leaves', interrupt)", tmp_path, "fit", step)
    assert ending.says(130, "Interrupted")


def test_the_workbench_closes(tmp_path):
    arrangement = "at_call('uvicorn.Server.on_tick', interrupt)"
    assert run_with(arrangement, tmp_path, "serve", "--port", 0).says(0, "opens it again")
