"""A design against the parts of the user's machine, all along its travel."""

from dataclasses import replace
from itertools import pairwise
from pathlib import PurePosixPath
from typing import NamedTuple

import numpy as np

from geomgen.calc.checks import Check, at_least
from geomgen.calc.figures import counted, figure
from geomgen.design.choices import nearest
from geomgen.design.common import Design, Neighbour
from geomgen.errors import refuse
from geomgen.fit.face_gaps import box_gaps
from geomgen.fit.findings import Pair
from geomgen.fit.links import reader_in
from geomgen.fit.machine import Machine
from geomgen.fit.pairs import Body, Judge
from geomgen.fit.step_files import Contents, contents_of
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance

_MOST_HALVINGS = 60
_RESOLUTION = 0.01  # mm
_SHOWN = 4


class _Stop(NamedTuple):
    """`gaps` holds a lower bound for each moving body."""

    value: float
    name: str
    moving: list[Instance]
    pair: Pair
    gaps: Array


def neighbour_check(design: Design, index: int, machine: Machine, judge: Judge) -> Check:
    neighbour, contents = design.neighbour[index], _contents(design, index)
    placement, ignored = _placement(neighbour), _ignored(design, index, machine.assembly)
    others = [replace(body, placement=placement @ body.placement) for body in contents.bodies]
    own = [machine.body(i) for i in machine.assembly.instances if i.name not in ignored]
    drawn = judge.nearest(own, others)[2]
    stop, step = _worst_on_the_way(machine, ignored, others, judge, neighbour.clearance)
    pair, where = (
        (drawn, machine.assembly.drawn) if drawn.rank <= stop.pair.rank else (stop.pair, stop.name)
    )

    wording = f"{pair.b} and {pair.a} {pair.in_words}, {where}."
    remedy = f"{wording} Move it, or make the design smaller."
    stand_ins = {i.name for i in machine.assembly.instances if i.part.is_reference} | {
        "shaft",
        "key",
    }
    if pair.a in stand_ins:
        remedy += (
            f' If the file holds your own {pair.a}, give neighbour.{index}.ignore = "{pair.a}".'
        )
    label = f"Clearance to {neighbour.file}"
    check = at_least(f"neighbour_{index}", label, pair.clearance, neighbour.clearance, "mm", remedy)
    if pair.clashes:
        check.status, check.wording = "fail", remedy
    elif check.status == "pass":
        check.wording = (
            wording + f" Near it, the travel was tried every {figure(step, 2)} mm." * bool(step)
        )
        if contents.lost:
            lost = counted(contents.lost, "solid")
            check.status, check.wording = (
                "fail",
                f"{lost} of it could not be read; export it again.",
            )
        elif contents.warnings:
            check.status = "warn"
    check.wording = " ".join([check.message, *contents.warnings[:_SHOWN]])
    return check


def _worst_on_the_way(
    machine: Machine, ignored: set[str], others: list[Body], judge: Judge, needed: float
) -> tuple[_Stop, float]:
    """Halves each stretch in which a part moves far enough to come closer than was found.

    It also gives the longest step left in which the clearance needed is not proved, as where a
    part slides along the neighbour.
    """
    travel, boxes = machine.assembly.travel, np.array([body.box for body in others])

    def stop_at(value: float) -> _Stop:
        position = travel.at(value)
        moving = [instance for instance in position.moved if instance.name not in ignored]
        if not moving:
            return _Stop(value, position.name, [], Pair(np.inf), np.zeros(0))
        bodies = [machine.body(instance) for instance in moving]
        pair = judge.nearest(bodies, others)[2]
        gaps = box_gaps(np.array([body.box for body in bodies]), boxes).min(axis=1)
        return _Stop(value, position.name, moving, pair, np.maximum(gaps, pair.clearance))

    stops = [stop_at(value) for value in travel.stops]
    stretches = [_stretch(*ends) for ends in pairwise(stops)]
    for _ in range(_MOST_HALVINGS):
        worst = min(stops, key=lambda stop: stop.pair.rank).pair
        # Once it clears what is needed, its figure is wanted only to a hundredth part.
        aim = min(worst.clearance, max(0.99 * worst.clearance, needed)) - _RESOLUTION
        index = min(range(len(stretches)), key=lambda n: stretches[n][0], default=None)
        if worst.clashes or index is None or stretches[index][0] >= aim:
            break
        middle = stop_at((stops[index].value + stops[index + 1].value) / 2)
        stops.insert(index + 1, middle)
        stretches[index : index + 1] = [
            _stretch(*ends) for ends in pairwise(stops[index : index + 3])
        ]
    unproved = (step for bound, step in stretches if bound < needed - _RESOLUTION)
    return min(stops, key=lambda stop: stop.pair.rank), max(unproved, default=0.0)


def _stretch(start: _Stop, end: _Stop) -> tuple[float, float]:
    """The least that the clearance can be between two stops, and how far that part moves."""
    if not start.moving:
        return np.inf, 0.0
    moves = np.array(
        [
            np.linalg.norm(
                a.frame.outward(a.part.solid.hull) - b.frame.outward(a.part.solid.hull), axis=1
            ).max()
            for a, b in zip(start.moving, end.moving, strict=True)
        ]
    )
    # What bends or wears moves no further than the parts that it carries.
    moves[[a.part is not b.part for a, b in zip(start.moving, end.moving, strict=True)]] = (
        moves.max()
    )
    bounds = (start.gaps + end.gaps - 1.02 * moves) / 2  # an arc of 30° is 1.2% over its chord
    return float(bounds.min()), float(moves[bounds.argmin()])


def _ignored(design: Design, index: int, assembly: Assembly) -> set[str]:
    """The instances, given by their own names or their parts'."""
    known = dict.fromkeys(name for i in assembly.instances for name in (i.part.name, i.name))
    words, key = design.neighbour[index].ignored, f"neighbour.{index}.ignore"
    found = {i.name for i in assembly.instances if i.name in words or i.part.name in words}
    with design.source.located():
        for word in (word for word in words if word not in known):
            parts = ", ".join(part.name for part in assembly.parts)
            raise refuse(
                key, f'"{word}" is no part here; {nearest(word, known)}use some of {parts}'
            )
        if len(found) == len(assembly.instances):
            raise refuse(key, "this leaves no part to check; remove the neighbour instead")
    return found


def _placement(neighbour: Neighbour) -> Array:
    """Turned about X, then Y, then Z, and then moved."""
    from scipy.spatial.transform import Rotation

    placement = np.eye(4)
    placement[:3, :3] = Rotation.from_euler("xyz", neighbour.rotation, degrees=True).as_matrix()
    placement[:3, 3] = neighbour.position
    return placement


def _contents(design: Design, index: int) -> Contents:
    source, name = design.source, design.neighbour[index].file
    path = PurePosixPath(name.replace("\\", "/"))

    def uploaded(link: str) -> bytes | None:
        return source.uploads.get(PurePosixPath(link).name)

    read = reader_in(source.folder / path.parent) if source.folder else uploaded
    with source.located():
        try:
            return contents_of(path.name, design.neighbour_file(index), read)
        except ValueError as error:
            raise refuse(f"neighbour.{index}.file", f'"{name}" cannot be used: {error}') from None
