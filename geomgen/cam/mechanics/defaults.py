"""The defaults that depend on the rest of the design."""

import math

from geomgen.calc.figures import figure, roughly
from geomgen.cam.design import CamDesign
from geomgen.cam.design.engine import Card
from geomgen.cam.mechanics.followers import roller_of
from geomgen.design.parameters import with_defaults
from geomgen.errors import refuse

_GROOVE_CLEARANCE = 0.04
_TINY = 5.0  # mm of base radius


def scale_of(design: CamDesign) -> float:
    """1, or less for a cam as small as a watch's."""
    cam = design.cam
    return min(
        1.0,
        2 * cam.width
        if cam.base_radius == "auto" or design.kind != "cam"
        else cam.base_radius / _TINY,
    )


def completed(design: CamDesign) -> CamDesign:
    changes: dict[str, object] = {}
    if (scale := scale_of(design)) < 1:
        changes = {
            "cam": with_defaults(
                design.cam, profile_tolerance=max(roughly(0.05 * scale, 1), 0.002)
            ),
            "limits": with_defaults(design.limits, min_convex_radius=roughly(scale**2, 1)),
            "machining": with_defaults(
                design.machining,
                finish_allowance=roughly(0.1 * scale, 1),
                depth_of_cut=roughly(0.5 * scale, 1),
                breakthrough=roughly(0.2 * scale, 1),
            ),
        }
    if design.card and design.valve and not design.setting.swings:
        # One duration, the card's, unless another is asked for.
        lash = lash_of(design.card) if design.valve.lash is None else design.valve.lash
        if (lift := (design.card.checking_lift - lash) * design.valve.rocker_ratio) > 0:
            changes["valve"] = with_defaults(design.valve, duration_lift=round(lift, 9))
    follower = design.follower
    if follower.size and follower.type != "roller":
        raise refuse("follower.size", f"{follower.size} applies only to a roller; remove it")
    if bought := follower.bought:
        sizes = {
            "radius": bought.diameter / 2,
            "width": bought.width,
            "dynamic_rating": bought.dynamic_rating,
            "static_rating": bought.static_rating,
        }
        for name in ("radius", "width"):
            if (given := getattr(follower, name)) and abs(given - sizes[name]) > 1e-6:
                message = f"{figure(given)} is not the {figure(sizes[name])} mm of a {bought.name}"
                raise refuse(f"follower.{name}", f"{message}; remove it, or follower.size")
        changes["follower"] = with_defaults(follower, **sizes)
    return _for_its_form(design.model_copy(update=changes) if changes else design)


def play_of(design: CamDesign) -> float:
    return (design.cam.clearance or 0) / 2 * (design.cam.form != "plate")


def floor_gap(design: CamDesign) -> float:
    """Between a sunk roller's end and the floor."""
    return min(1.0, (design.cam.groove_depth or 0) / 10)


def track_width(design: CamDesign) -> float:
    """Along the roller's axis, what it can touch."""
    if design.is_sunk:
        return (design.cam.groove_depth or 0) - floor_gap(design)
    return design.cam.width


def contact_width(design: CamDesign) -> float:
    """What track and follower share of that."""
    return min(track_width(design), design.follower.width or math.inf)


def rim_of(design: CamDesign, roller: float) -> float:
    """The least wall beyond a groove, and under it."""
    return design.limits.min_wall or roughly(0.4 * roller, 2)


def _for_its_form(design: CamDesign) -> CamDesign:
    cam, follower, limits = design.cam, design.follower, design.limits
    if cam.form == "plate" and not design.is_sunk:
        return design
    if follower.type != "roller":
        raise refuse("follower.type", f'"{follower.type}" cannot be driven both ways; use "roller"')
    if cam.form == "conjugate" and follower.motion != "swinging":
        message = (
            'a pair works on a two-armed lever; give "swinging", pivot_distance and arm_length'
        )
        raise refuse("follower.motion", message)
    if design.is_sunk:
        radius = roller_of(follower) or 0
        depth = (
            follower.width + min(1, follower.width / 9)
            if follower.width
            else roughly(1.2 * radius, 2)
        )
        if not follower.width and design.kind != "barrel_cam":
            depth = min(depth, roughly(0.65 * cam.width, 2))
        clearance = min(_GROOVE_CLEARANCE, roughly(radius / 100, 1)) * (cam.form == "groove")
        cam = with_defaults(cam, groove_depth=depth, clearance=clearance)
    if cam.form != "plate" and (limits.pressure_angle_fall or 0) > limits.pressure_angle:
        # The cam drives the fall too, so it can allow no more there.
        limits = limits.model_copy(update={"pressure_angle_fall": limits.pressure_angle})
    return design.model_copy(update={"cam": cam, "limits": limits})


def lash_of(card: Card) -> float:
    lifts = card.inlet.lift + (card.exhaust or card.inlet).lift
    return card.lash or roughly(0.014 * lifts, 2)
