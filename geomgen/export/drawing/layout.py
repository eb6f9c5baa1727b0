"""Choosing the scale and the sheet, and finding room for everything on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from geomgen.design.common import Design
from geomgen.errors import BuildError
from geomgen.export.drawing import legends
from geomgen.export.drawing.ink import Box, Ink, bounds, moved, text_from
from geomgen.export.drawing.leaders import finish_symbol
from geomgen.export.drawing.views import detail, projected, scale_text, scales_for
from geomgen.geometry.drafting import Drawing
from geomgen.version import __version__

PAPERS = {"a4": 297 + 210j, "a3": 420 + 297j, "a2": 594 + 420j, "a1": 841 + 594j, "a0": 1189 + 841j}
STAMP = "NOT FOR MANUFACTURE"
_GAP = 6.0


@dataclass(frozen=True)
class Page:
    paper: complex
    scale: float
    ink: Sequence[Ink]


def page_of(drawing: Drawing, design: Design, fields: Mapping[str, str], stamped: bool) -> Page:
    """The largest scale that suits the part, on the smallest sheet that holds it."""
    first_angle, asked = design.drawing.projection == "first_angle", design.drawing.sheet
    blocks = [
        detail(view, design.tolerance) for view in drawing.views if view.seen_from == "detail"
    ]
    details = len(blocks)
    blocks += [legends.table_block(table) for table in drawing.tables]
    blocks += [legends.notes_block(drawing.notes)] * bool(drawing.notes)
    if drawing.roughness:
        blocks.append(
            [*finish_symbol(0j, drawing.roughness), text_from(complex(22, 3.9), "unless marked")]
        )
    blocks += [legends.stamp(STAMP)] * stamped
    scales, boxes = scales_for(drawing.views[0])[:4], [bounds(block) for block in blocks]
    tries = [(scale, asked) for scale in scales if asked != "auto"] + list(product(scales, PAPERS))
    drawn: dict[float, list[Ink]] = {}
    for scale, name in tries:
        if scale not in drawn:
            drawn[scale] = projected(drawing.views, scale, first_angle, design.tolerance)
        paper = PAPERS[name]
        corner = complex(paper.real - legends.BORDER - legends.BLOCK.real, legends.BORDER)
        shifts = _arrange(
            [bounds(drawn[scale]), *boxes], 1 + details, paper, (corner, corner + legends.BLOCK)
        )
        if shifts:
            footer = f"geomgen {__version__}, input {design.source.sha256[:16]}. Dimensions in mm."
            ink = legends.frame(paper, name.upper(), footer)
            ink += moved(
                legends.title_block({**fields, "Scale": scale_text(scale)}, first_angle), corner
            )
            for block, shift in zip([drawn[scale], *blocks], shifts, strict=True):
                ink += moved(block, shift)
            return Page(paper, scale, ink)
    raise BuildError(
        f"the drawing of {fields['Title']} does not fit on A0; leave drawings out of --only"
    )


def _arrange(boxes: Sequence[Box], views: int, paper: complex, title: Box) -> list[complex] | None:
    """Views fill the sheet from the top left, and the rest from the title block outwards."""
    low = complex(legends.BINDING + _GAP, legends.BORDER + _GAP)
    high = paper - (legends.BORDER + _GAP) * (1 + 1j)
    taken = [title]
    for index, (start, end) in enumerate(boxes):
        size = end - start
        xs = {low.real, high.real - size.real, title[0].real}
        ys = {low.imag, high.imag - size.imag}
        for a, b in taken:
            xs |= {b.real + _GAP, a.real - _GAP - size.real}
            ys |= {b.imag + _GAP, a.imag - _GAP - size.imag}
        spots = [complex(x, y) for x, y in product(sorted(xs), sorted(ys))]
        spots = [spot for spot in spots if _is_free((spot, spot + size), (low, high), taken)]
        if not spots:
            return None
        if index < views:
            spot = min(spots, key=lambda s: s.real - 2 * s.imag)
        else:
            spot = min(
                spots,
                key=lambda s: (
                    abs(s.real - title[0].real) / 4 + s.imag
                    if s.real + size.real > title[0].real
                    else 1e4 + s.imag - s.real / 1e3
                ),
            )
        taken.append((spot, spot + size))
    # Let the views drift away from the corner for as long as there is room.
    steps = {1 + 0j: 0, -1j: 0}
    for way in steps:
        while _all_free(taken, views, way * 4 * (steps[way] + 1), (low, high)):
            steps[way] += 1
        shift = way * 4 * (steps[way] // 2)
        taken[1 : 1 + views] = [(a + shift, b + shift) for a, b in taken[1 : 1 + views]]
    return [spot - box[0] for (spot, _), box in zip(taken[1:], boxes, strict=True)]


def _all_free(taken: list[Box], views: int, shift: complex, room: Box) -> bool:
    others = [taken[0], *taken[1 + views :]]
    return all(_is_free((a + shift, b + shift), room, others) for a, b in taken[1 : 1 + views])


def _is_free(box: Box, room: Box, taken: Sequence[Box]) -> bool:
    def before(a: complex, b: complex, gap: float) -> tuple[bool, bool]:
        return a.real + gap <= b.real + 1e-6, a.imag + gap <= b.imag + 1e-6

    inside = all((*before(room[0], box[0], 0), *before(box[1], room[1], 0)))
    return inside and all(
        any((*before(box[1], a, _GAP), *before(b, box[0], _GAP))) for a, b in taken
    )
