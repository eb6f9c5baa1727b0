"""Plane sections of described solids, for drawings."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress, groupby, pairwise
from typing import Any

import numpy as np

from geomgen.geometry.barrel import Barrel
from geomgen.geometry.contour import Contour, Region, circle, polygon, rectangle
from geomgen.geometry.edges import Arc, Array, Edge, Line, bulged
from geomgen.geometry.fitting import as_arcs, as_chords
from geomgen.geometry.solids import Feature, Frame, Prism, Revolved, Solid, lifted, pieces_of

_CHORD = 1e-3  # how far the polygons that are clipped may lie from their arcs
_GRID = 1e-6
Slice = tuple[Any, list[Arc]]  # a shapely area, and the arcs that its border may follow


def plan_at(z: float) -> Frame:
    """Seen from above."""
    return Frame((0, 0, z))


def side_at(x: float = 0) -> Frame:
    """Seen from +X, with Y up and Z to the left: the view from the right of a plan."""
    return Frame((x, 0, 0), z=(1, 0, 0), x=(0, 0, -1))


def front_at(y: float = 0) -> Frame:
    """Seen from −Y, with X to the right and Z up."""
    return Frame((0, y, 0), z=(0, -1, 0))


def section(
    solid: Solid,
    plane: Frame,
    placed: Frame | None = None,
    window: tuple[complex, complex] | None = None,
) -> list[Region]:
    """In the plane's own XY. Borders that lie on an arc come back as arcs."""
    import shapely

    plane = plane.within(placed) if placed else plane
    bodies = _slices_of(solid.bodies, plane)
    if not bodies:
        return []
    cuts = _slices_of(solid.cuts, plane)
    kept, removed = (
        shapely.union_all([area for area, _ in s], grid_size=_GRID) for s in (bodies, cuts)
    )
    if window:
        kept = shapely.intersection(
            kept, area_of(Region(rectangle(*_xy(np.array(window)).ravel()))), grid_size=_GRID
        )
    # Where the plane only grazes a feature, lines are left among the areas.
    kept, removed = (
        shapely.MultiPolygon([p for p in shapely.get_parts(shapely.get_parts(areas)) if p.area > 0])
        for areas in (kept, removed)
    )
    arcs = list({(a.centre, a.radius): a for _, found in bodies + cuts for a in found}.values())
    return [
        Region(
            _contour(part.exterior, arcs), tuple(_contour(ring, arcs) for ring in part.interiors)
        )
        for part in shapely.get_parts(shapely.difference(kept, removed, grid_size=_GRID))
        if part.geom_type == "Polygon" and part.area > 1e-3
    ]


def edges_of(regions: Sequence[Region]) -> list[Edge]:
    return [edge for region in regions for contour in region.contours for edge in contour.edges]


def area_of(region: Region) -> Any:
    """As a shapely polygon."""
    import shapely

    outline, *holes = (_xy(_fine(contour)[0]) for contour in region.contours)
    area = shapely.Polygon(outline, holes)
    return area if area.is_valid else shapely.make_valid(area)


def runs_of(lines: Array) -> list[list[complex]]:
    """The points of each of some shapely lines."""
    import shapely

    points = (shapely.get_coordinates(lines) @ (1, 1j)).tolist()
    ends = np.cumsum(shapely.get_num_coordinates(lines)).tolist()
    return [points[start:end] for start, end in pairwise([0, *ends])]


def point_within(regions: Sequence[Region]) -> complex:
    point = max(map(area_of, regions), key=lambda area: area.area).point_on_surface()
    return complex(point.x, point.y)


def _xy(points: Array) -> Array:
    return np.column_stack([points.real, points.imag])


@lru_cache(maxsize=512)
def _fine(contour: Contour) -> tuple[Array, list[Arc]]:
    chain = as_arcs(contour.edges, _CHORD)
    runs = [as_chords(edge, _CHORD, 0.2)[:-1] for edge in chain]
    return np.concatenate(runs), [edge for edge in chain if isinstance(edge, Arc)]


