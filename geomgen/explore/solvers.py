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

from geomgen.errors import BuildError, refuse
from geomgen.explore.journal import Journal
from geomgen.explore.study import Task
from geomgen.explore.trials import Batch, Trial, solve_points
from geomgen.workers import InProcess, pool_of

_BATCH_SECONDS = 0.4


@contextmanager
def executor_for(jobs: int, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """With the number of workers."""
    if scheduler is None:
        with pool_of(jobs) if jobs > 1 else InProcess() as pool:
            yield pool, jobs
        return
    try:
        from distributed import Client
    except ImportError:
        raise refuse(
            "--scheduler", 'this needs Dask; in the clone, run pip install ".[dask]"'
        ) from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refuse(
            "--scheduler", f'cannot reach "{scheduler}" ({error}); check the address'
        ) from None
    with client:
        yield client.get_executor(pure=False), max(sum(client.nthreads().values()), 1)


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
            for future in done:
                self._keep(future)
        return [self._journal[point] for point in points]

    def _keep(self, future: Future[tuple[Batch, float]]) -> None:
        try:
            batch, seconds = future.result()
        except BrokenExecutor:
            raise BuildError(
                "a worker was stopped; run the study again, and it will resume"
            ) from None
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
