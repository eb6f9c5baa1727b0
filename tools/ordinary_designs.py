"""Seeded designs of the sizes and proportions that the trade uses. Some will fail their checks."""

import cmath
import math
from collections.abc import Callable
from random import Random
from typing import Any

import gauge_scans
import numpy as np

Keys = dict[str, Any]
LAWS = (
    "harmonic",
    "cycloidal",
    "poly345",
    "poly4567",
    "modified_sine",
    "modified_trapezoid",
    "constant_velocity",
)


class Dice(Random):
    def size(self, least: float, most: float) -> float:
        """Even in ratio, and as round as a designer would type it."""
        return float(f"{math.exp(self.uniform(math.log(least), math.log(most))):.3g}")

    def whole(self, least: float, most: float) -> int:
        return max(round(self.size(least, most)), 1)

    def chance(self, share: float) -> bool:
        return self.random() < share


def _valve_motion(dice: Dice, lift: float) -> list[Keys]:
    lash, ramp, law = (
        round(lift * dice.uniform(0.02, 0.04), 2),
        dice.whole(15, 25),
        dice.choice(["valve", "polydyne"]),
    )
    flank = {"law": law, "lash": lash, "ramp_angle": ramp, "smooth": dice.chance(0.6)}
    flank["seating_velocity"] = round(2 * lash / ramp, 4)
    return [
        *({**flank, "angle": dice.whole(72, 95), "to": to} for to in (lift, 0)),
        {"law": "dwell"},
    ]


def _machine_motion(dice: Dice, lift: float) -> list[Keys]:
    rise, fall = (
        {"law": dice.choice(LAWS), "angle": dice.whole(60, 150), "to": to} for to in (lift, 0)
    )
    return [
        rise,
        *[{"law": "dwell", "angle": dice.whole(10, 50)}] * dice.chance(0.7),
        fall,
        {"law": "dwell"},
    ]


def cam(dice: Dice) -> Keys:
    lift, shape = dice.size(3, 80), dice.choice(["roller"] * 4 + ["flat", "knife"])
    follower: Keys = {"type": shape}
    plate: Keys = {"base_radius": "auto", "width": dice.whole(6 + lift / 5, 12 + lift / 2)}
    plate["rotation"] = dice.choice(["ccw", "cw"])
    if dice.chance(0.8):
        plate |= {"bore": dice.whole(8 + lift / 3, 12 + lift), "keyway": dice.chance(0.7)}
    if shape == "roller":
        follower["radius"] = dice.whole(4 + lift / 4, 8 + lift * 0.7)
    motion = (_valve_motion if lift < 25 and dice.chance(0.3) else _machine_motion)(dice, lift)
    if dice.chance(0.3):
        arm = dice.whole(30 + 3 * lift, 50 + 6 * lift)
        follower |= {
            "motion": "swinging",
            "arm_length": arm,
            "pivot_distance": round(arm * dice.uniform(1.05, 1.3)),
        }
        motion = _machine_motion(dice, round(math.degrees(lift / arm), 1))
    elif shape != "flat" and dice.chance(0.4):
        follower["offset"] = dice.choice(["auto", round(lift * dice.uniform(-0.3, 0.3), 1)])
    design = {"kind": "cam", "cam": plate, "follower": follower, "motion": motion}
    design["limits"] = {"min_convex_radius": round(2 + lift / 4)}
    if dice.chance(0.4):
        mass = dice.size(0.02 * lift, 0.1 * lift)
        design["loads"] = {
            "speed": dice.whole(30, 300),
            "mass": mass,
            "spring_preload": dice.whole(60 * mass, 200 * mass),
            "spring_rate": 3,
        }
    return design


