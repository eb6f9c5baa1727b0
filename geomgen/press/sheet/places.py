"""Where each check is decided: on a slide's plan, or on its side view."""

import numpy as np

from geomgen.calc.checks import Check
from geomgen.calc.places import Place
from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.layouts import Face
from geomgen.press.mechanics.slide_shape import SlideShape
from geomgen.press.mechanics.trunk import Arm

_SIDE_VIEW = 1  # among the previews
_OF_THE_GIBS = ("gib_", "hot_", "cold_", "wear_", "curve_", "auto_")


def place_of(press: Analysis, check: Check) -> Place:
    if (point := _from_the_side(press, check.id)) is not None:
        return Place([point], picture=_SIDE_VIEW)
    guides = press.guides

    def at_die(index: int, *others: complex) -> Place:
        load = press.loads[index]
        return Place([*others, complex(load.along, load.across)], key=f"load.{index}")

    if check.id == "gib_pressure":
        worst = int(press.verdict.pressure.argmax())
        return at_die(
            worst, guides.faces[int(press.seating.pressure[worst].max(axis=1).argmax())].centre
        )
    if check.id == "die_shift":
        return at_die(int(np.abs(press.die_shift).argmax()))
    if check.id in ("nominal_force", "rated_load"):
        forces = np.array([load.force for load in press.loads])
        rating = press.rating if check.id == "rated_load" else None
        allowed = rating.allowed(press.crank_angles) if rating else 1
        return at_die(int((forces / allowed).argmax()))
    if check.id == "rod_force" and guides.spacing:
        rod, worst = divmod(int(press.rod_forces.argmax()), len(press.loads))
        return at_die(worst, (0.5 - rod) * 1j * guides.spacing)
    if check.id.startswith(_OF_THE_GIBS):
        return Place([_deciding_face(press, check.id).centre])
    return Place([1j * across for across in SlideShape(guides).rod_places])


def _deciding_face(press: Analysis, id: str) -> Face:
    guides, faces = press.guides, press.guides.faces
    if id == "hot_clearance":
        return faces[int(np.argmax(guides.growths))]
    if id.endswith("_engagement"):
        return (max if "_wide" in id else min)(faces, key=lambda face: face.width)
    seating = (press.implied_response.seating if id == "curve_pressure" else None) or press.seating
    return faces[int(seating.pressure.max(axis=(0, 2)).argmax())]


def _from_the_side(press: Analysis, id: str) -> complex | None:
    guides, design, axis = press.guides, press.design, press.guides.sweep.axis
    if arm := guides.arm:
        is_upper_shear = id == "gib_screw_shear" and press.screw_shear[2] is arm.shape.plate
        if id.startswith("upper_") or is_upper_shear:
            return complex(arm.shape.offset, (arm.shape.gibs_bottom + arm.shape.top) / 2)
        if id.startswith("trunk_"):
            return _on_the_trunk(press, arm, id)
    if id == "way_posts":
        return complex(axis.real, SlideShape(guides).reliefs["journals"].floor)
    wrist, seat = 1j * design.slide.wrist_pin_height, 1j * design.crank.wrist_pin_radius
    nearest = min((face.centre.real for face in guides.faces), key=lambda x: abs(x - axis.real))
    return {
        "wrist_pin_seat": wrist - seat,
        "slide_floor": (wrist - seat + 1j * guides.bottom) / 2,
        "crank_room": wrist + seat,
        "crank_offset": axis,
        "rated_curve": axis,
        "shaft_room": complex(nearest, guides.length),
        "way_relief": complex(nearest, guides.length),
        "way_cover": complex(nearest, guides.bottom / 2),
        "guided_length": complex(nearest, guides.length / 2),
    }.get(id)


def _on_the_trunk(press: Analysis, arm: Arm, id: str) -> complex:
    """A stress is placed at the section that decides it."""
    shape, stress = arm.shape, press.stress
    if id == "trunk_room":
        return complex(shape.offset, shape.gibs_bottom)
    if id == "trunk_crank":
        return complex(shape.nose, shape.chin)
    root = complex(shape.front - shape.size[0] / 2, shape.root)
    if stress is None:
        return root
    stresses = {"trunk_bending": stress.along + stress.across, "trunk_torsion": stress.torsion}
    name, arms, _ = arm.stations[int(stresses.get(id, stress.equivalent).max(axis=0).argmax())]
    return {
        "root": root,
        "column": complex(root.real, shape.main.length + arm.span - arms[0]),
        "head": complex(shape.offset - arms[1], (shape.chin + shape.top) / 2),
        "bracket": complex(shape.offset - arms[1], shape.main.length),
    }[name]
