"""The two ways in which geomgen refuses."""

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
    """A package could not be written or failed its read-back. The previous one is untouched."""


def refuse(key: str, message: str) -> DesignError:
    return DesignError([Problem(key, message)])
