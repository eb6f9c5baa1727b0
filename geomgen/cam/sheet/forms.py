"""What a second wall, a linear cam and a barrel add to the results and the sheet."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.plots import Plot, Trace
from geomgen.calc.report import Block, Column, Section, Table, found, step, table_of
from geomgen.cam.mechanics.analysis import Analysis, wall_names
from geomgen.cam.mechanics.barrel import BarrelCam
from geomgen.cam.mechanics.crossovers import backlash, backlash_per_error, clearance_along, squeeze
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.cam.mechanics.lever import Lever
from geomgen.cam.mechanics.linear import LinearCam
from geomgen.cam.mechanics.profile import angles_every
from geomgen.cam.parts.barrel import unrolled
from geomgen.cam.sheet.plots import CAM_ANGLE
from geomgen.geometry.edges import Array


def form_values(dynamics: Dynamics) -> dict[str, Value]:
    cam, values = dynamics.cam, {}
    if cam.design.is_sunk:
        values["groove_depth"] = Value("Depth of the track", cam.design.cam.groove_depth, "mm")
    if cam.back is None:
        return values
    values["crossovers"] = Value("Crossovers in a cycle", len(dynamics.crossovers))
    values["crossover_velocity"] = Value(
        "Speed of impact at a crossover",
        dynamics.crossover_velocity,
        "m/s",
        bool(cam.design.loads),
        3,
    )
    if cam.design.cam.form == "groove":
        values["groove_width"] = Value(
            "Width of the groove", 2 * cam.mechanism.reach, "mm", True, 7
        )
        if cam.is_plate:
            values["diameter"] = Value("Diameter of the disc", 2 * cam.outer_radius, "mm", True)
        return values
    rows, back = cam.motion.grid.rows, cam.back
    return values | {
        "arm_angle": Value("Angle between the arms", Lever(cam).angle, "deg", True),
        "return_base_radius": Value(
            "Base radius of the return cam", back.mechanism.base_radius, "mm", True
        ),
        "return_max_radius": Value("Its greatest radius", back.extremes.radius.most.value, "mm"),
        "max_backlash": Value(
            "Backlash, with the pivot out of place",
            float(backlash(cam, rows).max()),
            "mm",
            digits=3,
        ),
        "max_squeeze": Value(
            "Or the lever is bent by", float(squeeze(cam, rows).max()), "mm", digits=3
        ),
    }


def form_tables(dynamics: Dynamics) -> dict[str, Table]:
    cam = dynamics.cam
    if cam.back is None:
        return {}
    axis, loads, names = cam.axis, cam.design.loads, wall_names(cam)
    impacts = (
        dynamics.duty.impacts
        if dynamics.duty and dynamics.elastic
        else [(None, None)] * len(dynamics.crossovers)
    )
    rows = [
        (
            axis.folded(each.angle),
            names[each.wall] + ", on the way back" * (each.angle > axis.span),
            each.rate * axis.pace * loads.speed / 1000 if loads else None,
            *impact[:2],
        )
        for each, impact in zip(dynamics.crossovers, impacts, strict=True)
    ]
    headings = [
        f"{axis.name.capitalize()} [{axis.unit}]",
        "Onto",
        "Velocity [m/s]",
        "Force [N]",
        "Stress [MPa]",
    ]
    tables = {"crossovers": table_of("Where the load changes walls", headings, rows)}
    if cam.design.cam.form == "conjugate":
        angles = angles_every(cam.design.output.table_step)
        columns = [
            Column("cam_angle", angles, "deg"),
            Column("backlash_per_error", backlash_per_error(cam, cam.motion.at(angles))),
        ]
        tables["centre_distance"] = Table("Backlash for a pivot 1 mm too far out", columns)
    return tables


def form_sections(dynamics: Dynamics) -> Iterator[Section]:
    cam = dynamics.cam
    if cam.back is None:
        return
    crossing = (
        "Where the force changes sign, the follower coasts across the clearance until the other "
        "wall meets it."
        + " Without loads, only its inertia counts." * (not dynamics.train)
        + " Under the load Q there, the blow is Q + √(Q² + k m v²)." * bool(dynamics.elastic)
        + " It counts in force, stress and drive." * bool(dynamics.elastic)
    )
    table = form_tables(dynamics)["crossovers"]
    yield Section(
        "Crossovers", [crossing, table] if dynamics.crossovers else ["One wall bears all the load."]
    )
    if cam.design.cam.form == "conjugate":
        yield Section("The lever, and the centre distance", list(_pair(dynamics)))


def _pair(dynamics: Dynamics) -> Iterator[Block]:
    cam, lever, grid = dynamics.cam, Lever(dynamics.cam), dynamics.cam.motion.grid
    error, play = cam.design.follower.pivot_tolerance, clearance_along(cam, grid.rows)
    yield (
        "A pivot that lies too far out, or too near, moves both rollers along their normals. That "
        "opens a backlash, or bends the lever. Both are given as travel of the first roller."
    )
    change = error * backlash_per_error(cam, grid.rows)
    marks = [
        Trace(grid.angle, 1000 * (play + change), f"+{error:g} mm"),
        Trace(grid.angle, 1000 * (play - change), f"−{error:g} mm", "second"),
    ]
    yield Plot("Backlash; below 0 is preload", CAM_ANGLE, "µm", marks)
    if duty := dynamics.duty:
        if duty.elastic:
            bent = float(squeeze(cam, grid.rows).max())
            stiffness = duty.elastic.stiffness * duty.train.ratio**2
            yield step(
                "Preload at worst, which is in all the loads",
                "F = k * delta",
                stiffness * bent,
                "N",
                k=stiffness,
                delta=bent,
            )
        method = (
            f"von Mises in an arm {lever.carrier.arm_width:g} × {lever.thickness:g}, bent by its "
            "roller and "
            f"twisted by an overhang of {lever.overhang:g} mm"
        )
        yield found("Stress in the lever", "sigma", lever.stress(duty.force), "MPa", method)


def linear_values(linear: LinearCam) -> dict[str, Value]:
    cam, (left, right) = linear.cam, linear.ends
    return {
        "travel": Value("Travel", cam.axis.span, "mm", True),
        "length": Value("Length of the plate", right - left, "mm"),
        "height": Value(
            "Height of the track, at its lowest", cam.mechanism.base_radius, "mm", True
        ),
    }


def linear_columns(cam: Analysis, travels: Array) -> list[Column]:
    columns = []
    for wall, suffix in zip(cam.walls, ("", "_upper"), strict=False):
        points = wall.mechanism.surface(travels, cam.motion.at(travels))[0]
        columns += [
            Column(f"x{suffix}", points.real, "mm", 4),
            Column(f"y{suffix}", points.imag, "mm", 4),
        ]
    return columns


def barrel_values(barrel: BarrelCam) -> dict[str, Value]:
    return {
        "diameter": Value("Diameter", 2 * barrel.mechanism.rim, "mm", True),
        "length": Value("Length", barrel.length, "mm", True),
        "track_height": Value(
            "Height of the roller's axis at lift 0", barrel.rest_height - barrel.cam.floor, "mm"
        ),
        "floor_radius": Value("Radius of the floor", barrel.mechanism.floor, "mm"),
    }


def barrel_columns(barrel: BarrelCam, angles: Array) -> list[Column]:
    """Where the flanks meet the rim."""
    columns, track = [Column("height", barrel.track.heights(angles)[0], "mm", 4)], barrel.track
    for side, name in zip(track.sides, ("lower", "upper"), strict=False):
        plan, z = track.flank(angles, track.rim, side)
        columns += [
            Column(f"{axis}_{name}", own, "mm", 4)
            for axis, own in zip("xyz", (plan.real, plan.imag, z), strict=True)
        ]
    return columns


def barrel_section(barrel: BarrelCam) -> Section:
    cam, floor = barrel.cam, barrel.mechanism.floor
    slope = float(np.degrees(cam.kinematics.velocity.size))
    steepest = cam.extremes.steepest.value
    blocks: list[Block] = [
        "The flanks are the envelope of the radial roller. They are steepest and sharpest at the "
        "floor, so every angle, radius, force and stress is taken there. With u along the roller's "
        "axis, G = u² + s′² and derivatives per radian, a flank is undercut where "
        "1 − r |u s″| / G^1.5 − r² s′² / G² falls to 0.",
        step(
            "Pressure angle at the floor", "alpha = atan(v / u)", steepest, "deg", v=slope, u=floor
        ),
    ]
    if barrel.can_be_milled:
        method = "(r − r_c) (1 − cos ½Δα), where Δα is the flank's twist from floor to rim"
        left = 1000 * barrel.track.left_by(barrel.cutter / 2)
        blocks.append(
            found(
                f"Left on the flank by a cutter of Ø{barrel.cutter:g}",
                "e",
                round(left, 4),
                "µm",
                method,
            )
        )
    return Section("The barrel", blocks)


def development_plot(barrel: BarrelCam) -> Plot:
    track, angles = barrel.track, np.linspace(0, 360, 1441)
    borders = (unrolled(track, side, angles) for side in track.sides)
    marks = [
        Trace(-track.sense * own.real, own.imag, name)
        for own, name in zip(borders, ("lower flank", "upper flank"), strict=False)
    ]
    return Plot("The rim, unrolled, from outside", "mm", "z, mm", marks, to_scale=True)
