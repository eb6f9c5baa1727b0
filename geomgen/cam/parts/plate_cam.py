"""The cam as a plate."""

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.profile import outline_of
from geomgen.cam.mechanics.tools import tool_diameter
from geomgen.geometry import colours
from geomgen.geometry.machining import Contouring
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Solid, plate
from geomgen.standards.materials import MATERIALS


def cam_part(cam: Analysis) -> Part:
    keys, outline = cam.design.cam, outline_of(cam.motion, cam.mechanism)
    body = plate(outline, 0, keys.width, *[cam.hub.contour()] if cam.hub.bore else [])
    return Part(
        "cam",
        "Cam",
        Solid((body,)),
        MATERIALS[keys.material],
        colours.MAIN,
        role="cam",
        operations=[Contouring(outline, keys.width, tool_diameter(cam))],
    )
