"""What a groove, a conjugate pair, a linear cam and a barrel add to a plate cam's checks."""

import math
from collections.abc import Callable, Iterator

from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.cam.design import CamDesign
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.barrel import CUTTER_SHARE, SLIMMEST, BarrelCam
from geomgen.cam.mechanics.crossovers import squeeze
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.cam.mechanics.lever import LEVER_MATERIAL, Lever
from geomgen.cam.mechanics.linear import LinearCam
from geomgen.standards.materials import MATERIALS

_QUIET = 0.1  # m/s


def form_checks(dynamics: Dynamics) -> Iterator[Check]:
    cam, limits = dynamics.cam, dynamics.cam.design.limits
    if cam.design.cam.form == "groove":
        yield from _groove_checks(cam)
        if cam.is_plate and cam.back:
            rim = cam.back.extremes.wall.value
            yield from _rib_checks(
                dynamics,
                rim,
                lambda needed: (
                    f"cam.diameter = {rounded_up(2 * (cam.outer_radius + needed - rim))}"
                ),
            )
    if cam.design.cam.form == "conjugate":
        yield from _lever_checks(dynamics, Lever(cam))
    if (velocity := dynamics.crossover_velocity) is not None:
        yield at_most(
            "crossover",
            "Speed of impact at a crossover",
            velocity,
            limits.crossover_velocity or _QUIET,
            "m/s",
            "The roller strikes the other wall hard. Lessen cam.clearance, or the speed, or use a "
            "law with less jerk.",
            "fail" if limits.crossover_velocity else "warn",
        )


def _groove_checks(cam: Analysis) -> Iterator[Check]:
    keys = cam.design.cam
    assert cam.back and keys.groove_depth
    if not keys.clearance:
        wording = "With none, the roller rubs on both walls and cannot roll. Give cam.clearance."
        yield Check("clearance", "Clearance of the roller", "warn", wording, 0, None, "mm")
    if cam.design.kind != "barrel_cam":
        least = cam.design.limits.min_wall or cam.rim / 2
        remedy = (
            f"Make cam.width at least {rounded_up(keys.groove_depth + least)} mm, or the groove "
            "shallower."
        )
        yield at_least(
            "groove_floor",
            "Floor under the groove",
            keys.width - keys.groove_depth,
            least,
            "mm",
            remedy,
        )
    if cam.is_plate:
        rim = cam.back.extremes.wall.value
        remedy = f"cam.diameter = {rounded_up(2 * (cam.outer_radius + cam.rim - rim))} works."
        yield at_least("rim_wall", "Wall beyond the groove", rim, cam.rim, "mm", remedy)


def _allowed_stress(design: CamDesign) -> float:
    return MATERIALS[design.cam.material].yield_strength / design.limits.drive_safety


def _rib_checks(
    dynamics: Dynamics, thickness: float, keys_for: Callable[[float], str]
) -> Iterator[Check]:
    """The greatest force at half the rib's height, spread over twice that height along its foot."""
    design = dynamics.cam.design
    if dynamics.duty and thickness > 0:
        stress = 1.5 * dynamics.duty.force / thickness**2
        allowed = _allowed_stress(design)
        needed = thickness * (stress / allowed) ** 0.5
        remedy = f"It needs a thickness of {rounded_up(needed, 3)} mm. Give {keys_for(needed)}."
        yield at_most(
            "rib_stress", "Bending of the wall beside the track", stress, allowed, "MPa", remedy
        )


def _lever_checks(dynamics: Dynamics, lever: Lever) -> Iterator[Check]:
    design = lever.cam.design
    if design.cam.spacing:
        remedy = f"The lever has no room. cam.spacing = {rounded_up(lever.least_spacing)} works."
        yield at_least(
            "spacing", "Room between the plates", lever.spacing, lever.least_spacing, "mm", remedy
        )
    carrier, hub = lever.carrier, lever.cam.hub
    if lever.shank and design.follower.arm_thickness:
        remedy = (
            f"The stud would not reach its nut. Give follower.arm_thickness = {lever.thickest:g}."
        )
        yield at_most(
            "stud_length",
            "Lever's thickness on a stud",
            lever.thickness,
            lever.thickest,
            "mm",
            remedy,
        )
    if hub.bolts and not hub.key and (hub.bolts[0].play or not hub.dowel):
        wording = (
            "Nothing fixes one plate's angle to the other's. Give cam.keyway, or a dowel beside "
            "round holes."
        )
        yield Check("pair_timing", "Timing of the plates", "warn", wording)
    if not dynamics.elastic:
        bent = float(squeeze(lever.cam, lever.cam.motion.grid.rows).max())
        remedy = (
            "That may jam the rollers. Lessen follower.pivot_tolerance or give cam.clearance; "
            "loads.stiffness gives the force."
        )
        yield at_most(
            "squeeze",
            "Lever bent by a wrong centre distance",
            bent,
            lever.arms[0] / 1000,
            "mm",
            remedy,
            "warn",
        )
    eye = (carrier.arm_width - max(carrier.pin, carrier.pivot)) / 2
    remedy = "Make follower.arm_width larger."
    yield at_least("lever_wall", "Wall round the lever's holes", eye, carrier.pin / 4, "mm", remedy)
    if dynamics.duty:
        allowed = LEVER_MATERIAL.yield_strength / design.limits.drive_safety
        remedy = "Give a larger follower.arm_width, or arm_thickness."
        yield at_most(
            "lever_stress",
            "Stress in the lever",
            lever.stress(dynamics.duty.force),
            allowed,
            "MPa",
            remedy,
        )


