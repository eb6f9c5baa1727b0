"""The laws that go from rest to rest, and constant velocity."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.motion.pieces import Piece, Shape, power_sum
from geomgen.motion.segments import ConstantVelocity


class Wave(NamedTuple):
    """Over a share of the segment, acceleration is size · sin φ; φ runs in quarter turns."""

    share: float
    start: int
    end: int
    size: float = 1


_WAVES = {
    "harmonic": [Wave(1, 1, 3)],
    "cycloidal": [Wave(1, 0, 4)],
    "modified_sine": [Wave(1 / 8, 0, 1), Wave(3 / 4, 1, 3), Wave(1 / 8, 3, 4)],
    "modified_trapezoid": [
        Wave(1 / 8, 0, 1),
        Wave(1 / 4, 1, 1),
        Wave(1 / 4, 1, 3),
        Wave(1 / 4, 3, 3),
        Wave(1 / 8, 3, 4),
    ],
}
_POLYNOMIALS = {"poly345": {3: 10, 4: -15, 5: 6}, "poly4567": {4: 35, 5: -84, 6: 70, 7: -20}}


def standard_pieces(law: str, start: float, end: float, angle: float) -> list[Piece]:
    if terms := _POLYNOMIALS.get(law):
        return [
            Piece(
                law,
                angle,
                power_sum([start, *((end - start) * c for c in terms.values())], [0, *terms]),
            )
        ]
    return _wave_pieces(law, _WAVES[law], 0, start, end, angle)


def constant_velocity_pieces(
    segment: ConstantVelocity, start: float, angle: float, key: str
) -> list[Piece]:
    first, last = (
        angle / 5 if blend is None else blend for blend in (segment.blend_start, segment.blend_end)
    )
    if first + last > angle + 1e-9 or 0 < first < 0.01 or 0 < last < 0.01:
        message = f"blends of {figure(first)}° and {figure(last)}° cannot be used"
        raise refuse(
            f"{key}.blend_start",
            f"{message}; make each 0 or at least 0.01°, and both together at most {figure(angle)}°",
        )
    # Each blend changes the velocity by 1.
    waves = [
        Wave(first / angle, 0, 2, math.pi / 2 * angle / (first or 1)),
        Wave(1 - (first + last) / angle, 0, 0),
        Wave(last / angle, 2, 4, math.pi / 2 * angle / (last or 1)),
    ]
    return _wave_pieces(
        segment.law,
        [w for w in waves if w.share > 1e-9],
        float(not first),
        start,
        segment.to,
        angle,
    )


def _wave_pieces(
    law: str, waves: Sequence[Wave], velocity: float, start: float, end: float, angle: float
) -> list[Piece]:
    lift, entries = 0.0, []
    for wave in waves:
        entries.append((lift, velocity))
        lift, velocity = _shape(wave, lift, velocity, 0, 1)(np.ones(1))[:2, 0] / (1, wave.share)
    gain = (end - start) / lift
    return [
        Piece(law, angle * w.share, _shape(w, *entry, start, gain))
        for w, entry in zip(waves, entries, strict=True)
    ]


def _shape(wave: Wave, lift: float, velocity: float, level: float, gain: float) -> Shape:
    first, rate = wave.start * math.pi / 2, (wave.end - wave.start) * math.pi / 2
    s, v, a = level + gain * lift, gain * velocity * wave.share, gain * wave.size * wave.share**2
    sine_0, cosine_0 = round(math.sin(first)), round(math.cos(first))
    if not rate:
        return power_sum([s, v, a * sine_0 / 2], [0, 1, 2])
    s, v = s + a * sine_0 / rate**2, v + a * cosine_0 / rate

    def shape(x: Array) -> Array:
        phase = first + rate * x
        sine, cosine = a * np.sin(phase), a * np.cos(phase)
        return np.array([s + v * x - sine / rate**2, v - cosine / rate, sine, rate * cosine])

    return shape
