"""What a camshaft adds to its profiles' results: the timing between the lobes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.figures import figure
from geomgen.calc.plots import SERIES_PENS, Label, Plot, Trace
from geomgen.calc.report import Section, Table, table_of
from geomgen.cam.mechanics.camshaft import Camshaft, overlaps_of
from geomgen.cam.mechanics.lobes import firing_angles, role_in
from geomgen.cam.mechanics.shaft_loads import ShaftLoads
from geomgen.cam.sheet.load_values import drive_values
from geomgen.design.parameters import as_typed
from geomgen.motion.segments import Polydyne

_WORST_IS_LEAST = ("min_", "spring_reserve", "jump_speed", "rigid_jump_speed", "roller_")
_WORST_IS_MOST = ("max_", "face_", "seating_velocity", "residual_vibration", "peak_")


def camshaft_values(
    shaft: Camshaft, profiles: Sequence[Mapping[str, Value]], loads: ShaftLoads | None
) -> dict[str, Value]:
    overlap = max((row[-1] for row in overlaps_of(shaft)), default=0.0)
    values = _merged(profiles)
    if loads:
        values["drive_torque"] = Value("Greatest torque at the drive", loads.drive.torque, "N·m")
        values |= drive_values(loads.drive)
    return values | {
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
    lobes, overlaps = timing_tables(shaft).values()
    shown = [column for column in lobes.columns if column.key not in ("role", "cylinder")]
    return Section("Timing", [timing_diagram(shaft), Table(lobes.title, shown), overlaps])


def camshaft_notes(shaft: Camshaft) -> Iterator[str]:
    design = shaft.design
    if named := [
        f"{lobe.name} is an {role}"
        for lobe in design.lobe
        if not lobe.role and (role := role_in(lobe.name)) and role not in lobe.name.lower()
    ]:
        yield f"By their names, {', '.join(named)}."
    for cam in shaft.profiles if design.card else ():
        if isinstance(flank := cam.design.motion[0], Polydyne) and not any(
            lobe.motion for lobe in design.lobe
        ):
            yield (
                f"The {next(lobe.keys.role for lobe in shaft.lobes if lobe.cam is cam)} has "
                f"polydyne flanks of {figure(flank.angle, 6)}°, with the exponents "
                f"{as_typed(flank.exponents)}, and ramps {figure(flank.lash)} high."
            )
    if design.engine:
        fires = firing_angles(design.engine, shaft.crank_ratio)
        order = ", ".join(f"{cylinder} at {figure(angle)}°" for cylinder, angle in fires.items())
        yield f"The cylinders fire, in crank degrees: {order}."
    if second := sorted({lobe.keys.cylinder for lobe in shaft.lobes if lobe.bank}):
        yield f"The second bank has the cylinders {as_typed(second)}."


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
    # No concave radius is the best case, but a profile without a convex one is undercut.
    for values in profiles:
        if values["min_convex_radius"].value is None:
            merged["min_convex_radius"] = values["min_convex_radius"]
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
            lobe.keys.role,
            lobe.keys.cylinder,
            lobe.angle_on_shaft,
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
        "Role",
        "Cylinder",
        "Angle on shaft [deg]",
    ]
    return table_of("Lobes", headings, rows)


def timing_diagram(shaft: Camshaft) -> Plot:
    crank = shaft.crank_ratio
    angles, ratio = np.linspace(0, 360, 721), shaft.design.valve_gear.rocker_ratio
    cylinders = sorted({lobe.keys.cylinder for lobe in shaft.lobes})
    marks: list[Trace | Label] = []
    for lobe in shaft.lobes:
        own = (angles - lobe.keys.phase) % 360
        lift = ratio * lobe.cam.travel * (lobe.cam.motion.at(own)[0] - lobe.cam.lash_at(own))
        pen = SERIES_PENS[
            (lobe.number - 1 if len(cylinders) == 1 else cylinders.index(lobe.keys.cylinder)) % 4
        ]
        opening = np.where(lift > -0.05, np.maximum(lift, 0), np.nan)
        marks += [
            Trace(crank * angles, opening, pen=pen, name=f"lobe {lobe.number}:"),
            Label(crank * angles[lift.argmax()], 1.06 * lift.max(), str(lobe.number), pen=pen),
        ]
    return Plot("Timing diagram, by lobe", "Crank angle, deg", "Valve lift, mm", marks)
