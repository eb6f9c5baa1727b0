"""A trip's values, checks and tables."""

import math
from collections.abc import Iterator

import numpy as np

from geomgen.brake.duty.trip import Trip
from geomgen.calc.checks import Check, Value, at_least, at_most
from geomgen.calc.report import Column, Table


def trip_values(trip: Trip) -> dict[str, Value]:
    """After a runaway the trip is incomplete, so it has no totals."""
    found, design, whole = trip.columns, trip.brake.design, not trip.runs_away
    figures = {
        "peak_temperature": Value(
            "Peak surface temperature", float(found["peak"].max()), "°C", True
        ),
        "rim_temperature": Value("Highest mean rim temperature", float(found["mean"].max()), "°C"),
        "min_friction": Value(
            "Least friction", float(found["fade"].min() * trip.brake.placing.friction.min())
        ),
        "max_stop_time": Value("Longest stop", float(found["time"].max()), "s", True),
        "max_stop_energy": Value("Greatest work of a stop", float(found["energy"].max()), "J"),
        "trip_energy": Value("Friction work of the trip", trip.energy, "J"),
        "friction_force": Value(
            "Greatest friction force on a drum",
            float(found["torque"].max()) * 1000 / trip.brake.size.radius / design.band.count,
            "N",
        ),
        "duty_pressure": Value("Peak pressure in the trip", float(found["pressure"].max()), "MPa"),
        "lining_wear": Value("Greatest lining wear in a trip", float(trip.wear.max()), "mm"),
        "lining_life": Value("Life of the worst lining, trips", float(trip.lives.min()), "", True),
        "drum_wear": Value("Rim wear in a trip", trip.rim_wear, "mm"),
    }
    for value in figures.values():
        value.value = value.value if whole else None
    return figures | {"cooled_area_ratio": Value("Cooled over heated area", trip.exposed)}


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


def trip_tables(trip: Trip) -> dict[str, Table]:
    found = trip.columns
    stops = [
        Column("number", range(1, len(trip.stops) + 1)),
        Column("load_share", found["load"]),
        Column("torque", found["torque"], "N·m"),
        Column("time", found["time"], "s"),
        Column("energy", found["energy"], "J"),
        Column("peak_temperature", found["peak"], "°C"),
        Column("rim_temperature", found["mean"], "°C"),
        Column("fade", found["fade"]),
        Column("pressure", found["pressure"], "MPa"),
    ]
    tables = {"stops": Table("Stops", stops)}
    if not trip.runs_away:
        wear = [
            Column("number", np.arange(len(trip.wear)) + 1),
            Column("wear", trip.wear, "mm"),
            Column("life", trip.lives, label="Life, trips"),
        ]
        tables["lining_wear"] = Table("Wear in one trip", wear)
    return tables
