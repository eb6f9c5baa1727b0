"""Measuring STEP files, as read back from disk, against the exact geometry."""

import hashlib
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.step_reading import read_step
from geomgen.export.solids.topology import (
    Shape,
    index_of,
    matrix_of,
    members,
    require_one_solid,
)
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Instance, Part
from geomgen.geometry.solids import carried

# isort: split
from OCP.BinTools import BinTools
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.TopLoc import TopLoc_Location

STEP_TOLERANCE = 1e-4


class StepGauge:
    """A solid that comes out of a second file bit for bit as out of the first is measured once."""

    def __init__(self) -> None:
        self._known: dict[tuple[Part, bytes], tuple[float, Array]] = {}

    def measure(self, path: Path, expected: Sequence[Instance]) -> float:
        """A part is measured in full at its first use. Further uses must place the same shape."""
        try:
            found = read_step(path, repair=False)
        except ValueError as error:
            raise BuildError(f"{path.name} cannot be read back: {error}") from None
        if [leaf.name for leaf in found] != [instance.name for instance in expected]:
            raise BuildError(f"{path.name}, read back, does not hold the parts that were written")
        firsts: dict[Part, tuple[Shape, tuple[Part, bytes]]] = {}
        deviations = []
        for instance, (name, shape, _) in zip(expected, found, strict=True):
            part, label = instance.part, f"{name} in {path.name}"
            # From the shape's own coordinates to those in which the part is described.
            misplacing = instance.frame.inverse @ matrix_of(shape.Location())
            if part not in firsts:
                firsts[part] = shape, (part, _digest(shape))
            first, key = firsts[part]
            if not shape.IsPartner(first):
                raise BuildError(f"{label}, read back, is not the part that it should repeat")
            if key not in self._known:
                solid = require_one_solid(shape, label, in_threads=True)
                borders = instance.frame.inward(_face_borders(solid))
                self._known[key] = part.solid.deviation(borders, STEP_TOLERANCE), misplacing
            deviation, first_misplacing = self._known[key]
            moved = carried(part.solid.hull, misplacing - first_misplacing)
            deviations.append(deviation + float(np.linalg.norm(moved, axis=1).max()))
        return max(deviations)


def _digest(shape: Shape) -> bytes:
    """Of all its geometry and topology, wherever it is placed."""
    BinTools.Write_s(shape.Located(TopLoc_Location()), stream := io.BytesIO())
    return hashlib.sha256(stream.getbuffer()).digest()


def _face_borders(solid: Shape) -> Array:
    """Points along every edge, and again on the surface of each face that it bounds.

    Planes, cylinders and extruded curves are fixed by their borders. A free surface is not.
    """
    numbers, curves = (
        index_of(solid, "edge"),
        [BRepAdaptor_Curve(edge) for edge in members(solid, "edge")],
    )
    parameters = [_parameters(curve) for curve in curves]
    points = [
        curve.Value(u).Coord()
        for curve, along in zip(curves, parameters, strict=True)
        for u in along
    ]
    for face in members(solid, "face"):
        if (
            surface := BRepAdaptor_Surface(face)
        ).GetType() == GeomAbs_SurfaceType.GeomAbs_BSplineSurface:
            spline = surface.BSpline()
            along = _thirds([spline.UKnot(n + 1) for n in range(spline.NbUKnots())])
            across = _thirds([spline.VKnot(n + 1) for n in range(spline.NbVKnots())])
            points += [surface.Value(u, v).Coord() for u in along for v in across[1:-1]]
        for edge in members(face, "edge"):
            curve = BRepAdaptor_Curve(edge, face)
            points += [curve.Value(u).Coord() for u in parameters[numbers.FindIndex(edge) - 1]]
    return np.array(points)


def _parameters(curve: BRepAdaptor_Curve) -> list[float]:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_BSplineCurve:
        spline = curve.BSpline()
        knots = [spline.Knot(index) for index in range(1, spline.NbKnots() + 1)]
        return list(np.clip(_thirds(knots), first, last).tolist())
    count = 2 if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line else 5
    return [first + (last - first) * index / count for index in range(count + 1)]


def _thirds(knots: list[float]) -> Array:
    return np.interp(np.arange(3 * len(knots) - 2) / 3, range(len(knots)), knots)
