"""Choosing the band's ends: first what holds, then how far each part must reach to stand clear."""

import cmath
import math
from dataclasses import dataclass, replace

from geomgen.brake.mechanics.actuation import Actuation
from geomgen.brake.mechanics.adjuster import adjuster_of, block_for, thread_for
from geomgen.brake.mechanics.dimensions import band_spacing
from geomgen.brake.mechanics.end_clearance import RUNNING_GAP, Crowding, Gap, gaps_of
from geomgen.brake.mechanics.ends import BandEnds, Reaches
from geomgen.brake.mechanics.linkage import equaliser_of, fulcrum_of, lever_of, plate_thickness
from geomgen.brake.mechanics.links import first_that_holds, reserve_of
from geomgen.brake.mechanics.lug_sizing import deepened, lug_of, shortest_nose
from geomgen.brake.mechanics.lugs import Lug
from geomgen.brake.mechanics.pins import SIDE_PLAY
from geomgen.brake.mechanics.strip import Seat, strip_of
from geomgen.errors import refuse
from geomgen.geometry.edges import dot

_MOST_TRIES = 50


@dataclass(frozen=True)
class Arranged:
    ends: BandEnds
    gaps: list[Gap]

    @property
    def least(self) -> float:
        return min(gap.size for gap in self.gaps)

    @property
    def is_clear(self) -> bool:
        return self.least >= RUNNING_GAP


def ends_of(
    actuation: Actuation,
    seats: tuple[Seat, ...],
    tensions: tuple[float, float],
    crowding: Crowding,
    inch: bool,
) -> Arranged:
    """`tensions` are the greatest at the slack and at the tight end."""
    design, keys = actuation.design, actuation.design.ends
    fastened = "riveted" if design.mounting.type == "riveted" else "bolted"
    named = [name for name in ("fastener", "rows", "columns") if getattr(keys, name)]
    if named and keys.joint == "welded":
        raise refuse(f"ends.{named[0]}", 'does not apply to joint = "welded"; remove it')
    joints = [keys.joint] if keys.joint != "auto" else [fastened, *["welded"] * (not named)]
    # Where one lever for both ends finds no room, the tight end is anchored, and a check warns.
    pivots = dict.fromkeys([fulcrum_of(design, strip_of(actuation.size, seats, 0, 0)), None])
    sized = (
        _sized(actuation, seats, tensions, crowding, joint, inch, pivot)
        for pivot in pivots
        for joint in joints
    )

    def merit(choice: Arranged) -> float:
        lugs = choice.ends.slack, choice.ends.tight
        links = [found for lug in lugs for found in lug.joint_links(design, actuation.size)]
        links += [
            lug.neck(design, nose)
            for lug, nose in zip(lugs, choice.ends.reaches.noses, strict=True)
        ]
        return reserve_of(links) if choice.is_clear else choice.least - RUNNING_GAP

    found = first_that_holds(
        (_made_clear(ends, crowding) for ends in sized if ends), merit, actuation.band_reserve
    )
    if found is None:
        key = named[-1] if named else "joint"
        raise refuse(
            f"ends.{key}",
            'the fasteners do not fit beside the cheeks; use fewer, or joint = "welded"',
        )
    # A nose that had to be longer slopes less, so its neck may be lower.
    ends, lugs = found.ends, (found.ends.slack, found.ends.tight)
    slack, tight = (
        min(deepened(design, lug, nose, reserve), lug, key=lambda choice: choice.height)
        for lug, nose, reserve in zip(
            lugs, ends.reaches.noses, actuation.end_reserves(tensions), strict=True
        )
    )
    return replace(found, ends=replace(ends, slack=slack, tight=tight))


