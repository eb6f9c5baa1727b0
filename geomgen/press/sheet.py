"""The sections of a press slide's calculation sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geomgen.calc.report import Block, Section, Table, found, step, table_of
from geomgen.press import plots
from geomgen.press.analysis import Analysis
from geomgen.press.contact import Contact
from geomgen.press.design import METHODS
from geomgen.press.diagram import allowed_offsets
from geomgen.press.method_sheet import HANDBOOK, handbook_blocks, three_point_blocks, trunk_blocks
from geomgen.press.parts import Tier
from geomgen.press.rules import EXPANSION
from geomgen.press.tables import gibs_table, loads_table


def sections_of(press: Analysis, tiers: Sequence[Tier]) -> list[Section]:
    plan = plots.plan_plot(press)
    diagram = [
        plan,
        plots.close_up(press, plan),
        *plots.force_plots(press),
        plots.flat_zone_plot(press),
    ]
    return [
        Section("Crank", [*_crank(press), *plots.crank_plots(press)]),
        Section("Gibs and clearance", [plots.gibs_plot(press), *_gibs(press, tiers)]),
        Section("The three methods side by side", list(_comparison(press))),
        Section("Allowed force, at bottom dead centre", diagram),
        Section("Contact method", list(_contact(press))),
        Section("Three-point method", list(three_point_blocks(press))),
        Section("Handbook method", list(handbook_blocks(press))),
        *([Section("Trunk", list(trunk_blocks(press)))] if press.guides.arm else []),
    ]


def release_angle(press: Analysis) -> float:
    """Over which the frame's stretch at nominal force is released; the offset is neglected."""
    drive = press.guides.drive
    return float(
        replace(drive, offset=0.0).angle_at(press.design.press.force / drive.frame_stiffness)
    )


def _crank(press: Analysis) -> Iterator[Block]:
    drive, c, force = press.guides.drive, press.design.crank, press.design.press.force
    side, moment = drive.reactions(force, 0.0)
    known = {
        "R": c.radius, "L": c.rod_length, "E": c.offset, "mu": c.friction, "lam": drive.rod_ratio,
        "r_A": c.crank_pin_radius, "r_B": c.wrist_pin_radius, "r_0": c.journal_radius, "P": force,
        "m_f": drive.friction_arm, "beta": drive.lean(0.0), "gamma": drive.friction_angle,
        "C": drive.frame_stiffness,
    }  # fmt: skip
    yield step(
        "Friction arm",
        "m_f = mu * ((1 + lam) * r_A + lam * r_B + r_0)",
        drive.friction_arm,
        "mm",
        "λ = R/L",
        **known,
    )
    yield step("Lean of the rod at the bottom", "beta = asin(E / L)", known["beta"], "deg", **known)
    yield step(
        "Added by friction", "gamma = asin(mu * (r_A + r_B) / L)", known["gamma"], "deg", **known
    )
    yield step(
        "Side force",
        "H = P * tan(beta + gamma)",
        side,
        "N",
        "nominal force, weight balanced",
        **known,
    )
    yield step(
        "Friction moment in the wrist pin",
        "M_f = mu * r_B * P / (1000 * cos(beta + gamma))",
        moment / 1000,
        "N·m",
        **known,
    )
    source = "given" if press.design.press.stiffness else "C ≈ 1.8 √P, in MN and mm"
    yield step(
        "Stretch of the frame",
        "delta = P / C",
        force / drive.frame_stiffness,
        "mm",
        source,
        **known,
    )
    yield found(
        "Released over",
        "alpha_r",
        release_angle(press),
        "deg",
        "from the slide's travel, offset neglected",
    )
    yield step(
        "Jamming angle",
        "alpha_j = 180 * m_f / (pi * R * (1 + lam))",
        drive.jamming_angle,
        "deg",
        **known,
    )
    if stroke := press.stroke:
        yield step(
            "Work of a stroke",
            "A = A_plastic + A_frame + A_friction",
            stroke.total,
            "J",
            "∫ torque dα over the force curve, shifted by the stretch",
            A_plastic=stroke.plastic,
            A_frame=stroke.elastic,
            A_friction=stroke.friction,
        )
        yield step(
            "Efficiency",
            "eta = A_plastic / A",
            stroke.efficiency,
            "",
            A_plastic=stroke.plastic,
            A=stroke.total,
        )


