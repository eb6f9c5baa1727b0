"""Each program: written, read back, and given its set-up page."""

from geomgen.export.gcode.program import Program
from geomgen.export.gcode.read_back import deviations_of, read_program
from geomgen.export.gcode.set_up import set_up_sheet
from geomgen.export.gcode.toolpaths import program_for
from geomgen.export.package import Staging
from geomgen.export.sheet.html import sheet_html
from geomgen.export.sheet.typeset import sheet_pdf
from geomgen.geometry.parts import Assembly, Part
from geomgen.solution import Solution


def write_programs(staging: Staging, solution: Solution, assembly: Assembly) -> None:
    design = solution.design
    for part, stem, program in _programs(solution, assembly):
        names = []
        for index, text in enumerate(program.texts(), 1):
            names.append(f"nc/{stem}{f'_{index}' * (index > 1)}.nc")
            staging.path(names[-1]).write_bytes(text.encode("ascii"))
        moves = read_program([staging.path(name) for name in names])
        deviations = deviations_of(moves, part.programs[stem], design.machining)
        for index, name in enumerate(names):
            own = (
                d for d, step in zip(deviations, program.steps, strict=True) if step.file == index
            )
            staging.accept(name, max(own), program.grid.tolerance)
        sheet = set_up_sheet(solution, part, stem, program, names, moves)
        staging.write(f"setup/{stem}.html", sheet_html(sheet))
        staging.write(f"setup/{stem}.pdf", sheet_pdf(sheet))


def _programs(solution: Solution, assembly: Assembly) -> list[tuple[Part, str, Program]]:
    """All are made before any is read back, so that too long a one is refused soon."""
    design, made, blocks = solution.design, [], 0
    stems = [(part, stem) for part in assembly.all_parts for stem in part.programs]
    with design.source.located():
        for number, (part, stem) in enumerate(stems, design.machining.program_number):
            program = program_for(design, part, stem, number, solution.ok, blocks)
            made.append((part, stem, program))
            blocks = program.blocks
    return made
