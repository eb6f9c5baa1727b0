"""Sharing the kernel's jobs among forks, which have its shapes without loading or making them."""

import ctypes
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from geomgen.errors import BuildError, DesignError

Answer = TypeVar("Answer")
_PR_SET_PDEATHSIG = 1
_jobs: list[Callable[[], Any]] = []  # in a fork


def shared_out(jobs: Sequence[Callable[[], Answer]], processes: int) -> list[Answer]:
    """Begun in the order given. Only on Linux is it safe to fork, so elsewhere they take turns.

    Ask for several processes only from one in which the kernel has run no thread yet: a fork
    would wait for those threads for ever.
    """
    if processes < 2 or len(jobs) < 2 or sys.platform != "linux":
        return [job() for job in jobs]
    context = multiprocessing.get_context("fork")
    pool = ProcessPoolExecutor(min(processes, len(jobs)), context, _start, (jobs,))
    try:
        return list(pool.map(_run, range(len(jobs))))
    finally:
        for fork in multiprocessing.active_children():
            fork.kill()
        pool.shutdown(cancel_futures=True)


def _start(jobs: Sequence[Callable[[], Any]]) -> None:
    # It must end with its parent at once, and the kernel lets no thread of ours watch for that.
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    parent = multiprocessing.parent_process()
    if not (parent and parent.pid == os.getppid()):
        os._exit(1)
    _jobs.extend(jobs)


def _run(number: int) -> Any:
    with portable_errors():
        return _jobs[number]()


@contextmanager
def portable_errors() -> Iterator[None]:
    """The kernel's own errors cannot cross to another process."""
    try:
        yield
    except (DesignError, BuildError, OSError, MemoryError, BrokenExecutor):
        raise
    except Exception as error:
        raise RuntimeError(repr(error)) from None
