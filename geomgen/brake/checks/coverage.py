"""What the checks on a brake cover, part by part, and what they leave out."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.loads import needed_torque
from geomgen.calc.coverage import Cover, Omission, left_to_designer

_TRIP = ("hot_reserve", "temperature", "duty_pressure", "stop_time", "lining_life")


def coverage_of(brake: Analysis) -> list[Cover]:
    places = ("lining", "lug")
    covers = [
        Cover(
            "drum",
            ("temperature",),
            [
                left_to_designer(
                    "Stress in the drum's rim, its top speed, and its web, hub and shaft"
                )
            ],
        ),
        Cover(
            "lining",
            (
                "pressure",
                "edge_pressure",
                "edge_lift_off",
                "fastener_seat",
                "rope_wall",
                "ring_gap_worn",
                "lift_off",
                "breakaway",
                *_TRIP,
            ),
            list(_linings(brake)),
        ),
        Cover(
            "band",
            ("band_stress", "lining_bearing", "lug_bearing", "band_clearance", "torque_reserve"),
            [
                left_to_designer("Fatigue of the band, and whether its material suits a band"),
                *_reserve(brake),
            ],
        ),
        Cover(
            "fasteners",
            [f"{place}_{what}" for place in places for what in ("shear", "engagement", "grip")],
        ),
        Cover(
            "lug",
            ("lug_room", "lug_room_worn"),
            [
                Omission(
                    "Bending of the lugs' necks and eyes",
                    "not calculated, and often the weakest link",
                )
            ],
        ),
        Cover(
            "pin",
            (),
            [
                Omission(
                    "Bending and bearing of the lugs' pins",
                    "they are sized for shear alone, and bend far more on a wide band",
                )
            ],
        ),
        Cover("lever", ("hand_force", "self_locking"), list(_lever(brake))),
    ]
    if brake.ropes:
        omissions = [
            Omission(
                "Whether the linings release",
                "no guides hold the ropes to the band, so their pretension pulls the linings "
                "onto the drum",
            ),
            left_to_designer("The ropes' ends and tensioner, and the release springs"),
        ]
        covers.append(Cover("rope", ("rope_sag", "rope_safety"), omissions))
    if brake.ring:
        reason = "each is drawn as the room that it has, and no wire or coil is chosen"
        covers.append(
            Cover(
                "spring",
                (),
                [
                    Omission(
                        "Whether springs of this force can be wound, and their pins and seats",
                        reason,
                    )
                ],
            )
        )
    return covers


def _linings(brake: Analysis) -> Iterator[Omission]:
    design = brake.design
    if brake.ring:
        yield Omission(
            "Heat, fade and lining life, and wear of the outer faces",
            "there is no such model for a floating ring",
        )
    elif design.duty is None:
        yield Omission("Heat, fade and lining life", key="[duty]")
    elif not design.limits.stop_time:
        yield Omission("Stop time", "worked out, but against no limit", "limits.stop_time")
    if design.band.width < design.lining.width:
        yield Omission(
            "Bending of the linings where they overhang the band",
            "pressure is taken as even across their whole width",
        )
    if brake.pattern:
        yield left_to_designer("Bearing and pull-through of the fasteners in the friction material")
    yield Omission(
        "Local pressure at a long lining's tight end", "only its mean and its tipping are checked"
    )


def _reserve(brake: Analysis) -> Iterator[Omission]:
    if needed_torque(brake.design) is None:
        yield Omission("Whether the torque is enough", key="band.torque or [hoist]")
    else:
        yield Omission("Torque reserve of lugs and pins", "the reserve does not count them")
    if brake.ring:
        yield Omission("Braking in reverse", "a floating ring is worked forward only")
    elif len(brake.cases) == 1:
        yield Omission("Braking in reverse", key='drum.rotation = "both"')


def _lever(brake: Analysis) -> Iterator[Omission]:
    if brake.design.lever is None:
        yield Omission("Hand force and self-locking", key="[lever]")
    yield left_to_designer("Travel to apply the brake, and take-up for wear")
    parts = "lever, anchor and equaliser" if brake.design.band.count > 1 else "lever and anchor"
    yield left_to_designer(f"Strength and clearance of the {parts}")
