"""Valve cams across the published ranges of the exponents."""

from hypothesis import reject
from hypothesis import strategies as st
from support import solved

from geomgen import DesignError


def exponents(*ranges):
    return st.tuples(*(st.floats(low, high) for low, high in ranges)).map(list)


POSITIVE = exponents((1, 3), (5, 7), (0.1, 0.9), (3, 5))
NEGATIVE = exponents((0.1, 0.5), (1, 3), (3, 7), (3, 9))
VALVE_CAMS = st.fixed_dictionaries(
    {
        "motion.0.positive_exponents": POSITIVE,
        "motion.0.negative_exponents": NEGATIVE,
        "motion.2.positive_exponents": POSITIVE,
        "motion.2.negative_exponents": NEGATIVE,
        "motion.2.angle": st.floats(70, 95),
        "motion.2.smooth": st.booleans(),
        "follower.offset": st.floats(-25, 25),
        "cam.rotation": st.sampled_from(["ccw", "cw"]),
    }
)


def valve_cam(overrides):
    """Equal exponents and the like are refused, which other tests cover."""
    try:
        return solved("valve_cam", overrides)
    except DesignError:
        reject()
