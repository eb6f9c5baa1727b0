"""A cam's mechanism for the page: outlines, and where each stands at every degree."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from geomgen.geometry.contour import Region
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance, Poses, Rider
from geomgen.geometry.sections import area_of
from geomgen.geometry.solids import Frame, Prism, Solid, pieces_of

Outline = list[list[list[float]]]


def motion_of(assembly: Assembly, lobe: int) -> dict[str, Any] | None:
    """Of a camshaft's followers, only that of one `lobe` is shown."""
    turning = assembly.turning
    if turning is None:
        return None
    parts = {instance.name: instance.part for instance in assembly.instances}
    riders = [
        {
            **_moving(rider.name, rider.poses),
            "carries": list(rider.carries),
            "rides": rider.rides,
            "is_shown": index == lobe or rider.rides != turning.riders[lobe].rides,
            "drives": [_moving(*driven) for driven in rider.drives.items()],
            "track": _outline(rider.track),
            "shape": _outline(parts[rider.name].cutting),
        }
        for index, rider in enumerate(turning.riders)
    ]
    return {
        "sense": turning.sense,
        "turning": list(turning.names),
        "riders": riders,
        "slide": turning.slide,
        "unrolled": turning.is_unrolled,
        "others": _others(assembly, lobe),
    }


def _others(assembly: Assembly, lobe: int) -> list[dict[str, Any]]:
    """Arms, links, guides and the shaft."""
    assert assembly.turning
    riders = assembly.turning.riders
    left_out = {rider.name for rider in riders} | {rider.rides for rider in riders}
    left_out |= {"shaft", "key"} if assembly.turning.is_unrolled else set()
    return [
        _other(instance, riders)
        for instance in assembly.instances
        if instance.name not in left_out and _lobe_of(instance) in (None, lobe)
    ]


def _lobe_of(instance: Instance) -> int | None:
    number = instance.name.rpartition("_")[2]
    return int(number) - 1 if number.isdecimal() else None


def _other(instance: Instance, riders: Sequence[Rider]) -> dict[str, Any]:
    """What moves has its outline in its own frame, and what stands in the riders' plane."""
    moves = any(instance.name in rider.names for rider in riders)
    frame = Frame() if moves else instance.frame.within(riders[0].plane)
    shape = _silhouette(instance.part.solid, frame)
    return {"name": instance.name, "role": instance.part.role, "shape": shape}


def _silhouette(solid: Solid, frame: Frame) -> Outline:
    """Seen along Z. Its outlines are joined, and the pins within it are kept."""
    areas, holes = [], []
    for body in pieces_of(solid.bodies):
        placed = frame.carrying(body.frame)
        if isinstance(body, Prism) and abs(placed.z[2]) > 0.999:
            areas.append(_placed(area_of(body.region), placed))
        else:
            corners = frame.outward(Solid((body,)).hull)[:, :2]
            areas.append(shapely.MultiPoint(corners).convex_hull)
    for cut in pieces_of(solid.cuts):
        if isinstance(cut, Prism) and abs((placed := frame.carrying(cut.frame)).z[2]) > 0.999:
            holes.append(_placed(area_of(cut.region), placed))
    whole = shapely.difference(shapely.union_all(areas), shapely.union_all(holes))
    rings = shapely.get_rings(shapely.get_parts(whole.simplify(1e-4 * whole.length)))
    return [shapely.get_coordinates(ring).round(3).tolist() for ring in rings]


def _placed(area: Any, frame: Frame) -> Any:
    return shapely.transform(area, lambda xy: xy @ frame.axes[:2, :2] + frame.origin[:2])


def pairs(points: Array) -> list[list[float]]:
    return list(np.column_stack([points.real, points.imag]).round(3).tolist())


def _outline(region: Region) -> Outline:
    return [pairs(contour.points) for contour in region.contours]


def _moving(name: str, poses: Poses) -> dict[str, Any]:
    origins, turns = poses(np.arange(361.0))
    angles = np.degrees(np.unwrap(np.angle(turns)))
    return {"name": name, "origins": pairs(origins), "turns": angles.round(3).tolist()}
