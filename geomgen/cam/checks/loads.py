"""The checks on the contact between cam and follower, at speed."""

from collections.abc import Iterator

import numpy as np

from geomgen.calc.checks import Check, Status, at_least, at_most
from geomgen.calc.figures import figure, quantity, rounded_down, rounded_up
from geomgen.cam.mechanics.defaults import contact_width
from geomgen.cam.mechanics.dynamics import Duty
from geomgen.cam.mechanics.loads import Train
from geomgen.cam.mechanics.spring import least_spring
from geomgen.cam.mechanics.vibration import JUMP_MARGIN, Elastic
from geomgen.standards.constants import GRAVITY
from geomgen.standards.hardness import HARDENED
from geomgen.standards.rollers import ROLLERS

_GRAZING = 5e-4  # of the lift: a gap that an oil film fills
_TIRING = 1.0  # rpm, from which a working life has millions of turns


def load_checks(duty: Duty) -> Iterator[Check]:
    train, limits = duty.train, duty.train.cam.design.limits
    yield from _stress_checks(duty)
    if not train.is_positive:
        yield from _spring_checks(duty)
    if duty.elastic and limits.vibration:
        yield at_most(
            "vibration",
            "Residual vibration",
            duty.elastic.residual(train.keys.speed),
            limits.vibration,
            "mm",
            "Stiffen or lighten the train, or use a smoother law.",
        )
    yield from _roller_checks(duty)


def _spring_checks(duty: Duty) -> Iterator[Check]:
    reserve, limit = duty.train.spring_reserve, duty.train.cam.design.limits.spring_reserve
    yield at_least(
        "spring_reserve", "Spring reserve", reserve, limit, "", lambda: _spring_advice(duty)
    )
    yield from _weight_checks(duty.train)
    if duty.elastic:
        yield _jump_check(duty, duty.elastic)
    else:
        yield from _flight_checks(duty)


def _stress_checks(duty: Duty) -> Iterator[Check]:
    design, weaker = duty.train.cam.design, duty.weaker
    if not all(wall.has_stress for wall in duty.train.walls):
        wording = "It is unbounded at an edge, which will wear. " + (
            "Use a roller under load."
            if design.follower.type == "knife"
            else "Mend the surface first."
        )
        yield Check("contact_stress", "Contact stress", "warn", wording)
        return
    given = design.limits.contact_stress

    def remedy(limit: float) -> str:
        width = contact_width(design) * (duty.stress / limit) ** 2
        what = "cam and follower" if design.follower.width else "the cam"
        if design.follower.face_diameter or design.follower.size or design.is_sunk:
            return "Make cam or follower larger or wider, or lighten the load."
        return f"Widen {what} to {rounded_up(width)} mm, or make cam or roller larger."

    blunter = ""
    if design.cam.base_radius == "auto" or not duty.train.cam.is_plate:
        blunter = ' Where "auto" sizes the cam, a larger limits.min_convex_radius makes it blunter.'
    material = f"{weaker.material.title}, {weaker.material.hardness}"
    blame = f"The {weaker.part} is of {material}, and bears no more. " * (not given)
    harder = f" Or give a harder {weaker.part}.material or hardness." * (
        weaker.limit < HARDENED and not given
    )
    limit = given or weaker.limit
    check = at_most(
        "contact_stress",
        "Contact stress",
        duty.stress,
        limit,
        "MPa",
        lambda: blame + remedy(limit) + harder + blunter,
    )
    yield check
    if (
        check.status == "pass"
        and not given
        and weaker.endurance < limit
        and duty.train.keys.speed >= _TIRING
    ):
        yield at_most(
            "surface_fatigue",
            "Contact stress against pitting",
            duty.stress,
            weaker.endurance,
            "MPa",
            lambda: f"It would pit within 10⁸ turns. Harden it. {remedy(weaker.endurance)}",
            "warn",
        )


def _stronger(duty: Duty) -> str:
    keys = duty.train.keys.model_copy(
        update={"spring_preload": "auto", "spring_rate": duty.train.rate}
    )
    sized = Duty.of(least_spring(duty.train.cam, keys))
    if sized.jump_speed < JUMP_MARGIN * keys.speed:
        return "Stiffen the train, use a smoother law"
    return f"Give loads.spring_preload = {figure(sized.train.preload, 6)}"


