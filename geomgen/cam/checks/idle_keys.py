"""Keys that were given, and that change nothing in this design."""

from collections.abc import Callable, Iterator
from functools import cache
from operator import attrgetter
from typing import Any

from geomgen.calc.checks import Check
from geomgen.cam.design import CamDesign
from geomgen.cam.mechanics.dynamics import Dynamics
from geomgen.design.parameters import Group
from geomgen.motion.segments import Polydyne

_OF_A_PAIR = (
    "cam.spacing follower.arm_angle follower.return_arm_length follower.arm_thickness "
    "follower.pivot_tolerance"
)
_OF_LOADS = (
    "limits.contact_stress limits.spring_reserve limits.drive_safety hub.bearing_span "
    "follower.dynamic_rating follower.static_rating limits.roller_life limits.static_safety "
    "linkage.link_mass linkage.tool_mass linkage.tool_inertia linkage.tool_force "
    "linkage.tool_torque linkage.spring"
)


def idle_key_checks(design: CamDesign, dynamics: Dynamics) -> Iterator[Check]:
    """`dynamics` is of any one profile."""
    said, idle = [], list[str]()
    for keys, needs in _idle(design, dynamics):
        given = [
            key
            for key, table_in, name in _places(keys)
            # A default that is spelt out asks for nothing.
            if (table := table_in(design)) is not None
            and name in table.__pydantic_fields_set__
            and getattr(table, name) != _default(type(table), name)
        ]
        if given:
            idle += given
            said.append(
                f"{' and '.join(given)} {'has' if len(given) == 1 else 'have'} no effect {needs}."
            )
    if said:
        yield Check("no_effect", "Keys without effect", "warn", " ".join(said), keys=tuple(idle))


@cache
def _places(keys: str) -> list[tuple[str, Callable[[CamDesign], Group | None], str]]:
    """Each key, the way to its table, and its name there."""

    def way(table: str = "", index: str = "") -> Callable[[CamDesign], Any]:
        if index:
            return lambda design: getattr(design, table)[int(index)]
        return attrgetter(table) if table else lambda design: design

    return [(key, way(*key.split(".")[:-1]), key.rpartition(".")[2]) for key in keys.split()]


@cache
def _default(model: type[Group], name: str) -> Any:
    return model.model_fields[name].default


def _idle(design: CamDesign, dynamics: Dynamics) -> list[tuple[str, str]]:
    """Keys, and why they would do nothing."""
    cam, follower, hub = dynamics.cam, design.follower, dynamics.cam.hub
    is_rated, swings = follower.dynamic_rating or follower.static_rating, cam.lift_unit == "deg"
    cases = [
        (not dynamics.train, _OF_LOADS, "without [loads] and its spring"),
        (
            dynamics.train and not is_rated,
            "limits.roller_life limits.static_safety",
            "without follower.size, or a roller's ratings",
        ),
        (
            not (design.loads and cam.lashes),
            "limits.seating_velocity",
            "without [loads] and a valve's lash",
        ),
        (not dynamics.elastic, "limits.vibration loads.damping", "without loads.stiffness"),
        (not (hub.key or design.is_camshaft), "cam.keyway_angle", "without cam.keyway"),
        (not hub.bore, "cam.shaft_fit hub.shaft_material hub.bearing_span", "without cam.bore"),
        (hub.bore and design.is_camshaft, "cam.shaft_fit", "on a camshaft"),
        (
            not (hub.bore or hub.holes or design.is_sunk),
            "limits.min_wall",
            "without a bore or holes",
        ),
        (hub.key, "hub.adjustment", "beside a key, which fixes the cam's angle"),
        (not hub.holes, "machining.drilling_speed", "without holes to drill"),
        (not design.linkage, "limits.transmission_angle", "without [linkage]"),
        (
            not cam.law.largest_steps[1] and not design.is_camshaft,
            "limits.accept_corners",
            "on a motion without corners",
        ),
        (
            not swings,
            "follower.pivot_diameter follower.arm_width follower.arm_in_plane",
            "on a follower that does not swing",
        ),
        (swings, "follower.guide_height", "on a swinging follower"),
        (
            swings and follower.type == "flat",
            "follower.arm_in_plane",
            "on a flat face, which is its own arm",
        ),
        (
            follower.type == "flat",
            "limits.min_concave_radius",
            "with a flat face, whose cam has no hollow",
        ),
        (
            follower.type == "flat" and not swings,
            "limits.pressure_angle limits.pressure_angle_fall",
            "on a translating flat face, which has none",
        ),
        (
            follower.type == "flat" and follower.offset == "auto",
            "follower.offset",
            'as "auto" on a flat face',
        ),
        (
            not (design.valve and design.valve.diameter),
            "valve.stem_diameter valve.seat_angle",
            "without valve.diameter",
        ),
        (design.card, "valve.top_centre", "with [card], where that is cam angle 0"),
        (
            design.lobe and all(lobe.motion for lobe in design.lobe),
            "motion",
            "where every lobe has its own",
        ),
        (
            design.lobe and all(lobe.motion for lobe in design.lobe),
            "card",
            "where every lobe has its own motion",
        ),
        (
            design.engine and not (design.engine.bank_angle or design.engine.second_bank),
            "engine.bank_offset",
            "with one bank",
        ),
        (not design.is_sunk, "cam.groove_depth", "without a groove"),
        (design.cam.form != "groove" and cam.is_plate, "cam.diameter", "without a groove"),
        (
            not cam.back,
            "cam.clearance limits.crossover_velocity",
            "where a spring drives the return",
        ),
        (cam.back and not design.loads, "limits.crossover_velocity", "without loads.speed"),
        (
            cam.back,
            "limits.spring_reserve follower.arm_in_plane valve.lash",
            "where the cam drives the return",
        ),
        (
            cam.back and design.limits.pressure_angle_fall == design.limits.pressure_angle,
            "limits.pressure_angle_fall",
            "above limits.pressure_angle, where the cam drives the fall too",
        ),
        (design.cam.form != "conjugate", _OF_A_PAIR, 'without cam.form = "conjugate"'),
        (
            cam.has_no_surface,
            "inspection",
            "while the design has no surface to compare with",
        ),
    ]
    for index, segment in enumerate(design.motion):
        if isinstance(segment, Polydyne):
            cases.append((not segment.ramp_angle, f"motion.{index}.smooth", "without a ramp"))
    return [(keys, reason) for applies, keys, reason in cases if applies]
