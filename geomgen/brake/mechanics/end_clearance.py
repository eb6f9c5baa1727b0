"""The gaps between the band's two ends, their linkage and the drum, in every position.

Each body is a convex shape in plan, between two distances from mid-band.
"""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.brake.mechanics.dimensions import flange_of
from geomgen.brake.mechanics.ends import BandEnds, Pose
from geomgen.brake.mechanics.fasteners import standing_out
from geomgen.brake.mechanics.lugs import Foot, Lug
from geomgen.brake.mechanics.strip import Leg
from geomgen.geometry.convex import Disc, gaps_between, reaches

RUNNING_GAP = 1.0


class Body(NamedTuple):
    """Lengthening the reach `moved_by` takes it elsewhere; of two, the higher `rank` gives way."""

    name: str
    group: str
    shape: list[Disc]
    faces: tuple[float, float]
    moved_by: str = ""
    rank: int = 0


@dataclass(frozen=True)
class Crowding:
    """What the linings' mounting adds: height on the band's back, and length on each leg."""

    height: float
    slack: float
    tight: float


class Gap(NamedTuple):
    size: float
    first: Body
    second: Body
    position: str

    @property
    def is_under_heads(self) -> bool:
        return _is_under_heads(self.first, self.second)


def _is_under_heads(first: Body, second: Body) -> bool:
    return first.group == "drum" and second.name.endswith("heads")


def gaps_of(ends: BandEnds, crowding: Crowding) -> list[Gap]:
    """Those below the running gap; and always the least, and the least under the lugs' heads."""
    placed = {name: list(_bodies(ends, pose, crowding)) for name, pose in ends.poses.items()}
    bodies = placed["applied"]
    these, those = np.array(
        [(i, j) for j, b in enumerate(bodies) for i, a in enumerate(bodies[:j]) if _can_meet(a, b)]
    ).T
    extents = reaches([body.shape for own in placed.values() for body in own]).reshape(
        len(placed), len(bodies), -1
    )
    sizes = gaps_between(extents[:, these], extents[:, those])
    least, positions = sizes.min(axis=0), list(placed)
    heads = np.array(
        [_is_under_heads(bodies[i], bodies[j]) for i, j in zip(these, those, strict=True)]
    )
    kept = least < RUNNING_GAP
    for among in (heads, ~heads):
        kept[np.where(among, least, np.inf).argmin()] |= among.any()
    return [
        Gap(float(least[n]), bodies[these[n]], bodies[those[n]], positions[sizes[:, n].argmin()])
        for n in np.flatnonzero(kept)
    ]


def _can_meet(a: Body, b: Body) -> bool:
    if a.group == b.group or a.faces[0] > b.faces[1] + 0.4 or b.faces[0] > a.faces[1] + 0.4:
        return False
    if a.group == "drum":
        return bool(b.moved_by)
    joined = {(a.name, b.group), (b.name, a.group)}
    held = {
        ("trunnion", "lever"),
        ("adjuster's rod", "trunnion"),
        ("tight pin in the lever", "lever"),
    }
    return joined.isdisjoint(held)


def _box(
    at: Callable[[float, float], complex], along: tuple[float, float], out: tuple[float, float]
) -> list[Disc]:
    return [(at(x, y), 0.0) for x in along for y in out]


def _bodies(ends: BandEnds, pose: Pose, crowding: Crowding) -> Iterator[Body]:
    design, size = ends.actuation.design, ends.actuation.size
    yield Body("drum", "drum", [(0j, size.radius)], (0, math.inf))
    yield Body(
        "flange",
        "drum",
        [(0j, size.radius + flange_of(design)[0])],
        (design.drum.width / 2, math.inf),
    )
    if design.mounting.type == "floating":
        # Worn, the ends of each lining stand out above its middle.
        sunk = min(pose.outwards, 0) * math.cos(size.half_angle)
        yield Body("ring", "drum", [(0j, size.back_radius + sunk)], (0, size.width / 2))
    yield from _end(ends, pose.strip.slack, ends.slack, crowding.height, crowding.slack)
    yield from _end(ends, pose.strip.tight, ends.tight, crowding.height, crowding.tight)
    yield from _adjuster(ends, pose)
    yield from _linkage(ends, pose)


