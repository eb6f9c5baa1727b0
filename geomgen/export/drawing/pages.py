"""A drawing for each made part, and one for the assembly."""

import re
from collections.abc import Iterator
from dataclasses import replace

from geomgen.calc.figures import quantity
from geomgen.design.common import GENERAL_TOLERANCE, Design
from geomgen.export.drawing.as_dxf import write_drawing_dxf
from geomgen.export.drawing.as_pdf import drawing_pdf
from geomgen.export.drawing.assembly_sheet import Outside, assembly_drawing
from geomgen.export.drawing.figures import figured
from geomgen.export.drawing.layout import STAMP, Page, page_of
from geomgen.export.package import Staging, Written, build_date
from geomgen.export.shown_units import units_of
from geomgen.geometry.drafting import Drawing
from geomgen.solution import Solution

_LONGEST_NUMBER = 24
_METRIC_NAMES = "Fits and metric articles are named by their sizes in millimetres."
_GENERAL_INCHES = (  # those of ISO 2768-m
    "Unless marked: ±0.004 up to 0.24, ±0.008 to 1.2, ±0.012 to 4.7, ±0.02 to 16, ±0.03 to 39, "
    "±0.05 to 79, ±0.08 above; angles ±0.5°."
)


def write_drawings(staging: Staging, solution: Solution, outside: Outside) -> None:
    design = solution.design
    for name, page in _pages(solution, outside):
        write_drawing_dxf(staging.path(f"drawings/{name}.dxf"), page, design.in_inches)
        staging.files.append(Written(f"drawings/{name}.dxf"))
        staging.write(f"drawings/{name}.pdf", drawing_pdf(page, f"{design.name}: {name}"))


def pages_of(solution: Solution) -> dict[str, Page]:
    """Without the outside views, which need the kernel."""
    return dict(_pages(solution, list))


def _number_of(design: Design) -> str:
    """From the name, so that it stays when a dimension changes."""
    words = re.findall(r"[^\W_]+", design.name.upper()) or [design.kind.upper()]
    whole = "-".join(words)
    return whole if len(whole) <= _LONGEST_NUMBER else whole[:_LONGEST_NUMBER].rsplit("-", 1)[0]


def _pages(solution: Solution, outside: Outside) -> Iterator[tuple[str, Page]]:
    """The assembly's comes last, since it waits for the kernel."""
    design, assembly, ok = solution.design, solution.assembly, solution.ok
    assert assembly
    block, drawings = design.drawing, solution.make_drawings(assembly)
    number, units = block.number or _number_of(design), units_of(design, design.in_inches)
    in_a_note = design.in_inches and block.general_tolerance == GENERAL_TOLERANCE
    common = {
        "General tolerances": "See the notes" if in_a_note else block.general_tolerance,
        "Created by": block.created_by,
        "Approved by": block.approved_by,
        "Document status": ("Released" if block.approved_by else "For approval") if ok else STAMP,
        "Legal owner": block.owner,
        "Supplementary title": design.name,
        "Rev.": block.revision,
        "Date of issue": block.date or build_date().date().isoformat(),
        "Lang.": "en",
        "Sheet": "1/1",
    }

    def page(drawing: Drawing, item: int, title: str, material: str, mass: float) -> Page:
        fields = {
            "Title": units.prose(title),
            "Material": material,
            "Mass": quantity(*units.shown(mass, "kg"), 3),
            "Document type": "Part drawing" if item else "Assembly drawing",
            "Identification number": f"{number}-{item:02}",
        }
        drawing = figured(drawing, units)
        drawing = replace(
            drawing,
            notes=[
                *drawing.notes,
                *[_GENERAL_INCHES] * in_a_note,
                *[_METRIC_NAMES] * (units.is_inch and not item),
            ],
        )
        return page_of(drawing, design, common | fields, not ok)

    for item, part in enumerate(assembly.all_parts, 1):
        if part.is_made:
            drawing, material = drawings.parts[part.name], part.material
            count = sum(instance.part is part for instance in assembly.instances)
            notes = [*drawing.notes, f"Remove burrs and break sharp edges. Make {count or 1}."]
            described = ", ".join(filter(None, (material.title, material.hardness)))
            yield (
                part.name,
                page(replace(drawing, notes=notes), item, part.title, described, part.mass),
            )
    total = sum(own.part.mass for own in assembly.instances if not own.part.is_reference)
    whole = assembly_drawing(assembly, drawings, outside)
    yield "assembly", page(whole, 0, "Assembly", "See the parts list", total)
