"""The sources and symbols that the published methods share."""

from geomgen.press.mechanics.analysis import Analysis
from geomgen.press.mechanics.trunk import flexibility

HANDBOOK, THESIS = "handbook", "ZNU thesis, 2023"


def symbols_of(press: Analysis) -> dict[str, float]:
    guides, (play, width) = press.guides, press.guides.in_plane(1)
    known = {
        "L_m": guides.length,
        "b": width,
        "q": guides.allowed_pressure,
        "Delta": play,
        "c": guides.clearance,
        "P": press.design.press.force,
    }
    if arm := guides.arm:
        t = arm.keys
        known |= {
            "L_t": t.length,
            "L_u": t.gib_length,
            "b_u": t.bearing_width,
            "Delta_u": t.clearance,
            "E": arm.modulus,
            "J": arm.inertia[1],
            "ell": arm.span,
            "phi": flexibility(t.taper),
        }
    return known
