"""A brake's result values."""

import math

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.loads import needed_torque
from geomgen.brake.mechanics.masses import masses_of
from geomgen.brake.mechanics.stresses import net_section
from geomgen.brake.mechanics.trip import Trip
from geomgen.calc.checks import Value


def values_of(brake: Analysis) -> dict[str, Value]:
    size, tensions, bands = brake.size, brake.loads.tensions, brake.design.band.count
    pressure = brake.pressure[brake.placing.shares > 1e-9]
    wear = pressure * brake.placing.friction[: len(pressure)]
    values = {
        "torque": Value("Torque", brake.torque, "N·m", True),
        "slack_tension": Value("Slack tension", float(tensions[0]), "N", True),
        "tight_tension": Value("Tight tension", float(tensions[-1]), "N", True),
        "peak_pressure": Value("Peak pressure", float(pressure.max()), "MPa", True),
        "pressure_ratio": Value(
            "Highest over lowest pressure", float(pressure.max() / pressure.min()), "", True
        ),
        "wear_ratio": Value("Highest over lowest wear", float(wear.max() / wear.min())),
        "lining_count": Value("Linings on each band", brake.placing.count, "", True),
        "shaft_load": Value("Load on the shaft", abs(brake.shaft_load), "N", True),
        "band_length": Value("Cut length of the band", brake.strip.length, "mm", True),
        "band_stress": Value("Band stress", net_section(brake).stress, "MPa"),
        "torque_needed": Value("Torque needed", needed_torque(brake.design), "N·m"),
        "hand_force": Value("Hand force", brake.hand_force, "N", brake.hand_force is not None),
        "covered_share": Value(
            "Share of the drum covered",
            brake.placing.count * size.length / (math.tau * size.radius),
        ),
    }
    for name, mass in zip(("drum", "band", "lining"), masses_of(brake), strict=True):
        values[f"{name}_mass"] = Value(f"{name.capitalize()} mass, for each band", mass, "kg")
    if (reverse := brake.reverse) is not None:
        edge = float((brake.tipping.leading_edge * brake.pressure).max())
        first = brake.first_contact
        values |= {
            "reverse_torque": Value("Torque in reverse", bands * float(reverse.torque), "N·m"),
            "reverse_peak_pressure": Value(
                "Peak pressure in reverse", float(reverse.normal.max()) / size.area, "MPa"
            ),
            "edge_pressure": Value("Pressure at a leading edge", edge, "MPa"),
            "first_contact_lining": Value("First to touch", first.lining if first else None),
            "first_contact_angle": Value(
                "From the anchor", first.from_anchor if first else None, "deg"
            ),
        }
    if ropes := brake.ropes:
        values |= {
            "rope_diameter": Value("Rope diameter", ropes.diameter, "mm", True),
            "rope_pretension": Value(
                "Greatest pretension", max(b.pretension for b in ropes.branches), "N", True
            ),
            "release_spring_force": Value(
                "Release spring force", max(b.spring_force for b in ropes.branches), "N"
            ),
        }
    if ring := brake.ring:
        slack, tension = float(tensions[0]), ring.breakaway_tension
        breakaway = bands * float(ring.stage(1, tension).torque) if math.isfinite(tension) else None
        values |= {
            "lift_off_speed": Value("Lift-off speed", ring.lift_off_speed, "rpm", True),
            "breakaway_tension": Value("Breakaway tension", tension, "N", True),
            "breakaway_torque": Value("Breakaway torque", breakaway, "N·m", True),
            "stage_1_torque": Value(
                "Torque in stage 1", bands * float(ring.stage(1, slack).torque), "N·m"
            ),
            "stage_2_torque": Value(
                "Torque in stage 2", bands * float(ring.stage(2, slack).torque), "N·m"
            ),
        }
    return values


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
