"""The follower's working end, and where it stands at any cam angle."""

import math

import numpy as np

from geomgen.calc.figures import whole
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.guides import Slide, Swing
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, circle, polygon, rectangle
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Article, Part
from geomgen.geometry.solids import Frame, Solid, cylinder, plate
from geomgen.standards.fits import Fit, iso_fit
from geomgen.standards.hardness import treated
from geomgen.standards.materials import MATERIALS
from geomgen.standards.rollers import ROLLER_SOURCE


def follower_part(cam: Analysis) -> Part:
    """Its origin is the roller's centre, the knife's tip, or on the face; +Y is its way up."""
    keys, carrier, roller = cam.design.follower, Carrier(cam), cam.mechanism.roller
    holes, flat = [], None
    if roller is None:
        title, outline = "Flat-faced follower", _face(cam, carrier.head)
    elif roller:
        title, outline, holes = "Roller", circle(roller), [circle(carrier.pin / 2)]
    else:
        title, outline = "Knife-edge follower", _knife(cam, carrier.head)
    body = plate(outline, *carrier.faces, *holes)
    if keys.face_diameter:
        upright = Frame((0, 0, cam.design.cam.width / 2), z=(0, 1, 0))
        title, flat = "Tappet's foot", body.region
        body = cylinder(keys.face_diameter, carrier.head, upright)
    article = None
    if bought := keys.bought:
        article = Article(ROLLER_SOURCE, bought.name, None, "stud type, with cage")
        title = f"Track roller {bought.name}, Ø{bought.diameter:g} × {bought.width:g}"
    material = treated(MATERIALS[keys.material], keys.hardness)
    return Part(
        "follower",
        title,
        Solid((body,)),
        material,
        colours.FOLLOWER,
        flat,
        role="follower",
        article=article,
    )


def follower_fits(cam: Analysis) -> list[Fit]:
    if not cam.mechanism.roller:
        return []
    if cam.design.follower.size:
        return [iso_fit("its carrier and the roller's stud", Carrier(cam).pin, "H7/h7")]
    return [iso_fit("roller and its pin", Carrier(cam).pin, "H7/f7")]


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


def _face(cam: Analysis, thickness: float) -> Contour:
    assert cam.extremes.face
    guide, touched = cam.mechanism.guide, cam.extremes.face
    if isinstance(guide, Slide):
        keys = cam.design.follower
        half = (keys.face_width or keys.face_diameter or whole(2.2 * touched.size)) / 2
        return rectangle(-half, 0, half, thickness)
    assert isinstance(guide, Swing)
    tip = max(guide.arm_length, whole(thickness - touched.least.value))
    return rectangle(-tip, 0, 0, thickness)


def _knife(cam: Analysis, height: float) -> Contour:
    """A wedge slim enough to clear the steepest flank."""
    steepest = cam.extremes.steepest.value
    half_angle = math.radians(min(20, max((90 - steepest) / 3, 1)))
    half = round(height * math.tan(half_angle), 2 if height >= 1 else 4)
    return polygon([0j, complex(half, height), complex(-half, height)])
