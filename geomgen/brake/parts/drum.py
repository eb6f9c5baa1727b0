"""The drum's rim."""

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import flange_of
from geomgen.geometry import colours
from geomgen.geometry.contour import Region, circle, polygon
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Revolved, Solid
from geomgen.standards.materials import MATERIALS


def drum_part(brake: Analysis) -> Part:
    drum, (height, thickness) = brake.design.drum, flange_of(brake.design)
    face, bore, width = drum.diameter / 2, drum.diameter / 2 - drum.rim_thickness, drum.width
    rim = face + height
    corners = [
        (bore, -thickness), (rim, -thickness), (rim, 0), (face, 0), (face, width), (rim, width),
        (rim, width + thickness), (bore, width + thickness),
    ]  # fmt: skip
    body = Revolved(Region(polygon(complex(*corner) for corner in corners)))
    flange = Region(circle(rim), (circle(bore),))
    return Part(
        "drum",
        "Drum rim",
        Solid((body,)),
        MATERIALS[drum.material],
        colours.FIXED,
        flange,
        role="drum",
    )
