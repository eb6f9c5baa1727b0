"""Points on one true surface, measured against the other.

They settle what is finer than the meshes: an overlap a few microns deep, or a close fit between
free-form faces. The meshes only say where to look.
"""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape, members
from geomgen.fit.face_gaps import Meeting, box_gaps, carried_boxes
from geomgen.fit.face_heights import heights_over, on_surfaces, triangles_in
from geomgen.fit.solid_faces import TOUCH, Form, box_round
from geomgen.geometry.edges import Array
from geomgen.geometry.solids import carried

# isort: split
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_State

_TRIES = 6
_LOOSEST_FILE = 0.005  # mm; a file that claims less accuracy than this gets no credit for it
_COMPASS = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1)])


class Probe(NamedTuple):
    """`gap` is negative inside. `slack` is the inaccuracy that the two faces declare."""

    gap: float
    place: Array | None = None
    slack: float = 0.0

    @property
    def is_inside(self) -> bool:
        return self.gap < -TOUCH - self.slack


class _Face:
    def __init__(self, face: Shape, points: Array, uv: Array) -> None:
        self._face, self._points, self._uv = face, points, uv
        self._surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face))
        self._normals, self._border = BRepGProp_Face(face), BRepTopAdaptor_FClass2d(face, 1e-7)

    @cached_property
    def slack(self) -> float:
        edges = members(self._face, "edge")
        return min(max(map(BRep_Tool.Tolerance_s, edges), default=0.0), _LOOSEST_FILE)

    def point_at(self, uv: Array) -> Array | None:
        place = gp_Pnt2d(*uv)
        outside = self._border.Perform(place) == TopAbs_State.TopAbs_OUT
        return None if outside else np.array(self._surface.Value(place).Coord())

    def height(self, point: Array) -> float:
        """Of a point over the face; infinite if it stands beyond the face's border."""
        if not len(self._points):
            return np.inf
        start = self._uv[((self._points - point) ** 2).sum(axis=1).argmin()]
        uv = self._surface.NextValueOfUV(gp_Pnt2d(*start), gp_Pnt(*point), 1e-7)
        if self._border.Perform(uv) == TopAbs_State.TopAbs_OUT:
            return np.inf
        foot, normal = gp_Pnt(), gp_Vec()
        self._normals.Normal(uv.X(), uv.Y(), foot, normal)
        away = point - foot.Coord()
        distance, along = float(np.linalg.norm(away)), float(away @ normal.Coord())
        is_square = abs(along) >= 0.99 * distance * normal.Magnitude() > 0
        return (
            distance
            if distance < TOUCH
            else float(np.copysign(distance, along))
            if is_square
            else np.inf
        )


@lru_cache(maxsize=4096)
def _face(form: Form, index: int) -> _Face:
    mesh = form.mesh()
    nodes = np.unique(mesh.triangles[mesh.face == index])
    return _Face(form.faces[index], mesh.points[nodes], mesh.uv[nodes])


def least_gap(meeting: Meeting, reach: float, most: int, *, downhill: bool) -> Probe:
    """The least gap within `reach` of either surface, from up to `most` points on each.

    `downhill` follows the best point further, for a contact that lies between the points.
    """
    best = Probe(np.inf)
    for side in (1, 0):
        found = _one_way(meeting, side, reach, most, downhill)
        best = found if found.gap + found.slack < best.gap + best.slack else best
        if best.is_inside:
            break
    return best


def _one_way(meeting: Meeting, side: int, reach: float, most: int, downhill: bool) -> Probe:
    source, target, into = meeting.forms[side], meeting.forms[1 - side], meeting.into[1 - side]
    near: Any = (meeting.apart.T if side else meeting.apart) <= reach
    if not near.any():
        return Probe(np.inf)
    mesh, boxes = source.mesh(), target.boxes[near.any(axis=0)]
    region = carried_boxes(box_round(boxes), meeting.into[side])
    own = triangles_in(mesh, near.any(axis=1), region, reach)
    nodes, first = np.unique(mesh.triangles[own], return_index=True)
    every = (len(nodes) + len(own)) // most + 1
    owners = np.append(own[first // 3], own)[::every]  # the triangle of each corner, then middle
    uv = np.vstack([mesh.uv[nodes], mesh.uv[mesh.triangles[own]].mean(axis=1)])[::every]
    points = carried(on_surfaces(source, mesh.face[owners], uv), into)
    heights = heights_over(target, near.any(axis=0), points, reach)
    ranked = np.argsort(heights)[: np.isfinite(heights).sum()]
    tried = np.union1d(ranked[: 2 * _TRIES], ranked[:: len(ranked) // _TRIES + 1])

    def probe(index: int, at: Array) -> Probe:
        face = _face(source, int(mesh.face[owners[index]]))
        if (point := face.point_at(at)) is None:
            return Probe(np.inf)
        point = carried(point, into)
        gap, slack = _signed_distance(target, point, reach)
        return Probe(gap, point if side else carried(point, meeting.into[0]), slack + face.slack)

    found = [(probe(index, uv[index]), index) for index in tried.tolist()]
    if not found:
        return Probe(np.inf)
    best, index = min(found, key=lambda entry: entry[0].gap + entry[0].slack)
    if downhill and np.isfinite(best.gap) and not best.is_inside:
        step = np.ptp(mesh.uv[mesh.triangles[owners[index]]], axis=0) / 2
        return _downhill(lambda at: probe(index, at), uv[index], step, best)
    return best


def _downhill(probe: Callable[[Array], Probe], at: Array, step: Array, best: Probe) -> Probe:
    halvings = 0
    for _ in range(30):
        for way in _COMPASS[: 8 if halvings < 2 else 4]:
            if (found := probe(at + step * way)).gap < best.gap - TOUCH / 20:
                best, at = found, at + step * way
                break
        else:
            step, halvings = step / 2, halvings + 1
        if halvings == 7 or best.is_inside:
            break
    return best


def _signed_distance(form: Form, point: Array, reach: float) -> tuple[float, float]:
    """From the nearest face that the point stands over, and that face's slack."""
    near = np.flatnonzero(box_gaps(form.boxes, np.tile(point, 2))[:, 0] <= reach)
    faces = (_face(form, index) for index in near.tolist())
    heights = ((face.height(point), face.slack) for face in faces)
    height, slack = min(heights, key=lambda entry: abs(entry[0]), default=(np.inf, 0.0))
    return (height, slack) if abs(height) <= reach else (np.inf, 0.0)
