"""Against the package `mechanism`, on the cycloidal cam."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from mechanism import Cam
from timing import ROOT, Row, in_turn, shown

import geomgen
from geomgen.cam.mechanics.analysis import analyse
from geomgen.cam.mechanics.sizing import sizer_of
from geomgen.motion.turn import Motion

sys.path.append(str(ROOT / "tests"))
from follower_rig import step_outline, touch

DESIGN = geomgen.load(ROOT / "templates/cycloidal_cam.toml")
ANGLES = np.arange(3600) / 10
SOLVED = analyse(DESIGN)
MOTION = [("rise", 20, 90), ("dwell", 90), ("fall", 20, 90), ("dwell", 90)]


def our_profile() -> object:
    contact = SOLVED.mechanism.contact(Motion(SOLVED.motion.stretches).at(ANGLES))
    return (
        contact.point * SOLVED.mechanism.onto_cam(ANGLES),
        contact.pressure_angle,
        SOLVED.mechanism.curvature(contact.sharpness),
    )


def their_cam() -> Cam:
    return Cam(motion=MOTION, degrees=True, omega=1, h=2 * np.pi / 3600)


def their_profile() -> object:
    """It has no call for pressure angle and curvature at a given radius, so they are added here."""
    cam = their_cam()
    pitch, v, a = 50 + cam.cycloidal.S, cam.cycloidal.V, cam.cycloidal.A
    return (
        cam.cycloidal.get_profile(40, cam.thetas_r),
        np.arctan(v / pitch),
        (pitch**2 + v**2) ** 1.5 / (pitch**2 + 2 * v**2 - a * pitch),
    )


def our_size() -> object:
    return sizer_of(DESIGN, SOLVED.motion, SOLVED.hub).smallest(SOLVED.mechanism)


def follower_error(outline: np.ndarray) -> float:
    lifts = SOLVED.motion.at(ANGLES[::10])[0]
    return max(
        abs(touch(outline, DESIGN, 40, angle)[0] - lift)
        for angle, lift in zip(ANGLES[::10], lifts, strict=True)
    )


def rows() -> Iterator[Row]:
    theirs = their_cam()

    def their_size() -> object:
        return theirs.get_base_circle(
            kind="cycloidal", follower="roller", roller_radius=10, max_pressure_angle=30
        )

    for name, actions in (
        ("profile, pressure angle and curvature at 3,600 points", (our_profile, their_profile)),
        ("base-circle sizing", (our_size, their_size)),
    ):
        own, other = in_turn(*actions, repeats=300)
        yield name, f"{shown(own)}, {own / other:.2f} times `mechanism`'s {shown(other)}", "1"
    with tempfile.TemporaryDirectory() as folder:
        ours = step_outline(
            geomgen.build(DESIGN, Path(folder) / "cam", only=["step"]).folder / "parts/cam.step"
        )
        theirs.save_coordinates(file=f"{folder}/cam.csv", kind="cycloidal", base=40)
        x, y = np.loadtxt(f"{folder}/cam.csv", delimiter=",", skiprows=1).T
    errors = follower_error(ours), follower_error(1j * (x + 1j * y))
    yield (
        "lift error of a Ø20 roller on the export",
        "{:.6f} mm; `mechanism` {:.2f} mm, as it exports the knife-edge curve".format(*errors),
        "",
    )
