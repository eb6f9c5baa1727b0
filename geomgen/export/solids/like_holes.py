"""Like holes through a wall: one is cut, and the others are copies of it.

The kernel takes long to trace where two cylinders meet, and a brake's band has hundreds of holes.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape, index_of, location_of, members, solid_of
from geomgen.geometry.edges import Arc
from geomgen.geometry.solids import Prism, Solid
from geomgen.geometry.surroundings import Surroundings

# isort: split
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.ElSLib import ElSLib
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Pnt2d, gp_Vec2d
from OCP.TopAbs import TopAbs_Orientation, TopAbs_State
from OCP.TopoDS import TopoDS, TopoDS_Compound

_FEWEST_CUTS = 16
_ON_FACE = 1e-5
_BUILDER = BRep_Builder()


class NoCopyError(Exception):
    """The holes have to be cut one by one after all."""


class _Mouth(NamedTuple):
    """Where a hole opens in a face, with one point of it in space and in the face's parameters."""

    face: Shape
    wire: Shape
    point: Any
    uv: Any


def like_holes(solid: Solid) -> dict[int, list[int]]:
    """By the number of the cut that stands for them, the cuts that can be copies."""
    edges = (edge for body in solid.bodies for edge in body.region.outline.edges)
    if len(solid.cuts) < _FEWEST_CUTS or not any(isinstance(edge, Arc) for edge in edges):
        return {}
    around, groups = Surroundings(solid), defaultdict[Hashable, list[int]](list)
    for number, cut in enumerate(solid.cuts):
        if type(cut) is Prism and not cut.region.holes and (ring := cut.region.outline.circle):
            radius = abs(ring.centre) + ring.radius
            box = np.array([-radius, -radius, 0, radius, radius, cut.length])
            likeness = around.likeness(box, cut.frame.matrix)
            if sorted(is_cut for is_cut, _ in likeness) == [False, True]:  # itself, in one body
                groups[likeness].append(number)
    return {first: others for first, *others in groups.values() if others}


def with_copies(shape: Shape, solid: Solid, like: Mapping[int, Sequence[int]]) -> Shape:
    """`shape` has every cut but the copies."""
    faces = _Faces(shape)
    for first, others in like.items():
        hole, *copies = (solid.cuts[number] for number in (first, *others))
        assert isinstance(hole, Prism)
        walls, mouths = faces.of_hole(hole)
        whole = TopoDS_Compound()
        _BUILDER.MakeCompound(whole)
        for wall in walls:
            _BUILDER.Add(whole, wall)
        for copy in copies:
            assert isinstance(copy, Prism)
            move = location_of(copy.frame.matrix @ hole.frame.inverse).Transformation()
            moved = BRepBuilderAPI_Transform(whole, move, True)
            faces.added += members(moved.Shape(), "face")
            for mouth in mouths:
                faces.pierce(mouth, moved, move)
    return faces.solid()


