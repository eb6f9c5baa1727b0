"""A package and the record of its files."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from geomgen.errors import BuildError

RESULTS = "results.json"
STL_TOLERANCE = 0.02


@dataclass(frozen=True)
class Package:
    """What `build` put in place. `kept` lists the user's files that had to take a new name."""

    folder: Path
    results: dict[str, Any]
    kept: tuple[Path, ...] = ()

    @property
    def ok(self) -> bool:
        return bool(self.results["ok"])


@dataclass(frozen=True)
class Written:
    """A file, and how far it lies from the exact geometry when read back, in mm."""

    path: str
    deviation: float | None = None
    tolerance: float | None = None


@dataclass
class Staging:
    """The folder in which a package is made before it is put in place."""

    folder: Path
    files: list[Written] = field(default_factory=list)

    def path(self, name: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, content: str | bytes) -> None:
        self.path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        self.files.append(Written(name))

    def accept(self, name: str, deviation: float, tolerance: float) -> None:
        if not deviation <= tolerance:
            raise BuildError(
                f"{name}, read back, lies {deviation:.3g} mm from the exact geometry; "
                f"{tolerance:g} mm is allowed"
            )
        self.files.append(Written(name, round(deviation, 9), tolerance))

    def discard(self) -> None:
        while self.files:
            path = self.folder / self.files.pop().path
            path.unlink()
            with suppress(OSError):
                path.parent.rmdir()  # only succeeds once it is empty

    def listing(self) -> list[dict[str, Any]]:
        return [
            {
                "path": written.path,
                "sha256": sha256_of(self.folder / written.path),
                "deviation": written.deviation,
                "tolerance": written.tolerance,
            }
            for written in sorted(self.files, key=lambda written: written.path)
        ]


def sha256_of(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def build_date() -> datetime:
    """Midnight today, so that a rebuild gives the same bytes; or SOURCE_DATE_EPOCH."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if epoch.isdecimal() and len(epoch) < 12:
        return datetime.fromtimestamp(int(epoch), UTC).replace(tzinfo=None)
    return datetime.now().replace(hour=0, minute=0, second=0, microsecond=0)
