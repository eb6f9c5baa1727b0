"""The sections of a press slide's calculation sheet."""

from collections.abc import Sequence

from geomgen.calc.report import Section
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.tiers import Tier
from geomgen.press.sheet.contact import comparison_blocks, contact_blocks
from geomgen.press.sheet.crank import crank_blocks
from geomgen.press.sheet.gibs import gib_blocks
from geomgen.press.sheet.handbook import handbook_blocks
from geomgen.press.sheet.plots import (
    close_up,
    crank_plots,
    flat_zone_plot,
    force_plots,
    gibs_plot,
    plan_plot,
)
from geomgen.press.sheet.three_point import three_point_blocks
from geomgen.press.sheet.trunk import trunk_blocks


def sections_of(press: Analysis, tiers: Sequence[Tier]) -> list[Section]:
    plan = plan_plot(press)
    diagram = [
        plan,
        close_up(press, plan),
        *force_plots(press),
        flat_zone_plot(press),
    ]
    return [
        Section("Crank", [*crank_blocks(press), *crank_plots(press)]),
        Section("Gibs and clearance", [gibs_plot(press), *gib_blocks(press, tiers)]),
        Section("The three methods side by side", list(comparison_blocks(press))),
        Section("Allowed force, at bottom dead centre", diagram),
        Section("Contact method", list(contact_blocks(press))),
        Section("Three-point method", list(three_point_blocks(press))),
        Section("Handbook method", list(handbook_blocks(press))),
        *([Section("Trunk", list(trunk_blocks(press)))] if press.guides.arm else []),
    ]
