"""A brake, solved: everything that its checks, sheet and parts draw on."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.actuation import Actuation, actuation_of
from geomgen.brake.mechanics.band_holes import holes_of
from geomgen.brake.mechanics.dimensions import YIELD_RESERVE, Dimensions, dimensions_of
from geomgen.brake.mechanics.end_clearance import Crowding
from geomgen.brake.mechanics.end_sizing import Arranged, ends_of
from geomgen.brake.mechanics.ends import BandEnds
from geomgen.brake.mechanics.fasteners import standing_out
from geomgen.brake.mechanics.floating_ring import Ring, ring_of, slack_tension_for
from geomgen.brake.mechanics.hole_pattern import Drag, Pattern, pattern_of
from geomgen.brake.mechanics.layout import Placing, lay_out, uniform_placing
from geomgen.brake.mechanics.lining_contact import FirstContact, Tipping, first_contact, tipping_of
from geomgen.brake.mechanics.links import Link, link, reserve_of
from geomgen.brake.mechanics.load_cases import Cases, cases_of, with_same_pull
from geomgen.brake.mechanics.loads import Loads, unit_loads
from geomgen.brake.mechanics.pull import (
    SPRING_LOSS,
    actuator_type,
    applying_force,
    idle_tension,
    is_backstop,
    is_pull_fixed,
    pull_key,
    slack_at_rest,
)
from geomgen.brake.mechanics.rim_stress import rim_links
from geomgen.brake.mechanics.ropes import Ropes, ropes_of
from geomgen.brake.mechanics.rubbing_pair import warm_gain
from geomgen.brake.mechanics.spring_seats import SpringSeats, seats_of
from geomgen.brake.mechanics.strip import Hole, Strip
from geomgen.brake.mechanics.worn_lever import Worn, WornLever, worn_levers_of
from geomgen.errors import refuse
from geomgen.geometry.edges import Array

_OWN_KEYS = {
    "rope": ("rope_diameter", "pretension", "release_springs", "anchor_linings"),
    "floating": (
        "spring_force",
        "speed",
        "outer_friction",
        "static_friction",
        "springs",
        "outer_wear",
    ),
}
_MOST_CREDIT = 0.2  # friction between lining and band
_MOST_WEAR_GAIN = 2.0  # that parts are sized for


@dataclass(frozen=True)
class Analysis:
    design: BrakeDesign
    size: Dimensions
    placing: Placing
    cases: Cases
    ring: Ring | None
    wear_gain: float = 1.0  # in tension, that the parts are sized for
    most_reserve: float = math.inf  # to which a duty may raise the pull

    @property
    def loads(self) -> Loads:
        return self.cases.checked[0]

    @property
    def torque(self) -> float:
        return self.design.band.count * float(self.loads.torque)

    @property
    def pressure(self) -> Array:
        return self.loads.normal / self.size.area

    @property
    def covered_share(self) -> float:
        """Of the drum, by the linings."""
        return self.placing.count * self.size.length / (math.tau * self.size.radius)

    @cached_property
    def worst_normal(self) -> Array:
        return np.max([case.normal for case in self.cases.borne], axis=0)

    @cached_property
    def worst_tensions(self) -> Array:
        return np.max([case.tensions for case in self.cases.borne], axis=0)

    @property
    def idle_tension(self) -> float:
        return max(idle_tension(self.design, case) for case in self.cases.checked)

    @cached_property
    def end_tensions(self) -> tuple[float, float]:
        """The most at each end. A differential lever can pull harder on a drum at rest."""
        lever, found = self.design.lever, [self.worst_tensions[[0, -1]].tolist()]
        if lever and lever.tight_arm:
            found.append([self.idle_tension] * 2)
            found += [own.tensions(lever.slack_arm, lever.tight_arm) for own in self.cases.held]
        slack, tight = np.max(found, axis=0).tolist()
        return slack, tight

    @property
    def hand_force(self) -> float | None:
        """At the lever's hand arm, whatever applies it."""
        if self.design.lever is None:
            return None
        if self.design.lever.backstop:
            return self.design.lever.hand_force or 0.0
        return max(float(applying_force(self.design, case)) for case in self.cases.checked)

    @cached_property
    def uniform(self) -> tuple[Placing, Loads]:
        placing = uniform_placing(self.design, self.size, self.placing.count)
        return placing, cases_of(self.design, self.size, placing.gaps, placing.friction).checked[0]

    @cached_property
    def tipping(self) -> Tipping:
        return tipping_of(self.placing.friction, self.size)

    @cached_property
    def given_links(self) -> list[Link]:
        """Those that nothing is sized for."""
        design, size, limit = self.design, self.size, self.design.limits.pressure
        tension, worst = float(self.worst_tensions.max()), int(self.worst_normal.argmax())
        known = {
            "N": float(self.worst_normal[worst]),
            "ell": size.length,
            "b": size.width,
            "T": tension,
            "R": size.radius,
            "P": self.ring.clamp if self.ring else 0,
        }
        local = "p = T / (b * R)" + " + P / (ell * b)" * bool(self.ring)
        found = [link("pressure", "Lining pressure", local, limit, "at the tight end", **known)]
        if not size.is_continuous:
            found = [
                link(
                    "pressure",
                    "Lining pressure",
                    "p = N / (ell * b)",
                    limit,
                    f"the mean on lining {worst + 1}",
                    **known,
                ),
                link(
                    "local_pressure",
                    "Pressure at a lining's tight edge",
                    local,
                    limit,
                    **known,
                ),
            ]
        if (
            (force := self.hand_force) is not None
            and not design.actuator
            and not is_backstop(design)
        ):
            hand = link("hand_force", "Hand force", "F_h = F", design.limits.hand_force, F=force)
            found.append(replace(hand, unit="N"))
        return [*found, *rim_links(design, size, tension)]

    @cached_property
    def sized_for(self) -> float:
        """Times the loads solved. Fade may call for more than the reserve, if the rest allows."""
        wanted = self.design.limits.torque_reserve
        if is_pull_fixed(self.design):
            return 1.0
        if self.worn_ring:
            return max(
                slack_tension_for(self.design, self.worn_ring, wanted)
                / float(self.loads.tensions[0]),
                wanted,
            )
        if not self.design.duty:
            return wanted
        return max(wanted, min(reserve_of(self.given_links), 2 * wanted, self.most_reserve))

    @cached_property
    def drag(self) -> Drag:
        size, cases, credit = self.size, self.cases.borne, self.design.mounting.back_friction
        if credit is None:
            credit = min(float(self.placing.friction.min()) / 2, _MOST_CREDIT)
        normal = np.array(
            [
                case.tensions.max(keepdims=True) / size.radius
                if size.is_continuous
                else case.normal
                for case in cases
            ]
        )
        friction = np.array([case.friction for case in cases])
        whole, left = (float((np.maximum(friction - f, 0) * normal).max()) for f in (0, credit))
        lining = int(np.maximum(self.worst_tensions[:-1], self.worst_tensions[1:]).argmax())
        return Drag(whole, left, credit, float(self.worst_tensions.max()), lining)

    @cached_property
    def ropes(self) -> Ropes | None:
        if self.design.mounting.type != "rope":
            return None
        return ropes_of(
            self.design, self.size, self.placing, self.drag, self.actuation.band_reserve
        )

    @cached_property
    def spring_seats(self) -> SpringSeats | None:
        return seats_of(self.design, self.ring) if self.ring else None

    @property
    def worn_ring(self) -> Ring | None:
        """Its springs are slacker, so it gives less torque."""
        return self.spring_seats.worn_ring if self.spring_seats else None

    @property
    def fastened(self) -> list[int]:
        if self.ring:
            return []
        return self.ropes.anchors if self.ropes else list(range(self.placing.count))

    @cached_property
    def pattern(self) -> Pattern | None:
        if not self.fastened:
            return None
        return pattern_of(self.design, self.size, self.drag, self.actuation.band_reserve)

    @cached_property
    def actuation(self) -> Actuation:
        return actuation_of(
            self.design, self.size, self.cases.borne, self.sized_for, self.wear_gain
        )

    @cached_property
    def arranged(self) -> Arranged:
        half, pattern = self.size.half_angle, self.pattern
        seats = tuple((centre - half, centre + half) for centre in self.placing.centres.tolist())
        # A floating ring turns under the band, which therefore has to be round.
        seats = ((0, self.size.wrap),) if self.ring or self.size.is_continuous else seats
        crowding = self.ropes.crowding if self.ropes else Crowding(0, 0, 0)
        if pattern:
            # Worn, a long block's ends stand out above its middle.
            proud = standing_out(pattern.fastener, pattern.grip) + self.size.wear * (
                1 - math.cos(min(half, 0.8))
            )
            crowding = replace(crowding, height=max(crowding.height, proud))
        return ends_of(
            self.actuation,
            seats,
            self.end_tensions,
            crowding,
            bool(pattern and pattern.fastener.inch_size),
        )

    @property
    def ends(self) -> BandEnds:
        return self.arranged.ends

    @property
    def strip(self) -> Strip:
        return self.ends.strip

    @property
    def wear_between_adjustments(self) -> float:
        return self.ends.following / self.size.wrap

    @cached_property
    def worn(self) -> Worn:
        return Worn(self.design, self.cases, self.end_tensions, worn_levers_of(self.ends))

    @property
    def worn_lever(self) -> WornLever | None:
        """The nearest to grabbing."""
        return max(
            self.worn.levers,
            key=lambda worn: worn.tight_arm - worn.locking_arm(self.top_ratio),
            default=None,
        )

    @property
    def worn_anchor_load(self) -> float:
        return self.worn.anchor_tension * self.sized_for

    @cached_property
    def top_ratio(self) -> float:
        """Of the tensions in slipping forward, at the highest friction and warm."""
        highest = (self.cases.slipping or self.cases.checked)[-1]
        if (gain := warm_gain(self.design)) == 1 or self.ring:
            return highest.ratio
        model, gaps = self.design.band.model, self.placing.gaps
        return unit_loads(model, gaps, gain * highest.friction, self.size).ratio

    @cached_property
    def links(self) -> list[Link]:
        """The whole load path."""
        return [
            *self.given_links,
            *(self.pattern.links(self.drag) if self.pattern else ()),
            *(found for part in (self.ropes, self.spring_seats) if part for found in part.links()),
            *self.ends.links(),
            *self.actuation.links(),
        ]

    @cached_property
    def weakest(self) -> dict[str, Link]:
        """Of each id."""
        found: dict[str, Link] = {}
        for one in self.links:
            found[one.id] = max(
                found.get(one.id, one), one, key=lambda link: link.value / link.limit
            )
        return found

    @cached_property
    def weakest_link(self) -> Link:
        """Of those that the torque loads."""
        return min(
            (one for one in self.links if one.value > one.steady), key=lambda one: one.reserve
        )

    @cached_property
    def weakest_worn_link(self) -> Link:
        """Of those that a worn lever pulls harder."""
        unmoved = {"hand_force", *(one.id for one in self.actuation.links())}
        pulled = (one for one in self.links if one.id not in unmoved)
        return min(pulled, key=lambda one: one.reserve)

    @property
    def allowed_pull(self) -> float:
        """Times the loads solved: as given, or else as much as the weakest link bears."""
        reserve = self.weakest_link.reserve
        return min(reserve, 1.0) if is_pull_fixed(self.design) else reserve

    @property
    def full_pull(self) -> float:
        """An actuator gives no more than the force that is stated for it."""
        return min(self.allowed_pull, self.sized_for if self.design.actuator else math.inf)

    @property
    def hardest_pull(self) -> float | None:
        """Of a hand on the lever, with the load at rest, before the band or its ends yield."""
        actuation, ends = self.actuation, self.ends
        if not actuation.is_by_hand or math.isinf(actuation.ratio):
            return None
        pulled = [
            *ends.tight.links(self.design, self.size, ends.reaches.tight_nose),
            self.weakest["band_stress"],
        ]
        slack = YIELD_RESERVE * reserve_of(ends.slack_links()) * ends.slack.pin.force
        tight = YIELD_RESERVE * reserve_of(pulled) * ends.tight.pin.force
        spare = np.subtract((slack, tight), actuation.stalled(0)).min()
        return float(spare / slack_at_rest(self.design, 1, 0))

    @property
    def allowed_torque(self) -> float:
        """Forward, at the lowest friction, with the weakest link at its limit."""
        return self.torque * self.weakest_link.reserve

    @property
    def available_torque(self) -> float:
        return self.least_torque_at(self.full_pull)

    def least_torque_at(self, pull: float) -> float:
        """In the worst case, at that many times the loads solved."""
        kept = 1 - SPRING_LOSS * (actuator_type(self.design) == "spring")
        if ring := self.worn_ring:
            slack = float(self.loads.tensions[0]) * pull * kept
            return self.design.band.count * float(ring.stage(ring.stage_at(slack), slack).torque)
        least = min(float(case.torque) for case in self.cases.checked)
        return self.design.band.count * least * pull * kept

    @property
    def setting_force(self) -> float:
        return float(applying_force(self.design, self.cases.at_setting))

    @property
    def rendering_torques(self) -> list[float]:
        """Of a holding brake at its setting: at the lowest, the usual and the highest friction."""
        if self.cases.setting is None:
            return []
        usual = self.cases.at_setting
        loads = (with_same_pull(self.design, usual, unit) for unit in self.cases.slipping)
        return [self.design.band.count * float(case.torque) for case in loads]

    @property
    def latest_rendering_torque(self) -> float:
        """At the highest friction, new or worn."""
        worn = self.worn.rendering
        return self.rendering_torques[-1] * (worn.torque_gain if worn else 1)

    @property
    def reverse_rendering_torque(self) -> float | None:
        """At that setting and the lowest friction, if it is to hold both ways."""
        cases, design = self.cases, self.design
        if cases.setting is None or cases.reverse is None or design.drum.rotation != "both":
            return None
        loads = with_same_pull(design, cases.at_setting, cases.reverse)
        return design.band.count * float(loads.torque)

    @cached_property
    def holes(self) -> list[Hole]:
        return holes_of(self.ends, self.pattern, self.fastened, self.ropes)

    @cached_property
    def first_contact(self) -> FirstContact | None:
        if self.ring:
            return None
        clearance = self.design.band.release_clearance
        return first_contact(self.placing.centres, self.size, self.ends.tight_pin, clearance)


