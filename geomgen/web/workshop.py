"""The server's worker processes, and its recent builds and studies."""

import secrets
import shutil
import tempfile
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import Any

from geomgen.design.source import Source
from geomgen.errors import BuildError, DesignError
from geomgen.web.words import told
from geomgen.workers import pool_of

ARCHIVE = "package.zip"
Report = Callable[[float, str], None]  # the share done, and what is being done
Job = Callable[[Source, Path, Report], dict[str, Any]]
_PROGRESS, _STOP = "progress", "stop"
_KEPT = 4


class Stopped(BuildError):
    """By the user."""


class Workshop(ExitStack):
    """Each kind of work has a process, so that none queues behind another."""

    def __init__(self) -> None:
        super().__init__()
        self._folder = Path(
            self.enter_context(
                tempfile.TemporaryDirectory(prefix="geomgen-", ignore_cleanup_errors=True)
            )
        )
        self._pools: dict[object, ProcessPoolExecutor] = {}
        self._runs: dict[str, tuple[Job, Future[dict[str, Any]]]] = {}
        self._lock = threading.RLock()

    def result_of(self, work: Callable[..., Any], *arguments: Any) -> Any:
        return _result(self._submit(work, *arguments))

    def _submit(self, work: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with self._lock:
            with suppress(KeyError, BrokenExecutor):
                return self._pools[work].submit(work, *arguments)
            self._pools[work] = self.enter_context(pool_of(1))
            return self._pools[work].submit(work, *arguments)

    def start(self, job: Job, source: Source) -> str:
        """The token of a run with a folder of its own."""
        with self._lock:
            alike = {token: future for token, (own, future) in self._runs.items() if own is job}
            finished = [token for token, future in alike.items() if future.done()]
            if len(alike) - len(finished) >= _KEPT:
                raise BuildError("Several are waiting already; try again when they are done.")
            for token in finished[:-_KEPT]:
                del self._runs[token]
                shutil.rmtree(self._folder / token, ignore_errors=True)
            folder = self._folder / (token := secrets.token_hex(8))
            folder.mkdir(parents=True)
            self._runs[token] = job, self._submit(job, source, folder, partial(_report, folder))
            return token

    def state_of(self, token: str) -> dict[str, Any]:
        """A KeyError if there is no such run."""
        future = self._runs[token][1]
        if future.done():
            try:
                return {"state": "done", "share": 1, **_result(future)}
            except (BuildError, DesignError) as error:
                return {"state": "failed", "message": told(error)}
        with suppress(OSError, ValueError):
            written = (self._folder / token / _PROGRESS).read_text(encoding="utf-8")
            share, _, doing = written.partition(" ")
            return {"state": "running", "share": float(share), "message": doing}
        return {"state": "running", "share": 0, "message": "Starting"}

    def stop(self, token: str) -> None:
        """At its next report."""
        if not self._runs[token][1].done():
            (self._folder / token / _STOP).touch()

    def folder_of(self, token: str) -> Path:
        """A KeyError unless the run is done."""
        if self.state_of(token)["state"] != "done":
            raise KeyError(token)
        return self._folder / token


def make_archive(folder: Path, inner: str) -> None:
    """A run's download, of the folder `inner` within its own."""
    shutil.make_archive(str(folder / Path(ARCHIVE).stem), "zip", folder, inner)


def _report(folder: Path, share: float, doing: str) -> None:
    if (folder / _STOP).exists():
        raise Stopped("Stopped.")
    (folder / _PROGRESS).write_text(f"{share} {doing}", encoding="utf-8")


def _result(future: Future[Any]) -> Any:
    try:
        return future.result()
    except (BuildError, DesignError):
        raise
    except BrokenExecutor:
        raise BuildError("The process that did this work ended early; try again.") from None
    except OSError as error:
        place = tempfile.gettempdir()
        raise BuildError(
            f'"{place}" cannot be written ({error.strerror}); free some space.'
        ) from None
    except Exception as error:
        raise BuildError(f"geomgen itself failed here ({error!r}); your design is kept.") from None
