"""A drawing for each made part, and one for the assembly."""

from dataclasses import replace

from geomgen.calc.figures import figure
from geomgen.calc.report import Table
from geomgen.export.drawing.as_dxf import write_drawing_dxf
from geomgen.export.drawing.as_pdf import drawing_pdf
from geomgen.export.drawing.layout import STAMP, Page, page_of
from geomgen.export.package import Staging, Written, build_date
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.geometry.drafting import Callout, Cut, Drawing, DrawingSet, View
from geomgen.geometry.parts import Assembly
from geomgen.geometry.sections import point_within, section
from geomgen.solution import Solution


def write_drawings(staging: Staging, solution: Solution) -> None:
    for name, page in pages_of(solution).items():
        write_drawing_dxf(staging.path(f"drawings/{name}.dxf"), page)
        staging.files.append(Written(f"drawings/{name}.dxf"))
        staging.write(f"drawings/{name}.pdf", drawing_pdf(page, f"{solution.design.name}: {name}"))


def pages_of(solution: Solution) -> dict[str, Page]:
    design, assembly, ok = solution.design, solution.assembly, solution.ok
    assert assembly
    block, drawings = design.drawing, solution.make_drawings(assembly)
    number = block.number or design.source.sha256[:8].upper()
    common = {
        "General tolerances": block.general_tolerance,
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
            "Title": title,
            "Material": material,
            "Mass": f"{figure(mass, 3)} kg",
            "Document type": "Part drawing" if item else "Assembly drawing",
            "Identification number": f"{number}-{item:02}",
        }
        return page_of(drawing, design, common | fields, not ok)

    total = sum(instance.part.mass for instance in assembly.instances)
    pages = {
        "assembly": page(
            _assembly_drawing(assembly, drawings), 0, "Assembly", "See the parts list", total
        )
    }
    for item, part in enumerate(assembly.all_parts, 1):
        if not part.bought:
            drawing, material = drawings.parts[part.name], part.material
            count = sum(instance.part is part for instance in assembly.instances)
            notes = [*drawing.notes, f"Remove burrs and break sharp edges. Make {count or 1}."]
            described = ", ".join(filter(None, (material.title, material.hardness)))
            pages[part.name] = page(
                replace(drawing, notes=notes), item, part.title, described, part.mass
            )
    return pages


def _assembly_drawing(assembly: Assembly, drawings: DrawingSet) -> Drawing:
    unlabelled = {part: item for item, part in enumerate(assembly.parts, 1)}

    def view_of(cut: Cut, index: int) -> View:
        found = [(i.part, section(i.part.solid, cut.plane, i.frame)) for i in assembly.instances]
        found = [(part, regions) for part, regions in found if regions]
        marks = list(cut.marks)
        for part in [part for part in unlabelled if any(part is seen for seen, _ in found)]:
            # Each item takes another of its instances, which spreads the balloons.
            own = [regions for seen, regions in found if seen is part]
            at = point_within(own[unlabelled[part] % len(own)])
            marks.append(Callout(at, at or 1, str(unlabelled.pop(part)), "balloon"))
        groups = [
            [r for seen, regions in found if seen is part for r in regions]
            for part in assembly.parts
        ]
        return View(
            marks=marks,
            cut=groups,
            centres=cut.centres,
            arrows=cut.arrows,
            size=150 if index else 220,
            seen_from="detail" if index else "front",
            title=cut.title,
        )

    views = [view_of(cut, index) for index, cut in enumerate(drawings.cuts)]
    listed = parts_list(assembly)
    tables = [Table(listed.title, [column for column in listed.columns if column.key != "name"])]
    return Drawing(views, drawings.notes, tables + [fits_table(assembly)] * bool(assembly.fits), "")
