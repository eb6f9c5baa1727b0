"""A brake design, solved."""

import math

from geomgen.brake.analysis import Analysis, analyse
from geomgen.brake.checks import IMPOSSIBLE, checks_of
from geomgen.brake.design import BrakeDesign
from geomgen.brake.duty.results import trip_checks, trip_tables, trip_values
from geomgen.brake.duty.sheet import trip_plots, trip_section
from geomgen.brake.duty.trip import trip_of
from geomgen.brake.loads import is_force_given, needed_torque
from geomgen.brake.masses import masses_of
from geomgen.brake.parts import assembly_of
from geomgen.brake.plots import layout_plot, wrap_plots
from geomgen.brake.sheet import sections_of
from geomgen.brake.stresses import net_section
from geomgen.brake.tables import tables_of
from geomgen.calc.checks import Value
from geomgen.solution import Solution

DESIGN = BrakeDesign


def solve(design: BrakeDesign) -> Solution:
    brake = analyse(design)
    checks = checks_of(brake)
    makeable = not any(check.status == "fail" and check.id in IMPOSSIBLE for check in checks)
    # Where no pull is given, the full pull is the one at which the first limit is reached.
    reserve = next((check.value for check in checks if check.id == "torque_reserve"), None)
    trip = trip_of(brake, 1.0 if is_force_given(design) else reserve or 1.0)
    return Solution(
        design,
        values_of(brake) | (trip_values(trip) if trip else {}),
        [*checks, *(trip_checks(trip) if trip else ())],
        lambda: tables_of(brake) | (trip_tables(trip) if trip else {}),
        lambda: sections_of(brake) + ([trip_section(trip)] if trip else []),
        lambda: assembly_of(brake) if makeable else None,
        lambda: [layout_plot(brake), *wrap_plots(brake), *(trip_plots(trip) if trip else ())],
    )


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