def analyse(design: BrakeDesign, spring_gain: float = 1.0) -> Analysis:
    """A spring that is left to be sized gets `spring_gain` times what the cold reserve needs."""
    return _sized_for_wear(_with_new_linings(design, spring_gain))


def eased(brake: Analysis, most_reserve: float) -> Analysis:
    """Its parts sized anew for less pull. The layout and the load cases do not depend on that."""
    return _sized_for_wear(replace(brake, wear_gain=1.0, most_reserve=most_reserve))


def _sized_for_wear(brake: Analysis) -> Analysis:
    for _ in range(3):  # larger ends move the pins a little, and the worn arms with them
        if (gain := min(brake.worn.tension_gain, _MOST_WEAR_GAIN)) <= brake.wear_gain:
            break
        brake = replace(brake, wear_gain=1.02 * gain)
    return brake


def _with_new_linings(design: BrakeDesign, spring_gain: float) -> Analysis:
    mounting = design.mounting
    for owner, names in _OWN_KEYS.items():
        for name in mounting.model_fields_set.intersection(names) if mounting.type != owner else ():
            raise refuse(f"mounting.{name}", f'applies only to type = "{owner}"; remove it')
    size = dimensions_of(design)
    if mounting.type == "floating":
        ring = ring_of(design, size)
        slack = slack_tension_for(design, ring)
        if actuator_type(design) == "spring" and not pull_key(design):
            worn = seats_of(design, ring).worn_ring
            slack = slack_tension_for(design, worn, design.limits.torque_reserve) / (
                1 - SPRING_LOSS
            )
        return Analysis(
            design,
            size,
            ring.placing,
            Cases((ring.stage(ring.stage_at(slack), slack),), None),
            ring,
        )
    reserve = {"torque_reserve": spring_gain * design.limits.torque_reserve}
    sizing = design.model_copy(update={"limits": design.limits.model_copy(update=reserve)})
    placing, size = lay_out(sizing, size)
    return Analysis(
        design, size, placing, cases_of(sizing, size, placing.gaps, placing.friction), None
    )
