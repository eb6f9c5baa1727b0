"""Measuring STEP files, as read back from disk, against the exact geometry."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.kernel import Shape, require_one_solid
from geomgen.export.step_reading import read_step
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Instance

# isort: split
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_CurveType

STEP_TOLERANCE = 1e-4


def measure_step(path: Path, expected: Sequence[Instance]) -> tuple[float, list[Shape]]:
    """The greatest deviation, and the solids as they were read."""
    try:
        found = read_step(path)
    except ValueError as error:
        raise BuildError(f"{path.name} cannot be read back: {error}") from None
    if [name for name, _ in found] != [instance.name for instance in expected]:
        raise BuildError(f"{path.name}, read back, does not hold the parts that were written")
    solids = [require_one_solid(shape, f"{name} in {path.name}") for name, shape in found]
    deviations = [
        instance.part.solid.deviation(instance.frame.inward(_face_borders(solid)), STEP_TOLERANCE)
        for instance, solid in zip(expected, solids, strict=True)
    ]
    return max(deviations), solids


def _face_borders(solid: Shape) -> Array:
    """Points along every edge, and again on the surface of each face that it bounds.

    Planes, cylinders and extruded curves are fixed by their borders.
    """
    points: list[tuple[float, float, float]] = []
    parameters = {}
    for edge in solid.Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        parameters[edge] = _parameters(curve)
        points += [curve.Value(u).Coord() for u in parameters[edge]]
    for face in solid.Faces():
        for edge in face.Edges():
            curve = BRepAdaptor_Curve(edge.wrapped, face.wrapped)
            points += [curve.Value(u).Coord() for u in parameters[edge]]
    return np.array(points)


def _parameters(curve: BRepAdaptor_Curve) -> list[float]:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_BSplineCurve:
        spline = curve.BSpline()
        knots = [spline.Knot(index) for index in range(1, spline.NbKnots() + 1)]
        spans = np.interp(np.arange(3 * len(knots) - 2) / 3, range(len(knots)), knots)
        return list(np.clip(spans, first, last).tolist())
    count = 2 if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line else 5
    return [first + (last - first) * index / count for index in range(count + 1)]
