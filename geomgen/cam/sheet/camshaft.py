"""What a camshaft adds to its profiles' results: the timing between the lobes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.plots import SERIES_PENS, Label, Plot, Trace
from geomgen.calc.report import Section, Table, table_of
from geomgen.cam.design import ValveGear
from geomgen.cam.mechanics.camshaft import Camshaft, overlaps_of

_WORST_IS_LEAST = ("min_", "spring_reserve", "jump_speed")
_WORST_IS_MOST = ("max_", "face_width", "seating_velocity", "residual_vibration", "peak_")


def camshaft_values(shaft: Camshaft, profiles: Sequence[Mapping[str, Value]]) -> dict[str, Value]:
    overlap = max((row[-1] for row in overlaps_of(shaft)), default=0.0)
    return _merged(profiles) | {
        "valve_overlap": Value("Valve overlap, cam", overlap, "deg"),
        "valve_overlap_crank": Value(
            "Valve overlap, crank", overlap * shaft.crank_ratio, "deg", True
        ),
    }


def timing_tables(shaft: Camshaft) -> dict[str, Table]:
    overlaps = [(*row, row[-1] * shaft.crank_ratio) for row in overlaps_of(shaft)]
    headings = ["Lobe", "Other lobe", "Cam [deg]", "Crank [deg]"]
    return {
        "lobes": _lobes_table(shaft),
        "overlaps": table_of("Both open together", headings, overlaps),
    }


def timing_section(shaft: Camshaft) -> Section:
    return Section("Timing", [timing_diagram(shaft), *timing_tables(shaft).values()])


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


def _lobes_table(shaft: Camshaft) -> Table:
    crank = shaft.crank_ratio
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


def timing_diagram(shaft: Camshaft) -> Plot:
    crank = shaft.crank_ratio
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
