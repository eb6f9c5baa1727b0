"""Milling and grinding the cam."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Check, at_most
from geomgen.calc.figures import rounded_down
from geomgen.calc.report import Column, Table
from geomgen.cam.analysis import Analysis
from geomgen.cam.profile import angles_every, surface_at
from geomgen.geometry.edges import Array, dot

_END_MILLS = (12.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0)
_ROOM = 0.98  # a tool that fills a hollow exactly would stop dead in it


def _largest_tool(cam: Analysis, allowance: float = 0) -> float:
    concave = cam.survey.concave_radius
    return 2 * (_ROOM * concave.value - allowance) if concave else np.inf


def tool_diameter(cam: Analysis) -> float:
    machining = cam.design.machining
    largest = _largest_tool(cam, machining.finish_allowance)
    return machining.tool_diameter or next(
        (size for size in _END_MILLS if size <= largest), _END_MILLS[-1]
    )


def tool_checks(cam: Analysis) -> Iterator[Check]:
    concave, asked = cam.survey.concave_radius, cam.design.grinding.table_radius
    if concave is None:
        return
    if asked == "flat" or (asked and asked > concave.value):
        wording = (
            f"The grinder's table is left out: {_too_large('grinding.table_radius', concave.value)}"
        )
        yield Check("grinder_table", "Radius for the grinder's table", "fail", wording)
    largest = _largest_tool(cam, cam.design.machining.finish_allowance)
    yield at_most(
        "cutter",
        "Cutter diameter",
        tool_diameter(cam),
        largest,
        "mm",
        lambda: _too_large("machining.tool_diameter", largest),
    )
    if wheel := cam.design.grinding.wheel_diameter:
        most = 2 * concave.value
        yield at_most(
            "grinding_wheel",
            "Grinding wheel diameter",
            wheel,
            most,
            "mm",
            lambda: _too_large("grinding.wheel_diameter", most),
        )


def _too_large(key: str, largest: float) -> str:
    remedy = (
        f"{key} = {rounded_down(largest)} works" if largest > 0.1 else "Make the base radius larger"
    )
    return f"It would gouge the concave flank. {remedy}."


def table_radius(cam: Analysis) -> float | None:
    """Of what the grinder's table is for; None is a flat face."""
    grinding = cam.design.grinding
    if grinding.table_radius is not None:
        return None if grinding.table_radius == "flat" else float(grinding.table_radius)
    return grinding.wheel_diameter / 2 if grinding.wheel_diameter else cam.mechanism.roller


def grinder_table(cam: Analysis) -> Table | None:
    """Lift of a radial follower along +Y, at even angles. None if it cannot touch all the cam."""
    radius, sense, concave = table_radius(cam), cam.mechanism.sense, cam.survey.concave_radius
    if not cam.can_be_made or (concave and (radius is None or radius > concave.value)):
        return None

    def ridden(angles: Array) -> tuple[Array, Array]:
        points, normals = surface_at(cam, angles)
        held = normals * dot(points, normals) if radius is None else points + radius * normals
        lead = -sense * np.angle(held / cam.mechanism.onto_cam(angles) / 1j, deg=True)
        return angles + lead, np.abs(held) - cam.mechanism.base_radius - (radius or 0)

    nodes = np.union1d(np.arange(0, 360.1, 0.25), cam.motion.grid.angle.round(6))
    seen, wanted = ridden(nodes)[0], angles_every(cam.design.grinding.step)
    if np.diff(seen).min() < -1e-9:
        return None
    target = seen[0] + (wanted - seen[0]) % 360
    above = np.clip(np.searchsorted(seen, target), 1, len(nodes) - 1)
    low, high = nodes[above - 1], nodes[above]
    for _ in range(26):
        middle = (low + high) / 2
        short = ridden(middle)[0] < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    radii = ["flat" if radius is None else radius] * len(wanted)
    columns = [
        Column("cam_angle", wanted, "deg"),
        Column("lift", ridden(low)[1].round(6), "mm"),
        Column("follower_radius", radii, "mm"),
    ]
    return Table("Lift for the grinder", columns)
