"""The working of the gibs' sizes and clearance."""

import math
from collections.abc import Iterator, Sequence

from geomgen.calc.report import Block, found, step, table_of
from geomgen.geometry.parts import title_of
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.tiers import Tier
from geomgen.press.sheet.symbols import HANDBOOK
from geomgen.standards.press_rules import EXPANSION


def gib_blocks(press: Analysis, tiers: Sequence[Tier]) -> Iterator[Block]:
    guides, gibs = press.guides, press.design.gibs
    for name, symbol in (("length", "L_m"), ("bearing_width", "b"), ("clearance", "c")):
        if getattr(gibs, name) == "auto":
            yield found(
                name.replace("_", " ").capitalize(),
                symbol,
                getattr(guides, name),
                "mm",
                "the nearest to the limits"
                if press.unmet
                else "the smallest that meets every limit",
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
            lost = len(shape.bolts) * math.pi * shape.screw.diameter**2 / 4
            lost += sum(abs(end - start) for start, end in shape.grooves) * shape.groove_width
            rows.append(
                (
                    title_of(tier.part_name("gib_plate", width)),
                    *map(float, (shape.length, width, shape.thickness)),
                    f"{len(shape.bolts)}× {shape.screw.name}",
                    f"{gibs.adjustment}, {shape.packing:g} ± {gibs.adjustment_range:g} mm",
                    shape.per_turn,
                    round(100 * lost / (shape.length * width)),
                )
            )
    yield table_of(
        "Plates",
        [
            "Part",
            "Length [mm]",
            "Width [mm]",
            "Thickness [mm]",
            "Screws",
            "Adjuster",
            "Per turn [mm]",
            "Holes and grooves [% of face]",
        ],
        rows,
    )
    shear, force, plate = press.screw_shear
    yield step(
        "Shear in a plate's screws, and in its rail's",
        "tau = mu * N / (m * A)",
        shear,
        "MPa",
        "from the gib's drag, with no credit for clamping",
        mu=press.design.wear.friction,
        N=force,
        m=len(plate.bolts),
        A=plate.screw.stress_area,
    )
    yield "All three methods take the whole face as bearing, as the allowed pressures do."
