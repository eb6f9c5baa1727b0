"""The keys that every family shares."""

from pydantic import PrivateAttr

from geomgen.design.parameters import (
    Group,
    choice,
    file,
    group,
    integer,
    number,
    numbers,
    text,
)
from geomgen.design.source import LARGEST_FILE, Source
from geomgen.design.structure import files_in
from geomgen.errors import refuse

FORMAT = 1
GENERAL_TOLERANCE = "ISO 2768-mK"


class Machining(Group):
    """How the G-code cuts. Feeds and speeds are cautious figures for steel: set your own."""

    dialect: str = choice(["linuxcnc", "fanuc", "grbl"], "the control", "linuxcnc")
    units: str | None = choice(["mm", "inch"], "of the program; output.units if omitted", None)
    program_number: int = integer("on a Fanuc, of the first program; others follow", 1, 7900, 1001)
    tool_diameter: float | None = number(
        "mm", "of the end mill; 12, or what hollows and depth need, if omitted", 0.1, 500, None
    )
    direction: str = choice(["climb", "conventional"], "with the spindle clockwise", "climb")
    compensation: str = choice(
        ["none", "control"], "none is the tool-centre path; control uses G41/G42", "none"
    )
    depth_of_cut: float = number(
        "mm", "of a roughing pass; less for a thin cutter if omitted", 0.05, 500, 4.0
    )
    finish_allowance: float = number(
        "mm", "left for the finishing pass; 0 for no such pass", 0, 10, 0.2
    )
    stock: float | None = number(
        "mm",
        "round a blank that is cut to shape; a round or square one if omitted",
        0.01,
        100,
        None,
    )
    breakthrough: float = number("mm", "how far tools go below the part", 0, 20, 0.5)
    safe_height: float = number("mm", "of rapid moves, above the top face", 2, 1000, 25.0)
    cutting_speed: float = number("m/min", "of the end mill", 1, 2000, 80.0)
    feed: float = number(
        "mm/min", "along the contour; less for a thin cutter if omitted", 1, 50_000, 300.0
    )
    plunge_feed: float = number(
        "mm/min", "down to the work; if given, drills feed no faster", 1, 50_000, 80.0
    )
    drilling_speed: float = number("m/min", "of drills", 1, 500, 20.0)
    drilling_feed: float = number(
        "", "of a drill in one turn, over its diameter", 0.001, 0.1, 0.015
    )
    top_speed: float = number("rpm", "of the spindle", 50, 100_000, 6000.0)


class TitleBlock(Group):
    """The drawings."""

    owner: str = text("the legal owner", "")
    number: str = text("identification number; each drawing adds its item number", "")
    revision: str = text("revision index", "A")
    date: str = text("date of issue; the day of the build if omitted", "")
    created_by: str = text("who drew it", "")
    approved_by: str = text("who approved it", "")
    projection: str | None = choice(
        ["first_angle", "third_angle"],
        "of the views; third in inches, or else first, if omitted",
        None,
    )
    sheet: str = choice(
        ["auto", "a4", "a3", "a2", "a1", "a0", *(f"ansi_{size}" for size in "abcde")],
        "size, if everything fits on it",
        "auto",
    )
    general_tolerance: str = text("where a dimension has none", GENERAL_TOLERANCE)


class Output(Group):
    """The files."""

    units: str = choice(["mm", "inch"], "of drawings, sheet, cutting DXF and G-code", "mm")
    dxf_entities: str = choice(
        ["polylines", "lines_and_arcs"],
        "of cutting DXF; some readers lose a polyline's arcs",
        "polylines",
    )


class Neighbour(Group):
    """A part of the machine that the design must clear. `build` checks it."""

    file: str = file("a STEP file, beside the design file")
    position: tuple[float, ...] = numbers(
        "mm", "[x, y, z] of its origin", -1e5, 1e5, (0.0, 0.0, 0.0)
    )
    rotation: tuple[float, ...] = numbers(
        "deg", "about X, then Y, then Z, before it is moved", -360, 360, (0.0, 0.0, 0.0)
    )
    clearance: float = number("mm", "least clearance; 0 lets it touch", 0, 1e4, 0.0)
    ignore: str = text('parts of the design that it may overlap, as "shaft, key"', "")

    @property
    def ignored(self) -> list[str]:
        return [
            word.strip().lower().replace(" ", "_")
            for word in self.ignore.split(",")
            if word.strip()
        ]


class Design(Group):
    """A validated design file, in bare units."""

    kind: str = text("the family")
    name: str = text("the design's title; the file's name if omitted", "")
    format: int = integer("version of the file format", 1, FORMAT, FORMAT)
    tolerance: float = number(
        "mm", "how far cutting DXF and G-code may lie from the exact curve", 0.0002, 0.1, 0.001
    )
    machining: Machining = group(Machining)
    drawing: TitleBlock = group(TitleBlock)
    output: Output = group(Output)
    neighbour: tuple[Neighbour, ...] = ()

    _source: Source = PrivateAttr(default_factory=Source)
    _notes: tuple[str, ...] = PrivateAttr(default=())  # what was inferred in reading it

    @property
    def source(self) -> Source:
        source: Source = (self.__pydantic_private__ or {})["_source"]  # `_source` is slow to find
        return source

    @property
    def in_inches(self) -> bool:
        return self.output.units == "inch"

    @property
    def program_units(self) -> str:
        return self.machining.units or self.output.units

    def require_consistent(self) -> None:
        """Refuses what no single key can be blamed for alone."""
        if self.machining.dialect == "grbl" and self.machining.compensation == "control":
            raise refuse("machining.compensation", 'GRBL has no G41 or G42; use "none"')
        self.source.require_distinct(self.files_named())
        for index, neighbour in enumerate(self.neighbour):
            for name in ("position", "rotation"):
                if len(getattr(neighbour, name)) != 3:
                    raise refuse(f"neighbour.{index}.{name}", "give three numbers, as [x, y, z]")
            self.neighbour_file(index)

    def files_named(self) -> list[tuple[str, str]]:
        """Each file's key and name."""
        return files_in(self)

    def neighbour_file(self, index: int) -> bytes:
        return self.source.read(self.neighbour[index].file, f"neighbour.{index}.file", LARGEST_FILE)
