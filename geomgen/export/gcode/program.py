"""The words of a program, in each dialect."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geomgen.design.common import Design
from geomgen.errors import refuse
from geomgen.export.gcode.grid import grid_of
from geomgen.export.gcode.tools import Tool
from geomgen.geometry.blanks import Stock
from geomgen.geometry.edges import Arc, Line

MOST_BLOCKS = 1_000_000  # in all of a design's programs; each is read back, which takes a minute
APPROACH = 1.0  # above the top face, where feeding starts
_RADIUS_REGISTERS = 20  # a Fanuc may hold H1 and D1 in one register, so radii start above this
_LARGEST_RADIUS = 9e4  # eight digits hold no more

Chain = Sequence[Line | Arc]


class Work(NamedTuple):
    """One step of a program. Tools count from 1, and files from 0."""

    purpose: str
    tool: Tool
    tool_number: int
    file: int


class Program:
    """Takes millimetres and writes the program's units. GRBL gets a file for each tool."""

    def __init__(self, design: Design, number: int, earlier_blocks: int = 0) -> None:
        self._earlier_blocks = earlier_blocks
        self.settings, self.grid, self.number = design.machining, grid_of(design), number
        self.stock = Stock(design.machining.stock, design.program_units == "inch")
        self.steps: list[Work] = []
        self.lines = self._head = list[str]()
        self._files: list[list[str]] = []
        self._here, self._level, self._is_offset = 0j, math.inf, False
        self._known: dict[tuple[complex, complex, Line | Arc], str | None] = {}

    @property
    def tool(self) -> Tool:
        return self.steps[-1].tool

    @property
    def blocks(self) -> int:
        """With those of the design's earlier programs."""
        return self._earlier_blocks + sum(map(len, self._files))

    def require_room(self, blocks: int) -> None:
        if self.blocks + blocks > MOST_BLOCKS:
            raise refuse(
                "machining.depth_of_cut",
                f"passes of {self.tool.step:.3g} mm with a Ø{self.tool.diameter:g} cutter make "
                f"more than {MOST_BLOCKS:,} lines of G-code; give a deeper cut or a larger "
                "machining.tool_diameter, or leave nc out of --only",
            )

    def register_of(self, step: Work) -> int:
        """That which holds its cutter's radius."""
        return step.tool_number + _RADIUS_REGISTERS * (self.settings.dialect == "fanuc")

    def texts(self) -> list[str]:
        dialect = self.settings.dialect
        start = {"linuxcnc": ["%"], "fanuc": ["%", f"O{self.number:04}"], "grbl": []}[dialect]
        end = ["M9", "M5", *self._to_home(), "M30", *start[:1], ""]
        return ["\n".join([*start, *self._head, *self._modes(), *own, *end]) for own in self._files]

    def comment(self, label: str, text: str = "") -> None:
        """The fixed label keeps a user's words from being read as an active comment."""
        letters = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
        safe = re.sub(r"[^A-Z0-9./+-]+", " ", letters.upper())
        self.lines.append(f"({f'{label} {safe.strip()}'[:70].strip()})")

    def size(self, millimetres: float) -> str:
        """For a comment."""
        return f"{round(millimetres / self.grid.unit, 4):g} {'MM' if self.grid.unit == 1 else 'IN'}"

    def begin(self, purpose: str, tool: Tool) -> None:
        """A step, with a change of tool if it needs one."""
        is_grbl, is_new = self.settings.dialect == "grbl", not self.steps or tool != self.tool
        numbers = {step.tool: step.tool_number for step in self.steps}
        number = numbers.get(tool, len(numbers) + 1)
        if not self.steps or (is_new and is_grbl):
            self.lines = []
            self._files.append(self.lines)
        elif is_new:
            self.lines += ["M9", "M5"]
        self.steps.append(Work(purpose, tool, number, len(self._files) - 1))
        self.comment(f"STEP {len(self.steps)}", purpose)
        if not is_new:
            return
        self.comment(f"TOOL {number}", f"{tool.name} D{self.size(tool.diameter)}")
        height = f"Z{self.length(self.settings.safe_height)}"
        if is_grbl:
            self.comment("SET Z0 WITH THIS TOOL BEFORE THE START")
            self.lines.append(f"G0 {height}")
        else:
            self.lines += [*self._to_home(), f"T{number} M6", f"G0 G43 H{number} {height}"]
        self.lines += [f"S{tool.speed:.0f} M3", "M8"]

    def length(self, millimetres: float) -> str:
        """Always with a point: Fanuc reads a whole number as microns."""
        decimals = self.grid.decimals
        return f"{round(millimetres / self.grid.unit, decimals) + 0.0:.{decimals}f}".rstrip("0")

    def feed(self, rate: float) -> str:
        return f"F{rate / self.grid.unit:.2f}".rstrip("0")

    def place(self, point: complex) -> str:
        self._here = self.grid.nearest(point)
        return f"X{self.length(point.real)} Y{self.length(point.imag)}"

    def rapid_to_height(self, z: float) -> None:
        self.lines.append(f"G0 Z{self.length(z)}")

    def retract(self) -> None:
        self.rapid_to_height(self.settings.safe_height)

    def lower_to(self, z: float) -> None:
        """From the approach height, through air."""
        self.rapid_to_height(APPROACH)
        self.lines.append(f"G1 Z{self.length(z)} {self.feed(self.settings.plunge_feed)}")
        self._level = z

    def enter(self, at: complex, z: float) -> None:
        self.lines.append(f"G0 {self.place(at)}")
        self.lower_to(z)
        self.lines.append(self.feed(self.tool.feed))

    def cut(self, chain: Chain, levels: Sequence[float] = (), side: int = 0) -> None:
        """Each edge ends at its level. With a `side`, the control offsets all but the ends."""
        self.require_room(len(chain))
        self._is_offset = bool(side)
        for index, (edge, following) in enumerate(zip(chain, [*chain[1:], None], strict=True)):
            first = len(self.lines)
            self._follow(edge, following, levels[index] if levels else self._level)
            if side and index == 0:
                offset = f"G{41 if side < 0 else 42} D{self.register_of(self.steps[-1])}"
                self.lines[first] = f"{offset} {self.lines[first]}"
            elif side and following is None:
                self.lines[first] = f"G40 {self.lines[first]}"

    def _follow(self, edge: Line | Arc, following: Line | Arc | None, level: float) -> None:
        """An arc that has no centre on the grid is halved."""
        start, end = self._here, self.grid.joint(edge, following)
        if abs(end - start) < self.grid.step / 2:
            return
        if (key := (start, end, edge)) not in self._known:
            self._known[key] = self._words(*key)
        if (words := self._known[key]) is None:
            assert isinstance(edge, Arc)
            first, second = pieces_of(edge, 2)
            self._follow(first, second, (self._level + level) / 2)
            self._follow(second, following, level)
            return
        self.lines.append(words + f" Z{self.length(level)}" * (level != self._level))
        self._here, self._level = end, level

    def _words(self, start: complex, end: complex, edge: Line | Arc) -> str | None:
        target = f"X{self.length(end.real)} Y{self.length(end.imag)}"
        if isinstance(edge, Line) or self.grid.is_straight(edge):
            return f"G1 {target}"
        if (
            edge.radius > _LARGEST_RADIUS
            or (centre := self.grid.centre(start, end, edge, self._is_offset)) is None
        ):
            return None
        offset = f"I{self.length((centre - start).real)} J{self.length((centre - start).imag)}"
        return f"G{3 if edge.sweep > 0 else 2} {target} {offset}"

    def _modes(self) -> list[str]:
        modes = [f"{'G21' if self.grid.unit == 1 else 'G20'} G17 G90 G94", "G40 G49 G80", "G54"]
        # Without a P word LinuxCNC would round the path as it pleased.
        blending = f"G91.1 G64 P{self.length(self.grid.tolerance / 2)}"
        return modes + [blending] * (self.settings.dialect == "linuxcnc")

    def _to_home(self) -> list[str]:
        return ["G91 G28 Z0.", "G90"] * (self.settings.dialect == "fanuc")


def pieces_of(arc: Arc, count: int) -> list[Arc]:
    sweep = arc.sweep / count
    return [
        replace(arc, start_angle=arc.start_angle + i * sweep, sweep=sweep) for i in range(count)
    ]


def in_quarters(chain: Chain) -> list[Line | Arc]:
    return [
        piece
        for edge in chain
        for piece in (
            pieces_of(edge, math.ceil(abs(edge.sweep) / (math.pi / 2) - 1e-9) or 1)
            if isinstance(edge, Arc)
            else [edge]
        )
    ]


def backwards(chain: Chain) -> list[Line | Arc]:
    return [edge.reversed() for edge in reversed(chain)]
