"""Every check on a cam, in the order of the sheet."""

from functools import partial

from geomgen.calc.checks import Check
from geomgen.cam.checks.clearances import clearance_checks
from geomgen.cam.checks.forms import form_checks
from geomgen.cam.checks.hub import drive_checks, hole_checks
from geomgen.cam.checks.lift_size import lift_size_checks
from geomgen.cam.checks.loads import load_checks
from geomgen.cam.checks.measured_table import curvature_checks
from geomgen.cam.checks.motion import continuity_checks, segment_checks, servo_checks
from geomgen.cam.checks.seating import seating_checks
from geomgen.cam.checks.surface import on_each_wall, surface_checks
from geomgen.cam.checks.tools import tool_checks
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.cam.mechanics.lever import Lever


def checks_of(dynamics: Dynamics, hub_radius: float, *, verdict_only: bool = False) -> list[Check]:
    """Those on one profile. `hub_radius` is that of what turns beside it.

    For the `verdict_only`, some that can only warn are left out.
    """
    cam, duty = dynamics.cam, dynamics.duty
    is_pair = cam.design.cam.form == "conjugate"
    hub_radius = Lever(cam).spacer_radius if is_pair else hub_radius
    clearances = partial(clearance_checks, hub_radius=hub_radius)
    return [
        *surface_checks(cam),
        *hole_checks(cam.hub),
        *(on_each_wall(cam, clearances) if is_pair else clearances(cam)),
        *continuity_checks(cam),
        *segment_checks(cam, verdict_only=verdict_only),
        *curvature_checks(cam),
        *(() if verdict_only else lift_size_checks(cam)),
        *(on_each_wall(cam, tool_checks) if is_pair else tool_checks(cam)),
        *form_checks(dynamics),
        *servo_checks(cam),
        *(load_checks(duty) if duty else ()),
        *seating_checks(dynamics),
        *(
            drive_checks(duty.drive, cam.design, cam.hub.bore, cam.hub.length)
            if duty and duty.drive
            else ()
        ),
    ]
