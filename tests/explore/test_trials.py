"""A study's short cuts change nothing: each point is judged as `geomgen check` judges it alone."""

import gc
import json
import math

import pytest
from support import TEMPLATE_NAMES, TEMPLATES, python, template

import geomgen
from geomgen.design.parameters import inputs_of
from geomgen.design.reading import parse
from geomgen.design.source import Source
from geomgen.explore.search import points_at, sobol_shares
from geomgen.explore.study import study_of
from geomgen.explore.trials import solve_points
from geomgen.families import design_of

# Wide enough that some points fail a check, and some are refused.
VALVE = {
    "cam.base_radius": [22, 60],
    "motion.0.angle, motion.2.angle": [45, 110],
    "motion.0.positive_exponents.0, motion.2.positive_exponents.0": [1, 2.9],
    "motion.0.seating_velocity": [0.04, 0.9],
}
STUDIES = {
    "valve_cam": VALVE,
    "flat_tappet": {"cam.base_radius": [3, 60]},
    "groove_cam": {"cam.base_radius": [10, 90]},
    "cycloidal_cam": {"cam.base_radius": [10, 60], "follower.offset": [-30, 30]},
    "packaging_cam": {"cam.base_radius": [20, 120], "loads.speed": [50, 900]},
    "winch_brake": {"lining.count": [8, 13], "drum.diameter": [300, 900]},
}


def solved_together(name, count):
    table = {"vary": STUDIES[name], "goals": {"any": "max"}}
    task = study_of(template(name, {"explore": table})).task
    points = points_at(task.axes, sobol_shares(count, len(task.axes), 0))
    return [(task.overrides(trial.point), trial) for trial in solve_points(task, points).trials]


@pytest.mark.parametrize("name", STUDIES)
def test_each_point_has_the_values_and_verdicts_of_its_own_design(name):
    kinds = set()
    for overrides, trial in solved_together(name, 16 if name.endswith("brake") else 40):
        kinds.add("refused" if trial.error else bool(trial.failures))
        if trial.error:
            with pytest.raises(geomgen.DesignError) as refusal:
                geomgen.solve(template(name, overrides))
            assert trial.error in str(refusal.value)
            continue
        alone = geomgen.solve(template(name, overrides))
        values = {key: v.value for key, v in alone.values.items() if v.value is not None}
        failed = [(c.id, c.value, c.limit) for c in alone.checks if c.status == "fail"]
        assert trial.least == values and [failure[:3] for failure in trial.failures] == failed
    assert len(kinds) > 1 and gc.isenabled()


def test_a_fresh_process_agrees_to_the_last_digit():
    overrides, trial = [pair for pair in solved_together("valve_cam", 64) if pair[1].least][-1]
    settings = [f"--set={key}={json.dumps(value)}" for key, value in overrides.items()]
    done = python("-m", "geomgen", "check", TEMPLATES / "valve_cam.toml", "--json", *settings)
    found = {key: entry["value"] for key, entry in json.loads(done.stdout)["values"].items()}
    assert {key: value for key, value in found.items() if value is not None} == {
        key: value for key, value in trial.least.items() if math.isfinite(value)
    }


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_reading_only_what_changed_gives_the_same_design_or_refusal(name):
    def read(overrides, validated):
        source = Source(own.file, "", overrides, own.folder)
        try:
            design = design_of(source, parsed, validated)
        except geomgen.DesignError as error:
            return str(error)
        return repr(design), [entry.given for entry in inputs_of(design)]

    design, validated = template(name), {}
    own, parsed = design.source, parse(design.source.text)
    given = [e for e in inputs_of(design) if e.given and isinstance(e.value, float | int)]
    for entry in given:
        for value in (entry.value * 1.01, round(entry.value), -1e30, f"{entry.value}"):
            assert read({entry.key: value}, validated) == read({entry.key: value}, {})
    assert given


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_the_named_files_are_all_found(name):
    inputs = [entry for entry in inputs_of(template(name)) if entry.parameter.kind == "file"]
    assert template(name).files_named() == [(entry.key, entry.value) for entry in inputs]
