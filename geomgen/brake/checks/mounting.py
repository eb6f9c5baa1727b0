"""The checks on what holds the linings, other than its stresses."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.fasteners import RIVET_GRIP, Fastener, length_for
from geomgen.brake.mechanics.floating_ring import Ring
from geomgen.brake.mechanics.links import reserve_of
from geomgen.brake.mechanics.lugs import Foot
from geomgen.brake.mechanics.rope_fittings import PLAY, allowed_sag, gaps_for_ropes
from geomgen.brake.mechanics.ropes import Ropes
from geomgen.brake.mechanics.spring_seats import SEAT_WALL, SpringSeats, fewest_springs
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.calc.screw_checks import engagement_check
from geomgen.standards.fasteners import Rivet


def mounting_checks(brake: Analysis) -> Iterator[Check]:
    if pattern := brake.pattern:
        remedy = "Use thicker linings, smaller fasteners or less lining.wear_allowance."
        yield at_least(
            "fastener_seat",
            "Lining left under the heads",
            pattern.seat,
            pattern.least_seat,
            "mm",
            remedy,
        )
        remedy = (
            "Between or beyond its fasteners the lining would fall away from the band. Spread "
            "more rows along it."
        )
        yield at_most(
            "fastener_pitch",
            "Pitch of the rows, or twice a free end",
            pattern.widest_pitch,
            max(25 * brake.design.lining.thickness, 160),
            "mm",
            remedy,
        )
        if pattern.count < 2:
            yield Check(
                "fastener_count",
                "Fasteners in a lining",
                "warn",
                "On one alone, it can swivel. Use two or more.",
            )
    if brake.ropes:
        yield from _rope_checks(brake, brake.ropes)
    if brake.ring and brake.spring_seats:
        yield from _ring_checks(brake, brake.ring, brake.spring_seats)


def _rope_checks(brake: Analysis, ropes: Ropes) -> Iterator[Check]:
    design, pretension = brake.design, ropes.fittings.pretension
    sag, allowed = (
        max(branch.sag for branch in ropes.branches),
        allowed_sag(design, brake.size) - PLAY,
    )
    remedy = "Released linings would drag, or leave their stops. " + (
        f"mounting.pretension = {rounded_up(pretension * sag / allowed)} works."
        if allowed > 0
        else "Use more band.release_clearance, or a thicker band."
    )
    yield at_most("rope_sag", "Sag between bushings", sag, allowed, "mm", remedy)
    remedy = "Use a thicker rope, or more band.release_clearance."
    yield at_least(
        "rope_safety", "Safety of the ropes", ropes.safety, design.limits.rope_safety, "", remedy
    )
    wall = ropes.wall
    if pattern := brake.pattern:
        wall = min(
            wall,
            ropes.across
            - (ropes.fittings.hole + pattern.fastener.counterbore) / 2
            - max(map(abs, pattern.across)),
        )
    remedy = "Use thicker, wider or shorter linings, a thinner rope, or allow less wear."
    yield at_least("rope_wall", "Lining left round the rope holes", wall, 1, "mm", remedy)
    yield at_least(
        "rope_band",
        "Bushings' eyes to the band",
        ropes.under_band,
        0.3,
        "mm",
        lambda: f"The ropes would run into the band. {_gap_advice(brake)}",
    )
    remedy = "Use thicker linings, or allow less wear."
    yield at_least("rope_drum", "Bushings to drum, linings worn", ropes.over_drum, 1, "mm", remedy)
    if ropes.stop_room < ropes.stop_width:
        wording = "No stop fits there. Use a wider band."
        yield Check("rope_gap", "Width between the bushings", "fail", wording)
        return
    gap, needed = ropes.tightest_gap
    yield at_least(
        "rope_gap",
        "Gap, for bushings and stops",
        gap,
        needed,
        "mm",
        lambda: f"They do not fit. {_gap_advice(brake)}",
    )


def _gap_advice(brake: Analysis) -> str:
    room = gaps_for_ropes(brake.design, brake.size)
    if room.widest < room.at_border:
        return "No gap suits these linings; use thicker or shorter ones, or allow less wear."
    gaps = f"{rounded_up(room.at_border, 3)} to {rounded_down(room.widest, 3)} mm"
    return f'Gaps of {gaps} work; lining.count = "auto" finds them.'


def spring_remedy(brake: Analysis) -> str:
    seats = brake.spring_seats
    if brake.ring is None or seats is None:
        return "Use more mounting.release_springs."
    count = fewest_springs(brake.design, brake.ring)
    remedy = (
        f"mounting.springs = {count} works"
        if count
        else "Use thicker linings, less lining.wear_allowance, or a lower mounting.spring_force"
    )
    most = reserve_of(seats.coil.links(1.0))
    return (
        f"No spring for {figure(seats.force, 4)} N can be wound and seated in what wear leaves of "
        "the lining; "
        f"one in a Ø{seats.pocket:g} pocket bears {figure(most, 3)} N. {remedy}."
    )


def _ring_checks(brake: Analysis, ring: Ring, seats: SpringSeats) -> Iterator[Check]:
    remedy = "The ring would leave the drum; raise mounting.spring_force."
    yield at_most(
        "lift_off", "Speed, below lift-off", ring.speed, ring.lift_off_speed, "rpm", remedy
    )
    remedy = (
        "The springs slacken as the ring wears smaller. Raise mounting.spring_force, use thicker "
        "linings, or allow less wear."
    )
    yield at_most(
        "lift_off_worn",
        "Speed, below lift-off when worn",
        ring.speed,
        seats.worn_ring.lift_off_speed,
        "rpm",
        remedy,
    )
    yield at_least(
        "spring_seat",
        "Lining round the springs, worn out",
        seats.wall,
        SEAT_WALL,
        "mm",
        lambda: f"The pockets would open. {spring_remedy(brake)}",
    )
    remedy = "Only the outer faces rub; raise mounting.outer_friction or weaken the springs."
    yield at_most(
        "breakaway",
        "Breakaway tension",
        ring.breakaway_tension,
        float(brake.loads.tensions[0]),
        "N",
        remedy,
        "warn",
    )


def fastener_checks(brake: Analysis) -> Iterator[Check]:
    grips = [("lining", brake.pattern.fastener, brake.pattern.grip)] if brake.pattern else []
    for lug in (brake.ends.tight, brake.ends.slack):
        if isinstance(lug.joint, Foot):
            grips.append(
                ("lug", lug.joint.fastener, brake.design.band.thickness + lug.joint.thickness)
            )
    found = [_grip_check(*entry) for entry in grips]
    yield from {
        check.id: check for check in sorted(found, key=lambda check: check.status != "pass")
    }.values()


def _grip_check(place: str, fastener: Fastener, grip: float) -> Check:
    if isinstance(fastener, Rivet):
        remedy = "So long a rivet bends instead of filling its hole. Use larger rivets, or screws."
        return at_most(
            f"{place}_grip",
            f"Rivet's grip, {place}",
            grip,
            RIVET_GRIP * fastener.diameter,
            "mm",
            remedy,
            "warn",
        )
    length = length_for(fastener, grip)
    reach = length - grip - fastener.washer_thickness
    needed = fastener.nut_height + 2 * fastener.pitch
    label = f"Thread into and past the nut, {place}"
    return engagement_check(
        f"{place}_engagement",
        label,
        fastener,
        length,
        (reach, reach),
        needed,
        fastener.thread_length,
    )
