"""The two ways in which geomgen refuses."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, and what would work."""

    key: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        place = [f"line {self.line}" if self.line else "", self.key]
        return ": ".join([*filter(None, place), self.message])


class DesignError(Exception):
    """The input cannot be used. Nothing has been written."""

    def __init__(self, problems: Iterable[Problem], file: str = "") -> None:
        self.problems = tuple(problems)
        self.file = file
        super().__init__(self.problems, file)

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(f"{prefix}{problem}" for problem in self.problems)


class BuildError(Exception):
    """Work could not be finished or written, or failed its read-back. Earlier files stay."""


def refuse(key: str, message: str) -> DesignError:
    return DesignError([Problem(key, message)])


def is_disk_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT)


def cannot_write(path: object, error: OSError) -> BuildError:
    reason, remedy = error.strerror or str(error), "choose another folder"
    if is_disk_full(error):
        reason, remedy = "the disk is full", f"free some space, or {remedy}"
    elif isinstance(error, PermissionError):
        remedy = f"close any program that has it open, or {remedy}"
    return BuildError(f'cannot write "{path}": {reason[:1].lower()}{reason[1:]}; {remedy}')


def no_temporary_room() -> BuildError:
    return BuildError(
        "the temporary folder is full or cannot be written; free some space there, or choose "
        "another folder with the variable TMPDIR"
    )
