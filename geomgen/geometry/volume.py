"""The volume of a described solid, for its mass."""

import math
from functools import lru_cache

import numpy as np

from geomgen.geometry.barrel import Barrel
from geomgen.geometry.contour import Contour
from geomgen.geometry.edges import Arc, Array
from geomgen.geometry.fitting import as_arcs
from geomgen.geometry.sections import area_of
from geomgen.geometry.solids import (
    Prism,
    Revolved,
    Solid,
    extent_of,
    lifted,
    pieces_of,
    points_near,
)

_STRIDE = 1.2207440846057596 ** -np.arange(1.0, 4.0)  # fills a cube evenly at any count
_NEAR = 1e-3  # only the sign of a distance matters


@lru_cache(maxsize=64)
def volume_of(solid: Solid) -> float:
    """Features are exact; only the share that one has in another is sampled. Good to 0.2%."""
    first, *others = pieces_of(solid.bodies)
    cuts = pieces_of(solid.cuts)
    volume = _whole(first) - (first.removed if isinstance(first, Barrel) else 0)
    scale = volume + sum(map(_whole, others))
    if others:
        points, weights = _samples(others, scale)
        weights = weights * (Solid((first,)).distance(points, _NEAR) > 0)
        volume += float((weights / _depth(others, points)).sum())
    if cuts:
        points, weights = _samples(cuts, volume)
        inside = Solid(solid.bodies).distance(points, _NEAR) < 0
        volume -= float((weights[inside] / _depth(cuts, points[inside])).sum())
    return volume


def _depth(features: list[Prism | Revolved], points: Array) -> Array:
    """How many features hold each point."""
    depth, extents = np.zeros(len(points)), np.array([extent_of(f) for f in features])
    for feature, near in zip(features, points_near(extents, points, 0), strict=True):
        depth[near] += feature.distance(points[near], _NEAR) < 0
    return np.maximum(depth, 1)


def _whole(feature: Prism | Revolved) -> float:
    outline, *holes = map(_area, feature.region.contours)
    area = outline - sum(holes)
    if isinstance(feature, Prism):
        return area * feature.length
    return float(area * area_of(feature.region).centroid.x * math.tau)


@lru_cache(maxsize=512)
def _area(contour: Contour) -> float:
    """With the segment between each arc and its chord, which counts in a thin wire."""
    edges = as_arcs(contour.edges, 0.002)
    chords = sum((edge.start.conjugate() * edge.end).imag for edge in edges)
    segments = sum(e.radius**2 * (e.sweep - math.sin(e.sweep)) for e in edges if isinstance(e, Arc))
    return float(abs(chords + segments) / 2)


def _samples(features: list[Prism | Revolved], scale: float) -> tuple[Array, Array]:
    points, weights, used = [], [], 0
    for feature in features:
        whole, (low, high) = _whole(feature), feature.region.outline.bounds
        filled = area_of(feature.region).area / ((high - low).real * (high - low).imag)
        count = int(np.clip(1e5 * whole / scale, 256, 40_000) / max(filled, 0.2))
        # Each goes on with the sequence, so that like features do not share one error.
        x, y, z = ((0.5 + np.arange(used, used + count)[:, None] * _STRIDE) % 1).T
        used += count
        plan = low + x * (high - low).real + 1j * y * (high - low).imag
        inside = feature.region.distance(plan) < 0
        plan, z = plan[inside], z[inside]
        if isinstance(feature, Prism):
            own, shares = lifted(plan, feature.length * z), np.ones(len(plan))
        else:
            turns = np.exp(1j * math.tau * z)
            own, shares = lifted(plan.real * turns, plan.imag), plan.real
        points.append(feature.frame.outward(own))
        weights.append(whole * shares / (shares.sum() or 1))
    return np.concatenate(points), np.concatenate(weights)
