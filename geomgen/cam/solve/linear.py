"""A linear cam."""

import re
from dataclasses import replace
from functools import partial

from geomgen.cam.checks.checklist import checks_of
from geomgen.cam.checks.coverage import coverage_of
from geomgen.cam.checks.forms import linear_checks
from geomgen.cam.checks.idle_keys import idle_key_checks
from geomgen.cam.design.linear import LinearDesign
from geomgen.cam.drawings.linear import linear_drawings
from geomgen.cam.mechanics.dynamics import dynamics_of
from geomgen.cam.mechanics.linear import linear_of
from geomgen.cam.parts.linear import linear_assembly
from geomgen.cam.sheet.forms import linear_columns, linear_values
from geomgen.cam.sheet.places import place_of, timeline_of
from geomgen.cam.sheet.sections import notes_of, preview_of, sections_of
from geomgen.cam.sheet.sketch import sketch_of
from geomgen.cam.sheet.tables import tables_of
from geomgen.cam.sheet.values import values_of
from geomgen.cam.solve.rollers import with_smallest_roller
from geomgen.errors import DesignError
from geomgen.solution import Solution

DESIGN = LinearDesign


def revision(design: LinearDesign) -> int:
    """1 checks a groove's upper wall as thick as it is drawn."""
    return int(design.cam.form == "groove")


def solve(design: LinearDesign) -> Solution:
    if design.follower.size == "auto":
        return with_smallest_roller(design, solve)
    try:
        linear = linear_of(design)
    except DesignError as error:
        problems = [
            replace(p, key=_in_travel(p.key), message=_in_travel(p.message)) for p in error.problems
        ]
        raise DesignError(problems) from None
    dynamics = dynamics_of(cam := linear.cam)
    return Solution(
        design,
        linear_values(linear) | values_of(dynamics),
        [
            *checks_of(dynamics, 0),
            *linear_checks(linear, dynamics),
            *idle_key_checks(cam.design, dynamics),
        ],
        lambda: coverage_of(dynamics),
        lambda: tables_of(dynamics, partial(linear_columns, cam)),
        lambda: sections_of(dynamics),
        lambda: linear_assembly(linear),
        partial(linear_drawings, linear),
        lambda: preview_of(dynamics),
        lambda: sketch_of(cam.design),
        turns=True,
        make_notes=lambda: list(notes_of(cam)),
        make_timeline=lambda: timeline_of(cam),
        locate=lambda check: place_of(dynamics, check),
    )


def _in_travel(words: str) -> str:
    """The motion laws speak of angles. What the user typed, in quotes, stays as it is."""
    return re.sub(
        r'"[^"]*"|angle|°', lambda m: {"angle": "travel", "°": " mm"}.get(m[0], m[0]), words
    )
