import json

import cadquery as cq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import TEMPLATES, cli

import geomgen
from geomgen.fit.body import Body
from geomgen.fit.pairs import pair_of


def saved(path, **solids):
    assembly = cq.Assembly(name="top")
    for name, solid in solids.items():
        assembly.add(solid, name=name)
    assembly.export(str(path))
    return path


def block(x=0, size=10):
    return cq.Solid.makeBox(size, size, size, (x, 0, 0))


def fitted(*files):
    result = cli("fit", *files, "--json")
    return result.exit_code, {
        (p["a"], p["b"]): (p["clearance"], p["overlap_volume"])
        for p in json.loads(result.stdout)["pairs"]
    }


def test_clear_touching_and_overlapping_are_told_apart(tmp_path):
    code, pairs = fitted(
        saved(tmp_path / "a.step", a=block(), b=block(10), c=block(22.5), d=block(-9.99))
    )
    assert code == 1
    assert (
        pairs["a", "b"] == (0, 0)
        and pairs["b", "c"] == approx((2.5, 0))
        and pairs["a", "d"] == approx((0, 1))
    )


def test_a_solid_inside_another_overlaps_it(tmp_path):
    code, pairs = fitted(
        saved(tmp_path / "a.step", outer=block(), inner=cq.Solid.makeBox(2, 2, 2, (4, 4, 4)))
    )
    assert code == 1 and pairs["outer", "inner"] == approx((0, 8))


def test_an_inch_file_is_measured_in_millimetres(tmp_path):
    inches = saved(tmp_path / "inch.step", inch=block(size=1))
    text = inches.read_text().replace(
        "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )",
        "( CONVERSION_BASED_UNIT('INCH',#90001) LENGTH_UNIT() NAMED_UNIT(#90002) )",
    )
    units = (
        "#90001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90003);\n"
        "#90002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
        "#90003 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );\n"
    )
    inches.write_text(text.replace("DATA;\n", "DATA;\n" + units))
    assert fitted(inches, saved(tmp_path / "mm.step", metric=block(30))) == (
        0,
        {("inch", "metric"): approx((4.6, 0))},
    )


@pytest.mark.parametrize(
    "content",
    [b"", b"not STEP", b"ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;", None],
)
def test_a_broken_file_exits_2(tmp_path, content):
    whole = saved(tmp_path / "a.step", a=block()).read_bytes()
    (tmp_path / "a.step").write_bytes(whole[: len(whole) // 2] if content is None else content)
    result = cli("fit", tmp_path / "a.step")
    assert result.exit_code == 2 and "a.step" in result.stderr


def drilled():
    return (
        cq.Solid.makeBox(20, 20, 10, (-10, -10, -5))
        .cut(cq.Solid.makeCylinder(5, 20, (0, 0, -10)))
        .Solids()[0]
    )


SHAPES = [
    drilled(),
    cq.Solid.makeCylinder(5, 10, (0, 0, -5)),
    cq.Solid.makeCylinder(1, 40, (0, 0, -20)),
    cq.Solid.makeCylinder(5, 20, (-10, 0, 0), (1, 0, 0)),
    cq.Solid.makeBox(10, 10, 10, (-5, -5, -5)),
    cq.Solid.makeSphere(5, angleDegrees1=-90),
]
STEPS = st.sampled_from([0, 0, 0, 5, 6, 7.5, 9.99, 10, 10.01, 15, -10])


@settings(max_examples=250)
@given(
    st.sampled_from(SHAPES),
    st.sampled_from(SHAPES),
    st.tuples(STEPS, STEPS, STEPS),
    st.sampled_from([0, 0, 30, 90]),
)
def test_the_bounds_never_change_the_kernels_answer(first, second, shift, tilt):
    second = second.rotate((0, 0, 0), (0, 1, 0), tilt).translate(shift)
    pair, common = (
        pair_of(Body("a", first.wrapped), Body("b", second.wrapped)),
        first.intersect(second).Volume(),
    )
    assert pair.overlap_volume == approx(common, abs=1e-3, rel=1e-3)
    assert pair.clearance == approx(0 if common > 1e-3 else first.distance(second), abs=1e-4)


def test_our_own_assemblies_only_touch(package):
    code, pairs = fitted(package("winch_brake").folder / "assembly.step")
    assert code == 0 and pairs["drum", "lining_01"] == pairs["band", "lining_01"] == (0, 0)


@pytest.mark.parametrize(
    ("position", "status", "clearance"),
    [
        ([-78, -5, 0], "pass", 3),
        ([-76, -5, 0], "fail", 1),
        ([-60, -5, 0], "fail", 0),
        ([-5, 130, 0], "pass", 5),
        ([-5, 120, 0], "fail", 0),
    ],
)
def test_a_neighbour_must_clear_the_whole_turn_and_stroke(tmp_path, position, status, clearance):
    saved(tmp_path / "wall.step", wall=block())
    text = (TEMPLATES / "valve_cam.toml").read_text(encoding="utf-8")
    (tmp_path / "cam.toml").write_text(
        f'{text}\n[[neighbour]]\nfile = "wall.step"\nposition = {position}\nclearance = 2',
        encoding="utf-8",
    )
    built = geomgen.build(geomgen.load(tmp_path / "cam.toml"), tmp_path / "out", only=["nc"])
    (found,) = (check for check in built.results["checks"] if check["id"] == "neighbour_0")
    assert (found["status"], found["value"]) == (status, approx(clearance, abs=1e-4))
    assert built.ok == (built.folder / "nc").exists() == (status == "pass")
