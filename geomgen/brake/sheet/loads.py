"""The working of tension, torque and pressure."""

import cmath
import math
from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.friction import friction_spread, zones_in
from geomgen.brake.mechanics.pull import applying_force, hoist_torque, is_backstop, pull_key
from geomgen.brake.mechanics.rubbing_pair import warm_gain
from geomgen.brake.mechanics.shaft import greatest_shaft_load, greatest_torque, shaft_load
from geomgen.brake.sheet.actuation import limit_of_holding
from geomgen.calc.figures import figure
from geomgen.calc.report import Block, found, step, table_of

_GROWTH = {
    "euler": ("T_n = T_m * exp(f_e * Delta * pi / 180)", "Euler-Eytelwein"),
    "rigid_block": (
        "T_n = T_m * (1 + f_e * tan(Delta / 2)) / (1 - f_e * tan(Delta / 2))",
        "band-and-block formula",
    ),
}


def load_blocks(brake: Analysis) -> Iterator[Block]:
    design, size, loads = brake.design, brake.size, brake.loads
    slack, tight, bands = float(loads.tensions[0]), float(loads.tensions[-1]), design.band.count
    if hoist := design.hoist:
        yield step(
            "Torque needed",
            "M_n = Q * eta * D / (2000 * z * i)",
            hoist_torque(hoist),
            "N·m",
            "hook load through the hoist",
            Q=hoist.hook_load,
            eta=hoist.efficiency,
            D=hoist.barrel_diameter,
            z=hoist.lines,
            i=hoist.gear_ratio,
        )
    if design.band.tension_radius == "band":
        yield step(
            "Radius of the band's middle",
            "R_b = R + h + t / 2",
            size.arm,
            "mm",
            R=size.radius,
            h=design.lining.thickness,
            t=design.band.thickness,
        )
    else:
        yield found("Radius at which tension acts", "R_b", size.arm, "mm", "taken as the drum's")
    if spread := friction_spread(design.lining):
        yield (
            f"These loads are at the lowest friction, {spread[0]:g}. Every link is checked at the "
            f"highest, {spread[2]:g}, too."
        )
    if brake.cases.warm:
        yield (
            f"Warmth raises friction up to {figure(warm_gain(design), 3)} times. Every link is "
            "checked then too, under the same pull."
        )
    if brake.cases.parked:
        yield (
            f"Without a load, this lever pulls the whole band to {figure(brake.idle_tension)} N. "
            "Every link is checked then too."
        )
    if is_backstop(design):
        yield (
            "Nothing makes two locked bands share the load, so each is checked for all of it. "
            * (bands > 1)
            + "A locked band does not slip: the lever's arms set its tensions, and f below is the "
            "friction that they call on."
        )
    origin = {
        "band.slack_tension": "given",
        "band.torque": "scaled until the pressure meets its limit",
    }.get(pull_key(design), "scaled to the torque or the force")
    yield found("Slack tension, each band", "T_0", slack, "N", origin)
    if size.is_continuous:
        known = {
            "T_0": slack,
            "f": float(loads.friction[0]),
            "R": size.radius,
            "R_b": size.arm,
            "theta": math.degrees(size.wrap),
        }
        yield step(
            "Tight tension",
            "T_n = T_0 * exp(f * R / R_b * theta * pi / 180)",
            tight,
            "N",
            "Euler-Eytelwein",
            **known,
        )
    elif not brake.ring:
        yield from _last_lining(brake)
    if design.band.model == "zoned":
        yield found(
            "Torque",
            "M",
            brake.torque,
            "N·m",
            "Σ f N R. This model's end tensions give "
            f"{figure(bands * (tight - slack) * size.arm / 1000)} N·m: it is not in equilibrium",
        )
    else:
        yield step(
            "Torque",
            "M = k * (T_n - T_0) * R_b / 1000",
            brake.torque,
            "N·m",
            "k bands; equals the linings' friction torque",
            k=bands,
            T_n=tight,
            T_0=slack,
            R_b=size.arm,
        )
    yield from _on_the_shaft(brake)
    if lever := design.lever:
        yield step(
            "Force at the lever's hand arm",
            "F_h = k * (T_0 * a - T_n * b) / L",
            float(applying_force(design, loads)),
            "N",
            "moments about the fulcrum",
            k=bands,
            T_0=slack,
            T_n=tight,
            a=lever.slack_arm,
            b=lever.tight_arm,
            L=lever.hand_arm,
        )
    if brake.cases.reverse is not None:
        is_both = design.drum.rotation == "both"
        highest = brake.cases.checked[1 + is_both :] if spread and not is_backstop(design) else ()
        warm = brake.cases.warm[-1 - is_both :]
        rows = [
            (
                name,
                case.tensions[0],
                case.tensions[-1],
                bands * float(case.torque),
                float(case.peak_pressure(size)),
                float(applying_force(design, case)) if lever else None,
            )
            for name, case in (
                ("forward", loads),
                ("reverse", brake.cases.reverse),
                *(
                    (f"highest friction, {way}", one)
                    for way, one in zip(("forward", "reverse"), highest, strict=False)
                ),
                *zip(("warm, forward", "warm, reverse"), warm, strict=False),
            )
        ]
        note = "" if is_both or is_backstop(design) else " (reverse is not checked)"
        yield table_of(
            f"Both directions of rotation{note}",
            [
                "Rotation",
                "Lever's end [N]",
                "Other end [N]",
                "Torque [N·m]",
                "Peak pressure [MPa]",
                "Hand force [N]",
            ],
            rows,
        )


