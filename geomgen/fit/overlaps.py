"""What two solids share: by their meshes, by the kernel, and whether the two agree."""

from typing import Any, NamedTuple

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.topology import combined, members, volume_and_area
from geomgen.fit.face_gaps import Meeting, carried_boxes
from geomgen.fit.face_heights import heights_over, spread_over, tangents_at, triangles_in
from geomgen.fit.meshes import Manifold, normals_of
from geomgen.fit.solid_faces import TOUCH, Form
from geomgen.geometry.edges import Array, cross
from geomgen.geometry.solids import carried

# isort: split
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

_SAMPLES, _FILM_SAMPLES = 3000, 20_000
_FILM_AGREEMENT = 0.04  # between the sums over the two solids
_SMALL_CORRECTION = 0.15  # its own error is about its square
_SPOT = 0.01  # an area, over the square of the larger solid's size
_FINEST_LEVEL, _MOST_TRIANGLES = 3, 100_000
_SKEW_AXES = np.array([[2, 3, 6], [3, -6, 2], [6, 2, -3]]) / 7


class Overlap(NamedTuple):
    """`place` lies in its largest piece."""

    volume: float
    area: float
    place: Array | None


class MeshOverlap:
    """`error` is how deep the meshes can overlap where the true faces only touch."""

    def __init__(self, meeting: Meeting, first: Manifold, second: Manifold, level: int) -> None:
        self._meeting, self._level = meeting, level
        self.shared = first ^ second.transform(meeting.into[0][:3])
        sags = np.add.outer(*(form.mesh(level).sag for form in meeting.forms))
        self.error = float(sags[meeting.apart <= sags + TOUCH].max(initial=0)) + TOUCH / 2
        self.volume, self.area = max(self.shared.volume(), 0.0), self.shared.surface_area()

    @property
    def is_empty(self) -> bool:
        return 2 * self.volume <= self.area * TOUCH / 2

    @property
    def thickness(self) -> float:
        return 2 * self.volume / self.area if self.area else 0.0

    @property
    def is_real(self) -> bool:
        """Whether some of it is deeper than the meshes' error can explain."""
        if self.is_empty or self.thickness > self.error:
            return not self.is_empty
        # A wide sliver can hide a small, deep bump. Shifted copies wear only the sliver away.
        core = self.shared
        for shift in 1.8 * self.error * np.vstack([_SKEW_AXES, -_SKEW_AXES]):
            core ^= self.shared.translate(shift)
            if core.is_empty():
                return False
        return bool(core.volume() > self.error**3)

    @property
    def place(self) -> Array | None:
        """The point of the largest piece that is nearest to that piece's middle."""
        if self.shared.is_empty():
            return None
        piece = max(self.shared.decompose(), key=lambda piece: piece.volume())
        middle = np.reshape(piece.bounding_box(), (2, 3)).mean(axis=0)
        speck = type(piece).cube((TOUCH,) * 3, True).translate(middle)
        if not (piece ^ speck).is_empty():
            return np.array(middle)
        mesh = piece.to_mesh64()
        points = mesh.vert_properties[:, :3][mesh.tri_verts].mean(axis=1)
        return np.array(points[np.linalg.norm(points - middle, axis=1).argmin()])

    def true_volume(self) -> float:
        """Its volume, and what lies between its triangles and the true faces, by sampling."""
        mesh = self.shared.to_mesh64()
        corners = mesh.vert_properties[:, :3][mesh.tri_verts]
        chosen, shares, _ = spread_over(corners, _SAMPLES)
        points = np.einsum("ij,ijk->ik", shares, corners[chosen])
        (a, b), into = self._meeting.forms, self._meeting.into[1]
        # Each point lies on one mesh, and so finds a triangle there within next to no reach.
        heights = np.array(
            [
                heights_over(form, np.ones(len(form.faces), dtype=bool), own, TOUCH, self._level)
                for form, own in ((a, points), (b, carried(points, into)))
            ]
        )
        outside = np.where(np.isfinite(heights), heights, -np.inf).max(axis=0)
        return self.volume - self.area * float(outside[np.isfinite(outside)].sum()) / _SAMPLES

    def allows(self, other: Overlap) -> bool:
        """Whether there is a volume, and it lies within the meshes' error of theirs."""
        slack = max(self.area, other.area) * self.error / 2
        return other.volume > 0 and abs(other.volume - self.volume) <= slack


def mesh_overlap(meeting: Meeting, level: int = 0) -> MeshOverlap | None:
    """None where a solid gives no closed mesh."""
    first, second = (form.mesh(level).solid for form in meeting.forms)
    return None if first is None or second is None else MeshOverlap(meeting, first, second, level)


