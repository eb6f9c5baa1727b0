"""A user's program: `python program.py FOLDER` prints what it finds, as JSON."""

import json
import subprocess
import sys
from pathlib import Path

import geomgen
from geomgen import BuildError, DesignError

DESIGNS = Path(__file__).with_name("designs")


def through_python(folder):
    design = geomgen.load(DESIGNS / "valve_cam.toml", overrides={"cam.base_radius": "2 in"})
    solution = geomgen.solve(design)
    angle = solution.values["max_pressure_angle"]
    check = next(check for check in solution.checks if check.id == "pressure_angle")
    steep = geomgen.load(path=str(DESIGNS / "steep_cam.toml"))
    package = geomgen.build(steep, folder=folder / "steep", only=["nc"], force=True)
    found = {
        "version": isinstance(geomgen.__version__, str),
        "design": [design.kind, design.name, design.cam.base_radius, design.motion[0].to],
        "solution": [solution.ok, angle.value, angle.unit, solution.results()["format"]],
        "check": [check.status, check.value, check.limit, check.unit, bool(check.message)],
        "package": [package.ok, package.folder.name, package.results["kind"], list(package.kept)],
        "forced": (package.folder / "nc/cam.nc").is_file(),
    }
    try:
        geomgen.load(DESIGNS / "valve_cam.toml", {"cam.widht": 3})
    except DesignError as error:
        found["refusal"] = [error.problems[0].key, Path(error.file).name, "width" in str(error)]
    (folder / "taken").write_text("")
    try:
        geomgen.build(design, folder / "taken", only=["csv"])
    except BuildError:
        found["blocked"] = True
    return found


def through_commands(folder):
    def run(*arguments):
        line = [sys.executable, "-m", "geomgen", *map(str, arguments)]
        return subprocess.run(line, cwd=folder, capture_output=True, encoding="utf-8")

    formats = "step,stl,dxf,drawings,nc,curves,csv,html,pdf,tables,sheet,gcode,drawing,json"
    cam, steep = DESIGNS / "housed_cam.toml", DESIGNS / "steep_cam.toml"
    runs = {
        "version": run("--version"),
        "templates": run("new"),
        "new": run("new", "winch_brake", "mine.toml"),
        "overwrite": run("new", "winch_brake", "mine.toml"),
        "check": run("check", cam, "--set", "cam.width=20", "--json"),
        "failing": run("check", steep),
        "unusable": run("check", cam, "--set", "cam.width=wide"),
        "build": run("build", cam, "--only", formats),
        "several": run("build", cam, steep, "--output", "two", "--only", "csv", "--force"),
        "fit": run("fit", "outputs/housed_cam/assembly.step", "--within", "100", "--json"),
        "schema": run("schema"),
        "serve": run("serve", "--port", "0", "--no-browser", "--help"),
        "cluster": run("explore", "-o", "x", "--jobs", "1", "--scheduler", "x", "--help"),
    }
    fit = json.loads(runs["fit"].stdout)
    return {
        "exits": {name: done.returncode for name, done in runs.items()},
        "check": json.loads(runs["check"].stdout)["input"]["set"],
        "fit": {"ok": fit["ok"], "pairs": {f"{p['a']} {p['b']}": p for p in fit["pairs"]}},
        "kinds": dict.fromkeys(json.loads(runs["schema"].stdout)["properties"]["kind"]["enum"]),
    }


if __name__ == "__main__":
    scratch = Path(sys.argv[1])
    print(json.dumps({"python": through_python(scratch), "commands": through_commands(scratch)}))
