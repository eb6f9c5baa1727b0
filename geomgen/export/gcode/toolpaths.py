"""A part's operations, as one program."""

from geomgen.design.common import Design
from geomgen.export.gcode.contours import mill_contour
from geomgen.export.gcode.drilling import drill
from geomgen.export.gcode.grooves import mill_bore, mill_groove
from geomgen.export.gcode.program import Program, backwards
from geomgen.export.gcode.ramps import ramp_down
from geomgen.export.gcode.rotary import describe_rotary, mill_track
from geomgen.export.gcode.tools import end_mill
from geomgen.geometry.machining import (
    Boring,
    Contouring,
    Grooving,
    Operation,
    RotaryMilling,
    Routing,
)
from geomgen.geometry.parts import Part
from geomgen.version import __version__


def program_for(
    design: Design, part: Part, name: str, number: int, ok: bool, earlier_blocks: int
) -> Program:
    program, operations = Program(design, number, earlier_blocks), part.programs[name]
    program.comment("PART", name)
    program.comment("DESIGN", design.name)
    program.comment("GEOMGEN", f"{__version__} input {design.source.sha256[:16]}")
    if isinstance(operations[0], RotaryMilling):
        describe_rotary(program)
    else:
        program.comment("X0 Y0 AS IN", f"{part.name} DXF. Z0 on the top face")
    if any(isinstance(operation, Contouring) for operation in operations):
        program.comment("HOLD THE BLANK FROM BELOW. ALL OF ITS RIM IS CUT AWAY")
    for work in part.left_over:
        program.comment("NOT DONE HERE.", work.partition(",")[0])
    if not ok:
        program.comment("NOT FOR MANUFACTURE. A CHECK FAILED")
    for operation in operations:
        _carry_out(program, operation)
    return program


def _carry_out(program: Program, operation: Operation) -> None:
    if isinstance(operation, Contouring):
        mill_contour(program, operation)
    elif isinstance(operation, Routing):
        _route(program, operation)
    elif isinstance(operation, Grooving):
        mill_groove(program, operation)
    elif isinstance(operation, Boring):
        mill_bore(program, operation)
    elif isinstance(operation, RotaryMilling):
        mill_track(program, operation)
    else:
        drill(program, operation)


def routed_bottom(routing: Routing, breakthrough: float) -> float:
    return -routing.depth - routing.through * breakthrough


def _route(program: Program, routing: Routing) -> None:
    settings = program.settings
    program.begin(routing.purpose, end_mill(settings, routing.tool_diameter))
    for path in routing.paths:
        way = path if settings.direction == "climb" else backwards(path)
        ramp_down(program, way, -routing.top, routed_bottom(routing, settings.breakthrough))
        program.retract()
