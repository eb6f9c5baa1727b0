import math

import cadquery as cq
import numpy as np
import pytest
from fit.solids import block, fitted, saved
from helical_solids import flight, nut, spring, threaded_rod, tube
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import cli

from geomgen.fit import overlaps, pairs
from geomgen.fit.meshes import Mesh
from geomgen.fit.pairs import Body, Judge
from geomgen.fit.solid_faces import Form


def pair_of(first, second):
    a, b = (Body(name, Form(s.wrapped), np.eye(4)) for name, s in (("a", first), ("b", second)))
    return Judge().pair(a, b, np.inf)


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
    cq.Workplane().box(10, 10, 10).edges().fillet(2).val().Solids()[0],
    cq.Workplane(obj=drilled()).edges("%CIRCLE").chamfer(1).val().Solids()[0],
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
        pair_of(first, second),
        first.intersect(second).Volume(),
    )
    assert pair.overlap_volume == approx(common, abs=1e-3, rel=1e-3)
    assert pair.clearance == approx(0 if common > 1e-3 else first.distance(second), abs=1e-4)


def test_our_own_assemblies_only_touch(package):
    code, pairs = fitted(package("winch_brake").folder / "assembly.step")
    assert code == 0 and pairs["drum", "lining_01"] == pairs["band", "lining_01"] == (0, 0)


BORE = tube(10, 14, -3, 40)


def spring_overlap(depth):
    """Pappus: a circular segment, turned four times."""
    angle = 2 * math.acos(1 - depth)
    area = (angle - math.sin(angle)) / 2
    return 8 * math.pi * area * (9 + depth + 2 * math.sin(angle / 2) ** 3 / (3 * area))


@pytest.mark.parametrize("depth", [1, 0.2, 0.01, 0.002])
def test_a_flight_in_too_small_a_bore(depth):
    found = pair_of(flight(5, 10 + depth, 2, 8, 4), BORE)
    assert found.overlap_volume == approx(8 * math.pi * ((10 + depth) ** 2 - 100), rel=0.05)
    assert math.hypot(*found.place[:2]) == approx(10 + depth / 2, abs=depth / 2 + 0.1)


@pytest.mark.parametrize("depth", [0.5, 0.1])
def test_a_spring_in_too_small_a_bore(depth):
    found = pair_of(spring(9 + depth, 1, 5, 4), BORE)
    assert found.overlap_volume == approx(spring_overlap(depth), rel=0.05)


def rod(radius, turn=0):
    return (
        threaded_rod(radius, 0.6, 1.25, 8)
        .translate((0, 0, -2.5))
        .rotate((0, 0, 0), (0, 0, 1), turn)
    )


def test_threads_too_tight_and_out_of_phase():
    """In every section the two are circles: one inside the other, or 0.3 mm off each other."""
    held = nut(3, 0.6, 1.25, 4)
    assert pair_of(rod(3.02), held).overlap_volume == approx(5 * math.pi * (3.02**2 - 9), rel=0.05)
    lens = 18 * math.acos(0.05) - 0.15 * math.sqrt(36 - 0.09)
    assert pair_of(rod(3, 60), held).overlap_volume == approx(5 * (9 * math.pi - lens), rel=0.05)


@pytest.mark.parametrize("gap", [0, 0.01, 0.3, 3])
def test_helical_solids_that_fit_are_not_blamed(gap):
    for solid in (flight(5, 10 - gap, 2, 8, 4), spring(9 - gap, 1, 5, 4)):
        found = pair_of(solid, BORE)
        assert (found.overlap_volume, found.clearance) == (0, approx(gap, abs=0.002 + gap / 50))


def test_a_thread_that_fits_exactly_touches():
    assert pair_of(rod(3), nut(3, 0.6, 1.25, 4)).state == "touching"


def test_a_small_bump_beside_a_wide_seat_is_found():
    seat = nut(3, 0.6, 1.25, 4)
    bump = cq.Solid.makeBox(0.8, 0.8, 1, (-0.4, -0.4, -0.5))
    lid = cq.Solid.makeBox(20, 20, 2, (-10, -10, -2)).fuse(bump.translate((4.5, 0, 0))).Solids()[0]
    assert pair_of(seat, lid).overlap_volume == approx(0.32, rel=0.05)


ROUNDED = SHAPES[-2]


@pytest.mark.parametrize("lie", [0.0, 900.0, None])
def test_a_lying_kernel_is_not_believed(monkeypatch, lie):
    """It may return nothing, a whole operand, or an error."""
    answer = None if lie is None else overlaps.Overlap(lie, lie / 2, None)
    for module in (pairs, overlaps):
        monkeypatch.setattr(module, "kernel_overlap", lambda _: answer)
    assert pair_of(ROUNDED, block(3)).overlap_volume == approx(
        ROUNDED.intersect(block(3)).Volume(), rel=0.02
    )
    ball, ring = cq.Solid.makeSphere(5, angleDegrees1=-90), cq.Solid.makeTorus(7, 2)
    assert pair_of(ball, ring).state == "touching"
    assert pair_of(ball.translate((0.003, 0, 0)), ring).state in ("overlapping", "undecided")


def test_a_pair_in_doubt_exits_1(tmp_path, monkeypatch):
    monkeypatch.setattr(Mesh, "solid", None)
    path = saved(tmp_path / "a.step", a=block(), b=block(9))
    assert fitted(path) == (1, {("a", "b"): (0, None)})
    assert "Undecided: 1 pair" in cli("fit", path).stdout


def test_a_small_spot_between_free_form_faces():
    """Two caps, each of π h² (3 r − h) / 3."""
    ball = cq.Solid.makeSphere(10, angleDegrees1=-90).toNURBS().Solids()[0]
    found = pair_of(ball, ball.translate(cq.Vector(2, 3, 6) * (19.99 / 7)))
    assert found.overlap_volume == approx(2 * math.pi * 0.005**2 * (30 - 0.005) / 3, rel=0.05)


def test_triangles_that_do_not_close_give_no_solid():
    points = np.vstack([np.zeros(3), np.eye(3)])
    faces = np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])
    whole, holed = (
        Mesh(points, points[:, :2], own, np.zeros(len(own), int), np.zeros(1)).solid
        for own in (faces, np.vstack([faces[:3], faces[:1]]))
    )
    assert whole.volume() == approx(1 / 6) and holed is None
