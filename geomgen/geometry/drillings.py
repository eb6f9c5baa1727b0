"""A solid's small round holes. What is clear of it with some of them left out is clear of it."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.geometry.solids import Feature, Prism, Revolved, Solid, carried, pieces_of

_WIDEST = 1 / 12  # of the solid's size
_PARALLEL = 1 - 1e-6


class Drillings:
    def __init__(self, solid: Solid) -> None:
        self._solid, widest = solid, _WIDEST * np.linalg.norm(np.ptp(solid.hull, axis=0))
        self.numbers = [n for n, cut in enumerate(solid.cuts) if 2 * _radius(cut) < widest]

    def keeping(self, kept: Collection[int] = ()) -> Solid:
        """The solid with only these of its holes, by their numbers among its cuts."""
        dropped = set(self.numbers).difference(kept)
        cuts = (cut for number, cut in enumerate(self._solid.cuts) if number not in dropped)
        return Solid(self._solid.bodies, tuple(cuts))

    def entered_by(self, other: "Drillings", placement: Array) -> tuple[int, ...]:
        """Those in line with a body of the other solid, which `placement` puts in this one."""
        if not self.numbers:
            return ()
        extents, radii, (centres, ways) = self._holes
        hull = carried(other._solid.hull, placement)
        is_near = (extents[:, :3] <= hull.max(axis=0)) & (extents[:, 3:] >= hull.min(axis=0))
        (near,) = is_near.all(axis=1).nonzero()
        their_centres, their_ways = other._body_axes
        away = carried(their_centres, placement) - centres[near, None]
        off_axis = (away * away).sum(axis=2) - (away * ways[near, None]).sum(axis=2) ** 2
        is_parallel = np.abs(ways[near] @ (their_ways @ placement[:3, :3].T).T) > _PARALLEL
        in_line = (is_parallel & (off_axis < radii[near, None] ** 2)).any(axis=1)
        return tuple(self.numbers[index] for index in near[in_line].tolist())

    @cached_property
    def _holes(self) -> tuple[Array, Array, Array]:
        holes = pieces_of(self._solid.cuts[number] for number in self.numbers)
        extents = self._solid.extents[len(self._solid.bodies) :][self.numbers]
        return extents, np.array([_radius(hole) for hole in holes]), _axes(holes)

    @cached_property
    def _body_axes(self) -> Array:
        return _axes(pieces_of(self._solid.bodies))


def _radius(cut: Feature) -> float:
    """Infinite unless it is round."""
    if isinstance(cut, Revolved):
        return cut.region.outline.bounds[1].real
    ring = cut.region.outline.circle if isinstance(cut, Prism) else None
    return ring.radius if ring else np.inf


def _axes(features: list[Prism | Revolved]) -> Array:
    """Their middles, and their directions."""
    return np.array([(f.box.mean(axis=0), f.frame.z) for f in features]).swapaxes(0, 1)
