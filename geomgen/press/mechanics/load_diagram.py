"""How much force may go where, at bottom dead centre."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geomgen.geometry.edges import Array
from geomgen.press.mechanics.gib_response import Methods
from geomgen.press.mechanics.guides import Guides, Loading

LEVELS = (1.0, 0.8, 0.6, 0.4)
RAYS = 24  # over half the plan; the other half is its mirror image
Excess = Callable[[Array, Array], Array]  # which searches, how far along each -> positive once past


def first_crossing(excess: Excess, marks: Array, accuracy: float) -> Array:
    """How far each search gets along its row of `marks`; NaN if it fails at the first.

    Pressure can fall again once the trunk takes load, so the marks are scanned before closing in.
    """
    count, width = marks.shape
    scanned = excess(np.arange(count).repeat(width), marks.ravel()).reshape(marks.shape)
    past = scanned > 0
    reached = np.where(past[:, 0], np.nan, marks[:, -1])
    which = np.flatnonzero(past.any(axis=1) & ~past[:, 0])
    beyond = past[which].argmax(axis=1)
    low, high = marks[which, beyond - 1], marks[which, beyond]
    at_low, at_high = scanned[which, beyond - 1], scanned[which, beyond]
    for attempt in range(40):
        reached[which] = low
        unsettled = high - low > accuracy
        if not unsettled.any():
            break
        which, low, high, at_low, at_high = (
            a[unsettled] for a in (which, low, high, at_low, at_high)
        )
        # Two probes straddle the secant's root, so both ends of the bracket close in.
        gap = high - low
        root = low + gap * (at_low / (at_low - at_high) if attempt % 4 < 3 else 0.5)
        spread = np.maximum(gap / 40, accuracy / 2.5)
        probes = np.clip([root - spread, root + spread], low, high)
        values = excess(np.tile(which, 2), probes.ravel()).reshape(2, -1)
        points, values = np.vstack([low, probes, high]), np.vstack([at_low, values, at_high])
        beyond, column = (values > 0).argmax(axis=0), np.arange(len(which))
        low, high = points[beyond - 1, column], points[beyond, column]
        at_low, at_high = values[beyond - 1, column], values[beyond, column]
    return reached


def _along_rays(guides: Guides, starts: Array, directions: Array, excess: Excess) -> Array:
    """The last good point on each ray, within the slide's face. `excess` is given points."""
    slide = guides.design.slide
    half = slide.depth / 2
    starts, directions = np.broadcast_arrays(
        np.clip(starts, -half, half), directions / np.abs(directions)
    )
    room = np.minimum(
        (half - starts * np.sign(directions.real)) / np.maximum(np.abs(directions.real), 1e-12),
        slide.width / 2 / np.maximum(np.abs(directions.imag), 1e-12),
    )
    marks = room[:, None] * np.append(0, np.geomspace(1 / 64, 1, 7))
    reach = first_crossing(lambda i, far: excess(i, starts[i] + far * directions[i]), marks, 0.002)
    return starts + reach * directions


def allowed_points(methods: Methods, method: str, forces: Array, directions: Array) -> Array:
    guides = methods.guides
    starts = 0 * forces if method == "handbook" else guides.neutral(forces)
    return _along_rays(
        guides,
        starts,
        directions,
        lambda i, points: methods.usage(method, guides.loading(forces[i], points)) - 1,
    )


def allowed_offsets(methods: Methods, method: str) -> Array:
    """The least and greatest along, and the greatest across."""
    forces = np.full(3, methods.guides.design.press.force)
    back, ahead, aside = allowed_points(methods, method, forces, np.array([-1, 1, 1j]))
    return np.array([back.real, ahead.real, aside.imag])


def contours(methods: Methods, method: str) -> dict[float, Array]:
    """A closed outline for each share of the nominal force that may go anywhere at all."""
    guides = methods.guides
    forces = guides.design.press.force * np.array(LEVELS)
    tips = allowed_points(methods, method, forces.repeat(3), np.tile([-1, 1, 1j], len(LEVELS)))
    tips = tips.reshape(-1, 3)
    found = np.flatnonzero(np.isfinite(tips).all(axis=1))
    if not found.size:
        return {}
    fans = np.concatenate([_fan(*tips[level]) for level in found])
    halves = allowed_points(methods, method, forces[found].repeat(RAYS + 1), fans).reshape(
        len(found), -1
    )
    return {LEVELS[level]: _mirrored(half) for level, half in zip(found, halves, strict=True)}


def _fan(back: complex, ahead: complex, aside: complex) -> Array:
    """Rays stretched to the zone's proportions, so that one meets each corner of a rectangle."""
    turn = np.exp(1j * np.linspace(0, np.pi, RAYS + 1))
    along = np.where(turn.real > 0, ahead.real - aside.real, aside.real - back.real)
    return turn.real * np.maximum(along, 1e-3) + 1j * turn.imag * max(aside.imag, 1e-3)


def _mirrored(half: Array) -> Array:
    return np.concatenate([half, half[-2::-1].conj()])


def allowed_force(
    methods: Methods, method: str, positions: Array, crank_angle: float = 0.0
) -> Array:
    """Up to the nominal force."""
    guides, nominal = methods.guides, methods.guides.design.press.force
    marks = np.tile(nominal * np.array([0, 0.1, 0.25, 0.5, 0.75, 1]), (len(positions), 1))
    found = first_crossing(
        lambda i, force: (
            methods.usage(method, guides.loading(force, positions[i], crank_angle)) - 1
        ),
        marks,
        1e-4 * nominal,
    )
    return np.nan_to_num(found)


def flat_points(methods: Methods, directions: Array, offsets: Array | None = None) -> Array:
    """Where, at nominal force, the faces that the rod pushes on begin to lift off."""
    guides, force = methods.guides, methods.guides.design.press.force
    offsets = np.full(len(directions), guides.drive.offset) if offsets is None else offsets
    facing = np.array([face.normal.real for face in guides.faces])

    def with_offsets(chosen: Array) -> Guides:
        return replace(guides, drive=replace(guides.drive, offset=chosen))

    def lifting(index: Array, points: Array) -> Array:
        loading: Loading = with_offsets(offsets[index]).loading(force, points)
        least = methods.contact.seat(loading).centre_penetration.min(axis=2)
        pushed = facing * np.where(loading.side_force < 0, -1, 1)[:, None] > 0.1
        return np.where(pushed, -least, -np.inf).max(axis=1)

    return _along_rays(guides, with_offsets(offsets).neutral(force), directions, lifting)


def flat_zone(methods: Methods) -> Array | None:
    tips = flat_points(methods, np.array([-1, 1, 1j]))
    return _mirrored(flat_points(methods, _fan(*tips))) if np.isfinite(tips).all() else None