def _textbook_motion(dice: Dice, lift: float, has_arcs: bool) -> list[Keys]:
    """Each of the ways to write a motion besides a plain rise and fall."""
    law, rest = (
        dice.choice([*LAWS, "parabolic", "trapezoidal", "trapezoidal_velocity"]),
        {"law": "dwell"},
    )
    rise = {"law": law, "angle": dice.whole(80, 150), "to": lift}
    flank, share = dice.whole(25, 40), dice.uniform(0.15, 0.25)
    ways = [
        [rise, *[rest | {"angle": 30}] * dice.chance(0.5), {"law": "mirror"}, rest],
        [rise | {"law": "double_harmonic"}, {"law": "mirror"}, rest],
        [rise | {"to": 0}, rest | {"angle": 40}, rise, rest],
        [
            rise | {"to": -lift / 2, "angle": 70},
            rise | {"to": lift / 2},
            rise | {"to": 0, "angle": 70},
            rest,
        ],
        [
            rise | {"law": "cycloidal", "inflection": dice.size(0.3, 0.7)},
            rise | {"law": "blend", "to": 0},
            rest,
        ],
        [
            {"law": "blend", "angle": flank, "to": round(share * lift, 3)},
            {
                "law": "constant_velocity",
                "angle": round(flank / share / 2 - flank),
                "to": round((1 - share) * lift, 3),
            },
            {"law": "blend", "angle": flank, "to": lift},
            {"law": "blend", "to": 0},
        ],
        [
            {"law": "constant_velocity", "to": lift, "blend_start": 0, "blend_end": 0},
            {"law": "mirror"},
        ],
    ]
    if has_arcs:
        arcs = {
            "law": dice.choice(["tangent", "circular_arc"]),
            "to": lift,
            "nose_radius": dice.size(lift / 2, lift),
        }
        arcs |= {"flank_radius": dice.size(8 * lift, 20 * lift)} if arcs["law"] != "tangent" else {}
        ways += [[arcs, *[rest | {"angle": 20}] * dice.chance(0.4), {"law": "mirror"}, rest]] * 2
    return dice.choice(ways)


def _hub(dice: Dice, bore: float, is_keyed: bool) -> Keys:
    hub: Keys = {}
    if dice.chance(0.5):
        hub = {
            "boss_diameter": round(bore * dice.uniform(1.7, 2.1)),
            "boss_length": dice.whole(bore / 3, bore),
        }
    if not is_keyed or dice.chance(0.2):
        across = round(hub.get("boss_diameter", bore) * dice.uniform(1.4, 1.7) + 8)
        hub |= {
            "bolts": dice.choice([3, 4, 6]),
            "bolt_circle": across,
            "bolt_angle": dice.choice([0, 30, 45]),
        }
        hub |= {"adjustment": dice.whole(3, 10)} if not is_keyed and dice.chance(0.5) else {}
    if dice.chance(0.5):
        hub["dowel_diameter"] = dice.whole(2 + bore / 15, 2 + bore / 8)
    return hub


def _linkage(dice: Dice, design: Keys, lift: float) -> float:
    """Adds it, and gives the tool's stroke."""
    arm, pivot = (design["follower"][name] for name in ("arm_length", "pivot_distance"))
    lever = dice.whole(0.8 * arm, 2 * arm)
    linkage: Keys = {"lever_length": lever, "link_length": dice.whole(lever, 2.5 * lever)}
    linkage["lever_angle"] = dice.choice([0, -30, -60, -90, 180])
    design["linkage"], stroke = linkage, round(lift * lever / arm, 1)
    if dice.chance(0.4):
        linkage |= {"type": "lever", "output_length": dice.whole(0.6 * lever, 1.4 * lever)}
        linkage |= {"rotation": dice.choice(["cw", "ccw"])} if dice.chance(0.5) else {}
        return round(math.degrees(stroke / linkage["output_length"]), 1)
    if dice.chance(0.5):
        linkage |= {"lever_angle": -60, "direction": dice.choice([0, 180])}
        linkage["joint"] = [pivot + linkage["link_length"], lever]
    return stroke


