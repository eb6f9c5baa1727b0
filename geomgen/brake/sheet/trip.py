"""The sheet's section on the trip."""

from collections.abc import Iterator

import numpy as np

from geomgen.brake.mechanics.masses import masses_of
from geomgen.brake.mechanics.pull import actuator_type
from geomgen.brake.mechanics.rim_stress import heat_stress
from geomgen.brake.mechanics.trip import Trip
from geomgen.calc.plots import Plot, Rule, Trace
from geomgen.calc.report import Block, Section, found, step, table_of
from geomgen.design.parameters import as_typed
from geomgen.standards.materials import MATERIALS


def trip_section(trip: Trip) -> Section:
    friction = f", at a friction of {trip.case.friction[0]:g}" * bool(
        trip.brake.design.lining.friction_range
    )
    friction += ", in reverse" * trip.is_reversed
    state = "relaxed by wear" if trip.is_relaxed else "at its full force"
    spring = f", with the spring {state}" * (actuator_type(trip.brake.design) == "spring")
    return Section(
        f"Duty, heat and wear{friction}{spring}",
        [*_materials(trip), *_steps(trip), *trip_plots(trip)],
    )


def _materials(trip: Trip) -> Iterator[Block]:
    for name, body in (("Linings", trip.lining), ("Rim", trip.rim)):
        rows = [
            (key, as_typed(value), unit, "given" if given else "typical value, not from a source")
            for key, value, unit, given in body.listing()
        ]
        yield table_of(f"{name}: {body.title}", ["Key", "Value", "Unit", "Origin"], rows)
    yield table_of(
        "Masses, for each band",
        ["Rim [kg]", "Band [kg]", "Linings [kg]"],
        [[round(mass, 2) for mass in masses_of(trip.brake)]],
    )


def _steps(trip: Trip) -> Iterator[Block]:
    last = trip.stops[-1]
    yield step(
        "Share of heat into the linings",
        "gamma = K * e_l / (K * e_l + e_r)",
        trip.lining_share,
        "",
        "Charron; e = √(kρc), K is the share covered",
        K=trip.brake.covered_share,
        e_l=trip.lining.effusivity,
        e_r=trip.rim.effusivity,
    )
    if trip.runs_away:
        yield (
            f"At stop {len(trip.stops)} the faded brake cannot hold the load, and the trip ends "
            "there."
        )
        return
    driving, inertia = (
        last.load * trip.load_torque,
        trip.turning_inertia + last.load * trip.load_inertia,
    )
    yield step(
        "Time of the last stop",
        "t_s = J * omega / (M - M_l)",
        last.time,
        "s",
        "M brakes, and M_l drives",
        J=inertia,
        omega=trip.speed,
        M=last.torque,
        M_l=driving,
    )
    yield step(
        "Its work",
        "W = omega * (M * t_s / 2 + M_l * t_l)",
        last.energy,
        "J",
        "t_l is the lowering time",
        omega=trip.speed,
        M=last.torque,
        t_s=last.time,
        M_l=driving,
        t_l=trip.duty.lowering_time,
    )
    yield found(
        "Peak surface temperature",
        "T",
        float(trip.columns["peak"].max()),
        "°C",
        "conduction through the rim, stop by stop; a mean round the drum, without hot spots",
    )
    skin, metal = float(trip.columns["skin"].max()), MATERIALS[trip.brake.design.drum.material]
    yield step(
        "Stress from heat in the rim's face",
        "sigma_t = E * alpha * Delta / (1 - nu)",
        heat_stress(trip.brake.design, skin),
        "MPa",
        "Δ is how much hotter the face is than the rim's mean; with the hoop stress, twice the "
        "yield strength is allowed",
        E=metal.modulus,
        alpha=metal.expansion,
        Delta=skin,
        nu=metal.poisson,
    )
    linings, air, rims = (heat / 1e6 for heat in trip.heat_flows)
    yield step(
        "Proof: the trip's energy",
        "W = Q_linings + Q_air + Q_rims",
        trip.energy / 1e6,
        "MJ",
        Q_linings=linings,
        Q_air=air,
        Q_rims=rims,
    )
    if trip.wear.max() > 0:
        yield step(
            "Life of the worst lining, in trips",
            "N = h / w",
            float(trip.lives.min()),
            "",
            "wear allowance over wear in a trip",
            h=trip.brake.size.wear,
            w=float(trip.wear.max()),
        )


def trip_plots(trip: Trip) -> Iterator[Plot]:
    found, numbers = trip.columns, np.arange(len(trip.stops)) + 1
    few = len(numbers) < 5
    heat: list[Trace | Rule] = [
        Trace(numbers, found["peak"], "surface, peak", "second", few),
        Trace(numbers, found["mean"], "rim, mean", dots=few),
    ]
    yield Plot(
        "Temperature", "Stop", "°C", [*heat, Rule(trip.lining.values["top_temperature"], "limit")]
    )
    yield Plot(
        "Friction over its cold value, least", "Stop", "", [Trace(numbers, found["fade"], dots=few)]
    )
    yield Plot("Stop time", "Stop", "s", [Trace(numbers, found["time"], dots=few)])
    yield Plot("Work of a stop", "Stop", "kJ", [Trace(numbers, found["energy"] / 1000, dots=few)])
    if not trip.runs_away:
        linings = np.arange(len(trip.wear)) + 1
        yield Plot(
            "Wear in one trip",
            "Lining, from the slack end",
            "mm",
            [Trace(linings, trip.wear, dots=True)],
        )
        yield Plot(
            "Life", "Lining, from the slack end", "trips", [Trace(linings, trip.lives, dots=True)]
        )
