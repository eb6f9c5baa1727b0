"""The follower's drawing, and the note that says how it is guided."""

from geomgen.calc.figures import figure
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.parts.follower import pin_diameter
from geomgen.geometry.drafting import Callout, Control, Drawing, Linear, Mark, Round
from geomgen.geometry.solids import Solid
from geomgen.geometry.views import extremes, face_view, plate_section, upright_cut
from geomgen.standards.fits import with_limits


def follower_drawing(cam: Analysis, solid: Solid) -> Drawing:
    region, roller, width = solid.bodies[0].region, cam.mechanism.roller, cam.design.cam.width
    finish, tolerance = f"Ra {cam.design.cam.roughness:g}", cam.design.cam.profile_tolerance / 5
    left, right, low, high = extremes(region.outline)
    marks: list[Mark] = [upright_cut(region.outline)]
    if roller:
        pin = pin_diameter(roller)
        marks += [
            Round(0j, roller * (0.8 + 0.6j), "Ø<>" + with_limits(2 * roller, "h6")),
            Round(0j, pin / 2 * (0.8 - 0.6j), "Ø<>" + with_limits(pin, "H7")),
            Callout(pin / 2 * (-0.8 - 0.6j), 0.8 + 0.6j, "A", "datum"),
            Control(roller * (-0.8 + 0.6j), -0.8 + 0.6j, "runout", tolerance, "A"),
            Callout(roller * (-0.8 - 0.6j), -0.8 - 0.6j, finish, "finish"),
        ]
    else:
        working = complex(0.75 * right.real + 0.25 * left.real) if roller is None else left / 4
        marks += [
            Linear(left, right, "above"),
            Linear(low, high, "right"),
            Callout(working, (1 if roller is None else -1) - 1j, finish, "finish"),
        ]
        if roller is None:
            marks.append(Control(complex(0.75 * left.real), -0.3 - 1j, "flatness", tolerance))
    notes = ["This is the follower's working end. Its stem or arm belongs to the machine."]
    return Drawing(
        [face_view(region, marks, 100), plate_section(solid, width)], notes, roughness="Ra 1.6"
    )


def follower_note(cam: Analysis) -> str:
    follower, guide = cam.design.follower, cam.mechanism.guide
    shape = {
        "roller": f"roller Ø{2 * (follower.radius or 0):g}",
        "flat": "flat face",
        "knife": "knife edge",
    }[follower.type]
    if follower.motion == "translating":
        return (
            f"Made for a translating {shape} on the line x = {figure(guide.origin.real, 6)}, "
            "above the axis."
        )
    arm = (
        f"an arm of {follower.arm_length:g}"
        if follower.type != "flat"
        else f"a face offset of {follower.face_offset:g}"
    )
    return (
        f"Made for a swinging {shape} above the axis, with its pivot at x = {guide.origin.real:g} "
        f"and {arm}."
    )
