"""How far long work has come, on standard error: a bar in a terminal, and lines in a pipe."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TypeVar

from geomgen.stopping import on_stop

Result = TypeVar("Result")
FIRST_LINE, BETWEEN_LINES = 3.0, 5.0  # seconds
_WIPE = b"\r\x1b[2K\x1b[?25h"  # clears the line, and shows the cursor again


class Progress:
    """The work reports to it as often as it likes."""

    def __init__(self, doing: str) -> None:
        self.share, self.doing = 0.0, doing
        self._start = time.monotonic()
        self._next_line = self._start + FIRST_LINE

    def reached(self, share: float, doing: str) -> None:
        self.share, self.doing = share, doing

    def counted(self, things: str, done: int, total: int) -> None:
        self.reached(done / (total or 1), f"{done} of {total} {things}")

    @contextmanager
    def shown(self) -> Iterator[None]:
        """Nothing else may be printed meanwhile."""
        with self._as_bar() if sys.stderr and sys.stderr.isatty() else self._as_lines():
            yield

    def during(self, results: Iterator[Result]) -> Iterator[Result]:
        """Shown while each is awaited, so that it can be printed when it comes."""
        while True:
            with self.shown():
                awaited = list(islice(results, 1))
            if not awaited:
                return
            yield awaited[0]

    @contextmanager
    def _as_lines(self) -> Iterator[None]:
        is_over = threading.Event()

        def tell() -> None:
            while not is_over.wait(max(self._next_line - time.monotonic(), 0)):
                now = time.monotonic()
                self._next_line = now + BETWEEN_LINES
                line = f"{self.share:4.0%} after {now - self._start:.0f} s: {self.doing}\n"
                print(line, end="", file=sys.stderr, flush=True)

        (teller := threading.Thread(target=tell, daemon=True)).start()
        try:
            yield
        finally:
            is_over.set()
            teller.join()

    @contextmanager
    def _as_bar(self) -> Iterator[None]:
        from rich.console import Console
        from rich.live import Live
        from rich.progress_bar import ProgressBar
        from rich.table import Table

        def bar() -> Table:
            row = Table.grid(padding=(0, 1))
            for _ in range(3):
                row.add_column(no_wrap=True)
            row.add_row(ProgressBar(1, self.share, width=24), f"{self.share:4.0%}", self.doing)
            return row

        def wipe() -> None:
            if not (console.legacy_windows or console.is_dumb_terminal):
                terminal.write(_WIPE)

        console = Console(stderr=True)
        live = Live(console=console, get_renderable=bar, transient=True, redirect_stdout=False)
        # A stop silences standard error before it tidies up.
        with os.fdopen(os.dup(2), "wb", buffering=0) as terminal, on_stop(wipe), live:
            yield
