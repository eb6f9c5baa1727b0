"""A view's ink, which keeps every text clear of lines and of other text."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from geomgen.export.drawing.ink import Box, Fill, Hatch, Ink, Segment, Stroke, Text, plain
from geomgen.geometry.edges import cross
from geomgen.geometry.sections import area_of

Proposal = tuple[float, Sequence[Ink]]  # how unwelcome it is, and its ink
_AROUND_LETTERS = 0.3 + 0.3j
_BLOCKED = 1e6


class _Obstacles:
    """Segments or boxes, each as two points."""

    def __init__(self, pairs: Iterable[Segment] = ()) -> None:
        self._pairs, self._extents = list(pairs), np.zeros((4, 0))

    def add(self, pairs: Iterable[Segment]) -> None:
        self._pairs += pairs

    def near(self, low: complex, high: complex) -> list[Segment]:
        """Those whose own box enters this one."""
        if new := self._pairs[self._extents.shape[1] :]:
            ends = np.array(new, dtype=complex)
            extents = np.array([ends.real, ends.imag, -ends.real, -ends.imag]).min(axis=2)
            self._extents = np.hstack([self._extents, extents])
        limits = np.array((high.real, high.imag, -low.real, -low.imag))[:, None]
        (found,) = np.logical_and.reduce(self._extents < limits).nonzero()
        return [self._pairs[index] for index in found.tolist()]


class Canvas:
    def __init__(self) -> None:
        self.ink: list[Ink] = []
        self._segments, self._reserved, self._boxes = _Obstacles(), _Obstacles(), _Obstacles()
        self._hatched: list[Any] = []

    def reserve(self, lines: Iterable[Segment]) -> None:
        """They are yet to be drawn, and keep text away until others are reserved."""
        self._reserved = _Obstacles(lines)

    def add(self, ink: Sequence[Ink]) -> None:
        self.ink += ink
        self._segments.add(_segments_of(ink))
        self._boxes.add(_boxes_of(ink))
        self._hatched += [
            area_of(region) for item in ink if isinstance(item, Hatch) for region in item.regions
        ]

    def place(self, proposals: Iterable[Proposal], crossing: float = 0) -> None:
        """The best one that is clear. They come in order of cost, before any lines they cross."""
        best: Proposal | None = None
        for cost, ink in proposals:
            if best and cost >= best[0]:
                break
            if not self._is_clear(ink):
                cost += _BLOCKED
            elif crossing:
                cost += crossing * self._crossings(_segments_of(ink))
            if not best or cost < best[0]:
                best = cost, ink
        assert best
        self.add(best[1])

    def _is_clear(self, ink: Sequence[Ink]) -> bool:
        boxes = _boxes_of(ink)
        for box in boxes:
            if self._boxes.near(*box) or any(
                _cuts(lines.near(*box), *box) for lines in (self._segments, self._reserved)
            ):
                return False
        segments = _segments_of(ink)
        near = self._boxes.near(*_box_round(segments)) if segments else []
        if any(_cuts(segments, *box) for box in near + boxes):
            return False
        return not self._hatched or not any(
            shapely.intersects(shapely.box(a.real, a.imag, b.real, b.imag), self._hatched).any()
            for a, b in boxes
        )

    def _crossings(self, segments: list[Segment]) -> int:
        if not (near := self._segments.near(*_box_round(segments))):
            return 0
        (a, b), (c, d) = np.array(segments).T[..., None], np.array(near).T
        own, other = b - a, d - c
        apart = (cross(own, c - a) * cross(own, d - a) < 0) & (
            cross(other, a - c) * cross(other, b - c) < 0
        )
        return int(apart.any(axis=0).sum())


def is_crowded(ink: Sequence[Ink]) -> bool:
    """Whether a text lies over another, or over a line."""
    boxes = [(low + _AROUND_LETTERS, high - _AROUND_LETTERS) for low, high in _boxes_of(ink)]
    texts, lines = _Obstacles(boxes), _Obstacles(_segments_of(ink))
    return any(len(texts.near(*box)) > 1 or _cuts(lines.near(*box), *box) for box in boxes)


def _segments_of(ink: Sequence[Ink]) -> list[Segment]:
    return [s for item in plain(ink) if isinstance(item, (Stroke, Fill)) for s in item.segments]


def _boxes_of(ink: Sequence[Ink]) -> list[Box]:
    return [item.box for item in plain(ink) if isinstance(item, Text)]


def _box_round(segments: list[Segment]) -> Box:
    x, y = [p.real for s in segments for p in s], [p.imag for s in segments for p in s]
    return complex(min(x), min(y)), complex(max(x), max(y))


def _cuts(segments: list[Segment], low: complex, high: complex) -> bool:
    """In plain Python, which is quicker than numpy for so few."""
    left, bottom, right, top, half = low.real, low.imag, high.real, high.imag, (high - low) / 2
    for a, b in segments:
        if (
            (a.real < right or b.real < right)
            and (a.real > left or b.real > left)
            and (a.imag < top or b.imag < top)
            and (a.imag > bottom or b.imag > bottom)
        ):
            run = b - a
            reach = abs(run.real) * half.imag + abs(run.imag) * half.real
            if abs(cross(run, low + half - a)) < reach:
                return True
    return False
