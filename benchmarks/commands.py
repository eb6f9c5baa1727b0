"""Whole commands, start-up included."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from gearbox import write_gearbox
from timing import ROOT, Row, against_import, geomgen_command, python

BUILDS = {
    "valve_cam": 2,
    "winch_brake": 4,
    "drawworks_brake": 4,
    "sheet_press": 4,
    "forging_slide": 4,
}


def rows() -> Iterator[Row]:
    yield against_import(
        "`check`, valve_cam", geomgen_command("check", "templates/valve_cam.toml"), "0.4 ×"
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for template, target in BUILDS.items():
            build = geomgen_command("build", f"templates/{template}.toml", "-o", folder)
            yield against_import(f"`build`, {template}", build, f"{target} ×")
        copies = [
            shutil.copy(ROOT / "templates/valve_cam.toml", folder / f"cam_{n}.toml")
            for n in range(20)
        ]
        yield against_import(
            "`build`, 20 valve cams", geomgen_command("build", *copies, "-o", folder), "", 1
        )
        geomgen_command(
            "build",
            "tests/designs/brake_variable.toml",
            "-o",
            folder,
            "--set",
            "lining.count=26",
            "--set",
            "lining.length=100",
            "--only",
            "step",
        )()
        yield against_import(
            "`fit`, a brake of 26 linings with their screws",
            geomgen_command("fit", folder / "brake_variable/assembly.step"),
            "5 s",
        )
        write_gearbox(machine := folder / "gearbox.step")
        fit = python("-m", "geomgen", "fit", machine, exit_code=1)
        yield against_import("`fit`, 75 solids with fillets and threads", fit, "6 ×")
