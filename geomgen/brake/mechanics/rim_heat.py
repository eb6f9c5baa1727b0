"""Conduction through the rim's thickness, in SI units.

The temperature is a cosine series in depth. Each term is integrated exactly for a flux that is
linear in time, and the terms left out follow the flux without lag.
"""

import math

import numpy as np

from geomgen.geometry.edges import Array

_RESOLUTION = 0.00025  # of depth, for each term
_STEFAN_BOLTZMANN, _KELVIN = 5.670374e-8, 273.15


class Rim:
    """`spread` is the rubbed width over the whole width that stores heat."""

    def __init__(
        self, thickness: float, conductivity: float, capacity: float, spread: float, start: float
    ) -> None:
        orders = np.arange(1, min(max(math.ceil(thickness / _RESOLUTION), 60), 1000) + 1)
        self._rates = conductivity / capacity * (math.pi * orders / thickness) ** 2
        self._gains = 2 / (capacity * thickness * self._rates)
        self._rest = thickness / (3 * conductivity) - float(self._gains.sum())
        self.store = capacity * thickness / spread  # J/K per m² rubbed
        self.mean, self._terms = start, np.zeros(len(orders))

    def surface(self, flux: float, slope: float, times: Array) -> Array:
        """The rubbed face's temperature under flux + slope · t, leaving the rim as it is."""
        steady, lag = (
            self._gains * (flux - slope / self._rates),
            np.exp(-np.minimum(times[:, None] * self._rates, 50)),
        )
        absorbed = (flux + slope * times / 2) * times
        following = (
            steady.sum()
            + self._gains.sum() * slope * times
            + self._rest * (flux + slope * times) * (times > 0)
        )
        return self.mean + absorbed / self.store + following + lag @ (self._terms - steady)

    def heat(self, flux: float, slope: float, time: float) -> None:
        steady = self._gains * (flux - slope / self._rates)
        self._terms = (
            steady
            + self._gains * slope * time
            + (self._terms - steady) * np.exp(-np.minimum(time * self._rates, 50))
        )
        self.mean += (flux + slope * time / 2) * time / self.store

    def cool(
        self, time: float, exposed: float, ambient: float, convection: float, emissivity: float
    ) -> float:
        """The heat lost per m² rubbed. Air cools so slowly that it acts on the mean temperature."""
        self.heat(0, 0, time)

        def rate(temperature: float) -> float:
            hot, cold = temperature + _KELVIN, ambient + _KELVIN
            return (
                exposed
                * (convection + emissivity * _STEFAN_BOLTZMANN * (hot**2 + cold**2) * (hot + cold))
                / self.store
            )

        lost, steps = 0.0, min(math.ceil(20 * rate(self.mean) * time), 100)
        for _ in range(steps):
            excess, step = self.mean - ambient, time / steps
            drop = excess * -math.expm1(
                -step * rate(ambient + excess * math.exp(-step / 2 * rate(self.mean)))
            )
            self.mean, lost = self.mean - drop, lost + drop * self.store
        return lost
