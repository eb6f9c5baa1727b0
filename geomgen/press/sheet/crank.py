"""The working of the crank drive."""

from collections.abc import Iterator

from geomgen.calc.report import Block, found, step
from geomgen.press.mechanics.analysis import Analysis, release_angle


def crank_blocks(press: Analysis) -> Iterator[Block]:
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
