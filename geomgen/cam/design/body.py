"""The keys of the cam itself, and of the tables that describe it."""

from geomgen.design.common import Output
from geomgen.design.parameters import (
    Auto,
    Flat,
    Group,
    cam_angle,
    choice,
    flag,
    follower_lift,
    integer,
    number,
    text,
)
from geomgen.motion.segments import TableFile
from geomgen.standards.fasteners import SOCKET_SIZES
from geomgen.standards.keys import INCH_KEYS
from geomgen.standards.materials import MATERIALS


class Cam(Group):
    """The cam itself."""

    form: str = choice(
        ["plate", "groove", "conjugate"], "the last two drive the return too", "plate"
    )
    base_radius: float | Auto = number(
        "mm", "least radius of the surface, or of a groove's inner wall", 0.05, 2000, auto=True
    )
    width: float = number("mm", "thickness of the plate", 0.02, 1000)
    groove_depth: float | None = number(
        "mm", "of a groove; to suit the roller if omitted", 0.02, 1000, None
    )
    clearance: float | None = number(
        "mm", "of the roller, in all; 0.04 in a groove, and 0 in a pair, if omitted", 0, 5, None
    )
    diameter: float | None = number(
        "mm", "of a grooved disc; to leave its rim if omitted", 0.2, 10_000, None
    )
    spacing: float | None = number(
        "mm", "between a pair's plates; to suit the lever if omitted", 0.02, 1000, None
    )
    bore: float = number(
        "mm", "diameter of the bore; 0 for none. It makes a camshaft hollow", 0, 2000, 0.0
    )
    keyway: bool = flag("cut a keyway in the bore")
    key: str | None = choice(
        ["metric", "inch", *INCH_KEYS],
        "DIN 6885; or ASME B17.1, to suit the shaft or of a width",
        None,
    )
    keyway_angle: float = number(
        "deg", "cam angle at which the keyway points along +Y", -360, 360, 0.0
    )
    shaft_fit: str = choice(
        ["g6", "h6", "k6", "m6", "n6", "p6"], "ISO 286 class of the shaft, in an H7 bore", "k6"
    )
    profile_tolerance: float = number(
        "mm", "whole width of the surface's tolerance zone; less on a tiny cam", 0.001, 2, 0.05
    )
    roughness: float = number("μm", "Ra of the surface", 0.025, 25, 0.4)
    rotation: str = choice(["ccw", "cw"], "seen from +Z", "ccw")
    material: str = choice(MATERIALS, "the cam's material", "16mncr5")
    hardness: str | None = text('of the surface, as "55 HRC", if it is not the usual one', None)

    @property
    def sense(self) -> int:
        """+1 is counter-clockwise."""
        return 1 if self.rotation == "ccw" else -1


class HubKeys(Group):
    """How a plate cam is fixed and timed. Angles are cam angles at which a hole lies on +Y."""

    boss_diameter: float | None = number("mm", "of a boss on the top face", 0.1, 4000, None)
    boss_length: float | None = number(
        "mm", "above the plate; its width if omitted", 0.02, 1000, None
    )
    bolts: int = integer("how many, evenly spaced", 0, 24, 0)
    bolt_circle: float | None = number("mm", "its diameter; needed for bolts", 1, 4000, None)
    bolt_size: str | None = choice(SOCKET_SIZES, "to suit the circle if omitted", None)
    bolt_angle: float = number("deg", "of the first bolt", -360, 360, 0.0)
    adjustment: float = number("deg", "either way; makes slots of the bolts' holes", 0, 80, 0.0)
    dowel_diameter: float | None = number("mm", "of a dowel or timing hole, H7", 0.05, 100, None)
    dowel_radius: float | None = number(
        "mm",
        "from the axis; on the bolt circle, or in the middle of the wall, if omitted",
        0.05,
        2000,
        None,
    )
    dowel_angle: float | None = number(
        "deg", "0, or between two bolts, if omitted", -360, 360, None
    )
    shaft_material: str = choice(MATERIALS, "of shaft and key", "c45")
    bearing_span: float | None = number(
        "mm", "between the shaft's bearings, with the cam in the middle", 0.1, 10_000, None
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


class Inspection(TableFile):
    """A scan of a finished or worn cam, to compare with this design."""

    phase: float | None = cam_angle(
        "cam angle at the scan's 0; the one that fits best if omitted", -360, 360, None
    )
    remove_runout: bool = flag("blame runout on the set-up, and not on the cam")
    lobe: int = integer("of a camshaft, counted from 1", 1, 100, 1)


class CamOutput(Output):
    """The files and tables."""

    table_step: float = number("deg", "step of the profile table", 0.01, 90, 1.0)


class Servo(Group):
    """tables/servo.csv, for a drive that takes the cam's place."""

    tolerance: float = follower_lift("mm", "how far its quintics may stray", 1e-7, 1, 1e-4)
    step: float | None = cam_angle("for even rows; as few as will do if omitted", 0.1, 90, None)
