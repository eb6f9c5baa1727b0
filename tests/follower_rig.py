"""Runs a follower over an exported outline by brute force, using none of geomgen's geometry."""

import cadquery as cq
import ezdxf
import numpy as np
from ezdxf.math import bulge_to_arc
from OCP.BRepAdaptor import BRepAdaptor_Curve

SPACING = 0.02


def step_outline(path):
    wire = cq.importers.importStep(str(path)).faces("<Z").val().outerWire()
    runs = []
    for edge in wire.Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        count = int(edge.Length() / SPACING) + 3
        u = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
        runs.append([complex(*curve.Value(t).Coord()[:2]) for t in u])
    return np.concatenate(runs)


def dxf_outline(path):
    (polyline,) = ezdxf.readfile(path).modelspace().query('LWPOLYLINE[layer=="OUTLINE"]')
    vertices = polyline.get_points("xyb")
    runs = []
    for (x, y, bulge), (x2, y2, _) in zip(vertices, vertices[1:] + vertices[:1], strict=True):
        if not bulge:
            runs.append(np.linspace(complex(x, y), complex(x2, y2), 500))
            continue
        centre, start, end, radius = bulge_to_arc((x, y), (x2, y2), bulge)
        sweep = (end - start) % (2 * np.pi)
        angles = start + np.linspace(0, sweep, int(sweep * radius / SPACING) + 3)
        runs.append(complex(*centre) + radius * np.exp(1j * angles))
    return np.concatenate(runs)


def touch(outline, design, base_radius, angle):
    """The follower's lift and the pressure angle, with the cam turned by `angle`."""
    follower = design.follower
    points = outline * np.exp(1j * np.radians(angle) * (1 if design.cam.rotation == "ccw" else -1))
    ride = _slide if follower.motion == "translating" else _swing
    return ride(points, follower, base_radius)


def _crossing(signed, carried):
    """Where `signed` passes through 0: the value of `carried`, and the two points either side."""
    below = np.argmax(np.where(signed < 0, signed, -np.inf))
    above = np.argmin(
        np.where(signed > 1e-7 + signed[below], np.abs(signed) + (signed < 0), np.inf)
    )
    share = signed[below] / (signed[below] - signed[above])
    return carried[below] + share * (carried[above] - carried[below]), below, above


def _lean(normal, travel):
    return np.degrees(np.arccos(min(abs((normal / travel).real / abs(normal / travel)), 1)))


def _slide(points, follower, base):
    if follower.type == "flat":
        return points.imag.max() - base, 0.0
    radius, offset = follower.radius or 0, follower.offset
    rest = np.sqrt((base + radius) ** 2 - offset**2)
    points = points[(points.imag > 0) | bool(radius)]
    if not radius:
        height, a, b = _crossing(points.real - offset, points.imag)
        return height - rest, _lean(1j * (points[a] - points[b]), 1j)
    under = points[np.abs(points.real - offset) < radius]
    heights = under.imag + np.sqrt(radius**2 - (under.real - offset) ** 2)
    centre = complex(offset, heights.max())
    return centre.imag - rest, _lean(centre - under[heights.argmax()], 1j)


def _swing(points, follower, base):
    pivot, arm, radius = follower.pivot_distance, follower.arm_length, follower.radius or 0
    reach, bearing = np.abs(points - pivot), -np.angle(pivot - points)
    if follower.type == "flat":
        swings = bearing + np.arcsin(follower.face_offset / reach)
        rest = np.arcsin((base + follower.face_offset) / pivot)
        lean = np.arcsin(abs(follower.face_offset) / reach[swings.argmax()])
        return np.degrees(swings.max() - rest), np.degrees(lean)
    rest = np.arccos((pivot**2 + arm**2 - (base + radius) ** 2) / (2 * pivot * arm))
    if not radius:
        upper = bearing > 0
        swing, a, b = _crossing(reach[upper] - arm, bearing[upper])
        normal = 1j * (points[upper][a] - points[upper][b])
    else:
        near = np.abs(reach - arm) < radius
        spread = np.arccos((reach[near] ** 2 + arm**2 - radius**2) / (2 * reach[near] * arm))
        swings = bearing[near] + spread
        swing = swings.max()
        normal = pivot - arm * np.exp(-1j * swing) - points[near][swings.argmax()]
    return np.degrees(swing - rest), _lean(normal, 1j * np.exp(-1j * swing))
