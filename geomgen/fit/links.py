"""STEP files that take their parts from other files.

The kernel drops a link that it cannot follow without a word, and follows only exact paths. So the
links are followed here, and the files laid side by side under plain names.
"""

import re
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath

Reader = Callable[[str], bytes | None]  # by a path from the top file's folder; None if absent

_LINK = re.compile(
    rb"((?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|IDENTIFIER)\s*\(\s*')((?:[^']|'')*)'"
)
_STEP_NAME = re.compile(r"(?i)\.(step|stp|p21|stpz|stpx)$")
_SOLID = re.compile(
    rb"=\s*\(?\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|TESSELLATED_SOLID)\s*\("
)


class Gathering:
    """`links` maps each copy to the name that it had. `solids` counts those declared."""

    def __init__(self, folder: Path, read: Reader) -> None:
        self.links: dict[Path, str] = {}
        self.solids = 0
        self._folder, self._read, self._copies = folder, read, dict[str, Path]()

    def copy(self, name: str, content: bytes, parents: tuple[str, ...] = ()) -> Path:
        """A ValueError names a link that leads nowhere."""
        self._copies[name] = path = self._folder / f"{len(self._copies)}.step"
        self.solids += len(_SOLID.findall(content))

        def relinked(found: re.Match[bytes]) -> bytes:
            link = _decoded(found[2])
            if not _STEP_NAME.search(link):
                return found[0]
            return found[1] + self._follow(link, (*parents, name)).name.encode() + b"'"

        path.write_bytes(_LINK.sub(relinked, content) if b"DOCUMENT_FILE" in content else content)
        return path

    def _follow(self, link: str, parents: tuple[str, ...]) -> Path:
        for name in _candidates(link, PurePosixPath(parents[-1]).parent):
            if name in parents or len(parents) > 50:
                raise ValueError(
                    f'its link to "{link}" leads back to itself; export it as one file'
                )
            if name in self._copies:
                return self._copies[name]
            if (content := self._read(name)) is not None:
                self.links[path := self.copy(name, content, parents)] = link
                return path
        holder = f'"{parents[-1]}", which it links to,' if len(parents) > 1 else "it"
        beside = f'"{parents[-1]}"' if len(parents) > 1 else "it"
        raise ValueError(
            f'{holder} links to "{link}", which is missing; put that file beside {beside}'
        )


def reader_in(folder: Path) -> Reader:
    """Letter case may differ, as it does in files from Windows."""

    def read(name: str) -> bytes | None:
        path = folder / name
        try:
            alike = (
                [path]
                if path.is_file()
                else [
                    p
                    for p in path.parent.iterdir()
                    if p.name.casefold() == path.name.casefold() and p.is_file()
                ]
            )
            return alike[0].read_bytes() if len(alike) == 1 else None
        except (OSError, ValueError):
            return None

    return read


def _candidates(link: str, folder: PurePosixPath) -> Iterator[str]:
    """As written, or else beside the file: the author's folders are seldom the reader's."""
    path = PurePosixPath(link.replace("\\", "/"))
    if not link.startswith(("\\\\", "//")):  # never out over a network
        yield str(folder / path)
    yield str(folder / path.name)


def _decoded(string: bytes) -> str:
    """ISO 10303-21's escapes; some systems write UTF-8 or Latin-1 instead."""
    try:
        text = string.decode()
    except UnicodeDecodeError:
        text = string.decode("latin-1")
    text = re.sub(r"[\r\n]", "", text).replace("''", "'")
    for pattern, encoding in (
        (r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\", "utf-16-be"),
        (r"\\X4\\((?:[0-9A-F]{8})+)\\X0\\", "utf-32-be"),
        (r"\\X\\([0-9A-F]{2})", "latin-1"),
    ):
        pieces = re.split(pattern, text)
        pieces[1::2] = [
            bytes.fromhex(digits).decode(encoding, "replace") for digits in pieces[1::2]
        ]
        text = "".join(pieces)
    return text[:2] + text[2:].replace("\\\\", "\\")