def meshes_beyond(meeting: Meeting, limit: float) -> bool:
    """Whether the meshes prove that the solids are more than `limit` apart."""
    if (meeting.free & (meeting.apart <= limit)).any():
        return False  # those meshes are large
    first, second = (form.mesh() for form in meeting.forms)
    if first.solid is None or second.solid is None:
        return False
    reach = limit + float(first.sag.max() + second.sag.max()) + TOUCH
    return bool(first.solid.min_gap(second.solid.transform(meeting.into[0][:3]), reach) >= reach)


def kernel_overlap(meeting: Meeting) -> Overlap | None:
    """None where the kernel admits a failure, or gives what is not inside both solids."""
    (a, b), common = meeting.forms, BRepAlgoAPI_Common()
    common.SetFuzzyValue(TOUCH / 10)
    common.SetRunParallel(True)
    try:
        shared = combined(common, a.solid, [b.solid.Moved(meeting.location)], "an overlap")
    except BuildError:
        return None
    pieces = [(*volume_and_area(solid), solid) for solid in members(shared, "solid")]
    pieces = [piece for piece in pieces if 2 * abs(piece[0]) > piece[1] * TOUCH / 2]
    if not pieces:
        return Overlap(0.0, 0.0, None)
    volumes, areas, solids = zip(*pieces, strict=True)
    largest = Form(solids[int(np.argmax(volumes))])
    point = largest.inner_point
    if point is not None and not (a.holds(point) and b.holds(carried(point, meeting.into[1]))):
        return None
    return Overlap(sum(volumes), sum(areas), largest.corners[0] if point is None else point)


def _film_volume(meeting: Meeting, side: int, level: int, reach: float) -> float:
    """The depth of a thin overlap, summed over one solid's surface. NaN if it is not thin."""
    source, target, into = meeting.forms[side], meeting.forms[1 - side], meeting.into[1 - side]
    near: Any = (meeting.apart.T if side else meeting.apart) <= TOUCH
    mesh, faces = source.mesh(level), near.any(axis=0)
    own = triangles_in(mesh, near.any(axis=1), carried_boxes(target.box, meeting.into[side]), 0)
    if not own.size:
        return np.nan
    chosen, shares, area = spread_over(mesh.corners[own], _FILM_SAMPLES)
    uv = np.einsum("ij,ijk->ik", shares, mesh.uv[mesh.triangles[own[chosen]]])
    points, along, across = tangents_at(source, mesh.face[own[chosen]], uv)
    corners, places = mesh.corners[own[chosen]], mesh.uv[mesh.triangles[own[chosen]]] @ [1, 1j]
    normals = normals_of(corners)
    flat = np.linalg.norm(normals, axis=1)
    # Slim triangles on a twisted face are pleated, and have more area than the face.
    true = np.linalg.norm(np.cross(along, across), axis=1) * np.abs(
        cross(*(places[:, 1:] - places[:, :1]).T)
    )
    points, normals = carried(points, into), normals / flat[:, None] @ into[:3, :3].T
    depths = np.maximum(-heights_over(target, faces, points, reach, level, normals), 0)
    # A point that misses its own triangle can find a far one, so the deepest few do not count.
    inside = depths[depths > 0]
    if len(inside) < 1000 or (deepest := np.percentile(inside, 99)) > 0.7 * reach:
        return np.nan
    return area * float((np.minimum(depths, deepest) * true / flat).mean())


def settled_volume(meeting: Meeting, coarse: MeshOverlap, kernel: Overlap | None) -> float | None:
    """Of an overlap that is known to exist. None if no two answers agree."""
    is_free = meeting.touches_free
    if not is_free and kernel and coarse.allows(kernel):
        return kernel.volume
    spot = _SPOT * max(form.size for form in meeting.forms) ** 2
    found, is_spot = coarse, is_free and coarse.area < spot
    for level in range(_FINEST_LEVEL + 1):
        if (volume := _by_meshes(meeting, found, level)) is not None:
            return volume
        if is_spot and not level:
            # Refining two whole solids for one small spot is slow, and there the kernel is sound.
            kernel = kernel_overlap(meeting)
            if kernel and coarse.allows(kernel) and kernel.area < spot:
                return kernel.volume
        size = max(len(form.mesh(level).triangles) for form in meeting.forms)
        if level == _FINEST_LEVEL or size > _MOST_TRIANGLES:
            break
        if (finer := mesh_overlap(meeting, level + 1)) is None:
            break
        found = finer
    if is_free and not is_spot:
        kernel = kernel_overlap(meeting)
    if kernel and found.allows(kernel):
        return kernel.volume
    return found.true_volume() if found.thickness > found.error else None


def _by_meshes(meeting: Meeting, found: MeshOverlap, level: int) -> float | None:
    """None where they are too coarse."""
    if found.thickness > found.error:
        volume = found.true_volume()
        return volume if abs(volume - found.volume) < _SMALL_CORRECTION * volume else None
    first, second = (_film_volume(meeting, side, level, 2.5 * found.error) for side in (0, 1))
    return (first + second) / 2 if abs(first - second) < _FILM_AGREEMENT * first else None
