"""Points on one true surface, measured against the other.

They settle what is finer than the meshes: an overlap a few microns deep, or a close fit between
free-form faces. The meshes only say where to look.
"""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape, members
from geomgen.fit.form import TOUCH, Form
from geomgen.fit.meeting import Meeting, box_gaps
from geomgen.fit.meshes import Mesh, carried
from geomgen.geometry.edges import Array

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


def least_gap(meeting: Meeting, reach: float, *, thorough: bool) -> Probe:
    """The least gap found within `reach` of either surface, on either side of it.

    `thorough` follows the best point downhill, for a contact that lies between the corners.
    """
    best = Probe(np.inf)
    for side in (1, 0):
        found = _one_way(meeting, side, reach, thorough)
        best = found if found.gap + found.slack < best.gap + best.slack else best
        if best.is_inside:
            break
    return best


def _one_way(meeting: Meeting, side: int, reach: float, thorough: bool) -> Probe:
    source, target, into = meeting.forms[side], meeting.forms[1 - side], meeting.into[1 - side]
    near: Any = (meeting.apart.T if side else meeting.apart) <= reach
    mesh = source.mesh()
    own = np.flatnonzero(near.any(axis=1)[mesh.face])
    nodes, first = np.unique(mesh.triangles[own], return_index=True)
    owners = np.append(own[first // 3], own)  # the triangle of each corner, then of each middle
    uv = np.vstack([mesh.uv[nodes], mesh.uv[mesh.triangles[own]].mean(axis=1)])
    points = carried(np.vstack([mesh.points[nodes], mesh.corners[own].mean(axis=1)]), into)
    heights = _heights_over(target.mesh(), near.any(axis=0), points, reach)
    ranked = np.argsort(heights)[: np.isfinite(heights).sum()]
    count = _TRIES * (6 if thorough else 1)
    tried = np.union1d(ranked[:count], ranked[:: len(ranked) // count + 1])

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
    if thorough and np.isfinite(best.gap) and not best.is_inside:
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


def _heights_over(mesh: Mesh, faces: Array, points: Array, reach: float) -> Array:
    """Of each point over the nearest triangle that it stands over, within `reach`."""
    from scipy.spatial import KDTree

    heights, corners = np.full(len(points), np.inf), mesh.corners[faces[mesh.face]]
    if not len(points) or not len(corners):
        return heights
    box = np.append(corners.min(axis=(0, 1)), corners.max(axis=(0, 1)))
    inside = np.flatnonzero(((points > box[:3] - reach) & (points < box[3:] + reach)).all(axis=1))
    middles, sides = corners.mean(axis=1), corners[:, 1:] - corners[:, :1]
    radii = np.hypot(np.linalg.norm(corners - middles[:, None], axis=2).max(axis=1), reach)
    normals = np.cross(sides[:, 0], sides[:, 1])
    areas = np.linalg.norm(normals, axis=1)
    usable = np.flatnonzero(areas > 1e-12)
    # Each triangle's own coordinates: two along its sides, and the height.
    bases = np.linalg.inv(
        np.concatenate([sides[usable], (normals[usable] / areas[usable, None])[:, None]], axis=1)
    )
    corners, middles, radii = corners[usable, 0], middles[usable], radii[usable]
    tree = KDTree(points[inside])
    counts = tree.query_ball_point(middles, radii, return_length=True)
    # Thinning the points bounds the work where large triangles face a fine mesh.
    if (thinning := int(counts.sum() // 1_500_000)) > 0:
        inside = inside[:: thinning + 1]
        tree = KDTree(points[inside])
    lists = tree.query_ball_point(middles, radii, return_sorted=False)
    which = inside[np.fromiter(chain.from_iterable(lists), int)]
    over = np.arange(len(lists)).repeat([len(found) for found in lists])
    u, v, height = np.einsum("ij,ijk->ki", points[which] - corners[over], bases[over])
    kept = (u > -0.02) & (v > -0.02) & (u + v < 1.02) & (np.abs(height) <= reach)
    order = np.argsort(-np.abs(height[kept]))
    heights[which[kept][order]] = height[kept][order]
    return heights
