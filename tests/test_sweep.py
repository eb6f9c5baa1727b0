import pytest
import sweep
from ordinary_designs import FAMILIES, ordinary

import geomgen


@pytest.mark.parametrize("family", FAMILIES)
def test_the_first_ordinary_designs_that_pass_also_build(family):
    built = 0
    for seed in range(12):
        outcome = sweep.outcome_of(family, seed)
        assert outcome.kind in sweep.SOUND, (seed, outcome)
        if (built := built + (outcome.kind == "built")) == 3:
            break
    assert built == 3


def test_a_seed_always_gives_the_same_design():
    assert ordinary("press", 5) == ordinary("press", 5) != ordinary("press", 6)


@pytest.mark.parametrize(
    ("target", "fault", "kind"),
    [
        ("geomgen.export.build.table_csv", KeyError(), "crash"),
        ("geomgen.export.build.table_csv", geomgen.BuildError(), "exit 3"),
        ("geomgen.geometry.riding.deepest_overlap", (1.0, 0.0), "interference"),
        ("geomgen.export.drawing.canvas.Canvas._is_clear", True, "overlapping text"),
    ],
)
def test_each_kind_of_fault_is_reported(monkeypatch, target, fault, kind):
    def faulty(*_):
        if isinstance(fault, Exception):
            raise fault
        return fault

    monkeypatch.setattr(target, faulty)
    assert sweep.outcome_of("cam", 0).kind == kind
