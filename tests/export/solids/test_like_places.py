"""Work on like holes, lobes and places is done once, and what is unlike is still noticed."""

import cmath
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from shapely import Point
from support import solved, template

import geomgen
from geomgen.export.solids import kernel, step_read_back
from geomgen.export.solids.like_holes import like_holes
from geomgen.export.solids.topology import members, volume_and_area
from geomgen.fit import pairs
from geomgen.fit.assembly_checks import assembly_checks
from geomgen.geometry import fitting
from geomgen.geometry.contour import Contour, Region, circle, polygon, rectangle
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.parts import Assembly, Instance, Position, Travel, reference_body
from geomgen.geometry.solids import Cord, Frame, Solid, cylinder, plate, pointing, turned
from geomgen.geometry.surroundings import Surroundings

RAYS = np.exp(1j * np.radians(np.arange(10, 350, 17))).tolist()


def hoop(diameters=(6,) * 20):
    holes = (
        cylinder(d, 12, pointing(94 * ray, ray)) for d, ray in zip(diameters, RAYS, strict=True)
    )
    return Solid((plate(circle(105), -20, 20, circle(95)),), tuple(holes))


def counting(monkeypatch, module, name):
    calls, honest = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or honest(*given))
    return calls


def interference(*instances):
    assembly = Assembly(instances, "as drawn", Travel(lambda _: Position("as drawn"), [0]))
    shapes = {part: kernel.shape_of(part.solid, part.name) for part in assembly.parts}
    return assembly_checks(template("valve_cam"), assembly, shapes)[0]


def test_copied_holes_give_the_solid_that_cutting_each_gives(monkeypatch):
    solid = hoop((6,) * 19 + (7,))
    assert like_holes(solid) == {0: list(range(1, 19))}
    cuts = counting(monkeypatch, kernel, "_cut")
    copied = kernel.shape_of(solid, "hoop")
    assert [len(tools) for _, tools, _ in cuts] == [2]
    monkeypatch.setattr(kernel, "like_holes", lambda solid: {})
    cut = kernel.shape_of(solid, "hoop")
    assert volume_and_area(copied) == approx(volume_and_area(cut), rel=1e-5)
    assert len(members(copied, "face")) == len(members(cut, "face"))


def test_like_holes_that_break_an_edge_are_cut_one_by_one():
    notches = tuple(replace(cut, frame=cut.frame.raised(19)) for cut in hoop().cuts)
    solid = Solid(hoop().bodies, notches)
    assert like_holes(solid)
    assert len(members(kernel.shape_of(solid, "hoop"), "face")) >= 4 + len(notches)


def test_a_copy_that_is_left_out_fails_the_read_back(tmp_path, monkeypatch):
    honest = kernel.with_copies

    def forgetful(shape, solid, like):
        return honest(shape, solid, {first: own[1:] for first, own in like.items()})

    monkeypatch.setattr(kernel, "with_copies", forgetful)
    with pytest.raises(geomgen.BuildError, match=r"band\.step, read back"):
        geomgen.build(template("winch_brake"), tmp_path / "brake", only=["step"])


def test_a_rope_through_hundreds_of_linings_turns_by_little_at_each():
    cord = Cord(Region(circle(4)), ((0, 0, 0), (60, 0, 0), (120, 0.3, 0), (180, 1, 0)))
    volume, _ = volume_and_area(kernel.shape_of(Solid((cord,)), "rope"))
    assert volume == approx(16 * np.pi * sum(run.length for run in cord.runs))


def test_places_are_alike_only_if_the_solid_fills_them_alike():
    block = plate(rectangle(0, 0, 100, 40), 0, 10, circle(3, 20 + 20j), circle(3, 40 + 20j))
    around = Surroundings(Solid((block,), (plate(circle(1, 62 + 20j), 9, 11),)))

    def at(x, y=20, z=5):
        return around.likeness(np.array([-5.0, -5, -5, 5, 5, 5]), Frame((x, y, z)).matrix)

    assert at(20) == at(40) and at(80) == at(88) and at(80, 0) == at(50, 0)
    unlike = [at(20), at(20.001), at(60), at(80), at(80, z=6), at(80, 0), at(80, 40), at(120)]
    assert len(set(unlike)) == len(unlike)


@pytest.mark.parametrize("narrow", [None, 13])
def test_one_pin_stands_for_those_in_like_holes_but_not_for_one_in_a_tight_hole(
    monkeypatch, narrow
):
    ring = reference_body("hoop", hoop([5.9 if n == narrow else 6.2 for n in range(20)]))
    pin = reference_body("pin", Solid((cylinder(6, 14, Frame()),)))
    pins = (Instance(f"pin_{n}", pin, pointing(93 * ray, ray)) for n, ray in enumerate(RAYS))
    measured = counting(monkeypatch, pairs, "measured")
    found = interference(Instance("hoop", ring), *pins)
    assert len(measured) == (2 if narrow else 1)
    assert found.message.startswith("hoop and pin_13 share" if narrow else "None among 21")


