"""A plate cam's set of drawings."""

from geomgen.cam.drawings.follower import follower_drawing, follower_note
from geomgen.cam.drawings.hub import key_drawing, shaft_drawing
from geomgen.cam.drawings.plate_cam import cam_drawing, rotation_arrow
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.geometry.drafting import Cut, DrawingSet, Linear, crosshair
from geomgen.geometry.parts import Assembly, Rider
from geomgen.geometry.sections import plan_at


def drawings_of(cam: Analysis, assembly: Assembly) -> DrawingSet:
    assert assembly.turning
    hub, width, solids = cam.hub, cam.design.cam.width, assembly.solids
    parts = {
        "cam": cam_drawing(cam, solids["cam"]),
        "follower": follower_drawing(cam, solids["follower"]),
    }
    if hub.bore:
        parts["shaft"] = shaft_drawing(hub, width, solids["shaft"])
    if hub.key:
        parts["key"] = key_drawing(hub.key, width)
    cut = follower_cut(cam, assembly.turning.riders[0], width / 2)
    return DrawingSet([cut], assembly_notes(cam), parts)


def assembly_notes(cam: Analysis) -> list[str]:
    return ["Shown at cam angle 0.", follower_note(cam)]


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
