"""What two solids share: by their meshes, by the kernel, and whether the two agree."""

from typing import NamedTuple

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.topology import combined, members, volume_and_area
from geomgen.fit.form import TOUCH, Form
from geomgen.fit.meeting import Meeting
from geomgen.fit.meshes import Manifold
from geomgen.geometry.edges import Array

# isort: split
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

_AGREEMENT = 0.03
_FINEST_LEVEL, _MOST_TRIANGLES = 3, 150_000
_SKEW_AXES = np.array([[2, 3, 6], [3, -6, 2], [6, 2, -3]]) / 7


class Overlap(NamedTuple):
    """`place` lies in its largest piece."""

    volume: float
    area: float
    place: Array | None


class MeshOverlap:
    """`error` is how deep the meshes can overlap where the true faces only touch."""

    def __init__(self, meeting: Meeting, first: Manifold, second: Manifold, level: int) -> None:
        self.solids = first, second.transform(meeting.into[0][:3])
        self.shared = self.solids[0] ^ self.solids[1]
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

    def allows(self, other: Overlap) -> bool:
        """Whether a volume lies within the meshes' error of theirs."""
        return abs(other.volume - self.volume) <= max(self.area, other.area) * self.error / 2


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
    """None where the kernel admits a failure. It often fails without a word."""
    (a, b), common = meeting.forms, BRepAlgoAPI_Common()
    common.SetFuzzyValue(TOUCH / 10)
    try:
        shared = combined(common, a.solid, [b.solid.Moved(meeting.location)], "an overlap")
    except BuildError:
        return None
    pieces = [(*volume_and_area(solid), solid) for solid in members(shared, "solid")]
    pieces = [piece for piece in pieces if 2 * abs(piece[0]) > piece[1] * TOUCH / 2]
    if not pieces:
        return Overlap(0.0, 0.0, None)
    volumes, areas, solids = zip(*pieces, strict=True)
    return Overlap(sum(volumes), sum(areas), Form(solids[int(np.argmax(volumes))]).corners[0])


def settled_volume(meeting: Meeting, coarse: MeshOverlap, kernel: Overlap | None) -> float | None:
    """Of an overlap that is known to exist. None if no two answers agree."""
    is_free = bool((meeting.free & (meeting.apart <= TOUCH)).any())
    if not is_free and kernel and kernel.volume > 0 and coarse.allows(kernel):
        return kernel.volume
    before, found = None, coarse
    for level in range(1, _FINEST_LEVEL + 2):
        if found.thickness > found.error / _AGREEMENT:
            return found.volume
        if before and found.thickness > 2 * found.error:
            change = found.volume - before.volume
            if abs(change) < 3 * _AGREEMENT * found.volume:
                return found.volume + change / 3  # a chord's error goes with the tolerance
        size = max(len(form.mesh(level - 1).triangles) for form in meeting.forms)
        if level > _FINEST_LEVEL or size > _MOST_TRIANGLES:
            break
        if (finer := mesh_overlap(meeting, level)) is None:
            break
        before, found = found, finer
    kernel = kernel_overlap(meeting) if is_free else kernel
    if kernel and kernel.volume > 0 and found.allows(kernel):
        return kernel.volume
    return found.volume if found.thickness > found.error else None