def mechanism(dice: Dice) -> Keys:
    """A machine cam with its hub, its roller, its loads and perhaps a linkage."""
    design = cam(dice)
    plate, follower = design["cam"], design["follower"]
    lift = max(segment.get("to", 0) for segment in design["motion"])
    swings = "arm_length" in follower
    travel = math.radians(lift) * follower["arm_length"] if swings else lift
    if "bore" in plate and dice.chance(0.6):
        design["hub"] = _hub(dice, plate["bore"], plate["keyway"])
    if swings and dice.chance(0.7):
        lift = _linkage(dice, design, travel)
    elif dice.chance(0.35) and follower.get("offset") != "auto":
        plate["base_radius"] = dice.whole(
            3 * travel + plate.get("bore", 0), 4 * travel + 2 * plate.get("bore", 0)
        )
    design["motion"] = _textbook_motion(dice, lift, plate["base_radius"] != "auto")
    if design["motion"][0].get("blend_start") == 0:
        design["limits"] = {"accept_corners": True}
    if follower["type"] == "flat" and not swings and dice.chance(0.5):
        follower["face_diameter"] = dice.whole(3 * lift + plate["width"], 5 * lift + plate["width"])
    if swings and dice.chance(0.3):
        follower["arm_in_plane"] = True
    if "loads" in design or dice.chance(0.4):
        design["loads"] = {
            "speed": dice.whole(20, 200),
            "mass": dice.size(0.02 * travel, 0.1 * travel),
        }
        design["loads"] |= {"spring_preload": "auto", "spring_rate": dice.choice(["auto", 2])}
        design["loads"] |= {"stiffness": dice.whole(1000, 20_000)} if dice.chance(0.4) else {}
        if follower["type"] == "roller" and dice.chance(0.6):
            del follower["radius"]
            follower["size"] = dice.choice(["auto", "CF8", "CF12", "CF16"])
    return design


def _two_walled(dice: Dice) -> Keys:
    """A machine cam with a roller, no corners, and perhaps no spring."""
    while True:
        design = mechanism(dice)
        if design["follower"]["type"] == "roller" and "accept_corners" not in design["limits"]:
            break
    design["follower"].pop("arm_in_plane", None)
    for name in ("spring_preload", "spring_rate"):
        design.get("loads", {}).pop(name, None)
    return design


def groove(dice: Dice) -> Keys:
    design = _two_walled(dice)
    design["cam"] |= {"form": "groove", "width": 2 * design["cam"]["width"] + 12}
    design["cam"] |= {"clearance": dice.choice([0.02, 0.1, 0.2])} if dice.chance(0.5) else {}
    return design


def conjugate(dice: Dice) -> Keys:
    while "arm_length" not in (design := _two_walled(dice))["follower"]:
        pass
    follower = design["follower"]
    follower["pivot_distance"] = round(follower["arm_length"] * dice.uniform(1.2, 1.6))
    follower |= (
        {"return_arm_length": round(follower["arm_length"] * dice.uniform(0.9, 1.1))}
        if dice.chance(0.3)
        else {}
    )
    design["cam"] |= {"form": "conjugate", "clearance": dice.choice([0, 0.02])}
    return design


def _straight(dice: Dice, kind: str) -> Keys:
    lift = dice.size(4, 80)
    design = {"kind": kind, "cam": {"form": dice.choice(["groove", "groove", "open"])}}
    design["follower"] = {"radius": dice.whole(4 + lift / 8, 8 + lift / 3)}
    while (motion := _textbook_motion(dice, lift, False))[0].get("blend_start") == 0:
        pass
    design["motion"] = _valve_motion(dice, lift) if lift < 25 and dice.chance(0.15) else motion
    if dice.chance(0.5):
        design["loads"] = {"speed": dice.whole(30, 200), "mass": dice.size(0.02 * lift, 0.1 * lift)}
        design["loads"] |= {"spring_preload": "auto"} if design["cam"]["form"] == "open" else {}
        design["loads"] |= {"stiffness": dice.whole(1000, 20_000)} if dice.chance(0.3) else {}
        design["follower"] = {"size": "auto"} if dice.chance(0.3) else design["follower"]
    design["machining"] = {
        "dialect": dice.choice(["linuxcnc", "fanuc"]),
        "direction": dice.choice(["climb", "conventional"]),
    }
    return design


