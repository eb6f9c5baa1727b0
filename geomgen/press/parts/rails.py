"""The frame's guide rails."""

from geomgen.geometry import colours
from geomgen.geometry.contour import polygon
from geomgen.geometry.parts import Part, title_of
from geomgen.geometry.solids import Solid, cylinder, plate, pointing
from geomgen.press.mechanics.rail_shape import Rail
from geomgen.standards.materials import MATERIALS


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
        title_of(name),
        solid,
        MATERIALS["s355"],
        colours.FIXED,
        role="rail",
    )