def _spring_advice(duty: Duty) -> str:
    train = duty.train
    if train.spring_reserve < 1e-6:
        return f"A load pulls the follower off the cam. {_stronger(duty)}."
    share = (train.spring_reserve / train.cam.design.limits.spring_reserve) ** 0.5
    speed = min(train.keys.speed * share, duty.jump_speed / JUMP_MARGIN if duty.elastic else np.inf)
    return (
        f"The follower jumps at {quantity(duty.jump_speed, train.cam.axis.speed_unit, 4)}. "
        f"{_stronger(duty)}, or "
        f"loads.speed = {rounded_down(speed)}."
    )


def _weight_checks(train: Train) -> Iterator[Check]:
    """The least spring for a slow cam is very weak, and gravity may pull either way."""
    if train.keys.spring_preload == "auto":
        demands = train.demands(np.zeros((4, 1)), 0.0)
        weight = float(np.max(GRAVITY * demands.mass / demands.gearing))
        remedy = (
            "It holds the inertia, but would not lift the train's weight. Unless gravity presses "
            "the follower on, give weight and friction as a loads.external_force below 0."
        )
        if train.keys.external_force >= 0:
            yield at_least(
                "spring_weight",
                "Preload against weight",
                train.preload,
                weight,
                "N",
                remedy,
                "warn",
            )


def _jump_check(duty: Duty, elastic: Elastic) -> Check:
    """It fails if the follower flies at the design's own speed, and warns if it all but does."""
    speed, jump, running = duty.train.keys.speed, elastic.jump_speed, elastic.running

    unit = duty.train.cam.axis.speed_unit

    def wording() -> str:
        fault = f"The elastic train jumps at {quantity(jump, unit, 4)}"
        if running.gap:
            fault += (
                f". At speed it leaves the cam by {figure(running.gap, 2)} "
                f"mm{' at the valve' * bool(duty.train.cam.lashes)}"
                f", and lands at {figure(running.landing, 3)} m/s."
            )
        else:
            fault += ", on the way up to its speed." if jump < speed else ", just above its speed."
        return f"{fault} {_stronger(duty)}, or loads.speed = {rounded_down(jump / JUMP_MARGIN, 3)}."

    status: Status = "fail" if running.gap > _GRAZING * running.lift.max() else "warn"
    return at_least(
        "jump", "Speed at which it jumps", jump, JUMP_MARGIN * speed, unit, wording, status
    )


def _flight_checks(duty: Duty) -> Iterator[Check]:
    """Off a point, a knife flies on until its spring has stopped it."""
    train, cam = duty.train, duty.train.cam
    points = [corner for corner in cam.corners if not corner.is_hollow]
    if not points or cam.is_broken:
        return
    angles, steps = np.array(points).T
    rows = cam.motion.at(angles)
    holding = np.maximum(train.forces(angles, rows).holding, 1e-9)
    mass = train.demands(rows, 0.0).mass
    flight = float((mass * (steps * cam.travel * train.pace) ** 2 / 2000 / holding).max())
    limit = cam.design.cam.profile_tolerance
    slower = rounded_down(train.keys.speed * (limit / flight) ** 0.5)
    remedy = f"Use a stronger spring, or loads.speed = {slower}."
    yield at_most("corner_flight", "Flight off a corner", flight, limit, "mm", remedy)


def _roller_checks(duty: Duty) -> Iterator[Check]:
    roller, design = duty.roller, duty.train.cam.design
    if roller is None:
        return
    bought, limits = design.follower.bought, design.limits
    is_largest = bought is None or bought is list(ROLLERS.values())[-1]
    remedy = "Lighten the load, or take a stronger roller"
    remedy += " and give its ratings." if is_largest else '; follower.size = "auto" finds one.'
    if roller.static_safety is not None:
        label = "Static safety of the roller"
        yield at_least(
            "roller_static", label, roller.static_safety, limits.static_safety, "", remedy
        )
    if bought:
        yield at_most(
            "roller_stud",
            "Load on the roller's stud",
            duty.force,
            bought.greatest_load,
            "N",
            remedy,
        )
    if roller.life is not None:
        yield at_least(
            "roller_life", "Life of the roller", roller.life, limits.roller_life, "h", remedy
        )
