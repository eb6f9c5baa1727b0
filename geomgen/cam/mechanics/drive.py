"""Key, hub, bolts and shaft under the peak torque. Torques are in N·m."""

import math
from typing import NamedTuple

from geomgen.cam.design import CamDesign
from geomgen.cam.design.body import HubKeys
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.standards.keys import Key
from geomgen.standards.materials import MATERIALS, Material

CLAMP_STRESS, CLAMP_FRICTION = 280.0, 0.12  # the least left in a class 8.8 bolt; oiled steel
DOWEL_SHEAR = 400.0  # MPa, of a hardened pin


class Stress(NamedTuple):
    """`strength` is what the weakest part yields at."""

    value: float
    strength: float


class Drive(NamedTuple):
    torque: float
    moment: float  # that bends the shaft
    key: Stress | None
    hub: Stress | None
    shaft: Stress | None
    grip: float | None  # the torque that bolts and dowel hold


def shaft_material(design: CamDesign) -> Material:
    return MATERIALS[(design.hub or HubKeys()).shaft_material]


def bearing_length(diameter: float, length: float) -> float:
    """The shaft twists, so that a key bears over no more than 1.3 diameters (DIN 6892)."""
    return min(length, 1.3 * diameter)


def key_pressure(torque: float, diameter: float, key: Key, length: float) -> float:
    """On the flank that stands out of the shaft (DIN 6892). It binds before shear does."""
    return (
        2000
        * torque
        / (diameter * (key.height - key.shaft_depth) * bearing_length(diameter, length))
    )


def shaft_stress(torque: float, moment: float, diameter: float, bore: float = 0) -> float:
    """Von Mises, in a round or hollow section."""
    modulus = math.pi * (diameter**4 - bore**4) / (32 * diameter)
    return 1000 * math.hypot(moment, math.sqrt(0.75) * torque) / modulus


def hub_section(cam: Analysis) -> float:
    """What is left to tear beside the keyway, in mm². It is not positive if that breaks through."""
    hub, width = cam.hub, cam.hub.plate
    solid = [wall for wall in cam.walls if wall.mechanism.side > 0]
    beside = min(wall.extremes.radius.least.value for wall in solid) - hub.bore_reach
    if beside <= 0 or not (hub.boss or hub.holes):
        beside = min(wall.extremes.wall.value for wall in solid)
    return beside * width + (hub.boss / 2 - hub.bore_reach) * (hub.length - width)


def drive_of(cam: Analysis, torque: float, force: float) -> Drive:
    """Bolts drive a cam that has no key, and then the shaft may still carry the torque to them."""
    design, hub = cam.design, cam.hub
    steel, own = (
        shaft_material(design).yield_strength,
        MATERIALS[design.cam.material].yield_strength,
    )
    moment = force * ((design.hub and design.hub.bearing_span) or 0) / 4000
    if design.kind == "barrel_cam":  # its thrust acts at the rim
        moment += force * cam.extremes.radius.most.value / 2000
    key = tearing = shaft = grip = None
    if hub.key:
        key = Stress(key_pressure(torque, hub.bore, hub.key, hub.length), min(steel, own))
    if hub.key and (section := hub_section(cam)) > 0:  # or else the check on the wall fails
        tearing = Stress(2000 * torque / hub.bore / section, own)
    if hub.bore:
        core = hub.bore - (hub.key.shaft_depth if hub.key else 0)
        shaft = Stress(shaft_stress(torque, moment, core), steel)
    if hub.screw and not hub.key:
        radius = 1 if cam.axis.is_linear else abs(hub.bolts[0].centre) / 1000
        grip = len(hub.bolts) * CLAMP_FRICTION * CLAMP_STRESS * hub.screw.stress_area * radius
        # A pin would lock the slots, so beside them it only sets the timing.
        if hub.dowel and not hub.bolts[0].play:
            size = hub.dowel.diameter
            held = min(DOWEL_SHEAR * math.pi * size**2 / 4, own * size * min(hub.plate, size))
            grip = max(grip, held * (1 if cam.axis.is_linear else abs(hub.dowel.centre) / 1000))
    # On a linear cam the lift's own force shears the joint too.
    return Drive(force if cam.axis.is_linear else torque, moment, key, tearing, shaft, grip)
