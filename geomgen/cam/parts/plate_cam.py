"""The cam as a plate, or as a disc with a groove in its top face."""

from collections.abc import Sequence
from dataclasses import replace

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.hub import Hub
from geomgen.cam.mechanics.profile import edges_along, outline_of, pitch_curve
from geomgen.cam.mechanics.tools import has_notch, milled_motion, tool_diameter
from geomgen.cam.parts.hub import boring, boss_of, hub_left_over, hub_operations
from geomgen.geometry import colours
from geomgen.geometry.blanks import Stock, round_blank
from geomgen.geometry.contour import Region, circle
from geomgen.geometry.edges import Edge
from geomgen.geometry.machining import Contouring, Grooving, Operation
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Prism, Solid, plate
from geomgen.standards.hardness import treated
from geomgen.standards.materials import MATERIALS, Material

_SHOULDER = 0.02
_MILLABLE = 400  # HB


def cam_material(cam: Analysis) -> Material:
    return treated(MATERIALS[cam.design.cam.material], cam.design.cam.hardness)


def cam_part(cam: Analysis) -> Part:
    if cam.design.cam.form == "groove":
        return grooved_disc(cam)
    width, hub, outline = cam.design.cam.width, cam.hub, outline_of(cam.motion, cam.mechanism)
    bodies = (plate(outline, 0, width, *hub.contours()), *boss_of(_shouldered(cam), width))
    milled = milled_motion(cam)
    contour = (
        outline if milled is None or milled is cam.motion else outline_of(milled, cam.mechanism)
    )
    operations = [
        *_hub_operations(cam, cam.extremes.radius.most.value),
        *[Contouring(contour, hub.length, tool_diameter(cam), hub.length - width)] * bool(milled),
    ]
    return Part(
        "cam",
        "Cam",
        Solid(bodies),
        cam_material(cam),
        colours.MAIN,
        role="cam",
        operations=operations,
        left_over=left_over(cam, boring(hub, tool_diameter(cam))),
    )


def _shouldered(cam: Analysis) -> Hub:
    """The kernel cannot join a boss that is flush with the surface, so it is a hair smaller."""
    hub, least = cam.hub, cam.extremes.radius.least.value
    shoulder = min(_SHOULDER, least / 100)
    is_flush = hub.boss and abs(least - hub.boss / 2) < shoulder
    return replace(hub, boss=2 * (least - shoulder)) if is_flush else hub


def _hub_operations(cam: Analysis, reach: float) -> list[Operation]:
    hub, tool, design = _shouldered(cam), tool_diameter(cam), cam.design
    blank = round_blank(reach, Stock(design.machining.stock, design.program_units == "inch"))
    return [*hub_operations(hub, hub.plate, blank, tool), *boring(hub, tool)]


def left_over(cam: Analysis, bored: Sequence[Operation] = ()) -> list[str]:
    """What the programs leave to other machines."""
    material, found = cam_material(cam), list(hub_left_over(cam.hub, bored))
    if cam.is_plate and not (cam.hub.bore or cam.hub.holes):
        found.append("A bore or a mark on the axis, at X0 Y0: make it before the part is unclamped")
    if has_notch(cam):
        found.append("The sharp notch, which is left round: file it out, or wire-cut it")
    if "hardened" in material.hardness or (material.is_steel and material.brinell > _MILLABLE):
        found.append(f"Hardening and grinding, {material.hardness}: no stock is left for that")
    return found


def groove_cut(cam: Analysis, groove: Region) -> Prism:
    keys = cam.design.cam
    return Prism(
        groove,
        (keys.groove_depth or 0) + cam.hub.length,
        Frame((0, 0, keys.width - (keys.groove_depth or 0))),
    )


def grooving(cam: Analysis, centre: tuple[Edge, ...]) -> list[Grooving]:
    """None, even by force, with a cutter that is too large."""
    top, tool, width = cam.hub.length - cam.hub.plate, tool_diameter(cam), 2 * cam.mechanism.reach
    return [Grooving(centre, width, tool, top + (cam.design.cam.groove_depth or 0), top)] * (
        tool < width
    )


def grooved_disc(cam: Analysis) -> Part:
    assert cam.back
    width, hub, rim, tool = (
        cam.design.cam.width,
        cam.hub,
        circle(cam.outer_radius),
        tool_diameter(cam),
    )
    inner, outer = (outline_of(cam.motion, wall.mechanism) for wall in cam.walls)
    bodies = (plate(rim, 0, width, *hub.contours()), *boss_of(_shouldered(cam), width))
    operations = [
        *_hub_operations(cam, cam.outer_radius),
        *grooving(cam, edges_along(cam.motion, pitch_curve(cam.mechanism))),
        Contouring(rim, hub.length, tool, hub.length - width),
    ]
    solid = Solid(bodies, (groove_cut(cam, Region(outer, (inner,))),))
    return Part(
        "cam",
        "Groove cam",
        solid,
        cam_material(cam),
        colours.MAIN,
        operations=operations,
        role="cam",
        grooves=(outer, inner),
        left_over=left_over(cam, boring(hub, tool)),
    )
