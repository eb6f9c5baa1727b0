"""The working of a cam's motion and geometry."""

import math
from collections.abc import Iterator

import numpy as np

from geomgen.calc.figures import quantity
from geomgen.calc.report import Block, Step, Table, found, step, table_of
from geomgen.cam.mechanics.analysis import Analysis, wall_names
from geomgen.cam.mechanics.carrier import face_diameter_for
from geomgen.cam.mechanics.guides import Slide
from geomgen.cam.sheet.plots import motion_plots
from geomgen.design.structure import name_of_table
from geomgen.motion.extremes import Peak, greatest
from geomgen.motion.turn import Motion

ENVELOPE = "envelope of the follower"


def motion_blocks(cam: Analysis) -> Iterator[Block]:
    unit, law, over = cam.law_unit, cam.law, cam.axis.unit
    yield table_of(
        "Segments",
        [
            "Segment",
            "Law",
            f"From [{over}]",
            f"To [{over}]",
            f"Lift from [{unit}]",
            f"Lift to [{unit}]",
        ],
        [
            (
                name_of_table(s.key).replace("segment ", "").capitalize(),
                s.segment.law + ", mirrored" * bool(s.mirrors),
                s.start,
                s.start + s.angle,
                s.lift_before,
                s.lift_after,
            )
            for s in law.typed
        ],
    )
    yield from motion_plots(cam)
    yield _extremes_table(cam)
    yield (
        f"The servo table has {len(cam.servo.angles)} rows. Joined by quintics, they stray from "
        f"this motion by {quantity(float(cam.servo.errors.max()), unit, 2)} at most."
    )
    if opening := cam.opening:
        yield found(
            "Time-area",
            "A",
            opening.time_area,
            f"{unit}·deg",
            "∫ max(s − lash, 0) dθ, each flank with its own lash",
        )
        yield step(
            "Fullness",
            "eta = A / (h_v * theta_v)",
            opening.fullness,
            "",
            "peak valve lift and open angle",
            A=opening.time_area,
            h_v=opening.peak_lift,
            theta_v=opening.angle,
        )


def _extremes_table(cam: Analysis) -> Table:
    """Of the law as it was typed; and in time, where the speed is known."""
    unit, loads = cam.law_unit, cam.design.loads
    axis, at = cam.axis, f"At [{cam.axis.unit}]"
    there = Motion(cam.law.typed, axis) if axis.is_linear else cam.law
    peaks = greatest(there, lambda _, rows: np.concatenate([-rows[:3], rows[:3]]))
    lines = [(0, unit, 1.0), (1, f"{unit}/{axis.unit}", 1.0), (2, f"{unit}/{axis.unit}²", 1.0)]
    if loads:
        size, name = (1e-3, "m") if unit == "mm" else (math.pi / 180, "rad")
        lines += [
            (n, f"{name}/s{'²' * (n - 1)}", size * (axis.pace * loads.speed) ** n) for n in (1, 2)
        ]
    rows = [
        (
            ("Lift", "Velocity", "Acceleration")[order],
            shown,
            round(-peaks[order].value, 11) * factor + 0.0,
            round(peaks[order].angle, 2),
            round(peaks[order + 3].value, 11) * factor + 0.0,
            round(peaks[order + 3].angle, 2),
        )
        for order, shown, factor in lines
    ]
    return table_of("True extremes", ["Quantity", "Unit", "Least", at, "Greatest", at], rows)


