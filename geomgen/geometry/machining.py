"""What a machine does to a part. X0 Y0 is the origin of its cutting geometry, and Z0 its top."""

from collections.abc import Iterable
from dataclasses import dataclass

from geomgen.geometry.contour import Contour, Region


@dataclass(frozen=True)
class Contouring:
    """Milling round the outside of a smooth contour."""

    contour: Contour
    depth: float
    tool_diameter: float


@dataclass(frozen=True)
class Holes:
    """Drilled through a thickness of `depth`, or counterbored to it."""

    places: tuple[complex, ...]
    diameter: float
    depth: float
    through: bool = True


Operation = Contouring | Holes


def drilling(blank: Region, thickness: float) -> list[Holes]:
    """Its round holes, a drill at a time."""
    return [
        Holes(tuple(places), diameter, thickness)
        for diameter, places in round_holes(blank.holes).items()
    ]


def round_holes(holes: Iterable[Contour]) -> dict[float, list[complex]]:
    """The centres, by diameter."""
    found: dict[float, list[complex]] = {}
    for ring in filter(None, (hole.circle for hole in holes)):
        found.setdefault(2 * ring.radius, []).append(ring.centre)
    return found
