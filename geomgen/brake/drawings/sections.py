"""The sections of the assembly drawing: the whole brake, its ends, and how a lining is held."""

import cmath
import math

import numpy as np

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.lugs import Lug
from geomgen.brake.mechanics.strip import Leg
from geomgen.brake.parts.linkage import lever_outlines, trunnion_group
from geomgen.brake.parts.lugs import cheek_of, lug_group
from geomgen.geometry.contour import Contour, Region
from geomgen.geometry.drafting import Angular, Callout, Cut, Mark, crosshair
from geomgen.geometry.edges import Arc, Edge, Line
from geomgen.geometry.parts import Assembly
from geomgen.geometry.sections import edges_of, plan_at


def cuts_of(brake: Analysis, assembly: Assembly) -> list[Cut]:
    holder, middle = brake.pattern or brake.spring_seats, brake.design.drum.width / 2
    held = -brake.ropes.across if brake.ropes else holder.across[0] if holder else 0
    radius = brake.size.back_radius + brake.design.band.thickness
    marks: list[Mark] = [
        Angular(0j, radius, cmath.rect(radius, brake.size.wrap), "(<>)"),
        Callout(complex(radius), 1 + 1j, "Slack end"),
    ]
    ends = brake.ends
    cheeks = [
        _cheek(brake, ends.slack, ends.strip.slack),
        _cheek(brake, ends.tight, ends.strip.tight),
    ]
    plates = lever_outlines(ends) if ends.lever else []
    rod = Line(
        ends.strip.slack.at(ends.reaches.slack_nose),
        ends.strip.slack.at(ends.reaches.slack_nose + ends.rod_length),
    )
    arrows: list[Edge] = [Arc(0j, 0.6 * brake.size.radius, 2.6, -0.8)]
    start, way = ends.trunnion, brake.strip.slack.heading
    if ends.lever:
        start, way = ends.fulcrum + ends.lever.length * ends.handle, 1j * ends.handle
    arrows.append(
        pull := Line(start + 0.15 * brake.size.radius * way, start + 0.4 * brake.size.radius * way)
    )
    marks.append(Callout((pull.start + pull.end) / 2, 1 + 0.3j, "Apply"))
    whole = Cut(
        plan_at(middle + held),
        "",
        marks,
        [*crosshair(0j, radius), rod],
        arrows,
        visible=_free_edges(brake, cheeks),
        hidden=[edge for plate in plates for edge in plate.edges],
    )
    details = _ends(brake, cheeks, _adjuster_fork(assembly))
    at_ends = {name for detail in details for name in detail.names}
    on_linings = {
        part.name for part in assembly.parts if part.role in ("fasteners", "rope", "spring")
    } - at_ends
    on_linings -= {
        "tensioner",
        *(
            part.name
            for part in assembly.parts
            if "bushing" in part.name or part.name.startswith("clip")
        ),
    }
    detail = Cut(
        plan_at(middle + held), "Mounting", window=_mounting_window(brake), names=on_linings
    )
    return [whole, *details, detail]


def _cheek(brake: Analysis, lug: Lug, leg: Leg) -> Region:
    """Where it stands. The tight one lies on its other face."""
    outline = cheek_of(brake, lug).outline
    if leg.hand.imag < 0:
        outline = Contour(tuple(map(_mirrored, outline.edges))).reversed()
    return Region(outline.moved(leg.heading, leg.tip))


def _free_edges(brake: Analysis, cheeks: list[Region]) -> list[Edge]:
    """Not the one that lies on the band: it would be drawn through the screws in front of it."""
    edges = edges_of(cheeks)
    middles = np.array([edge.at(np.array([0.5]))[0][0] for edge in edges])
    gaps = np.abs(brake.strip.outline().distance(middles))
    return [edge for edge, gap in zip(edges, gaps, strict=True) if gap > 1e-6]


def _adjuster_fork(assembly: Assembly) -> list[Edge]:
    """Its cheek, which lies behind the plane of the section."""
    adjuster = next(own for own in assembly.instances if own.part.name == "adjuster")
    (x, y, _), (along, across, _) = adjuster.frame.origin, adjuster.frame.x
    outline = adjuster.part.solid.bodies[0].region.outline
    return list(outline.moved(complex(along, across), complex(x, y)).edges)


def _mirrored(edge: Edge) -> Edge:
    if isinstance(edge, Arc):
        return Arc(edge.centre.conjugate(), edge.radius, -edge.start_angle, -edge.sweep)
    return Line(edge.start.conjugate(), edge.end.conjugate())


def _ends(brake: Analysis, cheeks: list[Region], adjuster: list[Edge]) -> list[Cut]:
    """One detail where they cross or share a lever; otherwise one of each."""
    ends, plane = brake.ends, plan_at(brake.design.drum.width / 2)
    slack = [
        *cheeks[0].outline.bounds,
        brake.strip.slack.at(ends.reaches.slack_nose + ends.rod_length),
    ]
    tight = [
        *cheeks[1].outline.bounds,
        ends.pivot or brake.strip.tight.at(ends.reaches.tight_nose + ends.anchor_depths[1]),
    ]
    on_slack = {
        "adjuster",
        *(i.part.name for i in (*lug_group(brake, ends.slack), *trunnion_group(brake))),
    }
    on_tight = {"anchor", *(i.part.name for i in lug_group(brake, ends.tight))}
    margin, fork = (
        max(ends.tight.pin.eye, ends.adjuster.block, ends.lever.hub if ends.lever else 0),
        _free_edges(brake, cheeks[1:]),
    )
    if ends.pivot or brake.size.wrap > math.radians(295):
        plate = lever_outlines(ends)[0].edges if ends.pivot else ()
        return [
            Cut(
                plane,
                "Ends, at mid-band",
                visible=fork,
                hidden=[*plate, *adjuster],
                window=_round(slack + tight, margin),
                names=on_slack | on_tight,
            )
        ]
    return [
        Cut(
            plane,
            "Slack end",
            hidden=adjuster,
            window=_round(slack, margin),
            names=on_slack - on_tight,
        ),
        Cut(plane, "Tight end", visible=fork, window=_round(tight, margin), names=on_tight),
    ]


def _mounting_window(brake: Analysis) -> tuple[complex, complex]:
    """Round a gap and the linings beside it: that between the branches, on ropes."""
    size, placing = brake.size, brake.placing
    after = placing.slack_linings if brake.ropes else placing.count // 3
    last = float(placing.centres[after])
    first = float(placing.centres[after - 1]) if after else last - math.radians(20)
    radii = (
        size.radius - brake.design.drum.rim_thickness / 2,
        size.band_radius + brake.design.lining.thickness,
    )
    return _round(
        [cmath.rect(r, first + (last - first) * n / 4) for r in radii for n in range(5)],
        size.length / 20 * bool(after) + 8,
    )


def _round(points: list[complex], margin: float) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs) - margin, min(ys) - margin), complex(max(xs) + margin, max(ys) + margin)
