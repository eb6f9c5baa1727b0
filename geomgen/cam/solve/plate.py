"""A plate cam of any form, and a camshaft."""

from dataclasses import replace
from functools import partial

from geomgen.calc.checks import Check
from geomgen.calc.places import Place, Timeline
from geomgen.calc.plots import Plot
from geomgen.calc.report import Section, Table
from geomgen.calc.stages import Stages, finished
from geomgen.cam.checks.camshaft import camshaft_checks
from geomgen.cam.checks.checklist import checks_of
from geomgen.cam.checks.coverage import coverage_of
from geomgen.cam.checks.idle_keys import idle_key_checks
from geomgen.cam.checks.inspection import inspection_checks
from geomgen.cam.design import CamDesign
from geomgen.cam.drawings.assembly import drawings_of
from geomgen.cam.drawings.camshaft import camshaft_drawings
from geomgen.cam.mechanics.analysis import Analysis, analysing
from geomgen.cam.mechanics.camshaft import PlacedLobe, camshaft_of
from geomgen.cam.mechanics.defaults import completed, scale_of
from geomgen.cam.mechanics.dynamics import dynamics_of
from geomgen.cam.mechanics.inspection import inspection_of
from geomgen.cam.mechanics.shaft_loads import shaft_loads
from geomgen.cam.mechanics.valve_card import card_of_cam, card_of_shaft
from geomgen.cam.parts.assembly import assembly_of
from geomgen.cam.parts.camshaft import camshaft_assembly
from geomgen.cam.sheet.camshaft import (
    camshaft_notes,
    camshaft_values,
    timing_diagram,
    timing_section,
    timing_tables,
)
from geomgen.cam.sheet.card import card_section, card_values
from geomgen.cam.sheet.drive import shaft_section
from geomgen.cam.sheet.inspection import (
    inspection_notes,
    inspection_plot,
    inspection_section,
    inspection_table,
    inspection_values,
)
from geomgen.cam.sheet.places import place_of, timeline_of
from geomgen.cam.sheet.sections import notes_of, preview_of, sections_of
from geomgen.cam.sheet.sketch import sketch_of
from geomgen.cam.sheet.tables import tables_of
from geomgen.cam.sheet.values import values_of
from geomgen.cam.solve.rollers import with_smallest_roller
from geomgen.errors import refuse
from geomgen.solution import Solution

DESIGN = CamDesign
_MAY_STEP_OR_DIP = {"polynomial", "bspline", "constant_velocity"}


def revision(design: CamDesign) -> int:
    """1 reads tables, and a swinging follower's lengths, in another way. 2 has further checks."""
    segments = [*design.motion, *(segment for lobe in design.lobe for segment in lobe.motion)]
    laws, is_tiny = {segment.law for segment in segments}, scale_of(design) < 1
    if design.loads or design.lobe or design.setting.swings or is_tiny or laws & _MAY_STEP_OR_DIP:
        return 2
    return int("table" in laws)


def solve(design: CamDesign) -> Solution:
    return finished(solving(design))


def solving(design: CamDesign, *, verdict_only: bool = False) -> Stages[Solution]:
    if design.follower.size == "auto":
        return with_smallest_roller(design, solve)
    design = completed(design)
    if design.is_camshaft:
        return _camshaft(design)
    if design.shaft or design.journal or design.engine:
        raise refuse(
            "lobe",
            "missing; [shaft], [engine] and [[journal]] belong to a camshaft, so add its [[lobe]] "
            "tables, or a [card]",
        )
    cam = yield from analysing(design)
    yield None
    dynamics = dynamics_of(cam)
    card = card_of_cam(cam) if design.valve and design.valve.top_centre is not None else None

    values = values_of(dynamics) | (card_values(card) if card else {})
    yield None
    checks = checks_of(dynamics, cam.hub.reach, verdict_only=verdict_only)
    if not verdict_only:
        checks += idle_key_checks(design, dynamics)

    def sections() -> list[Section]:
        found = card or card_of_cam(cam)
        return [*([card_section(found)] if found else ()), *sections_of(dynamics)]

    solution = Solution(
        design,
        values,
        checks,
        lambda: coverage_of(dynamics),
        lambda: tables_of(dynamics),
        sections,
        lambda: assembly_of(cam),
        lambda assembly: drawings_of(cam, assembly),
        lambda: preview_of(dynamics),
        lambda: sketch_of(design),
        turns=True,
        make_notes=lambda: list(notes_of(cam)),
        make_timeline=lambda: timeline_of(cam),
        locate=lambda check: place_of(dynamics, check),
    )
    return _inspected(solution, [cam])


