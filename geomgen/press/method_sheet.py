"""The working of the two published methods and of the trunk, for the sheet."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.report import Block, found, step, table_of
from geomgen.press.analysis import Analysis
from geomgen.press.handbook import wear_index
from geomgen.press.methods import trunk_stress
from geomgen.press.trunk import flexibility

HANDBOOK, THESIS = "handbook", "ZNU thesis, 2023"


def _known(press: Analysis) -> dict[str, float]:
    guides, (play, width) = press.guides, press.guides.in_plane(1)
    known = {
        "L_m": guides.length,
        "b": width,
        "q": guides.allowed_pressure,
        "Delta": play,
        "c": guides.clearance,
        "P": press.design.press.force,
    }
    if arm := guides.arm:
        t = arm.keys
        known |= {
            "L_t": t.length,
            "L_u": t.gib_length,
            "b_u": t.bearing_width,
            "Delta_u": t.clearance,
            "E": arm.modulus,
            "J": arm.inertia[1],
            "ell": arm.span,
            "phi": flexibility(t.taper),
        }
    return known


def handbook_blocks(press: Analysis) -> Iterator[Block]:
    method, arm, design = press.methods.handbook[1], press.guides.arm, press.design
    known = _known(press) | {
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


def three_point_blocks(press: Analysis) -> Iterator[Block]:
    method = press.methods.three_point[1]
    known = _known(press) | {
        "R_a": method.allowed_reaction,
        "k": method.inset,
        "R_3": method.trunk_force,
        "delta": method.deflection,
        "C": method.rate,
    }
    yield "Worked across. Reactions act k = L/27 from the gibs' ends."
    yield step(
        "Allowed reaction", "R_a = q * L_m * b / 18", method.allowed_reaction, "N", THESIS, **known
    )
    moment = "R_a * (L_m - 2 * k)"
    if press.guides.arm:
        moment += " + R_3 * (ell + k)"
        yield step(
            "Trunk deflection, clearances centred",
            "delta = max(Delta * (L_m + 2 * L_t + L_u) / (2 * L_m) - Delta_u / 2, 0)",
            method.deflection,
            "mm",
            THESIS,
            **known,
        )
        yield step(
            "The same at worst, for strength",
            "delta_w = max(Delta * (3 * L_m + 4 * L_t + 2 * L_u) / (4 * L_m) - Delta_u / 4, 0)",
            method.worst_deflection,
            "mm",
            THESIS,
            **known,
        )
        yield step(
            "Rate of the trunk",
            "C = E * J / (ell**3 * phi)",
            method.rate,
            "N/mm",
            "φ allows for the taper",
            **known,
        )
        yield step("Trunk force at full tilt", "R_3 = C * delta", method.trunk_force, "N", **known)
    yield step(
        "Allowed offset, as the thesis has it",
        f"e = ({moment}) / P",
        method.published_moment / known["P"],
        "mm",
        THESIS,
        **known,
    )
    if method.trunk_force > method.allowed_reaction:
        yield (
            "R₃ alone exceeds the allowed reaction, so the three-contact state is "
            "reached only past "
            "the limit and this offset is too large. The comparison of methods uses the "
            "two-contact "
            "state, which does keep the limit."
        )


def trunk_blocks(press: Analysis) -> Iterator[Block]:
    arm, methods = press.guides.arm, press.methods
    assert arm
    if arm.keys.depth:
        yield table_of(
            "Root section, from its dimensions",
            ["Plane", "Inertia [cm^4]", "Outer fibre [mm]"],
            [
                (name, j / 1e4, size / 2)
                for name, j, size in zip(("along", "across"), arm.inertia, arm.size, strict=True)
            ],
        )
    else:
        yield (
            f"The solid model shows a plain {arm.size[0]:g} × {arm.size[1]:g} mm root with "
            "the given inertias."
        )
    stress = press.stress
    if stress is None or arm.fibre is None:
        yield "Stresses need the distances to the outer fibres, which the design does not give."
        return
    worst = int(stress.equivalent.argmax())
    force, lever = press.verdict.trunk_force[worst], press.verdict.trunk_lever
    known = {
        "F_x": abs(force.real),
        "F_y": abs(force.imag),
        "ell": lever,
        "c_x": arm.fibre[0],
        "c_y": arm.fibre[1],
        "J_x": arm.inertia[0],
        "J_y": arm.inertia[1],
        "sigma_x": stress.along[worst],
        "sigma_y": stress.across[worst],
        "tau": stress.torsion[worst],
    }
    yield f'For "{press.names[worst]}", by the deciding method; x is along and y across.'
    yield step("Bending along", "sigma_x = F_x * ell * c_x / J_x", known["sigma_x"], "MPa", **known)
    yield step(
        "Bending across", "sigma_y = F_y * ell * c_y / J_y", known["sigma_y"], "MPa", **known
    )
    if arm.torsion:
        yield step(
            "Torsion",
            "tau = F_y * a / W_t",
            known["tau"],
            "MPa",
            a=arm.torsion[0],
            W_t=arm.torsion[1],
            **known,
        )
    else:
        yield found("Torsion", "tau", None, "MPa", "left out for lack of data")
    yield step(
        "Equivalent stress",
        "sigma = sqrt((sigma_x + sigma_y)**2 + 3 * tau**2)",
        float(stress.equivalent[worst]),
        "MPa",
        "von Mises",
        **known,
    )
    rows = []
    for name, forces, lever in (
        ("handbook", [m.trunk_force for m in methods.handbook], arm.keys.length),
        ("three-point", [m.rate * m.worst_deflection for m in methods.three_point], arm.span),
    ):
        full = trunk_stress(arm, np.array([forces[0], 1j * forces[1]]), lever)
        rows.append((name, full.along[0], full.across[1], full.torsion[1], full.equivalent.max()))
    headings = [
        "Method",
        "Bending along [MPa]",
        "Bending across [MPa]",
        "Torsion [MPa]",
        "Equivalent [MPa]",
    ]
    yield table_of("At full tilt, in one plane at a time", headings, rows)
