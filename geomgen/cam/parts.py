"""The cam, its shaft and key, and the follower in contact at cam angle 0."""

import cmath
import math
from functools import partial

from geomgen.cam.analysis import Analysis
from geomgen.cam.drawing import cam_drawing, follower_note, rotation_arrow
from geomgen.cam.follower_part import follower_fits, follower_part, follower_poses
from geomgen.cam.hub import Hub
from geomgen.cam.hub_drawings import fits_of, key_drawing, shaft_drawing
from geomgen.cam.profile import outline_of
from geomgen.cam.shop import tool_diameter
from geomgen.geometry.contour import Region, circle, rectangle, slot
from geomgen.geometry.drafting import Linear, crosshair
from geomgen.geometry.machining import Contouring
from geomgen.geometry.parts import Assembly, Cut, Instance, Part, Rider, Turning
from geomgen.geometry.sections import plan_at
from geomgen.geometry.solids import Frame, Prism, Solid, plate, turned
from geomgen.standards.keys import Key
from geomgen.standards.materials import MATERIALS


def assembly_of(cam: Analysis) -> Assembly | None:
    if not cam.can_be_made:
        return None
    hub, width, part = cam.hub, cam.design.cam.width, cam_part(cam)
    instances = [Instance("cam", part)]
    towards_keyway = math.degrees(cmath.phase(hub.turn))
    if hub.bore:
        instances.append(Instance("shaft", _shaft(hub, width), turned(towards_keyway)))
    if hub.key:
        seat = 1j * (hub.bore / 2 - hub.key.shaft_depth) * hub.turn
        instances.append(Instance("key", _key(hub.key, width), turned(towards_keyway, seat)))
    rider = Rider("follower", part.cutting, partial(follower_poses, cam))
    instances.append(Instance("follower", follower_part(cam), rider.frame_at(0)))
    swept = {"the turning cam": Solid((plate(circle(cam.survey.radius.most.value), 0, width),))}
    return Assembly(
        instances,
        [follower_cut(cam, rider, width / 2)],
        ["Shown at cam angle 0.", follower_note(cam)],
        fits_of(hub) + follower_fits(cam),
        turning=Turning(["cam", "key"], cam.mechanism.sense, swept, [rider]),
    )


def follower_cut(cam: Analysis, rider: Rider, z: float, title: str = "") -> Cut:
    at = complex(*rider.frame_at(0).origin[:2])
    centres = [
        *crosshair(0j, 1.1 * cam.mechanism.base_radius),
        *crosshair(at, 1.2 * (cam.mechanism.roller or 2)),
    ]
    return Cut(
        plan_at(z),
        title,
        [Linear(0j, at, "right", "(<>)"), Linear(0j, at, "above", "(<>)")],
        centres,
        [rotation_arrow(cam)],
    )


def cam_part(cam: Analysis) -> Part:
    keys, outline = cam.design.cam, outline_of(cam.motion, cam.mechanism)
    body = plate(outline, 0, keys.width, *[cam.hub.contour()] if cam.hub.bore else [])
    return Part(
        "cam",
        "Cam",
        Solid((body,)),
        MATERIALS[keys.material],
        "#4f7cac",
        drawing=partial(cam_drawing, cam),
        operations=[Contouring(outline, keys.width, tool_diameter(cam))],
    )


def _shaft(hub: Hub, width: float) -> Part:
    """A stub that shows the seat; the rest of the shaft belongs to the user's machine."""
    overhang = hub.bore / 2
    body = plate(circle(hub.bore / 2), -overhang, width + overhang)
    cuts: tuple[Prism, ...] = ()
    if hub.key:
        floor = Frame((0, hub.bore / 2 - hub.key.shaft_depth, 0), z=(0, 1, 0), x=(0, 0, 1))
        keyseat = Region(slot(0j, complex(width), hub.key.width))
        cuts = (Prism(keyseat, hub.key.height, floor),)
    return Part(
        "shaft",
        "Shaft seat",
        Solid((body,), cuts),
        MATERIALS["c45"],
        "#9aa3ab",
        drawing=partial(shaft_drawing, hub, width),
    )


def _key(key: Key, length: float) -> Part:
    body = plate(rectangle(-key.width / 2, 0, key.width / 2, key.height), 0, length)
    title = f"Key {key.source} B {key.width:g}×{key.height:g}×{length:g}"
    return Part(
        "key",
        title,
        Solid((body,)),
        MATERIALS["c45"],
        "#d9a441",
        drawing=lambda _: key_drawing(key, length),
    )
