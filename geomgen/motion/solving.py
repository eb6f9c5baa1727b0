"""From a design's segments to its motion."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.motion.axis import stroke_of
from geomgen.motion.blends import Gap, blend_pieces
from geomgen.motion.conditions import conditioned_pieces
from geomgen.motion.measured.table_fit import TableFit
from geomgen.motion.pieces import backwards, dwell
from geomgen.motion.plan import Leg, angles_of, is_solved_afresh, plan_of
from geomgen.motion.polydyne import polydyne_pieces
from geomgen.motion.segments import (
    Blend,
    ConstantVelocity,
    Dwell,
    Measured,
    Moving,
    Polydyne,
    Polynomial,
    Segment,
    Standard,
    Tangent,
    Valve,
)
from geomgen.motion.standard_laws import constant_velocity_pieces, standard_pieces
from geomgen.motion.turn import Arcs, Motion, Stretch
from geomgen.motion.valve_law import solve_flank

Fitter = Callable[[Measured, float, float, str], TableFit]  # given the lift before, angle and key
Shaper = Callable[[Leg, float], Arcs]  # given the lowest lift of the turn


def solve_motion(segments: Sequence[Segment], key: str, fit: Fitter, shape: Shaper) -> Motion:
    legs = plan_of(segments, key)
    lowest = min(leg.after for leg in legs)
    arcs = {i: shape(leg, lowest) for i, leg in enumerate(legs) if isinstance(leg.segment, Tangent)}
    angles = angles_of(legs, {i: sum(p.angle for p in own.pieces) for i, own in arcs.items()})
    stretches = _stretches(legs, angles, fit, arcs)
    _require_closed(stretches, key)
    _fill_blends(stretches)
    return _motion_of(tuple(stretches))


def solve_stroke(segments: Sequence[Segment], key: str, fit: Fitter) -> Motion:
    """A linear cam's, there and back. Each segment has its length, and it may end at any lift."""
    legs = plan_of(segments, key)
    there = _stretches(legs, [leg.segment.angle or 0 for leg in legs], fit, {})
    travel = there[-1].start + there[-1].angle
    rests = (
        _stretch(key, Dwell(law="dwell"), 0, 1, s)
        for s in (there[-1].lift_after, there[0].lift_before)
    )
    _fill_blends([*there, *rests])
    back = [
        Stretch(
            s.key,
            s.segment,
            2 * travel - s.start - s.angle,
            s.angle,
            s.lift_after,
            s.lift_before,
            backwards(s.pieces),
            mirrors=s.key,
        )
        for s in reversed(there)
    ]
    return Motion(there + back, stroke_of(travel))


def _stretches(
    legs: Sequence[Leg], angles: Sequence[float], fit: Fitter, arcs: Mapping[int, Arcs]
) -> list[Stretch]:
    stretches: list[Stretch] = []
    start, lift = 0.0, legs[0].before
    for index, (leg, angle) in enumerate(zip(legs, angles, strict=True)):
        own, segment = leg.key, leg.segment
        if leg.mirrors is not None and not is_solved_afresh(leg):
            seen = stretches[leg.mirrors]
            stretch = Stretch(
                own, segment, start, angle, lift, seen.lift_before, backwards(seen.pieces)
            )
        elif isinstance(segment, Measured):
            table = fit(segment, lift, angle, own)
            stretch = Stretch(
                own, segment, start, angle, table.start, table.end, table.pieces, table=table
            )
        elif isinstance(segment, Tangent):
            stretch = Stretch(
                own, segment, start, angle, lift, leg.after, arcs[index].pieces, arcs=arcs[index]
            )
        elif isinstance(segment, Blend):
            stretch = Stretch(own, segment, start, angle, lift, leg.after, [])
        else:
            stretch = _stretch(own, segment, start, angle, lift)
        if leg.mirrors is not None:
            stretch.mirrors = legs[leg.mirrors].key
        stretches.append(stretch)
        start, lift = start + angle, stretch.lift_after
    return stretches


def _require_closed(stretches: Sequence[Stretch], key: str) -> None:
    moving = [stretch for stretch in stretches if not isinstance(stretch.segment, Dwell)]
    if not moving:
        raise refuse(key, "the follower never moves; add a rise and a fall")
    if abs((end := stretches[-1].lift_after) - stretches[0].lift_before) > 1e-9:
        message = f"the motion ends at {figure(end)} and does not return to its start"
        remedy = "end the last fall with to = 0"
        if moving[-1].mirrors:
            raise refuse(f"{moving[-1].key}.law", f"{message}; add a segment with to = 0")
        if end > moving[-1].lift_before:
            remedy = "count the lifts from the start, with those under it below 0, and end at 0"
        raise refuse(f"{moving[-1].key}.to", f"{message}; {remedy}")


def _fill_blends(stretches: Sequence[Stretch]) -> None:
    gaps = {
        index: Gap(stretch.angle, stretch.lift_before, stretch.lift_after)
        for index, stretch in enumerate(stretches)
        if isinstance(stretch.segment, Blend)
    }
    if gaps:
        for index, piece in blend_pieces(gaps, [stretch.pieces for stretch in stretches]).items():
            stretches[index].pieces = [piece]


# A study or a preview solves the same segments again and again.
_motion_of = lru_cache(maxsize=8)(Motion)


_last_stretches: dict[str, Stretch] = {}  # by key


def _stretch(key: str, segment: Dwell | Moving, start: float, angle: float, lift: float) -> Stretch:
    last = _last_stretches.get(key)
    is_placed = last and last.start == start and last.angle == angle and last.lift_before == lift
    if not (last and is_placed and (last.segment is segment or last.segment == segment)):
        last = _last_stretches[key] = _solved(key, segment, start, angle, lift)
    return last


def _solved(key: str, segment: Dwell | Moving, start: float, angle: float, lift: float) -> Stretch:
    if isinstance(segment, Dwell):
        return Stretch(key, segment, start, angle, lift, lift, [dwell(lift, angle)])

    if abs(segment.to - lift) < 1e-4 and not getattr(segment, "condition", ()):
        message = f'the lift is {figure(lift)} already; change it, or use law = "dwell"'
        raise refuse(f"{key}.to", message)
    flank = None
    if isinstance(segment, Valve):
        flank = solve_flank(segment, abs(segment.to - lift), angle, key)
        pieces = flank.pieces(lift, segment.to)
    elif isinstance(segment, Polydyne):
        pieces = polydyne_pieces(segment, lift, angle, key)
    elif isinstance(segment, Polynomial):
        pieces = conditioned_pieces(segment, lift, angle, key)
    elif isinstance(segment, ConstantVelocity):
        pieces = constant_velocity_pieces(segment, lift, angle, key)
    else:
        assert isinstance(segment, Standard)
        pieces = standard_pieces(segment, lift, angle, key)
    return Stretch(key, segment, start, angle, lift, segment.to, pieces, flank)
