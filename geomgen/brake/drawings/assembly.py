"""A brake's set of drawings."""

from collections.abc import Iterator

from geomgen.brake.drawings.adjuster import adjuster_drawing, trunnion_drawing
from geomgen.brake.drawings.band import band_drawing
from geomgen.brake.drawings.drum import drum_drawing
from geomgen.brake.drawings.lining import lining_drawing, strip_drawing
from geomgen.brake.drawings.lug import lug_drawing
from geomgen.brake.drawings.rope_fittings import bushing_drawing, link_drawing
from geomgen.brake.drawings.sections import cuts_of
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import band_spacing
from geomgen.brake.mechanics.pull import is_backstop
from geomgen.brake.parts.linings import lining_parts
from geomgen.brake.parts.lugs import lug_name
from geomgen.brake.parts.ropes import Rigging
from geomgen.calc.figures import figure, rounded_down
from geomgen.geometry.drafting import DrawingSet
from geomgen.geometry.parts import Assembly
from geomgen.standards.fasteners import Screw


def drawings_of(brake: Analysis, assembly: Assembly) -> DrawingSet:
    ends, made = brake.ends, {part.name: part for part in assembly.parts}
    parts = {
        "drum": drum_drawing(brake, made["drum"].solid),
        "band": band_drawing(brake, made["band"].cutting),
        "adjuster": adjuster_drawing(brake, made["adjuster"].solid),
        "trunnion": trunnion_drawing(brake),
        **{lug_name(lug): lug_drawing(brake, lug) for lug in (ends.tight, ends.slack)},
    }
    for index, lining in enumerate(lining_parts(brake)):
        if brake.size.is_continuous:
            parts[lining.name] = strip_drawing(brake, lining.cutting)
        elif lining.name not in parts:
            parts[lining.name] = lining_drawing(brake, index in brake.fastened, lining.solid)
    if brake.ropes:
        rigging = Rigging(brake, brake.ropes)
        stations = {part.name: station for station, part in rigging.bushings.items()}
        parts |= {name: bushing_drawing(rigging, station) for name, station in stations.items()}
        parts[rigging.link.name] = link_drawing(rigging)
    return DrawingSet(cuts_of(brake, assembly), list(_notes(brake)), parts)


def _notes(brake: Analysis) -> Iterator[str]:
    design, ends, pattern = brake.design, brake.ends, brake.pattern
    way = "the way that it holds" if is_backstop(design) else "the drum's forward rotation"
    yield (
        f"The curved arrow shows {way}. Linings count from the slack end; tables/linings.csv "
        "gives their "
        "angles."
    )
    if not is_backstop(design):
        between = "ring and band" if brake.ring else "drum and linings"
        yield f"Set ‹{design.band.release_clearance:g}› between {between} when released."
    if 0 < (step := brake.wear_between_adjustments) < 0.999 * brake.size.wear:
        yield f"Reset the adjuster before the linings wear by a further ‹{rounded_down(step, 2)}›."
    outer = (
        f" in all, or ‹{figure(brake.spring_seats.outer_wear, 3)}› from their backs"
        if brake.spring_seats
        else ""
    )
    yield (
        f"Renew the linings when they have lost ‹{figure(brake.size.wear, 3)}›{outer}. Secure "
        "every "
        "pin and nut."
    )
    if pattern and isinstance(pattern.fastener, Screw):
        torque = rounded_down(0.2 * pattern.clamp * pattern.fastener.diameter / 1000, 2)
        yield f"Tighten the linings' screws to no more than {torque} N·m."
    if brake.ropes:
        yield (
            f"Tension the ropes to {brake.ropes.fittings.pretension:g} N, and again whenever the "
            "adjuster is reset. tables/band_holes.csv tells the fixed bushings from the clipped "
            "ones."
        )
        for branch in brake.ropes.branches:
            spring = branch.spring
            yield (
                f"Hang the {branch.name} branch on {design.mounting.release_springs} tension "
                f"springs: {spring.words()}, "
                f"‹{spring.free_length:.0f}› free, and "
                f"‹{spring.length_at(branch.spring_force):.0f}› "
                "fitted."
            )
    places = {"tight pin": ends.tight_pin} | (
        {"fulcrum": ends.fulcrum} if ends.lever else {"trunnion": ends.trunnion}
    )
    yield (
        "From the drum's axis: "
        + "; ".join(
            f"{name} at x ‹{at.real:.1f}›, y ‹{at.imag:.1f}›" for name, at in places.items()
        )
        + "."
    )
    if design.band.count > 1:
        yield f"The two bands' middles are ‹{band_spacing(design):g}› apart."
