"""An assembly as bodies, in any of its positions, and which of them clash."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from geomgen.export.solids.kernel import shape_of
from geomgen.export.solids.topology import Shape
from geomgen.fit.findings import Pair
from geomgen.fit.pairs import Body, Judge, way_of
from geomgen.fit.solid_faces import TOUCH, Form
from geomgen.geometry.parts import Assembly, Instance, Part, Position
from geomgen.geometry.solids import Cord, Frame, Solid
from geomgen.geometry.surroundings import Surroundings

_MANY_BODIES = 8


class Machine:
    def __init__(self, assembly: Assembly, shapes: Mapping[Part, Shape]) -> None:
        self.assembly = assembly
        self._shapes = shapes
        self._forms: dict[Part, Form] = {}
        self._around: dict[Form, Surroundings] = {}
        self._alone: dict[Hashable, Form] = {}
        self._clear: set[Hashable] = set()
        self._drawn = {instance.name: self.body(instance) for instance in assembly.instances}

    def body(self, instance: Instance) -> Body:
        part = instance.part
        if part not in self._forms:
            shape = self._shapes[part] if part in self._shapes else shape_of(part.solid, part.name)
            form = self._forms[part] = Form(shape, part.solid.is_round, is_own=True)
            self._around[form] = Surroundings(part.solid)
        return Body(instance.name, self._forms[part], instance.frame.matrix)

    def bodies(self, position: Position) -> list[Body]:
        return list((self._drawn | {i.name: self.body(i) for i in position.moved}).values())

    def clash(self, a: Body, b: Body, judge: Judge) -> Pair | None:
        """A small part that is clear of a large one is clear wherever that is just the same.

        So of a band's screws one is tried. A pair that clashes is always measured for itself.
        """
        if (way := way_of(a, b)) in self._clear:
            return None
        small, large = sorted((a, b), key=lambda body: body.form.size)
        around, keys = self._around[large.form], list[Hashable]([way])
        if not large.form.is_round:
            keys.append(
                (small.form, large.form, around.likeness(small.form.box, large.sees(small)))
            )
        if keys[-1] not in self._clear and not self._clears_each_body(small, large, judge):
            pair = judge.pair(a, b, TOUCH)
            if not pair.clearance and pair.clashes:
                return pair
        self._clear.update(keys)
        return None

    def _clears_each_body(self, small: Body, large: Body, judge: Judge) -> bool:
        """Then it clears them together, whatever is cut from them: as a roller does a camshaft."""
        around = self._around[large.form]
        bodies = around.solid.bodies
        if len(bodies) < _MANY_BODIES:
            return False
        near = around.near(small.form.box, large.sees(small))
        for body in (bodies[number] for number in near if number < len(bodies)):
            if isinstance(body, Cord):
                return False
            if (own := replace(body, frame=Frame())) not in self._alone:
                self._alone[own] = Form(shape_of(Solid((own,)), large.name), is_own=True)
            alone = Body(large.name, self._alone[own], large.placement @ body.frame.matrix)
            if judge.pair(alone, small, TOUCH).clashes:
                return False
        return True
