"""STL made without the kernel, and lean STEP: each gives way to the slower kind if it is poor."""

import math

import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import solids_in, template

import geomgen
from geomgen.export.solids import direct_mesh, kernel, step_part
from geomgen.export.solids.stl_read_back import measure_stl
from geomgen.geometry.contour import Region, circle, rectangle
from geomgen.geometry.solids import Prism, Revolved, Solid, plate, turned


@settings(max_examples=15)
@given(st.floats(20, 2500), st.floats(0.3, 0.9))
def test_a_turned_rim_has_the_volume_of_pappus(tmp_path_factory, radius, bore):
    rim = Solid((Revolved(Region(rectangle(bore * radius, 0, radius, 30))),))
    direct_mesh.write_stl(path := tmp_path_factory.mktemp("rim") / "rim.stl", rim, 0.02)
    mesh = trimesh.load_mesh(path)
    assert mesh.is_watertight and measure_stl(path, rim) < 0.01
    assert mesh.volume == approx(math.tau * radius**2 * (1 - bore**2) * 15, rel=1e-3)


@pytest.mark.parametrize(("radius", "taken"), [(20, 10), (20, 0.2), (2, 5), (0.5, 1)])
def test_a_film_between_two_like_cylinders_is_noticed(tmp_path, radius, taken):
    """A cut of the bar's own size should take all of its end, but their facets differ."""
    end = Prism(Region(circle(radius)), 11, turned(1, z=20 - taken))
    with pytest.raises(geomgen.BuildError, match="lie in each other"):
        direct_mesh.write_stl(
            tmp_path / "a.stl", Solid((plate(circle(radius), 0, 20),), (end,)), 0.02
        )


def test_cracks_round_a_plug_in_its_own_bore_are_noticed(tmp_path):
    plug = Prism(Region(circle(0.8)), 5, turned(1))
    plugged = Solid((plate(circle(9), 0, 5, circle(0.8)), plug))
    with pytest.raises(geomgen.BuildError, match="lie in each other"):
        direct_mesh.write_stl(tmp_path / "a.stl", plugged, 0.02)


def test_poor_quick_meshes_are_made_again(tmp_path, monkeypatch):
    honest = kernel.meshed

    def coarse_if_quick(shape, sag, angle, quick):
        return honest(shape, sag * (100 if quick else 1), angle, quick=quick)

    monkeypatch.setattr(direct_mesh, "_AIM", 100)
    monkeypatch.setattr(kernel, "meshed", coarse_if_quick)
    built = geomgen.build(template("cycloidal_cam"), tmp_path / "cam", only=["stl"])
    assert 0 < max(entry["deviation"] for entry in built.results["files"]) <= 0.02


def test_a_lean_file_that_reads_badly_is_written_in_full(tmp_path, monkeypatch):
    def roller(name):
        geomgen.build(template("valve_cam"), tmp_path / name, only=["step"])
        return tmp_path / name / "parts/follower.step"

    def cut_short_if_lean(path, part, shape, lean):
        honest(path, part, shape, lean)
        path.write_bytes(path.read_bytes()[: 900 if lean else None])

    honest, lean = step_part.write_part, roller("lean")
    monkeypatch.setattr(step_part, "write_part", cut_short_if_lean)
    full = roller("full")
    assert "PCURVE" not in lean.read_text() and "PCURVE" in full.read_text()
    assert "PCURVE" in lean.with_name("cam.step").read_text()
    volumes = [own.Volume() for path in (lean, full) for own in solids_in(path).values()]
    assert volumes[0] == approx(volumes[1], rel=1e-9)
