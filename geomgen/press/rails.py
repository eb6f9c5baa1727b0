"""The frame's guide rails. Each carries a run of plates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from geomgen.geometry.contour import Region, circle, polygon, rectangle
from geomgen.geometry.drafting import Callout, Control, Drawing, Mark, Ordinates, View
from geomgen.geometry.edges import cross
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Solid, cylinder, plate, pointing
from geomgen.geometry.views import face_view, hole_sizes
from geomgen.press.layouts import Face
from geomgen.press.plate_drawings import LONG_VIEW, ordinates
from geomgen.press.plates import Plate
from geomgen.standards.materials import MATERIALS


@dataclass(frozen=True)
class Rail:
    """`seats` are the faces that the adjusters lie on, in the rail's own plan."""

    seats: tuple[Face, ...]
    plates: tuple[Plate, ...]

    @property
    def thickness(self) -> float:
        return 5 * math.ceil(max(3 * shape.screw.diameter for shape in self.plates) / 5)

    @property
    def length(self) -> float:
        return self.plates[0].length

    @property
    def corners(self) -> list[complex]:
        return [*self._run(0), *self._run(self.thickness)[::-1]]

    def _run(self, depth: float) -> list[complex]:
        lines = [(seat.centre + depth * seat.normal, 1j * seat.normal) for seat in self.seats]
        first, last = self.seats[0].width / 2, self.seats[-1].width / 2
        meetings = [a + u * cross(b - a, v) / cross(u, v) for (a, u), (b, v) in pairwise(lines)]
        return [lines[0][0] - first * lines[0][1], *meetings, lines[-1][0] + last * lines[-1][1]]


def rail_of(seats: Sequence[Face], plates: Sequence[Plate]) -> Rail:
    """Drawn with its first seat on the origin, facing −X, so that equal rails compare equal."""
    first = seats[0]

    def own(point: complex) -> complex:
        turned = point / first.normal
        return complex(round(turned.real, 9), round(turned.imag, 9))

    return Rail(
        tuple(Face(own(s.centre - first.centre), own(s.normal), s.width) for s in seats),
        tuple(plates),
    )


def rail_part(rail: Rail, name: str) -> Part:
    cuts = [
        cylinder(
            diameter,
            rail.thickness + 2,
            pointing(seat.centre + (1j * at.imag - 1) * seat.normal, seat.normal, at.real),
        )
        for seat, shape in zip(rail.seats, rail.plates, strict=True)
        # Threads are modelled at their nominal diameter.
        for diameter, places in (
            (shape.screw.diameter, shape.bolts),
            (shape.oil_hole, shape.oil_holes),
        )
        for at in places
    ]
    solid = Solid((plate(polygon(rail.corners), 0, rail.length),), tuple(cuts))
    return Part(
        name,
        name.replace("_", " ").capitalize(),
        solid,
        MATERIALS["s355"],
        "#8b959e",
        drawing=lambda _: _drawing(rail),
    )


def _drawing(rail: Rail) -> Drawing:
    """Each seat seen square on, and the section."""
    views, corners = [], rail.corners
    for index, (seat, shape) in enumerate(zip(rail.seats, rail.plates, strict=True)):
        low, high = (
            cross(seat.normal, corner - seat.centre) for corner in corners[index : index + 2]
        )
        tapped = [circle(shape.screw.diameter / 2, at) for at in shape.bolts]
        oil = [circle(shape.oil_hole / 2, at) for at in shape.oil_holes]
        thread = Callout(
            shape.bolts[0] - 0.5j * shape.screw.diameter,
            0.5 - 1j,
            f"{len(tapped)}× M{shape.screw.diameter:g}-6H THRU",
        )
        marks = [
            *ordinates(rail.length, low, high, [at for at, _ in shape.holes]),
            thread,
            *hole_sizes(oil),
        ]
        view = face_view(
            Region(rectangle(0, low, rail.length, high), (*tapped, *oil)), marks, LONG_VIEW
        )
        views.append(
            replace(view, seen_from="above" if index else "front", title=f"Seat {index + 1}")
        )
    sizes: list[Mark] = [
        Ordinates(corners[0], corners, "below"),
        Ordinates(corners[0], corners, "right"),
    ]
    sizes += [
        Callout(seat.centre, -seat.normal, f"Seat {n}") for n, seat in enumerate(rail.seats, 1)
    ]
    sizes.append(
        Control(-0.3j * rail.seats[0].width, -1, "flatness", rail.plates[0].form_tolerance)
    )
    views.append(
        View(
            (),
            sizes,
            [[Region(polygon(corners))]],
            seen_from="detail",
            title="Section, from the top end",
            size=90,
        )
    )
    notes = [
        "Each seat is seen square on, with the rail's lower end at 0. Holes lie within ±0.2 of "
        "their ordinates.",
        "All seats: Ra 1.6, and as flat as the first. The fixing to the frame belongs to the "
        "machine.",
    ]
    return Drawing(views, notes, roughness="Ra 6.3")