def barrel(dice: Dice) -> Keys:
    design = _straight(dice, "barrel_cam")
    design["cam"] |= {"diameter": "auto", "rotation": dice.choice(["ccw", "cw"])}
    if dice.chance(0.8):
        design["cam"] |= {"bore": (bore := dice.whole(12, 50)), "keyway": dice.chance(0.7)}
        design |= {"hub": _hub(dice, bore, design["cam"]["keyway"])} if dice.chance(0.4) else {}
    return design


def linear(dice: Dice) -> Keys:
    design = _straight(dice, "linear_cam")
    lift, law = dice.size(3, 60), dice.choice([*LAWS, "parabolic", "trapezoidal"])
    rise = {
        "law": law,
        "travel": dice.choice(["auto", dice.whole(4 * lift + 15, 7 * lift + 20)]),
        "to": lift,
    }
    rest = {"law": "dwell", "travel": dice.whole(5, 60)}
    design["motion"] = dice.choice(
        [
            [rise],
            [rest, rise, rest],
            [rise, rest, {"law": "mirror"}],
            [rise | {"to": -lift}, rest, rise | {"to": -lift / 2}],
        ]
    )
    design["cam"]["width"] = dice.whole(10, 24) + 16 * (design["cam"]["form"] == "groove")
    if design["cam"]["form"] == "open" and dice.chance(0.4):
        ramp = {
            "law": "constant_velocity",
            "travel": dice.whole(2 * lift, 4 * lift),
            "to": lift,
            "blend_start": 0,
            "blend_end": 0,
        }
        design |= {"motion": [rest, ramp, rest], "limits": {"accept_corners": True}}
        design["follower"] = {"type": "knife"} if dice.chance(0.3) else design["follower"]
    if dice.chance(0.6):
        design["hub"] = {"bolts": dice.choice([2, 3]), "adjustment": dice.choice([0, 0, 2])}
        design["hub"] |= {"dowel_diameter": 4} if dice.chance(0.4) else {}
    return design


def card(dice: Dice) -> Keys:
    lift, duration = dice.size(5, 10), dice.whole(195, 250)
    follower: Keys = {"type": "roller", "radius": dice.size(8, 13)}
    if dice.chance(0.5):
        follower = {"type": "flat", "face_diameter": dice.whole(3.1 * lift, 4.2 * lift)}
    plate = {"base_radius": dice.whole(2.3 * lift, 3.2 * lift), "width": dice.whole(10, 16)}
    plate |= dice.choice([{}, {}, {"bore": round(plate["base_radius"] * 0.7)}])
    design = {
        "kind": "cam",
        "cam": plate | {"rotation": dice.choice(["ccw", "cw"])},
        "follower": follower,
    }
    design["card"] = {
        "checking_lift": dice.choice([1, "0.05 in"]),
        "inlet": {"duration": duration, "lift": lift},
        "exhaust": {
            "duration": duration + dice.randrange(14),
            "lift": dice.size(0.95 * lift, 1.05 * lift),
        },
        "inlet_centreline": dice.whole(102, 114),
        "separation": dice.whole(104, 116),
    }
    engines = [
        {"firing_order": [1, 2]},
        {"firing_order": [1, 2], "bank_angle": 90, "firing_angles": [0, 270]},
        {"firing_order": [1, 3, 4, 2]},
    ]
    design |= dice.choice([{}, {}, *({"engine": engine} for engine in engines)])
    design |= dice.choice(
        [
            {},
            {"shaft": {"drive": "dowel"}},
            {"shaft": {"drive_diameter": round(1.4 * plate["base_radius"])}},
        ]
    )
    return design