def _on_the_shaft(brake: Analysis) -> Iterator[Block]:
    load, greatest = shaft_load(brake, brake.loads), greatest_shaft_load(brake)
    heading = figure(math.degrees(cmath.phase(load)) % 360, 4)
    yield step(
        "Load on the shaft",
        "F_s = k * sqrt(T_0**2 + T_n**2 - 2 * T_0 * T_n * cos(theta))",
        abs(load),
        "N",
        f"towards {heading}° from +X",
        k=brake.design.band.count,
        T_0=float(brake.loads.tensions[0]),
        T_n=float(brake.loads.tensions[-1]),
        theta=math.degrees(brake.size.wrap),
    )
    if greatest > 1.001 * abs(load):
        note = "in the worst case" + ", linings worn" * (brake.worn.tension_gain > 1)
        note += f", at {figure(brake.sized_for, 3)} times the pull" * (brake.sized_for > 1)
        note += limit_of_holding(brake)
        yield found("Greatest load on the shaft", "F_g", greatest, "N", note)
        yield found("Greatest torque on the shaft", "M_g", greatest_torque(brake), "N·m", note)


def _last_lining(brake: Analysis) -> Iterator[Block]:
    size, placing, loads, lining = brake.size, brake.placing, brake.loads, brake.design.lining
    half = size.length / size.radius
    known = {
        "f": loads.friction[-1], "R": size.radius, "R_b": size.arm, "ell": size.length,
        "g": placing.gaps[-1], "Delta": math.degrees(placing.shares[-1]), "b": lining.width,
        "f_e": loads.friction[-1] * size.radius / size.arm, "T_0": loads.tensions[0],
        "T_m": loads.tensions[-2], "T_n": loads.tensions[-1], "N": loads.normal[-1],
        "alpha": math.degrees(placing.centres[-1] - placing.centres[0] + half),
    }  # fmt: skip
    yield "Every lining is worked like the last one, which follows; the table gives them all."
    if brake.design.band.model == "zoned":
        source = "IFNTUOG, 2010"
        yield step(
            "Tension", "T_n = T_0 * exp(f * alpha * pi / 180)", known["T_n"], "N", source, **known
        )
        yield step(
            "Normal force",
            "N = T_n * (1 - exp(-f * ell / R)) / f",
            known["N"],
            "N",
            source,
            **known,
        )
    else:
        formula, source = _GROWTH[brake.design.band.model]
        yield step(
            "Its share of the wrap",
            "Delta = 180 * (ell + g) / (pi * R)",
            known["Delta"],
            "deg",
            "to the middle of each gap",
            **known,
        )
        yield step("Friction, referred to the band", "f_e = f * R / R_b", known["f_e"], "", **known)
        yield step(
            "Tension after it, from the one before", formula, known["T_n"], "N", source, **known
        )
        yield step("Normal force", "N = (T_n - T_m) / f_e", known["N"], "N", **known)
    yield step("Mean pressure", "p = N / (ell * b)", float(brake.pressure[-1]), "MPa", **known)


def zone_blocks(brake: Analysis) -> Iterator[Block]:
    zones, pressure = zones_in(brake.placing.friction), brake.pressure
    if 1 < len(zones) <= 12:
        rows = [
            (
                f"{z[0] + 1} to {z[-1] + 1}",
                brake.placing.friction[z[0]],
                pressure[z].max() / pressure[z].min(),
            )
            for z in zones
        ]
        yield table_of("Friction zones", ["Linings", "Friction", "Pressure ratio"], rows)
