"""The cam, its shaft and key, and the follower in contact at cam angle 0."""

import cmath
import math
from functools import partial

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.parts.follower import follower_fits, follower_part, follower_poses
from geomgen.cam.parts.hub import hub_fits, key_part, shaft_part
from geomgen.cam.parts.plate_cam import cam_part
from geomgen.geometry.contour import circle
from geomgen.geometry.parts import Assembly, Instance, Rider, Turning
from geomgen.geometry.solids import Solid, plate, turned


def assembly_of(cam: Analysis) -> Assembly | None:
    if not cam.can_be_made:
        return None
    hub, width, part = cam.hub, cam.design.cam.width, cam_part(cam)
    instances = [Instance("cam", part)]
    towards_keyway = math.degrees(cmath.phase(hub.turn))
    if hub.bore:
        instances.append(Instance("shaft", shaft_part(hub, width), turned(towards_keyway)))
    if hub.key:
        seat = 1j * (hub.bore / 2 - hub.key.shaft_depth) * hub.turn
        instances.append(Instance("key", key_part(hub.key, width), turned(towards_keyway, seat)))
    rider = Rider("follower", part.cutting, partial(follower_poses, cam))
    instances.append(Instance("follower", follower_part(cam), rider.frame_at(0)))
    swept = {"the turning cam": Solid((plate(circle(cam.extremes.radius.most.value), 0, width),))}
    return Assembly(
        instances,
        hub_fits(hub) + follower_fits(cam),
        turning=Turning(["cam", "key"], cam.mechanism.sense, swept, [rider]),
    )
