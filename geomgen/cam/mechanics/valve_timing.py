"""When the valve is open, and how much it lets through."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.cam.design.engine import ValveGear
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.geometry.edges import Array
from geomgen.motion.time_area import Span, angle_of, integral, spans_above
from geomgen.motion.turn import Motion

Event = tuple[float, float]  # cam angles of opening and closing; the second may pass 360


@dataclass(frozen=True)
class Timing:
    lift: float
    events: list[Event]
    duration: float  # above valve.duration_lift
    flow_time_area: float | None

    @property
    def open_angle(self) -> float:
        return sum(end - start for start, end in self.events)


def events_of(motion: Motion, spans: list[Span]) -> list[Event]:
    events: list[Event] = []
    for index, *ends in spans:
        start, end = (motion.starts[index] + motion.pieces[index].angle * x for x in ends)
        if events and start - events[-1][1] < 1e-6:
            start = events.pop()[0]
        events.append((start, end))
    if len(events) > 1 and events[0][0] + 360 - events[-1][1] < 1e-6:
        events = [*events[1:-1], (events[-1][0], events[0][1] + 360)]
    return events


def flow_area(valve: ValveGear, lift: Array) -> Array:
    """The cone between valve and seat, π y cos β (d + y sin β cos β), up to the port's own area."""
    assert valve.diameter
    seat = math.radians(valve.seat_angle)
    curtain = (
        math.pi * lift * math.cos(seat) * (valve.diameter + lift * math.sin(seat) * math.cos(seat))
    )
    return np.minimum(curtain, math.pi / 4 * (valve.diameter**2 - valve.stem_diameter**2))


def timing_of(cam: Analysis) -> Timing:
    valve, motion, lashes = (
        cam.design.valve_gear,
        cam.motion,
        cam.lashes or [0.0] * len(cam.motion.pieces),
    )
    gain = valve.rocker_ratio * cam.travel
    spans = spans_above(motion, lashes)
    duration = angle_of(
        motion, spans_above(motion, [lash + valve.duration_lift / gain for lash in lashes])
    )
    flow = None
    if valve.diameter:
        # Short spans keep the quadrature true across the kink where the port takes over.
        short = [
            (i, a + (b - a) * n / 8, a + (b - a) * (n + 1) / 8)
            for i, a, b in spans
            for n in range(8)
        ]
        flow = integral(
            motion, short, lambda index, lift: flow_area(valve, gain * (lift - lashes[index]))
        )
    peak = cam.opening.peak_lift if cam.opening else cam.kinematics.lift.most.value
    return Timing(gain * peak, events_of(motion, spans), duration, flow)


def overlap_of(first: list[Event], second: list[Event]) -> float:
    return sum(
        max(min(b, d + turn) - max(a, c + turn), 0)
        for a, b in first
        for c, d in second
        for turn in (-720, -360, 0, 360, 720)
    )


def closing_rate(cam: Analysis) -> float:
    """The follower's fastest fall, per degree, where the valve meets its seat."""
    motion, lashes = cam.motion, cam.lashes
    ends = (
        (index, motion.pieces[index].at(np.array([end]))[:2, 0])
        for index, _, end in spans_above(motion, lashes)
    )
    return max(
        (-float(rate) for index, (lift, rate) in ends if lift < lashes[index] + 1e-6), default=0.0
    )


def rigid_seating(cam: Analysis) -> float | None:
    """In m/s. None without a valve's lash, or a speed."""
    if not (cam.lashes and (loads := cam.design.loads) and cam.has_travel):
        return None
    ratio = cam.design.valve_gear.rocker_ratio
    return closing_rate(cam) * ratio * cam.travel * cam.axis.pace * loads.speed / 1000
