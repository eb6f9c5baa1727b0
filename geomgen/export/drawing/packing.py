"""Finding room on a sheet."""

from collections.abc import Sequence
from itertools import product

from geomgen.export.drawing import legends
from geomgen.export.drawing.ink import Box

GAP = 6.0
_ROUNDING = 1e-6 + 1e-6j


def title_box(paper: complex) -> Box:
    corner = complex(paper.real - legends.BORDER - legends.BLOCK.real, legends.BORDER)
    return corner, corner + legends.BLOCK


def room_on(paper: complex) -> Box:
    low = complex(legends.BINDING + GAP, legends.BORDER + GAP)
    return low, paper - (legends.BORDER + GAP) * (1 + 1j)


def arrange(boxes: Sequence[Box], views: int, paper: complex) -> list[complex] | None:
    """Views fill the sheet from the top left, and the rest from the title block outwards."""
    (low, high), title = room_on(paper), title_box(paper)
    taken = [title]
    for index, (start, end) in enumerate(boxes):
        size = end - start
        xs = {low.real, high.real - size.real, title[0].real}
        ys = {low.imag, high.imag - size.imag}
        for a, b in taken:
            xs |= {b.real + GAP, a.real - GAP - size.real}
            ys |= {b.imag + GAP, a.imag - GAP - size.imag}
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


def free_rectangles(taken: Sequence[Box], room: Box) -> list[Box]:
    """Each taken box splits those that it overlaps into the four that lie beside it."""
    free = [room]
    for a, b in taken:
        kept = []
        for low, high in free:
            if _is_free((low, high), room, [(a, b)]):
                kept.append((low, high))
                continue
            kept += [
                (low, complex(a.real - GAP, high.imag)),
                (complex(b.real + GAP, low.imag), high),
                (low, complex(high.real, a.imag - GAP)),
                (complex(low.real, b.imag + GAP), high),
            ]
        free = [
            box for box in set(kept) if min((box[1] - box[0]).real, (box[1] - box[0]).imag) > 30
        ]
    return sorted(free, key=lambda box: (box[0].real, box[0].imag, box[1].real, box[1].imag))


def _all_free(taken: list[Box], views: int, shift: complex, room: Box) -> bool:
    others = [taken[0], *taken[1 + views :]]
    return all(_is_free((a + shift, b + shift), room, others) for a, b in taken[1 : 1 + views])


def _is_free(box: Box, room: Box, taken: Sequence[Box]) -> bool:
    low, high = box[0] + _ROUNDING, box[1] - _ROUNDING
    if (
        min(
            (low - room[0]).real, (low - room[0]).imag, (room[1] - high).real, (room[1] - high).imag
        )
        < 0
    ):
        return False
    left, bottom, right, top = low.real - GAP, low.imag - GAP, high.real + GAP, high.imag + GAP
    return not any(
        a.real < right and a.imag < top and b.real > left and b.imag > bottom for a, b in taken
    )
