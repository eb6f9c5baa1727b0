"""A brake's result values."""

import math
from collections.abc import Sequence

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.holding import rating_of
from geomgen.brake.mechanics.links import reserve_of
from geomgen.brake.mechanics.masses import masses_of
from geomgen.brake.mechanics.pull import (
    actuator_type,
    hoist_torque,
    is_backstop,
    is_pull_set,
    needed_torque,
    thrust_of,
)
from geomgen.brake.mechanics.shaft import greatest_shaft_load, greatest_torque, shaft_load
from geomgen.brake.mechanics.trip import Trip
from geomgen.calc.checks import Value


def values_of(brake: Analysis) -> dict[str, Value]:
    size, tensions, bands = brake.size, brake.loads.tensions, brake.design.band.count
    pressure = brake.pressure[brake.placing.shares > 1e-9]
    if size.is_continuous:
        pressure = tensions / (size.width * size.radius)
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
        "shaft_load": Value("Load on the shaft", abs(shaft_load(brake, brake.loads)), "N", True),
        "band_length": Value("Cut length of the band", brake.strip.length, "mm", True),
        "band_stress": Value("Band stress", brake.weakest["band_stress"].value, "MPa"),
        "torque_needed": Value("Torque needed", needed_torque(brake.design), "N·m"),
        "hand_force": Value(
            "Hand force",
            brake.hand_force,
            "N",
            brake.actuation.is_by_hand,
        ),
        "wrap": Value("Wrap", math.degrees(size.wrap), "deg", brake.design.band.wrap is None),
        "local_pressure": Value(
            "Pressure at the tight edge", float(brake.loads.local_pressure(size).max()), "MPa"
        ),
        "allowed_torque": Value(
            "Torque that the weakest link allows", brake.allowed_torque, "N·m", True
        ),
        "pressure_torque": Value(
            "Torque that the pressure limit allows",
            brake.torque * reserve_of(one for one in brake.given_links if "pressure" in one.id),
            "N·m",
        ),
        "anchor_load": Value(
            "Greatest pull on the tight pin", brake.ends.tight.pin.force * brake.sized_for, "N"
        ),
        "greatest_shaft_load": Value("Greatest load on the shaft", greatest_shaft_load(brake), "N"),
        "greatest_torque": Value("Greatest torque on the shaft", greatest_torque(brake), "N·m"),
        "pin_diameter": Value("Tight pin", brake.ends.tight.pin.diameter, "mm"),
        "covered_share": Value("Share of the drum covered", brake.covered_share),
    }
    if brake.worn.tension_gain > 1:
        worn = brake.worn_anchor_load
        values["anchor_load_worn"] = Value("Pull on the tight pin, linings worn", worn, "N")
    for name, mass in zip(("drum", "band", "lining"), masses_of(brake), strict=True):
        values[f"{name}_mass"] = Value(f"{name.capitalize()} mass, for each band", mass, "kg")
    if (reverse := brake.cases.reverse) is not None:
        edge = float((brake.tipping.leading_edge * brake.pressure).max())
        edge, first = float(pressure.max()) if size.is_continuous else edge, brake.first_contact
        values |= {
            "reverse_torque": Value("Torque in reverse", bands * float(reverse.torque), "N·m"),
            "reverse_peak_pressure": Value(
                "Peak pressure in reverse", float(reverse.peak_pressure(size)), "MPa"
            ),
            "edge_pressure": Value("Pressure at a leading edge", edge, "MPa"),
            "first_contact_lining": Value("First to touch", first.lining if first else None),
            "first_contact_angle": Value(
                "From the anchor", first.from_anchor if first else None, "deg"
            ),
        }
    if ropes := brake.ropes:
        values |= {
            "rope_diameter": Value("Rope diameter", ropes.fittings.diameter, "mm", True),
            "rope_pretension": Value("Pretension", ropes.fittings.pretension, "N", True),
            "bushing_force": Value("Inward force on a bushing", ropes.inward_force, "N"),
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
    if seats := brake.spring_seats:
        coil = seats.coil
        values |= {
            "spring_count": Value("Springs across each gap", seats.count),
            "spring_wire": Value("Their wire", coil.wire, "mm"),
            "spring_coil": Value("Their mean diameter", coil.mean, "mm"),
            "spring_turns": Value("Their turns", coil.turns),
            "spring_free_length": Value("Their free length", coil.free_length, "mm"),
            "spring_stress": Value(
                "Shear in their coils", brake.weakest["spring_stress"].value, "MPa"
            ),
            "worn_lift_off_speed": Value(
                "Lift-off speed, worn out", seats.worn_ring.lift_off_speed, "rpm"
            ),
        }
    return values | _actuation_values(brake) | _holding_values(brake)


def _actuation_values(brake: Analysis) -> dict[str, Value]:
    design, actuation = brake.design, brake.actuation
    is_applied = bool(design.lever or design.actuator)
    values = {
        "hand_travel": Value(
            "Hand travel, for the release clearance",
            actuation.ratio * actuation.slack if design.lever else None,
            "mm",
            actuation.is_by_hand,
        ),
        "wear_travel": Value(
            "Travel that all the wear would add",
            actuation.ratio * actuation.take_up if is_applied else None,
            "mm",
        ),
        "take_up": Value("Take-up of the adjuster", actuation.take_up, "mm"),
        "wear_between_adjustments": Value(
            "Wear between adjustments",
            brake.wear_between_adjustments if is_applied else None,
            "mm",
            is_applied,
            3,
        ),
    }
    if design.actuator:
        full = actuation.full_force
        values |= {
            "actuator_force": Value("Actuator's force, at the full pull", full, "N", True),
            "actuator_travel": Value("Stroke to apply", actuation.applying_stroke, "mm", True),
            "actuator_stroke": Value("Whole stroke", actuation.stroke, "mm"),
        }
        if screw := actuation.screw:
            values |= {
                "screw_diameter": Value("Screw", screw.diameter, "mm", True),
                "screw_torque": Value(
                    "Torque on the screw, at the full pull", screw.torque(full), "N·m", True
                ),
                "handwheel": Value("Handwheel", screw.handwheel, "mm"),
            }
        if bore := actuation.bore:
            values |= {
                "cylinder_bore": Value("Cylinder's bore", bore, "mm", True),
                "cylinder_pressure": Value(
                    "Pressure, at the full pull"
                    if design.actuator.type == "cylinder"
                    else "Pressure to release",
                    actuation.thrust / thrust_of(bore, 1),
                    "MPa",
                    True,
                ),
            }
        if design.actuator.type == "spring":
            values["spring_rate"] = Value("Spring's rate", actuation.spring_rate, "N/mm")
    if is_backstop(design) and (free := brake.cases.reverse):
        values["overrun_torque"] = Value(
            "Drag, running free", design.band.count * float(free.torque), "N·m", True
        )
    return values


def _holding_values(brake: Analysis) -> dict[str, Value]:
    design, rating, values = brake.design, rating_of(brake.design), {}
    if design.lining.friction_range and not rating and not is_backstop(design):
        highest = design.band.count * max(float(case.torque) for case in brake.cases.checked)
        label = "Torque at the highest friction"
        if is_pull_set(design) and brake.sized_for > 1:
            highest, label = highest * brake.sized_for, f"{label} and the full pull"
        values["highest_torque"] = Value(label, highest, "N·m", True)
    if rating:
        values["holding_load"] = Value(
            "Holds, on the first layer", rating.load(brake.available_torque), "N", True
        )
        for (key, label), torque in zip(
            (
                ("least_rendering_load", "Renders at the least"),
                ("rendering_load", "Is set to render at"),
                ("most_rendering_load", "Renders at the most"),
            ),
            brake.rendering_torques,
            strict=False,
        ):
            values[key] = Value(label, rating.load(torque), "N", True)
        if brake.worn.rendering:
            latest = rating.load(brake.latest_rendering_torque)
            label = "Renders at the most, linings worn"
            values["most_rendering_load_worn"] = Value(label, latest, "N", True)
        if brake.cases.setting:
            force = brake.setting_force
            values["setting_force"] = Value("Force of that setting", force, "N", True)
            if actuator_type(design) == "cylinder" and (bore := brake.actuation.bore):
                values["setting_pressure"] = Value(
                    "Pressure of that setting", force / thrust_of(bore, 1), "MPa", True
                )
            if screw := brake.actuation.screw:
                values["setting_torque"] = Value(
                    "Torque on the screw, for that setting", screw.torque(force), "N·m", True
                )
    elif design.hoist:
        load = design.hoist.hook_load * brake.available_torque / hoist_torque(design.hoist)
        values["holding_load"] = Value("Hook load held, at the full pull", load, "N")
    return values


def trip_values(trips: Sequence[Trip]) -> dict[str, Value]:
    """Of each, the worst."""
    values: dict[str, Value] = {}
    for key, value in (entry for trip in trips for entry in _trip_values(trip).items()):
        kept, pick = (
            values.setdefault(key, value),
            min if key in ("min_friction", "lining_life") else max,
        )
        kept.value = (
            None if kept.value is None or value.value is None else pick(kept.value, value.value)
        )
    return values


def _trip_values(trip: Trip) -> dict[str, Value]:
    """After a runaway the trip is incomplete, so it has no totals."""
    found, design, whole = trip.columns, trip.brake.design, not trip.runs_away
    figures = {
        "peak_temperature": Value(
            "Peak surface temperature", float(found["peak"].max()), "°C", True
        ),
        "rim_temperature": Value("Highest mean rim temperature", float(found["mean"].max()), "°C"),
        "min_friction": Value(
            "Least friction", float(found["fade"].min() * trip.case.friction.min())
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
