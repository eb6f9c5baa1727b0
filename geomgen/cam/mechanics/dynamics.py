"""A cam at speed: its valve, its loads and its vibration, as far as the design gives them."""

from dataclasses import dataclass

from geomgen.cam.mechanics.analysis import Analysis
from geomgen.cam.mechanics.loads import Train, train_of
from geomgen.cam.mechanics.valve_timing import Timing, timing_of
from geomgen.cam.mechanics.vibration import Elastic, elastic_of


@dataclass(frozen=True)
class Dynamics:
    cam: Analysis
    timing: Timing | None
    train: Train | None
    elastic: Elastic | None
    residual: float | None


def dynamics_of(cam: Analysis) -> Dynamics:
    train = train_of(cam)
    elastic = elastic_of(train) if train else None
    residual = elastic.residual(elastic.train.keys.speed) if elastic else None
    return Dynamics(cam, timing_of(cam) if cam.design.valve else None, train, elastic, residual)
