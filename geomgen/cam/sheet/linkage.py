"""The linkage and its tool, for the sheet."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Value
from geomgen.calc.figures import figure
from geomgen.calc.plots import SERIES_PENS, Label, Plot, Trace
from geomgen.calc.report import Block, Section, Table, found, table_of
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.linkage import Crank, Linkage
from geomgen.cam.mechanics.profile import surface_at
from geomgen.cam.parts.follower import follower_poses
from geomgen.cam.sheet.plots import CAM_ANGLE
from geomgen.motion.extremes import greatest


def linkage_values(cam: Analysis) -> dict[str, Value]:
    if (linkage := cam.linkage) is None:
        return {}
    values = {
        "tool_stroke": Value("Stroke of the tool", linkage.stroke, cam.law_unit, True),
        "min_transmission_angle": Value(
            "Least transmission angle", linkage.least_angles[1], "deg", True
        ),
    }
    if loads := cam.design.loads:
        velocity, acceleration = (
            peak.value for peak in greatest(cam.law, lambda _, rows: np.abs(rows[1:3]))
        )
        pace, metres = cam.axis.pace * loads.speed, linkage.tool.per_unit / 1000
        values["peak_tool_velocity"] = Value(
            "Peak velocity of the tool", velocity * metres * pace, "m/s"
        )
        values["peak_tool_acceleration"] = Value(
            "Peak acceleration of the tool", acceleration * metres * pace**2, "m/s^2"
        )
    return values


def linkage_notes(cam: Analysis) -> Iterator[str]:
    if (linkage := cam.linkage) is None:
        return
    tool = linkage.tool
    if isinstance(tool, Crank):
        way = f"{'counter-' * (tool.sense * linkage.sign > 0)}clockwise"
    else:
        way = (
            f"towards {figure(round(np.angle(linkage.sign * tool.way, deg=True), 1) % 360)}° from "
            "+X"
        )
    by = "cam" if linkage.sign > 0 else "spring"
    yield f"The motion is the tool's. Its lift is {way}, and the {by} drives it that way."
    loads = cam.design.loads
    if loads and (
        given := sorted({"mass", "external_force", "valve_mass"} & loads.model_fields_set)
    ):
        names = " and ".join(f"loads.{name}" for name in given)
        yield f"At the roller, and not at the tool, whose own are in [linkage]: {names}."


def linkage_sections(cam: Analysis) -> Iterator[Section]:
    if (linkage := cam.linkage) is None:
        return
    grid = cam.motion.grid
    angles = np.degrees(np.arcsin(linkage.referred(grid.rows[0]).transmission))
    blocks: list[Block] = [
        "The law is the tool's. The link keeps its length, which gives the lever's swing and its "
        "derivatives exactly. The cam is the envelope of the follower under that swing.",
        linkage_plot(cam, linkage),
        _places(linkage),
        found(
            "Swing of the lever",
            "psi",
            cam.kinematics.lift.most.value,
            "deg",
            "at the end of the tool's stroke",
        ),
        found(
            "Least transmission angle",
            "mu",
            linkage.least_angles[1],
            "deg",
            "between the link and the normal to the path of the tool's pin",
        ),
        Plot("Swing of the lever", CAM_ANGLE, "deg", [Trace(grid.angle, grid.rows[0])]),
        Plot("Transmission angle", CAM_ANGLE, "deg", [Trace(grid.angle, angles)]),
    ]
    yield Section("Linkage", blocks)


def _places(linkage: Linkage) -> Table:
    near, far = (path[0].tolist() for path in linkage.pins(linkage.swings[[0, -1]])[:2])
    points = {
        "Lever's pivot": [linkage.lever.pivot] * 2,
        "Link's pin on the lever": near,
        "Link's pin on the tool": far,
    }
    if isinstance(linkage.tool, Crank):
        points["Second lever's pivot"] = [linkage.tool.pivot] * 2
    rows = [
        (name, *(round(v, 3) + 0.0 for p in ends for v in (p.real, p.imag)))
        for name, ends in points.items()
    ]
    headings = ["Point", "On the base circle, x [mm]", "y [mm]", "At full lift, x [mm]", "y [mm]"]
    return table_of("", headings, rows)


def linkage_plot(cam: Analysis, linkage: Linkage) -> Plot:
    surface = surface_at(cam, np.linspace(0, 360, 361))[0]
    pivot, tool, lift = linkage.lever.pivot, linkage.tool, cam.kinematics.lift
    path = linkage.pins(linkage.swings)[1][0]
    marks: list[Trace | Label] = [Trace(surface.real, surface.imag, "cam", "ink")]
    for peak, label, pen in zip(
        lift, ("on the base circle", "at full lift"), SERIES_PENS, strict=False
    ):
        near, far = (pin[0, 0] for pin in linkage.pins(np.array([peak.value]))[:2])
        roller = follower_poses(cam, np.array([peak.angle]))[0][0]
        chain = np.array([roller, pivot, near, far, tool.pivot if isinstance(tool, Crank) else far])
        ring = roller + (cam.mechanism.roller or 0) * np.exp(1j * np.linspace(0, 2 * np.pi, 49))
        marks += [Trace(chain.real, chain.imag, label, pen), Trace(ring.real, ring.imag, pen=pen)]
    marks.append(Trace(path.real, path.imag, "tool's path", "limit"))
    marks += [
        Label(pivot.real, pivot.imag, "pivot", True),
        Label(path[0].real, path[0].imag, "tool", True),
    ]
    return Plot("The linkage", "x, mm", "y, mm", marks, to_scale=True)
