import json

from support import TEMPLATE_NAMES, TEMPLATES, cli, python

VALVE = TEMPLATES / "valve_cam.toml"


def test_new_lists_copies_and_never_overwrites(tmp_path):
    assert all(name in cli("new").stdout for name in TEMPLATE_NAMES)
    target = tmp_path / "mine.toml"
    assert cli("new", "valve_cam", target).exit_code == 0
    assert cli("new", "cycloidal_cam", target).exit_code == 2
    assert target.read_bytes() == VALVE.read_bytes()
    assert 'did you mean "valve_cam"' in cli("new", "valv_cam").stderr


def test_check_prints_figures_and_verdicts():
    result = cli("check", VALVE, "--set", "limits.pressure_angle=20", "--set", "name=[red]x[/]")
    assert result.exit_code == 1
    assert all(text in result.stdout for text in ("24.254°", "fail", "works.", "[red]x[/]"))


def test_check_json_is_strict_and_alone():
    def refuse(constant):
        raise AssertionError(constant)

    output = cli("check", VALVE, "--json", "--set", "output.table_step=0.5").stdout
    results = json.loads(output, parse_constant=refuse)
    assert (results["format"], results["kind"], results["ok"]) == (1, "cam", True)
    assert len(results["tables"]["profile"]) == 720


def test_check_loads_no_heavy_library_and_writes_nothing(tmp_path):
    result = python("-X", "importtime", "-m", "geomgen", "check", VALVE, cwd=tmp_path)
    loaded = {
        line.rpartition("|")[2].strip().partition(".")[0] for line in result.stderr.split("\n")
    }
    assert result.returncode == 0 and "numpy" in loaded
    assert not loaded & {"cadquery", "OCP", "scipy", "ezdxf", "trimesh"}
    assert not list(tmp_path.iterdir())


def test_one_bad_design_does_not_stop_the_rest(tmp_path):
    result = cli("build", tmp_path / "absent.toml", VALVE, "-o", tmp_path, "--only", "CSV")
    assert result.exit_code == 2 and "absent.toml" in result.stderr
    assert (tmp_path / "valve_cam/tables/profile.csv").exists()


def test_workers_build_many_designs_and_report_each(tmp_path):
    designs = [VALVE, tmp_path / "absent.toml", TEMPLATES / "cycloidal_cam.toml"]
    done = python("-m", "geomgen", "build", *designs, "-o", tmp_path, "--only", "step")
    assert done.returncode == 2 and "absent.toml" in done.stderr and "Traceback" not in done.stderr
    assert [path.parent.name for path in sorted(tmp_path.glob("*/assembly.step"))] == [
        "cycloidal_cam",
        "valve_cam",
    ]
