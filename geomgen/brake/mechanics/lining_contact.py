"""Pressure within one lining, and which lining touches first."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from geomgen.brake.mechanics.dimensions import Dimensions
from geomgen.geometry.edges import Array


@dataclass(frozen=True)
class Tipping:
    """Per lining. The edge pressures are multiples of the mean."""

    centre_of_pressure: Array
    contact_length: Array
    leading_edge: Array
    trailing_edge: Array
    lifted_by_friction_angle: Array


def tipping_of(friction: Array, size: Dimensions) -> Tipping:
    """Friction acts a height h below where the band holds the lining, so N acts f·h off centre."""
    length, offset = size.length, friction * (size.back_radius - size.radius)
    contact = np.clip(3 * (length / 2 - offset), 0, length)
    with np.errstate(divide="ignore"):
        leading = np.where(offset <= length / 6, 1 + 6 * offset / length, 2 * length / contact)
    beyond = np.maximum(length / 2 - size.radius * np.arctan(friction), 0)
    return Tipping(offset, contact, leading, np.maximum(1 - 6 * offset / length, 0), beyond)


@dataclass(frozen=True)
class FirstContact:
    """Angles in degrees."""

    lining: int
    from_anchor: float
    swing: float


def first_contact(
    centres: Array, size: Dimensions, anchor: complex, clearance: float
) -> FirstContact | None:
    """The released linings lie on a circle of R + clearance, which swings about the anchor."""
    a, released = abs(anchor), size.radius + clearance
    bearing = size.wrap + cmath.phase(anchor * cmath.rect(1, -size.wrap))
    # A whole circle would touch here; a lining touches at its point nearest to that.
    ideal = math.pi / 2 - math.asin(min(clearance / (2 * a), 1))
    half = size.half_angle
    behind = np.clip(ideal, bearing - centres - half, bearing - centres + half)
    reach = np.abs(a - released * np.exp(1j * behind))
    before, after = ((reach**2 + a**2 - r**2) / (2 * a * reach) for r in (released, size.radius))
    closing = (behind < math.pi) & (after <= 1)
    if not closing.any():
        return None
    swing = np.arccos(np.clip(before, -1, 1)) - np.arccos(np.clip(after, -1, 1))
    first = int(np.where(closing, swing, np.inf).argmin())
    return FirstContact(first + 1, math.degrees(behind[first]), math.degrees(swing[first]))
