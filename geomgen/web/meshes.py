"""The assembly as triangles, for the 3D view."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.design.source import Source
from geomgen.families import design_of, solve

_DISPLAY_TOLERANCE = 0.2


def meshes_of(source: Source) -> dict[str, Any]:
    import trimesh

    from geomgen.export.solids.kernel import shape_of, write_stl

    assembly = solve(design_of(source)).assembly
    if assembly is None:
        return {"parts": {}, "instances": []}
    parts = {}
    with tempfile.TemporaryDirectory() as folder:
        for part in assembly.parts:
            write_stl(
                path := Path(folder) / "part.stl",
                part.solid,
                shape_of(part.solid, part.name),
                _DISPLAY_TOLERANCE,
            )
            mesh = trimesh.load_mesh(path).smooth_shaded
            parts[part.name] = {
                "points": np.round(mesh.vertices, 3).ravel().tolist(),
                "triangles": mesh.faces.ravel().tolist(),
                "colour": part.colour,
                "role": part.role,
            }
    instances = [
        {
            "name": i.name,
            "part": i.part.name,
            "axes": i.frame.axes.tolist(),
            "origin": list(map(float, i.frame.origin)),
        }
        for i in assembly.instances
    ]
    return {"parts": parts, "instances": instances}
