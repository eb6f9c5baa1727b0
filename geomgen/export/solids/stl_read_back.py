"""Measuring an STL file, as read back."""

from pathlib import Path

import numpy as np
import trimesh

from geomgen.errors import BuildError
from geomgen.export.package import STL_TOLERANCE
from geomgen.geometry.solids import Solid


def measure_stl(path: Path, solid: Solid) -> float:
    """At every corner, and at the middle of every edge, where a chord lies furthest off."""
    mesh = trimesh.load_mesh(path, file_type="stl")
    if not (len(mesh.faces) and mesh.is_watertight and mesh.is_winding_consistent) or (
        mesh.volume <= 0
    ):
        raise BuildError(f"{path.name}, read back, is not watertight")
    middles = mesh.vertices[mesh.edges_unique].mean(axis=1)
    return max(
        solid.deviation(np.asarray(mesh.vertices), STL_TOLERANCE),
        float(np.abs(solid.distance(np.asarray(middles))).max()),
    )
