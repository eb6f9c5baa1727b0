"""Whether cutter and grinding wheel reach into the hollows."""

from collections.abc import Iterator

from geomgen.calc.checks import ROUND_OFF, Check, at_most
from geomgen.calc.figures import rounded_down, rounded_up
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.tools import largest_tool, tool_diameter
from geomgen.geometry.machining import REACH
from geomgen.motion.extremes import Peak


def tool_checks(cam: Analysis) -> Iterator[Check]:
    concave, asked = cam.extremes.concave_radius, cam.design.grinding.table_radius
    if cam.design.kind == "barrel_cam":
        return
    if (depth := cam.hub.length / tool_diameter(cam)) > REACH * (1 + ROUND_OFF):
        yield at_most(
            "cutter_reach",
            "Reach of the cutter, in diameters",
            depth,
            REACH,
            "",
            _too_deep(cam),
            "warn",
        )
    if cam.design.cam.form == "groove":  # a tool has the other wall at its back
        concave, asked = Peak(cam.mechanism.reach, 0), None
    if concave is None:
        return
    if asked == "flat" or (asked and asked > concave.value):
        wording = (
            f"The grinder's table is left out: {_too_large('grinding.table_radius', concave.value)}"
        )
        yield Check("grinder_table", "Radius for the grinder's table", "fail", wording)
    largest = largest_tool(cam)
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
        f"{key} = {rounded_down(largest)} works" if largest > 0.1 else "Make the hollow gentler"
    )
    return f"It would gouge the flank. {remedy}."


def _too_deep(cam: Analysis) -> str:
    needed, room = cam.hub.length / REACH, largest_tool(cam)
    remedy = (
        f"Give machining.tool_diameter = {rounded_up(needed, 3)} or more"
        if float(rounded_up(needed, 3)) <= room
        else "No larger one fits the profile: wire-cut it from the DXF, or make the cam thinner"
    )
    return (
        f"A cutter of Ø{tool_diameter(cam):g} mm would bend or break {cam.hub.length:g} mm deep. "
        f"{remedy}."
    )
