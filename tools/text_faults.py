"""Text on a drawing that touches other text or a line, judged by the glyphs' own outlines."""

import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from geomgen.export.drawing.ink import Fill, Stroke, Text, plain
from geomgen.export.drawing.layout import Page

FONT = FontProperties("DejaVu Sans")


def _glyph_box(text: Text) -> shapely.Polygon:
    path = TextPath((0, 0), text.text.replace("$", "S"), size=100, prop=FONT)
    x, y = path.vertices.T * text.height / 72.9
    low, high = (text.start + complex(f(x), f(y)) * (1j if text.upright else 1) for f in (min, max))
    return shapely.box(low.real, low.imag, high.real, high.imag)


def text_faults(page: Page) -> list[str]:
    ink = list(plain(page.ink))
    texts = [item for item in ink if isinstance(item, Text)]
    segments = [ends for item in ink if isinstance(item, Stroke | Fill) for ends in item.segments]
    lines = [shapely.LineString([(p.real, p.imag) for p in ends]) for ends in segments]
    boxes = [_glyph_box(text) for text in texts]
    pairs = shapely.STRtree(boxes + lines).query(boxes, predicate="intersects").T
    faults = list(dict.fromkeys(texts[i].text for i, j in pairs if i != j))
    paper = shapely.box(0, 0, page.paper.real, page.paper.imag)
    return faults + ["(lines leave the paper)"] * (
        not paper.contains(shapely.multilinestrings(lines))
    )
