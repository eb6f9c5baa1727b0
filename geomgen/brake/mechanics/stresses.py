"""Stresses in the band and its fasteners, each at its worst place."""

from dataclasses import dataclass
from typing import NamedTuple

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.fastening import Fastener


class NetSection(NamedTuple):
    stress: float
    place: str
    tension: float
    holes: int
    hole: float


@dataclass(frozen=True)
class Joint:
    place: str
    force: float
    count: int
    fastener: Fastener

    @property
    def shear(self) -> float:
        return self.force / (self.count * self.fastener.shear_area)


def net_section(brake: Analysis) -> NetSection:
    band, tensions = brake.design.band, brake.worst_tensions
    rows = [("the lug", float(tensions.max()), len(brake.lug.across), brake.lug.fastener.hole)]
    if pattern := brake.pattern:
        tension, index = max((float(tensions[i : i + 2].max()), i) for i in brake.fastened)
        rows.append((f"lining {index + 1}", tension, len(pattern.across), pattern.fastener.hole))
    return max(
        NetSection(
            tension / ((band.width - holes * hole) * band.thickness), place, tension, holes, hole
        )
        for place, tension, holes, hole in rows
    )


def joints(brake: Analysis) -> list[Joint]:
    found = [Joint("lug", float(brake.worst_tensions.max()), brake.lug.count, brake.lug.fastener)]
    if pattern := brake.pattern:
        force = float((brake.placing.friction * brake.worst_normal).max())
        if brake.ropes:
            # An end lining anchors both ropes, with all the drag of its branch.
            force = max(2 * branch.rope_force for branch in brake.ropes.branches)
        found.append(Joint("lining", force, pattern.count, pattern.fastener))
    return found


def bearing_stress(brake: Analysis, joint: Joint) -> float:
    return joint.force / (joint.count * joint.fastener.screw.diameter * brake.design.band.thickness)
