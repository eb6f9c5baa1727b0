"""A program's set-up page: stock, zero, tools, run time, and a picture of the path."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import PurePath

import numpy as np

from geomgen.calc.figures import figure, roughly
from geomgen.calc.plots import SERIES_PENS, Area, Label, Plot, Trace
from geomgen.calc.report import Section, Table, table_of
from geomgen.export.gcode.drilling import DRILL_POINT
from geomgen.export.gcode.moves import RAPID_RATE, Move
from geomgen.export.gcode.program import Program
from geomgen.export.gcode.rotary import way_of_turning
from geomgen.export.sheet.content import Sheet, facts_of
from geomgen.export.sheet.restating import restated
from geomgen.export.shown_units import units_of
from geomgen.geometry.blanks import blank_for
from geomgen.geometry.edges import Array, points_along
from geomgen.geometry.machining import DRILL_REACH, REACH, Contouring, RotaryMilling
from geomgen.geometry.parts import Part
from geomgen.solution import Solution

_CONTROLS = {"linuxcnc": "LinuxCNC", "fanuc": "Fanuc", "grbl": "GRBL"}
_GAP = complex(np.nan, np.nan)  # in a trace
_TOOL_CHANGE = 0.2  # minutes
_TIMING = (
    f"Times are at the programmed feeds, with rapid moves at {RAPID_RATE:g} mm/min. Feeds and "
    "speeds are not checked against your tools or machine: prove the program above the work."
)


def set_up_sheet(
    solution: Solution,
    part: Part,
    stem: str,
    program: Program,
    names: Sequence[str],
    moves: Sequence[Move],
) -> Sheet:
    design, settings, files = solution.design, program.settings, [PurePath(n).name for n in names]
    changes = len(list(groupby(step.tool for step in program.steps)))
    minutes = sum(move.minutes for move in moves) + _TOOL_CHANGE * changes
    control = _CONTROLS[settings.dialect] + f", O{program.number:04}" * (
        settings.dialect == "fanuc"
    )
    rows = [*_stock(part, stem, program), *_remarks(program, files, design.tolerance)]
    rows += [("Not done here", f"{work}.") for work in part.left_over]
    remarks = list(_too_deep(program, moves))
    sheet = Sheet(
        f"{design.name}: {stem.replace('_', ' ')}",
        "Set-up page",
        facts_of(design),
        "fail" if not solution.ok else "warn" if remarks else "pass",
        f"Run {', then '.join(files)}" if solution.ok else solution.verdict[1],
        [("warn", words) for words in remarks],
        [
            ("Control", control),
            ("Units", "inches, G20" if program.grid.unit > 1 else "millimetres, G21"),
            ("Material", part.material.title),
            ("Run time", f"about {figure(roughly(minutes, 2))} min"),
        ],
        [
            Section("Stock and zero", [table_of("", ["What", "How"], rows)]),
            Section("Tools", [_steps(program, files, moves), _TIMING]),
            Section("Path", [_picture(part, stem, program, moves)]),
        ],
        signatures=(),
    )
    return restated(sheet, units_of(design, program.grid.unit > 1))


def _stock(part: Part, stem: str, program: Program) -> Iterator[tuple[str, str]]:
    operations, settings = part.programs[stem], program.settings
    first, below = operations[0], f"Tools go {settings.breakthrough:g} mm below the part"
    height = float(np.ptp(part.solid.hull[:, 2]))
    if isinstance(first, RotaryMilling):
        way = way_of_turning(settings)
        yield "Stock", f"Turned to Ø{2 * first.track.rim:g} mm, and {height:g} mm long."
        yield "Holding", "On the rotary axis, along X, with all of the track clear of the jaws."
        yield "Zero", "X0 at face B, with the cam towards +X. Y0 on the axis. Z0 on top of the rim."
        yield "Rotary axis", f"A0 with the timing mark up. +A turns the work {way}, seen from +X."
        return
    if outline := next((own for own in operations if isinstance(own, Contouring)), None):
        blank = blank_for(outline, program.stock)
        yield "Stock", f"{outline.depth:g} mm thick; {blank.words}. It must be no larger."
        yield (
            "Holding",
            "From below, since all of its rim is cut away: on a spoil plate on a magnetic chuck, "
            f"or by extra thickness in a vice or chuck, which is faced off afterwards. {below}.",
        )
    else:
        low, high = part.cutting.outline.bounds
        size = f"{figure((high - low).real)} mm along X by {figure((high - low).imag)} mm"
        yield "Stock", f"At its finished size: {size}, and {first.depth:g} mm thick."
        yield "Holding", f"On a spoil board or parallels. {below}, and a drill's point further."
        if not part.cutting.outline.circle:
            yield "Place", f"Its lower left corner at X {low.real:g} mm, Y {low.imag:g} mm."
    yield "Zero", f"G54. X0 Y0 is the origin of parts/{part.name}.dxf. Z0 is the top face."


def _remarks(program: Program, files: Sequence[str], tolerance: float) -> Iterator[tuple[str, str]]:
    settings, grid = program.settings, program.grid
    yield "Rapid moves", f"At Z {settings.safe_height:g} mm. Nothing may stand higher."
    if len(files) > 1:
        yield "Tool changes", "Between the files. Set Z0 again, and keep X0 Y0."
    for step in program.steps:
        if step.purpose == "Outline" and settings.compensation == "control":
            yield (
                "Compensation",
                f"D{program.register_of(step)} holds {step.tool.diameter / 2:g} mm, the radius of "
                f"tool {step.tool_number}. Only the outline's last passes use it, so it "
                "corrects for wear, and not for another size of cutter.",
            )
    if any(step.tool.name == "drill" for step in program.steps):
        yield "Drills", "No hole is spotted or piloted. Use drills that centre themselves."
    if grid.tolerance > tolerance:
        yield "Accuracy", f"Within {grid.tolerance:g} mm, since this control takes no finer step."


def _depth(moves: Sequence[Move], step: int) -> float:
    return -min(move.z for move in moves if move.step == step)


def _too_deep(program: Program, moves: Sequence[Move]) -> Iterator[str]:
    for number, (_, tool, tool_number, _) in enumerate(program.steps, 1):
        reach = (_depth(moves, number) - program.settings.breakthrough) / tool.diameter
        if reach > (REACH if tool.name == "end mill" else DRILL_REACH + DRILL_POINT) + 0.01:
            yield f"In step {number}, tool {tool_number} reaches {reach:.1f} diameters deep."


def _steps(program: Program, files: Sequence[str], moves: Sequence[Move]) -> Table:
    rows = [
        (
            number,
            purpose,
            files[file] if program.settings.dialect == "grbl" else f"T{tool_number}",
            tool.name,
            tool.diameter,
            round(_depth(moves, number), 1),
            float(tool.speed),
            float(tool.feed),
            roughly(sum(move.minutes for move in moves if move.step == number), 2),
        )
        for number, (purpose, tool, tool_number, file) in enumerate(program.steps, 1)
    ]
    held = "File" if program.settings.dialect == "grbl" else "Number"
    sizes = ["Diameter [mm]", "Reach [mm]", "Speed [rpm]", "Feed [mm/min]", "Time [min]"]
    return table_of("", ["Step", "Work", held, "Tool", *sizes], rows)


def _picture(part: Part, stem: str, program: Program, moves: Sequence[Move]) -> Plot:
    operations, marks = part.programs[stem], list[Trace | Area | Label]()
    is_rotary = isinstance(operations[0], RotaryMilling)
    for own in operations:
        if isinstance(own, Contouring):
            x, y = np.array(blank_for(own, program.stock).area.exterior.coords).T
            marks.append(Area(x, y, "stock"))
    for number, step in enumerate(program.steps, 1):
        cuts = [move for move in moves if move.step == number and move.is_feed and move.z < 0]
        is_drilled = step.tool.name != "end mill"
        points = _developed(cuts) if is_rotary else _in_plan(cuts, is_drilled)
        pen = SERIES_PENS[(number - 1) % len(SERIES_PENS)]
        marks.append(Trace(points.real, points.imag, f"step {number}", pen, is_drilled))
    if is_rotary:
        return Plot("The cutter's axis, unrolled", "A, deg", "X, mm", marks)
    for contour in (*part.cutting.contours, *part.grooves):
        label = "part" * (contour is part.cutting.outline)
        marks.append(Trace(contour.points.real, contour.points.imag, label, "ink"))
    title = "The programmed path, from above"
    return Plot(
        title,
        "X, mm",
        "Y, mm",
        [*marks, Label(0, 0, "X0 Y0", dot=True)],
        to_scale=True,
        tallest=300,
    )


def _in_plan(cuts: Sequence[Move], is_drilled: bool) -> Array:
    """Each edge once, with a gap where the next does not join it."""
    if is_drilled:
        return np.unique([move.edge.end for move in cuts])
    runs, here = list[Array](), complex(np.inf)
    for edge in dict.fromkeys(move.edge for move in cuts if move.edge.length):
        points = points_along(edge, 0.2)
        runs.append(points[1:] if abs(edge.start - here) < 0.02 else np.append(_GAP, points))
        here = edge.end
    return np.concatenate(runs)


def _developed(cuts: Sequence[Move]) -> Array:
    """Where it runs on the floor."""
    floor = min(move.z for move in cuts)
    points = np.array([complex(m.turns[1] % 360, m.edge.end.real) for m in cuts if m.z == floor])
    return np.insert(points, np.flatnonzero(np.abs(np.diff(points.real)) > 6) + 1, _GAP)
