"""The sketch of a cam's symbols."""

import math

import numpy as np

from geomgen.calc.sketch import Pencil, Sketch, arc, polar
from geomgen.cam.design import CamDesign

_SYMBOLS = {
    "cam.base_radius": "R_b", "cam.width": "b", "cam.bore": "d", "cam.diameter": "D",
    "follower.radius": "r", "follower.offset": "e_f", "follower.pivot_distance": "a",
    "follower.arm_length": "ell", "follower.dynamic_rating": "C", "follower.static_rating": "C_0",
    "motion.angle": "beta", "motion.travel": "beta", "motion.lash": "s_r",
    "motion.ramp_angle": "phi_r", "motion.seating_velocity": "v_r", "valve.rocker_ratio": "i",
    "loads.speed": "n", "loads.mass": "m_f", "loads.valve_mass": "m_v", "loads.stiffness": "k",
    "loads.spring_rate": "k_s",
}  # fmt: skip
_LEGEND = (
    "s is the lift, and h that of one segment. α is the pressure angle, the red arrow at the "
    "contact its force, and n the cam's speed."
)
_ROLLER, _LEAN = 5.0, 20.0


def sketch_of(design: CamDesign) -> Sketch:
    pencil = Pencil()
    contact = _plate(pencil, design) if design.kind == "cam" else _track(pencil, design)
    centre = _follower(pencil, design, contact)
    way = 1j * (design.follower.type == "flat") or polar(1, 90 + _LEAN)
    pencil.force(contact, contact + 22 * way, "F_c", contact + 22 * way - 3)
    if design.follower.type != "flat":
        pencil.line(centre, centre + 19j)
        pencil.angle(centre, 13, 90, 90 + _LEAN, "alpha")
    _diagram(pencil, 54 - 14j)
    return Sketch(pencil.plot(), _LEGEND, _SYMBOLS)


def _plate(pencil: Pencil, design: CamDesign) -> complex:
    """A lobe that is rising under its follower."""
    turns, sense = np.linspace(0, math.tau, 361), design.cam.sense
    outline = (16 + 10 * np.cos((turns - 0.45) / 2) ** 6) * np.exp(1j * turns)
    wanted = polar(1, 180 + _LEAN * (design.follower.type != "flat"))
    contact = complex(outline[np.abs(np.angle(np.diff(outline) / wanted)).argmin()])
    pencil.body(outline.tolist())
    pencil.line(*arc(0j, 16))
    pencil.line(*arc(0j, 5), pen="first")
    pencil.line(-19, 28)
    pencil.line(-19j, 24j)
    pencil.arrow(0j, polar(16, 215))
    pencil.name(polar(11, 198), "R_b")
    pencil.span(-5 + 0j, 5 + 0j, "d", -8)
    pencil.angle(0j, 20, 150 - 20 * sense, 150 + 20 * sense, "n")
    pencil.words(6 - 21j, "thickness b")
    return contact


def _track(pencil: Pencil, design: CamDesign) -> complex:
    """A linear cam, or a barrel unrolled."""
    x = np.linspace(-20, 32, 53)
    rise = 40 / math.pi * math.tan(math.radians(_LEAN))
    surface = x + 1j * (8 + rise * np.sin(np.pi * np.clip(x - 4, -20, 20) / 40))
    pencil.body([*surface.tolist(), 32 - 8j, -20 - 8j])
    pencil.force(14 - 13j, -2 - 13j, "n", -5 - 13j)
    is_barrel = design.kind == "barrel_cam"
    pencil.words(6 - 3j, "once round the diameter D" if is_barrel else "thickness b")
    return 4 + 8j


def _follower(pencil: Pencil, design: CamDesign, contact: complex) -> complex:
    follower, centre = design.follower, contact
    if follower.type == "roller":
        centre += polar(_ROLLER, 90 + _LEAN)
        pencil.body(arc(centre, _ROLLER), "second")
        pencil.arrow(centre, centre + polar(_ROLLER, 200))
        pencil.name(centre + polar(_ROLLER + 2.5, 200), "r")
    elif follower.type == "flat":
        pencil.box(centre - 11, centre + 9 + 2j, "second")
    else:
        pencil.body([centre, centre + 1.5 + 5j, centre - 1.5 + 5j], "second")
    if follower.motion == "swinging":
        pivot = centre + 33
        pencil.line(centre, pivot, pen="second")
        pencil.body(arc(pivot, 1.5), "second")
        pencil.span(centre, pivot, "ell", 7)
        pencil.span(0j, pivot, "a")
        pencil.angle(pivot, 20, 180, 166, "")
        pencil.name(pivot + polar(23, 172), "s")
        return centre
    pencil.line(centre + 2j, centre + 24j, pen="second")
    pencil.force(centre + 4 + 12j, centre + 4 + 20j, "s", centre + 6.5 + 16j)
    if design.kind == "cam" and follower.type != "flat" and follower.offset:
        pencil.line(centre, complex(centre.real, 6))
        pencil.span(7j, complex(centre.real, 7), "e_f")
    return centre


def _diagram(pencil: Pencil, origin: complex) -> None:
    """One segment of the motion."""
    u = np.linspace(0, 1, 33)
    rise = origin + 6 + 22 * u + 16j * (u - np.sin(math.tau * u) / math.tau)
    pencil.arrow(origin, origin + 42)
    pencil.arrow(origin, origin + 22j)
    pencil.name(origin + 22j + 3, "s")
    pencil.line(origin, *rise.tolist(), origin + 36 + 16j, pen="first")
    pencil.line(origin + 28, origin + 28 + 16j)
    pencil.span(origin + 6, origin + 28, "beta", -4)
    pencil.span(origin + 33, origin + 33 + 16j, "h", -0.01)
