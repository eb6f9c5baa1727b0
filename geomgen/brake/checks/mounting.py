"""The checks on what holds the linings."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.calc.checks import Check, at_least, at_most
from geomgen.calc.figures import rounded_up
from geomgen.calc.screw_checks import engagement_check


def mounting_checks(brake: Analysis) -> Iterator[Check]:
    design = brake.design
    if pattern := brake.pattern:
        thickness = design.lining.thickness
        yield at_least(
            "fastener_seat",
            "Lining left under the heads",
            thickness - pattern.counterbore_depth,
            max(0.15 * thickness, 1),
            "mm",
            "Use thicker linings, smaller fasteners or less lining.wear_allowance.",
        )
    if ropes := brake.ropes:
        clearance = design.band.release_clearance
        sag, pretension = max((branch.sag, branch.pretension) for branch in ropes.branches)
        yield at_most(
            "rope_sag",
            "Sag of the ropes",
            sag,
            clearance,
            "mm",
            "Linings would drag. mounting.pretension = "
            f"{rounded_up(pretension * sag / clearance)} works.",
        )
        yield at_least(
            "rope_safety",
            "Safety of the ropes",
            ropes.safety,
            design.limits.rope_safety,
            "",
            "Use a thicker rope, or more band.release_clearance.",
        )
        yield at_least(
            "rope_wall",
            "Lining left round the rope holes",
            ropes.wall,
            1,
            "mm",
            "Use thicker, wider or shorter linings, a thinner rope, or allow less wear.",
        )
    if ring := brake.ring:
        yield at_most(
            "lift_off",
            "Speed, below lift-off",
            ring.speed,
            ring.lift_off_speed,
            "rpm",
            "The ring would leave the drum; raise mounting.spring_force.",
        )
        slack = float(brake.loads.tensions[0])
        remedy = "Only the outer faces rub; raise mounting.outer_friction or weaken the springs."
        yield at_most(
            "breakaway", "Breakaway tension", ring.breakaway_tension, slack, "N", remedy, "warn"
        )


def fastener_checks(brake: Analysis) -> Iterator[Check]:
    for place, (fastener, grip) in brake.grips.items():
        screw, length = fastener.screw, fastener.length_for(grip)
        if fastener.is_rivet:
            remedy = (
                "So long a rivet bends instead of filling its hole. Use larger rivets, or screws."
            )
            yield at_most(
                f"{place}_grip",
                f"Rivet's grip, {place}",
                grip,
                4 * screw.diameter,
                "mm",
                remedy,
                "warn",
            )
            continue
        reach = length - grip - screw.washer_thickness
        yield engagement_check(
            f"{place}_engagement",
            f"Thread into and past the nut, {place}",
            screw,
            length,
            (reach, reach),
            screw.nut_height + 2 * screw.pitch,
            screw.thread_length,
        )
