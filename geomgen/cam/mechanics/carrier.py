"""What carries the follower: an arm and its pivot, or a stem and its guide; and their clearances.

They belong to the user's machine, so they are drawn as slim as they could well be, unless the
design gives their sizes.
"""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.calc.figures import whole
from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.defaults import track_width
from geomgen.cam.mechanics.guides import Slide, Swing
from geomgen.cam.mechanics.linkage import Crank
from geomgen.cam.mechanics.profile import surface_at
from geomgen.geometry.edges import Array, dot


@dataclass(frozen=True)
class Carrier:
    cam: Analysis

    @property
    def size(self) -> float:
        """The scale of the whole."""
        mechanism = self.cam.mechanism
        return mechanism.base_radius if self.cam.is_plate else 3 * (mechanism.roller or self.width)

    @property
    def gap(self) -> float:
        """Between bodies that must not rub."""
        return min(1.0, self.size / 10)

    @property
    def width(self) -> float:
        """The follower's, along the axis."""
        follower = self.cam.design.follower
        return follower.face_diameter or follower.width or track_width(self.cam.design)

    @property
    def faces(self) -> tuple[float, float]:
        """The follower's z: about the cam's middle, or clear of a groove's floor."""
        design = self.cam.design
        if design.is_sunk:
            end = design.cam.width - track_width(design)
            return end, end + self.width
        middle = self.cam.design.cam.width / 2
        return middle - self.width / 2, middle + self.width / 2

    @property
    def head(self) -> float:
        """How far the follower reaches above its origin."""
        roller, base = self.cam.mechanism.roller, self.size
        return roller or whole(base / (5 if roller is None else 3))

    @property
    def pin(self) -> float:
        if bought := self.cam.design.follower.bought:
            return bought.stud
        size = 0.7 * self.head
        return round(size) if size >= 1 else round(size, 3)

    @property
    def pivot(self) -> float:
        return self.cam.design.follower.pivot_diameter or self.pin

    @property
    def arm_width(self) -> float:
        is_made = self.cam.design.cam.form == "conjugate"
        return self.cam.design.follower.arm_width or (
            whole(2 * max(self.pin, self.pivot)) if is_made else 1.6 * self.pin
        )

    @property
    def stem(self) -> float:
        """Its diameter."""
        width = min(self.width, self.cam.design.cam.width)
        return min(0.6 * width, self.head * (1 if self.cam.mechanism.roller != 0 else 0.5))

    @property
    def guide(self) -> float:
        return 1.5 * self.stem

    @property
    def shoulder(self) -> float:
        """How far above the follower's origin its stem begins."""
        return self.head + (self.gap + self.stem / 2) * bool(self.cam.mechanism.roller)

    @property
    def lowest_guide(self) -> float:
        """The y below which the guide would meet the follower's head, or the cam."""
        cam, guide = self.cam, self.cam.mechanism.guide
        assert isinstance(guide, Slide)
        prime, roller = cam.mechanism.base_radius, cam.mechanism.roller
        rest = prime if roller is None else math.sqrt((prime + roller) ** 2 - guide.offset**2)
        aside = max(abs(guide.offset) - self.guide / 2, 0)
        over_cam = math.sqrt(max(cam.outer_radius**2 - aside**2, 0)) * (
            cam.is_plate and not cam.back
        )
        return max(rest + cam.kinematics.lift.most.value + self.shoulder, over_cam)

    @property
    def guide_height(self) -> float:
        return self.cam.design.follower.guide_height or self.lowest_guide + self.gap

    @property
    def arm_reach(self) -> float:
        """From the pivot to where the arm holds the follower."""
        guide, face = self.cam.mechanism.guide, self.cam.extremes.face
        assert isinstance(guide, Swing)
        return -face.least.value if face else guide.arm_length

    @property
    def rib_reach(self) -> float:
        """From the pivot to the centre of the end of an arm that lies in the cam's plane."""
        return self.arm_reach - self.head - self.gap - self.arm_width / 2

    def arm_ways(self, swings: Array) -> Array:
        mechanism = self.cam.mechanism
        assert isinstance(mechanism.guide, Swing)
        rest = mechanism.guide.arm_way(mechanism.base_radius, mechanism.roller)
        return rest * np.exp(-1j * np.radians(swings))

    def pivot_gaps(self) -> dict[str, float]:
        """From the pivot to the cam, and to the follower itself."""
        cam, radius = self.cam, self.pivot / 2
        gaps = {"cam": cam.mechanism.guide.origin.real - radius - cam.outer_radius}
        if cam.mechanism.roller is not None:
            gaps["follower"] = self.arm_reach - radius - self.head
        return gaps

    def arm_gap(self, hub_radius: float) -> tuple[float, str]:
        """The arm's least clearance through a turn, and to what."""
        cam, half = self.cam, self.arm_width / 2
        pivot = cam.mechanism.guide.origin
        ways = self.arm_ways(np.linspace(0, cam.kinematics.lift.most.value, 31))
        tips = pivot + self.arm_reach * ways + self.arm_shift * -1j * ways
        along = np.linspace(0, 1, 41)[:, None]
        widths = self.pivot_end + along * (self.arm_end - self.pivot_end)
        beside = float((np.abs(pivot + along * (tips - pivot)) - widths / 2).min())
        gaps = [(beside - hub_radius if hub_radius else math.inf, "the hub")]
        if self.has_rib:
            angles = np.arange(0, 360, 1.0)
            surface = (
                surface_at(cam, np.arange(0, 360, 0.5))[0] / cam.mechanism.onto_cam(angles)[:, None]
            )
            tips = pivot + self.rib_reach * self.arm_ways(cam.motion.at(angles)[0])
            gaps.append((float(_to_bars(surface, pivot, tips[:, None]).min()) - half, "the cam"))
        return min(gaps)

    @property
    def has_rib(self) -> bool:
        follower = self.cam.design.follower
        is_free = follower.type != "flat" and self.cam.design.cam.form == "plate"
        return follower.arm_in_plane and is_free and self.rib_reach > self.pivot

    @property
    def arm_shift(self) -> float:
        """The arm holds a flat face or a knife by its body, that far off the pivot's line."""
        guide, roller = self.cam.mechanism.guide, self.cam.mechanism.roller
        assert isinstance(guide, Swing)
        return 0 if roller else 0.6 * self.head - guide.face_offset

    @property
    def arm_end(self) -> float:
        """The arm's diameter round the follower's pin."""
        return max(self.arm_width, 1.2 * self.pin)

    @property
    def pivot_end(self) -> float:
        return max(self.arm_width, 1.3 * self.pivot)

    def linkage_gap(self) -> tuple[float, str]:
        """The least clearance of the linkage through its stroke, and between what."""
        cam, linkage, half = self.cam, self.cam.linkage, max(self.arm_end, self.pivot_end) / 2
        assert linkage
        (near, *_), (far, *_), _ = linkage.pins(linkage.swings)
        bars = {"lever": (linkage.lever.pivot, near), "link": (near, far)}
        gaps = []
        if isinstance(tool := linkage.tool, Crank):
            bars["second lever"] = tool.pivot, far
            gap = abs(tool.pivot) - self.pin / 2 - max(wall.outer_radius for wall in cam.walls)
            gaps.append((gap, "the second lever's pivot and the cam"))
        else:
            half, bars["slide"] = 1.5 * half, (far[0] - half * tool.way, far + half * tool.way)
        for name, (start, end) in bars.items() if cam.hub.reach else ():
            gap = float(_to_bars(0j, start, end).min()) - half - cam.hub.reach
            gaps.append((gap, f"the {name} and the hub"))
        return min(gaps, default=(math.inf, ""))


def _to_bars(points: Array | complex, starts: Array | complex, ends: Array) -> Array:
    run = ends - starts
    along = np.clip(dot(points - starts, run) / dot(run, run), 0, 1)
    return np.abs(points - starts - along * run)


def face_diameter_for(cam: Analysis) -> float:
    """Of a round flat face that holds the corners of the line of contact."""
    assert cam.extremes.face
    return math.hypot(2 * cam.extremes.face.size, cam.design.cam.width)
