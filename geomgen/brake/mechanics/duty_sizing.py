"""The force of an actuator that is left to be sized, where fade calls for a harder pull."""

from geomgen.brake.design import BrakeDesign
from geomgen.brake.mechanics.analysis import Analysis, analyse, eased
from geomgen.brake.mechanics.pull import actuator_type, pull_key
from geomgen.brake.mechanics.trip import Trip, trips_of
from geomgen.calc.checks import ROUND_OFF

_MOST_SPRING_GAIN = 2.0  # over what the cold reserve needs
_STEP = 1.08  # between the pulls that are tried

Sized = tuple[Analysis, list[Trip]]


def sized_for_duty(design: BrakeDesign) -> Sized:
    if not (design.duty and design.actuator) or pull_key(design):
        return _with_trips(analyse(design))
    return _spring(design) if actuator_type(design) == "spring" else _screw_or_cylinder(design)


def _with_trips(brake: Analysis) -> Sized:
    return brake, trips_of(brake)


def _hot_reserve(sized: Sized) -> float:
    return min(float(trip.columns["reserve"].min()) for trip in sized[1])


def _screw_or_cylinder(design: BrakeDesign) -> Sized:
    """As hard as the links bear worn. If the duty needs more, up to what they bear when new."""
    new = _within_its_links(analyse(design), is_worn=False)
    sized = _with_trips(_within_its_links(new, is_worn=True))
    while sized[0].sized_for < new.sized_for and not _stops_its_load(sized):
        more = _STEP * sized[0].sized_for
        sized = _with_trips(eased(new, more) if more < new.sized_for else new)
    return sized


def _stops_its_load(sized: Sized) -> bool:
    limits = sized[0].design.limits
    longest = max(float(trip.columns["time"].max()) for trip in sized[1])
    return _hot_reserve(sized) >= limits.hot_reserve and longest <= (limits.stop_time or longest)


def _within_its_links(brake: Analysis, is_worn: bool) -> Analysis:
    """Less pull gives other fasteners and holes, and so other links. The last try is the least."""
    least = brake.design.limits.torque_reserve
    for share in (1, 0.98, 0.95, 0):
        most = brake.weakest_link.reserve
        if is_worn:
            most = min(most, brake.weakest_worn_link.reserve / brake.worn.tension_gain)
        if brake.sized_for <= max(least, most * (1 + ROUND_OFF)):
            break
        brake = eased(brake, share * most)
    return brake


def _spring(design: BrakeDesign) -> Sized:
    """Just strong enough for the hot reserve."""
    wanted = design.limits.hot_reserve

    def tried(gain: float) -> tuple[Sized, float]:
        sized = _with_trips(analyse(design, gain))
        return sized, _hot_reserve(sized)

    sized, reserve = tried(1.0)
    weak = gain = 1.0
    while reserve < wanted and gain < _MOST_SPRING_GAIN:
        weak, gain = gain, min(1.02 * gain * wanted / reserve, _MOST_SPRING_GAIN)
        sized, reserve = tried(gain)
    # A stronger spring also stops sooner and cooler, so that step can go too far.
    while reserve > 1.05 * wanted and gain > 1.02 * weak:
        between, found = tried(middle := (weak + gain) / 2)
        if found < wanted:
            weak = middle
        else:
            sized, reserve, gain = between, found, middle
    return sized
