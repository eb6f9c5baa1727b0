"""A rigid slide on elastic gibs that cannot pull.

The slide's five motions minimise its potential energy, which is convex. Penetration is linear over
a face, so its force and stiffness are integrated exactly, with no mesh. The trunk is a spring at
the middle of the upper gibs, and two rods are a spring against tilt. Many loads are solved at once.
"""

from dataclasses import dataclass

import numpy as np

from geomgen.errors import refuse
from geomgen.geometry.edges import Array, cross
from geomgen.press.mechanics.guides import Guides, Loading

_TRUNK_NORMALS = (1, 1j, -1, -1j)
_PAIRS = ((0, 0), (1, 1), (0, 1), (0, 2), (1, 2), (2, 2))


@dataclass(frozen=True)
class Seating:
    """One row per load. Complex numbers are along + i·across."""

    shift: Array  # of the slide's axis at the gibs' lower edge
    tilt: Array  # radians; the way the top leans
    twist: Array  # radians, about the upright
    penetration: Array  # [load, face, lower or upper end], at the face's more loaded edge
    centre_penetration: Array  # the same on its centre line
    face_force: Array
    trunk_force: Array  # that the slide puts on the upper gibs
    stiffness: float
    rod_moment: Array  # that two rods carry; positive where the one at +across takes more

    @property
    def pressure(self) -> Array:
        return self.stiffness * np.maximum(self.penetration, 0)

    @property
    def peak_pressure(self) -> Array:
        return self.pressure.max(axis=(1, 2))

    @property
    def contact_share(self) -> Array:
        """Of each face's length."""
        high, low = self.penetration.max(axis=2), self.penetration.min(axis=2)
        return np.clip(high / np.maximum(high - low, 1e-300), 0, 1)


