"""Cutting a blank away from the outside in, down to the part's outline."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from geomgen.export.gcode.program import Chain, Program, backwards, in_quarters
from geomgen.export.gcode.ramps import STEP_OVER, ramp, ramp_down
from geomgen.export.gcode.tools import end_mill
from geomgen.geometry.blanks import Blank, blank_for, covered_by, stock_on
from geomgen.geometry.contour import probes_on
from geomgen.geometry.edges import Arc, Edge, Line, dot
from geomgen.geometry.fitting import as_arcs
from geomgen.geometry.machining import Contouring

_FINEST_FIT = 1e-5


def mill_contour(program: Program, operation: Contouring) -> None:
    settings, allowance = program.settings, program.settings.finish_allowance
    program.begin("Outline", end_mill(settings, operation.tool_diameter))
    top, bottom = -operation.top, -operation.depth - settings.breakthrough
    climb, side = settings.direction == "climb", 0
    program.comment("CLEARING. ALL STOCK IS CUT AWAY, SO THAT NO OFFCUT COMES LOOSE")
    rings, laps = list[Chain](), math.floor((top - bottom) / program.tool.step)
    for ring in _rings(operation, blank_for(operation, program.stock), allowance):
        rings.append(ring)
        program.require_room(laps * sum(map(len, rings)))  # so that a refusal comes soon
    for ring in rings:
        ramp_down(program, backwards(ring) if climb else ring, top, bottom)
        program.retract()
    if settings.compensation == "control":
        side, radius = -1 if climb else 1, program.size(operation.tool_diameter / 2)
        program.comment(
            f"D{program.register_of(program.steps[-1])} HOLDS THE CUTTER RADIUS,", radius
        )

    program.comment("ROUGHING")
    lead_in, lap, lead_out = _loop(program, operation, allowance)
    down, levels = ramp(program, lap, top, bottom)
    program.enter(lead_in[0].start, top)
    program.cut(
        [*lead_in, *down, *lead_out],
        [*[top] * len(lead_in), *levels, *[bottom] * len(lead_out)],
        side,
    )
    if allowance:
        program.comment("FINISHING")
        outside = lead_out[-1].end
        lead_in, lap, lead_out = _loop(program, operation, 0, lap[0].start)
        program.cut([Line(outside, lead_in[0].start)])
        program.cut([*lead_in, *lap, *lead_out], side=side)
    program.retract()


def _rings(operation: Contouring, blank: Blank, allowance: float) -> Iterator[Chain]:
    """The cutter's centre, counter-clockwise, from the blank's edge to a step from the outline."""
    part, tool = covered_by(operation.contour), operation.tool_diameter
    stock = stock_on(part, blank) - allowance
    count, within = math.ceil(stock / (STEP_OVER * tool)), blank.area.buffer(0.6 * tool)
    for n in range(count - 1, 0, -1):
        inside = part.buffer(allowance + stock * n / count + tool / 2) & within
        whole = max(shapely.get_parts(inside), key=shapely.area)
        ring = whole.exterior.simplify(tool / 25)
        corners = [complex(*corner) for corner in ring.coords][:: 1 if ring.is_ccw else -1]
        yield [Line(*ends) for ends in pairwise(corners)]


def _loop(
    program: Program, operation: Contouring, allowance: float, near: complex | None = None
) -> tuple[Chain, Chain, Chain]:
    """From a point clear of the part, a line and a quarter turn onto it; round; and back."""
    radius, by_control = operation.tool_diameter / 2, program.settings.compensation == "control"
    fit = max(program.grid.fit, min(allowance / 10, 0.01))
    edges = operation.contour.grown(allowance + radius * (not by_control))
    chain = in_quarters([arc for edge in edges for arc in _fitted(edge, fit, radius * by_control)])
    first = (
        _entry(chain)
        if near is None
        else min(range(len(chain)), key=lambda index: abs(chain[index].start - near))
    )
    chain = chain[first:] + chain[:first]
    start, tangent = (complex(value) for value in chain[0].at(np.array(0.0)))
    outward, lead = -1j * tangent, radius * (2 if by_control else 1)
    arriving = Arc(start + lead * outward, lead, cmath.phase(-tangent), -math.pi / 2)
    leaving = replace(arriving, start_angle=cmath.phase(-outward))
    # The control takes up its offset on a move longer than the tool's radius. LinuxCNC may refuse
    # to drop it right after an arc, so a straight stretch lies between.
    home, straight = start + (lead + 3 * radius * by_control) * outward, radius * outward
    onto = [home, *[arriving.start + straight] * by_control, arriving.start]
    away = [leaving.end, *[leaving.end + straight] * by_control, home]
    ends: tuple[Chain, Chain] = (
        [*(Line(*own) for own in pairwise(onto)), arriving],
        [leaving, *(Line(*own) for own in pairwise(away))],
    )
    if program.settings.direction == "climb":
        return backwards(ends[1]), backwards(chain), backwards(ends[0])
    return ends[0], chain, ends[1]


def _fitted(edge: Edge, tolerance: float, least_hollow: float) -> Chain:
    """A control stops at a hollow arc that is smaller than its cutter, so fit more finely there."""
    while True:
        arcs = as_arcs([edge], tolerance)
        hollows = [arc.radius for arc in arcs if isinstance(arc, Arc) and arc.sweep < 0]
        if min(hollows, default=math.inf) > 1.01 * least_hollow or tolerance < _FINEST_FIT:
            return arcs
        tolerance /= 4


def _entry(chain: Chain) -> int:
    """A joint whose tangent clears the whole part, between the longest edges: on a base circle."""
    points = probes_on(chain)

    def merit(index: int) -> tuple[bool, float, float]:
        start, tangent = chain[index].at(np.array(0.0))
        is_smooth = bool(abs(tangent - chain[index - 1].at(np.array(1.0))[1]) < 1e-3)
        beyond = float(dot(points - start, -1j * tangent).max())
        return is_smooth, -round(beyond, 2), min(chain[index].length, chain[index - 1].length)

    return max(range(len(chain)), key=merit)
