"""A camshaft, solved: every profile's results, and the timing between the lobes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.plots import SERIES_PENS, Label, Plot, Trace
from geomgen.calc.report import Section, Table, table_of
from geomgen.cam.camshaft.lobes import Camshaft, camshaft_of
from geomgen.cam.camshaft.parts import assembly_of
from geomgen.cam.design import CamDesign, ValveGear
from geomgen.cam.results import results_of
from geomgen.cam.timing import overlap_of
from geomgen.solution import Solution

_WORST_IS_LEAST = ("min_", "spring_reserve", "jump_speed")
_WORST_IS_MOST = ("max_", "face_width", "seating_velocity", "residual_vibration", "peak_")


def solve_camshaft(design: CamDesign) -> Solution:
    shaft = camshaft_of(design)
    profiles = [results_of(cam, lambda: None) for cam in shaft.profiles]
    crank, overlaps = (design.valve or ValveGear()).crank_ratio, _overlaps(shaft)
    overlap = max((row[-1] for row in overlaps), default=0.0)
    values = _merged([profile.values for profile in profiles]) | {
        "valve_overlap": Value("Valve overlap, cam", overlap, "deg"),
        "valve_overlap_crank": Value("Valve overlap, crank", overlap * crank, "deg", True),
    }
    numbered = [
        (f"_{n}" * (n > 1), f", profile {n}" * (len(profiles) > 1), profile)
        for n, profile in enumerate(profiles, 1)
    ]
    own = {
        "lobes": _lobes_table(shaft, crank),
        "overlaps": table_of(
            "Both open together",
            ["Lobe", "Other lobe", "Cam [deg]", "Crank [deg]"],
            [(*row, row[-1] * crank) for row in overlaps],
        ),
    }
    return Solution(
        design,
        values,
        [
            replace(c, id=c.id + suffix, label=c.label + words)
            for suffix, words, profile in numbered
            for c in profile.checks
        ],
        lambda: (
            {
                name + suffix: table
                for suffix, _, profile in numbered
                for name, table in profile.tables.items()
            }
            | own
        ),
        lambda: [
            Section("Timing", [_diagram(shaft, crank), *own.values()]),
            *(
                Section(s.title + words, s.blocks)
                for _, words, profile in numbered
                for s in profile.sections
            ),
        ],
        lambda: assembly_of(shaft),
        lambda: [(plots := profiles[0].make_preview())[0], _diagram(shaft, crank), *plots[1:]],
        turns=True,
    )


def _merged(profiles: Sequence[Mapping[str, Value]]) -> dict[str, Value]:
    """The worst of a limited value, and the first profile's of any other; the rest get a number."""
    merged = dict(profiles[0])
    for number, values in enumerate(profiles[1:], 2):
        for key, value in values.items():
            known = merged.get(key, value).value
            if not key.startswith(_WORST_IS_LEAST + _WORST_IS_MOST):
                merged[f"{key}_{number}"] = replace(
                    value, label=f"{value.label}, profile {number}", headline=False
                )
            elif value.value is not None and (
                known is None
                or (value.value <= known) == key.startswith(_WORST_IS_LEAST)
                or key not in merged
            ):
                merged[key] = value
    return merged


def _overlaps(shaft: Camshaft) -> list[tuple[str, str, float]]:
    """Twin lobes, which move together, do not overlap."""
    pairs = (
        (a.name, b.name, overlap_of(a.events, b.events))
        for a, b in combinations(shaft.lobes, 2)
        if a.keys.cylinder == b.keys.cylinder
        and (a.profile, a.keys.phase % 360) != (b.profile, b.keys.phase % 360)
    )
    return [pair for pair in pairs if pair[-1] > 1e-9]


def _lobes_table(shaft: Camshaft, crank: float) -> Table:
    rows = [
        (
            lobe.number,
            lobe.name,
            lobe.profile,
            lobe.keys.phase,
            *(round(crank * a, 3) for a in (start, end % 360, lobe.timing.duration)),
            lobe.timing.lift,
        )
        for lobe in shaft.lobes
        for start, end in lobe.events
    ]
    headings = [
        "Number",
        "Name",
        "Profile",
        "Phase [deg]",
        "Opens crank [deg]",
        "Closes crank [deg]",
        "Duration crank [deg]",
        "Valve lift [mm]",
    ]
    return table_of("Lobes", headings, rows)


def _diagram(shaft: Camshaft, crank: float) -> Plot:
    angles, ratio = np.linspace(0, 360, 721), (shaft.design.valve or ValveGear()).rocker_ratio
    cylinders = sorted({lobe.keys.cylinder for lobe in shaft.lobes})
    marks: list[Trace | Label] = []
    for lobe in shaft.lobes:
        own = (angles - lobe.keys.phase) % 360
        lift = ratio * lobe.cam.travel * (lobe.cam.motion.at(own)[0] - lobe.cam.lash_at(own))
        pen = SERIES_PENS[
            (lobe.number - 1 if len(cylinders) == 1 else cylinders.index(lobe.keys.cylinder)) % 4
        ]
        marks += [
            Trace(crank * angles, np.where(lift > -0.05, np.maximum(lift, 0), np.nan), pen=pen),
            Label(crank * angles[lift.argmax()], 1.06 * lift.max(), str(lobe.number), pen=pen),
        ]
    return Plot("Timing diagram, by lobe", "Crank angle, deg", "Valve lift, mm", marks)
