"""The results of one cam profile."""

import math
from collections.abc import Callable

from geomgen.calc.checks import Value
from geomgen.calc.report import Table
from geomgen.cam.analysis import Analysis
from geomgen.cam.checks import checks_of
from geomgen.cam.guides import Slide
from geomgen.cam.measured.review import residuals_table
from geomgen.cam.plots import geometry_plots, motion_plots, profile_plot
from geomgen.cam.profile import profile_table
from geomgen.cam.running import running_of
from geomgen.cam.running_sheet import load_plots, running_sections
from geomgen.cam.sheet import sections_of
from geomgen.cam.shop import grinder_table
from geomgen.geometry.parts import Assembly
from geomgen.solution import Solution


def results_of(cam: Analysis, make_assembly: Callable[[], Assembly | None]) -> Solution:
    running = running_of(cam)
    return Solution(
        cam.design,
        _values(cam) | running.values(),
        [*checks_of(cam), *running.checks()],
        lambda: _tables(cam) | running.tables(),
        lambda: [*sections_of(cam), *running_sections(running)],
        make_assembly,
        lambda: [
            profile_plot(cam),
            *motion_plots(cam),
            *geometry_plots(cam),
            *(load_plots(running.train) if running.train else ()),
        ],
        turns=True,
    )


def _tables(cam: Analysis) -> dict[str, Table]:
    tables = {
        "profile": profile_table(cam, cam.design.output.table_step),
        "grinder": grinder_table(cam),
    }
    for index, stretch in enumerate(cam.motion.stretches):
        if stretch.table:
            tables[f"residuals_{index}"] = residuals_table(stretch.table)
    return {name: table for name, table in tables.items() if table}


def _values(cam: Analysis) -> dict[str, Value]:
    survey, motion, unit = cam.survey, cam.kinematics, cam.lift_unit
    rise, fall = survey.rise_pressure_angle.value, survey.fall_pressure_angle.value
    convex = None if cam.is_undercut else survey.convex_radius.value
    concave = survey.concave_radius.value if survey.concave_radius else None
    jolts = abs(cam.motion.jumps[2]).max() > 1e-7 or any(
        p.unbounded_jerk for p in cam.motion.pieces
    )
    values = {
        "base_radius": Value("Base radius", cam.mechanism.base_radius, "mm", True),
        "max_radius": Value("Greatest radius", survey.radius.most.value, "mm"),
        "max_lift": Value("Lift", motion.lift.most.value, unit, True),
        "max_velocity": Value("Greatest velocity", motion.velocity.size, f"{unit}/deg"),
        "max_acceleration": Value(
            "Greatest acceleration", motion.acceleration.most.value, f"{unit}/deg^2"
        ),
        "min_acceleration": Value(
            "Least acceleration", motion.acceleration.least.value, f"{unit}/deg^2"
        ),
        "max_jerk": Value(
            "Greatest jerk", math.inf if jolts else motion.jerk.size, f"{unit}/deg^3"
        ),
        "max_pressure_angle": Value("Greatest pressure angle", max(rise, fall), "deg", True),
        "max_pressure_angle_rise": Value("Pressure angle, rise", rise, "deg"),
        "max_pressure_angle_fall": Value("Pressure angle, fall", fall, "deg"),
        "min_convex_radius": Value("Least convex radius", convex, "mm", True),
        "min_concave_radius": Value("Least concave radius", concave, "mm", True),
    }
    if isinstance(cam.mechanism.guide, Slide):
        values["offset"] = Value(
            "Offset", cam.mechanism.guide.offset, "mm", cam.design.follower.offset == "auto"
        )
    if cam.hub.bore:
        values["min_wall"] = Value("Least wall", survey.wall.value, "mm")
    if survey.face:
        width = survey.face.most.value - survey.face.least.value
        values["face_width"] = Value("Length of face in contact", width, "mm", True)
    if cam.opening:
        values["time_area"] = Value("Time-area", cam.opening.time_area, f"{unit}·deg", True)
        values["fullness"] = Value("Fullness", cam.opening.fullness, "", True)
        values["open_angle"] = Value("Valve open for", cam.opening.angle, "deg")
    if noises := [stretch.table.noise for stretch in cam.motion.stretches if stretch.table]:
        values["table_noise"] = Value("Noise in the table", max(noises), "mm", True)
    return values
