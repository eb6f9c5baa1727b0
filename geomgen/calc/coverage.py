"""Which checks cover each part, and what no check covers."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Omission:
    """Something that was not checked. With a `key`, giving that input would check it."""

    subject: str
    reason: str = ""
    key: str = ""

    def __str__(self) -> str:
        remedy = f"give {self.key}" if self.key else ""
        return f"{self.subject}: {'; '.join(filter(None, (self.reason, remedy)))}."


@dataclass(frozen=True)
class Cover:
    """For the parts of one `role`: the ids of the checks on them, and what those leave out.

    An id that a design does not have is passed over.
    """

    role: str
    checks: Sequence[str] = ()
    omissions: Sequence[Omission] = ()


def left_to_designer(subject: str) -> Omission:
    return Omission(subject, "left to the designer")
