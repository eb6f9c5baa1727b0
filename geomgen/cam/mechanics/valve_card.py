"""A lobe's figures as a cam card has them."""

from typing import NamedTuple

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.camshaft import Camshaft
from geomgen.cam.mechanics.lobes import firing_angles
from geomgen.cam.mechanics.valve_timing import Event, events_of
from geomgen.motion.time_area import spans_above


class CardEntry(NamedTuple):
    """Angles are the shaft's. A lobe that never reaches the checking lift has no `event`."""

    name: str
    role: str | None
    cam: Analysis
    phase: float
    checking_lift: float  # at the follower
    event: Event | None
    centreline: float

    @property
    def duration(self) -> float:
        return self.event[1] - self.event[0] if self.event else 0.0


class ValveCard(NamedTuple):
    """Of one cylinder. `top_centre` is the cam angle of the one between exhaust and inlet."""

    entries: list[CardEntry]
    crank_ratio: float
    top_centre: float | None

    def first(self, role: str) -> CardEntry | None:
        return next((entry for entry in self.entries if entry.role == role), None)

    @property
    def separation(self) -> float | None:
        inlet, exhaust = self.first("inlet"), self.first("exhaust")
        return (inlet.centreline - exhaust.centreline) % 360 if inlet and exhaust else None

    def crank(self, angle: float) -> float:
        """After top dead centre, within half a cycle of it; without one, after cam angle 0."""
        if self.top_centre is None:
            return self.crank_ratio * (angle % 360)
        return self.crank_ratio * ((angle - self.top_centre + 180) % 360 - 180)


def _longest_above(cam: Analysis, levels: list[float], phase: float) -> Event | None:
    events = events_of(cam.motion, spans_above(cam.motion, levels))
    if not events:
        return None
    start, end = max(events, key=lambda event: event[1] - event[0])
    return start + phase, end + phase


def _entry(name: str, role: str | None, cam: Analysis, phase: float) -> CardEntry:
    """The centreline lies midway between two points a little below the nose."""
    design, count, peak = cam.design, len(cam.motion.pieces), cam.kinematics.lift.most.value
    valve = design.valve_gear
    if design.card:
        levels = [design.card.checking_lift] * count
    else:
        above = valve.duration_lift / valve.rocker_ratio / cam.travel
        levels = [lash + above for lash in cam.lashes or [0.0] * count]
    nose = _longest_above(cam, [0.9 * peak] * count, phase)
    assert nose
    event = _longest_above(cam, levels, phase)
    return CardEntry(name, role, cam, phase, min(levels), event, sum(nose) / 2 % 360)


def card_of_cam(cam: Analysis) -> ValveCard | None:
    """Its valve is the inlet if it is open after top dead centre."""
    valve = cam.design.valve_gear
    if not ((cam.design.valve or cam.lashes) and cam.has_travel):
        return None
    entry = _entry("cam", None, cam, 0)
    if valve.top_centre is not None:
        role = "inlet" if (entry.centreline - valve.top_centre) % 360 < 180 else "exhaust"
        entry = entry._replace(name=role, role=role)
    return ValveCard([entry], valve.crank_ratio, valve.top_centre)


def card_of_shaft(shaft: Camshaft) -> ValveCard:
    """Of the first cylinder. Unless told otherwise, its two lobes share the overlap evenly."""
    design, cylinder = shaft.design, min(lobe.keys.cylinder for lobe in shaft.lobes)
    entries = [
        _entry(lobe.name, lobe.keys.role, lobe.cam, lobe.keys.phase)
        for lobe in shaft.lobes
        if lobe.keys.cylinder == cylinder
    ]
    top = 0.0 if design.card else design.valve_gear.top_centre
    if top is not None and design.engine:
        top += firing_angles(design.engine, shaft.crank_ratio)[cylinder] / shaft.crank_ratio
    card = ValveCard(entries, shaft.crank_ratio, top)
    if top is None and (inlet := card.first("inlet")) and card.separation is not None:
        return card._replace(top_centre=inlet.centreline - card.separation / 2)
    return card
