"""Where things are in a design's pictures."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """Where a check is decided: `points` of the preview numbered `picture`, `at` what cam angle.

    `key` is that of the segment or the load which acts there.
    """

    points: Sequence[complex] = ()
    at: float | None = None
    key: str = ""
    picture: int = 0


@dataclass(frozen=True)
class Span:
    """A segment of a motion, with its lifts as typed. `mirrors` is the key of its original."""

    key: str
    start: float
    angle: float
    before: float
    after: float
    mirrors: str = ""


@dataclass(frozen=True)
class Timeline:
    """What a cam's plots run over. It is a camshaft's lobe of that `rider`, counted from 0,
    which starts at the shaft's angle `phase` and has its follower `bank` on from +Y.
    """

    spans: Sequence[Span]
    label: str
    unit: str
    length: float
    rider: int = 0
    phase: float = 0.0
    bank: float = 0.0
