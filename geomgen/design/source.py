"""Where a design came from: its text, its overrides and the files beside it."""

import codecs
import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from geomgen.errors import DesignError, refuse

LARGEST_DESIGN, LARGEST_FILE = 256_000, 50_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Source:
    """`folder` is where named files are looked for; without one, only `uploads` can be read."""

    file: str = ""
    text: str = ""
    overrides: Mapping[str, Any] = field(default_factory=dict)
    folder: Path | None = None
    uploads: Mapping[str, bytes] = field(default_factory=dict)

    @property
    def sha256(self) -> str:
        """Of the text as UTF-8 with LF line ends, so that re-saving does not change it."""
        return hashlib.sha256(self.text.encode()).hexdigest()

    def read(self, name: str, key: str, largest: int) -> bytes:
        name = name.replace("\\", "/")
        if self.folder is not None:
            return read_bytes(self.folder / name, key, largest)
        content = self.uploads.get(name, self.uploads.get(name.rpartition("/")[2]))
        if content is None or len(content) > largest:
            raise refuse(
                key,
                f'upload "{name}" with the design, or pick another of at most {largest:,} bytes',
            )
        return content

    def require_distinct(self, named: Iterable[tuple[str, str]]) -> None:
        """An upload has no folder, so it must not stand for two files of one name. By key."""
        paths: dict[str, str] = {}
        for key, name in named if self.folder is None else ():
            path = name.replace("\\", "/").removeprefix("./")
            upload = path if name.replace("\\", "/") in self.uploads else path.rpartition("/")[2]
            if (other := paths.setdefault(upload, path)) != path:
                raise refuse(key, f'"{name}" and "{other}" differ only in their folder; pick each')

    @contextmanager
    def located(self) -> Iterator[None]:
        """Makes a DesignError name this file and the line of each key."""
        try:
            yield
        except DesignError as error:
            lines = lines_of_keys(self.text)
            problems = [
                problem
                if problem.line or problem.key in self.overrides
                else replace(problem, line=lines.get(problem.key))
                for problem in error.problems
            ]
            raise DesignError(problems, error.file or self.file) from None


def read_bytes(path: Path, key: str, largest: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise refuse(key, f'"{path}" is not a file; name a file')
        with path.open("rb") as stream:
            content = stream.read(largest + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise refuse(key, f'cannot read "{path}" ({reason}); check the name') from None
    if len(content) > largest:
        raise refuse(key, f'"{path}" is over the limit of {largest:,} bytes; use a smaller file')
    return content


def decoded(content: bytes) -> tuple[str, str]:
    """The text with LF line ends, and its encoding: Unicode, or else a Windows code page."""
    encoding = _unicode_encoding(content)
    try:
        text = content.decode(encoding, "strict" if encoding == "utf-8-sig" else "replace")
    except UnicodeDecodeError:
        # Cyrillic comes in runs of high bytes; accents stand alone among ASCII letters.
        in_runs = sum(map(len, re.findall(rb"[\xc0-\xff]{3,}", content)))
        is_cyrillic = 2 * in_runs > len(re.findall(rb"[\xc0-\xff]", content))
        encoding = "cp1251" if is_cyrillic else "cp1252"
        text = content.removeprefix(codecs.BOM_UTF8).decode(encoding, "replace")
    return re.sub(r"\r+\n?", "\n", text), encoding


def _unicode_encoding(content: bytes) -> str:
    """The Unicode encoding that the bytes declare or betray; UTF-8 if none."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8-sig"


def lines_of_keys(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    counts: dict[str, int] = {}
    table = ""
    for number, line in enumerate(text.lower().split("\n"), 1):
        if heading := re.match(r"\s*(\[\[?)\s*([a-z][\w.]*)\s*\]", line):
            table = heading[2]
            lines.setdefault(table, number)
            parent, _, child = table.rpartition(".")
            if parent in counts:
                table = f"{parent}.{counts[parent]}.{child}"
            if heading[1] == "[[":
                counts[table] = counts.get(table, -1) + 1
                table = f"{table}.{counts[table]}"
            lines.setdefault(table, number)
        elif entry := re.match(r'\s*"?([\w.]+)"?\s*=', line):
            lines.setdefault(f"{table}.{entry[1]}".lstrip("."), number)
    return lines