def _end(ends: BandEnds, leg: Leg, lug: Lug, proud: float, occupied: float) -> Iterator[Body]:
    design, size, end = ends.actuation.design, leg.size, lug.end
    half, joint, is_tight = design.band.thickness / 2, lug.joint, lug.end == "tight"
    band, key = (0, design.band.width / 2), f"{end}_leg"
    # The last of the wrap, with the linings under it and the nuts on it.
    step = min(size.wrap / 8, math.radians(15)) * (-1 if is_tight else 1)
    top, reach = size.band_radius + half + proud, getattr(ends.reaches, key)
    wrapped = [(cmath.rect(top / math.cos(step / 2), leg.root + n * step), 0.0) for n in range(3)]
    under = size.radius if design.mounting.type != "floating" else size.back_radius
    wrapped.append((cmath.rect(under, leg.root), 0.0))
    if occupied:
        wrapped += _box(leg.at, (occupied - reach,) * 2, (under - size.band_radius, half + proud))
    yield Body(f"{end} end's linings", end, wrapped, (0, max(design.band.width, size.width) / 2))
    yield Body(f"{end} leg", end, _box(leg.at, (-leg.length, 0), (-half, half)), band)
    cheek = max(lug.side - lug.thickness, 0), lug.side
    if isinstance(joint, Foot):
        head, rows = joint.fastener.head_diameter / 2, joint.along
        high = half + joint.thickness + standing_out(joint.fastener, 2 * half + joint.thickness)
        heads = _box(
            leg.at, (-rows[-1] - head, head - rows[0]), (-half - joint.fastener.head_height, 0)
        )
        yield Body(f"{end} lug's heads", end, heads, band, key)
        yield Body(f"{end} lug's foot", end, _box(leg.at, (-joint.length, 0), (half, high)), band)
    heel = [(leg.at(-joint.length, y), 0.0) for y in (half, half + lug.heel)]
    neck = [(leg.at(0, y), 0.0) for y in (half, half + lug.height)]
    yield Body(f"{end} lug", end, heel + neck, cheek)
    key = f"{end}_nose"
    pin = leg.at(getattr(ends.reaches, key))
    yield Body(f"{end} lug", end, [*neck, (pin, lug.pin.eye)], cheek, key, 1 + is_tight)
    name = f"{end} pin" + " in the lever" * (is_tight and bool(ends.pivot))
    yield Body(name, end, [(pin, lug.pin.diameter / 2)], (0, lug.pin_length / 2), key, 3 + is_tight)


def _adjuster(ends: BandEnds, pose: Pose) -> Iterator[Body]:
    adjuster, leg, nose = ends.adjuster, pose.strip.slack, ends.reaches.slack_nose
    fork = [
        (leg.at(nose), adjuster.eye),
        *_box(leg.at, (nose + adjuster.shoulder,) * 2, (-adjuster.eye, adjuster.eye)),
    ]
    yield Body("adjuster's fork", "slack", fork, (0, adjuster.fork[1]), "slack_nose", 3)
    radius = adjuster.thread.diameter / 2
    rod = _box(leg.at, (nose + adjuster.shoulder, nose + ends.rod_length), (-radius, radius))
    yield Body("adjuster's rod", "slack", rod, (0, radius))

    def at(x: float, y: float) -> complex:
        return pose.trunnion + leg.heading * complex(x, y)

    side, corner = adjuster.block / 2, 0.58 * adjuster.thread.nut_flats
    yield Body(
        "trunnion",
        "trunnion",
        _box(at, (-side, side), (-side, side)),
        (0, adjuster.reach),
        "rod",
        5,
    )
    nuts = _box(at, (-adjuster.grip, adjuster.grip), (-corner, corner))
    yield Body("adjuster's nuts", "trunnion", nuts, (0, corner), "rod", 5)


def _linkage(ends: BandEnds, pose: Pose) -> Iterator[Body]:
    lever, tight, beam = ends.lever, ends.tight, ends.equaliser
    if not ends.pivot:
        leg, nose, eye = ends.strip.tight, ends.reaches.tight_nose, tight.pin.eye
        near, far = (nose + depth for depth in ends.anchor_depths)
        base = _box(leg.at, (near, far), (-eye, eye))
        yield Body(
            "anchor", "tight", [(ends.tight_pin, eye), *base], tight.supports, "tight_nose", 4
        )
        yield Body("anchor", "tight", base, (0, tight.supports[1]), "tight_nose", 4)
        if beam:
            shape = _box(leg.at, (far, far + beam.depth), (-beam.depth / 4, beam.depth / 4))
            yield Body("equaliser", "tight", shape, (0, math.inf), "tight_nose", 4)
    if lever:

        def at(x: float, y: float) -> complex:
            return ends.swung(ends.fulcrum + ends.handle * complex(x, y), pose.swing)

        for shape in ends.lever_shapes():
            swung = [(ends.swung(centre, pose.swing), radius) for centre, radius in shape]
            yield Body("lever", "lever", swung, lever.faces, "rod", 5)
        beyond = beam.depth if beam and ends.pivot else 0
        side = max(lever.hub / 2, beyond / 4)
        bar = _box(at, (lever.length - lever.hub, lever.length + beyond), (-side, side))
        yield Body(
            "lever's handle", "lever", bar, (0, math.inf if beyond else lever.faces[1]), "rod", 5
        )
