"""The plain entities of a drawing, as DXF text.

A drawing has thousands of them, and ezdxf takes twenty times as long over each.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ezdxf.document import Drawing

XY = tuple[float, float]


class PlainEntities:
    """Each belongs to a `space`: the model's, or a block."""

    def __init__(self, document: Drawing) -> None:
        self._document, self._texts = document, defaultdict[Any, list[str]](list)

    def line(self, space: Any, layer: str, start: XY, end: XY) -> None:
        self._add(space, "LINE", layer, f"100\nAcDbLine\n{_point(0, start)}{_point(1, end)}")

    def circle(self, space: Any, layer: str, centre: XY, radius: float) -> None:
        self._add(space, "CIRCLE", layer, f"100\nAcDbCircle\n{_point(0, centre)} 40\n{radius}\n")

    def triangle(self, space: Any, layer: str, a: XY, b: XY, c: XY) -> None:
        corners = "".join(map(_point, range(4), (a, b, c, c)))
        self._add(space, "SOLID", layer, f"100\nAcDbTrace\n{corners}")

    def polyline(
        self, space: Any, layer: str, vertices: Iterable[tuple[float, float, float]], closed: bool
    ) -> None:
        """A vertex is x, y and the bulge that follows."""
        tags = [
            f" 10\n{x}\n 20\n{y}\n 42\n{bulge}\n" if bulge else f" 10\n{x}\n 20\n{y}\n"
            for x, y, bulge in vertices
        ]
        head = f"100\nAcDbPolyline\n 90\n{len(tags)}\n 70\n{closed:d}\n"
        self._add(space, "LWPOLYLINE", layer, head + "".join(tags))

    def text(
        self,
        space: Any,
        layer: str,
        start: XY,
        words: str,
        *,
        height: float,
        style: str,
        width: float,
        is_upright: bool,
        is_red: bool,
    ) -> None:
        tags = (
            " 62\n1\n" * is_red,
            f"100\nAcDbText\n{_point(0, start)} 40\n{height}\n  1\n{words}\n",
            " 50\n90.0\n" * is_upright,
            f"  7\n{style}\n 41\n{width}\n{_point(1, start)}100\nAcDbText\n",
        )
        self._add(space, "TEXT", layer, "".join(tags))

    def put_into(self, text: str) -> str:
        """The document's own text, with these at the end of their spaces."""
        model = self._document.modelspace()
        blocks = {s.endblk.dxf.handle: own for s, own in self._texts.items() if s is not model}
        end = text.index("\n  0\nENDSEC\n", text.index("\n  2\nENTITIES\n")) + 1
        head = re.sub(
            r"  0\nENDBLK\n  5\n(\w+)\n",
            lambda found: "".join(blocks.get(found[1], ())) + found[0],
            text[:end],
        )
        return "".join([head, *self._texts[model], text[end:]])

    def _add(self, space: Any, kind: str, layer: str, tags: str) -> None:
        handle, owner = self._document.entitydb.next_handle(), space.block_record_handle
        self._texts[space].append(
            f"  0\n{kind}\n  5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}\n{tags}"
        )


def _point(number: int, at: XY) -> str:
    return f" 1{number}\n{at[0]}\n 2{number}\n{at[1]}\n 3{number}\n0.0\n"
