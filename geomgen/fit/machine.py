"""An assembly as bodies, in any of its positions, and which of them clash."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.solids.kernel import shape_of
from geomgen.export.solids.topology import Shape
from geomgen.fit.findings import Pair
from geomgen.fit.pairs import Body, Judge, way_of
from geomgen.fit.solid_faces import TOUCH, Form
from geomgen.geometry.drillings import Drillings
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance, Part, Position
from geomgen.geometry.solids import Cord, Feature, Frame, Prism, Solid
from geomgen.geometry.surroundings import Surroundings

_MANY_BODIES = 8
_MANY_HOLES = 24  # with fewer, cutting some of them afresh saves nothing


class _Model:
    """A distinct solid. The kernel makes it only if it is asked for."""

    def __init__(self, solid: Solid, name: str, shape: Shape | None) -> None:
        self.solid, self.name, self._shape = solid, name, shape
        self.around, self.holes = Surroundings(solid), Drillings(solid)

    @cached_property
    def form(self) -> Form:
        if (shape := self._shape) is None:  # only a Boolean can spoil it
            shape = shape_of(self.solid, self.name, validate=len(self.solid.features) > 1)
        return Form(shape, self.solid.is_round, is_own=True)


@dataclass(frozen=True, eq=False)
class Placed:
    """`blank` is the part without its holes."""

    model: _Model
    blank: Body

    def as_body(self, model: _Model) -> Body:
        return replace(self.blank, form=model.form)


class Machine:
    def __init__(self, assembly: Assembly, shapes: Mapping[Part, Shape]) -> None:
        self.assembly = assembly
        self._shapes = shapes
        self._by_part: dict[Part, _Model] = {}
        self._by_solid: dict[Solid, _Model] = {}
        self._by_holes: dict[tuple[_Model, tuple[int, ...]], _Model] = {}
        self._clear: set[Hashable] = set()
        self._drawn = {instance.name: self._placed(instance) for instance in assembly.instances}

    def body(self, instance: Instance) -> Body:
        return Body(instance.name, self._model(instance.part).form, instance.frame.matrix)

    def placed(self, position: Position) -> list[Placed]:
        return list((self._drawn | {i.name: self._placed(i) for i in position.moved}).values())

    def clash(self, a: Placed, b: Placed, judge: Judge) -> Pair | None:
        """Short cuts only ever prove a pair clear. One that clashes is measured whole."""
        if (way := (a.model, b.model, way_of(a.blank, b.blank))) in self._clear:
            return None
        small, large = sorted((a, b), key=lambda own: own.blank.form.size)
        if not self._clears_with_fewer_holes(small, large, judge):
            place = _likeness(small, small.model, large, large.model)
            if place not in self._clear:
                pair = judge.pair(a.as_body(a.model), b.as_body(b.model), TOUCH)
                if _clashes(pair):
                    return pair
                self._clear.add(place)
        self._clear.add(way)
        return None

    def _clears_with_fewer_holes(self, small: Placed, large: Placed, judge: Judge) -> bool:
        """Each keeps only the holes that the other enters. Of a band's screws, one is tried."""
        own, theirs = (
            drilled.model.holes.entered_by(other.model.holes, drilled.blank.sees(other.blank))
            for drilled, other in ((small, large), (large, small))
        )
        model = self._keeping(small.model, own)
        seen = large.model if theirs else self._keeping(large.model, ())
        if (place := _likeness(small, model, large, seen)) in self._clear:
            return True
        body = small.as_body(model)
        if not self._clears_each_body(body, model.solid, large, judge):
            other = self._shortened(self._keeping(large.model, theirs), large, small)
            try:
                if _clashes(judge.pair(large.as_body(other), body, TOUCH)):
                    return False
            except BuildError:  # what is left of it need not be one piece
                return False
        self._clear.add(place)
        return True

    def _clears_each_body(self, small: Body, solid: Solid, large: Placed, judge: Judge) -> bool:
        """Then it clears them together, whatever is cut from them: as a roller does a camshaft."""
        bodies, seen = large.model.solid.bodies, large.blank.sees(small)
        if len(bodies) < _MANY_BODIES:
            return False
        near = large.model.around.near(small.form.box, seen)
        for body in (bodies[number] for number in near if number < len(bodies)):
            if isinstance(body, Cord):
                return False
            if all(_rolls_beside(own, body, seen) for own in solid.bodies):
                continue
            model = self._model_of(Solid((replace(body, frame=Frame()),)), large.model.name)
            alone = Body(model.name, model.form, large.blank.placement @ body.frame.matrix)
            if judge.pair(alone, small, TOUCH).clashes:
                return False
        return True

    def _shortened(self, model: _Model, large: Placed, small: Placed) -> _Model:
        """A band of hundreds of faces is cut down to the few that lie near the small part."""
        first, *others = model.solid.bodies
        if others or len(model.solid.cuts) > _MANY_HOLES:
            return model
        body = large.model.around.body_within(small.blank.form.box, large.blank.sees(small.blank))
        return (
            model if body is first else self._model_of(Solid((body,), model.solid.cuts), model.name)
        )

    def _placed(self, instance: Instance) -> Placed:
        model = self._model(instance.part)
        blank = self._keeping(model, ()).form
        return Placed(model, Body(instance.name, blank, instance.frame.matrix))

    def _model(self, part: Part) -> _Model:
        if part not in self._by_part:
            self._by_part[part] = self._model_of(part.solid, part.name, self._shapes.get(part))
        return self._by_part[part]

    def _model_of(self, solid: Solid, name: str, shape: Shape | None = None) -> _Model:
        """One for equal solids, whichever parts they belong to."""
        if (model := self._by_solid.get(solid)) is None:
            model = self._by_solid[solid] = _Model(solid, name, shape)
        return model

    def _keeping(self, model: _Model, holes: tuple[int, ...]) -> _Model:
        count = len(model.holes.numbers)
        is_quick = len(model.solid.bodies) < _MANY_BODIES and (not holes or count >= _MANY_HOLES)
        if count == len(holes) or not is_quick:
            return model
        if (model, holes) not in self._by_holes:
            self._by_holes[model, holes] = self._model_of(model.holes.keeping(holes), model.name)
        return self._by_holes[model, holes]


def _likeness(small: Placed, own: _Model, large: Placed, theirs: _Model) -> Hashable:
    """Equal wherever the large solid is just the same round the small one."""
    if theirs.solid.is_round:
        return own, theirs, way_of(large.blank.facing(small.blank), small.blank)
    seen = large.blank.sees(small.blank)
    return own, theirs, theirs.around.likeness(small.blank.form.box, seen)


def _clashes(pair: Pair) -> bool:
    return not pair.clearance and pair.clashes


def _rolls_beside(roller: Feature, plate: Feature, placement: Array) -> bool:
    """Whether it is a cylinder that lies along a prism, and outside its outline."""
    ring = roller.region.outline.circle
    if type(roller) is not Prism or type(plate) is not Prism or not ring:
        return False
    into = plate.frame.inverse @ placement @ roller.frame.matrix
    ends = [[ring.centre.real, ring.centre.imag, z, 1] for z in (0, roller.length)] @ into.T
    start, end = ends[:, 0] + 1j * ends[:, 1]
    room = plate.region.outline.distance(np.array([start]))[0] - abs(end - start)
    return bool(room >= ring.radius - TOUCH / 2)
