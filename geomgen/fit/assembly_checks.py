"""The checks that a build makes on its own assembly, in every working position."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from geomgen.calc.checks import Check, Status, at_least
from geomgen.calc.figures import counted
from geomgen.design.common import Design, Neighbour
from geomgen.errors import refuse
from geomgen.export.solids.kernel import shape_of
from geomgen.export.solids.topology import Shape
from geomgen.fit.findings import Pair
from geomgen.fit.form import TOUCH, Form
from geomgen.fit.links import reader_in
from geomgen.fit.pairs import Body, Judge, candidates
from geomgen.fit.step_files import Contents, contents_of
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance, Part, Position

_SHOWN = 4
Placed = tuple[Position, list[Body]]


def assembly_checks(
    design: Design, assembly: Assembly, shapes: Mapping[Part, Shape]
) -> list[Check]:
    forms = {part: Form(shape, part.solid.is_round) for part, shape in shapes.items()}

    def body_of(instance: Instance) -> Body:
        part = instance.part
        if part not in forms:
            forms[part] = Form(shape_of(part.solid, part.name), part.solid.is_round)
        return Body(instance.name, forms[part], instance.frame.matrix)

    drawn, judge = {i.name: body_of(i) for i in assembly.instances}, Judge()
    placed = [
        (position, list((drawn | {i.name: body_of(i) for i in position.moved}).values()))
        for position in assembly.positions
    ]
    # A neighbour may well be the real part that a reference body stands for.
    references = {i.name for i in assembly.instances if i.part.is_reference}
    own = {
        b: position for position, bodies in placed[::-1] for b in bodies if b.name not in references
    }
    return [
        _interference(placed, judge),
        *(_neighbour(design, index, own, judge) for index in range(len(design.neighbour))),
    ]


def _touching(position: Position, bodies: Sequence[Body], judge: Judge) -> Iterator[Pair]:
    groups, moved = defaultdict[str, set[int]](set), {i.name for i in position.moved}
    for number, group in enumerate(position.settled):
        for name in group:
            groups[name].add(number)
    for i, j in candidates(bodies, TOUCH):
        a, b = bodies[i], bodies[j]
        is_new = not moved or a.name in moved or b.name in moved
        if is_new and groups[a.name].isdisjoint(groups[b.name]):
            pair = judge.pair(a, b, TOUCH)
            if not pair.clearance:
                yield pair


def _interference(placed: Sequence[Placed], judge: Judge) -> Check:
    """Its value is the volume shared in the worst position."""
    clashes = [
        (position, [pair for pair in _touching(position, bodies, judge) if pair.clashes])
        for position, bodies in placed
    ]
    volume = max(sum(pair.overlap_volume or 0.0 for pair in pairs) for _, pairs in clashes)
    worst: dict[tuple[str, str], str] = {}
    found = [(pair, position) for position, pairs in clashes for pair in pairs]
    for pair, position in sorted(found, key=lambda entry: entry[0].rank):
        worst.setdefault(
            (pair.a, pair.b), f"{pair.a} and {pair.b} {pair.in_words}, {position.name}"
        )
    status: Status = "fail" if worst else "pass"
    wording = (
        f"None among {len(placed[0][1])} solids, in {counted(len(placed), 'working position')}."
    )
    if worst:
        more = f"; and {counted(len(worst) - _SHOWN, 'more pair')}" * (len(worst) > _SHOWN)
        wording = f"{'; '.join(list(worst.values())[:_SHOWN])}{more}. Make room between them."
    return Check("interference", "Interference", status, wording, float(volume), 0, "mm^3", "max")


def _neighbour(design: Design, index: int, own: Mapping[Body, Position], judge: Judge) -> Check:
    neighbour, contents, bodies = design.neighbour[index], _contents(design, index), list(own)
    placement = _placement(neighbour)
    others = [replace(body, placement=placement @ body.placement) for body in contents.bodies]
    nearest, _, pair = judge.nearest(bodies, others)
    wording = f"{pair.b} and {pair.a} {pair.in_words}, {own[bodies[nearest]].name}."
    id, label = f"neighbour_{index}", f"Clearance to {neighbour.file}"
    remedy = f"{wording} Move it, or make the design smaller."
    check = at_least(id, label, pair.clearance, neighbour.clearance, "mm", remedy)
    if pair.clashes:
        check.status, check.wording = "fail", remedy
    elif check.status == "pass":
        check.wording = wording
        if contents.lost:
            check.status = "fail"
            check.wording = (
                f"{counted(contents.lost, 'solid')} of it could not be read; export it again."
            )
        elif contents.warnings:
            check.status = "warn"
    check.wording = " ".join([check.message, *contents.warnings[:_SHOWN]])
    return check


def _placement(neighbour: Neighbour) -> Array:
    """Turned about X, then Y, then Z, and then moved."""
    placement = np.eye(4)
    for axis, angle in enumerate(np.radians(neighbour.rotation)):
        turn, plane = np.eye(4), [(axis + 1) % 3, (axis + 2) % 3]
        turn[np.ix_(plane, plane)] = [
            [np.cos(angle), -np.sin(angle)],
            [np.sin(angle), np.cos(angle)],
        ]
        placement = turn @ placement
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
