"""`geomgen fit`: every near pair among the solids of some files, on every core.

The workers start before this process has loaded the CAD kernel.
"""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import nullcontext, suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from geomgen.fit.findings import Findings, Pair
from geomgen.workers import core_count, pool_of

if TYPE_CHECKING:
    from geomgen.fit.pairs import Body
    from geomgen.fit.step_files import Contents

Progress = Callable[[int, int], None]  # pairs done, and in all
Job = tuple[int, int]
FEW_SOLIDS, DEFAULT_REACH = 8, 1.0
_WORTH_WORKERS = 300_000  # bytes of STEP


def fit_files(
    paths: Sequence[Path],
    within: float | None = None,
    least_clearance: float = 0.0,
    may_touch: bool = False,
    progress: Progress = lambda done, total: None,
) -> tuple[Findings, list["Body"]]:
    size = sum(path.stat().st_size for path in paths if path.is_file())
    helpers = min(core_count() - 1, 3) * (size > _WORTH_WORKERS)
    with pool_of(helpers) if helpers else nullcontext() as pool:
        for _ in range(helpers):
            assert pool
            pool.submit(_warm_up, tuple(paths))
        from geomgen.fit.solid_faces import TOUCH
        from geomgen.fit.step_files import read_files

        contents = read_files(paths)
        bodies = contents.bodies
        if within is None:
            within = math.inf if len(bodies) <= FEW_SOLIDS else DEFAULT_REACH
        within = max(within, least_clearance, TOUCH)
        found = _near_pairs(bodies, within, tuple(paths), pool, progress)
    found |= _nearest_of_the_rest(bodies, found)
    pairs = [found[job] for job in sorted(found)]
    findings = Findings(
        len(bodies), pairs, contents.warnings, contents.lost, within, least_clearance, may_touch
    )
    return findings, bodies


def _near_pairs(
    bodies: Sequence["Body"],
    within: float,
    paths: tuple[Path, ...],
    pool: Executor | None,
    progress: Progress,
) -> dict[Job, Pair]:
    """The workers take the jobs from the front of the queue, and this process from its back."""
    from geomgen.fit.pairs import between, candidates, measured, way_of

    alike: dict[object, list[Job]] = {}
    for i, j in candidates(bodies, within):
        alike.setdefault(way_of(bodies[i], bodies[j]), []).append((i, j))
    # Jobs on one intricate form stay together, so that few forms are meshed twice.
    weights = {b.form: (int(b.form.free.sum()), len(b.form.faces), i) for i, b in enumerate(bodies)}
    groups = sorted(alike.values(), key=lambda jobs: max(weights[bodies[i].form] for i in jobs[0]))[
        ::-1
    ]
    futures: dict[Job, Future[Pair]] = {}
    with suppress(BrokenExecutor):
        for jobs in groups if pool else ():
            assert pool
            futures[jobs[0]] = pool.submit(_measure, paths, jobs[0], within)
    found, own = dict[Job, Pair](), 0
    for count, jobs in enumerate(reversed(groups)):
        progress(
            max(count, own + sum(f.done() and not f.cancelled() for f in futures.values())),
            len(groups),
        )
        (i, j), future = jobs[0], futures.get(jobs[0])
        if future is None or future.cancel() or future.exception():
            pair, own = measured(bodies[i], bodies[j], within), own + 1
        else:
            pair = future.result()
        if math.isfinite(pair.clearance):
            found |= {(i, j): between(pair, bodies[i], bodies[j]) for i, j in jobs}
    progress(len(groups), len(groups))
    return found


def _nearest_of_the_rest(bodies: Sequence["Body"], found: dict[Job, Pair]) -> dict[Job, Pair]:
    """Each body that is near no other, with its nearest neighbour."""
    from geomgen.fit.pairs import Judge

    judge, nearest = Judge(), {}
    for i in sorted(set(range(len(bodies))).difference(*found)):
        others = [j for j in range(len(bodies)) if j != i]
        if others:
            _, index, pair = judge.nearest([bodies[i]], [bodies[j] for j in others])
            j = others[index]
            nearest[min(i, j), max(i, j)] = pair if i < j else pair.swapped()
    return nearest


@cache
def _contents(paths: tuple[Path, ...]) -> "Contents":
    from geomgen.fit.step_files import read_files

    return read_files(paths)


def _warm_up(paths: tuple[Path, ...]) -> None:
    _contents(paths)


def _measure(paths: tuple[Path, ...], job: Job, within: float) -> Pair:
    """Shapes cannot cross to another process, but the same files give the same bodies."""
    from geomgen.fit.pairs import measured

    bodies = _contents(paths).bodies
    return measured(bodies[job[0]], bodies[job[1]], within)