def linear_checks(linear: LinearCam, dynamics: Dynamics) -> Iterator[Check]:
    cam = linear.cam
    if cam.back:

        def keys_for(needed: float) -> str:
            wall = rounded_up(needed, 3)
            is_low = linear.design.cam.height != "auto" and cam.mechanism.base_radius < needed
            width = math.ceil((linear.design.cam.groove_depth or 0) + float(wall))
            return (
                f"limits.min_wall = {wall}"
                + f" and cam.height = {wall}" * is_low
                + f" and cam.width = {width}" * (width > linear.design.cam.width)
            )

        thinner = min(linear.top - linear.crest, cam.mechanism.base_radius)
        yield from _rib_checks(dynamics, thinner, keys_for)
        yield from _floor_checks(linear, dynamics)
    if cam.hub.holes:
        wall, least = cam.extremes.wall.value, cam.hub.least_wall
        remedy = f"cam.height = {rounded_up(cam.mechanism.base_radius + least - wall)} works."
        yield at_least("wall", "Wall over the bolts' washers", wall, least, "mm", remedy)


def barrel_checks(barrel: BarrelCam, dynamics: Dynamics) -> Iterator[Check]:
    cam, (under, over) = barrel.cam, barrel.ends
    height, mechanism = barrel.rest_height - cam.floor, barrel.mechanism
    remedy = f"cam.track_height = {rounded_up(height + cam.rim - under)} works."
    yield at_least("lower_wall", "Wall under the track", under, cam.rim, "mm", remedy)
    remedy = f"cam.length = {rounded_up(barrel.length + cam.rim - over)} works."
    label = "Wall over the groove" if cam.back else "Core over the track's crest"
    yield at_least("upper_wall", label, over, cam.rim if cam.back else 0.02, "mm", remedy)
    yield at_least(
        "floor_radius",
        "Radius of the floor",
        mechanism.floor,
        SLIMMEST * mechanism.reach,
        "mm",
        lambda: f"The track is too deep for so slim a barrel. {cam.advice()}",
    )

    def keys_for(needed: float) -> str:
        keys = barrel.design.cam
        if keys.track_height == keys.length == "auto":
            return f"limits.min_wall = {rounded_up(needed, 3)}"
        raised = math.ceil(height + max(needed - under, 0))
        length = barrel.length + raised - height + max(needed - over, 0) * bool(cam.back)
        return f"cam.track_height = {raised} and cam.length = {math.ceil(length)}"

    yield from _rib_checks(dynamics, min(under, over) if cam.back else under, keys_for)
    if barrel.can_be_made:
        yield _cutter_check(barrel)


def _cutter_check(barrel: BarrelCam) -> Check:
    track, cutter, allowed = barrel.track, barrel.cutter, CUTTER_SHARE * barrel.design.tolerance
    if cutter > 2 * track.roller + 1e-9:
        remedy = (
            "It would gouge the flank. machining.tool_diameter = "
            f"{rounded_down(2 * track.roller)} works."
        )
        return at_most("cutter", "Cutter diameter", cutter, 2 * track.roller, "mm", remedy)
    left = track.left_by(cutter / 2)
    least = 2 * (track.roller - (track.roller - cutter / 2) * allowed / (left or 1))
    remedy = (
        f"A cutter smaller than the roller cannot follow the flank's twist. Take one of "
        f"{rounded_up(least, 5)} to {figure(2 * track.roller)} mm, or give tolerance = "
        f"{rounded_up(left / CUTTER_SHARE, 2)}."
    )
    return at_most("cutter", "Left on the flank by the cutter", left, allowed, "mm", remedy)


def _floor_checks(linear: LinearCam, dynamics: Dynamics) -> Iterator[Check]:
    """Only the floor holds the upper wall. The load spreads at 45° across the groove."""
    design, (left, right) = linear.cam.design, linear.ends
    depth = design.cam.groove_depth or 0
    if dynamics.duty and (floor := design.cam.width - depth) > 0:
        length = min(right - left, 2 * (depth + 2 * linear.cam.mechanism.reach))
        stress = dynamics.duty.force / (length * floor) * (1 + 3 * design.cam.width / floor)
        allowed = _allowed_stress(design)
        yield at_most(
            "floor_stress",
            "Bending of the floor",
            stress,
            allowed,
            "MPa",
            "Make cam.width greater.",
        )
