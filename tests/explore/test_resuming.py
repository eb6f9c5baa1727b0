"""A study that is cut short says why in one sentence, and keeps what it has solved."""

import json
import re
import socket

import pytest
from mishaps import run_with
from support import TEMPLATES, cli

POINTS = 600
STUDY = (
    *("explore", TEMPLATES / "valve_cam_study.toml"),
    *("--set", f"explore.points={POINTS}", "--set", "explore.refine=0"),
)
MIDWAY = "at_call('geomgen.explore.journal.Journal.add', {}, 3)"
# A scheduler and workers of the command's own, on 127.0.0.1. They end when it does.
CLUSTER = """
import atexit, socket, subprocess
def started(*arguments):
    command = [sys.executable, "-m", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    quiet = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
    process = subprocess.Popen(command, **quiet, env=os.environ | {{"TMPDIR": os.getcwd()}})
    atexit.register(process.kill)
    return process
with socket.create_server(("127.0.0.1", 0)) as free:
    port = free.getsockname()[1]
address, unseen = f"tcp://127.0.0.1:{{port}}", ("--dashboard-address", "127.0.0.1:0")
scheduler = started("distributed.cli.dask_scheduler", "--port", str(port), *unseen)
options = ("--no-nanny", "--nthreads", "1", *unseen)
workers = [started("distributed.cli.dask_worker", address, *options) for _ in range({workers})]
with import_module("distributed").Client(address, timeout=120) as client:
    client.wait_for_workers({workers})
sys.argv += ["--scheduler", address]
def lose_the_workers():
    import_module("geomgen.explore.cluster").PATIENCE = 3
    for worker in workers:
        worker.kill()
def lose_a_result_on_its_way():
    def fetching(*_):
        lose_the_workers()
        import_module("threading").Event().wait()
    import_module("distributed").Future.result = fetching
"""


def resumes(folder):
    """The next run solves only what is missing."""
    (journal,) = folder.glob("outputs/*/rows/*")
    saved = sum(len(json.loads(line)["rows"]) for line in journal.read_text().split("\n")[1:])
    again = cli(*STUDY, "-o", folder / "outputs", "--jobs", 1)
    return 0 < saved == POINTS - int(re.search(r"Solved (\d+) new", again.stdout)[1]) < POINTS


@pytest.mark.parametrize(
    ("arrangement", "code", "words"),
    [
        (MIDWAY.format("interrupt"), 130, "solved points kept"),
        (MIDWAY.format("lambda: interrupt(signal.SIGTERM)"), 143, "solved points kept"),
        (MIDWAY.format("kill_workers"), 3, "a worker process crashed or was killed"),
        (
            "at_call('geomgen.explore.journal._encoded', raising(OSError(28, 'No space')), 3)",
            3,
            "the disk is full; free some space, or choose another folder",
        ),
    ],
)
def test_on_this_machine(tmp_path, arrangement, code, words):
    assert run_with(arrangement, tmp_path, *STUDY, "--jobs", 2).says(code, words)
    assert resumes(tmp_path)


@pytest.mark.parametrize(
    ("mishap", "code", "words"),
    [
        ("scheduler.kill", 3, "was lost; the solved points are kept"),
        ("lose_the_workers", 3, "has had no worker"),
        ("lose_a_result_on_its_way", 3, "has had no worker"),
        ("lambda: os.kill(os.getpid(), signal.SIGINT)", 130, "solved points kept"),
    ],
)
def test_on_a_cluster(tmp_path, mishap, code, words):
    arrangement = CLUSTER.format(workers=1) + MIDWAY.format(mishap)
    assert run_with(arrangement, tmp_path, *STUDY).says(code, words)
    assert resumes(tmp_path)


def test_a_cluster_that_loses_one_of_its_workers_finishes(tmp_path):
    arrangement = CLUSTER.format(workers=2) + MIDWAY.format("workers[0].kill")
    ending = run_with(arrangement, tmp_path, *STUDY)
    assert ending.code == 0 and not ending.said and f"Solved {POINTS} new" in ending.stdout


@pytest.mark.parametrize("scheme", ["", "tpc://"])
def test_a_scheduler_that_cannot_be_reached(tmp_path, scheme):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"{scheme}127.0.0.1:{deaf.getsockname()[1]}"
        impatient = "import_module('geomgen.explore.cluster').CONNECTING = 1"
        ending = run_with(impatient, tmp_path, *STUDY, "--scheduler", address)
    assert ending.says(2, "no Dask scheduler answers") and not (tmp_path / "outputs").exists()
