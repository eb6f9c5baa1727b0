"""Exact curves as tangent arcs (for DXF and G-code) and as B-splines (for STEP)."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.edges import Arc, Array, Curve, Edge, Line, bulged, cross, dot, points_along

_PROBES = np.linspace(0, 1, 17)[1:-1]


class _Cubics(NamedTuple):
    """A spline at its knots, which are lengths along it."""

    knots: Array
    points: Array
    slopes: Array


def as_arcs(edges: Iterable[Edge], tolerance: float) -> list[Line | Arc]:
    """Lines and arcs as they are; each curve as a chain of tangent arcs."""
    chain: list[Line | Arc] = []
    for edge in edges:
        if not isinstance(edge, Curve):
            chain.append(edge)
            continue
        breaks = _breaks(edge, _biarc_errors, tolerance, order=3)
        for start, joint, end, first, second in zip(*_biarcs(edge, breaks), strict=True):
            chain.append(bulged(complex(start), complex(joint), math.tan(first / 2)))
            chain.append(bulged(complex(joint), complex(end), math.tan(second / 2)))
    return chain


def as_chords(edge: Edge, sag: float, turn: float) -> Array:
    """Points along it, both ends included. Between two, an arc turns by at most `turn` radians."""
    if isinstance(edge, Curve):
        return edge.at(_breaks(edge, _chord_errors, sag, order=2))[0]
    return points_along(edge, chord_turn(edge.radius, sag, turn) if isinstance(edge, Arc) else turn)


def chord_turn(radius: float, sag: float, most: float) -> float:
    return min(math.sqrt(8 * sag / radius), most)


def _chord_errors(curve: Curve, breaks: Array) -> Array:
    ends = curve.at(breaks)[0]
    probes = breaks[:-1, None] + np.diff(breaks)[:, None] * _PROBES
    away = curve.at(probes.ravel())[0].reshape(probes.shape) - ends[:-1, None]
    runs = np.diff(ends)[:, None]
    return np.array(np.abs(cross(runs, away) / np.abs(runs)).max(axis=1))


def as_spline(curve: Curve, tolerance: float) -> tuple[Array, Array]:
    """A cubic B-spline's knots, each once, and poles. It has the curve's own ends and tangents."""
    knots, points, slopes = _cubics(curve, _breaks(curve, _spline_errors, tolerance, order=4))
    spans = np.diff(knots)
    after, before = points[:-1] + slopes[:-1] * spans / 3, points[1:] - slopes[1:] * spans / 3
    # A span's two inner Bézier points lie on the line between two poles.
    inner = after[1:] - (before - after)[1:] * spans[:-1] / spans[1:]
    return knots, np.concatenate([points[:1], after[:1], inner, before[-1:], points[-1:]])


def _breaks(
    curve: Curve, errors: Callable[[Curve, Array], Array], tolerance: float, order: int
) -> Array:
    if (errors, tolerance) not in curve.fits:
        curve.fits[errors, tolerance] = _even_out(curve, errors, tolerance, order)
    return curve.fits[errors, tolerance]


def _even_out(
    curve: Curve, errors: Callable[[Curve, Array], Array], tolerance: float, order: int
) -> Array:
    """Breaks at which every span has about the same error, just inside the tolerance.

    This grades the breaks towards a point of unbounded jerk without being told where it is.
    """
    breaks = np.linspace(0, 1, curve.detail // 8 + 1)
    tangents = curve.at(breaks)[1]
    # However round the curve is, no span turns by much over a right angle.
    fewest = math.ceil(np.abs(np.angle(tangents[1:] / tangents[:-1])).sum() / (math.pi / 2))
    for attempt in range(40):
        excess = errors(curve, breaks) / tolerance
        if attempt and excess.max() <= 1:
            return breaks
        if attempt < 4:
            need = np.maximum(excess / 0.7, 1e-6) ** (1 / order)
            total = np.append(0, np.cumsum(need))
            count = min(max(math.ceil(total[-1]), fewest), 5000)
            breaks = np.interp(np.linspace(0, total[-1], count + 1), total, breaks)
        elif len(breaks) < 10_000:
            breaks = np.union1d(breaks, ((breaks[:-1] + breaks[1:]) / 2)[excess > 1])
    raise BuildError(f"a curve could not be fitted within {tolerance:g} mm")


def _biarcs(curve: Curve, breaks: Array) -> tuple[Array, ...]:
    """Two arcs with equal chords per span: ends, joint, and half of each arc's sweep."""
    points, tangents = curve.at(breaks)
    start, end = points[:-1], points[1:]
    chord = end - start
    leaving, arriving = np.angle(tangents[:-1] / chord), np.angle(tangents[1:] / chord)
    lean = (leaving - arriving) / 4
    joint = start + chord / 2 * (1 + 1j * np.tan(lean))
    return start, joint, end, lean - leaving, arriving + lean


def _biarc_errors(curve: Curve, breaks: Array) -> Array:
    start, joint, end, first, second = (column[:, None] for column in _biarcs(curve, breaks))
    u = breaks[:-1, None] + np.diff(breaks)[:, None] * _PROBES
    points = curve.at(u.ravel())[0].reshape(u.shape)
    in_first = dot(points - joint, end - start) < 0
    origin = np.where(in_first, start, joint)
    chord = np.where(in_first, joint, end) - origin
    half_sweep = np.where(in_first, first, second)
    local = (points - origin) * np.abs(chord) / chord * np.exp(1j * half_sweep)
    # Distance to a circle through the origin, in a form that holds as it straightens.
    curvature = 2 * np.sin(half_sweep) / np.abs(chord)
    power = curvature * np.abs(local) ** 2 - 2 * local.imag
    return (np.abs(power) / (1 + np.abs(curvature * local - 1j))).max(axis=1)


def _cubics(curve: Curve, breaks: Array) -> _Cubics:
    """Solved here, since importing scipy's splines would be an eighth of a cam's build."""
    points, tangents = curve.at(breaks)
    turn, chords = np.angle(tangents[1:] / tangents[:-1]), np.diff(points)
    spans = np.abs(chords) / np.sinc(turn / math.tau)
    # Equal curvature on both sides of each joint: a tridiagonal system, by elimination.
    factors, slopes = [0.0], [complex(tangents[0])]
    for (before, arriving), (after, leaving) in pairwise(
        zip(spans.tolist(), (chords / spans).tolist(), strict=True)
    ):
        pivot = 2 * (before + after) - after * factors[-1]
        factors.append(before / pivot)
        slopes.append((3 * (after * arriving + before * leaving) - after * slopes[-1]) / pivot)
    slopes.append(complex(tangents[-1]))
    for index in reversed(range(len(factors))):
        slopes[index] -= factors[index] * slopes[index + 1]
    return _Cubics(np.append(0, np.cumsum(spans)), points, np.array(slopes))


def _spline_errors(curve: Curve, breaks: Array) -> Array:
    knots, ends, slopes = (column[:, None] for column in _cubics(curve, breaks))
    u, spans, chords = _PROBES[1::2], np.diff(knots, axis=0), np.diff(ends, axis=0)
    bulge = (1 - u) * (spans * slopes[:-1] - chords) - u * (spans * slopes[1:] - chords)
    points = ends[:-1] + u * chords + u * (1 - u) * bulge
    feet = curve.nearest(points.ravel())[0].reshape(points.shape)
    return np.abs(points - feet).max(axis=1)
