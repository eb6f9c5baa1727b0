"""The working of a holding brake, layer by layer."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.holding import Rating, rating_of
from geomgen.brake.sheet.actuation import arms_of
from geomgen.calc.report import Block, Column, Table, found, step


def holding_blocks(brake: Analysis) -> Iterator[Block]:
    rating = rating_of(brake.design)
    if rating is None:
        return
    known = {"F_b": rating.breaking_load, "D": rating.diameters[0], "i": rating.gear_ratio}
    for title, share in (
        ("Torque to hold", rating.hold),
        ("Torque at which it is set to render", rating.render),
    ):
        if share:
            yield step(
                title,
                "M = s * F_b * D / (2000 * i)",
                rating.torque(share),
                "N·m",
                f"first layer; {rating.source}",
                s=share,
                **known,
            )
    if brake.cases.setting:
        yield found(
            "Slack tension of that setting",
            "T_s",
            brake.cases.setting,
            "N",
            "at the usual friction",
        )
        yield found(
            "Force of that setting, on the lever or from the actuator",
            "F_s",
            brake.setting_force,
            "N",
            "for that tension",
        )
    if worn := brake.worn.rendering:
        yield step(
            "Renders at the most, linings worn",
            "F_w = F * v * (a - b * r) * (r_w - 1) / ((a_w - b_w * r_w) * (r - 1))",
            rating.load(brake.latest_rendering_torque),
            "N",
            f"first layer, at the same force, {worn.lever.state}; F is that when new, and v the "
            "share left of the band's radius",
            F=rating.load(brake.rendering_torques[-1]),
            v=worn.lever.nearer,
            **arms_of(brake, worn),
        )
    yield layers_table(brake, rating)
    yield (
        "With new linings, it holds at the full pull and the lowest friction. "
        + "At its setting it renders forward between the least and the most, as friction varies. "
        * bool(rating.render)
        + "At the highest friction, links are checked until it slips or the line parts."
    )


def layers_table(brake: Analysis, rating: Rating) -> Table:
    torques = {"holds": brake.available_torque}
    torques |= dict(
        zip(("renders_least", "renders", "renders_most"), brake.rendering_torques, strict=False)
    )
    layers = range(len(rating.diameters))
    columns = [
        Column("layer", [n + 1 for n in layers]),
        Column("diameter", rating.diameters, "mm", 0),
    ]
    for key, torque in torques.items():
        loads = [rating.load(torque, n) for n in layers]
        columns += [
            Column(key, loads, "N", 0),
            Column(f"{key}_share", [load / rating.breaking_load for load in loads], "", 3, "Share"),
        ]
    return Table("Line pull, layer by layer, and its share of the breaking load", columns)
