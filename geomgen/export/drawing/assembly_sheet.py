"""The assembly's drawing: sections with balloons, the outside, and the parts list."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from geomgen.calc.report import Table
from geomgen.export.parts_list import fits_table, parts_list
from geomgen.geometry.contour import Region
from geomgen.geometry.drafting import Callout, Cut, Drawing, DrawingSet, View
from geomgen.geometry.edges import Array, Edge, Line
from geomgen.geometry.parts import Assembly, Instance, Part
from geomgen.geometry.sections import edges_of, point_within, runs_of, section
from geomgen.geometry.solids import Frame

Outside = Callable[[], Sequence[Array]]  # square on and isometric, once the kernel has them
_LISTED = ("item", "quantity", "description", "material", "mass_each")


def assembly_drawing(assembly: Assembly, drawings: DrawingSet, seen: Outside) -> Drawing:
    """Reference bodies are outlined. A part that no plane cuts is dashed beside its balloon."""
    parts, sections = assembly.parts, [_sections(assembly, cut) for cut in drawings.cuts]
    homes = {name: index for index, cut in enumerate(drawings.cuts) for name in cut.names}
    beyond = {
        part: [_beyond(assembly, part, drawings.cuts[homes.get(part.name, 0)])]
        for part in parts
        if not any(
            part in found
            for index, found in enumerate(sections)
            if homes.get(part.name, index) == index
        )
    }
    unlabelled, views = {part: item for item, part in enumerate(parts, 1)}, []
    for index, (cut, found) in enumerate(zip(drawings.cuts, sections, strict=True)):
        dashed = {
            part: own for part, own in beyond.items() if own[0] and homes.get(part.name, 0) == index
        }
        marks, shown = list(cut.marks), found | dashed
        for part in [
            part for part in unlabelled if part in shown and homes.get(part.name, index) == index
        ]:
            # Each item takes another of its instances, which spreads the balloons.
            own = shown[part]
            at = point_within(own[unlabelled[part] * (1 if part.is_made else 5) % len(own)])
            marks.append(
                Callout(
                    at,
                    at - (sum(cut.window) / 2 if cut.window else 0) or 1,
                    str(unlabelled.pop(part)),
                    "balloon",
                )
            )
        regions = {part: [r for one in own for r in one] for part, own in shown.items()}
        outlined = [
            r for part, own in regions.items() if part.is_reference or part in dashed for r in own
        ]
        view = View(
            visible=cut.visible,
            marks=marks,
            cut=[regions[part] for part in parts if part in found and not part.is_reference],
            hidden=[*edges_of(outlined), *cut.hidden],
            centres=cut.centres,
            arrows=cut.arrows,
            size=cut.size if index else 220,
            seen_from="detail" if index else "front",
            title=cut.title,
        )
        views.append(view)
    listed, notes = parts_list(assembly), list(drawings.notes)
    if beyond or any(part.is_reference for part in parts):
        notes.append(
            "Dashed parts lie off the section's plane, or are reference bodies that belong to "
            "the machine."
        )
    tables = [Table(listed.title, [column for column in listed.columns if column.key in _LISTED])]
    tables += [fits_table(assembly)] * bool(assembly.fits)
    if not (lines := list(map(_joined, seen()))):
        return Drawing(views, notes, tables, "")
    side = round(float(np.dot(assembly.outside.z, drawings.cuts[0].plane.x)))
    title = "Outside view" + ("", ", from the right", ", from the left")[side]
    outside = View(lines[0], seen_from="detail", title=title, size=190)
    return Drawing([views[0], outside, *views[1:]], notes, tables, "", lines[1])


def _joined(pairs: Array) -> list[Edge]:
    """End to end, each once, and without the points that would not show."""
    size = float(np.ptp(pairs.reshape(-1, 2), axis=0).max())
    grid = size / 2e4
    ends = np.unique(np.sort(np.round(pairs / grid) @ (1, 1j), axis=1), axis=0) * grid
    ends = ends[ends[:, 0] != ends[:, 1]]
    lines = shapely.multilinestrings(np.stack([ends.real, ends.imag], axis=2))
    # Finding where lines overlap is slow, so they are first made few.
    few = shapely.simplify(shapely.line_merge(lines), 2 * grid, preserve_topology=False)
    runs = shapely.get_parts(shapely.line_merge(shapely.union_all(few, grid_size=grid)))
    return [
        Line(start, end)
        for run in runs_of(shapely.simplify(runs, 2 * grid))
        for start, end in pairwise(run)
        if start != end
    ]


def _sections(assembly: Assembly, cut: Cut) -> dict[Part, list[list[Region]]]:
    """By part, the section of each instance that the plane cuts."""
    found: dict[Part, list[list[Region]]] = {}
    for instance in _in_window(assembly, cut):
        part, heights = instance.part, _corners(instance, cut.plane)[:, 2]
        if heights.min() <= 0 <= heights.max() and (
            regions := section(part.solid, cut.plane, instance.frame, cut.window)
        ):
            found.setdefault(part, []).append(regions)
    return found


def _beyond(assembly: Assembly, part: Part, cut: Cut) -> list[Region]:
    """Its first instance, cut through the middle by a parallel plane."""
    instance = next((each for each in _in_window(assembly, cut) if each.part is part), None)
    if instance is None:
        return []
    heights = _corners(instance, cut.plane)[:, 2]
    level = cut.plane.carrying(Frame((0, 0, float(heights.min() + heights.max()) / 2)))
    return section(part.solid, level, instance.frame, cut.window)


def _in_window(assembly: Assembly, cut: Cut) -> Iterator[Instance]:
    for instance in assembly.instances:
        if cut.window:
            (low, high), (x, y, _) = cut.window, _corners(instance, cut.plane).T
            if (
                x.max() < low.real
                or x.min() > high.real
                or y.max() < low.imag
                or y.min() > high.imag
            ):
                continue
        yield instance


def _corners(instance: Instance, plane: Frame) -> Array:
    return plane.inward(instance.frame.outward(instance.part.solid.hull))
