"""A part as STEP AP242."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from geomgen.errors import BuildError
from geomgen.export.package import build_date
from geomgen.export.solids.topology import Shape, new_document
from geomgen.geometry.parts import Part
from geomgen.version import __version__

# isort: split
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name

_SETTINGS = {
    "write.step.schema": "AP242DIS",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
}


def write_part(path: Path, part: Part, shape: Shape, lean: bool = False) -> None:
    """A `lean` file, half the size, leaves it to the reader to trace each edge on its faces."""
    document, shapes = new_document()
    TDataStd_Name.Set_s(shapes.AddShape(shape, False), TCollection_ExtendedString(part.name))
    text = io.BytesIO()  # on a full disk, the kernel would not say why its file is short
    with _settings(_SETTINGS | {"write.surfacecurve.mode": "Off" if lean else "On"}):
        writer = STEPCAFControl_Writer()
        done = writer.Transfer(document) and writer.WriteStream(text)
    if done != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise BuildError(f"{path.name} could not be written")
    path.write_bytes(
        headed(_coloured(text.getvalue().decode("ascii"), part.colour), path.name).encode("ascii")
    )


def headed(text: str, file_name: str) -> str:
    header = (
        f"FILE_NAME('{file_name}','{build_date().isoformat()}',(''),(''),"
        f"'Open CASCADE','geomgen {__version__}','');"
    )
    return re.sub(r"FILE_NAME\(.*?\);", lambda _: header, text, count=1, flags=re.DOTALL)


def last_number(body: str) -> int:
    return int(body[body.rindex("\n#") + 2 :].partition(" ")[0])


@contextmanager
def _settings(settings: dict[str, str]) -> Iterator[None]:
    """They are process-wide, so a program that also uses cadquery gets its own back."""
    before = {key: Interface_Static.CVal_s(key) for key in settings}
    for key, value in settings.items():
        Interface_Static.SetCVal_s(key, value)
    try:
        yield
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)


def _coloured(text: str, colour: str) -> str:
    """The colour is added here because the kernel writes its own in an order that varies."""
    found = re.search(
        r"ADVANCED_BREP_SHAPE_REPRESENTATION\(\s*'',\s*\(\s*#\d+,\s*(#\d+)\s*\),\s*(#\d+)", text
    )
    if not found:
        raise BuildError("the CAD kernel wrote no solid")
    body, end, trailer = text.rpartition("ENDSEC;")
    channels = ",".join(f"{channel / 255:.6f}" for channel in bytes.fromhex(colour[1:]))
    entities = (
        f"COLOUR_RGB('',{channels})",
        "FILL_AREA_STYLE_COLOUR('',{})",
        "FILL_AREA_STYLE('',({}))",
        "SURFACE_STYLE_FILL_AREA({})",
        "SURFACE_SIDE_STYLE('',({}))",
        "SURFACE_STYLE_USAGE(.BOTH.,{})",
        "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        f"STYLED_ITEM('color',({{}}),{found[1]})",
        f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{found[2]})",
    )
    lines = (
        f"#{n + 1} = {entity.format(f'#{n}')};\n"
        for n, entity in enumerate(entities, last_number(body))
    )
    return body + "".join(lines) + end + trailer
