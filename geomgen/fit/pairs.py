"""Least clearance and overlap volume, pair by pair."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.topology import Shape, combined, members, volume_and_area
from geomgen.fit.body import TOUCH, Body
from geomgen.geometry.edges import Array

# isort: split
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag


@dataclass(frozen=True)
class Pair:
    a: str
    b: str
    clearance: float
    overlap_volume: float

    @property
    def state(self) -> str:
        return "overlapping" if self.overlap_volume else "clear" if self.clearance else "touching"


def box_gaps(first: Array, second: Array) -> Array:
    """Between each box of one list and each of another: a lower bound on their distance."""
    a, b = first.reshape(-1, 1, 6), second.reshape(1, -1, 6)
    apart = np.maximum(np.maximum(a[..., :3] - b[..., 3:], b[..., :3] - a[..., 3:]), 0)
    return np.linalg.norm(apart, axis=2)


class _Meeting:
    """Two bodies. The kernel is slow, so it is asked only what the bounds leave open.

    Two faces are at least as far apart as their distances from any one surface differ.
    """

    def __init__(self, a: Body, b: Body) -> None:
        self._bodies = (a, b)
        self._apart = box_gaps(a.boxes, b.boxes)
        self._spans: dict[tuple[int, int], list[tuple[Array, Array]]] = {}
        sizes = [np.linalg.norm(body.boxes[:, 3:] - body.boxes[:, :3], axis=1) for body in (a, b)]
        self._sizes = np.minimum.outer(*sizes)

    def distance(self, limit: float) -> float:
        """Between the surfaces; infinite if it is more than `limit`."""
        best, (a, b) = np.inf, self._bodies
        while best > TOUCH and self._apart.min() <= min(best - TOUCH / 10, limit):
            # Of the faces that may be nearest, large ones are the likeliest to be.
            nearest = self._apart <= self._apart.min() + TOUCH / 20
            i, j = divmod(int((self._sizes * nearest).argmax()), len(b.faces))
            if not (self._learn(0, i) or self._learn(1, j)):
                on_face = a.face_has_any(i, b.corners) or b.face_has_any(j, a.corners)
                self._apart[i, j] = 0 if on_face else _distance(a.faces[i], b.faces[j])
                best = min(best, self._apart[i, j])
        return float(best) if best <= limit else np.inf

    def only_touch(self) -> bool:
        """True if no face of one body cuts the other, and that other lies outside."""
        for own in sorted(
            (0, 1),
            key=lambda side: np.linalg.norm(
                self._bodies[side].box[3:] - self._bodies[side].box[:3]
            ),
        ):
            if self._is_uncut(own):
                point = self._bodies[own].inner_point
                return point is not None and not self._bodies[1 - own].holds(point)
        return False

    def _is_uncut(self, own: int) -> bool:
        """A surface parts this whole body from each near face of the other."""
        other = 1 - own
        beyond = np.zeros(len(self._bodies[other].faces), dtype=bool)
        tried: set[tuple[int, int]] = set()
        while True:
            for key in self._spans.keys() - tried:
                tried.add(key)
                (low, high), (their_low, their_high) = (
                    self._spans[key][own],
                    self._spans[key][other],
                )
                beyond |= (their_high <= low.min() + TOUCH) | (their_low >= high.max() - TOUCH)
            open_faces = np.flatnonzero(~beyond & (self._apart.min(axis=own) <= 2 * TOUCH)).tolist()
            if not open_faces:
                return True
            face = open_faces[0]
            if not self._learn(other, face) and not self._is_clear(own, face):
                return False

    def _is_clear(self, own: int, face: int) -> bool:
        """Whether a face of the other body stays away from this body's surface."""
        apart = self._apart[:, face] if own == 0 else self._apart[face]
        for index in np.flatnonzero(apart <= 2 * TOUCH).tolist():
            self._learn(own, index)
            if apart[index] <= 2 * TOUCH:
                apart[index] = _distance(
                    self._bodies[own].faces[index], self._bodies[1 - own].faces[face]
                )
                if apart[index] <= 2 * TOUCH:
                    return False
        return True

    def _learn(self, side: int, face: int) -> bool:
        """Tightens the bounds by this face's surface. False if that has nothing new to tell."""
        surface = self._bodies[side].surfaces[face]
        if (side, face) in self._spans or surface is None:
            return False
        spans = [body.spans(surface) for body in self._bodies]
        spans[side][0][face] = spans[side][1][face] = 0
        (low, high), (their_low, their_high) = self._spans[side, face] = spans
        np.maximum(
            self._apart,
            np.maximum(low[:, None] - their_high, their_low - high[:, None]),
            out=self._apart,
        )
        return True


def _distance(a: Shape, b: Shape) -> float:
    extrema = BRepExtrema_DistShapeShape(a, b, Extrema_ExtFlag.Extrema_ExtFlag_MIN)
    if not extrema.IsDone():
        raise BuildError("the CAD kernel could not find the distance between two faces")
    return float(extrema.Value())


def common_volume(a: Body, b: Body) -> float:
    common = BRepAlgoAPI_Common()
    common.SetFuzzyValue(TOUCH / 10)
    shared = combined(common, a.solid, [b.solid], f"the overlap of {a.name} and {b.name}")
    pieces = map(volume_and_area, members(shared, "solid"))
    return float(sum(volume for volume, area in pieces if 2 * volume > area * TOUCH / 2))


def pair_of(a: Body, b: Body, limit: float = np.inf) -> Pair:
    """The clearance is infinite if it is more than `limit`."""
    meeting = _Meeting(a, b)
    apart = meeting.distance(limit)
    if apart > TOUCH:
        if not (_encloses(a, b) or _encloses(b, a)):
            return Pair(a.name, b.name, apart, 0.0)
    elif meeting.only_touch():
        return Pair(a.name, b.name, 0.0, 0.0)
    return Pair(a.name, b.name, 0.0, common_volume(a, b))


def _encloses(outer: Body, inner: Body) -> bool:
    """Given that their surfaces do not meet."""
    boxed = ((outer.box[:3] <= inner.corners) & (inner.corners <= outer.box[3:])).all()
    return bool(boxed and outer.holds(inner.corners[0]))


def near_pairs(bodies: Sequence[Body], within: float) -> list[Pair]:
    """Every pair that is at most `within` apart, and each other body with its nearest neighbour."""
    boxes = np.array([body.box for body in bodies])
    near = np.argwhere(np.triu(box_gaps(boxes, boxes) <= within, 1)).tolist()
    pairs = {(i, j): pair_of(bodies[i], bodies[j], within) for i, j in near}
    found = {key: pair for key, pair in pairs.items() if np.isfinite(pair.clearance)}
    for i in sorted(set(range(len(bodies))).difference(*found)):
        best, nearest, gaps = np.inf, None, box_gaps(boxes[i], boxes)[0]
        for j in np.argsort(gaps).tolist():
            if (
                j != i
                and gaps[j] < best
                and (apart := _Meeting(bodies[i], bodies[j]).distance(best)) < best
            ):
                best, nearest = apart, (min(i, j), max(i, j))
        if nearest:
            found[nearest] = Pair(bodies[nearest[0]].name, bodies[nearest[1]].name, best, 0.0)
    return [found[key] for key in sorted(found)]
