"""Worker processes."""

import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from geomgen.errors import no_temporary_room
from geomgen.stopping import on_stop, stop_postponed

_THREAD_SETTINGS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")

_shared_folder: Path | None = None  # in a worker, whose own temporary folder is its pool's
_lost_pools = 0


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def use_one_thread() -> None:
    """Our matrices are small. Threads only slow them, and change their last digits."""
    for name in _THREAD_SETTINGS:
        os.environ.setdefault(name, "1")


def shared_temporary_folder() -> Path:
    """The same in a worker as in any other process."""
    try:
        return _shared_folder or Path(tempfile.gettempdir())
    except FileNotFoundError:  # it could write to none of the usual ones
        raise no_temporary_room() from None


def lost_pools() -> int:
    """How many of this process's pools have had a worker crash, or be killed."""
    return _lost_pools


class InProcess(Executor):
    """Runs each job at once."""

    def submit(self, job: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        done = Future[Any]()
        done.set_result(job(*arguments, **named))
        return done


@contextmanager
def pool_of(size: int) -> Iterator[ProcessPoolExecutor]:
    """If a worker dies, every open job fails with BrokenExecutor. No worker outlives the block."""
    with stop_postponed():
        pool = _Pool(size)
    with on_stop(pool.abandon, first=True):
        try:
            yield pool
        finally:
            # Whatever they still do is not wanted, and the kernel is slow to unload.
            pool.abandon()
            pool.shutdown(cancel_futures=True)


class _Pool(ProcessPoolExecutor):
    """Spawned, since a fork after a boolean hangs the CAD kernel."""

    def __init__(self, size: int) -> None:
        shared = shared_temporary_folder()
        # Made by the first worker. What a killed one leaves in it is removed with it.
        self._scratch = shared / f"geomgen-{os.urandom(8).hex()}"
        context = multiprocessing.get_context("spawn")
        # Windows waits on at most 61 processes.
        super().__init__(min(size, 61), context, _start, (shared, self._scratch))
        self._workers: set[BaseProcess] = set()
        self._changing = threading.RLock()
        self._is_abandoned = False

    def submit(self, job: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        with stop_postponed(), self._changing, _interrupts_withheld():
            if self._is_abandoned:
                raise BrokenExecutor("the workers have ended")
            future = super().submit(job, *arguments, **named)
            for worker in set(self._processes.values()) - self._workers:
                self._workers.add(worker)
                threading.Thread(target=self._watch, args=[worker], daemon=True).start()
        # Python 3.11 fails a cancelled job too when a worker dies, and trips over that.
        future.set_exception = partial(_fail_unless_cancelled, future)  # type: ignore[method-assign]
        return future

    def abandon(self) -> None:
        with self._changing:
            self._is_abandoned = True
            for worker in self._workers:
                worker.kill()
            for worker in self._workers:
                wait([worker.sentinel])
            if self._result_queue:
                # Or the rest of a result that a worker was sending is awaited for ever.
                self._result_queue._writer.close()  # type: ignore[attr-defined]
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _watch(self, worker: BaseProcess) -> None:
        global _lost_pools
        wait([worker.sentinel])
        with self._changing:
            if not self._is_abandoned:
                _lost_pools += 1
                self.abandon()


def _fail_unless_cancelled(future: Future[Any], exception: BaseException | None) -> None:
    with future._condition:
        if not future.cancelled():
            Future.set_exception(future, exception)


@contextmanager
def _interrupts_withheld() -> Iterator[None]:
    """A process that starts meanwhile inherits this, and so is deaf to Ctrl+C while it imports."""
    if sys.platform == "win32":
        import ctypes

        ignore = partial(ctypes.windll.kernel32.SetConsoleCtrlHandler, None)
        ignore(True)
        restore = partial(ignore, False)
    else:
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        restore = partial(signal.pthread_sigmask, signal.SIG_SETMASK, blocked)
    try:
        yield
    finally:
        restore()


def _start(shared: Path, scratch: Path) -> None:
    global _shared_folder
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what an interrupt means
    threading.Thread(target=_end_with_parent, args=[scratch], daemon=True).start()
    try:
        scratch.mkdir(mode=0o700, exist_ok=True)
    except OSError:
        return  # only a job that needs the room should fail for lack of it
    _shared_folder, tempfile.tempdir = shared, str(scratch)


def _end_with_parent(scratch: Path) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)
