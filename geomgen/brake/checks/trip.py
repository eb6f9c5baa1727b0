"""The checks on a trip: fade, heat and wear."""

import math
from collections.abc import Iterator, Sequence

from geomgen.brake.checks.actuation import locking_check
from geomgen.brake.design import RUBBING
from geomgen.brake.mechanics.pull import actuator_type
from geomgen.brake.mechanics.rim_stress import heat_stress
from geomgen.brake.mechanics.rubbing_pair import warm_gain
from geomgen.brake.mechanics.trip import Trip
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.standards.materials import MATERIALS


def trip_checks(trips: Sequence[Trip]) -> list[Check]:
    """Of each, the worst."""
    worst: dict[str, Check] = {}
    for check in (check for trip in trips for check in _checks(trip)):
        worst[check.id] = min(
            worst.get(check.id, check),
            check,
            key=lambda one: (one.status != "fail", one.margin or 0),
        )
    return list(worst.values())


def _checks(trip: Trip) -> Iterator[Check]:
    found, limits = trip.columns, trip.brake.design.limits
    reserve = float(found["reserve"].min())
    yield from _warm_locking(trip)
    if trip.runs_away:
        wording = (
            f"The load runs away at stop {len(trip.stops)}{', in reverse' * trip.is_reversed}. "
            "Pull harder, pause longer, or use a larger rim."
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
        "A spring comes on at its full force. Use a weaker one, or more or wider linings."
        if actuator_type(trip.brake.design) == "spring"
        else "Give a longer duty.stop_time, or use more or wider linings.",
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
    yield from _heat_checks(trip)


def _warm_locking(trip: Trip) -> Iterator[Check]:
    design = trip.brake.design
    if (lever := design.lever) and lever.tight_arm > 0 and warm_gain(design) > 1:
        cause = "Friction rises as the linings warm, and the brake then grabs."
        label = "Self-locking, warm: tight arm"
        yield locking_check("self_locking_warm", label, design, trip.brake.top_ratio, cause)


def _heat_checks(trip: Trip) -> Iterator[Check]:
    brake, found = trip.brake, trip.columns
    design, rim = brake.design, MATERIALS[brake.design.drum.material]
    yield at_most(
        "rim_heat_stress",
        "Rim's face: band, speed and heat",
        heat_stress(design, float(found["skin"].max())) + brake.weakest["rim_stress"].value,
        2 * rim.yield_strength,
        "MPa",
        "The face yields both ways in each stop, and will craze. Brake more gently, or use a "
        "wider rim, or inspect it for cracks.",
        "warn",
    )
    growth = rim.expansion * brake.size.radius * (float(found["mean"].max()) - trip.duty.ambient)
    yield at_most(
        "release_hot",
        "Growth of the hot rim",
        growth,
        design.band.release_clearance,
        "mm",
        "The released linings would drag on the hot rim. Use more band.release_clearance, or "
        "keep the rim cooler.",
        "warn",
    )
    yield at_most(
        "lining_material",
        "Pressure, for the linings' material",
        float(found["pressure"].max()),
        RUBBING["top_pressure"][trip.duty.lining.material],
        "MPa",
        f"That is more than is usual for {trip.lining.title} linings in sliding. Ask their maker.",
        "warn",
    )
    if brake.actuation.stroke is not None:
        mean = float(trip.wear.mean())
        yield at_most(
            "wear_in_trip",
            "Wear in one trip, within the stroke",
            mean,
            brake.wear_between_adjustments,
            "mm",
            "The stroke would run out before the trip ends. Leave more of it for wear.",
        )