class Contact:
    """A face has three coordinates: penetration at the two ends of its centre line, and the extra
    penetration at one side edge. Two `strips` per zone of a face integrate them exactly."""

    def __init__(
        self,
        guides: Guides,
        strips: int = 2,
        stiffness: float | None = None,
        trunk_offset: float | None = None,
    ) -> None:
        self.guides = guides
        self.stiffness = stiffness or guides.design.gibs.stiffness
        self._middle = guides.layout.centre
        nodes, weights = np.polynomial.legendre.leggauss(strips)
        self._nodes, self._weights = (nodes[:, None, None] + 1) / 2, weights[:, None, None] / 4
        twist = np.array([0, 0, 0, 0, 0.5 / guides.design.slide.width])
        rows = [
            [*(self._row(f.centre, f.normal, z) for z in (0, guides.length)), twist * f.width]
            for f in guides.faces
        ]
        gaps, rates = (
            guides.hot_gaps,
            [self.stiffness * guides.length * f.width for f in guides.faces],
        )
        if arm := guides.arm:
            place = complex(arm.shape.offset if trunk_offset is None else trunk_offset)
            for plane, normal in enumerate(_TRUNK_NORMALS):
                spring = self._row(place, normal, guides.length + arm.span)
                rows.append([spring, spring, 0 * twist])
                gaps.append(arm.keys.clearance / 2)
                rates.append(arm.rate(plane % 2))
        by_coordinate = np.array(rows).swapaxes(0, 1)
        self._rows, self._gaps, self._rates = (
            by_coordinate.reshape(-1, 5),
            np.array(gaps),
            np.array(rates),
        )
        products = []
        for i, j in _PAIRS:
            outer = by_coordinate[i][:, :, None] * by_coordinate[j][:, None]
            products.append(outer if i == j else outer + outer.swapaxes(1, 2))
        self._rods = np.diag([0, 0, 0, guides.rod_stiffness / guides.length**2, 0])
        self._products = np.reshape(products, (-1, 25))

    def seat(self, loading: Loading) -> Seating:
        guides, count = self.guides, len(self.guides.faces)
        motions = self._motions(loading)
        lower, upper, aside = (values[:, :count] for values in self._coordinates(motions))
        at_lower, at_upper, _ = np.split(self._resistance(motions)[0], 3, axis=1)
        on_faces, on_trunk = np.split(at_lower + at_upper, [count], axis=1)
        tilt = (motions[:, 2] + 1j * motions[:, 3]) / guides.length
        twist = motions[:, 4] / guides.design.slide.width
        at_mid_gib = motions[:, 0] + 1j * motions[:, 1] - 1j * twist * self._middle
        centre = np.stack([lower, upper], axis=2)
        return Seating(
            at_mid_gib - tilt * guides.length / 2,
            tilt,
            twist,
            centre + np.abs(aside)[:, :, None],
            centre,
            on_faces,
            on_trunk @ np.array(_TRUNK_NORMALS[: on_trunk.shape[1]], dtype=complex),
            self.stiffness,
            -guides.rod_stiffness * tilt.imag,
        )

    def _motions(self, loading: Loading) -> Array:
        """Shifts and tilts in both planes and the twist, scaled to millimetres, at mid-gib."""
        guides = self.guides
        side, tipping = np.ravel(loading.side_force), np.ravel(loading.tipping)
        loads = side[:, None] * self._row(0j, 1, guides.design.slide.wrist_pin_height)
        loads[:, 2] += tipping.real / guides.length
        loads[:, 3] += tipping.imag / guides.length
        motions = np.zeros_like(loads)
        if not guides.spacing:
            return self._settled(loads, motions)
        # The rod that takes more also pushes more along, which twists the slide.
        rods = np.ravel(loading.rod_force)
        lean, carried = np.divide(side, rods, out=0 * side, where=rods != 0), -tipping.imag
        for _ in range(20):
            loads[:, 4] = -lean * carried / guides.design.slide.width
            motions = self._settled(loads, motions)
            before, carried = carried, -guides.rod_stiffness * motions[:, 3] / guides.length
            if (np.abs(carried - before) <= 1e-6 * np.abs(tipping.imag) + 1e-3).all():
                break
        return motions

    def _settled(self, loads: Array, motions: Array) -> Array:
        guides = self.guides
        # Round-off in a penetration sets a floor under the force that can be resolved.
        enough = 1e-9 * np.abs(loads).max(axis=1) + 1e-14 * self._rates.sum() * guides.clearance
        active = np.arange(len(loads))
        for _ in range(300):
            forces, stiffnesses = self._resistance(motions[active], with_stiffness=True)
            residual = forces @ self._rows + motions[active] @ self._rods - loads[active]
            size = np.abs(residual).max(axis=1)
            unsettled = size > enough[active]
            if not unsettled.any():
                return motions
            active, residual, size = active[unsettled], residual[unsettled], size[unsettled]
            hessian = (stiffnesses[unsettled] @ self._products).reshape(-1, 5, 5)
            # Damping lets a free slide cross its clearance in a step, and fades with the residual.
            damping = size / (2 * guides.clearance) + 1e-15 * self._rates.sum()
            hessian += damping[:, None, None] * np.eye(5) + self._rods
            step = -np.linalg.solve(hessian, residual[:, :, None])[..., 0]
            length = self._step_length(motions[active], step, loads[active], residual)
            motions[active] += step * length[:, None]
        raise refuse("gibs.stiffness", "the contact problem did not settle; use a lower stiffness")

    def _row(self, point: complex, normal: complex, height: float) -> Array:
        """How far a point moves along a normal, per unit of each motion."""
        level = height / self.guides.length - 0.5
        twist = cross(point - self._middle, normal) / self.guides.design.slide.width
        return np.array([normal.real, normal.imag, normal.real * level, normal.imag * level, twist])

    def _coordinates(self, motions: Array) -> tuple[Array, Array, Array]:
        moved, count = motions @ self._rows.T, len(self._gaps)
        return moved[:, :count] - self._gaps, moved[:, count:-count] - self._gaps, moved[:, -count:]

    def _resistance(self, motions: Array, with_stiffness: bool = False) -> tuple[Array, Array]:
        """The force on each coordinate, and the stiffness of each pair of them."""
        lower, upper, aside = self._coordinates(motions)
        high, drop = np.maximum(lower, upper), np.maximum(np.abs(lower - upper), 1e-100)
        slope = np.maximum(np.abs(aside), 1e-100)
        # Across a face, from −1 to 1, come no contact, contact at one end, and full contact.
        partial, full = _between(-1, -high / slope, 1), _between(-1, (drop - high) / slope, 1)
        place = np.concatenate(
            [partial + (full - partial) * self._nodes, full + (1 - full) * self._nodes]
        )
        weight = np.concatenate([(full - partial) * self._weights, (1 - full) * self._weights])
        deepest = high + slope * place
        touching = _between(0, deepest / drop, 1)
        # Moments of the touching length, from the deeper end.
        zeroth = weight * touching
        first = zeroth * touching / 2
        second = first * touching * (2 / 3)
        whole = deepest * zeroth - drop * first
        far = (deepest * first - drop * second).sum(axis=0)
        near, at_lower, side = whole.sum(axis=0) - far, lower > upper, np.sign(aside)

        def by_end(deeper: Array, other: Array) -> list[Array]:
            return [np.where(at_lower, deeper, other), np.where(at_lower, other, deeper)]

        forces = [*by_end(near, far), side * (whole * place).sum(axis=0)]
        stiffnesses = [near[:, :0]]
        if with_stiffness:
            m0, m1, m2, s0, s1, s2 = (
                terms.sum(axis=0)
                for terms in (
                    zeroth,
                    first,
                    second,
                    zeroth * place,
                    first * place,
                    zeroth * place**2,
                )
            )
            pairs = [
                *by_end(m0 - 2 * m1 + m2, m2),
                m1 - m2,
                *by_end(side * (s0 - s1), side * s1),
                s2,
            ]
            stiffnesses = [self._rates * pair for pair in pairs]
        forces = [self._rates * force for force in forces]
        return np.concatenate(forces, axis=1), np.concatenate(stiffnesses, axis=1)

    def _step_length(self, motions: Array, step: Array, loads: Array, residual: Array) -> Array:
        """Bisects on the energy's slope wherever a whole step would overshoot its least value."""
        at_start = -(residual * step).sum(axis=1)
        low, high, length = np.zeros(len(step)), np.ones(len(step)), np.ones(len(step))
        searching = np.arange(len(step))
        for attempt in range(40):
            way = step[searching]
            trial = motions[searching] + length[searching, None] * way
            unbalanced = (
                self._resistance(trial)[0] @ self._rows + trial @ self._rods - loads[searching]
            )
            share = (unbalanced * way).sum(axis=1) / at_start[searching]
            settled = (share < 0.5) & ((share > -0.5) | (attempt == 0))
            searching, overshot = searching[~settled], share[~settled] > 0
            if not searching.size:
                break
            high[searching] = np.where(overshot, length[searching], high[searching])
            low[searching] = np.where(overshot, low[searching], length[searching])
            length[searching] = (low[searching] + high[searching]) / 2
        return length


def _between(least: float, values: Array, most: float) -> Array:
    """`np.clip`, which takes several times as long on small arrays."""
    return np.minimum(np.maximum(values, least), most)


def state_of(guides: Guides, seating: Seating, row: int, plane: int) -> str:
    """In words, for one plane."""
    part = (np.real, np.imag)[plane]
    normals = part(np.array([face.normal for face in guides.faces]))
    ends = (guides.allowed_pressure * 1e-6 < seating.pressure[row]) & (np.abs(normals) > 0.1)[
        :, None
    ]
    on_trunk = abs(part(seating.trunk_force[row])) > 1e-3
    touching = ends[ends.any(axis=1)]
    if touching.size and touching.all():
        return "flat, and on the trunk" if on_trunk else "flat"
    places = [
        name
        for name, met in zip(
            ("lower edge", "upper edge", "trunk"), (*ends.any(axis=0), on_trunk), strict=True
        )
        if met
    ]
    if len(places) < 2:
        return f"on the {places[0]}" if places else "free"
    return "three contacts" if len(places) == 3 else f"two contacts: {' and '.join(places)}"
