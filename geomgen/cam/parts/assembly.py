"""The cam, its shaft and key, and the follower in contact at cam angle 0."""

import cmath
import math
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.guides import Swing
from geomgen.cam.parts.follower import follower_fits, follower_part, follower_poses, pin_diameter
from geomgen.cam.parts.hub import hub_fits, key_part, shaft_part
from geomgen.cam.parts.plate_cam import cam_part
from geomgen.cam.parts.positions import DRAWN, turn_of
from geomgen.geometry.contour import circle, slot
from geomgen.geometry.parts import Assembly, Instance, Rider, Turning, reference_body
from geomgen.geometry.solids import Frame, Solid, plate, turned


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
    if isinstance(guide := cam.mechanism.guide, Swing) and (roller := cam.mechanism.roller):
        rider = replace(rider, carries=["arm"])
        instances += _lever(guide, roller, width, rider.frame_at(0))
    turning = Turning(["cam", "key"], cam.mechanism.sense, [rider])
    bore = [circle(hub.bore / 2)] if hub.bore else []
    swept = Solid((plate(circle(cam.extremes.radius.most.value), 0, width, *bore),))
    return Assembly(
        instances,
        DRAWN,
        turn_of(instances, turning, swept),
        hub_fits(hub) + follower_fits(cam),
        turning,
    )


def _lever(guide: Swing, roller: float, width: float, frame: Frame) -> list[Instance]:
    """The arm lies beside the cam. Its pivot passes the cam, as thin as the roller's pin."""
    pin, bottom = pin_diameter(roller), width + 1
    pivot = complex(*frame.inward(np.array([[guide.pivot_distance, 0, 0]]))[0, :2])
    top = bottom + pin / 2
    bar = plate(slot(0j, pivot, 1.6 * pin), bottom, top, circle(pin / 2, pivot))
    arm = reference_body("arm", Solid((bar, plate(circle(pin / 2), 0, bottom))))
    shaft = reference_body("pivot", Solid((plate(circle(pin / 2), -1, top),)))
    return [Instance("arm", arm, frame), Instance("pivot", shaft, turned(0, guide.origin))]
