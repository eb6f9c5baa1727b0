"""Timing, and the yardstick that makes runs on different machines comparable."""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parents[1]
Row = tuple[str, str, str]  # what was measured, the figure, the target


def seconds(action: Callable[[], object], repeats: int = 5) -> float:
    """The median, after one run to warm up."""
    times = []
    for _ in range(repeats + 1):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return median(times[1:])


def command(*arguments: object) -> Callable[[], object]:
    line = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(line, check=True, capture_output=True, cwd=ROOT)


@cache
def yardstick() -> float:
    return seconds(command("-c", "import cadquery"))


def timed(name: str, action: Callable[[], object], target: str, repeats: int = 5) -> Row:
    taken = seconds(action, repeats)
    shown = f"{taken:.2f} s" if taken >= 1 else f"{1000 * taken:.3g} ms"
    return name, f"{shown} ({taken / yardstick():.2g} ×)", target
