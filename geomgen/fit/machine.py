"""An assembly as bodies, in any of its positions."""

from collections.abc import Mapping

from geomgen.export.solids.kernel import shape_of
from geomgen.export.solids.topology import Shape
from geomgen.fit.pairs import Body
from geomgen.fit.solid_faces import Form
from geomgen.geometry.parts import Assembly, Instance, Part, Position


class Machine:
    def __init__(self, assembly: Assembly, shapes: Mapping[Part, Shape]) -> None:
        self.assembly = assembly
        self._forms = {part: Form(shape, part.solid.is_round) for part, shape in shapes.items()}
        self._drawn = {instance.name: self.body(instance) for instance in assembly.instances}

    def body(self, instance: Instance) -> Body:
        part = instance.part
        if part not in self._forms:
            self._forms[part] = Form(shape_of(part.solid, part.name), part.solid.is_round)
        return Body(instance.name, self._forms[part], instance.frame.matrix)

    def bodies(self, position: Position) -> list[Body]:
        return list((self._drawn | {i.name: self.body(i) for i in position.moved}).values())
