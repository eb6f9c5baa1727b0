"""The lobes, solved, and their places along the shaft."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

from geomgen.calc.figures import figure, rounded_down
from geomgen.cam.design import CamDesign
from geomgen.cam.design.engine import Journal, Lobe
from geomgen.cam.mechanics.analysis import Analysis, analyse
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.mechanics.drive_end import DriveEnd, drive_end_of
from geomgen.cam.mechanics.hub import Hub
from geomgen.cam.mechanics.lobes import Listed, lobes_of, pitch_of, widest_of
from geomgen.cam.mechanics.profile import outline_of
from geomgen.cam.mechanics.valve_timing import Event, Timing, overlap_of, timing_of
from geomgen.errors import refuse
from geomgen.geometry.contour import Contour


@dataclass(frozen=True)
class PlacedLobe:
    """Lobes with the same motion share a profile, which is counted from 1."""

    number: int
    keys: Lobe
    profile: int
    cam: Analysis
    bank: float = 0.0  # from +Y to its follower, the way the cam turns

    @property
    def angle_on_shaft(self) -> float:
        """At which its profile starts, from the timing feature, against the rotation."""
        return (self.keys.phase - self.bank) % 360 if self.bank else self.keys.phase

    @property
    def name(self) -> str:
        return self.keys.name or f"lobe {self.number}"

    @cached_property
    def timing(self) -> Timing:
        return timing_of(self.cam)

    @property
    def events(self) -> list[Event]:
        return [
            ((a + self.keys.phase) % 360, (a + self.keys.phase) % 360 + b - a)
            for a, b in self.timing.events
        ]


@dataclass(frozen=True)
class Camshaft:
    design: CamDesign
    profiles: list[Analysis]
    lobes: list[PlacedLobe]
    diameter: float
    ends: tuple[float, float]  # of the core, without any nose
    journals: Sequence[Journal]
    drive: DriveEnd

    @property
    def hub(self) -> Hub:
        return self.profiles[0].hub

    @property
    def start(self) -> float:
        return self.ends[0] - self.drive.nose

    @property
    def can_be_made(self) -> bool:
        return all(cam.can_be_made for cam in self.profiles) and self.drive.wall > 0.01

    @cached_property
    def outlines(self) -> list[Contour]:
        """Of each profile. Like lobes are turned copies of one, and share its fits."""
        return [outline_of(cam.motion, cam.mechanism) for cam in self.profiles]

    @property
    def tallest(self) -> Analysis:
        return max(self.profiles, key=lambda cam: cam.kinematics.lift.most.value)

    @cached_property
    def side_room(self) -> tuple[float, str]:
        """The least gap along the shaft beside a follower, and between what."""
        width, base = self.design.cam.width, self.profiles[0].mechanism.base_radius
        beyond = max(Carrier(self.profiles[0]).width - width, 0) / 2
        spans = [
            (
                lobe.keys.position - beyond,
                lobe.keys.position + width + beyond,
                f"the follower of {lobe.name}",
            )
            for lobe in self.lobes
        ]
        for number, journal in enumerate(self.journals, 1):
            back = beyond * (journal.diameter / 2 < base - 0.1)
            start, end = journal.position, journal.position + journal.width
            spans.append(
                (
                    start + min(back, journal.width / 2),
                    end - min(back, journal.width / 2),
                    f"journal {number}",
                )
            )
        gaps = ((b[0] - a[1], f"{a[2]} and {b[2]}") for a, b in pairwise(sorted(spans)))
        return min(gaps, default=(math.inf, ""))

    @property
    def most_demanding(self) -> Analysis:
        """The profile that the shared follower is shaped for."""
        return max(
            self.profiles,
            key=lambda cam: (
                face.size if (face := cam.extremes.face) else cam.extremes.rise_pressure_angle.value
            ),
        )

    @property
    def crank_ratio(self) -> float:
        return self.design.valve_gear.crank_ratio


def camshaft_of(design: CamDesign) -> Camshaft:
    listed = lobes_of(design)
    # A card's two lobes are two profiles, the inlet's first, even where they are alike.
    keys: dict[tuple[object, str], str] = {}
    for lobe in sorted(
        listed, key=lambda lobe: bool(design.card) and lobe.motion_key != "card.inlet"
    ):
        keys.setdefault(_kind(lobe), lobe.motion_key)
    if design.follower.offset == "auto" and len(keys) > 1:
        raise refuse("follower.offset", '"auto" cannot suit several profiles; give a number')

    def profiles_for(shared: CamDesign) -> list[Analysis]:
        return [
            analyse(shared.model_copy(update={"motion": motion}), key)
            for (motion, _), key in keys.items()
        ]

    profiles, given = profiles_for(design), design.shaft.diameter if design.shaft else None
    if design.cam.base_radius == "auto":
        base = max(*(cam.mechanism.base_radius for cam in profiles), (given or 0) / 2 + 0.5)
        profiles = profiles_for(design.with_cam(base_radius=base))
    thickest = 2 * min(cam.extremes.radius.least.value for cam in profiles) - 1
    hub = profiles[0].hub
    hollow = min(2 * (hub.bore_reach + hub.least_wall), thickest)
    diameter = given or max(round(0.85 * thickest), thickest / 2, hollow)
    if thickest <= 0:
        raise refuse("cam.base_radius", "is too small for a camshaft; give at least 1 mm")
    if diameter > thickest + 1e-6:
        raise refuse(
            "shaft.diameter",
            f"{figure(diameter)} leaves the base circle no shoulder; make it at most "
            f"{rounded_down(thickest)} mm",
        )
    numbers = {kind: number for number, kind in enumerate(keys)}
    lobes = [
        PlacedLobe(n, lobe.keys, (own := numbers[_kind(lobe)]) + 1, profiles[own], lobe.bank)
        for n, lobe in enumerate(listed, 1)
    ]
    journals = design.journal or _journals(design, lobes)
    ends = _ends(design, listed, journals, diameter)
    return Camshaft(
        design, profiles, lobes, diameter, ends, journals, drive_end_of(design, hub, diameter)
    )


def _kind(lobe: Listed) -> tuple[object, str]:
    return lobe.keys.motion, lobe.motion_key * lobe.motion_key.startswith("card")


def _journals(design: CamDesign, lobes: list[PlacedLobe]) -> list[Journal]:
    """At both ends, and wherever there is room. The lobes pass through their bearings."""
    if not (design.card or design.engine):
        return []
    pitch, width = pitch_of(design), design.cam.width
    diameter = math.ceil(2 * max(lobe.cam.extremes.radius.most.value for lobe in lobes) + 1)
    places = sorted(lobe.keys.position + width / 2 for lobe in lobes)
    free = [
        ((a + b) / 2, b - a - widest_of(design) - 1.2)
        for a, b in pairwise(places)
        if b - a > 1.2 * pitch
    ]
    inner = [(middle, min(pitch, math.floor(room))) for middle, room in free if room >= width / 2]
    return [
        Journal(position=round(middle - size / 2, 1), width=size, diameter=diameter)
        for middle, size in (
            (places[0] - 1.25 * pitch, pitch),
            *inner,
            (places[-1] + 1.25 * pitch, pitch),
        )
    ]


def _ends(
    design: CamDesign, lobes: list[Listed], journals: Sequence[Journal], diameter: float
) -> tuple[float, float]:
    spans = [
        (
            at := lobe.keys.position,
            at + design.cam.width,
            lobe.key,
            lobe.keys.name or f"lobe.{index}",
        )
        for index, lobe in enumerate(lobes)
    ]
    for index, journal in enumerate(journals):
        if journal.diameter < diameter + 0.5:
            raise refuse(
                f"journal.{index}.diameter",
                f"{figure(journal.diameter)} stands too little above the shaft; make it at least "
                f"{figure(diameter + 0.5)} mm",
            )
        name = f"journal.{index}"
        spans.append((journal.position, journal.position + journal.width, f"{name}.position", name))
    spans.sort()
    for (_, end, other, before), (start, _, key, name) in pairwise(spans):
        if start < end + 0.5:
            message = f"{name}, at {figure(start)}, runs into {before}"
            remedy = f"it must start at {figure(end + 0.5)} mm or later"
            # Of a pair, blame the one whose place was typed.
            if not design.lobe and (other.startswith("engine") or before.startswith("journal")):
                key = other
            raise refuse(key, f"{message}; {remedy}")
    overhang = design.shaft.overhang if design.shaft else 0
    return spans[0][0] - overhang, spans[-1][1] + overhang


def overlaps_of(shaft: Camshaft) -> list[tuple[str, str, float]]:
    """Between inlet and exhaust. Without roles, lobes that are mostly open together are twins."""
    found = []
    for a, b in combinations(shaft.lobes, 2):
        if (
            a.keys.cylinder == b.keys.cylinder
            and (overlap := overlap_of(a.events, b.events)) > 1e-9
        ):
            are_twins = overlap > 0.75 * min(a.timing.open_angle, b.timing.open_angle)
            if a.keys.role and b.keys.role:
                are_twins = a.keys.role == b.keys.role
            if not are_twins:
                found.append((a.name, b.name, overlap))
    return found
