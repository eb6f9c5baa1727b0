"""One run of the command line, from its streams to its exit code."""

import gc
import sys

from geomgen.cli.failures import explained
from geomgen.cli.streams import prepare_streams
from geomgen.errors import cannot_write
from geomgen.workers import use_one_thread


def run() -> None:
    outlet = prepare_streams()
    use_one_thread()
    try:
        try:
            from geomgen.cli.commands import app

            app(prog_name="geomgen")
        finally:
            gc.freeze()  # or Python searches all that was built for garbage as it exits
            if outlet:
                sys.stdout.flush()
                if outlet.error:
                    raise cannot_write("standard output", outlet.error)
    except Exception as error:
        sentence, code = explained(error)
        print(sentence, file=sys.stderr)
        raise SystemExit(code) from None
