"""An assembly's parts list and its intended fits."""

from collections import Counter
from dataclasses import astuple

from geomgen.calc.figures import figure
from geomgen.calc.report import Table, table_of
from geomgen.geometry.parts import Assembly


def parts_list(assembly: Assembly) -> Table:
    counts, rows = Counter(instance.part for instance in assembly.instances), []
    for item, part in enumerate(assembly.all_parts, 1):
        note = " (tooling)" * (part in assembly.tooling) + " (not supplied)" * part.is_reference
        material = (
            part.material.title if part.is_made else "bought" if part.article else "reference"
        )
        mass = float(figure(part.mass, 3)) if part.is_made else None
        ordered = astuple(part.article) if part.article else (None,) * 4
        rows.append(
            (item, counts[part] or 1, part.name, part.title + note, material, mass, *ordered)
        )
    headings = ["Item", "Quantity", "Name", "Description", "Material", "Mass each [kg]"]
    return table_of("Parts list", [*headings, "Standard", "Size", "Length [mm]", "Grade"], rows)


def fits_table(assembly: Assembly) -> Table:
    rows = [(fit.where, fit.designation, fit.least, fit.most) for fit in assembly.fits]
    headings = ["Between", "Fit", "Least [mm]", "Most [mm]"]
    return table_of("Worst-case clearances; below 0 is interference", headings, rows)
