"""A brake's set of drawings."""

import cmath

from geomgen.brake.drawings.band import band_drawing
from geomgen.brake.drawings.drum import drum_drawing
from geomgen.brake.drawings.lining import lining_drawing
from geomgen.brake.drawings.lug import lug_drawing
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import band_spacing
from geomgen.brake.mechanics.spring_seats import SpringSeats
from geomgen.brake.parts.band import lug_frame
from geomgen.brake.parts.linings import lining_parts
from geomgen.geometry.drafting import Angular, Callout, Cut, DrawingSet, Mark, crosshair
from geomgen.geometry.edges import Arc
from geomgen.geometry.parts import Assembly
from geomgen.geometry.sections import plan_at


def drawings_of(brake: Analysis, assembly: Assembly) -> DrawingSet:
    design, made = brake.design, {part.name: part for part in assembly.parts}
    parts = {
        "drum": drum_drawing(brake, made["drum"].solid),
        "band": band_drawing(brake, made["band"].cutting),
        "lug": lug_drawing(brake, made["lug"].solid),
    }
    for index, lining in enumerate(lining_parts(brake)):
        if lining.name not in parts:
            parts[lining.name] = lining_drawing(brake, index in brake.fastened, lining.solid)
    notes = [
        "The arrow shows the drum's forward rotation. Linings count from the slack end; "
        "tables/linings.csv gives their angles.",
        f"Set {design.band.release_clearance:g} between drum and linings when released.",
        *[f"The two bands' middles are {band_spacing(design):g} apart."] * (design.band.count - 1),
    ]
    return DrawingSet([_cut(brake)], notes, parts)


def _cut(brake: Analysis) -> Cut:
    """Through whatever holds the linings."""
    middle = brake.design.drum.width / 2
    held = brake.pattern.across[0] if brake.pattern else -SpringSeats(brake).across
    level = middle + (-brake.ropes.across if brake.ropes else held)
    radius = brake.size.back_radius + brake.design.band.thickness
    marks: list[Mark] = [
        Angular(0j, radius, cmath.rect(radius, brake.size.wrap), "(<>)"),
        Callout(complex(*lug_frame(brake.strip, "slack", 0).origin[:2]), 1 - 1j, "Slack end"),
    ]
    arrow = Arc(0j, 0.6 * brake.size.radius, 2.6, -0.8)
    return Cut(plan_at(level), "", marks, crosshair(0j, radius), [arrow])
