"""The exact ring that holds a fillet, a chamfer or a ball.

A mesh's error would hide that such a face stays behind the one that it runs into.
"""

import math
from typing import NamedTuple

import numpy as np

from geomgen.export.solids.topology import Shape
from geomgen.geometry.edges import Array

# isort: split
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType

_KINDS = {
    GeomAbs_SurfaceType.GeomAbs_Torus: "Torus",
    GeomAbs_SurfaceType.GeomAbs_Sphere: "Sphere",
    GeomAbs_SurfaceType.GeomAbs_Cone: "Cone",
}


class Ring(NamedTuple):
    origin: Array
    axis: Array
    radii: tuple[float, float]
    heights: tuple[float, float]

    def span(self, origin: Array, axis: Array, radius: float) -> tuple[float, float]:
        """Bounds on its signed distance from a cylinder, or with no radius a plane."""
        inner, outer = self.radii
        away, tilt = self.origin - origin, float(self.axis @ axis)
        sine = float(np.linalg.norm(np.cross(self.axis, axis)))
        if not radius:
            low, high = sorted(float(away @ axis) + tilt * height for height in self.heights)
            return low - sine * outer, high + sine * outer
        if sine > 1e-9:
            return -math.inf, math.inf
        off = float(np.linalg.norm(np.cross(away, axis)))
        return max(inner - off, off - outer, 0) - radius, outer + off - radius


def ring_round(face: Shape) -> Ring | None:
    surface = BRepAdaptor_Surface(face)
    if (kind := _KINDS.get(surface.GetType())) is None:
        return None
    place = getattr(surface, kind)().Position()
    origin, axis = np.array(place.Location().Coord()), np.array(place.Direction().Coord())
    first, last = surface.FirstVParameter(), surface.LastVParameter()
    # A meridian is a line or an arc, whose extremes are its ends and its quarter points.
    quarters = [n * math.pi / 2 for n in range(-8, 9) if first < n * math.pi / 2 < last]
    points = np.array([surface.Value(0, v).Coord() for v in (first, last, *quarters)]) - origin
    outwards, heights = points @ place.XDirection().Coord(), points @ axis
    inner = 0.0 if outwards.min() * outwards.max() < 0 else np.abs(outwards).min()
    return Ring(origin, axis, (inner, np.abs(outwards).max()), (heights.min(), heights.max()))
