"""Running the real command, with something going wrong at a chosen step of it."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass

_SCRIPT = """
import multiprocessing, os, signal, sys
from importlib import import_module
from pkgutil import resolve_name

def interrupt(number=signal.SIGINT):
    os.killpg(0, number)  # as a terminal does: the workers get it too

def kill_workers():
    for worker in multiprocessing.active_children():
        worker.kill()

def at_call(target, mishap, number=1):
    owner, _, name = target.rpartition(".")
    owner, calls = resolve_name(owner), []
    original = getattr(owner, name)
    def replaced(*arguments, **named):
        calls.append(None)
        if len(calls) == number:
            mishap()
        return original(*arguments, **named)
    setattr(owner, name, replaced)

def at_import(module, mishap):
    sys.addaudithook(lambda event, given: event == "import" and given[0] == module and mishap())

def raising(error):
    def mishap():
        raise error
    return mishap

signal.signal(signal.SIGINT, signal.default_int_handler)
os.sched_getaffinity = lambda _: (0, 1)  # so that there are workers on any machine
{arrangement}
from geomgen.cli import main
main()
"""


@dataclass(frozen=True)
class Ending:
    code: int
    stdout: str
    progress: list[str]
    said: list[str]  # the other lines of standard error
    litter: list[str]

    def says(self, code, words):
        """One sentence, and nothing left behind."""
        assert (self.code, self.litter) == (code, []), self
        assert len(self.said) == 1 and words in self.said[0] and ". " not in self.said[0], self
        return True


def run_with(arrangement, folder, *arguments):
    """In `folder`. Workers share the pipes, so it returns only once none of them is left."""
    (temporary := folder / "temporary").mkdir(exist_ok=True)
    done = subprocess.run(
        [sys.executable, "-c", _SCRIPT.format(arrangement=arrangement), *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=300,
        cwd=folder,
        env=os.environ | {"TMPDIR": str(temporary)},
        start_new_session=True,
    )
    lines = done.stderr.splitlines()
    progress = [line for line in lines if re.match(r" *\d+% after \d+ s: ", line)]
    left = [*folder.rglob(".*.geomgen"), *temporary.iterdir()]
    return Ending(
        done.returncode,
        done.stdout,
        progress,
        [line for line in lines if line not in progress],
        [path.name for path in left if path.suffix != ".lock"],
    )
