"""The rubbing pair's properties: the user's, or else typical ones."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.brake.design import RUBBING, BrakeDesign, Duty
from geomgen.design.parameters import Group, parameters_of
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.standards.materials import MATERIALS


@dataclass(frozen=True)
class Properties:
    title: str
    keys: Group
    values: dict[str, Any]
    density: float

    @property
    def capacity(self) -> float:
        """J/(m³·K)."""
        return float(self.density * self.values["heat_capacity"])

    @property
    def effusivity(self) -> float:
        return math.sqrt(self.values["conductivity"] * self.capacity)

    def curve(self, name: str) -> Array:
        """Temperatures and values. Beyond its ends a table stays level."""
        return np.array(self.values[name], dtype=float).T

    def listing(self) -> list[tuple[str, Any, str, bool]]:
        """Each key, its value, its unit, and whether the user gave it."""
        declared = parameters_of(type(self.keys))
        return [
            (
                name,
                value,
                ", ".join(filter(None, declared[name].columns)) or declared[name].unit,
                _is_given(self.keys, name),
            )
            for name, value in self.values.items()
        ]


def _is_given(keys: Group, name: str) -> bool:
    return getattr(keys, name) not in (None, ())


def _properties(keys: Group, typical: dict[str, Any], density: float) -> Properties:
    values = {
        name: getattr(keys, name) if _is_given(keys, name) else value
        for name, value in typical.items()
        if name != "title"
    }
    return Properties(typical["title"], keys, values, density)


def pair_of(design: BrakeDesign, duty: Duty) -> tuple[Properties, Properties]:
    """The lining's and the rim's."""
    lining = _properties(
        duty.lining, RUBBING["linings"][duty.lining.material], design.lining.density
    )
    for name, least, most in (("fade", 0.05, 2), ("wear", 0, 1000)):
        temperatures, values = lining.curve(name)
        if (np.diff(temperatures) <= 0).any() or values.min() < least or values.max() > most:
            raise refuse(
                f"duty.lining.{name}",
                f"give rising temperatures, each with a value from {least} to {most}",
            )
    kind = duty.rim.material or ("iron" if design.drum.material == "cast_iron" else "steel")
    return lining, _properties(
        duty.rim, RUBBING["rims"][kind], MATERIALS[design.drum.material].density
    )


def warm_gain(design: BrakeDesign) -> float:
    """The most that warmth multiplies friction by. Hot spots get there before the mean does."""
    if (duty := design.duty) is None:
        return 1.0
    temperatures, fades = pair_of(design, duty)[0].curve("fade")
    passed = np.interp(np.maximum(temperatures, duty.ambient), temperatures, fades)
    return max(float(passed.max()), 1.0)
