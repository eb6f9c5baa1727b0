"""Worker processes."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

_THREAD_SETTINGS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def use_one_thread() -> None:
    """Our matrices are small. Threads only slow them, and change their last digits."""
    for name in _THREAD_SETTINGS:
        os.environ.setdefault(name, "1")


class InProcess(Executor):
    """Runs each job at once."""

    def submit(self, job: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        done = Future[Any]()
        done.set_result(job(*arguments, **named))
        return done


@contextmanager
def pool_of(size: int) -> Iterator[ProcessPoolExecutor]:
    """Spawned, since a fork after a boolean hangs the CAD kernel."""
    # Windows waits on at most 61 processes.
    pool = ProcessPoolExecutor(min(size, 61), multiprocessing.get_context("spawn"), _start)
    try:
        yield pool
    finally:
        # Whatever they still do is not wanted, and the kernel is slow to unload.
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what an interrupt means
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
