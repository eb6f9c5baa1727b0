"""A plate cam's set of drawings."""

from dataclasses import replace

import numpy as np

from geomgen.calc.figures import figure
from geomgen.cam.drawings.follower import follower_drawing, follower_note
from geomgen.cam.drawings.hub import key_drawing, shaft_drawing
from geomgen.cam.drawings.lever import lever_drawing
from geomgen.cam.drawings.plate_cam import cam_drawing, rotation_arrow
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.lever import Lever
from geomgen.cam.mechanics.linkage import Crank, Linkage
from geomgen.cam.parts.follower import follower_poses
from geomgen.geometry.drafting import Cut, Drawing, DrawingSet, Linear, crosshair
from geomgen.geometry.edges import Edge, Line
from geomgen.geometry.parts import Assembly, Rider
from geomgen.geometry.sections import edges_of, plan_at, section
from geomgen.geometry.solids import Frame, Solid

ALONG_THE_AXIS = Frame(z=(-1, 0, 0), x=(0, 0, 1))  # z runs to the right, and y is up


def drawings_of(cam: Analysis, assembly: Assembly) -> DrawingSet:
    assert assembly.turning
    width, solids, rider = cam.design.cam.width, assembly.solids, assembly.turning.riders[0]
    parts = {"cam": cam_drawing(cam, solids["cam"]), **shared_drawings(cam, assembly)}
    cut, others = follower_cut(cam, rider, section_level(cam)), []
    if cam.back and cam.design.cam.form == "conjugate":
        second = assembly.turning.riders[1]
        parts["return_cam"] = cam_drawing(cam.back, solids["return_cam"])
        parts["lever"] = lever_drawing(Lever(cam), solids["lever"])
        others.append(
            follower_cut(cam.back, second, second.z + width / 2, "Through the return cam")
        )
    if cam.back:
        others.append(Cut(ALONG_THE_AXIS, "Through the axis"))
    cut = replace(cut, hidden=_levers(assembly))
    if cam.linkage:
        cut = _with_linkage(cut, cam, cam.linkage)
    return DrawingSet([cut, *others], assembly_notes(cam), parts)


def section_level(cam: Analysis) -> float:
    """Through both the track and the follower."""
    low, high = Carrier(cam).faces
    return (max(low, 0) + min(high, cam.design.cam.width)) / 2


def shared_drawings(cam: Analysis, assembly: Assembly) -> dict[str, Drawing]:
    """Follower, shaft and key, which are alike in every form."""
    hub, solids = cam.hub, assembly.solids
    length = hub.length + (Lever(cam).second_plate if cam.design.cam.form == "conjugate" else 0)
    parts = {"follower": follower_drawing(cam, solids["follower"])}
    if hub.bore:
        parts["shaft"] = shaft_drawing(hub, length, solids["shaft"])
    if hub.key:
        parts["key"] = key_drawing(hub.key, length)
    return parts


def _levers(assembly: Assembly) -> list[Edge]:
    """Of these the section cuts only a pin."""
    regions = []
    for instance in assembly.instances:
        if instance.name in ("arm", "lever", "slide", "second_lever"):
            solid = instance.part.solid
            layer = Solid(solid.bodies[:1]).hull[:, 2].mean()
            regions += section(solid, plan_at(float(layer)), instance.frame)
    return edges_of(regions)


def _with_linkage(cut: Cut, cam: Analysis, linkage: Linkage) -> Cut:
    """The centre lines of lever, link and tool, and where the fixed points lie."""
    near, far = (complex(pin[0, 0]) for pin in linkage.pins(cam.motion.at(np.zeros(1))[0])[:2])
    pivot, tool = linkage.lever.pivot, linkage.tool
    fixed = tool.pivot if isinstance(tool, Crank) else tool.start
    path = (
        Line(far, fixed)
        if isinstance(tool, Crank)
        else Line(fixed, fixed + tool.way * linkage.stroke)
    )
    roller = complex(follower_poses(cam, np.zeros(1))[0][0])
    lines = [
        Line(pivot, near),
        Line(near, far),
        path,
        *[Line(pivot, roller)] * bool(cam.mechanism.roller),
    ]
    marks = [Linear(0j, pivot, "below"), Linear(0j, fixed, "below"), Linear(0j, fixed, "left")]
    return replace(cut, marks=[*cut.marks, *marks], centres=[*cut.centres, *lines])


def assembly_notes(cam: Analysis) -> list[str]:
    notes = [f"Shown at {cam.axis.name} 0.", follower_note(cam)]
    hub = cam.hub
    fixings = [
        f"{len(hub.bolts)}× socket screw {own.standard}, {own.name}"
        for own in filter(None, [hub.screw])
    ]
    fixings += [f"a dowel Ø‹{own.diameter:g}› m6" for own in filter(None, [hub.dowel])]
    if fixings:
        notes.append(
            f"Not shown, since their lengths depend on your machine: {'; '.join(fixings)}."
        )
    if cam.design.cam.form == "conjugate":
        notes.append(
            f"Set the plates ‹{figure(Lever(cam).spacing)}› apart with a spacer, and the pivot "
            "within "
            f"±‹{cam.design.follower.pivot_tolerance:g}› of its distance."
        )
        if Lever(cam).shank:
            notes.append("Each roller stands on a spacer, and has a thin nut behind the lever.")
    if linkage := cam.linkage:
        keys, tool = linkage.keys, linkage.tool
        driven = (
            f"a lever of ‹{figure(abs(tool.arm), 6)}›"
            if isinstance(tool, Crank)
            else f"a slide at {figure(np.angle(tool.way, deg=True) % 180, 6)}° to X, "
            "through the point dimensioned"
        )
        notes.append(
            f"A lever of ‹{keys.lever_length:g}›, at {keys.lever_angle:g}° counter-clockwise from "
            "the "
            f"roller's arm, and a link of ‹{figure(linkage.link, 6)}› drive {driven}."
        )
    return notes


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
