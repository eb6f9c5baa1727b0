"""The working of travel and wear take-up, and of what applies the brake."""

import math
from collections.abc import Iterator

from geomgen.brake.mechanics.actuation import Actuation
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.pull import CYLINDER_EFFICIENCY, actuator_type, is_backstop, thrust_of
from geomgen.brake.mechanics.worn_lever import WornCase, WornLever
from geomgen.calc.figures import figure
from geomgen.calc.report import Block, found, step
from geomgen.standards.materials import MATERIALS


def actuation_blocks(brake: Analysis) -> Iterator[Block]:
    design, size, actuation, lever = brake.design, brake.size, brake.actuation, brake.design.lever
    band, step_of_wear = design.band, brake.wear_between_adjustments
    known = {
        "c": band.release_clearance, "theta": size.wrap, "w": size.wear, "k": actuation.reserve,
        "T_m": actuation.mean_tension, "R_m": size.band_radius,
        "E": MATERIALS[band.material].modulus, "B": band.width, "t": band.thickness,
        "p_m": actuation.mean_pressure, "h": design.lining.thickness, "E_l": design.lining.modulus,
        "i": actuation.ratio, "s_c": actuation.slack, "s_e": actuation.stretch,
    }  # fmt: skip
    yield step(
        "Take-up of the adjuster",
        "s_w = w * theta",
        actuation.take_up,
        "mm",
        "for the whole wear allowance; θ in radians",
        **known,
    )
    if not is_backstop(design):
        yield step(
            "Band to take up the release clearance",
            "s_c = c * theta",
            actuation.slack,
            "mm",
            **known,
        )
        yield step(
            "Stretch of the band, and give of the linings",
            "s_e = k * theta * (T_m * R_m / (E * B * t) + p_m * h / E_l)",
            actuation.stretch,
            "mm",
            "at k times the mean tension and pressure; the frame is taken as rigid",
            **known,
        )
    if math.isinf(actuation.ratio):
        return
    if lever and not lever.backstop:
        yield step(
            "Lever's ratio of travel",
            "i = L / (a - b)",
            actuation.ratio,
            "",
            L=lever.hand_arm,
            a=lever.slack_arm,
            b=lever.tight_arm,
        )
        yield step(
            "Travel to take up the release clearance",
            "x_c = i * s_c",
            actuation.ratio * actuation.slack,
            "mm",
            **known,
        )
        yield step(
            "Travel that the whole wear would add",
            "x_w = i * w * theta",
            actuation.ratio * actuation.take_up,
            "mm",
            **known,
        )
    if actuation.stroke is not None:
        yield step(
            "Stroke to apply",
            "x = i * (s_c + s_e)",
            actuation.applying_stroke,
            "mm",
            f"of {figure(actuation.stroke)} mm in all",
            **known,
        )
    if lever or design.actuator:
        bound = (
            "the rest of the stroke"
            + ", the lever's swing" * bool(lever)
            + ", a tenth of the spring's force" * (actuator_type(design) == "spring")
        )
        yield found(
            "Wear between adjustments", "w_a", step_of_wear, "mm", f"as far as these allow: {bound}"
        )
    yield from _worn_lever(brake)
    if design.actuator:
        yield from _actuator(brake, actuation)


def _worn_lever(brake: Analysis) -> Iterator[Block]:
    lever, worn = brake.design.lever, brake.worn_lever
    if lever is None or worn is None or lever.backstop:
        return
    yield from _worn_state(worn, brake.top_ratio, "at the most friction")
    yield step(
        "Tight arm that would then lock",
        "b_l = a_w / r_w",
        worn.locking_arm(brake.top_ratio),
        "mm",
        a_w=worn.slack_arm,
        r_w=brake.top_ratio**worn.power,
    )
    if brake.worn.tension_gain == 1:
        return
    yield from _worn_held(brake) if brake.cases.held else _worn_slipping(brake, worn)
    note = f"at the full pull{limit_of_holding(brake)}; the frame must bear it"
    yield found("Pull on the tight pin, linings worn", "T_w", brake.worn_anchor_load, "N", note)


