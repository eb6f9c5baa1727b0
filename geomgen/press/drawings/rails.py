"""A guide rail's drawing."""

from dataclasses import replace

from geomgen.geometry.contour import Region, circle, polygon, rectangle
from geomgen.geometry.drafting import HOLE_PLACES, Callout, Control, Drawing, Mark, Ordinates, View
from geomgen.geometry.edges import cross
from geomgen.geometry.views import face_view, hole_sizes
from geomgen.press.drawings.plates import LONG_VIEW, ordinates
from geomgen.press.mechanics.rail_shape import Rail


def rail_drawing(rail: Rail) -> Drawing:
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
        f"Each seat is seen square on, with the rail's lower end at 0. {HOLE_PLACES}",
        "All seats: Ra 1.6, and as flat as the first. The fixing to the frame belongs to the "
        "machine.",
    ]
    return Drawing(views, notes, roughness="Ra 6.3")
