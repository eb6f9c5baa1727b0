"""The mathematics, in process."""

from collections.abc import Iterator

from timing import ROOT, Row, timed

import geomgen


def rows() -> Iterator[Row]:
    brake = ROOT / "tests/designs/brake_variable.toml"
    few = geomgen.load(brake, {"lining.count": 24})
    many = geomgen.load(brake, {"lining.count": 240, "lining.length": 9, "layout.min_gap": 0.5})
    yield timed("variable layout, 24 linings", lambda: geomgen.solve(few), "50 ms")
    yield timed("variable layout, 240 linings", lambda: geomgen.solve(many), "5 s")
    slide = geomgen.load(ROOT / "tests/designs/forging_slide.toml")
    yield timed("press slide, whole load diagram", lambda: geomgen.solve(slide).tables, "1 s")
    trip = geomgen.load(ROOT / "templates/drawworks_study.toml")
    yield timed("brake with a trip of 102 stops", lambda: geomgen.solve(trip), "100 ms")
