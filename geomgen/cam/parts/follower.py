"""The follower's working end, and where it stands at any cam angle."""

import math

import numpy as np

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.guides import Slide, Swing
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, circle, polygon, rectangle
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Solid, plate
from geomgen.standards.fits import Fit, iso_fit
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
    return Part("follower", title, Solid((body,)), material, colours.FOLLOWER, role="follower")


def pin_diameter(roller: float) -> float:
    return round(0.7 * roller) or 0.7 * roller


def follower_fits(cam: Analysis) -> list[Fit]:
    roller = cam.mechanism.roller
    return [iso_fit("roller and its pin", pin_diameter(roller), "H7/f7")] if roller else []


def follower_poses(cam: Analysis, angles: Array) -> tuple[Array, Array]:
    mechanism, guide, rows = cam.mechanism, cam.mechanism.guide, cam.motion.at(angles)
    if mechanism.roller is None:
        face = guide.face(mechanism.base_radius, rows)
        up = np.broadcast_to(face.normal, angles.shape)
        origins = guide.origin + up * (face.distance - (guide.origin / up).real)
    else:
        origins = guide.trace(mechanism.base_radius + mechanism.roller, rows).point
        up = np.broadcast_to(guide.travel(origins), angles.shape)
    return origins, -1j * up / np.abs(up)


def _face(cam: Analysis) -> Contour:
    assert cam.extremes.face
    guide, touched = cam.mechanism.guide, cam.extremes.face
    thickness = math.ceil(cam.mechanism.base_radius / 5)
    if isinstance(guide, Slide):
        half = (cam.design.follower.face_width or math.ceil(2.2 * touched.size)) / 2
        return rectangle(-half, 0, half, thickness)
    assert isinstance(guide, Swing)
    tip = max(guide.arm_length, math.ceil(thickness - touched.least.value))
    return rectangle(-tip, 0, 0, thickness)


def _knife(cam: Analysis) -> Contour:
    """A wedge slim enough to clear the steepest flank."""
    steepest = max(cam.extremes.rise_pressure_angle, cam.extremes.fall_pressure_angle).value
    half_angle = math.radians(min(20, max((90 - steepest) / 3, 1)))
    height = math.ceil(cam.mechanism.base_radius / 3)
    half = round(height * math.tan(half_angle), 2)
    return polygon([0j, complex(half, height), complex(-half, height)])
