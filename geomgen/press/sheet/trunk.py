"""The working of the trunk's stresses."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.report import Block, found, step, table_of
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.gib_response import trunk_stress


def trunk_blocks(press: Analysis) -> Iterator[Block]:
    arm, methods = press.guides.arm, press.methods
    assert arm
    shape = arm.shape
    origin = (
        "as near the main gibs' middle as clears the crank" if arm.keys.offset is None else "given"
    )
    yield found("Upper gibs, along from the slide's centre", "e", shape.offset, "mm", origin)
    yield (
        f"The column's root is {shape.size[0]:g} × {shape.size[1]:g} mm, and its front stands "
        f"{-shape.front:g} mm behind the slide's centre. "
        + (
            "Its stiffness is that of a straight cantilever with the given inertias."
            if arm.has_figures
            else ""
        )
        + (
            " The two plane methods get the pressure that the twist adds from the contact method."
            if shape.offset != press.guides.layout.middle
            else ""
        )
    )
    if not arm.has_figures:
        gives = [(name, *(1e6 * c for c in pair)) for name, pair in arm.compliances.items()]
        whole = ("in all", *(1e6 / arm.rate(plane) for plane in (0, 1)))
        yield table_of(
            "Give at the upper gibs, from bending, torsion and shear",
            ["Member", "Along [mm/MN]", "Across [mm/MN]"],
            [*gives, whole],
        )
    stress = press.stress
    if stress is None:
        yield "Stresses need the distances to the outer fibres, which the design does not give."
        return
    worst = np.unravel_index(stress.equivalent.argmax(), stress.equivalent.shape)
    force, station = press.trunk_forces[worst[0]], arm.stations[worst[1]]
    name = [*press.names, *(load.name for load in press.implied)][worst[0]]
    share = press.verdict.trunk_lever / arm.span
    known = {
        "F_x": abs(force.real), "F_y": abs(force.imag), "ell_x": share * station.arms[0],
        "ell_y": share * station.arms[1], "a": station.arms[2], "W_x": station.moduli[0],
        "W_y": station.moduli[1], "W_t": station.moduli[2], "sigma_x": stress.along[worst],
        "sigma_y": stress.across[worst], "tau": stress.torsion[worst],
    }  # fmt: skip
    yield (
        f'The worst section is in the {station.name}, for "{name}", by the '
        "deciding method; x is along and y across."
    )
    yield step("Bending along", "sigma_x = F_x * ell_x / W_x", known["sigma_x"], "MPa", **known)
    yield step("Bending across", "sigma_y = F_y * ell_y / W_y", known["sigma_y"], "MPa", **known)
    if arm.has_torsion:
        yield step("Torsion", "tau = F_y * a / W_t", known["tau"], "MPa", **known)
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
        ("three-point", [m.worst_trunk_force for m in methods.three_point], arm.span),
    ):
        full = trunk_stress(arm, np.array([forces[0], 1j * forces[1]]), lever)
        rows.append(
            (name, full.along.max(), full.across.max(), full.torsion.max(), full.equivalent.max())
        )
    headings = [
        "Method",
        "Bending along [MPa]",
        "Bending across [MPa]",
        "Torsion [MPa]",
        "Equivalent [MPa]",
    ]
    yield table_of("At full tilt, in one plane at a time", headings, rows)
