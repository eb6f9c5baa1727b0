"""Whatever hangs on a leader: diameters, notes, balloons, datums and tolerance frames."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from geomgen.calc.figures import figure
from geomgen.export.drawing.canvas import Proposal
from geomgen.export.drawing.ink import (
    TEXT,
    Dimension,
    Fill,
    Stroke,
    Text,
    arrow,
    outline,
    path,
    ring,
    text_from,
    worded,
)
from geomgen.export.fonts import width_of
from geomgen.geometry.drafting import Callout, Characteristic, Control, Round
from geomgen.geometry.edges import Arc

Label = list[Stroke | Fill | Text]
LINE_PITCH, CELL, BALLOON = 4.4, 6.0, 4.0
_LENGTHS = (8, 12, 17, 23, 30, 38, 47, 57, 68, 80, 95, 115, 140)
_DETOURS = (10, -10, 30, -30, 50, -50, 70, -70, 85, -85, 100, -100, 120, -120, 145, -145, 180)
_TURNS = (0, 20, -20, 40, -40, 60, -60, 75, -75)


def _leaders(
    at: complex, outward: complex, turns: tuple[int, ...] = _TURNS
) -> Iterator[tuple[float, complex, complex]]:
    """The cost, the far end and the direction of each leader worth trying."""
    heading = complex(outward / abs(outward))
    for cost, length, turn in _tries(turns):
        yield cost, at + length * (way := heading * turn), way


@cache
def _tries(turns: tuple[int, ...]) -> list[tuple[float, float, complex]]:
    """Only where no usual place is free does it go round to another side."""
    tries = [(n + abs(t) / 5, n, t) for n, t in product(_LENGTHS, turns)]
    tries += [
        (200 + n + abs(t) / 5, n, t) for n, t in product(_LENGTHS, _DETOURS * (len(turns) > 1))
    ]
    return [(cost, n, cmath.rect(1, math.radians(t))) for cost, n, t in sorted(tries)]


def _shelf(knee: complex, way: complex, words: str) -> Label:
    """The first line stands on the shelf, and any others hang below it."""
    lines = words.split("\n")
    width = max(width_of(line, TEXT) for line in lines) + 3
    left = knee if way.real >= 0 else knee - width
    rises = [1.2, *(-LINE_PITCH * row + 0.6 for row in range(1, len(lines)))]
    texts = [
        text_from(left + complex(1.5, rise), line) for line, rise in zip(lines, rises, strict=True)
    ]
    return [path(left, left + width), *texts]


def finish_symbol(tip: complex, words: str) -> Label:
    """ISO 1302, with material removed."""
    top = tip + complex(4.3, 7.5)
    tick = path(
        tip + complex(2, 3.5), tip + complex(-2, 3.5), tip, top, top + width_of(words, TEXT) + 1.5
    )
    return [tick, text_from(top + complex(0.8, -3.6), words)]


def diameter_or_radius(mark: Round, scale: float) -> Iterator[Proposal]:
    centre, radial = complex(mark.centre * scale), complex((mark.at - mark.centre) * scale)
    is_radius = mark.text.startswith("R")
    value = abs(radial) / scale * (1 if is_radius else 2)
    words = worded(mark.text, value)
    for cost, knee, way in _leaders(0j, radial, (0,) if is_radius else _TURNS[:5]):
        tip = centre + abs(radial) * way
        for side in (1, -1) if is_radius and abs(knee) < abs(radial) else (1,):
            ink = [
                path(tip, tip + side * knee),
                arrow(tip, -side * way),
                *_shelf(tip + side * knee, side * way, words),
            ]
            yield (
                cost,
                [
                    Dimension(
                        "radius" if is_radius else "diameter",
                        [centre, tip],
                        False,
                        words,
                        value,
                        scale,
                        ink,
                    )
                ],
            )


def datum_flag(at: complex, way: complex, length: float, letter: str) -> Label:
    knee, half = at + length * way, CELL / 2 * (1 + 1j)
    middle = knee + way * CELL / 2 / max(abs(way.real), abs(way.imag))
    foot = Fill([at + 1.5j * way, at - 1.5j * way, at + 2.6 * way])
    return [path(at, knee), foot, outline(middle - half, middle + half), Text(middle, letter)]


def balloon(mark: Callout, scale: float, others: Sequence[complex]) -> Iterator[Proposal]:
    """Its number comes last. `others` are the middles of those that it must not touch."""
    at = complex(mark.at * scale)
    dot = Fill([at + cmath.rect(0.5, corner * math.tau / 8) for corner in range(8)])
    for cost, knee, way in _leaders(at, mark.outward, (*_TURNS, 100, -100, 130, -130)):
        middle = knee + BALLOON * way
        if all(abs(middle - other) > 2 * BALLOON + 1 for other in others):
            yield cost, [path(at, knee), dot, ring(middle, BALLOON), Text(middle, mark.text)]


def callout(mark: Callout, scale: float) -> Iterator[Proposal]:
    at = complex(mark.at * scale)
    for cost, knee, way in _leaders(at, mark.outward, (0,) if mark.kind == "datum" else _TURNS):
        label: Label
        if mark.kind == "note":
            label = _shelf(knee, way, mark.text)
        elif mark.kind == "finish":
            side = math.copysign(1, way.real)
            reach = 4 if side > 0 else width_of(mark.text, TEXT) + 7
            label = [
                path(knee, knee + side * (reach + 3)),
                *finish_symbol(knee + side * reach, mark.text),
            ]
        else:
            yield cost, datum_flag(at, way, abs(knee - at), mark.text)
            continue
        yield cost, [path(at, knee), arrow(at, -way), *label]


def control(mark: Control, scale: float) -> Iterator[Proposal]:
    """ISO 1101. The symbols are lines, since few fonts have them."""
    at = complex(mark.at * scale)
    cells = [figure(mark.tolerance, 6), *re.findall(r"\w(?:-\w)?", mark.datums)]
    widths = [max(width_of(cell, TEXT) + 2.4, CELL) for cell in cells]
    for cost, knee, way in _leaders(at, mark.outward):
        joint = knee + math.copysign(3 + 2 * mark.all_around, way.real)
        left = joint if joint.real > knee.real else joint - CELL - sum(widths)
        ink: Label = [
            path(at, knee, joint),
            arrow(at, -way),
            *[ring(knee, 1.5)] * mark.all_around,
            *_symbol(mark.characteristic, left + CELL / 2),
        ]
        ink.append(outline(left - CELL * 0.5j, left + CELL + sum(widths) + CELL * 0.5j))
        left += CELL
        for cell, width in zip(cells, widths, strict=True):
            ink += [path(left - CELL * 0.5j, left + CELL * 0.5j), Text(left + width / 2, cell)]
            left += width
        yield cost, ink


def _symbol(characteristic: Characteristic, middle: complex) -> Label:
    if characteristic == "profile":
        return [Stroke([Arc(middle - 1j, 2, 0, math.pi)]), path(middle - 2 - 1j, middle + 2 - 1j)]
    if characteristic == "runout":
        return [
            path(middle - 1.4 - 1.9j, middle + 1.4 + 1.9j),
            arrow(middle + 1.4 + 1.9j, 1.4 + 1.9j),
        ]
    strokes: dict[str, list[tuple[complex, ...]]] = {
        "flatness": [(-2.2 - 1.1j, 1 - 1.1j, 2.2 + 1.1j, -1 + 1.1j, -2.2 - 1.1j)],
        "parallelism": [(-1.8 - 1.8j, 0.2 + 1.8j), (-0.2 - 1.8j, 1.8 + 1.8j)],
        "perpendicularity": [(-2 - 1.7j, 2 - 1.7j), (-1.7j, 1.9j)],
    }
    return [path(*(middle + point for point in points)) for points in strokes[characteristic]]
