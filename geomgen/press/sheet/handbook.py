"""The working of the handbook's method."""

from collections.abc import Iterator

from geomgen.calc.report import Block, step
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.handbook import wear_index
from geomgen.press.sheet.symbols import HANDBOOK, symbols_of


def handbook_blocks(press: Analysis) -> Iterator[Block]:
    method, arm, design = press.methods.handbook[1], press.guides.arm, press.design
    known = symbols_of(press) | {
        "k_r": method.inset,
        "R_l": method.lower_reaction,
        "R_u": method.upper_reaction,
        "delta": method.deflection,
    }
    yield "Worked across. Δ is the hot play and b the projected bearing width."
    yield step(
        "Reactions, from the gibs' ends",
        "k_r = min(L_m / (20 * c), L_m / 6)",
        method.inset,
        "mm",
        HANDBOOK,
        **known,
    )
    yield step(
        "Allowed on the main gibs",
        "R_l = 1.2 * k_r * b * q",
        method.lower_reaction,
        "N",
        HANDBOOK,
        **known,
    )
    moment = "R_l * (L_m - 2 * k_r)"
    if arm:
        moment += " + R_u * max(L_t - k_r, 0)"
        yield step(
            "Allowed on the upper gibs",
            "R_u = q * L_u * b_u / 1.3",
            method.upper_reaction,
            "N",
            HANDBOOK,
            **known,
        )
        yield step(
            "Trunk deflection",
            "delta = max(Delta / 2 * (2 * (L_m + L_t + L_u) - L_m) / L_m - Delta_u / 2, 0)",
            method.deflection,
            "mm",
            HANDBOOK,
            **known,
        )
        yield step(
            "Trunk force",
            "F = 3 * E * J * delta * k / L_t**3",
            method.trunk_force,
            "N",
            HANDBOOK,
            k=arm.handbook_factor,
            **known,
        )
    yield step(
        "Allowed offset at nominal force",
        f"e = ({moment}) / P",
        method.moment / known["P"],
        "mm",
        HANDBOOK,
        **known,
    )
    if method.upper_reaction > method.lower_reaction:
        yield (
            "This lets the upper gibs take more than the main ones, which horizontal "
            "equilibrium forbids. It is optimistic."
        )
    wear = design.wear
    yield step(
        "Wear index",
        "W = 0.0008 * mu * k_d * n * R * q_w * psi",
        wear_index(design),
        "kN/(m·s)",
        "handbook; R in m, q in kPa",
        mu=wear.friction,
        k_d=wear.dirt,
        n=design.press.strokes_per_minute * design.press.strokes_used,
        R=design.crank.radius / 1000,
        q_w=1000 * wear.pressure,
        psi=wear.working_angle,
    )
