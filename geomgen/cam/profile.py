"""The cam's outline, exactly and as a table."""

import cmath
import math

import numpy as np

from geomgen.calc.report import Column, Table
from geomgen.cam.analysis import Analysis
from geomgen.cam.envelope import Mechanism
from geomgen.cam.motion import Motion
from geomgen.cam.pieces import Piece
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Arc, Array, Curve, Edge, Frenet


def outline_of(motion: Motion, mechanism: Mechanism) -> Contour:
    """A true arc for each dwell and an exact curve for each other piece."""
    placed = zip(motion.pieces, motion.starts, strict=False)
    contour = Contour(tuple(_edge(piece, start, mechanism) for piece, start in placed))
    return contour.reversed() if mechanism.sense > 0 else contour


def _edge(piece: Piece, start: float, mechanism: Mechanism) -> Edge:
    def at(u: Array) -> Frenet:
        x = np.ravel(u)
        contact = mechanism.contact(piece.at(x))
        onto_cam = mechanism.onto_cam(start + piece.angle * x)
        tangents = -1j * mechanism.sense * contact.normal * onto_cam
        return (contact.point * onto_cam).reshape(np.shape(u)), tangents.reshape(np.shape(u))

    if not piece.is_dwell:
        return Curve(at, 2 * piece.detail)
    radius, heading = cmath.polar(at(np.zeros(1))[0][0])
    return Arc(0j, radius, heading, -mechanism.sense * math.radians(piece.angle))


def surface_at(cam: Analysis, angles: Array) -> tuple[Array, Array]:
    """The points that the follower touches, and the outward normals, on the cam as drawn."""
    contact, onto_cam = cam.mechanism.contact(cam.motion.at(angles)), cam.mechanism.onto_cam(angles)
    return contact.point * onto_cam, contact.normal * onto_cam


def angles_every(step: float) -> Array:
    return np.round(np.arange(math.ceil(360 / step - 1e-9)) * step, 9)


def profile_table(cam: Analysis, step: float) -> Table:
    angles = angles_every(step)
    rows = cam.motion.at(angles)
    contact = cam.mechanism.contact(rows)
    unit = cam.lift_unit
    columns = [
        Column("cam_angle", angles, "deg"),
        Column("lift", rows[0], unit, 4),
        Column("velocity", rows[1], f"{unit}/deg", 5),
        Column("acceleration", rows[2], f"{unit}/deg^2", 6),
    ]
    points = contact.point * cam.mechanism.onto_cam(angles)
    round_the_cam = -cam.mechanism.sense * np.angle(points / points[0], deg=True)
    surface = [
        Column("x", points.real, "mm", 4, "x"),
        Column("y", points.imag, "mm", 4, "y"),
        Column("radius", np.abs(points), "mm", 4),
        Column("polar_angle", (np.angle(points, deg=True) + 1e-11) % 360 - 1e-11, "deg", 4),
        Column("angle_round_cam", (round_the_cam + 1e-11) % 360 - 1e-11, "deg", 4),
    ]
    if cam.is_undercut or cam.has_corner:
        # These points would be cut as readily as any solid.
        surface = [Column(column.key, [None] * len(angles), column.unit) for column in surface]
    lean = Column("pressure_angle", contact.pressure_angle, "deg", 2)
    return Table("Profile", [*columns, *surface, lean])