def _crossings(region: Region, start: complex, way: complex) -> Array:
    """Pairs of distances along a line between which it is inside the region."""
    found = []
    for contour in region.contours:
        if ring := contour.circle:
            centre = (ring.centre - start) / way
            if abs(centre.imag) < ring.radius:
                found.append(
                    centre.real + np.array([-1, 1]) * (ring.radius**2 - centre.imag**2) ** 0.5
                )
            continue
        a = (_fine(contour)[0] - start) / way
        b = np.roll(a, -1)
        crossed = (a.imag > 1e-9) != (b.imag > 1e-9)
        a, b = a[crossed], b[crossed]
        found.append(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag))
    return np.sort(np.concatenate([[], *found])).reshape(-1, 2)


def _slices_of(features: Sequence[Feature], plane: Frame) -> list[Slice]:
    pieces = pieces_of(features)
    heights = plane.inward(np.array([piece.box for piece in pieces]).reshape(-1, 3))[:, 2]
    is_met = (heights.reshape(-1, 8).min(axis=1) < _CHORD) & (
        heights.reshape(-1, 8).max(axis=1) > -_CHORD
    )
    return [own for piece in compress(pieces, is_met) for own in _slices(piece, plane)]


def _slices(feature: Prism | Revolved, plane: Frame) -> Iterator[Slice]:
    local = plane.within(feature.frame)
    if isinstance(feature, Revolved):
        yield from _revolved_slices(feature, local)
        return
    normal = local.axes[2]
    if isinstance(feature, Barrel) and abs(normal[2]) < 1e-9:
        yield from _barrel_slices(feature, local)
    elif abs(normal[2]) < 1e-9:
        yield from _lengthwise_slices(feature, local)
    elif abs(normal[2]) < 1 - 1e-9:
        yield from _oblique_slices(feature, local)
    elif 0 <= local.origin[2] <= feature.length:
        yield _carried(feature.region, local)


def _carried(region: Region, plane: Frame) -> Slice:
    """A region that lies in the plane, in the plane's coordinates."""
    from shapely.affinity import affine_transform

    (a, b, _), (c, d, _) = plane.axes[:2]
    x, y, _ = plane.origin
    shift = complex(-a * x - b * y, -c * x - d * y)
    arcs = [
        Arc(
            complex(a, c) * arc.centre.real + complex(b, d) * arc.centre.imag + shift,
            arc.radius,
            0,
            0,
        )
        for contour in region.contours
        for arc in _fine(contour)[1]
    ]
    return affine_transform(area_of(region), [a, b, c, d, shift.real, shift.imag]), arcs


def _lengthwise_slices(prism: Prism, plane: Frame) -> Iterator[Slice]:
    start, way = complex(*plane.origin[:2]), 1j * complex(*plane.z[:2])
    for near, far in _crossings(prism.region, start, way):
        ends = [start + near * way, start + far * way]
        corners = np.array(
            [
                (ends[i].real, ends[i].imag, z * prism.length)
                for i, z in ((0, 0), (1, 0), (1, 1), (0, 1))
            ]
        )
        if far - near > 1e-6:
            x, y, _ = plane.inward(corners).T
            yield area_of(Region(polygon(x + 1j * y))), []


def _barrel_slices(barrel: Barrel, plane: Frame) -> Iterator[Slice]:
    track, start, way = barrel.track, complex(*plane.origin[:2]), 1j * complex(*plane.z[:2])
    for area, _ in _lengthwise_slices(barrel, plane):
        for near, far in _crossings(Region(circle(track.rim), (circle(track.floor),)), start, way):
            plan = start + way * np.linspace(near, far, 7)
            top = np.full(7, barrel.length) if track.is_open else track.height_at(plan, 1)
            corners = np.vstack([lifted(plan, track.height_at(plan, -1)), lifted(plan, top)[::-1]])
            x, y, _ = plane.inward(corners).T
            area = area.difference(area_of(Region(polygon(x + 1j * y))), grid_size=_GRID)
        yield area, []


