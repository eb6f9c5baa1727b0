"""The checks that a build makes on its own assembly, in every working position."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from geomgen.calc.checks import Check, Status
from geomgen.calc.figures import counted
from geomgen.design.common import Design
from geomgen.export.solids.topology import Shape
from geomgen.fit.findings import Pair
from geomgen.fit.machine import Machine
from geomgen.fit.neighbours import neighbour_check
from geomgen.fit.pairs import Judge, candidates
from geomgen.fit.solid_faces import TOUCH
from geomgen.geometry.parts import Assembly, Part, Position

_SHOWN = 4


def assembly_checks(
    design: Design, assembly: Assembly, shapes: Mapping[Part, Shape]
) -> list[Check]:
    machine, judge = Machine(assembly, shapes), Judge()
    return [
        _interference(machine, judge),
        *(neighbour_check(design, index, machine, judge) for index in range(len(design.neighbour))),
    ]


def _clashing(position: Position, machine: Machine, judge: Judge) -> Iterator[Pair]:
    placed = machine.placed(position)
    bodies = [own.blank for own in placed]
    groups, moved = defaultdict[str, set[int]](set), {i.name for i in position.moved}
    for number, group in enumerate(position.settled):
        for name in group:
            groups[name].add(number)
    for i, j in candidates(bodies, TOUCH):
        a, b = bodies[i], bodies[j]
        is_new = not moved or a.name in moved or b.name in moved
        is_open = is_new and groups[a.name].isdisjoint(groups[b.name])
        if is_open and (pair := machine.clash(placed[i], placed[j], judge)):
            yield pair


def _interference(machine: Machine, judge: Judge) -> Check:
    """Its value is the volume shared in the worst position."""
    positions, count = machine.assembly.positions, len(machine.assembly.instances)
    clashes = [(position, list(_clashing(position, machine, judge))) for position in positions]
    volume = max(sum(pair.overlap_volume or 0.0 for pair in pairs) for _, pairs in clashes)
    worst: dict[tuple[str, str], str] = {}
    found = [(pair, position) for position, pairs in clashes for pair in pairs]
    for pair, position in sorted(found, key=lambda entry: entry[0].rank):
        worst.setdefault(
            (pair.a, pair.b), f"{pair.a} and {pair.b} {pair.in_words}, {position.name}"
        )
    status: Status = "fail" if worst else "pass"
    wording = f"None among {count} solids, in {counted(len(positions), 'working position')}."
    if worst:
        more = f"; and {counted(len(worst) - _SHOWN, 'more pair')}" * (len(worst) > _SHOWN)
        wording = f"{'; '.join(list(worst.values())[:_SHOWN])}{more}. Make room between them."
    return Check("interference", "Interference", status, wording, float(volume), 0, "mm^3", "max")
