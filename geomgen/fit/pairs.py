"""The verdict on two solids. No answer rests on a Boolean of the kernel alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from geomgen.errors import BuildError
from geomgen.fit.face_gaps import Meeting, box_gaps, carried_boxes
from geomgen.fit.findings import Pair, Point
from geomgen.fit.overlaps import (
    MeshOverlap,
    Overlap,
    kernel_overlap,
    mesh_overlap,
    meshes_beyond,
    settled_volume,
)
from geomgen.fit.probes import Probe, least_gap
from geomgen.fit.solid_faces import TOUCH, Form, box_round
from geomgen.geometry.edges import Array
from geomgen.geometry.solids import carried, turned

Way = tuple[Form, Form, bytes]
_MESH_REACH = 2.0  # mm; a search of the meshes grows slow beyond it
_PROBE_DEPTH = 4  # in mesh errors; whatever is deeper shows in the meshes


@dataclass(frozen=True, eq=False)
class Body:
    """A form in its place. `path` leads to it through the assembly."""

    name: str
    form: Form
    placement: Array
    path: str = ""

    @cached_property
    def box(self) -> Array:
        return box_round(carried_boxes(self.form.boxes, self.placement))

    def facing(self, other: "Body") -> "Body":
        """A round body, turned so that the other lies on its +X. Any other body, as it is."""
        if not self.form.is_round:
            return self
        x, y = self.sees(other)[:2, 3]
        if math.hypot(x, y) < 1e-6:
            x, y = self.sees(other)[:2, 0]
        turn = turned(math.degrees(math.atan2(y, x))).matrix
        return replace(self, placement=self.placement @ turn)

    @cached_property
    def _inward(self) -> Array:
        return np.linalg.inv(self.placement)

    def sees(self, other: "Body") -> Array:
        """The other's placement, in its own coordinates."""
        return self._inward @ other.placement


def way_of(a: Body, b: Body) -> Way:
    """Equal wherever the same two forms meet in the same way."""
    return a.form, b.form, (a.sees(b).round(7) + 0.0).tobytes()


def candidates(bodies: Sequence[Body], within: float) -> list[tuple[int, int]]:
    """The pairs whose boxes are near enough."""
    boxes = np.array([body.box for body in bodies])
    low, high = boxes[:, :3], boxes[:, 3:]
    reach = min(within, float(np.ptp(boxes)))
    plans = shapely.STRtree(shapely.box(*low[:, :2].T, *high[:, :2].T))
    i, j = plans.query(shapely.box(*(low[:, :2] - reach).T, *(high[:, :2] + reach).T))
    apart = np.maximum(np.maximum(low[i] - high[j], low[j] - high[i]), 0)
    is_near = (i < j) & (np.linalg.norm(apart, axis=1) <= within)
    return sorted(zip(i[is_near].tolist(), j[is_near].tolist(), strict=True))


class Judge:
    """Two forms that meet in the same way again are not worked out again."""

    def __init__(self) -> None:
        self._known: dict[Way, tuple[Pair, float]] = {}

    def pair(self, a: Body, b: Body, limit: float) -> Pair:
        a = a.facing(b)
        way = way_of(a, b)
        own, reach = self._known.get(way, (Pair(np.inf), -1.0))
        if np.isinf(own.clearance) and reach < limit:
            own, _ = self._known[way] = measured(a, b, limit), limit
        return between(own, a, b)

    def nearest(self, these: Sequence[Body], those: Sequence[Body]) -> tuple[int, int, Pair]:
        """The worst overlap between two lists, or else their least clearance."""
        gaps = box_gaps(*(np.array([body.box for body in bodies]) for bodies in (these, those)))
        best = 0, 0, Pair(np.inf)
        for index in np.argsort(gaps, axis=None, kind="stable").tolist():
            (i, j), limit = divmod(index, len(those)), max(best[2].clearance, TOUCH)
            if gaps[i, j] > limit:
                break
            if (pair := self.pair(these[i], those[j], limit)).rank < best[2].rank:
                best = i, j, pair
        return best


def between(own: Pair, a: Body, b: Body) -> Pair:
    """What was measured in the first one's coordinates, for these two bodies."""
    place = _point(carried(np.array(own.place), a.placement).round(4) + 0.0) if own.place else None
    return replace(own, place=place, a=a.name, b=b.name, a_path=a.path, b_path=b.path)


def measured(a: Body, b: Body, limit: float) -> Pair:
    """The clearance is infinite if it is more than `limit`."""
    try:
        return _judged(Meeting(a.form, b.form, a.sees(b)), limit)
    except Exception as error:  # the kernel's own errors are of many classes
        if not (isinstance(error, BuildError) or type(error).__module__.startswith("OCP")):
            raise
        return Pair(0.0, None, doubt=f"the CAD kernel failed ({error or type(error).__name__})")


def _judged(meeting: Meeting, limit: float) -> Pair:
    apart = meeting.distance(limit, patient=False)
    if apart is None:
        if limit <= _MESH_REACH and meshes_beyond(meeting, limit):
            return Pair(np.inf)
        apart = meeting.distance(limit, patient=True)
    assert apart is not None
    bound = meeting.free_bound(min(apart, limit))
    is_free = bound <= min(apart, limit) and np.isfinite(bound)
    exact = Pair(apart if apart > TOUCH else 0.0, 0.0, _point(meeting.place))
    is_apart = apart > TOUCH and not is_free
    if is_apart and not meeting.asked_kernel and not meeting.may_enclose:
        return exact
    if is_free and min(apart, bound) > TOUCH and not meeting.may_enclose:
        return _free_clearance(meeting, exact, bound, limit, Probe(np.inf))
    meshes = mesh_overlap(meeting)
    if meshes is None:
        if (is_apart and not meeting.holds_corner()) or (apart <= TOUCH and meeting.only_touch()):
            return exact
        return Pair(
            0.0, None, exact.place, doubt="one of them is faulty: its surface does not close"
        )
    if is_apart and meshes.is_empty and apart > meshes.error:
        return exact
    if apart <= TOUCH and meshes.thickness <= meshes.error and meeting.only_touch():
        return exact
    if meshes.is_real:
        kernel = None if meeting.touches_free else kernel_overlap(meeting)
        return _overlapping(meeting, meshes, kernel, None)
    return _finely(meeting, meshes, exact, bound if is_free else None, limit)


