"""The drawings of gib plates, shims and wedges."""

from geomgen.geometry.contour import Region, circle, polygon, slot
from geomgen.geometry.drafting import (
    HOLE_PLACES,
    Callout,
    Control,
    CuttingPlane,
    Drawing,
    Linear,
    Mark,
    Ordinates,
    View,
)
from geomgen.geometry.edges import Line
from geomgen.geometry.sections import edges_of, section
from geomgen.geometry.solids import Frame, Solid
from geomgen.geometry.views import centres_of, face_view, hole_sizes
from geomgen.press.mechanics.plate_pattern import WEDGE_SLOPE, Plate

LONG_VIEW = 320


def ordinates(length: float, low: float, high: float, places: list[complex]) -> list[Mark]:
    """From the lower left corner of a face that runs from y = `low` to `high`."""
    near = [place for place in places if place.real <= length / 2 + 1e-6] + [1j * high]
    return [
        Ordinates(1j * high, [*places, complex(length, high)], "above"),
        Ordinates(1j * low, near, "left"),
    ]


def _ordinates(shape: Plate, *more: complex) -> list[Mark]:
    return ordinates(
        shape.length, -shape.width / 2, shape.width / 2, [*(at for at, _ in shape.holes), *more]
    )


def gib_drawing(shape: Plate, solid: Solid) -> Drawing:
    screw, half, top, row = shape.screw, shape.width / 2, shape.thickness, shape.rows[0]
    seats = [circle(screw.counterbore / 2, at) for at in shape.bolts]
    grooves = [slot(*ends, shape.groove_width) for ends in shape.grooves]
    start, end = shape.grooves[0]
    marks: list[Mark] = [
        *_ordinates(shape, *(point for ends in shape.grooves for point in ends)),
        CuttingPlane(Line(complex(row, -half), complex(row, half)), 1),
        Callout(
            shape.bolts[-1] - 0.5j * screw.counterbore,
            -1j - 0.4,
            f"{len(seats)}× Ø{screw.hole:g} THRU\ncounterbore Ø{screw.counterbore:g}",
        ),
        Callout(shape.oil_holes[0], -1j + 0.5, f"{len(grooves)}× Ø{shape.oil_hole:g} THRU"),
        Callout(
            (3 * start + end) / 4,
            -1j + 0.2,
            f"Oil grooves {shape.groove_width:g} wide\n{shape.groove_depth:g} deep, edges rounded",
        ),
    ]
    edges = edges_of([Region(shape.blank.outline, (*shape.blank.holes, *seats, *grooves))])
    main = View(
        edges, marks, centres=centres_of([*seats, *shape.blank.holes[len(seats) :]]), size=LONG_VIEW
    )
    floor = complex(-shape.bolts[0].imag + screw.counterbore / 2, top - shape.counterbore_depth)
    sizes: list[Mark] = [
        Linear(-half, complex(-half, top), "left", "<> ±0.02"),
        Linear(floor, complex(half, top), "right"),
        Callout(complex(0.85 * half), -1j, "A", "datum"),
        Control(complex(-0.85 * half), -1j, "flatness", shape.form_tolerance),
        Control(complex(-0.85 * half, top), 1j, "parallelism", shape.form_tolerance, "A"),
        Callout(complex(0.85 * half, top), 1j, "Ra 0.8", "finish"),
    ]
    cut = section(solid, Frame((row, 0, 0), z=(-1, 0, 0), x=(0, -1, 0)))
    outline = polygon([-half, half, complex(half, top), complex(-half, top)])
    detail = View(outline.edges, sizes, [cut], seen_from="detail", title="X–X, turned")
    return Drawing(
        [main, detail], [HOLE_PLACES, "Flatness and parallelism apply with the plate bolted down."]
    )


def shim_drawing(shape: Plate) -> Drawing:
    reach = shape.gibs.adjustment_range
    notes = [
        f"A pack {shape.packing:g} thick: a solid leaf of {shape.packing - reach:g}, and "
        f"{2 * reach:g} in leaves of 0.05 to 0.5, half of them spare.",
        HOLE_PLACES,
    ]
    return Drawing(
        [face_view(shape.blank, [*_ordinates(shape), *hole_sizes(shape.blank.holes)], LONG_VIEW)],
        notes,
        roughness="Ra 1.6",
    )


def wedge_drawing(shape: Plate, flat: Region) -> Drawing:
    marks, (thin, thick) = _ordinates(shape), shape.wedge_ends
    for places, width in ((shape.bolts, shape.screw.hole), (shape.oil_holes, shape.oil_hole)):
        words = f"{len(places)}× slot {width:g} × {width + 2 * shape.travel:g} THRU"
        marks.append(Callout(places[len(places) // 2] - 0.5j * width, -1j + 0.4, words))
    crosses = [Line(at - 1j * diameter, at + 1j * diameter) for at, diameter in shape.holes]
    corners = [0j, complex(shape.length), complex(shape.length, -thin), -1j * thick]
    sizes: list[Mark] = [
        Linear(corners[0], corners[3], "left", "<> ±0.02"),
        Linear(corners[1], corners[2], "right", "(<>)"),
        Callout((corners[2] + corners[3]) / 2, -1j + 0.4, f"Slope 1:{1 / WEDGE_SLOPE:g}"),
        Control(complex(shape.length / 3), 1j, "flatness", shape.form_tolerance),
    ]
    views = [
        View(edges_of([flat]), marks, centres=crosses, size=LONG_VIEW),
        View(polygon(corners).edges, sizes, seen_from="above"),
    ]
    return Drawing(
        views,
        [
            "Ordinates are to the slots' middles, within ±0.2.",
            "Grind the wedges in pairs, at one setting.",
        ],
        roughness="Ra 1.6",
    )
