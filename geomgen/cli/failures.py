"""The exit codes, and the one sentence that each failure gets."""

import os
import sys
import traceback

from geomgen.errors import BuildError, DesignError, cannot_write, is_disk_full

CHECK_FAILED, BAD_INPUT, UNFINISHED = 1, 2, 3
NOT_FINISHED, NOT_BUILT = "Not finished", "Not built, and any earlier package is untouched"
DEBUG = "GEOMGEN_DEBUG"


def explained(error: BaseException, opening: str = NOT_FINISHED) -> tuple[str, int]:
    """With the exit code."""
    if os.environ.get(DEBUG):
        traceback.print_exception(error, file=sys.stderr)
    if isinstance(error, DesignError):
        # A file that was refused for lack of room is not at fault.
        if not (isinstance(error.__context__, OSError) and is_disk_full(error.__context__)):
            return str(error), BAD_INPUT
        error = error.__context__
    return f"{opening}: {reason_for(error).rstrip('.')}.", UNFINISHED


def reason_for(error: BaseException) -> str:
    if isinstance(error, BuildError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory; close other programs, and run the command again"
    if isinstance(error, OSError) and is_disk_full(error):
        if error.filename:
            return str(cannot_write(error.filename, error))
        return "the disk or the temporary folder is full; free some space, or choose another folder"
    if isinstance(error, OSError) and error.strerror:
        subject = f' "{error.filename}"' if error.filename else " what was asked"
        return f"the system refused{subject} ({error.strerror}); mend that, and run it again"
    if isinstance(error, ImportError):
        return (
            f"the library {error.name or 'that this needs'} could not be loaded; install geomgen "
            f"again, or set {DEBUG}=1 to see why"
        )
    return f"geomgen met a fault of its own; set {DEBUG}=1, run it again, and report what it prints"