@pytest.mark.parametrize(("height", "status"), [(23, "pass"), (22.9, "fail")])
def test_a_roller_is_tried_against_the_near_lobe_of_many(height, status):
    lobes = (
        replace(plate(circle(15, 3j), 0, 10), frame=turned(40 * n, z=20 * n)) for n in range(10)
    )
    shaft = reference_body("shaft", Solid((*lobes, plate(circle(8), 0, 190))))
    roller = reference_body("roller", Solid((plate(circle(5), 0, 10),)))
    found = interference(
        Instance("shaft", shaft), Instance("roller", roller, Frame((0, height, 180)))
    )
    assert found.status == status


def test_like_lobes_are_fitted_once(monkeypatch):
    lobes = solved("camshaft").assembly.instances[0].part.solid.bodies[:4]
    fits = counting(monkeypatch, fitting, "_even_out")
    fitting.as_arcs(lobes[0].region.outline.edges, 0.0123)
    once = len(fits)
    for lobe in lobes[1:]:
        fitting.as_arcs(lobe.region.outline.moved(1j).edges, 0.0123)
    assert len(fits) == once > 0


def test_a_part_that_the_assembly_holds_unchanged_is_measured_once(tmp_path, monkeypatch):
    measured = counting(monkeypatch, step_read_back, "_face_borders")
    geomgen.build(template("cycloidal_cam"), tmp_path / "cam", only=["step"])
    assert len(measured) == len(solved("cycloidal_cam").assembly.all_parts)


@pytest.mark.parametrize(("off", "status"), [(0.09, "pass"), (0.11, "fail"), (3.2, "fail")])
def test_a_pin_off_the_middle_of_its_hole_is_measured_against_that_hole(off, status):
    holes = tuple(plate(circle(3.1, complex(10 * n, 10)), -1, 6) for n in range(1, 30))
    strip = reference_body("strip", Solid((plate(rectangle(0, 0, 300, 20), 0, 5),), holes))
    pin = reference_body("pin", Solid((cylinder(6, 5, Frame()),)))
    found = interference(Instance("strip", strip), Instance("pin", pin, Frame((70, 10 + off, 0))))
    assert found.status == status
    if status == "fail":  # a disc, less the lens that it shares with the hole
        lens = Point(0, 0).buffer(3.1, 999).intersection(Point(off, 0).buffer(3, 999)).area
        assert found.value == approx(5 * (9 * np.pi - lens), rel=0.01)


def test_a_part_that_lies_askew_in_a_hole_is_clear_of_it():
    block = Solid((plate(rectangle(-90, -90, 90, 90), 0, 5),), (plate(circle(4), -1, 6),))
    peg = reference_body("peg", Solid((cylinder(1, 2, Frame()),)))
    askew = Frame((0, 0, 1), (0.6, 0, 0.8), (0, 1, 0))
    placed = Instance("block", reference_body("block", block)), Instance("peg", peg, askew)
    assert interference(*placed).status == "pass"


@cache
def faceted_band():
    arc = np.exp(1j * np.linspace(0, 5.5, 60))
    return Solid((plate(polygon([*(104 * arc), *(100 * arc[::-1])]), 0, 10),))


@given(st.floats(0, 6.28), st.floats(92, 112), st.floats(1, 12))
def test_a_shortened_band_is_the_same_within_the_box(angle, radius, half):
    band, place = faceted_band(), turned(17, cmath.rect(radius, angle), 5)
    shorter = Surroundings(band).body_within(np.repeat([-half, half], 3), place.matrix)
    points = place.outward(np.random.default_rng(0).uniform(-half, half, (300, 3)))
    assert ((shorter.distance(points, 50) < 0) == (band.distance(points) < 0)).all()


@pytest.mark.parametrize(("radius", "status"), [(106.1, "pass"), (105.8, "fail"), (97.5, "pass")])
def test_a_part_beside_a_band_of_many_faces_meets_only_the_near_ones(monkeypatch, radius, status):
    peg = reference_body("peg", Solid((cylinder(4, 5, Frame()),)))
    band, measured = (
        reference_body("band", faceted_band()),
        counting(monkeypatch, pairs, "measured"),
    )
    found = interference(Instance("band", band), Instance("peg", peg, turned(0, radius * 1j**1.3)))
    assert found.status == status
    assert len(measured[0][0].form.faces) < 20


def test_both_ends_of_a_nearly_closed_arc_count_where_a_box_spans_its_gap():
    rim = Arc(0j, 100, -0.01, math.tau - 0.03)
    outline = Contour((rim, Line(rim.end, 1 + 0j), Line(1 + 0j, rim.start)))
    slit_disc = Solid((plate(outline, 0, 10),))
    box = np.array([95.0, -10, 2, 105, 10, 8])
    ((_, (_, borders, _)),) = Surroundings(slit_disc).likeness(box, np.eye(4))
    assert sum(len(border) == 3 for border in borders) == 2
