"""Where the roller changes walls, how hard it strikes, and what a wrong centre distance does."""

from typing import NamedTuple

import numpy as np

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.loads import Train
from geomgen.geometry.edges import Array, dot

_STEPS = 7200


class Crossover(NamedTuple):
    """`wall` is the one that it goes to, counted from 0. `rate` is along the normal, per degree."""

    angle: float
    wall: int
    lands: float  # the angle
    rate: float


def crossovers_of(cam: Analysis, train: Train | None) -> list[Crossover]:
    """The follower coasts across the clearance. Without loads, only its inertia counts."""
    if cam.back is None or cam.has_no_surface:
        return []
    step = cam.axis.period / _STEPS
    angles = (np.arange(_STEPS) + 0.5) * step
    rows = cam.motion.at(angles)
    push = rows[2] * cam.travel
    if train:
        demands = train.demands(rows, 0.0)
        force = train.spring(demands) + demands.external + demands.inertia
        push = force / demands.mass * 1000 / train.pace**2
    signs = np.sign(push) * (np.abs(push) > 1e-9 * np.abs(push).max())
    loaded = np.flatnonzero(signs)
    gaps = clearance_along(cam, rows)
    found = []
    for index in loaded[signs[loaded] != np.roll(signs[loaded], 1)].tolist():
        ahead = np.roll(np.arange(_STEPS), -index)
        before, here = push[index - 1], push[index]
        rates = np.cumsum(signs[index] * push[ahead]) * step
        paths = np.cumsum(rates) * step - rates * step / 2
        arrives = np.flatnonzero((paths >= gaps[ahead]) | (paths < 0))
        end = int(arrives[0]) if arrives.size else 0
        rate = 0.0
        if paths[end] >= gaps[ahead[end]] > 0:
            last = (paths[end - 1], rates[end - 1]) if end else (0.0, 0.0)
            share = (gaps[ahead[end]] - last[0]) / (paths[end] - last[0])
            rate = float(np.sqrt(last[1] ** 2 + share * (rates[end] ** 2 - last[1] ** 2)))
            rate *= 2 * cam.mechanism.play / gaps[ahead[end]]
        start = angles[index] - step * (here / (here - before) if before else 0.5)
        found.append(
            Crossover(
                round(float(start), 3) % cam.axis.period,
                int(signs[index] < 0),
                float(angles[ahead[end]]),
                rate,
            )
        )
    return sorted(found)


def _leverages(cam: Analysis, rows: Array) -> tuple[list[Array], list[Array]]:
    """Of each wall: the normal's x, and its part of a millimetre of the follower's travel."""
    contacts = [(wall.mechanism, wall.mechanism.contact(rows)) for wall in cam.walls]
    shares = [
        np.abs(dot(m.guide.travel(c.point), c.normal)) / cam.travel + 1e-12 for m, c in contacts
    ]
    return [contact.normal.real for _, contact in contacts], shares


def clearance_along(cam: Analysis, rows: Array) -> Array:
    """In mm of the follower's travel."""
    first, second = _leverages(cam, rows)[1]
    return cam.mechanism.play * (1 / first + 1 / second)


def backlash_per_error(cam: Analysis, rows: Array) -> Array:
    """Of a pair, as the first roller's travel, for each mm that the pivot lies too far out."""
    across, shares = _leverages(cam, rows)
    return across[0] / shares[0] + across[1] / shares[1]


def _misfit(cam: Analysis, rows: Array) -> Array:
    return cam.design.follower.pivot_tolerance * np.abs(backlash_per_error(cam, rows))


def backlash(cam: Analysis, rows: Array) -> Array:
    """A pair's at worst, with its pivot at the limit of its tolerance."""
    return clearance_along(cam, rows) + _misfit(cam, rows)


def squeeze(cam: Analysis, rows: Array) -> Array:
    """How far a pair's lever is bent at worst, with its pivot at the limit of its tolerance."""
    return np.maximum(_misfit(cam, rows) - clearance_along(cam, rows), 0)
