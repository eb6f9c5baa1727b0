"""Where on a brake's layout each check is decided."""

import cmath
import re
from dataclasses import replace

from geomgen.brake.checks.coverage import coverage_of
from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.pull import is_pull_fixed
from geomgen.calc.checks import Check
from geomgen.calc.places import Place


def place_of(brake: Analysis, check: Check) -> Place:
    size, ends, placing = brake.size, brake.ends, brake.placing

    def on_the_linings(angle: float) -> complex:
        return cmath.rect((size.radius + size.band_radius) / 2, angle)

    if check.id == "torque_reserve":
        is_weak_pull = is_pull_fixed(brake.design) and brake.full_pull >= 1
        weakest = brake.weakest_link
        id, label = ("hand_force", "") if is_weak_pull else (weakest.id, weakest.label)
        check = replace(check, id=id, label=label)
    if check.id in ("min_gap", "max_gap") and placing.count > 1:
        gaps = placing.centres[1:] - placing.centres[:-1]
        first = int(gaps.argmin() if check.id == "min_gap" else gaps.argmax())
        return Place([on_the_linings(placing.centres[first] + gaps[first] / 2)])
    is_slack = bool(re.search(r"\bslack\b", check.label, re.IGNORECASE))
    leg = ends.strip.slack if is_slack else ends.strip.tight
    pin = leg.at(ends.reaches.slack_nose) if is_slack else ends.tight_pin
    worst = size.wrap if size.is_continuous else placing.centres[brake.worst_normal.argmax()]
    lining = on_the_linings(placing.centres[-1] if check.id == "local_pressure" else worst)
    points = {
        "drum": cmath.rect(size.radius, size.wrap / 2),
        "band": cmath.rect(size.band_radius, size.wrap),
        "lug": (leg.at(0) + pin) / 2,
        "pin": pin,
        "adjuster": ends.trunnion,
        "lever": ends.fulcrum,
    }
    role = next((cover.role for cover in coverage_of(brake) if check.id in cover.checks), "lining")
    return Place([points.get("lug" if check.id.startswith("lug_") else role, lining)])
