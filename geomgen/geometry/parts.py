"""Parts, and where they sit in an assembly."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geomgen.geometry.contour import Region
from geomgen.geometry.edges import Array
from geomgen.geometry.machining import Operation
from geomgen.geometry.solids import Frame, Solid, turned
from geomgen.geometry.volume import volume_of
from geomgen.standards.fits import Fit
from geomgen.standards.materials import Material

Poses = Callable[[Array], tuple[Array, Array]]  # shaft angles -> origins, and turns as unit numbers


@dataclass(frozen=True, eq=False)
class Part:
    """`name` names its files. `flat` is what is cut from plate, where that is not its section."""

    name: str
    title: str
    solid: Solid
    material: Material
    colour: str
    flat: Region | None = None
    operations: Sequence[Operation] = ()
    bought: bool = False

    @property
    def cutting(self) -> Region:
        return self.flat or self.solid.bodies[0].region

    @cached_property
    def mass(self) -> float:
        return volume_of(self.solid) * 1e-9 * self.material.density


@dataclass(frozen=True)
class Instance:
    name: str
    part: Part
    frame: Frame = field(default_factory=Frame)


@dataclass(frozen=True)
class Rider:
    """An instance that rides on a turning outline, which is given as it stands at angle 0."""

    name: str
    track: Region
    poses: Poses
    z: float = 0

    def frame_at(self, angle: float) -> Frame:
        (origin,), (turn,) = self.poses(np.array([angle]))
        return turned(float(np.angle(turn, deg=True)), complex(origin), self.z)

    def stroke(self, steps: int = 24) -> list[Frame]:
        """Evenly spaced places from one end of its travel to the other."""
        angles = np.arange(0, 360, 0.1)
        origins, turns = self.poses(angles)
        travel = np.abs(origins - origins[0]) + np.abs(turns - turns[0])
        nearest = np.abs(travel - np.linspace(0, travel.max(), steps + 1)[:, None]).argmin(axis=1)
        return [self.frame_at(angle) for angle in angles[nearest].tolist()]


@dataclass(frozen=True)
class Turning:
    """What turns about Z, with the room that it sweeps; `sense` is +1 counter-clockwise."""

    names: Sequence[str]
    sense: int
    swept: Mapping[str, Solid]
    riders: Sequence[Rider]


@dataclass(frozen=True)
class Assembly:
    """`hardware` lists what is bought and not modelled, with quantities.

    `tooling` is made too, but has no place in the assembly.
    """

    instances: Sequence[Instance]
    fits: Sequence[Fit] = ()
    hardware: Mapping[str, int] = field(default_factory=dict)
    turning: Turning | None = None
    tooling: Sequence[Part] = ()

    @property
    def all_parts(self) -> list[Part]:
        return [*self.parts, *self.tooling]

    @property
    def solids(self) -> dict[str, Solid]:
        return {part.name: part.solid for part in self.all_parts}

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(instance.part for instance in self.instances))


def title_of(name: str) -> str:
    return name.replace("_", " ").capitalize()
