"""The keys of the follower, and of what it drives."""

from geomgen.cam.design.body import Cam
from geomgen.design.parameters import Auto, Group, choice, flag, number, numbers, same
from geomgen.standards.materials import MATERIALS
from geomgen.standards.rollers import ROLLERS, TrackRoller


class Follower(Group):
    """What rides on the cam."""

    type: str = choice(["roller", "flat", "knife"], "shape of the contact", "roller")
    motion: str = choice(["translating", "swinging"], "how it is guided", "translating")
    radius: float | None = number("mm", "of the roller; needed without a size", 0.01, 1000, None)
    size: str | None = choice(
        [*ROLLERS, "auto"], "a bought roller; auto is the smallest that bears the loads", None
    )
    dynamic_rating: float | None = number("N", "C of another bought roller", 1, 1e8, None)
    static_rating: float | None = number("N", "its C₀", 1, 1e8, None)
    width: float | None = number("mm", "along the axis; the cam's if omitted", 0.02, 1000, None)
    offset: float | Auto = number(
        "mm", "x of a translating follower's line of motion", -2000, 2000, 0.0, auto=True
    )
    pivot_distance: float | None = number(
        "mm", "x of a swinging follower's pivot; needed for one", 0.1, 5000, None
    )
    arm_length: float | None = number(
        "mm", "from the pivot to a swinging roller or knife; needed for those", 0.1, 5000, None
    )
    arm_angle: float | None = number(
        "deg",
        "a pair: counter-clockwise to the second arm; for equal plates if omitted",
        1,
        270,
        None,
    )
    return_arm_length: float | None = number(
        "mm", "of that arm; the first's if omitted", 0.1, 5000, None
    )
    arm_thickness: float | None = number(
        "mm", "of a pair's lever; its pins' diameter if omitted", 0.02, 500, None
    )
    pivot_tolerance: float = number("mm", "a pair: error of pivot_distance, either way", 0, 5, 0.02)
    face_offset: float = number(
        "mm", "from the pivot to a swinging flat face, positive towards the cam", -1000, 1000, 0.0
    )
    face_width: float | None = number(
        "mm", "length of a translating flat face, centred on its stem", 0.05, 4000, None
    )
    face_diameter: float | None = number(
        "mm", "of a round one, such as a tappet's", 0.05, 4000, None
    )
    material: str = choice(MATERIALS, "the follower's material", "100cr6")
    hardness: str | None = same(Cam, "hardness")
    pivot_diameter: float | None = number(
        "mm", "of all that passes the cam there; the roller's pin's if omitted", 0.01, 2000, None
    )
    arm_width: float | None = number(
        "mm", "across the arm; to suit its pins if omitted", 0.02, 2000, None
    )
    arm_in_plane: bool = flag(
        "the arm lies in the cam's plane, as a fork's does, and not beside it"
    )
    guide_height: float | None = number(
        "mm",
        "y of the lower end of the stem's guide; as low as clears if omitted",
        0.05,
        10_000,
        None,
    )

    @property
    def bought(self) -> TrackRoller | None:
        return ROLLERS.get(self.size or "")


class LinkageKeys(Group):
    """A link from the follower's lever to a slide or a second lever. The motion is that tool's."""

    type: str = choice(["slide", "lever"], "what the link drives", "slide")
    lever_length: float = number("mm", "from the follower's pivot to the link's pin", 0.1, 10_000)
    lever_angle: float = number(
        "deg", "counter-clockwise from the roller's arm to that one", -360, 360, 0.0
    )
    link_length: float | None = number(
        "mm", "between its pins; from joint if omitted", 0.1, 10_000, None
    )
    joint: tuple[float, ...] = numbers(
        "mm",
        "[x, y] of the link's far pin, or near it, with the roller on the base circle",
        -1e5,
        1e5,
        (),
    )
    direction: float | None = number(
        "deg",
        "slide: of its lift, counter-clockwise from +X; square to the lever if omitted",
        -360,
        360,
        None,
    )
    pivot: tuple[float, ...] = numbers(
        "mm", "lever: [x, y] of its pivot; it lies parallel to the first if omitted", -1e5, 1e5, ()
    )
    output_length: float | None = number(
        "mm", "lever: from its pivot to the link's pin", 0.1, 10_000, None
    )
    rotation: str | None = choice(
        ["ccw", "cw"], "lever: of its lift; the way that a rise turns it if omitted", None
    )
    link_mass: float = number("kg", "spread evenly along it", 0, 1e5, 0.0)
    tool_mass: float = number("kg", "of the slide, or at the second lever's pin", 0, 1e5, 0.0)
    tool_inertia: float = number("kg·m^2", "lever: about its pivot", 0, 1e6, 0.0)
    tool_force: float = number(
        "N", "at the link's far pin, against the tool's lift", -1e7, 1e7, 0.0
    )
    tool_torque: float = number("N·m", "lever: against its lift", -1e7, 1e7, 0.0)
    spring: str = choice(["roller", "tool"], "where the spring of [loads] acts", "roller")
