"""The adjuster: a forked rod on the slack pin, held by two nuts in a trunnion."""

import math
from dataclasses import dataclass

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.dimensions import allowed_in
from geomgen.brake.mechanics.links import Link, link
from geomgen.brake.mechanics.lugs import Lug
from geomgen.brake.mechanics.pins import SIDE_PLAY, Pin, pin_of
from geomgen.standards.fasteners import THREADS, Thread

_THREAD_SHARE = 2 / 3  # of the allowed stress, for the notch of the thread


@dataclass(frozen=True)
class Adjuster:
    """The trunnion is a bar `block` square and 2 × `span` long, with a journal at each end."""

    pin: Pin
    thread: Thread
    fork: tuple[float, float]  # from its middle to the faces of a cheek
    eye: float
    crown: float  # the fork's thickness behind its throat
    block: float
    span: float
    journal: Pin

    @property
    def throat(self) -> float:
        """From the pin to the bottom of the fork."""
        return self.pin.eye + 2

    @property
    def shoulder(self) -> float:
        """From the pin to where the thread starts."""
        return self.throat + self.crown

    @property
    def hole(self) -> float:
        return self.thread.diameter + 1

    @property
    def grip(self) -> float:
        """From the trunnion's middle to the far face of a nut."""
        return self.block / 2 + self.thread.nut_height

    @property
    def reach(self) -> float:
        """From the trunnion's middle to the end of a journal."""
        return self.span + self.journal.gap + self.journal.support

    def links(self, design: BrakeDesign) -> list[Link]:
        allowed, journal = allowed_in(design.ends.pin_material), self.journal
        known = {
            "T": self.pin.force, "A": self.thread.stress_area, "S": self.block, "d": self.hole,
            "a": self.span + journal.gap + journal.support / 2,
        }  # fmt: skip
        return [
            link(
                "adjuster_stress",
                "Adjuster's thread",
                "sigma = T / A",
                _THREAD_SHARE * allowed,
                f"M{self.thread.diameter:g}",
                **known,
            ),
            link(
                "trunnion_bending",
                "Trunnion bending",
                "sigma = 3 * T * a / ((S - d) * S**2)",
                allowed,
                "at the rod's hole, a from each support",
                **known,
            ),
            link(
                "adjuster_fork",
                "Adjuster's fork",
                "sigma = 3 * T * e / (2 * r * h**2)",
                allowed,
                "its crown, h thick and 2 r wide, with each cheek e from the middle",
                T=self.pin.force,
                e=sum(self.fork) / 2,
                r=self.eye,
                h=self.crown,
            ),
            *journal.links(design),
        ]


def thread_for(design: BrakeDesign, force: float) -> Thread:
    allowed = _THREAD_SHARE * allowed_in(design.ends.pin_material)
    least = min(design.band.thickness, 16)  # a thinner one would bend in handling the band
    fitting = (t for t in THREADS if t.stress_area * allowed >= force and t.diameter >= least)
    return next(fitting, THREADS[-1])


def block_for(thread: Thread) -> float:
    """The least on which its nuts can turn."""
    return 2 * math.ceil(0.58 * thread.nut_flats + 0.5)


def adjuster_of(
    design: BrakeDesign, lug: Lug, reserve: float, plates: tuple[float, float]
) -> Adjuster:
    """`plates` is from mid-band to the lever's plates, if that is set, and their thickness."""
    force, thread = lug.pin.force, thread_for(design, lug.pin.force * reserve)
    journal = pin_of(design, "trunnion", force, reserve, (plates[1], plates[1]))
    block = max(block_for(thread), journal.diameter + 2)
    span = plates[0] - SIDE_PLAY if plates[0] else block / 2
    moment = force * reserve * (span + SIDE_PLAY + plates[1] / 2) / 2
    while (
        6 * moment > allowed_in(design.ends.pin_material) * (block - thread.diameter - 1) * block**2
    ):
        block = math.ceil(1.04 * block)
    eye = max(lug.pin.eye, thread.diameter / 2 + 1)
    crown = math.sqrt(
        0.75 * force * reserve * sum(lug.supports) / (eye * allowed_in(design.ends.pin_material))
    )
    return Adjuster(
        lug.pin,
        thread,
        lug.supports,
        eye,
        max(math.ceil(crown), thread.diameter),
        block,
        span,
        journal,
    )