def _gibs(press: Analysis, tiers: Sequence[Tier]) -> Iterator[Block]:
    guides, gibs = press.guides, press.design.gibs
    for name, symbol in (("length", "L_m"), ("bearing_width", "b"), ("clearance", "c")):
        if getattr(gibs, name) == "auto":
            yield found(
                name.replace("_", " ").capitalize(),
                symbol,
                getattr(guides, name),
                "mm",
                "the smallest that carries the loads and keeps the layout rules",
            )
    if guides.temperature_rise:
        span = guides.growth / EXPANSION / guides.temperature_rise
        yield step(
            "Clearance when hot",
            "c_hot = c - alpha * B * Delta_T",
            guides.clearance - guides.growth,
            "mm",
            f"{HANDBOOK}; B is the widest span between faces",
            c=guides.clearance,
            alpha=EXPANSION,
            B=span,
            Delta_T=guides.temperature_rise,
        )
    rows = []
    for tier in tiers:
        for width, shape in tier.plates.items():
            lost = len(shape.bolts) * math.pi * shape.screw.counterbore**2 / 4
            lost += sum(abs(end - start) for start, end in shape.grooves) * shape.groove_width
            rows.append(
                (
                    tier.part_name("gib_plate", width),
                    f"{shape.length:g} × {width:g} × {shape.thickness:g}",
                    f"{len(shape.bolts)} × M{shape.screw.diameter:g}",
                    f"{gibs.adjustment}, {shape.packing:g} ± {gibs.adjustment_range:g}",
                    round(100 * lost / (shape.length * width)),
                )
            )
    yield table_of(
        "Plates",
        ["Part", "Size [mm]", "Screws", "Adjuster [mm]", "Bores and grooves [% of face]"],
        rows,
    )
    yield "All three methods take the whole face as bearing, as the allowed pressures do."


def _comparison(press: Analysis) -> Iterator[Block]:
    deciding = press.design.gibs.method
    rows = [
        (
            method.replace("_", "-") + " (decides)" * (method == deciding),
            *(
                None if math.isnan(x) else round(x, 2)
                for x in (
                    press.offsets if method == deciding else allowed_offsets(press.methods, method)
                ).tolist()
            ),
        )
        for method in METHODS
    ]
    yield table_of(
        "Offsets allowed at nominal force",
        ["Method", "Along, from [mm]", "Along, to [mm]", "Across, ± [mm]"],
        rows,
    )
    yield _columns(
        press,
        "Peak pressure on the main gibs",
        "force",
        "along",
        "across",
        "side_force",
        *(f"{m}_pressure" for m in METHODS),
    )


def _columns(press: Analysis, title: str, *starts: str) -> Table:
    return Table(
        title, [c for c in loads_table(press).columns if c.key.startswith(("name", *starts))]
    )


def _contact(press: Analysis) -> Iterator[Block]:
    yield (
        "The slide is rigid and the gibs elastic: pressure is the stiffness times the penetration "
        "beyond the hot clearance, and never a pull. The trunk is a spring at the middle "
        "of the upper "
        "gibs. Friction on the gibs is neglected. In a free plane the slide may lie "
        "anywhere in its play."
    )
    yield _columns(press, "State of the slide", "state", "trunk_force")
    yield _columns(press, "Tilt, and the shift at the die", "tilt", "die_shift")
    yield gibs_table(press)
    yield from plots.pressure_plots(press)
    stiffnesses = [factor * press.design.gibs.stiffness for factor in (0.25, 0.5, 1, 2, 4)]
    rows = [
        (
            k,
            round(
                float(Contact(press.guides, stiffness=k).seat(press.loading).peak_pressure.max()), 2
            ),
        )
        for k in stiffnesses
    ]
    yield table_of(
        "The gibs' stiffness is an estimate: how the answer moves with it",
        ["Stiffness [MPa/mm]", "Highest peak pressure [MPa]"],
        rows,
    )
