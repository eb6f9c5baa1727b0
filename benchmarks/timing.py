"""Timing, and the yardstick that makes runs on different machines comparable."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parents[1]
Row = tuple[str, str, str]  # what was measured, the figure, the target
Action = Callable[[], object]
_LONG_ROUND = 5.0  # seconds
CAN_PIN = sys.platform == "linux"
row_patterns: list[str] = []  # of --rows


def is_wanted(name: str) -> bool:
    return all(re.search(pattern, name) for pattern in row_patterns)


@contextmanager
def on_one_core() -> Iterator[None]:
    """For this process, and so for those that it starts."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def once(action: Action) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def in_turn(*actions: Action, repeats: int = 5) -> list[float]:
    """Medians. Taking turns shares out a machine's bad moments.

    The first round only warms up, unless it is so long that this does not matter.
    """
    rounds = [[once(action) for action in actions]]
    is_warm_up = sum(rounds[0]) < _LONG_ROUND
    rounds += [[once(action) for action in actions] for _ in range(repeats - 1 + is_warm_up)]
    return [median(times) for times in zip(*rounds[is_warm_up:], strict=True)]


def python(*arguments: object, exit_code: int = 0) -> Action:
    def run() -> None:
        done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, cwd=ROOT)
        assert done.returncode == exit_code, done.stderr

    return run


def geomgen_command(*arguments: object) -> Action:
    return python("-m", "geomgen", *arguments)


IMPORT = python("-c", "import cadquery")


@cache
def yardstick() -> float:
    return in_turn(IMPORT)[0]


def shown(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def timed(name: str, action: Action, target: str, repeats: int = 9) -> Row:
    (taken,) = in_turn(action, repeats=repeats)
    return name, f"{shown(taken)} ({taken / yardstick():.2g} ×)", target


def against_import(name: str, action: Action, target: str, repeats: int = 3) -> Row:
    taken, unit = in_turn(action, IMPORT, repeats=repeats)
    return name, f"{taken / unit:.2f} × ({shown(taken)})", target
