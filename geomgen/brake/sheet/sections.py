"""The sections of a brake's calculation sheet."""

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.sheet.layout import layout_blocks
from geomgen.brake.sheet.lining_contact import contact_blocks
from geomgen.brake.sheet.loads import load_blocks, zone_blocks
from geomgen.brake.sheet.mounting import mounting_blocks
from geomgen.brake.sheet.plots import wrap_plots
from geomgen.brake.sheet.tables import linings_table
from geomgen.calc.report import Section


def sections_of(brake: Analysis) -> list[Section]:
    return [
        Section("Layout", list(layout_blocks(brake))),
        Section(
            "Loads",
            [*load_blocks(brake), *wrap_plots(brake), linings_table(brake), *zone_blocks(brake)],
        ),
        *(
            []
            if brake.ring
            else [Section("Within a lining, and first contact", list(contact_blocks(brake)))]
        ),
        Section("Band and mounting", list(mounting_blocks(brake))),
    ]