def _worn_slipping(brake: Analysis, shown: WornLever) -> Iterator[Block]:
    case = brake.worn.cases[0]
    if (case.lever, case.ratio) != (shown, brake.top_ratio):
        yield from _worn_state(case.lever, case.ratio, "in the case whose tension rises most")
    yield step(
        "Rise in tension under the same force",
        "k_w = (a - b * r) / (a_w - b_w * r_w)" + " * (r_w / r)" * (case.worn_ratio > case.ratio),
        case.tension_gain,
        "",
        **arms_of(brake, case),
    )


def _worn_held(brake: Analysis) -> Iterator[Block]:
    worn, new = brake.worn.held_tensions, brake.end_tensions
    yield step(
        "Rise in tension under the same force",
        "k_w = max(S_w / S, P_w / P)",
        brake.worn.tension_gain,
        "",
        "S and P are the most at the slack and the tight pin, before the band slips or the line "
        "parts",
        S_w=worn[0],
        S=new[0],
        P_w=worn[1],
        P=new[1],
    )


def limit_of_holding(brake: Analysis) -> str:
    has_limit = brake.cases.setting and not brake.design.duty
    return ", up to the load that it must hold or at which it renders" if has_limit else ""


def arms_of(brake: Analysis, case: WornCase) -> dict[str, float]:
    """And the ratios of the tensions, new and worn, by their symbols."""
    new, worn = brake.design.lever, case.lever
    assert new
    return {
        "a": new.slack_arm, "b": new.tight_arm, "r": case.ratio,
        "a_w": worn.slack_arm, "b_w": worn.tight_arm, "r_w": case.worn_ratio,
    }  # fmt: skip


def _worn_state(worn: WornLever, ratio: float, case: str) -> Iterator[Block]:
    yield found("Slack arm, linings worn", "a_w", worn.slack_arm, "mm", worn.state)
    yield found("Tight arm, linings worn", "b_w", worn.tight_arm, "mm", worn.state)
    yield step(
        "Ratio of the tensions, linings worn",
        "r_w = r ** (u / v)",
        ratio**worn.power,
        "",
        f"r is that when new, {case}; u and v are the shares left of the band's wrap and radius",
        r=ratio,
        u=worn.turn,
        v=worn.nearer,
    )


def _actuator(brake: Analysis, actuation: Actuation) -> Iterator[Block]:
    full = actuation.full_force
    yield found(
        "Force of the actuator, at the full pull",
        "F",
        full,
        "N",
        "at the lever's hand arm" if brake.design.lever else "on the slack end",
    )
    if screw := actuation.screw:
        yield step(
            f"Torque on the screw, Tr{screw.diameter:g} × {screw.pitch:g}",
            "M_s = F * (d_2 / 2 * tan(lam + rho) + 0.7 * mu * d) / 1000",
            screw.torque(full),
            "N·m",
            "λ is the lead angle, ρ the thread's friction angle, μ the collar's friction; the "
            f"wheel is Ø{screw.handwheel:g}",
            F=full,
            d_2=screw.mean,
            lam=screw.lead_angle,
            rho=screw.friction_angle,
            mu=screw.keys.collar_friction,
            d=screw.diameter,
        )
        if math.isfinite(actuation.applying_stroke):
            yield step(
                "Turns to apply",
                "n = x / P",
                actuation.applying_stroke / screw.pitch,
                "",
                x=actuation.applying_stroke,
                P=screw.pitch,
            )
    elif actuation.bore:
        if actuator_type(brake.design) == "spring":
            yield step(
                "Force to release",
                "F_r = F + k * x",
                actuation.thrust,
                "N",
                "k is the spring's rate",
                F=full,
                k=actuation.spring_rate,
                x=actuation.applying_stroke,
            )
        yield step(
            "Pressure to set",
            "p = 4 * F / (eta * pi * D**2)",
            actuation.thrust / thrust_of(actuation.bore, 1),
            "MPa",
            "D is the bore"
            + "; more would overload the brake" * (actuator_type(brake.design) == "cylinder"),
            F=actuation.thrust,
            eta=CYLINDER_EFFICIENCY,
            D=actuation.bore,
        )
