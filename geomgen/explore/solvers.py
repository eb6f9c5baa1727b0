"""Where points are solved: here, on this machine's cores, or on a Dask cluster."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Executor,
    Future,
    wait,
)
from contextlib import contextmanager
from typing import Any

from geomgen.errors import BuildError
from geomgen.explore.cluster import ClusterFailure, cluster_at
from geomgen.explore.journal import Journal
from geomgen.explore.study import Task
from geomgen.explore.trials import Batch, Trial, solve_points
from geomgen.workers import InProcess, pool_of

_BATCH_SECONDS = 0.4
_RESUME = "the solved points are kept, so run the study again"


@contextmanager
def executor_for(jobs: int, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """With the number of workers."""
    try:
        if scheduler is None:
            with pool_of(jobs) if jobs > 1 else InProcess() as pool:
                yield pool, jobs
        else:
            with cluster_at(scheduler) as cluster:
                yield cluster, cluster.threads
    except ClusterFailure as failure:
        raise BuildError(f"{failure}; {_RESUME} {failure.when}") from failure
    except BrokenExecutor as error:
        raise BuildError(
            "a worker process crashed or was killed, perhaps for lack of memory; "
            f"{_RESUME}, with fewer --jobs if it happens twice"
        ) from error


class Solver:
    """Solves whichever points the journal lacks, and tells `advance` of each that is done."""

    def __init__(
        self,
        task: Task,
        journal: Journal,
        executor: Executor,
        workers: int,
        advance: Callable[[int], None],
    ) -> None:
        self._task, self._journal, self._executor, self._workers, self._advance = (
            task,
            journal,
            executor,
            workers,
            advance,
        )
        self.solved, self._size = 0, 1

    def __call__(self, points: list[list[Any]]) -> list[Trial]:
        waiting = self._journal.missing(points)
        self._advance(len(points) - len(waiting))
        running: set[Future[tuple[Batch, float]]] = set()
        taken = 0
        while taken < len(waiting) or running:
            while taken < len(waiting) and len(running) < 2 * self._workers:
                size = min(self._size, (len(waiting) - taken) // (2 * self._workers) + 1)
                running.add(
                    self._executor.submit(_timed, self._task, waiting[taken : taken + size])
                )
                taken += size
            done, running = wait(running, return_when=FIRST_COMPLETED)
            # What was solved is saved before a failure ends the study.
            for future in sorted(done, key=lambda future: future.exception() is not None):
                self._keep(future)
        return [self._journal[point] for point in points]

    def _keep(self, future: Future[tuple[Batch, float]]) -> None:
        batch, seconds = future.result()
        self._journal.add(batch)
        count = len(batch.trials)
        self.solved, self._size = (
            self.solved + count,
            max(min(int(count * _BATCH_SECONDS / seconds), 256), 1),
        )
        self._advance(count)


def _timed(task: Task, points: list[list[Any]]) -> tuple[Batch, float]:
    start = time.perf_counter()
    return solve_points(task, points), time.perf_counter() - start + 1e-6