def geometry_blocks(cam: Analysis) -> Iterator[Block]:
    mechanism, extremes = cam.mechanism, cam.extremes
    if cam.design.cam.base_radius == "auto":
        yield found(
            "Base radius",
            "R_b",
            mechanism.base_radius,
            "mm",
            "the smallest that meets the limits on pressure angle, radii and wall",
        )
    if cam.design.follower.offset == "auto" and isinstance(mechanism.guide, Slide):
        yield found(
            "Offset",
            "e",
            mechanism.guide.offset,
            "mm",
            "the one that allows the smallest base radius",
        )
    for wall, name in zip(cam.walls, wall_names(cam), strict=True):
        yield from _wall_steps(wall, f" of the {name}" * bool(name))
    if isinstance(mechanism.guide, Slide) and _has_formulas(cam):
        yield (
            "In these formulas v and a are per radian, R_b is the base radius, r the roller's, "
            "e the offset (its sign reversed for clockwise rotation), and y = √((R_b + r)² − e²) "
            "+ s the height of the roller's centre."
        )
    if extremes.face:
        yield step(
            "Length of face in contact",
            "b = x_max - x_min",
            extremes.face.most.value - extremes.face.least.value,
            "mm",
            ENVELOPE,
            x_max=extremes.face.most.value,
            x_min=extremes.face.least.value,
        )
    if key := cam.hub.key:
        yield (
            f"Keyway to {key.source} for a {cam.hub.bore:g} mm shaft: key {key.size}; "
            f"{key.hub_depth:g} mm deep in the hub."
        )
    if cam.design.follower.face_diameter and extremes.face:
        yield step(
            "Face that holds the whole line of contact",
            "d = sqrt((2 * x)**2 + b**2)",
            face_diameter_for(cam),
            "mm",
            "x is the furthest contact from the stem",
            x=extremes.face.size,
            b=cam.design.cam.width,
        )
    if cam.hub.bore or cam.hub.holes:
        yield found(
            "Least wall",
            "t",
            extremes.wall.value,
            "mm",
            "shortest distance from the bore, the keyway or a hole to the surface",
        )


def _wall_steps(cam: Analysis, of: str) -> Iterator[Step]:
    extremes = cam.extremes
    if cam.mechanism.side > 0:
        title = "Greatest pressure angle" + of * (cam.design.cam.form == "conjugate")
        yield _at_peak(cam, title, "alpha", extremes.steepest, "deg")
    if math.isfinite(extremes.convex_radius.value):
        yield _at_peak(cam, f"Least convex radius{of}", "rho_convex", extremes.convex_radius, "mm")
    if extremes.concave_radius:
        yield _at_peak(
            cam, f"Least concave radius{of}", "rho_concave", extremes.concave_radius, "mm"
        )


def _has_formulas(cam: Analysis) -> bool:
    """A table's peak can be too narrow for its angle to repeat the value to every digit."""
    is_open_plate = cam.is_plate and cam.design.cam.form == "plate"
    return is_open_plate and not (cam.corners or any(s.table for s in cam.motion.stretches))


def _at_peak(cam: Analysis, title: str, symbol: str, peak: Peak, unit: str) -> Step:
    """For a translating follower, the textbook formula worked at the extreme."""
    title = f"{title}, at {cam.axis.text(peak.angle, 5)}"
    mechanism, guide = cam.mechanism, cam.mechanism.guide
    if (
        not _has_formulas(cam)
        or not isinstance(guide, Slide)
        or (mechanism.roller is None and symbol == "alpha")
    ):
        return found(title, symbol, peak.value, unit, "extreme over the whole motion", ENVELOPE)
    s, v, a = _motion_at(cam, peak, symbol)
    if mechanism.roller is None:
        return step(
            title,
            f"{symbol} = R_b + s + a",
            peak.value,
            unit,
            ENVELOPE,
            R_b=mechanism.base_radius,
            s=s,
            a=a,
        )
    e, r = mechanism.sense * guide.offset, mechanism.roller
    y = math.sqrt((mechanism.base_radius + r) ** 2 - e**2) + s
    pitch = "(y**2 + (v - e)**2)**1.5 / (y**2 + (v - e) * (2 * v - e) - y * a)"
    slope = "(v - e) / y"
    if not e:
        pitch, slope = "(y**2 + v**2)**1.5 / (y**2 + 2 * v**2 - y * a)", "v / y"
    formula = {
        "alpha": f"atan(abs({slope}))",
        "rho_convex": f"{pitch} - r",
        "rho_concave": f"r - {pitch}",
    }[symbol]
    return step(title, f"{symbol} = {formula}", peak.value, unit, ENVELOPE, y=y, v=v, a=a, e=e, r=r)


def _motion_at(cam: Analysis, peak: Peak, symbol: str) -> tuple[float, float, float]:
    """Lift and its derivatives per radian, on the side of a joint where the extreme lies."""
    grid = cam.motion.grid
    nodes = grid.rows[:, grid.angle == peak.angle]
    rows = nodes if nodes.size else cam.motion.at(np.array([peak.angle]))
    contact = cam.mechanism.contact(rows)
    ranks = {"alpha": np.abs(contact.pressure_angle), "rho_convex": contact.sharpness}
    s, v, a, _ = rows[:, ranks.get(symbol, -contact.sharpness).argmax()].tolist()
    return s, math.degrees(v), math.degrees(math.degrees(a))
