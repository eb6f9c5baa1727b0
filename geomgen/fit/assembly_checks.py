"""The checks that a build makes on its own assembly."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np

from geomgen.calc.checks import Check, at_least
from geomgen.calc.figures import figure
from geomgen.design.common import Design
from geomgen.errors import refuse
from geomgen.export.solids.kernel import shape_of
from geomgen.export.solids.topology import Shape, placed
from geomgen.fit.body import TOUCH, Body
from geomgen.fit.pairs import Pair, box_gaps, pair_of
from geomgen.fit.step_files import bodies_in
from geomgen.geometry.parts import Assembly, Part, Rider
from geomgen.geometry.solids import Frame


def assembly_checks(
    design: Design, assembly: Assembly, shapes: Mapping[Part, Shape]
) -> list[Check]:
    bodies = [Body(i.name, placed(shapes[i.part], i.frame)) for i in assembly.instances]
    return [_interference(assembly, bodies), *_neighbours(design, assembly, bodies)]


def _touching(assembly: Assembly, bodies: Sequence[Body]) -> Iterator[Pair]:
    """Two parts that meet in the same way again are not worked out again."""
    known: dict[object, Pair] = {}
    boxes = np.array([body.box for body in bodies])
    for i, j in np.argwhere(np.triu(box_gaps(boxes, boxes) <= TOUCH, 1)).tolist():
        a, b = assembly.instances[i], assembly.instances[j]
        way = (a.part, b.part, *np.round(astuple(b.frame.within(a.frame)), 8).ravel().tolist())
        if way not in known:
            known[way] = pair_of(bodies[i], bodies[j], TOUCH)
        if not known[way].clearance:
            yield replace(known[way], a=a.name, b=b.name)


def _interference(assembly: Assembly, bodies: Sequence[Body]) -> Check:
    pairs = list(_touching(assembly, bodies))
    clashes = [
        f"{p.a} and {p.b} share {figure(p.overlap_volume, 3)} mm³"
        for p in pairs
        if p.overlap_volume
    ]
    volume = sum(pair.overlap_volume for pair in pairs)
    if clashes:
        wording = f"{'; '.join(clashes[:4])}. Make room between them."
        return Check("interference", "Interference", "fail", wording, volume, 0, "mm^3", "max")
    wording = f"None among {len(bodies)} solids; touching pairs: {len(pairs)}."
    return Check("interference", "Interference", "pass", wording, 0.0, 0, "mm^3", "max")


def _neighbours(design: Design, assembly: Assembly, bodies: Sequence[Body]) -> Iterator[Check]:
    if design.neighbour and (turning := assembly.turning):
        moving = {*turning.names, *(rider.name for rider in turning.riders)}
        bodies = [body for body in bodies if body.name not in moving]
        bodies += [Body(name, shape_of(solid, name)) for name, solid in turning.swept.items()]
        for rider in turning.riders:
            bodies += _along_stroke(
                rider, next(i for i in assembly.instances if i.name == rider.name).part
            )
    for index, neighbour in enumerate(design.neighbour):
        nearest = None
        for other in _neighbour_bodies(design, index):
            for body in bodies:
                pair = pair_of(
                    body, other, max(nearest.clearance, TOUCH) if nearest else float("inf")
                )
                if not nearest or (-pair.overlap_volume, pair.clearance) < (
                    -nearest.overlap_volume,
                    nearest.clearance,
                ):
                    nearest = pair
        assert nearest
        id, label = f"neighbour_{index}", f"Clearance to {neighbour.file}"
        if nearest.overlap_volume:
            wording = (
                f"{nearest.b} and {nearest.a} share {figure(nearest.overlap_volume, 3)} mm³. Move "
                "it, or make the design smaller."
            )
            yield Check(id, label, "fail", wording, 0.0, neighbour.clearance, "mm", "min")
        else:
            yield at_least(
                id,
                label,
                nearest.clearance,
                neighbour.clearance,
                "mm",
                f"{nearest.b} is too near {nearest.a}. Move it.",
            )


def _along_stroke(rider: Rider, part: Part) -> list[Body]:
    shape = shape_of(part.solid, part.name)
    return [Body(f"{rider.name} on its stroke", placed(shape, frame)) for frame in rider.stroke()]


def _neighbour_bodies(design: Design, index: int) -> list[Body]:
    neighbour = design.neighbour[index]
    x, y, z = neighbour.position
    with tempfile.TemporaryDirectory() as folder, design.source.located():
        path = Path(folder) / "neighbour.step"
        path.write_bytes(design.neighbour_file(index))
        try:
            found = bodies_in(path, Path(neighbour.file).stem)
        except ValueError as error:
            message = f'"{neighbour.file}" cannot be used: {error}; export it again as STEP solids'
            raise refuse(f"neighbour.{index}.file", message) from None
    return [Body(body.name, placed(body.solid, Frame((x, y, z)))) for body in found]
