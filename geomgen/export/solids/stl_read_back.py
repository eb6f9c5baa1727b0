"""Measuring an STL file, as read back."""

from pathlib import Path

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.package import STL_TOLERANCE
from geomgen.geometry.edges import Array
from geomgen.geometry.solids import Solid

STL_HEADER = 84
STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def measure_stl(path: Path, solid: Solid) -> float:
    """At every corner, and at the middle of every edge, where a chord lies furthest off."""
    corners = _corners_in(path)
    points, triangles = _merged(corners)
    starts, ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    there, back = np.sort(starts * len(points) + ends), np.sort(ends * len(points) + starts)
    # Each edge is run along once in either direction.
    is_closed = (there == back).all() and np.diff(there).all() and (starts != ends).all()
    if not (is_closed and np.linalg.det(corners - points.mean(axis=0)).sum() > 0):
        raise BuildError(f"{path.name}, read back, is not watertight")
    once = starts < ends
    middles = (points[starts[once]] + points[ends[once]]) / 2
    return max(solid.deviation(points, STL_TOLERANCE), float(np.abs(solid.distance(middles)).max()))


def _corners_in(path: Path) -> Array:
    """Read here, since a mesh library takes longer to import than all meshes take to measure."""
    data = path.read_bytes()
    count = int.from_bytes(data[STL_HEADER - 4 : STL_HEADER], "little")
    if not count or len(data) != STL_HEADER + count * STL_TRIANGLE.itemsize:
        raise BuildError(f"{path.name}, read back, is empty or cut short")
    return np.frombuffer(data, STL_TRIANGLE, offset=STL_HEADER)["corners"].astype(float)


def _merged(corners: Array) -> tuple[Array, Array]:
    """The distinct points, and each triangle's three."""
    points = corners.reshape(-1, 3)
    rounded = points.round(8)
    order = np.lexsort(rounded.T)
    is_new = np.append(True, np.diff(rounded[order], axis=0).any(axis=1))
    numbers = np.empty(len(points), dtype=np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return points[order[is_new]], numbers.reshape(-1, 3)
