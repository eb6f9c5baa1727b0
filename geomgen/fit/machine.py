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
        self._by_solid: dict[Solid, Form] = {}
        self._clear: set[Hashable] = set()
        self._drawn = {instance.name: self.body(instance) for instance in assembly.instances}

    def body(self, instance: Instance) -> Body:
        part = instance.part
        if part not in self._forms:
            self._forms[part] = self._form_of(part.solid, part.name, self._shapes.get(part))
        return Body(instance.name, self._forms[part], instance.frame.matrix)

    def _form_of(self, solid: Solid, name: str, shape: Shape | None = None) -> Form:
        """One for equal solids, whichever parts they belong to."""
        if (form := self._by_solid.get(solid)) is None:
            shape = shape_of(solid, name) if shape is None else shape
            form = self._by_solid[solid] = Form(shape, solid.is_round, is_own=True)
            self._around[form] = Surroundings(solid)
        return form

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
            form = self._form_of(Solid((replace(body, frame=Frame()),)), large.name)
            alone = Body(large.name, form, large.placement @ body.frame.matrix)
            if judge.pair(alone, small, TOUCH).clashes:
                return False
        return True
