"""What the checks on a brake cover, part by part, and what they leave out."""

from collections.abc import Iterator

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.pull import is_backstop, needed_torque
from geomgen.brake.mechanics.rim_stress import rim_speed
from geomgen.calc.coverage import Cover, Omission, left_to_designer

_CHECKS = {
    "drum": "rim_stress rim_buckling rim_thickness rim_speed rim_material rim_heat_stress "
    "temperature release_hot side_play release_guided",
    "lining": "pressure local_pressure edge_pressure edge_lift_off lining_overhang fastener_seat "
    "fastener_pitch fastener_count "
    "lining_crush lining_pull_through "
    "stop_bearing rope_wall spring_seat seat_bearing seat_shear ring_gap_worn lift_off "
    "lift_off_worn breakaway "
    "hot_reserve temperature duty_pressure stop_time lining_life lining_material",
    "band": "band_stress band_flexing band_material lining_bearing lug_bearing stop_shear "
    "band_clearance release_clearance "
    "torque_reserve holding_load rendering_load rendering_reverse",
    "fasteners": "lining_shear lining_engagement lining_grip lug_shear lug_engagement lug_grip "
    "lug_heads",
    "lug": "lug_shear lug_foot lug_root lug_neck lug_eye lug_material lug_weld lug_throat lug_room "
    "lug_room_worn end_clearance",
    "pin": "pin_bending pin_shear pin_bearing",
    "adjuster": "adjuster_stress adjuster_fork trunnion_bending wear_take_up wear_in_trip",
    "lever": "hand_force hardest_pull hand_travel self_locking self_locking_worn lever_bending "
    "lever_web self_locking_warm worn_tension "
    "lever_swing lever_reach lever_ratio "
    "equaliser_bending actuator_travel screw_stress screw_nut screw_locking cylinder_pressure",
    "rope": "rope_sag rope_safety rope_band rope_drum rope_gap bushing_stem bushing_clip "
    "bushing_eye",
    "spring": "spring_stress spring_hook spring_pin",
}  # fmt: skip


def coverage_of(brake: Analysis) -> list[Cover]:
    omissions = {
        "drum": _drum(brake),
        "lining": _linings(brake),
        "band": _band(brake),
        "lug": _lugs(brake),
        "lever": _lever(brake),
    }
    if brake.ropes:
        omissions["rope"] = iter(
            [
                left_to_designer(
                    "Where the release springs hang, and the splice and swages of the ropes"
                )
            ]
        )
    if brake.ring:
        omissions["spring"] = iter(
            [Omission("Heat in the springs", "their wire loses force above about 80 °C")]
        )
    absent = {"rope": not brake.ropes, "spring": not brake.ropes and not brake.ring}
    return [
        Cover(role, ids.split(), list(omissions.get(role, ())))
        for role, ids in _CHECKS.items()
        if not absent.get(role)
    ]


def _drum(brake: Analysis) -> Iterator[Omission]:
    yield left_to_designer(
        "The drum's web, hub and shaft, and the stress where the web holds the rim"
    )
    if rim_speed(brake.design) is None:
        yield Omission("The rim's top speed", key="drum.speed")


def _linings(brake: Analysis) -> Iterator[Omission]:
    design = brake.design
    if brake.ring:
        yield Omission(
            "Heat, fade and lining life, and how wear divides between the faces",
            "there is no such model for a floating ring",
        )
    elif is_backstop(design):
        yield Omission("Heat and wear from running free", "only the drag is given")
    elif design.duty is None:
        yield Omission("Heat, fade and lining life", key="[duty]")
    elif not design.limits.stop_time:
        yield Omission("Stop time", "worked out, but against no limit", "limits.stop_time")
    if not brake.ring and not design.lining.friction_range:
        yield Omission("Friction other than that given", key="lining.friction_range")
    if not {"lining_crush", "lining_shear"} <= design.limits.model_fields_set:
        yield Omission(
            "The friction material's own strength",
            "half the least of handbook figures is allowed",
            "limits.lining_crush and lining_shear",
        )


def _band(brake: Analysis) -> Iterator[Omission]:
    design = brake.design
    yield left_to_designer("Fatigue and corrosion of the band, its lugs and their welds")
    if not brake.ropes and not is_backstop(design):
        yield left_to_designer("The stops or springs that keep the released band off the drum")
    if needed_torque(design) is None:
        yield Omission("Whether the torque is enough", key="band.torque or [hoist]")
    if brake.ring:
        yield Omission("Braking in reverse", "a floating ring is worked forward only")
    elif design.drum.rotation != "both" and not is_backstop(design):
        yield Omission("Braking in reverse", key='drum.rotation = "both"')
    if brake.cases.setting:
        yield Omission(
            "The setting",
            "it renders as stated only once a brake test has set it; at the full pull the line "
            "may part first, and the links are not checked for that",
        )


def _lugs(brake: Analysis) -> Iterator[Omission]:
    if brake.design.layout.pitch == "given":
        yield Omission(
            "An existing band's own ends",
            "those checked are the ones drawn here, which [ends] can size",
        )
    yield left_to_designer("The pins' retainers, and the frame that holds anchor and fulcrum")


def _lever(brake: Analysis) -> Iterator[Omission]:
    design = brake.design
    if design.lever is None and design.actuator is None:
        yield Omission(
            "Force and travel to apply the brake, and self-locking",
            "nothing applies it, not even an [actuator]",
            key="[lever]",
        )
    if design.lever and brake.ends.lever and brake.ends.lever.length < design.lever.hand_arm:
        yield left_to_designer("The linkage beyond the lever")
    if brake.worn.cases:
        kept = min(case.torque_gain for case in brake.worn.cases)
        loss = f"gives about {1 - kept:.0%}" if kept < 0.98 else "may give a few per cent"
        yield Omission(
            "The torque with worn linings", f"the lever then {loss} less for the same force"
        )
    if design.lever and not brake.ends.pivot and not is_backstop(design):
        yield Omission("The change in the lever's arms as it swings", "they are taken as square")
    if brake.worn.keeps_its_force and not brake.worn.levers:
        yield Omission(
            "The rise in tension as the linings thin",
            "a band nearer the drum grips more, commonly by a few per cent",
        )
    if brake.actuation.is_by_hand:
        yield Omission(
            "Snatching a turning drum to rest",
            "a harder pull is checked only with the load at rest",
        )
    if design.actuator:
        yield left_to_designer(
            {
                "screw": "Room for the screw, and tightening beyond what each direction needs",
                "spring": "The spring itself, and room for it and its cylinder",
                "cylinder": "Room for the cylinder, its regulator, and what holds the load if "
                "the pressure fails",
            }[design.actuator.type]
        )
