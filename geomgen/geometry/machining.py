"""What a machine does to a part. X0 Y0 is the origin of its cutting geometry, and Z0 its top."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from geomgen.calc.figures import roughly
from geomgen.geometry.barrel import Track
from geomgen.geometry.contour import Contour, Region
from geomgen.geometry.edges import Arc, Edge, Line

REACH, DRILL_REACH = 5, 12  # how deep an end mill and a drill go, in diameters


@dataclass(frozen=True)
class Contouring:
    """Milling round the outside of a contour with no sharp hollow, from `top` below Z0 down."""

    contour: Contour
    depth: float
    tool_diameter: float
    top: float = 0.0


@dataclass(frozen=True)
class Routing:
    """A cutter's centre along each path in turn, ramping down from `top` to `depth`."""

    purpose: str
    paths: tuple[tuple[Line | Arc, ...], ...]
    tool_diameter: float
    depth: float
    top: float = 0.0
    through: bool = False


@dataclass(frozen=True)
class Boring:
    """A hole about the origin, milled through a thickness of `depth`."""

    diameter: float
    depth: float
    tool_diameter: float


@dataclass(frozen=True)
class Holes:
    """Drilled through a thickness of `depth`."""

    places: tuple[complex, ...]
    diameter: float
    depth: float
    is_reamed: bool = False


@dataclass(frozen=True)
class Grooving:
    """A groove of even width about its `centre`. Unless closed, it runs out at both ends."""

    centre: tuple[Edge, ...]
    width: float
    tool_diameter: float
    depth: float
    top: float = 0.0

    @property
    def is_closed(self) -> bool:
        return abs(self.centre[0].start - self.centre[-1].end) < 1e-6


@dataclass(frozen=True)
class RotaryMilling:
    """A barrel's track, on a rotary axis along X. X0 is its lower end, and Z0 on its rim."""

    track: Track
    length: float
    tool_diameter: float
    finishes: bool


Operation = Contouring | Routing | Boring | Holes | Grooving | RotaryMilling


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


def reamed(holes: Holes) -> tuple[Holes, Holes]:
    """Drilled a little smaller, then reamed to size."""
    drill = roughly(max(0.96 * holes.diameter, holes.diameter - 0.3))
    return replace(holes, diameter=drill), replace(holes, is_reamed=True)