class _Faces:
    def __init__(self, shape: Shape) -> None:
        self.added: list[Shape] = []
        self._faces = members(shape, "face")
        self._boxes = np.array([_box(face) for face in self._faces])
        self._wires = defaultdict[int, list[Shape]](list)

    def of_hole(self, hole: Prism) -> tuple[list[Shape], list[_Mouth]]:
        """It must go right through, and open within two flat or cylindrical faces."""
        low, high = hole.box.min(axis=0) - 1, hole.box.max(axis=0) + 1
        meets = (self._boxes[:, :3] <= high) & (self._boxes[:, 3:] >= low)
        near = [self._faces[n] for n in np.flatnonzero(meets.all(axis=1))]
        walls = [face for face in near if _is_wall(face, hole)]
        if len(walls) != 1:
            raise NoCopyError
        edges, mouths = index_of(walls[0], "edge"), []
        for face in (TopoDS.Face(f.Oriented(TopAbs_Orientation.TopAbs_FORWARD)) for f in near):
            for wire in () if face.IsSame(walls[0]) else members(face, "wire"):
                shared = [edges.Contains(edge) for edge in members(wire, "edge")]
                if any(shared):
                    if not (all(shared) and _surface(face)):
                        raise NoCopyError
                    vertex = members(wire, "vertex")[0]
                    uv = BRep_Tool.Parameters_s(vertex, face)
                    mouths.append(_Mouth(face, wire, BRep_Tool.Pnt_s(vertex), uv))
        if len(mouths) != 2:
            raise NoCopyError
        return walls, mouths

    def pierce(self, mouth: _Mouth, moved: Any, move: Any) -> None:
        number, uv = self._face_at(mouth.point.Transformed(move))
        face, wire, shift = self._faces[number], mouth.wire.EmptyCopied(), gp_Vec2d(mouth.uv, uv)
        for edge in members(mouth.wire, "edge"):
            copy = TopoDS.Edge(moved.ModifiedShape(edge).Oriented(edge.Orientation()))
            if _cylinder(face):  # on a plane, the kernel finds the curve for itself
                on_face = BRep_Tool.CurveOnSurface_s(edge, mouth.face, 0.0, 0.0).Translated(shift)
                _BUILDER.UpdateEdge(copy, on_face, face, BRep_Tool.Tolerance_s(edge))
            _BUILDER.Add(wire, copy)
        wire.Closed(True)
        self._wires[number].append(wire)

    def _face_at(self, point: Any) -> tuple[int, Any]:
        at = point.Coord()
        holds = ((self._boxes[:, :3] <= at) & (self._boxes[:, 3:] >= at)).all(axis=1)
        for number in np.flatnonzero(holds).tolist():
            if not (surface := _surface(face := self._faces[number])):
                continue
            u, v = ElSLib.Parameters_s(surface, point)
            if ElSLib.Value_s(u, v, surface).Distance(point) > _ON_FACE:
                continue
            if _cylinder(face):
                first = BRepAdaptor_Surface(face).FirstUParameter()
                u = first + (u - first) % math.tau
            uv = gp_Pnt2d(u, v)
            if BRepClass_FaceClassifier(face, uv, _ON_FACE).State() == TopAbs_State.TopAbs_IN:
                return number, uv
        raise NoCopyError

    def solid(self) -> Shape:
        own = (_with_wires(face, self._wires[number]) for number, face in enumerate(self._faces))
        return solid_of([*own, *self.added])


def _with_wires(face: Shape, wires: Sequence[Shape]) -> Shape:
    if not wires:
        return face
    forward = face.Oriented(TopAbs_Orientation.TopAbs_FORWARD)
    pierced = forward.EmptyCopied()
    for wire in (*members(forward, "wire"), *wires):
        _BUILDER.Add(pierced, wire)
    return pierced.Oriented(face.Orientation())


def _is_wall(face: Shape, hole: Prism) -> bool:
    if not (cylinder := _cylinder(face)):
        return False
    axis, ring = cylinder.Axis(), hole.region.outline.circle
    assert ring
    start = np.array(axis.Location().Coord())
    x, y, _ = hole.frame.inward(np.array([start, start + axis.Direction().Coord()])).T
    return bool(np.abs([*(x + 1j * y - ring.centre), cylinder.Radius() - ring.radius]).max() < 1e-6)


def _cylinder(face: Shape) -> Any:
    surface = BRepAdaptor_Surface(face, False)
    is_cylinder = surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder
    return surface.Cylinder() if is_cylinder else None


def _surface(face: Shape) -> Any:
    """None unless it is a plane or a cylinder."""
    surface = BRepAdaptor_Surface(face, False)
    is_plane = surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane
    return surface.Plane() if is_plane else _cylinder(face)


def _box(face: Shape) -> tuple[float, ...]:
    box = Bnd_Box()
    BRepBndLib.Add_s(face, box, False)
    box.Enlarge(_ON_FACE)
    return tuple(box.Get())
