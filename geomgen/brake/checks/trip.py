"""The checks on a trip: fade, heat and wear."""

import math
from collections.abc import Iterator

from geomgen.brake.mechanics.trip import Trip
from geomgen.calc.checks import Check, at_least, at_most


def trip_checks(trip: Trip) -> Iterator[Check]:
    found, limits = trip.columns, trip.brake.design.limits
    reserve = float(found["reserve"].min())
    if trip.runs_away:
        wording = (
            f"The load runs away at stop {len(trip.stops)}. Pull harder, pause longer, or use a "
            "larger rim."
        )
        yield Check(
            "hot_reserve",
            "Torque reserve, hot",
            "fail",
            wording,
            reserve,
            limits.hot_reserve,
            "",
            "min",
        )
        return
    if math.isfinite(reserve):
        yield at_least(
            "hot_reserve",
            "Torque reserve, hot",
            reserve,
            limits.hot_reserve,
            "",
            "Fade leaves too little torque. Pull harder, pause longer, or use a larger rim.",
        )
    yield at_most(
        "temperature",
        "Surface temperature",
        float(found["peak"].max()),
        trip.lining.values["top_temperature"],
        "°C",
        "The linings overheat. Brake from a lower speed, pause longer, or use a wider or thicker "
        "rim.",
    )
    yield at_most(
        "duty_pressure",
        "Lining pressure in the trip",
        float(found["pressure"].max()),
        limits.pressure,
        "MPa",
        "Give a longer duty.stop_time, or use more or wider linings.",
    )
    if limits.stop_time:
        yield at_most(
            "stop_time",
            "Longest stop",
            float(found["time"].max()),
            limits.stop_time,
            "s",
            "Pull harder, or brake from a lower speed.",
        )
    yield at_least(
        "lining_life",
        "Lining life, trips",
        float(trip.lives.min()),
        limits.lining_life,
        "",
        "Use thicker or more linings, or keep the rim cooler.",
    )
