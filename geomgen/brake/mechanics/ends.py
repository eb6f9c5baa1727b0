"""Where the lugs, the adjuster, the lever and the anchor stand, in each working position."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from geomgen.brake.mechanics.actuation import Actuation
from geomgen.brake.mechanics.adjuster import Adjuster
from geomgen.brake.mechanics.linkage import Equaliser, LeverPlates
from geomgen.brake.mechanics.links import Link
from geomgen.brake.mechanics.lugs import Lug
from geomgen.brake.mechanics.pins import Pin
from geomgen.brake.mechanics.strip import Seat, Strip, shifted, strip_of
from geomgen.geometry.convex import Disc
from geomgen.geometry.edges import dot

WIDEST_SWING = math.radians(30)  # of a lever, each way from where its arms are square
_ARM_CHANGE = 0.1  # the most that an arm may change as the lever follows the wear


@dataclass(frozen=True)
class Reaches:
    """From the wrap's end to a leg's tip, on to its pin, and from the slack pin to the trunnion."""

    slack_leg: float
    tight_leg: float
    slack_nose: float
    tight_nose: float
    rod: float

    @property
    def noses(self) -> tuple[float, float]:
        return self.slack_nose, self.tight_nose


@dataclass(frozen=True)
class Pose:
    """`outwards` is the band's distance from where it is drawn, and `swing` the lever's."""

    outwards: float
    strip: Strip
    trunnion: complex
    swing: float


@dataclass(frozen=True)
class BandEnds:
    """`pivot` is the fulcrum of a lever for both ends. Without it the tight end is anchored."""

    actuation: Actuation
    seats: tuple[Seat, ...]
    slack: Lug
    tight: Lug
    adjuster: Adjuster
    lever: LeverPlates | None
    equaliser: Equaliser | None
    pivot: complex | None
    reaches: Reaches

    @cached_property
    def strip(self) -> Strip:
        return strip_of(
            self.actuation.size, self.seats, self.reaches.slack_leg, self.reaches.tight_leg
        )

    @property
    def tight_pin(self) -> complex:
        return self.strip.tight.at(self.reaches.tight_nose)

    @property
    def trunnion(self) -> complex:
        return self.strip.slack.at(self.reaches.slack_nose + self.reaches.rod)

    @property
    def fulcrum(self) -> complex:
        lever = self.actuation.design.lever
        return self.pivot or self.trunnion + (lever.slack_arm if lever else 0)

    @property
    def handle(self) -> complex:
        """The way that it points, as drawn."""
        return self.pivot / abs(self.pivot) if self.pivot else 1

    @property
    def rod_length(self) -> float:
        """From the pin to the end of the thread."""
        return math.ceil(self.reaches.rod + self.adjuster.grip + self.adjuster.thread.diameter)

    @cached_property
    def following(self) -> float:
        """The band that the stroke takes up as the linings wear, before the adjuster must."""
        keys, arms = self.actuation.design.lever, self.actuation.arms
        if keys is None or arms is None:
            return self.actuation.spare
        swing = WIDEST_SWING
        if self.pivot:  # a pin that is not square to the fulcrum changes its arm as it turns
            for arm, pin, leg in (
                (keys.slack_arm, self.trunnion, self.strip.slack),
                (keys.tight_arm, self.tight_pin, self.strip.tight),
            ):
                aside = abs(dot(pin - self.pivot, leg.heading))
                swing = min(
                    swing, _ARM_CHANGE * max(abs(arm), keys.slack_arm / 5) / max(aside, 1e-9)
                )
        return min(self.actuation.spare, swing * max(arms, 0))

    def pose(self, outwards: float, is_adjusted: bool = False) -> Pose:
        """When worn, the adjuster takes up what the stroke cannot, or all if `is_adjusted`."""
        if not outwards:
            return Pose(0.0, self.strip, self.trunnion, 0.0)
        keys, pin = self.actuation.design.lever, self.tight_pin
        drawn_in = min(-outwards * self.actuation.size.wrap, 0 if is_adjusted else self.following)
        if keys is None:
            trunnion, swing = self.trunnion + drawn_in * self.strip.slack.heading, 0.0
        else:
            arms = keys.slack_arm - keys.tight_arm * bool(self.pivot)
            swing = max(min(drawn_in / arms, WIDEST_SWING), -WIDEST_SWING) if arms > 0 else 0.0
            trunnion = self.swung(self.trunnion, swing)
        moved = self.swung(pin, swing) if self.pivot else pin
        return Pose(
            outwards, shifted(self.strip, outwards, (pin, moved), trunnion), trunnion, swing
        )

    def swung(self, point: complex, swing: float) -> complex:
        return self.fulcrum + (point - self.fulcrum) * cmath.rect(1, swing)

    @cached_property
    def poses(self) -> dict[str, Pose]:
        released, worn = self.actuation.design.band.release_clearance, -self.actuation.size.wear
        return {
            "applied": self.pose(0),
            "released": self.pose(released),
            "worn out": self.pose(worn),
        }

    def pulls_in(self, pose: Pose) -> list[tuple[complex, complex]]:
        """A point on each leg's line of pull, and its outward normal, at a lever for both ends."""
        found, radius = [], pose.strip.size.band_radius
        for leg, pin, way in (
            (pose.strip.slack, pose.trunnion, 1),
            (pose.strip.tight, self.swung(self.tight_pin, pose.swing), -1),
        ):
            point, outward = leg.tip, leg.heading * leg.hand
            # A taut band cannot bend outwards at the last lining's corner: it lifts off sooner.
            if way * cmath.phase(cmath.rect(1, leg.root) / outward) < 0:
                leaves = cmath.phase(pin) + way * math.acos(min(radius / abs(pin), 1))
                point, outward = pin, cmath.rect(1, leaves)
            found.append((point, outward))
        return found

    def arms_in(self, pose: Pose) -> tuple[float, float]:
        """The slack and the tight one."""
        slack, tight = (dot(self.fulcrum - at, outward) for at, outward in self.pulls_in(pose))
        return slack, tight

    @property
    def lever_pins(self) -> list[tuple[complex, Pin]]:
        """Those by which a lever holds the band, and where they stand."""
        return [
            (self.trunnion, self.adjuster.journal),
            *[(self.tight_pin, self.tight.pin)] * bool(self.pivot),
        ]

    def lever_shapes(self) -> list[list[Disc]]:
        """A plate, as drawn: the part that holds the band, and the handle."""
        assert self.lever
        hub = self.fulcrum, self.lever.hub
        eyes = [(at, max(pin.eye, self.lever.hub / 2)) for at, pin in self.lever_pins]
        end = self.fulcrum + self.lever.length * self.handle
        sides = [(end + side * 0.5j * self.lever.hub * self.handle, 0.0) for side in (-1, 1)]
        return [[hub, *eyes], [hub, *sides]]

    @property
    def anchor_depths(self) -> tuple[float, float]:
        """From the tight pin to the anchor's base, and to its far face."""
        return self.tight.pin.eye + 3, self.tight.pin.eye + 3 + 2 * self.tight.pin.support

    @property
    def half_width(self) -> float:
        """Of all that stands at the ends."""
        lever = self.lever.faces[1] if self.lever else 0
        return max(self.tight.pin_length / 2, self.slack.pin_length / 2, self.adjuster.reach, lever)

    def links(self) -> list[Link]:
        design, size = self.actuation.design, self.actuation.size
        return [
            *self.tight.links(design, size, self.reaches.tight_nose),
            *self.slack_links(),
            *(self.equaliser.links(design) if self.equaliser else ()),
        ]

    def slack_links(self) -> list[Link]:
        """Those that the slack end's tension loads."""
        design, size = self.actuation.design, self.actuation.size
        return [
            *self.slack.links(design, size, self.reaches.slack_nose),
            *self.adjuster.links(design),
            *(self.lever.links(design) if self.lever else ()),
        ]
