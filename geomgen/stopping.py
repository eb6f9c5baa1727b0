"""Ending a command on Ctrl+C or SIGTERM.

An exception cannot be relied on for that: destructors and libraries swallow it, and compiled
modules turn it into others. So the handler ends the process itself, after running what has been
registered with `on_stop`. Python callers get no handler, and see KeyboardInterrupt as usual.
"""

import atexit
import os
import signal
from _thread import get_ident
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    if hasattr(signal, name)
]
_PATIENCE = 3  # seconds, for the libraries' own tidying

_tidying: list[tuple[bool, Callable[[], object]]] = []
_postponed: dict[int, list[int]] = {}  # by thread: the signals that wait for it
_sequel = "before anything was written; run the command again"
_is_the_way_out = False


def stop_on_signals() -> None:
    """One that is ignored already, as under nohup, stays so."""
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)


def if_stopped_say(sequel: str, *, is_the_way_out: bool = False) -> None:
    """What follows the word "Interrupted" from now on. As a way out, Ctrl+C exits with 0."""
    global _sequel, _is_the_way_out
    _sequel, _is_the_way_out = sequel, is_the_way_out


@contextmanager
def on_stop(tidy: Callable[[], object], *, first: bool = False) -> Iterator[None]:
    """`tidy` may run between any two steps of the block: those marked `first`, then outwards."""
    _tidying.append(entry := (first, tidy))
    try:
        yield
    finally:
        _tidying.remove(entry)


@contextmanager
def stop_postponed() -> Iterator[None]:
    """For a short step that cannot be tidied up when it is half done."""
    waiting = _postponed[get_ident()] = []
    try:
        yield
    finally:
        del _postponed[get_ident()]
        if waiting:
            _stop(waiting[0], None)


def _stop(number: int, _: object) -> None:
    if (waiting := _postponed.get(get_ident())) is not None:
        waiting.append(number)
        return
    for each in _SIGNALS:
        signal.signal(each, lambda *_: None)
    code = 0 if _is_the_way_out and number == signal.SIGINT else 128 + number
    try:
        # What other threads have to say about it is of no use.
        stderr, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
        for stream in (1, 2):
            os.dup2(nowhere, stream)
        for _, tidy in sorted(_tidying, key=lambda entry: entry[0])[::-1]:
            with suppress(Exception):
                tidy()
        opening = "Interrupted" if number == signal.SIGINT else "Stopped"
        with suppress(OSError):
            os.write(stderr, f"{opening} {_sequel}.\n".encode())
        _let_libraries_tidy(code)
    finally:
        os._exit(code)


def _let_libraries_tidy(code: int) -> None:
    """They remove temporary folders and semaphores at exit, but may be holding a lock now."""
    import threading

    threading.Timer(_PATIENCE, os._exit, [code]).start()
    atexit._run_exitfuncs()
