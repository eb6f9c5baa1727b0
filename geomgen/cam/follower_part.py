"""The follower's working end, and where it stands at any cam angle."""

import cmath
import math

import numpy as np

from geomgen.cam.analysis import Analysis
from geomgen.cam.guides import Slide, Swing
from geomgen.geometry.contour import Contour, circle, polygon, rectangle
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Solid, plate, turned
from geomgen.standards.materials import MATERIALS


def follower_part(cam: Analysis) -> Part:
    """Its origin is the roller's centre, the knife's tip, or on the face; +Y is its way up."""
    roller, holes = cam.mechanism.roller, []
    if roller is None:
        title, outline = "Flat-faced follower", _face(cam)
    elif roller:
        title, outline = "Roller", circle(roller)
        holes = [circle(pin_diameter(roller) / 2)]
    else:
        title, outline = "Knife-edge follower", _knife(cam)
    body = plate(outline, 0, cam.design.cam.width, *holes)
    material = MATERIALS[cam.design.follower.material]
    return Part("follower", title, Solid((body,)), material, "#b5563c")


def pin_diameter(roller: float) -> float:
    return round(0.7 * roller) or 0.7 * roller


def follower_frame(cam: Analysis, angle: float) -> Frame:
    mechanism, guide = cam.mechanism, cam.mechanism.guide
    rows = cam.motion.at(np.array([angle]))
    if mechanism.roller is None:
        face = guide.face(mechanism.base_radius, rows)
        up = complex(np.ravel(face.normal)[0])
        origin = guide.origin + up * (face.distance[0] - (guide.origin / up).real)
    else:
        trace = guide.trace(mechanism.base_radius + mechanism.roller, rows)
        origin, up = complex(trace.point[0]), complex(np.ravel(guide.travel(trace.point))[0])
    return turned(math.degrees(cmath.phase(up)) - 90, complex(origin))


def _face(cam: Analysis) -> Contour:
    assert cam.survey.face
    guide, touched = cam.mechanism.guide, cam.survey.face
    thickness = math.ceil(cam.mechanism.base_radius / 5)
    if isinstance(guide, Slide):
        half = (cam.design.follower.face_width or math.ceil(2.2 * touched.size)) / 2
        return rectangle(-half, 0, half, thickness)
    assert isinstance(guide, Swing)
    tip = max(guide.arm_length, math.ceil(thickness - touched.least.value))
    return rectangle(-tip, 0, 0, thickness)


def _knife(cam: Analysis) -> Contour:
    """A wedge slim enough to clear the steepest flank."""
    steepest = max(cam.survey.rise_pressure_angle, cam.survey.fall_pressure_angle).value
    half_angle = math.radians(min(20, max((90 - steepest) / 3, 1)))
    height = math.ceil(cam.mechanism.base_radius / 3)
    half = round(height * math.tan(half_angle), 2)
    return polygon([0j, complex(half, height), complex(-half, height)])
