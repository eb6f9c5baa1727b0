"""The lobes, solved, and their places along the shaft."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

from geomgen.calc.figures import figure, rounded_down
from geomgen.cam.design import CamDesign, Lobe, ValveGear
from geomgen.cam.mechanics.analysis import Analysis, analyse
from geomgen.cam.mechanics.valve_timing import Event, Timing, overlap_of, timing_of
from geomgen.errors import refuse


@dataclass(frozen=True)
class PlacedLobe:
    """Lobes with the same motion share a profile, which is counted from 1."""

    number: int
    keys: Lobe
    profile: int
    cam: Analysis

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
    ends: tuple[float, float]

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
        return (self.design.valve or ValveGear()).crank_ratio


def camshaft_of(design: CamDesign) -> Camshaft:
    keys: dict[object, str] = {}
    for index, lobe in enumerate(design.lobe):
        keys.setdefault(
            lobe.motion or design.motion, f"lobe.{index}.motion" if lobe.motion else "motion"
        )
    if design.follower.offset == "auto" and len(keys) > 1:
        raise refuse("follower.offset", '"auto" cannot suit several profiles; give a number')

    def profiles_for(shared: CamDesign) -> list[Analysis]:
        return [
            analyse(shared.model_copy(update={"motion": motion}), key)
            for motion, key in keys.items()
        ]

    profiles = profiles_for(design)
    base = max(cam.mechanism.base_radius for cam in profiles)
    if design.cam.base_radius == "auto":
        base = max(base, design.shaft.diameter / 2 + 0.5 if design.shaft else 0)
        profiles = profiles_for(
            design.model_copy(update={"cam": design.cam.model_copy(update={"base_radius": base})})
        )
    thickest = 2 * min(cam.extremes.radius.least.value for cam in profiles) - 1
    diameter = design.shaft.diameter if design.shaft else max(round(0.85 * thickest), thickest / 2)
    if diameter > thickest + 1e-6:
        raise refuse(
            "shaft.diameter",
            f"{figure(diameter)} leaves the base circle no shoulder; make it at most "
            f"{rounded_down(thickest)} mm",
        )
    numbers = {motion: number for number, motion in enumerate(keys)}
    lobes = [
        PlacedLobe(n, lobe, (own := numbers[lobe.motion or design.motion]) + 1, profiles[own])
        for n, lobe in enumerate(design.lobe, 1)
    ]
    return Camshaft(design, profiles, lobes, diameter, _ends(design, diameter))


def _ends(design: CamDesign, diameter: float) -> tuple[float, float]:
    spans = [
        (lobe.position, lobe.position + design.cam.width, f"lobe.{i}")
        for i, lobe in enumerate(design.lobe)
    ]
    for index, journal in enumerate(design.journal):
        if journal.diameter < diameter + 0.5:
            raise refuse(
                f"journal.{index}.diameter",
                f"{figure(journal.diameter)} stands too little above the shaft; make it at least "
                f"{figure(diameter + 0.5)} mm",
            )
        spans.append((journal.position, journal.position + journal.width, f"journal.{index}"))
    spans.sort()
    for (_, end, before), (start, _, key) in pairwise(spans):
        if start < end + 0.5:
            raise refuse(
                f"{key}.position",
                f"{figure(start)} runs into {before}; make it at least {figure(end + 0.5)} mm",
            )
    overhang = design.shaft.overhang if design.shaft else 0
    return spans[0][0] - overhang, spans[-1][1] + overhang


def overlaps_of(shaft: Camshaft) -> list[tuple[str, str, float]]:
    """Twin lobes, which move together, do not overlap."""
    pairs = (
        (a.name, b.name, overlap_of(a.events, b.events))
        for a, b in combinations(shaft.lobes, 2)
        if a.keys.cylinder == b.keys.cylinder
        and (a.profile, a.keys.phase % 360) != (b.profile, b.keys.phase % 360)
    )
    return [pair for pair in pairs if pair[-1] > 1e-9]
