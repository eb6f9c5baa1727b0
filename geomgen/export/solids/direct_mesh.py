"""STL straight from a solid's description, in a fraction of the time that the kernel takes."""

import math
from pathlib import Path

import manifold3d
import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.stl_read_back import STL_HEADER, STL_TRIANGLE
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Array
from geomgen.geometry.fitting import as_chords, chord_turn
from geomgen.geometry.solids import Feature, Prism, Revolved, Solid

_AIM = 0.4  # of the tolerance: where two faces cross, their errors add
_TURN = 0.25  # rad, the most from one facet to the next
_STEP = 1e-3  # mm to either side of a triangle
_SINGLE = 4e-7  # of the size: STL's single precision would merge nearer corners


def takes(solid: Solid) -> bool:
    """It is all drawn out or turned, unlike a rope or a barrel's groove."""
    return all(type(feature) in (Prism, Revolved) for feature in solid.features)


def write_stl(path: Path, solid: Solid, tolerance: float) -> None:
    """A BuildError says that this solid needs the kernel's mesher."""
    bodies, cuts = (
        [_mesh_of(feature, _AIM * tolerance) for feature in own]
        for own in (solid.bodies, solid.cuts)
    )
    whole = manifold3d.Manifold.batch_boolean(bodies, manifold3d.OpType.Add)
    whole = manifold3d.Manifold.batch_boolean([whole, *cuts], manifold3d.OpType.Subtract)
    mesh = whole.simplify(_SINGLE * np.abs(solid.hull).max()).to_mesh64()
    corners = mesh.vert_properties[:, :3][mesh.tri_verts]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1) / 2
    normals /= np.maximum(2 * areas, 1e-30)[:, None]
    if _has_films(solid, corners, normals, areas, tolerance):
        raise BuildError(f"{path.name} has faces that lie in each other")
    triangles = np.zeros(len(corners), STL_TRIANGLE)
    triangles["normal"], triangles["corners"] = normals, corners
    header = b"geomgen, in mm".ljust(STL_HEADER - 4) + len(corners).to_bytes(4, "little")
    path.write_bytes(header + triangles.tobytes())


def _mesh_of(feature: Feature, sag: float) -> manifold3d.Manifold:
    outline, *holes = (_polygon(contour, sag) for contour in feature.region.contours)
    section = manifold3d.CrossSection([outline, *(hole[::-1].copy() for hole in holes)])
    if isinstance(feature, Prism):
        return section.extrude(feature.length).transform(feature.frame.matrix[:3])
    assert isinstance(feature, Revolved)
    turn = chord_turn(outline[:, 0].max(), sag, _TURN)
    facets = math.ceil(math.tau / turn)
    return section.revolve(facets).transform(feature.frame.matrix[:3])


def _polygon(contour: Contour, sag: float) -> Array:
    points = np.concatenate([as_chords(edge, sag, _TURN)[:-1] for edge in contour.edges])
    return np.column_stack([points.real, points.imag])


def _has_films(solid: Solid, corners: Array, normals: Array, areas: Array, sag: float) -> bool:
    """Two faces that coincide can leave a film or a crack, which lies on the exact surface.

    A true face's normal leads out of the exact solid. One of a film's does not, or leads in.
    A narrow triangle beside an edge may be nearer to the other face, so it is allowed more.
    """
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    middles, steps = corners.mean(axis=1), _STEP * normals
    outer, inner = np.split(solid.distance(np.vstack([middles + steps, middles - steps])), 2)
    heights, outwards = 2 * areas / longest, (outer - inner) / (2 * _STEP)
    return bool(((outwards < np.where(heights > 12 * sag, 0.25, -0.95)) & (heights > _STEP)).any())