def _oblique_slices(prism: Prism, plane: Frame) -> Iterator[Slice]:
    import shapely
    from shapely.affinity import affine_transform

    # Carry the region along its axis onto the plane, then keep what lies between its ends.
    matrix = np.linalg.inv(plane.axes[:2, :2].T)
    area = affine_transform(area_of(prism.region), [*matrix.ravel(), *(-matrix @ plane.origin[:2])])
    rise = complex(*plane.axes[:2, 2])
    ends = [(z - plane.origin[2]) * rise / abs(rise) ** 2 for z in (0, prism.length)]
    far = 1e6j * rise / abs(rise)
    slab = shapely.Polygon(
        _xy(np.array([ends[0] - far, ends[0] + far, ends[1] + far, ends[1] - far]))
    )
    if (inside := area.intersection(slab)).area:
        yield inside, []


def _revolved_slices(body: Revolved, plane: Frame) -> Iterator[Slice]:
    """Square to the axis, or along it."""
    if abs(plane.z[2]) > 0.5:
        for inner, outer in _crossings(body.region, 1j * plane.origin[2], 1):
            ring = Region(circle(outer), (circle(inner),) if inner > 1e-9 else ())
            yield _carried(ring, plane)
        return
    aside = abs(float(np.dot(plane.origin, plane.z)))
    for region in [body.region] if aside < 1e-6 else _beside_axis(body.region, aside):
        for sign in (1, -1):
            outward = sign * 1j * complex(*plane.z[:2])
            x, z = (outward.real, outward.imag, 0), (outward.imag, -outward.real, 0)
            yield _carried(region, plane.within(Frame(z=z, x=x)))


def _beside_axis(profile: Region, aside: float) -> Iterator[Region]:
    """Half of what a plane cuts from a revolved profile, that far from its axis."""
    import shapely

    if profile.outline.bounds[1].real <= aside:
        return
    beyond = shapely.clip_by_rect(area_of(profile), aside, -1e9, 1e9, 1e9)
    for part in shapely.get_parts(shapely.segmentize(beyond, 0.25)):
        radius, z = np.array(part.exterior.coords).T
        yield Region(polygon(np.sqrt(np.maximum(radius**2 - aside**2, 0)) + 1j * z))


def _contour(ring: Any, arcs: list[Arc]) -> Contour:
    x, y = np.array((ring if ring.is_ccw else ring.reverse()).coords).T
    points = x + 1j * y
    owners = np.full(len(points) - 1, -1)
    for index, arc in enumerate(arcs):
        ends = np.abs(np.abs(points - arc.centre) - arc.radius) < 1.2 * _CHORD
        if ends.sum() > 1:
            middles = (
                np.abs(np.abs((points[1:] + points[:-1]) / 2 - arc.centre) - arc.radius)
                < 1.2 * _CHORD
            )
            owners[ends[1:] & ends[:-1] & middles & (owners < 0)] = index
    if owners[0] >= 0 and (owners == owners[0]).all():
        return circle(arcs[owners[0]].radius, arcs[owners[0]].centre)
    edges: list[Edge] = []
    for owner, members in groupby(range(len(owners)), owners.__getitem__):
        indices = list(members)
        run = points[indices[0] : indices[-1] + 2]
        if owner < 0:
            edges += [Line(a, b) for a, b in zip(run[:-1].tolist(), run[1:].tolist(), strict=True)]
        else:
            radial = run - arcs[owner].centre
            edges.append(
                bulged(
                    complex(run[0]),
                    complex(run[-1]),
                    np.tan(np.angle(radial[1:] / radial[:-1]).sum() / 4),
                )
            )
    return Contour(tuple(edges))
