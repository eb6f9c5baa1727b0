"""PDF through typst."""

from datetime import UTC
from functools import cache
from typing import Any

import typst

from geomgen.errors import BuildError
from geomgen.export.fonts import font_folder, one_line, printable
from geomgen.export.package import build_date


def literal(text: str) -> str:
    """A typst string, in which nothing is markup."""
    return '"' + printable(one_line(text)).replace("\\", "\\\\").replace('"', '\\"') + '"'


@cache
def _fonts() -> Any:
    """Without the system's, so that every machine gives the same bytes."""
    return typst.Fonts(include_system_fonts=False, font_paths=[str(font_folder())])


def compile_pdf(source: str) -> bytes:
    stamp = build_date().replace(tzinfo=UTC)
    try:
        return typst.compile(source.encode(), font_paths=_fonts(), timestamp=stamp)
    except typst.TypstError as error:
        raise BuildError(f"a PDF could not be typeset: {error}") from None
