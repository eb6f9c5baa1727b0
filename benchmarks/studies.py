"""Design studies of valve cams whose every point has a motion of its own."""

import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path

import numpy as np
import psutil
from timing import IMPORT, ROOT, Row, once

import geomgen
from geomgen.explore.journal import Journal
from geomgen.explore.search import points_at, sobol_shares
from geomgen.explore.solvers import Solver, executor_for
from geomgen.explore.study import study_of

STUDY = {
    "vary": {
        "cam.base_radius": [40, 60],
        "motion.0.angle, motion.2.angle": [70, 90],
        "motion.0.positive_exponents.0, motion.2.positive_exponents.0": [1, 2.9],
    },
    "goals": {"time_area": "max"},
}


def _run(points: int, jobs: int, path: Path) -> tuple[float, float]:
    """Points a second, solved and saved; and the largest worker's memory in MB."""
    task = study_of(geomgen.load(ROOT / "templates/valve_cam.toml", {"explore": STUDY})).task
    drawn = points_at(task.axes, sobol_shares(points + 1000, len(task.axes), 0))
    with executor_for(jobs, None) as (executor, workers):
        solver = Solver(task, Journal(path), executor, workers, lambda _: None)
        solver(drawn[:1000])  # starts the workers
        seconds = once(lambda: solver(drawn[1000:]))
        memory = max((child.memory_info().rss for child in psutil.Process().children()), default=0)
    return points / seconds, memory / 1e6


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        paths = (Path(folder) / str(number) for number in count())
        rounds = [
            (once(IMPORT), *_run(4096, 1, next(paths)), *_run(4096, 2, next(paths)))
            for _ in range(5)
        ]
        unit, one, _, two, small = np.median(rounds, axis=0)
        long, large = _run(40_960, 2, next(paths))
    yield "study, one core", f"{one:.0f} cams/s", "1,500"
    yield "the same, in the time of the import", f"{one * unit:,.0f} cams", ""
    yield "study, two cores", f"{two / one:.2f} times that", "1.7"
    yield "40,960 points against 4,096: time per point", f"{two / long:.2f} times", "1"
    yield "the same: a worker's memory", f"{large:.0f} MB against {small:.0f} MB", "flat"
