"""An assembly as cadquery's. Nothing else imports cadquery, which takes as long as a build."""

from collections.abc import Mapping
from typing import Any

from geomgen.export.solids.topology import Shape, placement_of
from geomgen.geometry.parts import Assembly, Part

# isort: split
import cadquery as cq


def cadquery_assembly(
    name: str, assembly: Assembly, shapes: Mapping[Part, Shape], references: bool
) -> Any:
    """Every use of a part shares one shape."""
    instances = [i for i in assembly.instances if references or not i.part.is_reference]
    solids = {part: cq.Solid(shape) for part, shape in shapes.items()}
    # cadquery wants every name once, and reads a slash as a path.
    name = name.replace("/", "-")
    whole = cq.Assembly(name=name + " assembly" * any(i.name == name for i in instances))
    for instance in instances:
        part = instance.part
        whole.add(
            solids[part],
            name=instance.name,
            loc=cq.Location(placement_of(instance.frame)),
            color=cq.Color(*(channel / 255 for channel in bytes.fromhex(part.colour[1:]))),
            metadata={"part": part.name, "description": part.title, "reference": part.is_reference},
        )
    return whole
