"""The drawings of bore, shaft seat and key."""

import math
from dataclasses import replace

from geomgen.cam.mechanics.hub import Hub
from geomgen.cam.parts.hub import KEY_CLASS, KEYSEAT_CLASS, KEYWAY_CLASS
from geomgen.geometry.contour import Region, rectangle, slot
from geomgen.geometry.drafting import (
    Callout,
    CuttingPlane,
    Drawing,
    Linear,
    Mark,
    Round,
    View,
    crosshair,
)
from geomgen.geometry.edges import Line
from geomgen.geometry.sections import plan_at, section
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import face_view
from geomgen.standards.fits import with_limits
from geomgen.standards.keys import Key


def _depth_tolerance(key: Key) -> float:
    return 0.1 if key.height <= 6 else 0.2 if key.height <= 18 else 0.3


def bore_marks(hub: Hub) -> list[Mark]:
    way, radius = hub.turn, hub.bore / 2
    return [
        Round(0j, radius * way * (0.8 - 0.6j), "Ø<>" + with_limits(hub.bore, "H7")),
        Callout(radius * way * (-0.8 - 0.6j), way * (0.8 + 0.6j), "A", "datum"),
        Callout(radius * way * (-0.8 + 0.6j), way * (-0.8 + 0.6j), "Ra 1.6", "finish"),
    ]


def keyway_detail(hub: Hub) -> View:
    assert hub.key
    upright, key = replace(hub, turn=1), hub.key
    right, left = upright.corners
    marks: list[Mark] = [
        Linear(left, right, "above", "<>" + with_limits(key.width, KEYWAY_CLASS)),
        Linear(-0.5j * hub.bore, right, "right", f"<> +{_depth_tolerance(key):g}/0"),
        Callout(left - 0.4j * key.hub_depth, -1, "C", "datum"),
    ]
    title = "Keyway" + ", turned upright" * (abs(hub.turn - 1) > 1e-9)
    return View(
        upright.contour().edges,
        marks,
        centres=crosshair(0j, 0.7 * hub.bore),
        seen_from="detail",
        title=title,
        size=60,
    )


def shaft_drawing(hub: Hub, width: float, solid: Solid) -> Drawing:
    radius, key = hub.bore / 2, hub.key
    start, end = -radius, width + radius
    edges = list(rectangle(start, -radius, end, radius).edges)
    marks: list[Mark] = [
        Linear(complex(start, -radius), complex(end, -radius), "below"),
        Linear(
            complex(end, -radius),
            complex(end, radius),
            "right",
            "Ø<>" + with_limits(hub.bore, hub.shaft_class),
        ),
        Callout(complex(end - radius / 2, radius), 1 + 2j, "Ra 0.8", "finish"),
    ]
    views: list[View] = []
    if key:
        half = key.width / 2
        edges += slot(0j, complex(width), key.width).edges
        marks += [
            Linear(-half, width + half, "above"),
            Linear(complex(start, radius), -half, "above"),
            CuttingPlane(Line(complex(width / 2, -radius), complex(width / 2, radius)), -1),
        ]
        cut = [Region(region.outline.moved(1j)) for region in section(solid, plan_at(width / 2))]
        lip, floor = (
            complex(-math.sqrt(radius**2 - half**2), half),
            complex(key.shaft_depth - radius, -half),
        )
        sizes: list[Mark] = [
            Linear(lip.conjugate(), lip, "left", "<>" + with_limits(key.width, KEYSEAT_CLASS)),
            Linear(floor, radius, "below", f"<> 0/-{_depth_tolerance(key):g}"),
        ]
        views.append(
            View(
                (),
                sizes,
                [cut],
                centres=crosshair(0j, 1.15 * radius),
                seen_from="right",
                title="X–X",
            )
        )
    main = View(edges, marks, centres=[Line(start - 0.1 * radius, end + 0.1 * radius)], size=110)
    return Drawing(
        [main, *views], ["This is the cam's seat. The rest of the shaft belongs to the machine."]
    )


def key_drawing(key: Key, length: float) -> Drawing:
    height = with_limits(key.height, "h9" if key.height == key.width else "h11")
    marks = [
        Linear(0j, length, "below"),
        Linear(length, complex(length, key.height), "right", "<>" + height),
    ]
    width = Linear(0j, key.width, "below", "<>" + with_limits(key.width, KEY_CLASS))
    end = View(rectangle(0, 0, key.width, key.height).edges, [width], seen_from="right")
    side = face_view(Region(rectangle(0, 0, length, key.height)), marks, 90)
    return Drawing([side, end], [f"Cut from key steel to {key.source}."], roughness="Ra 1.6")
