"""A Dask cluster as an executor whose jobs fail, and do not wait for ever, if it is lost."""

import logging
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager, suppress
from typing import Any

from geomgen.errors import refuse

# In seconds: to connect; for a scheduler that is silent, or has no worker; between two looks.
CONNECTING, PATIENCE, _BETWEEN_LOOKS = 10, 30, 0.5


class ClusterFailure(Exception):
    """What happened, and `when` it is worth trying again."""

    def __init__(self, happened: str, when: str) -> None:
        super().__init__(happened)
        self.when = when


@contextmanager
def cluster_at(address: str) -> Iterator["Cluster"]:
    try:
        from distributed import Client
    except ImportError:
        raise refuse(
            "--scheduler", 'this needs Dask; in the clone, run pip install ".[dask]"'
        ) from None

    class QuietClient(Client):
        def __del__(self) -> None:
            """Dask's would try again to close what has failed, and end in a traceback."""

    with _without_logs():
        try:
            client = QuietClient(address, timeout=CONNECTING, set_as_default=False)
        except Exception:  # of many classes, by what is wrong with the address
            raise refuse(
                "--scheduler",
                f'no Dask scheduler answers at "{address}"; start one, or give its address, '
                "as tcp://HOST:8786",
            ) from None
        try:
            with Cluster(client, address) as cluster:
                yield cluster
        finally:
            with suppress(Exception):  # a scheduler that is lost takes no leave
                client.close(timeout=2)


class Cluster(Executor):
    """Dask gives a lost worker's jobs to the others, so that alone is no failure."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._name = client, f"the Dask scheduler at {address}"
        self._open: dict[Future[Any], Any] = {}  # each with Dask's own, which keeps the job alive
        self._failure: ClusterFailure | None = None
        self._changing, self._is_closed = threading.Lock(), threading.Event()
        self.threads = max(self._count_threads(), 1)
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, job: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        own = Future[Any]()
        with self._changing:
            if self._failure:
                raise self._failure
            try:
                self._open[own] = sent = self._client.submit(job, *arguments, pure=False, **named)
            except Exception as error:
                raise self._lost() from error
        # Not in Dask's thread: a result that is lost with its worker would hold up the exit.
        collecting = threading.Thread(target=self._collect, args=(own, sent), daemon=True)
        sent.add_done_callback(lambda _: collecting.start())
        return own

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._is_closed.set()

    def _collect(self, own: Future[Any], sent: Any) -> None:
        try:
            result = sent.result()
        except Exception as error:
            self._fail(self._explained(error, sent.status))
            return
        with self._changing:
            if self._open.pop(own, None):
                own.set_result(result)

    def _explained(self, error: Exception, status: str) -> ClusterFailure:
        from distributed import KilledWorker

        if isinstance(error, KilledWorker):
            failure = ClusterFailure(
                f"the workers of {self._name} keep dying, perhaps for lack of memory",
                "when they are sound",
            )
        elif status == "error" and not isinstance(error, CancelledError):
            failure = ClusterFailure(
                f"{self._name} or its workers could not run geomgen",
                "when they all have this version of it",
            )
        else:
            failure = self._lost()
        failure.__cause__ = error
        return failure

    def _lost(self) -> ClusterFailure:
        return ClusterFailure(f"{self._name} was lost", "when it is back, or without --scheduler")

    def _count_threads(self) -> int:
        try:
            counts = self._client.sync(self._client.scheduler.ncores, callback_timeout=PATIENCE)
        except Exception as error:
            raise self._lost() from error
        return sum(counts.values())

    def _watch(self) -> None:
        staffed = time.monotonic()
        try:
            while not self._is_closed.wait(_BETWEEN_LOOKS):
                if self._count_threads():
                    staffed = time.monotonic()
                elif time.monotonic() - staffed > PATIENCE:
                    raise ClusterFailure(
                        f"{self._name} has had no worker for {PATIENCE} s", "when it has one"
                    )
        except ClusterFailure as failure:
            self._fail(failure)

    def _fail(self, failure: ClusterFailure) -> None:
        with self._changing:
            self._failure = self._failure or failure
            while self._open:
                self._open.popitem()[0].set_exception(self._failure)


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs a traceback for each connection that it loses."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)
