"""The sections of a brake's calculation sheet."""

import cmath
import math
from collections.abc import Iterator

from geomgen.brake.analysis import Analysis
from geomgen.brake.friction import zones_in
from geomgen.brake.loads import hand_force, needed_torque
from geomgen.brake.mounting_sheet import mounting_blocks
from geomgen.brake.plots import layout_plot, wrap_plots
from geomgen.brake.tables import linings_table
from geomgen.calc.figures import figure
from geomgen.calc.report import Block, Section, found, step, table_of

_GROWTH = {
    "euler": ("T_n = T_m * exp(f_e * Delta * pi / 180)", "Euler-Eytelwein"),
    "rigid_block": (
        "T_n = T_m * (1 + f_e * tan(Delta / 2)) / (1 - f_e * tan(Delta / 2))",
        "band-and-block formula",
    ),
}


def sections_of(brake: Analysis) -> list[Section]:
    return [
        Section("Layout", list(_layout(brake))),
        Section(
            "Loads", [*_loads(brake), *wrap_plots(brake), linings_table(brake), *_zones(brake)]
        ),
        *(
            []
            if brake.ring
            else [Section("Within a lining, and first contact", list(_contact(brake)))]
        ),
        Section("Band and mounting", list(mounting_blocks(brake))),
    ]


def _layout(brake: Analysis) -> Iterator[Block]:
    yield layout_plot(brake)
    design, size = brake.design, brake.size
    if design.lining.count == "auto" and design.layout.pitch != "given":
        yield found(
            "Linings", "n", brake.placing.count, "", "the fewest that keep the pressure limit"
        )
    if design.layout.pitch != "uniform":
        rows = []
        for name, placing, loads in (
            (design.layout.pitch, brake.placing, brake.loads),
            ("uniform", *brake.uniform),
        ):
            pressure = loads.normal / size.area
            wear = pressure * placing.friction
            rows.append(
                (
                    name,
                    placing.gaps.max(),
                    placing.gaps.min(),
                    pressure.max(),
                    pressure.max() / pressure.min(),
                    wear.max() / wear.min(),
                )
            )
        headings = [
            "Pitch",
            "Widest gap [mm]",
            "Narrowest gap [mm]",
            "Peak pressure [MPa]",
            "Pressure ratio",
            "Wear ratio",
        ]
        yield table_of("The chosen layout beside the uniform one", headings, rows)
    if design.layout.pitch == "two_step":
        yield f"The slack branch has {brake.placing.slack_linings} linings."
    widest = float(brake.placing.gaps.max())
    yield step(
        "Band to drum across the widest gap, linings worn",
        "c = (R + h - w) * cos(90 * g / (pi * R)) - R",
        size.clearance_across(widest),
        "mm",
        "the band is a chord",
        R=size.radius,
        h=design.lining.thickness,
        w=size.wear,
        g=widest,
    )


def _loads(brake: Analysis) -> Iterator[Block]:
    design, size, loads = brake.design, brake.size, brake.loads
    slack, tight, bands = float(loads.tensions[0]), float(loads.tensions[-1]), design.band.count
    if hoist := design.hoist:
        yield step(
            "Torque needed",
            "M_n = Q * eta * D / (2000 * z * i)",
            needed_torque(design) or 0,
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
    origin = "given" if design.band.slack_tension else "scaled to the torque or hand force given"
    yield found("Slack tension, each band", "T_0", slack, "N", origin)
    if not brake.ring:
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
    heading = figure(math.degrees(cmath.phase(brake.shaft_load)) % 360, 4)
    yield step(
        "Load on the shaft",
        "F_s = k * sqrt(T_0**2 + T_n**2 - 2 * T_0 * T_n * cos(theta))",
        abs(brake.shaft_load),
        "N",
        f"towards {heading}° from +X",
        k=bands,
        T_0=slack,
        T_n=tight,
        theta=math.degrees(size.wrap),
    )
    if lever := design.lever:
        yield step(
            "Hand force",
            "F_h = k * (T_0 * a - T_n * b) / L",
            float(hand_force(design, loads)),
            "N",
            "moments about the fulcrum",
            k=bands,
            T_0=slack,
            T_n=tight,
            a=lever.slack_arm,
            b=lever.tight_arm,
            L=lever.hand_arm,
        )
    if brake.reverse is not None:
        rows = [
            (
                name,
                case.tensions[0],
                case.tensions[-1],
                bands * float(case.torque),
                case.normal.max() / size.area,
                float(hand_force(design, case)) if lever else None,
            )
            for name, case in (("forward", loads), ("reverse", brake.reverse))
        ]
        note = "" if len(brake.cases) > 1 else " (reverse is not checked)"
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


def _last_lining(brake: Analysis) -> Iterator[Block]:
    size, placing, loads, lining = brake.size, brake.placing, brake.loads, brake.design.lining
    half = size.length / size.radius
    known = {
        "f": placing.friction[-1], "R": size.radius, "R_b": size.arm, "ell": size.length,
        "g": placing.gaps[-1], "Delta": math.degrees(placing.shares[-1]), "b": lining.width,
        "f_e": placing.friction[-1] * size.radius / size.arm, "T_0": loads.tensions[0],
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


def _zones(brake: Analysis) -> Iterator[Block]:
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


def _contact(brake: Analysis) -> Iterator[Block]:
    size, tipping = brake.size, brake.tipping
    edge = tipping.leading_edge * brake.pressure
    worst = int(edge.argmax())
    offset = float(tipping.centre_of_pressure[worst])
    known = {
        "f": brake.placing.friction[worst],
        "h": brake.design.lining.thickness,
        "e": offset,
        "ell": size.length,
        "p": brake.pressure[worst],
        "R": size.radius,
    }
    yield step(
        f"Centre of pressure, lining {worst + 1}",
        "e = f * h",
        offset,
        "mm",
        "ahead of the middle; the trailing edge lifts past ℓ/6",
        **known,
    )
    if offset < size.length / 2:
        formula = (
            "p * (1 + 6 * e / ell)"
            if offset <= size.length / 6
            else "4 * p * ell / (3 * (ell - 2 * e))"
        )
        yield step(
            "Pressure at its leading edge", f"p_e = {formula}", float(edge[worst]), "MPa", **known
        )
    yield found(
        "Length in contact",
        "ell_c",
        float(tipping.contact_length[worst]),
        "mm",
        "three times the distance from the centre of pressure to the edge, at most ℓ",
    )
    yield step(
        "Length lifted, by the friction angle",
        "ell_u = max(ell / 2 - R * atan(f) * pi / 180, 0)",
        float(tipping.lifted_by_friction_angle[worst]),
        "mm",
        "the IFNTUOG papers' criterion",
        **known,
    )
    if first := brake.first_contact:
        yield found(
            f"First contact, on lining {first.lining}",
            "phi",
            first.from_anchor,
            "deg",
            "from the anchor pin, after the released band swings "
            f"{figure(first.swing, 4)}° about it",
        )
