"""What every DXF file shares: units, stable bytes, safe text and bulges."""

import io
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from geomgen.export.fonts import one_line
from geomgen.geometry.edges import Arc, Line
from geomgen.standards.constants import INCH

_LOOK_ALIKES = str.maketrans("\\^–−", "∖ˆ--")  # stroke fonts lack the dashes


def dxf_unit(is_inch: bool) -> tuple[int, float]:
    """Its $INSUNITS, and its size in mm."""
    return (1, INCH) if is_inch else (4, 1.0)


def new_dxf(is_inch: bool = False) -> Drawing:
    with _fixed_metadata():
        document = new("R2010", units=dxf_unit(is_inch)[0])
    document.header["$DIMSTYLE"] = "Standard"
    return document


def text_of(document: Drawing, low: complex, high: complex) -> str:
    """The same for the same content. It opens on the box from `low` to `high`."""
    space, size, middle = document.modelspace(), high - low, (low + high) / 2
    space.reset_extents((low.real, low.imag, 0), (high.real, high.imag, 0))
    space.reset_limits((low.real, low.imag), (high.real, high.imag))
    for name, corner in (("MIN", low), ("MAX", high)):
        document.header[f"$EXT{name}"] = (corner.real, corner.imag, 0)
        document.header[f"$LIM{name}"] = (corner.real, corner.imag)
    document.set_modelspace_vport(1.1 * max(size.imag, size.real / 1.4), (middle.real, middle.imag))
    document.classes.add_required_classes(document.dxfversion)
    ordered = sorted(document.classes.classes.items())  # ezdxf fills them from a set
    document.classes.classes.clear()
    document.classes.classes.update(ordered)
    with _fixed_metadata():
        document.write(stream := io.StringIO())
    return stream.getvalue()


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
