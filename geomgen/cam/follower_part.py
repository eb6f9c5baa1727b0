"""The follower's working end, and where it stands at any cam angle."""

import math
from functools import partial

import numpy as np

from geomgen.cam.analysis import Analysis
from geomgen.cam.guides import Slide, Swing
from geomgen.geometry.contour import Contour, circle, polygon, rectangle
from geomgen.geometry.drafting import Callout, Control, Drawing, Linear, Mark, Round
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Solid, plate
from geomgen.geometry.views import extremes, face_view, plate_section, upright_cut
from geomgen.standards.fits import Fit, iso_fit, with_limits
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
    return Part(
        "follower", title, Solid((body,)), material, "#b5563c", drawing=partial(_drawing, cam)
    )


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


def _drawing(cam: Analysis, solid: Solid) -> Drawing:
    region, roller, width = solid.bodies[0].region, cam.mechanism.roller, cam.design.cam.width
    finish, tolerance = f"Ra {cam.design.cam.roughness:g}", cam.design.cam.profile_tolerance / 5
    left, right, low, high = extremes(region.outline)
    marks: list[Mark] = [upright_cut(region.outline)]
    if roller:
        pin = pin_diameter(roller)
        marks += [
            Round(0j, roller * (0.8 + 0.6j), "Ø<>" + with_limits(2 * roller, "h6")),
            Round(0j, pin / 2 * (0.8 - 0.6j), "Ø<>" + with_limits(pin, "H7")),
            Callout(pin / 2 * (-0.8 - 0.6j), 0.8 + 0.6j, "A", "datum"),
            Control(roller * (-0.8 + 0.6j), -0.8 + 0.6j, "runout", tolerance, "A"),
            Callout(roller * (-0.8 - 0.6j), -0.8 - 0.6j, finish, "finish"),
        ]
    else:
        working = complex(0.75 * right.real + 0.25 * left.real) if roller is None else left / 4
        marks += [
            Linear(left, right, "above"),
            Linear(low, high, "right"),
            Callout(working, (1 if roller is None else -1) - 1j, finish, "finish"),
        ]
        if roller is None:
            marks.append(Control(complex(0.75 * left.real), -0.3 - 1j, "flatness", tolerance))
    notes = ["This is the follower's working end. Its stem or arm belongs to the machine."]
    return Drawing(
        [face_view(region, marks, 100), plate_section(solid, width)], notes, roughness="Ra 1.6"
    )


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
