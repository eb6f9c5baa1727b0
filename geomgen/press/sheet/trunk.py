"""The working of the trunk's stresses."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.report import Block, found, step, table_of
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.gib_response import trunk_stress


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