def _inspected(solution: Solution, lobes: list[Analysis]) -> Solution:
    """With the comparison that [inspection] asks for."""
    if (keys := lobes[0].design.inspection) is None:
        return solution
    if keys.lobe > len(lobes):
        raise refuse("inspection.lobe", f"there is no lobe {keys.lobe}; give 1 to {len(lobes)}")
    cam = lobes[keys.lobe - 1]
    if (scan := inspection_of(cam)) is None:
        return solution
    tolerance, radius = cam.design.cam.profile_tolerance, cam.extremes.radius

    def preview() -> list[Plot]:
        first, *others = solution.make_preview()
        return [first, inspection_plot(scan, tolerance), *others]

    return replace(
        solution,
        values={**solution.values, **inspection_values(scan)},
        checks=[
            *solution.checks,
            *inspection_checks(scan, tolerance, radius.most.value - radius.least.value),
        ],
        make_tables=lambda: {**solution.tables, "inspection": inspection_table(scan)},
        make_sections=lambda: [inspection_section(scan, tolerance), *solution.sections],
        make_preview=preview,
        make_notes=lambda: [*solution.make_notes(), *inspection_notes(scan)],
    )


def _camshaft(design: CamDesign) -> Solution:
    """Each profile is worked as a plate cam. From the second on, its keys carry its number."""
    shaft = camshaft_of(design)
    profiles = [dynamics_of(cam) for cam in shaft.profiles]
    duties = [profile.duty for profile in profiles if profile.duty]
    loads, card = shaft_loads(shaft, duties) if duties else None, card_of_shaft(shaft)
    numbered = [
        (f"_{n}" * (n > 1), f", profile {n}" * (len(profiles) > 1), profile)
        for n, profile in enumerate(profiles, 1)
    ]

    def tables() -> dict[str, Table]:
        own = {
            name + suffix: table
            for suffix, _, profile in numbered
            for name, table in tables_of(profile).items()
        }
        return own | timing_tables(shaft)

    def sections() -> list[Section]:
        own = (
            Section(s.title + words, s.blocks)
            for _, words, profile in numbered
            for s in sections_of(profile)
        )
        return [
            card_section(card),
            timing_section(shaft),
            *([shaft_section(shaft, loads)] if loads else ()),
            *own,
        ]

    def preview(lobe: PlacedLobe) -> list[Plot]:
        first, *others = preview_of(profiles[lobe.profile - 1])
        return [first, timing_diagram(shaft), *others]

    def timeline(lobe: PlacedLobe) -> Timeline:
        own = timeline_of(lobe.cam)
        return replace(own, rider=lobe.number - 1, phase=lobe.keys.phase, bank=lobe.bank)

    def place(lobe: PlacedLobe, check: Check) -> Place:
        suffix, words, profile = numbered[lobe.profile - 1]
        is_its_own = check.label.endswith(words)
        return (
            place_of(profile, replace(check, id=check.id.removesuffix(suffix)))
            if is_its_own
            else Place()
        )

    def seen_at(lobe: PlacedLobe) -> Solution:
        return replace(
            solution,
            make_preview=partial(preview, lobe),
            make_timeline=partial(timeline, lobe),
            locate=partial(place, lobe),
        )

    solution = Solution(
        design,
        camshaft_values(shaft, [values_of(profile) for profile in profiles], loads)
        | card_values(card),
        [
            *(
                replace(c, id=c.id + suffix, label=c.label + words)
                for suffix, words, profile in numbered
                for c in checks_of(profile, shaft.diameter / 2)
            ),
            *camshaft_checks(shaft, loads),
            *idle_key_checks(design, profiles[0]),
        ],
        lambda: coverage_of(profiles[0]),
        tables,
        sections,
        lambda: camshaft_assembly(shaft),
        lambda assembly: camshaft_drawings(shaft, assembly),
        list,
        lambda: sketch_of(design),
        turns=True,
        make_notes=lambda: [
            *camshaft_notes(shaft),
            *(note for cam in shaft.profiles for note in notes_of(cam)),
        ],
        make_views=lambda: {f"{lobe.number}: {lobe.name}": seen_at(lobe) for lobe in shaft.lobes},
    )
    return _inspected(seen_at(shaft.lobes[0]), [lobe.cam for lobe in shaft.lobes])
