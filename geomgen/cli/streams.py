"""Standard output and error, which a closed pipe or a full disk does not break."""

import errno
import io
import sys
from typing import Any, TextIO

from geomgen.cli.spelling import SPELLED_OUT


class Outlet(io.FileIO):
    """Drops what cannot be written, so that the work goes on. A reader that left is no `error`."""

    error: OSError | None = None

    def write(self, content: Any, /) -> int:
        try:
            return super().write(content)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows's
                self.error = error
            return len(content)


def prepare_streams() -> Outlet | None:
    """Returns what lies under standard output, unless that is a terminal."""
    (sys.stdout, outlet), (sys.stderr, _) = _prepared(sys.stdout), _prepared(sys.stderr)
    return outlet


def _prepared(stream: TextIO) -> tuple[TextIO, Outlet | None]:
    if not isinstance(stream, io.TextIOWrapper):
        return stream, None
    stream.reconfigure(errors=SPELLED_OUT)
    if stream.isatty():
        return stream, None
    try:
        outlet = Outlet(stream.fileno(), "w", closefd=False)
    except OSError:  # a stream in memory
        return stream, None
    buffered = io.BufferedWriter(outlet)
    return io.TextIOWrapper(buffered, stream.encoding, SPELLED_OUT, line_buffering=True), outlet
