"""The server's worker processes, and its recent builds."""

import secrets
import shutil
import tempfile
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from geomgen.design.source import Source
from geomgen.errors import BuildError, DesignError
from geomgen.web.jobs import ARCHIVE, PROGRESS, build_archive
from geomgen.workers import pool_of

_KEPT_BUILDS = 4


class Workshop(ExitStack):
    """Builds and meshes have a process each, so that neither queues behind the other."""

    def __init__(self) -> None:
        super().__init__()
        self._folder = Path(
            self.enter_context(
                tempfile.TemporaryDirectory(prefix="geomgen-", ignore_cleanup_errors=True)
            )
        )
        self._pools: dict[object, ProcessPoolExecutor] = {}
        self._builds: dict[str, Future[str]] = {}
        self._lock = threading.RLock()

    def submit(self, job: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with self._lock:
            with suppress(KeyError, BrokenExecutor):
                return self._pools[job].submit(job, *arguments)
            self._pools[job] = self.enter_context(pool_of(1))
            return self._pools[job].submit(job, *arguments)

    def start_build(self, source: Source) -> str:
        with self._lock:
            finished = [token for token, future in self._builds.items() if future.done()]
            if len(self._builds) - len(finished) >= _KEPT_BUILDS:
                raise BuildError("several builds are waiting already; try again when they are done")
            for token in finished[:-_KEPT_BUILDS]:
                del self._builds[token]
                shutil.rmtree(self._folder / token, ignore_errors=True)
            token = secrets.token_hex(8)
            (self._folder / token).mkdir()
            self._builds[token] = self.submit(build_archive, source, self._folder / token)
            return token

    def state_of(self, token: str) -> dict[str, Any]:
        """A KeyError if there is no such build."""
        future = self._builds[token]
        if future.done():
            if error := future.exception():
                return {
                    "state": "failed",
                    "message": str(error)
                    if isinstance(error, BuildError | DesignError)
                    else repr(error),
                }
            return {"state": "done", "share": 1, "message": future.result()}
        with suppress(OSError, ValueError):
            share, _, doing = (
                (self._folder / token / PROGRESS).read_text(encoding="utf-8").partition(" ")
            )
            return {"state": "running", "share": float(share), "message": doing}
        return {"state": "running", "share": 0, "message": "Starting"}

    def archive_of(self, token: str) -> Path:
        if self.state_of(token)["state"] != "done":
            raise KeyError(token)
        return self._folder / token / ARCHIVE