def _sized(
    actuation: Actuation,
    seats: tuple[Seat, ...],
    tensions: tuple[float, float],
    crowding: Crowding,
    joint: str,
    inch: bool,
    pivot: complex | None,
) -> BandEnds | None:
    design, size = actuation.design, actuation.size
    reserve, tight_reserve = actuation.end_reserves(tensions)
    thread = thread_for(design, tensions[0] * reserve)
    span = block_for(thread) / 2 + SIDE_PLAY if pivot else 0
    slack = lug_of(
        design, size, "slack", joint, tensions[0], reserve, inch, (0, thread.diameter / 2 + 1)
    )
    tight = lug_of(design, size, "tight", joint, tensions[1], tight_reserve, inch, (span, 0))
    if slack is None or tight is None:
        return None
    held = tight if pivot else None
    plates = tight.supports[0] if pivot else 0, plate_thickness(design, slack, held, reserve)
    adjuster = adjuster_of(design, slack, reserve, plates)
    lever, equaliser = lever_of(design, adjuster, held, reserve), None
    if design.band.count > 1:
        force = lever.moment / lever.length if lever and pivot else tensions[1]
        equaliser = equaliser_of(
            design, force, band_spacing(design), reserve if pivot else tight_reserve
        )
    legs = [
        _shortest_leg(actuation, seats, lug, room)
        for lug, room in ((slack, crowding.slack), (tight, crowding.tight))
    ]
    rod = adjuster.shoulder + adjuster.grip + actuation.take_up + 3
    reaches = Reaches(
        legs[0],
        legs[1],
        max(adjuster.eye + 3, shortest_nose(design, slack, reserve)),
        shortest_nose(design, tight, tight_reserve),
        math.ceil(rod),
    )
    if pivot:  # the pins stand square to the fulcrum, as far as that can be
        slack_foot, tight_foot = -pivot.imag, dot(pivot, 1j * cmath.rect(1, size.wrap))
        assert lever
        # This leaves a web between the two holes.
        apart = 0.8 * lever.fulcrum.diameter + tight.pin.diameter / 2
        tight_foot += math.sqrt(
            max(apart**2 - (design.lever.tight_arm if design.lever else 0) ** 2, 0)
        )
        crossing = size.band_radius * math.tan(math.pi - size.wrap / 2)
        aside = (tight.height + 2 * adjuster.block + size.wear) / -math.sin(size.wrap)
        leg = max(
            reaches.tight_leg, math.floor(min(tight_foot - reaches.tight_nose, crossing - aside))
        )
        reaches = replace(
            reaches,
            tight_leg=leg,
            tight_nose=max(reaches.tight_nose, round(tight_foot - leg, 1)),
            rod=max(reaches.rod, round(slack_foot - reaches.slack_leg - reaches.slack_nose, 1)),
        )
    return BandEnds(actuation, seats, slack, tight, adjuster, lever, equaliser, pivot, reaches)


def _shortest_leg(
    actuation: Actuation, seats: tuple[Seat, ...], lug: Lug, occupied: float
) -> float:
    """The lug stays off the curve of the last lining, but may lie over the half gap beyond it."""
    size = actuation.size
    lead = seats[0][0] if lug.end == "slack" else size.wrap - seats[-1][1]
    start = occupied or -0.5 * size.back_radius * math.sin(lead)
    return max(math.ceil(start + 2 + lug.joint.length), 5)


def _made_clear(ends: BandEnds, crowding: Crowding) -> Arranged:
    """If no lengthening clears it, the one that comes nearest."""
    radius, nearest = ends.actuation.size.radius, None
    for _ in range(_MOST_TRIES):
        found = Arranged(ends, gaps_of(ends, crowding))
        if found.is_clear:
            return found
        close = [gap for gap in found.gaps if gap.size < RUNNING_GAP]
        at_drum = [
            gap for gap in close if gap.first.group == "drum" and gap.second.group != "lever"
        ]
        if nearest is None or found.least > nearest.least + 0.5:
            nearest = found
        steps: dict[str, float] = {}
        for gap in at_drum or [min(close, key=lambda gap: max(gap.first.rank, gap.second.rank))]:
            body = max(gap.second, gap.first, key=lambda body: body.rank)
            key = _nearer_pin(ends, gap) if body.group == "lever" else body.moved_by
            if at_drum or body.rank:
                short = RUNNING_GAP - gap.size
                # Beside the drum, the gap grows with the square of the reach.
                step = 0.4 * math.sqrt(radius * short) if at_drum else max(short, radius / 25)
                steps[key] = max(steps.get(key, 0), math.ceil(step))
        if legs := {key: step for key, step in steps.items() if key.endswith("leg")}:
            steps = legs  # which carry all else along
        if not steps:
            break
        longer = {key: getattr(ends.reaches, key) + step for key, step in steps.items()}
        ends = replace(ends, reaches=replace(ends.reaches, **longer))
    return nearest or found


def _nearer_pin(ends: BandEnds, gap: Gap) -> str:
    """The reach that takes a lever out of the way."""
    if not ends.pivot:
        return "rod"
    is_tight = (
        abs(ends.tight_pin) < abs(ends.trunnion)
        if gap.first.group == "drum"
        else gap.first.group == "tight"
    )
    return "tight_nose" if is_tight else "rod"
