"""Views and marks that many drawings share."""

from collections.abc import Sequence

from geomgen.geometry.contour import Contour, Region, rectangle
from geomgen.geometry.drafting import CuttingPlane, Linear, Mark, Round, View, crosshair
from geomgen.geometry.edges import Edge, Line
from geomgen.geometry.machining import round_holes
from geomgen.geometry.sections import edges_of, section, side_at
from geomgen.geometry.solids import Solid


def centres_of(contours: Sequence[Contour]) -> list[Edge]:
    rings = [ring for contour in contours if (ring := contour.circle)]
    return [line for ring in rings for line in crosshair(ring.centre, 1.25 * ring.radius)]


def face_view(region: Region, marks: Sequence[Mark], size: float = 150) -> View:
    return View(edges_of([region]), marks, centres=centres_of(region.contours), size=size)


def extremes(contour: Contour) -> tuple[complex, complex, complex, complex]:
    """The leftmost, rightmost, lowest and highest of its display points."""
    points = contour.points
    x, y = points.real, points.imag
    left, right, low, high = points[[x.argmin(), x.argmax(), y.argmin(), y.argmax()]].tolist()
    return left, right, low, high


def upright_cut(contour: Contour) -> CuttingPlane:
    """Along x = 0, for a view from the right."""
    low, high = contour.bounds
    return CuttingPlane(Line(1j * low.imag, 1j * high.imag), -1)


def plate_section(
    solid: Solid, thickness: float, marks: Sequence[Mark] = (), text: str = "<>"
) -> View:
    """A plate from z = 0 up, cut by `upright_cut`, with its thickness."""
    points = solid.bodies[0].region.outline.points
    behind = points[points.real <= 1e-6].imag
    low, high = float(behind.min()), float(behind.max())
    return View(
        rectangle(-thickness, low, 0, high).edges,
        [Linear(complex(-thickness, low), 1j * low, "below", text), *marks],
        [section(solid, side_at())],
        centres=[Line(-1.2 * thickness, 0.2 * thickness)] * (low < 0),
        seen_from="right",
        title="X–X",
    )


def hole_sizes(holes: Sequence[Contour]) -> list[Round]:
    """One mark for each diameter."""
    return [
        Round(
            at := places[len(places) // 2],
            at + diameter * (0.3 - 0.4j),
            f"{len(places)}× Ø<> THRU".removeprefix("1× "),
        )
        for diameter, places in round_holes(holes).items()
    ]


def corners_of(regions: Sequence[Region]) -> list[complex]:
    """The ends of straight edges."""
    return [
        end
        for edge in edges_of(regions)
        if isinstance(edge, Line)
        for end in (edge.start, edge.end)
    ]
