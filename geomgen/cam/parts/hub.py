"""The shaft's seat and the key, and their fits."""

from geomgen.cam.mechanics.hub import Hub
from geomgen.geometry import colours
from geomgen.geometry.contour import Region, circle, rectangle, slot
from geomgen.geometry.parts import Part
from geomgen.geometry.solids import Frame, Prism, Solid, plate
from geomgen.standards.fits import Fit, iso_fit
from geomgen.standards.keys import Key
from geomgen.standards.materials import MATERIALS

KEY_CLASS, KEYWAY_CLASS, KEYSEAT_CLASS = "h9", "JS9", "N9"


def hub_fits(hub: Hub) -> list[Fit]:
    fits = [iso_fit("cam and shaft", hub.bore, f"H7/{hub.shaft_class}")] if hub.bore else []
    if key := hub.key:
        fits += [
            iso_fit("cam and key", key.width, f"{KEYWAY_CLASS}/{KEY_CLASS}"),
            iso_fit("shaft and key", key.width, f"{KEYSEAT_CLASS}/{KEY_CLASS}"),
        ]
    return fits


def shaft_part(hub: Hub, width: float) -> Part:
    """A stub that shows the seat; the rest of the shaft belongs to the user's machine."""
    overhang = hub.bore / 2
    body = plate(circle(hub.bore / 2), -overhang, width + overhang)
    cuts: tuple[Prism, ...] = ()
    if hub.key:
        floor = Frame((0, hub.bore / 2 - hub.key.shaft_depth, 0), z=(0, 1, 0), x=(0, 0, 1))
        keyseat = Region(slot(0j, complex(width), hub.key.width))
        cuts = (Prism(keyseat, hub.key.height, floor),)
    return Part(
        "shaft",
        "Shaft seat",
        Solid((body,), cuts),
        MATERIALS["c45"],
        colours.SHAFT,
        role="shaft",
    )


def key_part(key: Key, length: float) -> Part:
    body = plate(rectangle(-key.width / 2, 0, key.width / 2, key.height), 0, length)
    title = f"Key {key.source} B {key.width:g}×{key.height:g}×{length:g}"
    return Part(
        "key",
        title,
        Solid((body,)),
        MATERIALS["c45"],
        colours.SMALL,
        role="key",
    )
