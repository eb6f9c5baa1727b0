"""Solids as triangles: the second opinion, which shares no algorithm with the kernel's Booleans."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import manifold3d
import numpy as np

from geomgen.export.solids.meshing import meshed
from geomgen.export.solids.topology import Shape, matrix_of, members
from geomgen.geometry.edges import Array, cross, dot
from geomgen.geometry.solids import carried

# isort: split
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location

Manifold = Any
_SAG_SAMPLES = 120
# Before its version 4, manifold3d gave an empty solid in place of this error.
_NOT_CLOSED = [manifold3d.ManifoldError] if hasattr(manifold3d, "ManifoldError") else []


@dataclass(frozen=True, eq=False)
class Mesh:
    """Corners lie on the true faces, at `uv`. `sag` is how far each face's triangles stray."""

    points: Array
    uv: Array
    triangles: Array
    face: Array  # of each triangle, rising
    sag: Array

    @cached_property
    def corners(self) -> Array:
        return self.points[self.triangles]

    @cached_property
    def boxes(self) -> Array:
        a, b, c = self.corners.swapaxes(0, 1)
        return np.hstack([np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)])

    @cached_property
    def solid(self) -> Manifold | None:
        """None where the triangles do not close."""
        if not np.isfinite(self.sag).all():
            return None
        for grid in (1e-7, 1.3e-5):
            _, first, merged = np.unique(
                np.round(self.points / grid), axis=0, return_index=True, return_inverse=True
            )
            triangles = merged.ravel()[self.triangles]
            triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
            for ordered in (triangles, triangles[:, ::-1]):  # a solid may be inside out
                corners = np.ascontiguousarray(ordered, dtype=np.uint64)
                with suppress(*_NOT_CLOSED):
                    solid = manifold3d.Manifold(manifold3d.Mesh64(self.points[first], corners))
                    if solid.volume() > 0:
                        return solid
        return None

    def spans(self, origin: Array, axis: Array, radius: float) -> tuple[Array, Array]:
        """Bounds on each face's signed distance from a cylinder, or with no radius a plane."""
        away = self.points - origin
        if radius:
            across = np.cross(axis, np.eye(3)[np.abs(axis).argmin()])
            across /= np.linalg.norm(across)
            plan = (away @ across + 1j * (away @ np.cross(axis, across)))[self.triangles]
            sides = np.roll(plan, 1, axis=1) - plan
            share = np.clip(-dot(plan, sides) / np.maximum(dot(sides, sides), 1e-30), 0, 1)
            pierced = np.abs(np.sign(cross(plan, sides)).sum(axis=1)) == 3
            least = np.abs(plan + share * sides).min(axis=1) * ~pierced - radius
            most = np.abs(plan).max(axis=1) - radius
        else:
            heights = (away @ axis)[self.triangles]
            least, most = heights.min(axis=1), heights.max(axis=1)
        low, high = np.full(len(self.sag), -np.inf), np.full(len(self.sag), np.inf)
        if len(self.face):
            first = np.flatnonzero(np.diff(self.face, prepend=-1))
            low[self.face[first]] = np.minimum.reduceat(least, first)
            high[self.face[first]] = np.maximum.reduceat(most, first)
        # A flat face is no truer than the chords along its curved edges.
        slack = np.maximum(self.sag, self.sag[np.isfinite(self.sag)].max(initial=0))
        return low - slack, high + slack


def mesh_of(
    solid: Shape, tolerance: float, free_face: Shape | None, *, quick: bool = False
) -> Mesh:
    """On threads the mesher's own error control costs tenfold, and may make things worse.

    So one free-form face, if there is any, is first tried without it.
    """
    if free_face is None:
        return _meshed(solid, tolerance, controlled=True, quick=quick)
    if _meshed(free_face, 2 * tolerance, controlled=False).sag.max() <= 6 * tolerance:
        rough = _meshed(solid, 2 * tolerance, controlled=False)
        if rough.sag.max() <= 6 * tolerance and rough.solid is not None:
            return rough
    return _meshed(solid, 4 * tolerance, controlled=True)


def _meshed(solid: Shape, tolerance: float, *, controlled: bool, quick: bool = False) -> Mesh:
    copy = meshed(solid, tolerance, 0.8, quick=quick, controlled=controlled)
    points, uv, triangles = [np.zeros((0, 3))], [np.zeros((0, 2))], [np.zeros((0, 3), dtype=int)]
    owners, sags, count = [np.zeros(0, dtype=int)], [], 0
    for index, face in enumerate(members(copy, "face")):
        location = TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face, location)
        if found is None or not found.NbTriangles():
            sags.append(np.inf)
            continue
        nodes, numbers = range(1, found.NbNodes() + 1), range(1, found.NbTriangles() + 1)
        own = carried(rows_of((found.Node(n).Coord() for n in nodes), 3), matrix_of(location))
        places = rows_of((found.UVNode(n).Coord() for n in nodes), 2)
        corners = rows_of((found.Triangle(n).Get() for n in numbers), 3).astype(int) - 1
        if face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            corners = corners[:, ::-1]
        sags.append(_sag(face, own[corners], places[corners]))
        points.append(own)
        uv.append(places)
        triangles.append(corners + count)
        owners.append(np.full(len(corners), index))
        count += len(own)
    joined = np.concatenate
    return Mesh(joined(points), joined(uv), joined(triangles), joined(owners), np.array(sags))


def normals_of(corners: Array) -> Array:
    """Of triangles. Each is as long as twice the area."""
    return np.cross(*(corners[:, 1:] - corners[:, :1]).swapaxes(0, 1))


def rows_of(tuples: Any, width: int) -> Array:
    return np.fromiter(chain.from_iterable(tuples), float).reshape(-1, width)


def _sag(face: Shape, corners: Array, uv: Array) -> float:
    """Measured, since the mesher treats its tolerance as an aim and can miss it tenfold."""
    surface = BRepAdaptor_Surface(face, False)
    if surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane:
        return 0.0
    if surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder:
        turn = np.ptp(uv[:, :, 0], axis=1).max()
        return float(surface.Cylinder().Radius() * (1 - np.cos(min(turn / 2, np.pi))))
    sides = np.roll(corners, 1, axis=1) - corners
    normals, lengths = np.cross(sides[:, 0], sides[:, 1]), np.linalg.norm(sides, axis=2)
    areas = np.linalg.norm(normals, axis=1)
    spread = np.linspace(0, len(areas) - 1, _SAG_SAMPLES // 2).astype(int)
    chosen = np.union1d(np.argsort(lengths.max(axis=1))[-_SAG_SAMPLES // 2 :], spread)
    chosen = chosen[areas[chosen] > 1e-12]
    longest = lengths[chosen].argmax(axis=1)
    middles = np.concatenate(
        [uv[chosen].mean(axis=1), (uv[chosen, longest] + uv[chosen, longest - 1]) / 2]
    )
    chosen = np.tile(chosen, 2)
    away = (
        rows_of((surface.Value(u, v).Coord() for u, v in middles.tolist()), 3) - corners[chosen, 0]
    )
    return 1.3 * float(
        (np.abs((away * normals[chosen]).sum(axis=1)) / areas[chosen]).max(initial=0)
    )
