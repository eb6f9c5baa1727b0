"""Programs too long to write and read back are refused, and the rest of the design stays usable."""

import pytest
from support import TEMPLATES, cli

FINE = ("--set", "machining.depth_of_cut=0.05")


def test_twenty_thousand_passes_of_a_thin_cutter_are_refused_by_build_alone(tmp_path):
    sizes = ("--set", "cam.width=1000", "--set", "machining.tool_diameter=6")
    design = (TEMPLATES / "cycloidal_cam.toml", *FINE, *sizes)
    assert cli("check", *design).exit_code in (0, 1)
    result = cli("build", *design, "-o", tmp_path, "--only", "nc", "--force")
    assert result.exit_code == 2 and not list(tmp_path.iterdir())
    assert "machining.depth_of_cut" in result.stderr and "--only" in result.stderr


@pytest.mark.parametrize("name", ["groove_cam", "barrel_cam"])
def test_grooves_and_tracks_count_too(tmp_path, monkeypatch, name):
    monkeypatch.setattr("geomgen.export.gcode.program.MOST_BLOCKS", 5000)
    result = cli("build", TEMPLATES / f"{name}.toml", *FINE, "-o", tmp_path, "--only", "nc")
    assert result.exit_code == 2 and "5,000 lines" in " ".join(result.stderr.split())
