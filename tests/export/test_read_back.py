"""Each writer is made to spoil its file; the build must notice and keep the previous package."""

import re
import struct
from dataclasses import replace
from functools import partial

import pytest
import trimesh
from steputils import p21
from support import TEMPLATE_NAMES, TEMPLATES, cli, contents, template

import geomgen
from geomgen.export.dxf import cutting
from geomgen.export.package import sha256_of
from geomgen.export.solids import direct_mesh, kernel, step_assembly, step_part
from geomgen.geometry.contour import Region
from geomgen.geometry.solids import Solid


def moved_pole(data):
    pole = re.search(rb"B_SPLINE_CURVE_WITH_KNOTS\('',3,\((?:\s*#\d+,){5}\s*(#\d+)", data)[1]
    pattern = rb"(%s = CARTESIAN_POINT\('',\(\s*)([^,]+)" % pole
    return re.sub(pattern, lambda m: m[1] + b"%.9f" % (float(m[2]) + 0.002), data)


def lost_triangle(data):
    return data[:80] + struct.pack("<I", struct.unpack("<I", data[80:84])[0] - 1) + data[134:]


def in_inches(data):
    return data.replace(b"$INSUNITS\n 70\n4", b"$INSUNITS\n 70\n1")


def flattened_arc(data):
    return re.sub(rb"(?s)(AcDbPolyline.*?\n 42\n)[^\n]+", rb"\g<1>0.0", data, count=1)


@pytest.mark.parametrize(
    ("module", "writer", "spoil"),
    [
        (step_part, "write_part", moved_pole),
        (step_part, "write_part", lambda data: data[: len(data) // 2]),
        (step_part, "write_part", lambda data: data.replace(b".MILLI.", b".CENTI.")),
        (
            step_part,
            "write_part",
            lambda data: re.sub(rb"(CLOSED_SHELL\('',\()#\d+,", rb"\1", data),
        ),
        (step_assembly, "write_assembly", moved_pole),
        (kernel, "write_stl", lost_triangle),
        (cutting, "write_cutting", flattened_arc),
        (cutting, "write_cutting", in_inches),
    ],
)
def test_a_corrupted_file_fails_the_build(tmp_path, monkeypatch, module, writer, spoil):
    geomgen.build(template("valve_cam"), tmp_path / "valve_cam", only=["csv"])
    before = contents(tmp_path)

    def corrupting(honest, path, *arguments):
        honest(path, *arguments)
        path.write_bytes(spoil(path.read_bytes()))

    for own in (kernel, direct_mesh) if module is kernel else (module,):
        monkeypatch.setattr(own, writer, partial(corrupting, getattr(own, writer)))
    result = cli("build", TEMPLATES / "valve_cam.toml", "-o", tmp_path)
    assert result.exit_code == 3
    assert re.search(r"(cam|assembly)\.(step|stl|dxf)", result.stderr)
    assert contents(tmp_path) == before


def test_a_missing_bore_is_noticed(tmp_path, monkeypatch):
    honest = kernel.shape_of

    def without_holes(solid, name):
        filled = (replace(body, region=Region(body.region.outline)) for body in solid.bodies)
        return honest(Solid(tuple(filled)) if name == "cam" else solid, name)

    monkeypatch.setattr(kernel, "shape_of", without_holes)
    with pytest.raises(geomgen.BuildError, match=r"cam\.step, read back"):
        geomgen.build(template("cycloidal_cam"), tmp_path / "cam", only=["step"])


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_every_template_passes_and_lists_its_measured_files(package, name):
    built = package(name)
    assert built.ok
    listed = {entry["path"]: entry for entry in built.results["files"]}
    assert {*listed, "results.json"} == set(contents(built.folder))
    for path, entry in listed.items():
        assert entry["sha256"] == sha256_of(built.folder / path)
        if path.startswith(("parts/", "reference/", "nc/")) or path == "assembly.step":
            assert entry["deviation"] <= entry["tolerance"]
        if path.endswith(".stl"):
            assert trimesh.load_mesh(built.folder / path).is_volume


def test_an_outside_parser_reads_a_coloured_ap242_assembly(package):
    path = package("valve_cam").folder / "assembly.step"
    step = p21.readfile(str(path))
    assert "AP242" in step.header["FILE_SCHEMA"].params[0][0]
    products = [
        e.entity.params[0] for e in step if hasattr(e, "entity") and e.entity.name == "PRODUCT"
    ]
    assert products == ["Diesel exhaust cam", "cam", "shaft", "key", "follower", "stem", "guide"]

    import cadquery as cq

    colours = {c.name: c.color.toTuple()[:3] for c in cq.Assembly.importStep(str(path)).children}
    assert colours["cam"] == pytest.approx((0x4F / 255, 0x7C / 255, 0xAC / 255), abs=1e-3)
    assert len(set(colours.values())) == 5
