"""A slide from the side, at its lowest. A point is along + i·height."""

from collections.abc import Sequence

from geomgen.calc.plots import Plot
from geomgen.calc.sketch import Pencil, arc
from geomgen.press.mechanics.crank_sweep import BIG_END
from geomgen.press.mechanics.guides import Guides
from geomgen.press.mechanics.tiers import Tier


def side_plot(guides: Guides, tiers: Sequence[Tier]) -> Plot:
    sweep, crank, half = guides.sweep, guides.design.crank, guides.design.slide.depth / 2
    pencil, bottom = Pencil(), sweep.dead_centres[0]
    pencil.box(complex(-half, guides.bottom), complex(half, guides.length), "faint")
    if guides.arm:
        pencil.body(guides.arm.shape.side(), "faint")
        pencil.body(guides.arm.shape.bracket(), "faint")
    for tier in tiers:
        for back, front, length in dict.fromkeys(_plates_seen(tier)):
            pencil.box(complex(back, tier.bottom), complex(front, tier.bottom + length), "second")
    wrist, pin = complex(sweep.wrist_pin(bottom)), complex(sweep.crank_pin(bottom))
    pencil.line(sweep.axis, pin, wrist, pen="ink")
    pencil.body(arc(wrist, crank.wrist_pin_radius))
    pencil.body(arc(pin, crank.crank_pin_radius))
    pencil.line(*arc(pin, BIG_END * crank.crank_pin_radius), pen="first")
    pencil.line(*arc(sweep.axis, crank.journal_radius), pen="ink")
    title = "From the side, at the bottom of the stroke"
    return Plot(title, "Along, mm", "Height, mm", pencil.marks, to_scale=True)


def _plates_seen(tier: Tier) -> list[tuple[float, float, float]]:
    """From where to where each reaches along, and its length."""
    seen = []
    for face in tier.faces:
        half = 0.5j * face.width * face.normal
        ends = [(at + h).real for at in (face.centre, tier.back_of(face)) for h in (half, -half)]
        seen.append((round(min(ends), 6), round(max(ends), 6), tier.plates[face.width].length))
    return seen
