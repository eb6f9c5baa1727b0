"""Two forms in place, and bounds on the distance between each two of their faces."""

from functools import cached_property
from typing import Any

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.topology import Shape, location_of
from geomgen.fit.solid_faces import TOUCH, Form, Surface
from geomgen.geometry.edges import Array
from geomgen.geometry.solids import carried

# isort: split
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag


def box_gaps(first: Array, second: Array) -> Array:
    """Between each box of one list and each of another: a lower bound on their distance."""
    a, b = first.reshape(-1, 1, 6), second.reshape(1, -1, 6)
    apart = np.maximum(np.maximum(a[..., :3] - b[..., 3:], b[..., :3] - a[..., 3:]), 0)
    return np.linalg.norm(apart, axis=2)


def carried_boxes(boxes: Array, placement: Array) -> Array:
    middles = carried((boxes[..., :3] + boxes[..., 3:]) / 2, placement)
    halves = (boxes[..., 3:] - boxes[..., :3]) / 2 @ np.abs(placement[:3, :3].T)
    return np.concatenate([middles - halves, middles + halves], axis=-1)


class Meeting:
    """In the first form's coordinates. The kernel is asked only what the bounds leave open.

    Two faces are at least as far apart as their distances from any one surface differ.
    `into[side]` carries the other side's points into that side's coordinates.
    """

    def __init__(self, a: Form, b: Form, placement: Array) -> None:
        self.forms, self.into = (a, b), (placement, np.linalg.inv(placement))
        self.apart = np.maximum(
            box_gaps(a.boxes, carried_boxes(b.boxes, self.into[0])),
            box_gaps(carried_boxes(a.boxes, self.into[1]), b.boxes),
        )
        self.free = a.free[:, None] | b.free
        self.place: Array | None = None  # where `distance` found its answer
        self.asked_kernel = False
        self._spans: dict[tuple[int, int], list[tuple[Array, Array]]] = {}

    @cached_property
    def location(self) -> Any:
        return location_of(self.into[0])

    @property
    def may_enclose(self) -> bool:
        for side, outer in enumerate(self.forms):
            inner = carried(self.forms[1 - side].corners, self.into[side])
            if ((outer.box[:3] <= inner) & (inner <= outer.box[3:])).all():
                return True
        return False

    @property
    def touches_free(self) -> bool:
        """Whether a free-form face may be in contact."""
        return bool((self.free & (self.apart <= TOUCH)).any())

    def holds_corner(self) -> bool:
        """Whether one lies inside the other, given that their surfaces do not meet."""
        return any(
            outer.holds(carried(self.forms[1 - side].corners[0], self.into[side]))
            for side, outer in enumerate(self.forms)
        )

    def distance(self, limit: float, *, patient: bool) -> float | None:
        """Between the faces that are not free-form; infinite if it is more than `limit`.

        Unless `patient`, it gives None rather than ask the kernel.
        """
        best, hidden = np.inf, np.where(self.free, np.inf, 0)
        sizes = np.minimum.outer(*(form.sizes for form in self.forms))
        while best > TOUCH:
            bounds = self.apart + hidden
            if not np.isfinite(least := bounds.min()) or least > min(best - TOUCH / 10, limit):
                break
            # Of the faces that may be nearest, large ones are the likeliest to be.
            i, j = divmod(int((sizes * (bounds <= least + TOUCH / 20)).argmax()), sizes.shape[1])
            if not (self._learn(0, i) or self._learn(1, j)):
                shared = self._shared_point(i, j)
                if shared is None and not patient:
                    return None
                found, place = (0.0, shared) if shared is not None else self._by_kernel(i, j)
                self.apart[i, j], hidden[i, j] = found, np.inf
                if found < best:
                    best, self.place = found, place
        return float(best) if best <= limit else np.inf

    def free_bound(self, limit: float) -> float:
        """A lower bound on the distance wherever a face is free-form."""
        for side in (0, 1):
            for _ in range(12):
                open_faces = (self.free & (self.apart <= limit)).sum(axis=1 - side)
                likeliest = np.argsort(-open_faces)[: np.count_nonzero(open_faces)].tolist()
                if not any(self._learn(side, face) for face in likeliest):
                    break
        return float(self.apart[self.free].min(initial=np.inf))

    def only_touch(self) -> bool:
        """True if no face of one form cuts the other, and that other lies outside."""
        for own in sorted((0, 1), key=lambda side: self.forms[side].size):
            if self._is_uncut(own):
                point, other = self.forms[own].inner_point, 1 - own
                return point is not None and not self.forms[other].holds(
                    carried(point, self.into[other])
                )
        return False

    def _is_uncut(self, own: int) -> bool:
        """A surface parts this whole form from each near face of the other."""
        other = 1 - own
        beyond = np.zeros(len(self.forms[other].faces), dtype=bool)
        tried: set[tuple[int, int]] = set()
        while True:
            for key in self._spans.keys() - tried:
                tried.add(key)
                (low, high), (their_low, their_high) = (
                    self._spans[key][own],
                    self._spans[key][other],
                )
                beyond |= (their_high <= low.min() + TOUCH) | (their_low >= high.max() - TOUCH)
            open_faces = np.flatnonzero(~beyond & (self.apart.min(axis=own) <= 2 * TOUCH)).tolist()
            if not open_faces:
                return True
            face = open_faces[0]
            if not self._learn(other, face) and not self._is_clear(own, face):
                return False

    def _is_clear(self, own: int, face: int) -> bool:
        """Whether a face of the other form stays away from this form's surface."""
        apart = self.apart[:, face] if own == 0 else self.apart[face]
        for index in np.flatnonzero(apart <= 2 * TOUCH).tolist():
            self._learn(own, index)
            if apart[index] <= 2 * TOUCH:
                i, j = (index, face) if own == 0 else (face, index)
                if not self.free[i, j] and self._shared_point(i, j) is None:
                    apart[index] = self._by_kernel(i, j)[0]
                if apart[index] <= 2 * TOUCH:
                    return False
        return True

    def _learn(self, side: int, face: int) -> bool:
        """Tightens the bounds by this face's surface. False if that has nothing new to tell."""
        surface, other = self.forms[side].surfaces[face], 1 - side
        if (side, face) in self._spans or surface is None:
            return False
        into = self.into[other]
        seen = Surface(carried(surface.origin, into), into[:3, :3] @ surface.axis, surface.radius)
        spans = [self.forms[side].own_spans(face), self.forms[other].spans(seen)][:: 1 - 2 * side]
        (low, high), (their_low, their_high) = self._spans[side, face] = spans
        gaps = np.maximum(low[:, None] - their_high, their_low - high[:, None])
        np.maximum(self.apart, gaps, out=self.apart)
        return True

    def _shared_point(self, i: int, j: int) -> Array | None:
        """A corner of one form that lies on the other's face."""
        a, b = self.forms
        if (point := a.point_on_face(i, carried(b.corners, self.into[0]))) is not None:
            return point
        point = b.point_on_face(j, carried(a.corners, self.into[1]))
        return None if point is None else carried(point, self.into[0])

    def _by_kernel(self, i: int, j: int) -> tuple[float, Array]:
        """The distance between two faces, and where it is."""
        self.asked_kernel = True
        return _distance(self.forms[0].faces[i], self.forms[1].faces[j].Moved(self.location))


def _distance(a: Shape, b: Shape) -> tuple[float, Array]:
    extrema = BRepExtrema_DistShapeShape(a, b, Extrema_ExtFlag.Extrema_ExtFlag_MIN)
    if not extrema.IsDone():
        raise BuildError("the CAD kernel could not find the distance between two faces")
    ends = extrema.PointOnShape1(1).Coord(), extrema.PointOnShape2(1).Coord()
    return float(extrema.Value()), np.mean(ends, axis=0)
