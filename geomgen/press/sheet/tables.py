"""A press slide's result tables."""

from collections.abc import Sequence

import numpy as np

from geomgen.calc.report import Column, Table, table_of
from geomgen.press.design import METHODS
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.contact import state_of
from geomgen.press.mechanics.crank import Rating
from geomgen.press.mechanics.guides import PLANES
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.tiers import Tier


def tables_of(press: Analysis, tiers: Sequence[Tier]) -> dict[str, Table]:
    holes = {
        f"{tier.part_name('gib_plate', width)}_holes": _holes(shape)
        for tier in tiers
        for width, shape in tier.plates.items()
    }
    return {
        "loads": loads_table(press),
        "gibs": gibs_table(press),
        "allowed_force": _allowed_force(press),
        "load_diagram": _diagram(press),
        **holes,
        **({"rating": _rating(press.rating)} if press.rating else {}),
    }


def loads_table(press: Analysis) -> Table:
    seating, rows = press.seating, range(len(press.loads))
    return Table(
        "Loads",
        [
            Column("name", press.names),
            *(
                Column(key, [getattr(load, key) for load in press.loads], unit)
                for key, unit in (("force", "N"), ("along", "mm"), ("across", "mm"))
            ),
            Column("side_force", press.loading.side_force, "N", 0),
            Column("peak_pressure", press.verdict.pressure, "MPa", 2),
            *(
                Column(f"{method}_pressure", press.responses[method].pressure, "MPa", 2)
                for method in METHODS
            ),
            *(
                Column(
                    f"state_{name}", [state_of(press.guides, seating, row, plane) for row in rows]
                )
                for plane, name in enumerate(PLANES)
            ),
            *(
                Column(f"{key}_{name}", part(values), unit, decimals)
                for key, values, unit, decimals in (
                    ("trunk_force", seating.trunk_force, "N", 0),
                    ("tilt", 1000 * seating.tilt, "mrad", 4),
                    ("die_shift", press.die_shift, "mm", 3),
                )
                for name, part in zip(PLANES, (np.real, np.imag), strict=True)
            ),
            Column("twist", 1000 * seating.twist, "mrad", 4),
            *(
                Column("rod_force" + "_2" * index, forces, "N", 0)
                for index, forces in enumerate(press.rod_forces)
            ),
            *(
                [Column("allowed_force", press.rating.allowed(press.crank_angles), "N", 0)]
                if press.rating
                else []
            ),
        ],
    )


def gibs_table(press: Analysis) -> Table:
    seating, guides = press.seating, press.guides
    rows = [
        (
            name,
            f"gib_{index + 1:02}",
            face.direction,
            seating.face_force[row, index],
            *seating.pressure[row, index],
            guides.length * seating.contact_share[row, index],
        )
        for row, name in enumerate(press.names)
        for index, face in enumerate(guides.faces)
        if seating.pressure[row, index].max() > 1e-6
    ]
    headings = [
        "Load",
        "Gib",
        "Normal [deg]",
        "Force [N]",
        "Lower pressure [MPa]",
        "Upper pressure [MPa]",
        "Contact length [mm]",
    ]
    return table_of(
        "The gibs that touch, by the contact method; normals from +along", headings, rows
    )


def _allowed_force(press: Analysis) -> Table:
    rows = [
        (name, position, *(forces[method][index] for method in METHODS))
        for name, (positions, forces) in zip(PLANES, press.force_curves, strict=True)
        for index, position in enumerate(positions)
    ]
    return table_of(
        "Allowed force", ["Direction", "Position [mm]", *(f"{m} [N]" for m in METHODS)], rows
    )


def _diagram(press: Analysis) -> Table:
    zones = {f"{level:.0%}": outline for level, outline in press.contours.items()}
    if press.flat_zone is not None:
        zones["flat"] = press.flat_zone
    rows = [
        (zone, round(p.real, 3), round(p.imag, 3))
        for zone, points in zones.items()
        for p in points.tolist()
    ]
    return table_of("Load diagram", ["Zone", "Along [mm]", "Across [mm]"], rows)


def _rating(rating: Rating) -> Table:
    heights = rating.drive.stroke * np.linspace(0, 1, 51) ** 2 / 2
    angles = rating.drive.angle_at(heights)
    columns = [
        Column("height", heights, "mm"),
        Column("crank_angle", angles, "deg"),
        Column("allowed_force", rating.allowed(angles), "N"),
    ]
    return Table("Force allowed over the stroke", columns)


def _holes(shape: Plate) -> Table:
    bored = shape.tap_drill, 0, 0, shape.screw.name
    holes = [(at, *bored) for at in shape.bolts] + [
        (at, shape.oil_hole, None, None, "oil") for at in shape.oil_holes
    ]
    rows = [(number, at.real, at.imag, *rest) for number, (at, *rest) in enumerate(holes, 1)]
    headings = [
        "Number",
        "x [mm]",
        "y [mm]",
        "Diameter [mm]",
        "Counterbore [mm]",
        "Counterbore depth [mm]",
        "Purpose",
    ]
    return table_of("Holes", headings, rows)
