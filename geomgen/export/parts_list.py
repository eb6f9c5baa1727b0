"""An assembly's parts list and its intended fits."""

from typing import Any

from geomgen.calc.figures import figure
from geomgen.calc.report import Table, table_of
from geomgen.geometry.parts import Assembly


def parts_list(assembly: Assembly) -> Table:
    rows: list[tuple[Any, ...]] = [
        (
            sum(instance.part is part for instance in assembly.instances) or 1,
            part.name,
            part.title + " (tooling)" * (part in assembly.tooling),
            "bought" if part.bought else part.material.title,
            None if part.bought else float(figure(part.mass, 3)),
        )
        for part in assembly.all_parts
    ]
    rows += [(count, "", title, "bought", None) for title, count in assembly.hardware.items()]
    headings = ["Item", "Quantity", "Name", "Description", "Material", "Mass each [kg]"]
    return table_of("Parts list", headings, [(item, *row) for item, row in enumerate(rows, 1)])


def fits_table(assembly: Assembly) -> Table:
    rows = [(fit.where, fit.designation, fit.least, fit.most) for fit in assembly.fits]
    headings = ["Between", "Fit", "Least [mm]", "Most [mm]"]
    return table_of("Worst-case clearances; below 0 is interference", headings, rows)
