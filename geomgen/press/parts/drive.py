"""Rod, crank and wrist pin, as reference bodies. Each is drawn about an axis along Z."""

from geomgen.geometry.contour import circle, rectangle, slot
from geomgen.geometry.parts import Instance, Part, reference_body
from geomgen.geometry.solids import Frame, Solid, plate
from geomgen.press.mechanics.crank_sweep import BIG_END, SHANK, SMALL_END, CrankSweep
from geomgen.press.mechanics.slide_shape import SlideShape


def drive_parts(shape: SlideShape) -> dict[str, Part]:
    design, half = shape.guides.design, shape.pocket[1] - 1
    crank, side = design.crank, design.slide.width / 2
    small, big, journal = crank.wrist_pin_radius, crank.crank_pin_radius, crank.journal_radius
    length, throw, web = crank.rod_length, complex(crank.radius), shape.half_widths["webs"] - 1
    rod = Solid(
        (
            plate(rectangle(0, -SHANK * small, length, SHANK * small), -half, half),
            plate(circle(SMALL_END * small), -half, half),
            plate(circle(BIG_END * big, complex(length)), -half, half),
        ),
        (plate(circle(small), -side, side), plate(circle(big, complex(length)), -side, side)),
    )
    cheek = slot(0j, throw, 1.6 * min(big, journal))
    shaft = Solid(
        (
            plate(circle(big, throw), -web, web),
            *(plate(cheek, *ends) for ends in ((-web, -half - 1), (half + 1, web))),
            *(plate(circle(journal), *ends) for ends in ((-side, -web), (web, side))),
        )
    )
    pin = Solid((plate(circle(small), -0.6 * side, 0.6 * side),))
    return {
        name: reference_body(name, solid)
        for name, solid in (("rod", rod), ("crank", shaft), ("wrist_pin", pin))
    }


def drive_at(sweep: CrankSweep, parts: dict[str, Part], angle: float) -> list[Instance]:
    wrist, pin = complex(sweep.wrist_pin(angle)), complex(sweep.crank_pin(angle))
    return [
        Instance("rod", parts["rod"], _in_crank_plane(wrist, pin - wrist)),
        Instance("crank", parts["crank"], _in_crank_plane(sweep.axis, pin - sweep.axis)),
        Instance("wrist_pin", parts["wrist_pin"], _in_crank_plane(wrist, 1)),
    ]


def _in_crank_plane(at: complex, towards: complex) -> Frame:
    way = towards / abs(towards)
    return Frame((at.real, 0, at.imag), (0, -1, 0), (way.real, 0, way.imag))