def camshaft(dice: Dice) -> Keys:
    lift, cylinders = dice.size(5, 22), dice.choice([1, 1, 2, 2, 3, 4])
    base, width = dice.whole(2.4 * lift, 4 * lift), dice.whole(8 + lift / 3, 10 + lift)
    follower: Keys = {"type": "roller", "radius": dice.size(lift, 2 * lift)}
    follower["offset"] = round(lift * dice.uniform(-0.8, 0.8), 1) * dice.chance(0.5)
    if dice.chance(0.25):
        follower, base = {"type": "flat"}, "auto"
    pitch, spread = width + dice.whole(4, 20), dice.whole(100, 115)
    lobes = [
        {
            "position": (3 * n + 1 + k) * pitch,
            "phase": (
                360 * n // cylinders + k * spread + 30 * dice.randrange(12) * (cylinders == 1)
            )
            % 360,
            "cylinder": n + 1,
        }
        for n in range(cylinders)
        for k in (0, 1)
    ]
    design = {
        "kind": "cam",
        "cam": {"base_radius": base, "width": width, "rotation": dice.choice(["ccw", "cw"])},
    }
    design |= {"follower": follower, "motion": _valve_motion(dice, lift), "lobe": lobes}
    shaft = dice.whole(2.5 * lift, 4 * lift)
    design["shaft"] = {"diameter": shaft, "overhang": dice.choice([0, 15])}
    journal = {"width": width + 2, "diameter": dice.choice([shaft + 4, round(10 * lift)])}
    design["journal"] = [{"position": 3 * n * pitch, **journal} for n in range(cylinders + 1)]
    return design


def brake(dice: Dice) -> Keys:
    diameter = 10 * dice.whole(20, 180)
    width, thickness = (
        dice.whole(diameter / 8, diameter / 4),
        dice.whole(6 + diameter / 80, 8 + diameter / 40),
    )
    mounting = dice.choice(["bolted"] * 4 + ["riveted"] * 3 + ["rope", "floating"])
    wrap, pressure = dice.choice([180, 210, 240, 270, 290, 310, 320, 330]), dice.size(0.08, 0.6)
    length, friction = dice.whole(diameter / 10 + 15, diameter / 6 + 20), dice.size(0.25, 0.45)
    lining = {
        "count": "auto",
        "length": length,
        "width": width,
        "thickness": thickness,
        "friction": friction,
    }
    tight, ratio = pressure * width * diameter / 2, math.exp(friction * math.radians(wrap))
    design: Keys = {
        "kind": "band_brake",
        "drum": {
            "diameter": diameter,
            "width": width + dice.choice([4, 10, 20]),
            "rim_thickness": dice.whole(6 + diameter / 80, 10 + diameter / 40),
        },
        "band": {
            "wrap": wrap,
            "width": width,
            "thickness": dice.whole(1.5 + diameter / 400, 2 + diameter / 150),
            "count": 1 + dice.chance(0.2),
            "release_clearance": dice.size(0.8, 2 + diameter / 700),
        },
        "lining": lining,
        "layout": {
            "pitch": dice.choice(
                ["uniform", "two_step", "variable"][: 2 if mounting == "rope" else 3]
            ),
            "min_gap": dice.whole(3, 10),
        },
        "mounting": {"type": mounting},
        "limits": {"pressure": round(pressure * dice.uniform(1.2, 2), 2)},
    }
    if dice.chance(0.5):
        design["band"]["slack_tension"] = round(tight / ratio)
    else:
        design["band"]["torque"] = round(
            design["band"]["count"] * (tight - tight / ratio) * diameter / 3000
        )
    if mounting == "rope":
        lining |= {"thickness": thickness + 20, "length": round(0.6 * length)}
        design["mounting"]["anchor_linings"] = dice.chance(0.5)
    elif mounting == "floating":
        _floating_ring(dice, design)
    else:
        _fixed_linings(dice, design)
    if dice.chance(0.65):
        _applied(dice, design, tight / ratio, ratio)
    can_slip = mounting != "floating" and not design.get("lever", {}).get("backstop")
    if can_slip and dice.chance(0.3):
        design["duty"] = {
            "stops": dice.whole(3, 30),
            "speed": round(dice.uniform(3e4, 12e4) / diameter),
            "pause": dice.whole(30, 180),
            "inertia": round((diameter / 300) ** 4, 1),
        } | ({"stop_time": dice.whole(2, 8)} if dice.chance(0.5) else {})
    return design


