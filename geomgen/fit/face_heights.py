"""How high many points stand over a solid's true faces."""

import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt, gp_Vec

from geomgen.fit.meshes import Mesh, normals_of, rows_of
from geomgen.fit.solid_faces import Form
from geomgen.geometry.edges import Array


def triangles_in(mesh: Mesh, faces: Array, box: Array, reach: float) -> Array:
    boxes = mesh.boxes
    inside = ((boxes[:, :3] <= box[3:] + reach) & (boxes[:, 3:] >= box[:3] - reach)).all(axis=1)
    return np.flatnonzero(inside & faces[mesh.face])


def on_surfaces(form: Form, faces: Array, uv: Array) -> Array:
    surfaces = {face: BRep_Tool.Surface_s(form.faces[face]) for face in set(faces.tolist())}
    places = zip(faces.tolist(), uv.tolist(), strict=True)
    return rows_of((surfaces[face].Value(u, v).Coord() for face, (u, v) in places), 3)


def tangents_at(form: Form, faces: Array, uv: Array) -> Array:
    """The points, and the two derivatives there."""
    surfaces = {face: BRep_Tool.Surface_s(form.faces[face]) for face in set(faces.tolist())}
    point, along, across = gp_Pnt(), gp_Vec(), gp_Vec()

    def at(face: int, place: list[float]) -> tuple[float, ...]:
        surfaces[face].D1(*place, point, along, across)
        return (*point.Coord(), *along.Coord(), *across.Coord())

    return rows_of(map(at, faces.tolist(), uv.tolist()), 9).reshape(-1, 3, 3).swapaxes(0, 1)


def spread_over(corners: Array, count: int) -> tuple[Array, Array, float]:
    """Points of equal weight on some triangles: which one, the shares of its corners, the area."""
    areas = np.linalg.norm(normals_of(corners), axis=1) / 2
    chosen = np.searchsorted(np.cumsum(areas), (np.arange(count) + 0.5) / count * areas.sum())
    return chosen, np.random.default_rng(0).dirichlet((1, 1, 1), count), float(areas.sum())


def heights_over(
    form: Form,
    faces: Array,
    points: Array,
    reach: float,
    level: int = 0,
    facing: Array | None = None,
) -> Array:
    """Of each point over the true face, to second order. The mesh finds its foot.

    Given each point's own normal, only the faces that look back at it count.
    """
    heights, mesh = np.full(len(points), np.inf), form.mesh(level)
    if not len(points):
        return heights
    near = triangles_in(mesh, faces, np.append(points.min(axis=0), points.max(axis=0)), reach)
    sides = mesh.corners[near, 1:] - mesh.corners[near, :1]
    normals = np.cross(sides[:, 0], sides[:, 1])
    areas = np.linalg.norm(normals, axis=1)
    usable = areas > 1e-12
    near, sides, normals = near[usable], sides[usable], normals[usable] / areas[usable, None]
    # Each triangle's own coordinates: two along its sides, and the height.
    bases = np.stack([np.cross(sides[:, 1], normals), np.cross(normals, sides[:, 0])], axis=1)
    bases = np.concatenate([bases / areas[usable, None, None], normals[:, None]], axis=1)
    boxes = mesh.boxes[near] + np.repeat([-reach, reach], 3)
    which, over = _points_in_boxes(points, boxes)
    if facing is not None:
        opposed = np.einsum("ij,ij->i", facing[which], normals[over]) < -0.5
        which, over = which[opposed], over[opposed]
    u, v, height = np.einsum("ij,ikj->ki", points[which] - mesh.corners[near[over], 0], bases[over])
    # Over a convex mesh, a point can stand in the wedge between two triangles' prisms.
    rates = np.linalg.norm([bases[:, 0], bases[:, 1], bases[:, 0] + bases[:, 1]], axis=2)[:, over]
    aside = np.maximum(np.array([-u, -v, u + v - 1]) / rates, 0).max(axis=0, initial=0)
    kept = np.flatnonzero((aside <= np.abs(height) / 2 + 1e-9) & (np.abs(height) <= reach))
    kept = kept[np.argsort(np.hypot(height, aside)[kept])]
    kept = kept[np.unique(which[kept], return_index=True)[1]]
    which, over, shares = which[kept], over[kept], np.stack([1 - u - v, u, v], axis=1)[kept]
    uv = np.einsum("ij,ijk->ik", shares, mesh.uv[mesh.triangles[near[over]]])
    faces = mesh.face[near[over]]
    feet, along, across = tangents_at(form, faces, uv)
    true = np.cross(along, across)
    true *= np.sign(np.einsum("ij,ij->i", true, normals[over]))[:, None]
    sizes = np.linalg.norm(true, axis=1, keepdims=True)
    true = np.where(sizes > 1e-12, true / np.maximum(sizes, 1e-12), normals[over])
    heights[which] = np.einsum("ij,ij->i", points[which] - feet, true)
    return heights


def _points_in_boxes(points: Array, boxes: Array) -> tuple[Array, Array]:
    """The indices of each point and box that holds it. The tree works in the two widest axes."""
    last, *axes = np.argsort(points.std(axis=0)).tolist()
    tree, found = (
        shapely.STRtree(np.asarray(shapely.points(points[:, axes]))),
        [np.zeros((2, 0), dtype=int)],
    )
    for first in range(0, len(boxes), 500):
        some = boxes[first : first + 500]
        box, point = tree.query(shapely.box(*some[:, [*axes, *(axis + 3 for axis in axes)]].T))
        level = points[point, last]
        inside = (some[box, last] <= level) & (level <= some[box, last + 3])
        found.append(np.array([point[inside], box[inside] + first]))
    point, box = np.hstack(found)
    return point, box
