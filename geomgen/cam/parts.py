"""The cam, its shaft and key, and the follower in contact at cam angle 0."""

import cmath
import math

from geomgen.cam.analysis import Analysis
from geomgen.cam.follower_part import follower_frame, follower_part
from geomgen.cam.hub import Hub
from geomgen.cam.profile import outline_of
from geomgen.geometry.contour import Region, circle, rectangle, slot
from geomgen.geometry.parts import Assembly, Instance, Part
from geomgen.geometry.solids import Frame, Prism, Solid, plate, turned
from geomgen.standards.keys import Key
from geomgen.standards.materials import MATERIALS


def assembly_of(cam: Analysis) -> Assembly | None:
    if not cam.can_be_made:
        return None
    hub, width = cam.hub, cam.design.cam.width
    holes = [hub.contour()] if hub.bore else []
    body = plate(outline_of(cam.motion, cam.mechanism), 0, width, *holes)
    material = MATERIALS[cam.design.cam.material]
    instances = [Instance("cam", Part("cam", "Cam", Solid((body,)), material, "#4f7cac"))]
    towards_keyway = math.degrees(cmath.phase(hub.turn))
    if hub.bore:
        instances.append(Instance("shaft", _shaft(hub, width), turned(towards_keyway)))
    if hub.key:
        seat = 1j * (hub.bore / 2 - hub.key.shaft_depth) * hub.turn
        instances.append(Instance("key", _key(hub.key, width), turned(towards_keyway, seat)))
    instances.append(Instance("follower", follower_part(cam), follower_frame(cam, 0.0)))
    return Assembly(instances)


def _shaft(hub: Hub, width: float) -> Part:
    """A stub that shows the seat; the rest of the shaft belongs to the user's machine."""
    overhang = hub.bore / 2
    body = plate(circle(hub.bore / 2), -overhang, width + overhang)
    cuts: tuple[Prism, ...] = ()
    if hub.key:
        floor = Frame((0, hub.bore / 2 - hub.key.shaft_depth, 0), z=(0, 1, 0), x=(0, 0, 1))
        keyseat = Region(slot(0j, complex(width), hub.key.width))
        cuts = (Prism(keyseat, hub.key.height, floor),)
    return Part("shaft", "Shaft seat", Solid((body,), cuts), MATERIALS["c45"], "#9aa3ab")


def _key(key: Key, length: float) -> Part:
    body = plate(rectangle(-key.width / 2, 0, key.width / 2, key.height), 0, length)
    title = f"Key {key.source} B {key.width:g}×{key.height:g}×{length:g}"
    return Part("key", title, Solid((body,)), MATERIALS["c45"], "#d9a441", bought=True)