def _finely(
    meeting: Meeting, meshes: MeshOverlap, exact: Pair, bound: float | None, limit: float
) -> Pair:
    """Where the meshes are too coarse to tell. `bound` is given if free-form faces are near."""
    kernel = kernel_overlap(meeting) if bound is None and not exact.clearance else None
    is_quiet = bound is None and (exact.clearance > 0 or (kernel is not None and not kernel.volume))
    probe = least_gap(meeting, _PROBE_DEPTH * meshes.error, 1000, downhill=False)
    if not is_quiet and not probe.is_inside:
        close = least_gap(meeting, 1.2 * meshes.error, 20_000, downhill=True)
        probe = close if close.gap < probe.gap else probe
    # Two edges can cross between the points. Then the meshes overlap where no gap explains it.
    is_unexplained = not meshes.is_empty and min(exact.clearance, probe.gap) > 1.2 * meshes.error
    if probe.is_inside or is_unexplained or (kernel and meshes.allows(kernel)):
        return _overlapping(meeting, meshes, kernel, probe.place if probe.is_inside else None)
    if bound is None or not exact.clearance:
        return exact
    if probe.gap <= TOUCH + probe.slack:
        return Pair(0.0, 0.0, _point(probe.place), TOUCH + probe.slack)
    is_close = probe.gap <= 1.2 * meshes.error
    return _free_clearance(meeting, exact, bound, limit, probe if is_close else Probe(np.inf))


def _free_clearance(
    meeting: Meeting, exact: Pair, bound: float, limit: float, probe: Probe
) -> Pair:
    """A true distance between two points bounds it from above, and the meshes from below."""
    meshes = [form.mesh() for form in meeting.forms]
    start, end = _nearest_corners(meeting)
    found = [exact, Pair(float(np.linalg.norm(end - start)), 0.0, _point((start + end) / 2))]
    reach = min(limit, *(pair.clearance for pair in found))
    sags = np.add.outer(*(mesh.sag for mesh in meshes))
    error = float(sags[meeting.apart <= reach].max(initial=0)) + TOUCH
    is_searched = np.isfinite(probe.gap)  # by every point of both meshes
    if not is_searched and reach - bound > error and reach <= _MESH_REACH:
        probe = least_gap(meeting, reach + error, 1500, downhill=False)
    if probe.gap > 0:
        found.append(Pair(probe.gap, 0.0, _point(probe.place)))
    best = min(found, key=lambda pair: pair.clearance)
    accuracy = error / 2 if is_searched else best.clearance - bound
    if accuracy > 2 * error and all(mesh.solid is not None for mesh in meshes):
        search = min(best.clearance - error, limit + error)
        gap, accuracy = _mesh_gap(meeting, end - start, search), 2 * error
        if gap <= error and bound <= TOUCH:
            doubt = f"free-form faces come within {error:.3f} mm, too close to tell"
            return Pair(0.0, None, best.place, error, doubt)
        if gap < search * (1 - 1e-9):
            best = replace(best, clearance=max(gap, bound))
    accuracy = max(round(accuracy, 4), TOUCH)
    return replace(best, accuracy=accuracy) if best.clearance <= limit else Pair(np.inf)


def _mesh_gap(meeting: Meeting, direction: Array, search: float) -> float:
    """The search is by boxes, so it is quick only if the gap lies along an axis."""
    turn = np.eye(4)
    turn[:3, :3] = np.linalg.svd([direction])[2]
    turn[2] *= np.linalg.det(turn)
    first, second = (form.mesh().solid for form in meeting.forms)
    assert first is not None and second is not None
    return float(
        first.transform(turn[:3]).min_gap(second.transform((turn @ meeting.into[0])[:3]), search)
    )


def _nearest_corners(meeting: Meeting) -> tuple[Array, Array]:
    """Of a few, and then of all from the best of those."""
    first, second = (form.mesh().points for form in meeting.forms)
    second = carried(second, meeting.into[0])
    these, those = (points[:: len(points) // 400 + 1] for points in (first, second))
    end = those[np.linalg.norm(these[:, None] - those, axis=2).min(axis=0).argmin()]
    for _ in range(3):
        start = first[np.linalg.norm(first - end, axis=1).argmin()]
        end = second[np.linalg.norm(second - start, axis=1).argmin()]
    return start, end


def _overlapping(
    meeting: Meeting, meshes: MeshOverlap, kernel: Overlap | None, inside: Array | None
) -> Pair:
    places = (inside, meshes.place, kernel.place if kernel else None)
    place = next((_point(place) for place in places if place is not None), None)
    volume = settled_volume(meeting, meshes, kernel)
    doubt = "they seem to overlap thinly, but no two methods agree on it" * (volume is None)
    return Pair(0.0, volume, place, doubt=doubt)


def _point(place: Array | None) -> Point | None:
    return None if place is None else (float(place[0]), float(place[1]), float(place[2]))
