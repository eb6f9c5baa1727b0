"""What the drum's shaft gets from all bands. Its design is left to the user."""

import cmath
import math

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.holding import rating_of
from geomgen.brake.mechanics.loads import Loads
from geomgen.brake.mechanics.pull import is_backstop


def shaft_load(brake: Analysis, case: Loads) -> complex:
    """The vector sum of the end tensions."""
    slack, tight = case.tensions[[0, -1]].tolist()
    return brake.design.band.count * 1j * (cmath.rect(tight, brake.size.wrap) - slack)


def greatest_shaft_load(brake: Analysis) -> float:
    """Of all cases, turning or at rest, new or worn, at the pull that the parts are sized for."""
    idle = 2 * brake.design.band.count * brake.idle_tension * math.sin(brake.size.wrap / 2)
    loaded = max(abs(shaft_load(brake, case)) for case in _shared_cases(brake))
    return brake.sized_for * max(idle * brake.worn.idle_gain, loaded * brake.worn.tension_gain)


def greatest_torque(brake: Analysis) -> float:
    """Likewise. A holding brake that makes no stops gets no more than its line can pull."""
    design, rating = brake.design, rating_of(brake.design)
    most = design.band.count * max(float(case.torque) for case in _shared_cases(brake))
    most *= brake.sized_for * brake.worn.torque_gain
    return min(most, rating.torque(1)) if rating and not design.duty else most


def _shared_cases(brake: Analysis) -> tuple[Loads, ...]:
    """A backstop's further cases only put its one load on fewer linings, or on one band."""
    return (brake.loads,) if is_backstop(brake.design) else brake.cases.loaded
