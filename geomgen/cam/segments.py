"""The keys of a [[motion]] segment, by law."""

from geomgen.design.parameters import Group, choice, flag, number, numbers


def _angle() -> float | None:
    return number("deg", "cam angle; one segment may omit it and take the rest", 0.01, 360, None)


def _to() -> float:
    return number("mm", "lift at the end; degrees of swing for a swinging follower", 0, 2000)


class Dwell(Group):
    """The follower rests."""

    law: str = choice(["dwell"], "the motion law")
    angle: float | None = _angle()


class Standard(Group):
    """A rise or fall from rest to rest."""

    law: str = choice(["cycloidal"], "the motion law")
    angle: float | None = _angle()
    to: float = _to()


class Valve(Group):
    """A valve flank: lash ramp, positive and negative acceleration. A fall runs it backwards."""

    law: str = choice(["valve"], "the motion law")
    angle: float | None = _angle()
    to: float = _to()
    lash: float = number("mm", "lift at the end of the ramp", 0, 50, 0.0)
    ramp_angle: float = number("deg", "cam angle of the ramp; 0 for none", 0, 180, 0.0)
    seating_velocity: float = number("mm/deg", "velocity at the end of the ramp", 0, 10, 0.0)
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
    smooth: bool = flag("use whole-number terms that make jerk finite and continuous")


Segment = Dwell | Standard | Valve
