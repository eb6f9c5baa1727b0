"""Drilling and reaming."""

from geomgen.calc.figures import counted
from geomgen.export.gcode.program import APPROACH, Program
from geomgen.export.gcode.ramps import levels_between
from geomgen.export.gcode.tools import drill_for
from geomgen.geometry.machining import Holes

DRILL_POINT = 0.3  # length of a 118° point, in diameters
_WITHOUT_PECKS = 3  # diameters
_RETURN_FEED, _RETURN_GAP = 1500.0, 0.3  # into a hole, after a peck


def hole_bottom(holes: Holes, breakthrough: float) -> float:
    return -holes.depth - (breakthrough + DRILL_POINT * holes.diameter)


def drill(program: Program, holes: Holes) -> None:
    settings, count = program.settings, len(holes.places)
    program.begin(counted(count, "hole"), tool := drill_for(settings, holes))
    bottom, feed = hole_bottom(holes, settings.breakthrough), program.feed(tool.feed)
    pecks = not holes.is_reamed and holes.depth > _WITHOUT_PECKS * holes.diameter
    if settings.dialect == "grbl":
        for place in holes.places:
            _by_moves(program, place, levels_between(0, bottom, tool.step if pecks else -bottom))
            if holes.is_reamed:
                program.lines.append(f"G1 Z{program.length(APPROACH)}")
            program.retract()
        return
    cycle = "G83" if pecks else "G85" if holes.is_reamed else "G81"
    depths = f"Z{program.length(bottom)} R{program.length(APPROACH)}"
    depths += f" Q{program.length(tool.step)}" * pecks
    program.lines.append(f"G98 {cycle} {program.place(holes.places[0])} {depths} {feed}")
    program.lines += [*map(program.place, holes.places[1:]), "G80"]


def _by_moves(program: Program, place: complex, levels: list[float]) -> None:
    """GRBL has no cycles."""
    program.lines.append(f"G0 {program.place(place)}")
    for before, level in zip([None, *levels], levels, strict=False):
        program.rapid_to_height(APPROACH)
        if before:
            back = program.length(before + _RETURN_GAP)
            program.lines.append(f"G1 Z{back} {program.feed(_RETURN_FEED)}")
        program.lines.append(f"G1 Z{program.length(level)} {program.feed(program.tool.feed)}")
