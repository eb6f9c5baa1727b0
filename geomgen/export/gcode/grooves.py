"""Pocketing a groove or a bore, and finishing its walls."""

import math

import numpy as np

from geomgen.export.gcode.program import Chain, Program, backwards, in_quarters
from geomgen.export.gcode.ramps import (
    STEP_OVER,
    from_the_middle,
    levels_between,
    ramp_down,
    sloping,
)
from geomgen.export.gcode.tools import end_mill
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.fitting import as_arcs
from geomgen.geometry.machining import Boring, Grooving

_BY_CENTRE = "THE PATH OF THE CUTTER CENTRE, WITHOUT COMPENSATION"


def mill_bore(program: Program, bore: Boring) -> None:
    """In spirals from the middle outwards, so that no slug is left to drop."""
    settings, tool = program.settings, bore.tool_diameter
    program.begin("Bore", end_mill(settings, tool))
    program.comment(_BY_CENTRE)
    to_wall, bottom = (bore.diameter - tool) / 2, -bore.depth - settings.breakthrough
    rough = max(to_wall - settings.finish_allowance, to_wall / 2)
    first, turn = min(0.4 * tool, rough), math.tau * (1 if settings.direction == "climb" else -1)
    for radius in np.linspace(first, rough, math.ceil((rough - first) / (STEP_OVER * tool)) + 1):
        ramp_down(program, [Arc(0j, float(radius), 0, turn)], 0, bottom)
        program.cut([Line(complex(radius), 0j)])
        if radius == rough < to_wall:
            program.comment("FINISHING")
            program.cut(from_the_middle([Arc(0j, to_wall, 0, turn)], 0j))
        program.retract()


def mill_groove(program: Program, groove: Grooving) -> None:
    settings, tool = program.settings, groove.tool_diameter
    program.begin("Groove", end_mill(settings, tool))
    program.comment(_BY_CENTRE)
    to_wall, allowance = (groove.width - tool) / 2, settings.finish_allowance
    rough = max(program.grid.fit, min(allowance, to_wall) / 10)
    room = max(to_wall - allowance, 0)
    offsets = np.linspace(0, room, math.ceil(room / (STEP_OVER * tool)) + 1)[1:].tolist()
    centre = _lap(groove, 0, rough, True)
    climb = settings.direction == "climb"
    sides = [_lap(groove, side * offset, rough, climb) for offset in offsets for side in (1, -1)]

    def cut(lap: Chain, depth: float) -> None:
        if groove.is_closed:
            program.cut(from_the_middle(lap, centre[0].start))
        else:  # it starts beyond the plate's end
            program.enter(lap[0].start, depth)
            program.cut(lap)
            program.retract()

    program.comment("POCKETING")
    level = -groove.top
    if groove.is_closed:
        program.enter(centre[0].start, level)
    depths = levels_between(level, -groove.depth, program.tool.step)
    program.require_room(len(depths) * sum(map(len, (centre, *sides))))
    for depth in depths:
        if groove.is_closed:
            program.cut(centre, sloping(centre, level, depth))
        for lap in (centre, *sides):
            cut(lap, depth)
        level = depth
    if allowance:
        program.comment("FINISHING")
        for side in (1, -1):
            cut(_lap(groove, side * to_wall, program.grid.fit, climb), level)
    if groove.is_closed:
        program.retract()


def _lap(groove: Grooving, offset: float, tolerance: float, climb: bool) -> Chain:
    """A cutter climbs with the wall on its right."""
    chain = as_arcs([edge.offset(offset) for edge in groove.centre], tolerance)
    return in_quarters(chain if (offset >= 0) == climb else backwards(chain))