def _floating_ring(dice: Dice, design: Keys) -> None:
    count, diameter, lining = dice.randrange(6, 15), design["drum"]["diameter"], design["lining"]
    lining |= {
        "count": count,
        "length": round(math.pi * diameter / count * dice.uniform(0.8, 0.93)),
        "thickness": lining["thickness"] + 18,
        "wear_allowance": round(lining["thickness"] / 3),
    }
    design["layout"] = {}
    design["mounting"] |= {
        "spring_force": round(diameter**2 / 800),
        "speed": round(6e4 / diameter),
        "outer_friction": round(lining["friction"] + 0.12, 2),
    }


def _fixed_linings(dice: Dice, design: Keys) -> None:
    lining = design["lining"]
    if dice.chance(0.25) and design["drum"]["diameter"] < 900:
        del lining["length"]
        lining["count"], design["layout"] = 1, {}
    if dice.chance(0.2):
        design["mounting"]["head"] = "countersunk"
    if dice.chance(0.15) and lining["thickness"] > 15:
        design["mounting"]["fastener"] = dice.choice(["1/4 in", "5/16 in", "3/8 in"])
    if dice.chance(0.2):
        lining["friction_range"] = [round(lining["friction"] * share, 3) for share in (0.95, 1.05)]
    design["drum"]["rotation"] = "both" if dice.chance(0.15) else "forward"


def _applied(dice: Dice, design: Keys, slack: float, ratio: float) -> None:
    """By hand where that is light enough; a few are backstops."""
    arm = dice.whole(30 + design["drum"]["diameter"] / 16, 40 + design["drum"]["diameter"] / 5)
    lever = {
        "slack_arm": arm,
        "hand_arm": round(arm * max(slack * design["band"]["count"] / 250, 4)),
    }
    if dice.chance(0.35):
        lever["tight_arm"] = round(arm / ratio * dice.uniform(-0.5, 0.55), 1)
    is_plain = "torque" in design["band"] and design["drum"].get("rotation") == "forward"
    if is_plain and dice.chance(0.25):
        design["lever"] = lever | {
            "backstop": True,
            "tight_arm": round(arm * min(1.7 / ratio, 0.7)),
            "hand_arm": 4 * arm,
        }
        design["band"]["torque"] = round(0.6 * design["band"]["torque"])
    elif lever["hand_arm"] < 30 * arm:
        design["lever"] = lever
    else:
        design["actuator"] = {"type": dice.choice(["screw", "spring", "cylinder"])}
        if dice.chance(0.8):
            design["lever"] = lever | {"hand_arm": arm * dice.randrange(3, 7)}


