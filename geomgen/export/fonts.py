"""DejaVu Sans, which matplotlib ships: it has Ø, ± and Cyrillic."""

import re
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

FONT = "DejaVu Sans"
FONT_FILE = "DejaVuSans.ttf"
CAP_HEIGHT = 0.729  # of the font's size
_UNUSUAL = re.compile(r"[^ -~]")
_BLANKS = re.compile(r"[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


def font_folder() -> Path:
    found = find_spec("matplotlib")  # without importing it
    assert found and found.origin
    return Path(found.origin).parent / "mpl-data" / "fonts" / "ttf"


@cache
def _advances() -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_folder() / FONT_FILE, lazy=True) as font:
        # Reading the glyphs' true names would take longer than all the rest.
        font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {point: metrics[name][0] / em for point, name in font.getBestCmap().items()}


def width_of(text: str, height: float) -> float:
    """`height` is that of a capital."""
    return _ems(text) * height / CAP_HEIGHT


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    advances = _advances()
    return sum(advances.get(ord(letter), 1.0) for letter in text)


def missing_from(text: str) -> list[str]:
    """The letters that the font lacks."""
    if text.isascii():
        return []
    return [c for c in dict.fromkeys(_UNUSUAL.findall(text)) if ord(c) not in _advances()]


def printable(text: str) -> str:
    """One missing glyph would cost an SVG its whole line of text."""
    for letter in missing_from(text):
        text = text.replace(letter, "□")
    return text


def one_line(text: str) -> str:
    return _BLANKS.sub(" ", text) if "  " in text or not text.isprintable() else text
