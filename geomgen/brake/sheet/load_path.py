"""The working of every link of the load path, and the sizes that were chosen for them."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import flexing_stress
from geomgen.brake.mechanics.fasteners import words_for
from geomgen.brake.mechanics.hole_pattern import HEAD_BELOW_WORN_FACE
from geomgen.brake.mechanics.lugs import Foot
from geomgen.brake.mechanics.pull import is_pull_fixed
from geomgen.calc.figures import counted, figure
from geomgen.calc.report import Block, Column, Table, found, step, table_of
from geomgen.standards.materials import MATERIALS


def load_path_blocks(brake: Analysis) -> Iterator[Block]:
    yield table_of("Sizes", ["Part", "Size, in millimetres"], list(_sizes(brake)))
    loads = "the full pull" if is_pull_fixed(brake.design) else "the torque needed"
    worn = f", and the ends and fasteners for {figure(brake.actuation.band_reserve, 3)} times, as "
    worn = f"{worn}wear raises the tension" * (brake.wear_gain > 1)
    yield (
        f"Stresses are at {loads}, in the worst load case. What the design does not give is sized "
        f"for {figure(brake.sized_for, 3)} times that{worn}. "
        "Steel is allowed half of its yield strength, "
        "and that over √3 in shear. "
        "Of links of one kind, the working of the weakest follows; the table gives them all."
    )
    for one in brake.weakest.values():
        if one.equation != "F_h = F":  # the loads have its working
            yield step(one.label, one.equation, one.value, one.unit, one.note, **one.known)
    band, size = brake.design.band, brake.size
    yield step(
        "Flexing of the band, released or worn out",
        "sigma_f = E * t / 2 * max(c, w) / (R_m * (R_m - w))",
        flexing_stress(brake.design, size),
        "MPa",
        "it is rolled to fit new linings; this adds to its stress at the pull that it is sized for",
        E=MATERIALS[band.material].modulus,
        t=band.thickness,
        c=band.release_clearance,
        w=size.wear,
        R_m=size.band_radius,
    )
    yield load_path_table(brake)
    weakest = brake.weakest_link
    yield found(
        "Torque at which the weakest link meets its limit",
        "M_max",
        brake.allowed_torque,
        "N·m",
        weakest.label + "; the torque is that of the cold brake" * bool(brake.cases.warm),
    )


def load_path_table(brake: Analysis) -> Table:
    links = brake.links
    return Table(
        "Every link",
        [
            Column("link", [one.label for one in links]),
            Column("check", [one.id for one in links]),
            Column("value", [one.value for one in links]),
            Column("limit", [one.limit for one in links]),
            Column("unit", [one.unit for one in links]),
            Column(
                "reserve",
                [one.reserve if one.value > one.steady else None for one in links],
                decimals=2,
            ),
        ],
    )


def _sizes(brake: Analysis) -> Iterator[tuple[str, str]]:
    ends, keys = brake.ends, brake.design.ends
    steel, pins = MATERIALS[keys.material].title, MATERIALS[keys.pin_material].title
    if pattern := brake.pattern:
        head = "countersunk" if pattern.fastener.is_countersunk else "flat"
        yield (
            "Each lining's fasteners",
            f"{pattern.count} × {words_for(pattern.fastener)}, {head} heads, "
            f"{HEAD_BELOW_WORN_FACE:g} or more below the worn face",
        )
    for lug in (ends.tight, ends.slack):
        joint, pin = lug.joint, lug.pin
        held = (
            f"{joint.rows} × {len(joint.across)} × {words_for(joint.fastener)} in a foot "
            f"{joint.thickness:g} thick"
            if isinstance(joint, Foot)
            else f"fillets of throat {joint.throat:g} × {joint.length:g}"
        )
        yield (
            f"{lug.end.capitalize()} lug",
            f"{counted(lug.cheeks, 'cheek')} {lug.thickness:g} × {lug.height:g} of {steel}; {held}",
        )
        yield f"{lug.end.capitalize()} pin", f"Ø{pin.diameter:g} of {pins}, in eyes of R{pin.eye:g}"
    adjuster = ends.adjuster
    yield (
        "Adjuster",
        f"M{adjuster.thread.diameter:g} of {pins}; trunnion {adjuster.block:g} square, with "
        f"journals Ø{adjuster.journal.diameter:g}",
    )
    if not ends.pivot:
        yield (
            "Anchor, at least",
            f"two plates {ends.tight.pin.support:g} thick of {steel}, "
            f"{2 * ends.tight.supports[0]:g} apart",
        )
    if lever := ends.lever:
        yield (
            "Lever, at least",
            (
                f"two plates {lever.fulcrum.support:g} thick of {steel}, {2 * lever.faces[0]:g} "
                f"apart, {2 * lever.hub:g} wide at a fulcrum of Ø{lever.fulcrum.diameter:g}"
            ),
        )
    if beam := ends.equaliser:
        yield (
            "Equaliser, at least",
            f"{beam.depth:g} × {beam.depth / 2:g} of {steel}, between the "
            f"{'levers' if ends.pivot else 'anchors'}",
        )