def press(dice: Dice) -> Keys:
    force = dice.size(0.25, 40)  # MN
    root, has_trunk = math.sqrt(force), force > 5 and dice.chance(0.7)
    radius, journal = (
        dice.whole(20 + 18 * root, 35 + 35 * root),
        dice.whole(55 * root + 10, 70 * root + 15),
    )
    wrist, width = (
        round(journal * dice.uniform(0.65, 0.9)),
        10 * dice.whole(20 + 17 * root, 28 + 24 * root),
    )
    crank = {
        "radius": radius,
        "rod_length": 10
        * dice.whole((3 * radius + 2.2 * journal) / 10, (7 * radius + 4 * journal) / 10),
    }
    crank |= {
        "offset": round(radius * dice.choice([0, 0.1, 0.15, -0.1])),
        "journal_radius": journal,
        "wrist_pin_radius": wrist,
    }
    crank["crank_pin_radius"] = round(journal * dice.uniform(1.1, 1.45))
    gibs: Keys = {"layout": dice.choice(["eight_point", "eight_point", "six_point", "v", "x"])}
    gibs |= {
        "length": "auto",
        "bearing_width": dice.choice(["auto", round(width / 7)]),
        "clearance": "auto",
        "adjustment": dice.choice(["shim", "wedge"]),
    }
    design: Keys = {
        "kind": "press_slide",
        "press": {
            "type": "hot_forging" if has_trunk else "single_crank",
            "force": f"{force} MN",
            "strokes_per_minute": dice.whole(30, 90),
        },
        "crank": crank,
        "slide": {
            "width": width,
            "depth": round(width * dice.uniform(0.85, 1.1)),
            "wrist_pin_height": round(wrist * dice.uniform(2.2, 4)),
        },
        "gibs": gibs,
        "load": [
            {
                "force": round(1e6 * force * dice.uniform(0.3, 1)),
                "along": dice.randrange(0, 15),
                "across": dice.randrange(-20, 20),
                "crank_angle": dice.choice([0, 0, 10]),
            }
            for _ in range(dice.randrange(1, 4))
        ],
    }
    if has_trunk:
        trunk = {
            "length": dice.whole(0.9 * width, 1.4 * width),
            "gib_length": round(width / 2),
            "bearing_width": round(width / 8),
            "clearance": dice.size(0.6, 1),
        }
        trunk |= {
            "depth": round(width * dice.uniform(0.35, 0.5)),
            "width": round(width * dice.uniform(0.45, 0.65)),
            "taper": dice.choice([0.4, 0.6, 1]),
        }
        design["trunk"] = trunk | ({"wall": round(width / 14)} if dice.chance(0.5) else {})
        if dice.chance(0.3):
            trunk_length = crank["rod_length"] + 2 * radius + 2 * crank["crank_pin_radius"]
            design["trunk"] |= {"offset": 0, "length": trunk_length}
    elif dice.chance(0.3):
        design["press"]["type"], design["slide"]["width"] = "two_crank", 3 * width
        crank |= {"spacing": round(3 * width * dice.uniform(0.45, 0.62))}
        for load in design["load"]:
            load |= {"force": round(0.7 * load["force"]), "across": 5 * load["across"]}
    if dice.chance(0.4):
        design["press"]["rating_distance"] = dice.size(radius / 25, radius / 6)
    if dice.chance(0.25):
        design["limits"] = {"die_shift": dice.size(0.25, 0.6) * (1 + 2 * has_trunk)}
    return design


def scan(dice: Dice) -> Keys:
    """A copy or an inspection. "files" holds the text of each file that it names."""
    lobe, rng = (
        gauge_scans.lobe_of(dice.randrange(10**6)),
        np.random.default_rng(dice.randrange(99)),
    )
    probe = dice.choice([lobe.roller, 1.5, 4.0])
    angles = np.arange(0, 360, dice.choice([0.5, 1, 1, 2, 5, 10]))
    exact = gauge_scans.csv_of(angles, lobe.read(lobe.roller, angles), dice.choice([2, 3, 5]))
    runout = cmath.rect(dice.choice([0, 0.03, 0.1]), dice.uniform(0, 7))
    readings = lobe.read(probe, angles + rng.normal(0, dice.choice([0, 0.1]), len(angles)), runout)
    readings += dice.size(0.001, 0.01) * gauge_scans.persistent(
        rng, len(angles), dice.uniform(1, 4)
    )
    readings += dice.choice([0, 0.04]) * angles / 360
    follower = {"type": "flat"} if lobe.roller is None else {"radius": lobe.roller}
    scanned = {"file": "scan.csv"} | ({} if probe == lobe.roller else {"probe_radius": probe})
    design: Keys = {
        "kind": "cam",
        "cam": {
            "base_radius": lobe.base_radius,
            "width": 14,
            "bore": 12,
            "keyway": dice.chance(0.5),
        },
        "follower": follower,
        "motion": [{"law": "table", **scanned}],
        "limits": {"pressure_angle": 40},
        "files": {"scan.csv": gauge_scans.csv_of(angles, readings), "exact.csv": exact},
    }
    design["cam"]["rotation"] = dice.choice(["ccw", "cw"])
    if dice.chance(0.4):
        design["motion"] = [{"law": "table", "file": "exact.csv"}]
        design["inspection"] = scanned | {"remove_runout": True}
        design["cam"]["profile_tolerance"] = 0.15
    return design


FAMILIES: dict[str, Callable[[Dice], Keys]] = {
    f.__name__: f
    for f in (cam, mechanism, groove, conjugate, barrel, linear, camshaft, card, scan, brake, press)
}


def ordinary(family: str, seed: int) -> Keys:
    return FAMILIES[family](Dice(f"{family} {seed}"))
