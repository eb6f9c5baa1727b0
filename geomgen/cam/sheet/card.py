"""The cam card and the timing diagram, for any valve cam."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.figures import figure
from geomgen.calc.plots import SERIES_PENS, Label, Plot, Rule, Trace
from geomgen.calc.report import Block, Column, Section, Table
from geomgen.cam.mechanics.valve_card import CardEntry, ValveCard
from geomgen.cam.mechanics.valve_timing import timing_of
from geomgen.standards.constants import INCH


def card_values(card: ValveCard) -> dict[str, Value]:
    values = {}
    for role, sign, when in (("inlet", 1, "after"), ("exhaust", -1, "before")):
        if entry := card.first(role):
            duration, name = card.crank_ratio * entry.duration, role.capitalize()
            values[f"{role}_duration"] = Value(f"{name} duration, crank", duration, "deg", True)
            if card.top_centre is not None:
                centre = sign * card.crank(entry.centreline)
                values[f"{role}_centreline"] = Value(
                    f"{name} centreline {when} TDC", centre, "deg", True
                )
    if card.separation is not None:
        values["lobe_separation"] = Value("Lobe separation, cam", card.separation, "deg", True)
    return values


def card_section(card: ValveCard) -> Section:
    blocks: list[Block] = [card_table(card), *_remarks(card), timing_plot(card)]
    return Section("Cam card", blocks)


def _rocker(entry: CardEntry) -> float:
    return entry.cam.design.valve_gear.rocker_ratio * entry.cam.travel


def _in_both(entry: CardEntry, size: float) -> str:
    return f"{size:.3f} mm, " * (not entry.cam.design.in_inches) + f"{size / INCH:.4f} in"


def card_table(card: ValveCard) -> Table:
    def lift(entry: CardEntry, size: float) -> str:
        if entry.cam.lift_unit == "deg":
            return f"{figure(size, 4)}°"
        return _in_both(entry, size)

    def column(entry: CardEntry) -> list[str]:
        cam, peak = entry.cam, entry.cam.kinematics.lift.most.value
        lash = min(cam.lashes, default=0.0)
        opens, closes = (
            (_when(card, angle) for angle in entry.event) if entry.event else ("never", "never")
        )
        valve = _rocker(entry) * (peak - lash)
        return [
            lift(entry, entry.checking_lift),
            f"{card.crank_ratio * entry.duration:.1f}°",
            opens,
            closes,
            _when(card, entry.centreline, from_top=True),
            lift(entry, peak),
            lift(entry, lash),
            _in_both(entry, valve),
            f"{card.crank_ratio * timing_of(cam).open_angle:.1f}°",
        ]

    names = [
        "Checking lift, at the follower",
        "Duration at that lift",
        "Opens",
        "Closes",
        "Centreline",
    ]
    names += ["Lobe lift", "Lash, at the follower", "Valve lift", "Seat to seat"]
    columns = [
        Column(f"lobe_{n}", column(entry), label=entry.name)
        for n, entry in enumerate(card.entries[:5], 1)
    ]
    return Table("", [Column("figure", names, label="Crank degrees"), *columns])


def _when(card: ValveCard, angle: float, from_top: bool = False) -> str:
    crank = card.crank(angle)
    if card.top_centre is None:
        return f"{crank:.1f}°"
    centre = 0 if from_top or abs(crank) < 90 else 180 * np.sign(crank)
    return f"{abs(crank - centre):.1f}° {'A' if crank >= centre else 'B'}{'B' if centre else 'T'}DC"


def _remarks(card: ValveCard) -> Iterator[str]:
    design, inlet, exhaust = card.entries[0].cam.design, card.first("inlet"), card.first("exhaust")
    if card.top_centre is None:
        yield "Crank angles count from cam angle 0; with valve.top_centre, from the dead centres."
    elif not (design.card or (design.valve and design.valve.top_centre is not None)):
        yield "Top dead centre is taken midway between the centrelines; valve.top_centre moves it."
    if inlet and exhaust and inlet.event and exhaust.event and card.separation is not None:
        gap = (inlet.event[0] - exhaust.event[1] + 180) % 360 - 180
        advance = card.crank_ratio * card.separation / 2 - card.crank(inlet.centreline)
        yield (
            f"The lobes are {card.separation:.1f} cam degrees apart, and advanced by "
            f"{round(advance, 1) + 0:.1f} crank degrees. At the checking lift they overlap by "
            f"{-card.crank_ratio * gap:.1f} crank degrees."
        )


def timing_plot(card: ValveCard) -> Plot:
    start = 0 if card.top_centre is None else card.top_centre - 180
    angles, marks = start + np.linspace(0, 359.99, 721), list[Trace | Label | Rule]()
    cranks, highest = np.array([card.crank(angle + 1e-9) for angle in angles.tolist()]), 0.0
    for number, entry in enumerate(card.entries):
        own = (angles - entry.phase) % 360
        lift = _rocker(entry) * np.maximum(entry.cam.motion.at(own)[0] - entry.cam.lash_at(own), 0)
        marks.append(Trace(cranks, lift, entry.name, SERIES_PENS[number % 4]))
        highest = max(highest, float(lift.max()))
    first = card.entries[0]
    marks.append(
        Rule(
            _rocker(first) * max(first.checking_lift - min(first.cam.lashes, default=0), 0),
            "checking lift",
            "faint",
        )
    )
    for crank, name in (
        ((-180, "BDC"), (0, "TDC"), (180, "BDC")) if card.top_centre is not None else ()
    ):
        marks += [
            Trace([crank, crank], [0, 1.03 * highest], pen="ink"),
            Label(crank, 1.1 * highest, name),
        ]
    origin = "" if card.top_centre is None else " after TDC"
    return Plot("Timing diagram", f"Crank angle{origin}, deg", "Valve lift, mm", marks)
