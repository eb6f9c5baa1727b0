"""The checks on a cam at speed."""

from collections.abc import Iterator

from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.cam.mechanics.dynamics import Dynamics


def load_checks(dynamics: Dynamics) -> Iterator[Check]:
    train, limits = dynamics.train, dynamics.cam.design.limits
    if train is None:
        return
    speed, reserve, seating = train.keys.speed, train.spring_reserve, train.seating_velocity
    if train.has_stress:
        excess = train.contact_stress / limits.contact_stress
        width = train.cam.design.cam.width * excess**2
        yield at_most(
            "contact_stress",
            "Contact stress",
            train.contact_stress,
            limits.contact_stress,
            "MPa",
            lambda: f"Widen the cam to {rounded_up(width)} mm, or make cam or roller larger.",
        )
    else:
        yield Check(
            "contact_stress",
            "Contact stress",
            "warn",
            "It is unbounded at an edge, which will wear. Use a roller under load.",
        )
    yield at_least(
        "spring_reserve",
        "Spring reserve",
        reserve,
        limits.spring_reserve,
        "",
        lambda: (
            f"The follower jumps at {figure(train.jump_speed, 4)} rpm. Use a stronger spring, "
            "or loads.speed = "
            f"{rounded_down(speed * (reserve / limits.spring_reserve) ** 0.5)}."
        ),
    )
    if seating is not None:
        yield at_most(
            "seating_velocity",
            "Seating velocity",
            seating,
            limits.seating_velocity,
            "m/s",
            "The valve lands too hard. Lower the closing ramp's seating_velocity.",
        )
    if dynamics.residual is not None and limits.vibration:
        yield at_most(
            "vibration",
            "Residual vibration",
            dynamics.residual,
            limits.vibration,
            "mm",
            "Stiffen or lighten the train, or use a smoother law.",
        )
