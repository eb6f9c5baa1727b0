"""The keys that every family shares."""

from pydantic import PrivateAttr

from geomgen.design.parameters import Group, group, integer, number, text
from geomgen.design.source import Source

FORMAT = 1


class Machining(Group):
    """How the G-code cuts."""

    tool_diameter: float | None = number("mm", "diameter of the end mill", 0.1, 500, None)


class Design(Group):
    """A validated design file, in bare units."""

    kind: str = text("the family")
    name: str = text("the design's title")
    format: int = integer("version of the file format", 1, FORMAT, FORMAT)
    tolerance: float = number(
        "mm", "how far cutting DXF and G-code may lie from the exact curve", 0.0002, 0.1, 0.001
    )
    machining: Machining = group(Machining)

    _source: Source = PrivateAttr(default=Source())

    @property
    def source(self) -> Source:
        return self._source
