"""The checks on each link of the load path, and the reserve that the weakest leaves."""

from collections.abc import Iterator
from functools import partial

from geomgen.brake.checks.mounting import spring_remedy
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.dimensions import flexing_stress
from geomgen.brake.mechanics.links import Link
from geomgen.brake.mechanics.pull import is_pull_fixed, needed_torque
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_up

_LINING = "Use more or larger fasteners where [mounting] sets them, or more or wider linings."
_LUG = 'Use a wider or thicker band, or ends.joint = "welded"; what [ends] leaves out is sized.'
_PIN = "Leave ends.pin, slack_pin and cheek to be sized, or use a stronger ends.pin_material."
_SEAT = "Use thicker linings, smaller fasteners, or less lining.wear_allowance."
_STOP = "Use a thicker or wider band, or more linings."
_BUSHING = "Lower mounting.pretension, or use more linings."
_SCREW = "Use a larger actuator.diameter, or put a [lever] between screw and band."
_REMEDIES = {
    "lining_shear": _LINING, "lining_bearing": _LINING, "lining_crush": f"{_LINING} {_SEAT}",
    "lining_pull_through": f"{_LINING} {_SEAT}", "stop_bearing": _STOP, "stop_shear": _STOP,
    "bushing_stem": _BUSHING, "bushing_clip": _BUSHING, "bushing_eye": _BUSHING,
    "lug_shear": _LUG, "lug_bearing": _LUG, "lug_foot": _LUG, "lug_root": _LUG, "lug_neck": _LUG,
    "lug_eye": _PIN, "pin_bending": _PIN, "pin_shear": _PIN, "pin_bearing": _PIN,
    "screw_stress": _SCREW, "screw_nut": _SCREW,
    "adjuster_stress": "No rod is listed for this pull. Use two bands, or more wrap.",
    "cylinder_pressure": "Use a larger actuator.bore or actuator.pressure, or a longer lever.",
    "rim_stress": "Use a thicker drum.rim_thickness, or a stronger drum.material.",
    "rim_buckling": "The rim would cave in. Use a thicker drum.rim_thickness.",
}  # fmt: skip
_PARKED = " while the brake is on without a load"
_FLEXED = 1.5  # times the allowed stress, where part of it only follows an imposed shape


def strength_checks(brake: Analysis) -> Iterator[Check]:
    for one in brake.weakest.values():
        yield at_most(
            one.id, one.label, one.value, one.limit, one.unit, partial(_remedy, brake, one)
        )
    yield at_most(
        "band_flexing",
        "Band stress, with flexing",
        brake.weakest["band_stress"].value * min(brake.sized_for, brake.full_pull)
        + flexing_stress(brake.design, brake.size),
        _FLEXED * brake.size.allowed_stress,
        "MPa",
        "Release and wear bend the band too far. Use a wider band, or less "
        "band.release_clearance or lining.wear_allowance.",
    )
    if (needed := needed_torque(brake.design)) is not None:
        reserve = brake.least_torque_at(brake.allowed_pull) / needed
        limit = brake.design.limits.torque_reserve
        yield at_least(
            "torque_reserve", "Torque reserve", reserve, limit, "", partial(_short, brake, reserve)
        )


def _short(brake: Analysis, reserve: float) -> str:
    if is_pull_fixed(brake.design) and brake.full_pull >= 1 - 1e-9:
        more = rounded_up(brake.design.limits.torque_reserve / reserve, 3)
        return f"Too little torque; pull {more} times as hard."
    weakest = brake.weakest_link
    return (
        f"{weakest.label} reaches its "
        f"limit{', at the highest friction,' * bool(brake.design.lining.friction_range)} at "
        f"{figure(reserve, 3)} times the torque needed. "
        f"{_remedy(brake, weakest)}"
    )


def _when(brake: Analysis) -> str:
    """The case in which a lining bears the most, unless it is the one that the results show."""
    cases, ways = brake.cases, 1 + (brake.design.drum.rotation == "both")
    peaks = [float(case.normal.max()) for case in cases.borne]
    if cases.parked and peaks[-1] == max(peaks):
        return _PARKED
    is_warm, worst = divmod(peaks.index(max(peaks)), len(cases.checked))
    is_highest = worst >= ways and bool(brake.design.lining.friction_range)
    return (
        " in reverse" * (worst % ways)
        + " at the highest friction" * is_highest
        + " when warm" * is_warm
    )


def _remedy(brake: Analysis, one: Link) -> str:
    design = brake.design
    over = one.value / one.limit * (1 if is_pull_fixed(design) else design.limits.torque_reserve)
    if one.id in ("pressure", "local_pressure"):
        wider = f"make the linings {rounded_up(design.lining.width * over)} mm wide"
        if one.id == "pressure" and not brake.size.is_continuous:
            pitch = "uniform" if (when := _when(brake)) == _PARKED else "variable"
            return (
                f"Lining {int(brake.worst_normal.argmax()) + 1} is overloaded{when}. Add "
                f"linings, use {pitch} pitch, or {wider}."
            )
        return f"The pressure rises to T/(bR) at the tight end. Use a larger drum, or {wider}."
    if one.id == "band_stress":
        return (
            f"Make the band about {rounded_up(design.band.thickness * over, 3)} mm thick, or wider."
        )
    if one.id == "hand_force":
        if screw := brake.actuation.screw:
            return (
                f"Too heavy. Use actuator.handwheel = {rounded_up(screw.handwheel * over)}, a "
                "longer lever, or a rolling collar."
            )
        assert design.lever
        return (
            f"Too heavy. lever.hand_arm = {rounded_up(design.lever.hand_arm * over)} lightens it, "
            "and lengthens the travel."
        )
    if one.id.startswith(("spring_", "seat_")):
        return spring_remedy(brake)
    return _REMEDIES.get(one.id, "Use a stronger ends.material.")
