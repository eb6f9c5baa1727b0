"""The keys of a [[motion]] segment, by law."""

from geomgen.design.parameters import (
    Flat,
    Group,
    choice,
    file,
    flag,
    integer,
    number,
    numbers,
    same,
)

STANDARD_LAWS = (
    "harmonic",
    "cycloidal",
    "poly345",
    "poly4567",
    "modified_sine",
    "modified_trapezoid",
)
_LAW = "the motion law"


class Dwell(Group):
    """The follower rests."""

    law: str = choice(["dwell"], _LAW)
    angle: float | None = number(
        "deg", "cam angle; one segment may omit it and take the rest", 0.01, 360, None
    )


class Standard(Group):
    """A rise or fall from rest to rest."""

    law: str = choice(STANDARD_LAWS, _LAW)
    angle: float | None = same(Dwell, "angle")
    to: float = number("mm", "lift at the end; degrees of swing for a swinging follower", 0, 2000)


class ConstantVelocity(Standard):
    """Constant velocity, blended from and to rest by half a sine wave of acceleration."""

    law: str = choice(["constant_velocity"], _LAW)
    blend_start: float | None = number(
        "deg", "a fifth of the angle if omitted; 0 for none", 0, 360, None
    )
    blend_end: float | None = number("deg", "the same at the end", 0, 360, None)


class Condition(Group):
    """What the motion must do at one angle."""

    at: float = number("deg", "from the segment's start", 0, 360)
    lift: float | None = number("mm", "the lift there", 0, 2000, None)
    velocity: float | None = number("mm/deg", "the velocity there", -1000, 1000, None)
    acceleration: float | None = number("mm/deg^2", "the acceleration there", -1000, 1000, None)
    jerk: float | None = number("mm/deg^3", "the jerk there", -1000, 1000, None)


class Polynomial(Standard):
    """The polynomial of least degree that meets all the conditions."""

    law: str = choice(["polynomial"], _LAW)
    zero_derivatives: int = integer(
        "how many are 0 at each end, unless a condition gives them", 0, 4, 2
    )
    condition: tuple[Condition, ...] = ()


class BSpline(Polynomial):
    """A B-spline through the conditions. It does not swing between them as a polynomial may."""

    law: str = choice(["bspline"], _LAW)
    degree: int = integer("5 has continuous jerk", 3, 9, 5)


class Ramped(Standard):
    law: str = choice([], _LAW)
    lash: float = number("mm", "lift at the end of the ramp", 0, 50, 0.0)
    ramp_angle: float = number("deg", "cam angle of the ramp; 0 for none", 0, 180, 0.0)
    seating_velocity: float = number("mm/deg", "velocity at the end of the ramp", 0, 10, 0.0)
    smooth: bool = flag("use whole-number terms that make jerk finite and continuous")


class Valve(Ramped):
    """A valve flank: lash ramp, positive and negative acceleration. A fall runs it backwards."""

    law: str = choice(["valve"], _LAW)
    positive_exponents: tuple[float, ...] = numbers(
        "", "four exponents of the positive phase", 0.05, 20, (2.0, 6.0, 0.5, 4.0)
    )
    negative_exponents: tuple[float, ...] = numbers(
        "", "four exponents of the negative phase", 0.05, 20, (0.3, 2.0, 5.0, 7.0)
    )
    positive_point: float = number("", "x of the positive phase's control point", 0.02, 0.98, 0.25)
    positive_level: float = number("", "acceleration there, over a_max", 0.01, 10, 1 / 1.4)
    positive_peak: float = number(
        "", "x at which acceleration is a_max, and level", 0.02, 0.98, 0.75
    )
    negative_point: float = number("", "x of the negative phase's control point", 0.02, 0.98, 0.2)
    negative_level: float = number("", "deceleration there, over a_max", 0.01, 10, 1 / 4)
    negative_peak: float = number("", "x at which deceleration is level", 0.02, 0.98, 0.8)
    negative_peak_level: float = number("", "deceleration there, over a_max", 0.01, 10, 1 / 1.7)


class Polydyne(Ramped):
    """A valve flank as a lash ramp and a single polynomial about the nose."""

    law: str = choice(["polydyne"], _LAW)
    exponents: tuple[float, ...] = numbers(
        "",
        "three to six; each past the second zeroes a derivative at the ramp",
        2,
        100,
        (2.0, 8.0, 14.0, 20.0, 26.0),
    )


class Measured(Group):
    """A measured lift table, smoothed."""

    law: str = choice(["table"], _LAW)
    angle: float | None = same(Dwell, "angle")
    file: str = file("CSV, TSV, text or xlsx, beside the design file")
    to: float | None = number(
        "mm", "lift at the end of part of a turn; the table's if omitted", 0, 2000, None
    )
    noise: float | None = number(
        "mm", "standard deviation of a reading; found if omitted", 0, 10, None
    )
    probe_radius: float | Flat | None = number(
        "mm",
        "of the radial probe, if it was not the follower; 0 for a point",
        0,
        2500,
        None,
        flat=True,
    )
    unit: str | None = choice(["mm", "in", "um"], "of the lifts, if no heading gives it", None)
    angle_unit: str | None = choice(
        ["deg", "crank", "rad"], "of the angles; crank is half a degree", None
    )
    angle_column: int | None = integer("counted from 1", 1, 100, None)
    lift_column: int | None = integer("counted from 1", 1, 100, None)
    step: float | None = number("deg", "between rows, for a table of lifts alone", 0.001, 45, None)


Segment = Dwell | Standard | ConstantVelocity | Valve | Polydyne | Polynomial | BSpline | Measured
