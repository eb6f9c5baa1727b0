"""Whole commands, start-up included."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from gearbox import write_gearbox
from timing import (
    CAN_PIN,
    ROOT,
    Row,
    against_import,
    geomgen_command,
    is_wanted,
    on_one_core,
    python,
)

import geomgen

TEMPLATE_TARGETS = {
    "valve_cam": 1.25,
    "groove_cam": 2,
    "conjugate_cam": 2,
    "linear_cam": 2,
    "barrel_cam": 2,
    "winch_brake": 4,
    "drawworks_brake": 2.5,
    "sheet_press": 4,
    "forging_slide": 2.5,
}
MADE_PARTS = {"drum", "band", "lining", "lug"}


def write_brake(path: Path, parts: set[str] | None) -> int:
    """With only these parts, or with all its screws and nuts. Gives the number of solids."""
    changes = {"lining.count": 26, "lining.length": 100}
    whole = geomgen.assembly(geomgen.load(ROOT / "tests/designs/brake_variable.toml", changes))
    whole.children = [c for c in whole.children if parts is None or c.metadata["part"] in parts]
    whole.export(str(path))
    return len(whole.children)


def large_brake(count: int, length: float) -> list[object]:
    keys = {"drum.diameter": 5000, "lining.count": count, "lining.length": length}
    return ["templates/drawworks_brake.toml", *(f"--set={key}={n}" for key, n in keys.items())]


def long_camshaft(path: Path, lobes: int) -> Path:
    """The template's profile at as many different phases, with a journal after every pair."""
    text = (ROOT / "templates/camshaft.toml").read_text(encoding="utf-8").split("[[lobe]]")[0]
    for n in range(lobes):
        position = 104 * (n // 2) + 35 * (n % 2 + 1)
        text += (
            f"[[lobe]]\ncylinder = {n // 2 + 1}\nposition = {position}\nphase = {106 * n % 360}\n"
        )
    for n in range(lobes // 2 + 1):
        text += f"[[journal]]\nposition = {104 * n}\nwidth = 22\ndiameter = 32\n"
    path.write_text(text, encoding="utf-8")
    return path


def builds(folder: Path) -> Iterator[tuple[str, list[object], float]]:
    """The name of each, its arguments and its target."""
    for template, target in TEMPLATE_TARGETS.items():
        yield template, [f"templates/{template}.toml"], target
    yield "a Ø5000 brake with 20 linings", large_brake(20, 400), 4
    yield "a Ø5000 brake with 200 linings", large_brake(200, 50), 8
    yield "a camshaft with 40 like lobes", [long_camshaft(folder / "lobes.toml", 40)], 5


def build_rows(folder: Path) -> Iterator[Row]:
    for design, arguments, target in builds(folder):
        build = geomgen_command("build", *arguments, "-o", folder)
        if is_wanted(name := f"`build`, {design}"):
            yield against_import(name, build, f"{target} ×")
        if CAN_PIN and is_wanted(name := f"`build`, {design}, one core"):
            with on_one_core():
                row = against_import(name, build, "", 1)
            yield row
    if is_wanted(name := "`build`, 20 valve cams"):
        copies = [
            shutil.copy(ROOT / "templates/valve_cam.toml", folder / f"cam_{n}.toml")
            for n in range(20)
        ]
        yield against_import(name, geomgen_command("build", *copies, "-o", folder), "", 1)


def fit_rows(folder: Path) -> Iterator[Row]:
    for parts, target in ((MADE_PARTS, "5 s"), (None, "")):
        if is_wanted("`fit`, a brake"):
            count = write_brake(brake := folder / "brake.step", parts)
            fit = geomgen_command("fit", brake)
            yield against_import(f"`fit`, a brake of {count} parts", fit, target)
    if is_wanted(name := "`fit`, 75 solids with fillets and threads"):
        write_gearbox(machine := folder / "gearbox.step")
        yield against_import(name, python("-m", "geomgen", "fit", machine, exit_code=1), "6 ×")


def rows() -> Iterator[Row]:
    if is_wanted(name := "`check`, valve_cam"):
        yield against_import(name, geomgen_command("check", "templates/valve_cam.toml"), "0.4 ×")
    with tempfile.TemporaryDirectory() as folder:
        yield from build_rows(Path(folder))
        yield from fit_rows(Path(folder))
