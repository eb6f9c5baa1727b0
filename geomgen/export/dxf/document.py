"""What every DXF file shares: units, stable bytes, safe text and bulges."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from geomgen.export.fonts import one_line
from geomgen.geometry.edges import Arc, Line

MILLIMETRES = 4
_LOOK_ALIKES = str.maketrans("\\^–−", "∖ˆ--")  # stroke fonts lack the dashes


def new_dxf() -> Drawing:
    with _fixed_metadata():
        return new("R2010", units=MILLIMETRES)


def save_dxf(document: Drawing, path: Path) -> None:
    """With the same bytes for the same content."""
    document.classes.add_required_classes(document.dxfversion)
    ordered = sorted(document.classes.classes.items())  # ezdxf fills them from a set
    document.classes.classes.clear()
    document.classes.classes.update(ordered)
    with _fixed_metadata(), path.open("w", encoding="utf-8", newline="\n") as stream:
        document.write(stream)


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def dxf_text(text: str) -> str:
    """One line in which nothing acts as a DXF control code."""
    return re.sub(r"%(?=[%<])", "% ", one_line(text)).translate(_LOOK_ALIKES)


def polyline_vertices(chain: Sequence[Line | Arc]) -> list[tuple[float, float, float]]:
    return [
        (edge.start.real, edge.start.imag, math.tan(edge.sweep / 4) if isinstance(edge, Arc) else 0)
        for edge in chain
    ]
