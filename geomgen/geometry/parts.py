"""Parts, and where they sit in an assembly."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from geomgen.geometry.contour import Region
from geomgen.geometry.solids import Frame, Solid
from geomgen.standards.materials import Material


@dataclass(frozen=True, eq=False)
class Part:
    """`name` names its files. `flat` is what is cut from plate, where that is not its section."""

    name: str
    title: str
    solid: Solid
    material: Material
    colour: str
    flat: Region | None = None
    bought: bool = False

    @property
    def cutting(self) -> Region:
        return self.flat or self.solid.bodies[0].region


@dataclass(frozen=True)
class Instance:
    name: str
    part: Part
    frame: Frame = field(default_factory=Frame)


@dataclass(frozen=True)
class Assembly:
    instances: Sequence[Instance]

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(instance.part for instance in self.instances))
