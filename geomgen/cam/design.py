"""The keys of a cam's design file."""

from geomgen.cam.segments import Segment
from geomgen.design.common import Design
from geomgen.design.parameters import Auto, Flat, Group, choice, flag, group, number
from geomgen.standards.materials import MATERIALS


class Cam(Group):
    """The cam itself."""

    base_radius: float | Auto = number("mm", "least radius of the surface", 1, 2000, auto=True)
    width: float = number("mm", "thickness of the plate", 0.5, 1000)
    bore: float = number("mm", "diameter of the bore; 0 for none", 0, 2000, 0.0)
    keyway: bool = flag("cut a DIN 6885 keyway in the bore")
    keyway_angle: float = number(
        "deg", "cam angle at which the keyway points along +Y", -360, 360, 0.0
    )
    shaft_fit: str = choice(
        ["g6", "h6", "k6", "m6", "n6", "p6"], "ISO 286 class of the shaft, in an H7 bore", "k6"
    )
    profile_tolerance: float = number(
        "mm", "whole width of the surface's tolerance zone", 0.001, 2, 0.05
    )
    roughness: float = number("μm", "Ra of the surface", 0.025, 25, 0.4)
    rotation: str = choice(["ccw", "cw"], "seen from +Z", "ccw")
    material: str = choice(MATERIALS, "the cam's material", "16mncr5")


class Follower(Group):
    """What rides on the cam."""

    type: str = choice(["roller", "flat", "knife"], "shape of the contact", "roller")
    motion: str = choice(["translating", "swinging"], "how it is guided", "translating")
    radius: float | None = number("mm", "radius of the roller", 0.1, 1000, None)
    offset: float | Auto = number(
        "mm", "x of a translating follower's line of motion", -2000, 2000, 0.0, auto=True
    )
    pivot_distance: float | None = number("mm", "x of a swinging follower's pivot", 1, 5000, None)
    arm_length: float | None = number("mm", "from the pivot to the roller or knife", 1, 5000, None)
    face_offset: float = number(
        "mm", "from the pivot to a swinging flat face, positive towards the cam", -1000, 1000, 0.0
    )
    face_width: float | None = number(
        "mm", "length of a translating flat face, centred on its stem", 1, 4000, None
    )
    material: str = choice(MATERIALS, "the follower's material", "100cr6")


class Limits(Group):
    """What the checks allow."""

    pressure_angle: float = number("deg", "greatest pressure angle", 1, 80, 30.0)
    pressure_angle_fall: float | None = number(
        "deg", "the same while the follower falls, if it differs", 1, 80, None
    )
    min_convex_radius: float = number("mm", "least convex radius of the surface", 0.01, 2000, 1.0)
    min_concave_radius: float = number("mm", "least concave radius of the surface", 0, 1e5, 0.0)
    min_wall: float | None = number(
        "mm", "least wall round bore and keyway; a tenth of the bore if omitted", 0.1, 1000, None
    )


class Grinding(Group):
    """The grinding wheel, and the grinder's lift table."""

    wheel_diameter: float | None = number("mm", "checked against the concave flanks", 1, 5000, None)
    table_radius: float | Flat | None = number(
        "mm",
        "of what the table is for; the wheel's, or else the follower's, if omitted",
        0,
        2500,
        None,
        flat=True,
    )
    step: float = number("deg", "of the table", 0.01, 90, 1.0)


class Output(Group):
    """The tables."""

    table_step: float = number("deg", "step of the profile table", 0.01, 90, 1.0)


class CamDesign(Design):
    """A plate cam and its follower."""

    cam: Cam
    follower: Follower
    motion: tuple[Segment, ...]
    limits: Limits = group(Limits)
    grinding: Grinding = group(Grinding)
    output: Output = group(Output)
