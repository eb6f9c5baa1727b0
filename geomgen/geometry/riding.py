"""Running a rider over its track through a whole turn."""

import numpy as np

from geomgen.calc.checks import Check, at_most
from geomgen.geometry.contour import Region, probes_on
from geomgen.geometry.parts import Assembly, Rider

_DEEPEST = 1e-4


def riding_checks(assembly: Assembly) -> list[Check]:
    turning, checks = assembly.turning, []
    shapes = {instance.name: instance.part.cutting for instance in assembly.instances}
    for rider in turning.riders if turning else ():
        assert turning
        depth, angle = deepest_overlap(rider, shapes[rider.name], turning.sense)
        remedy = f"They collide at {angle:g}°. Make the {rider.name} smaller, or move it."
        checks.append(
            at_most(
                f"{rider.name}_turn",
                f"Overlap with {rider.name} in a turn",
                round(depth, 7),
                _DEEPEST,
                "mm",
                remedy,
            )
        )
    return checks


def deepest_overlap(rider: Rider, shape: Region, sense: int) -> tuple[float, float]:
    """How far either outline enters the other, and at which angle, taken every half degree."""
    angles = np.arange(0, 360, 0.5)
    origins, turns = (column[:, None] for column in rider.poses(angles))
    spin = np.exp(1j * sense * np.radians(angles))[:, None]
    track = rider.track.outline
    on_track = np.concatenate([probes_on(track.edges)[::3], track.points[::2]])
    seen_by_rider = (on_track * spin - origins) / turns
    low, high = shape.outline.bounds
    near = (np.abs(seen_by_rider - (low + high) / 2) < abs(high - low) / 2 + 1e-6).nonzero()
    depths, rows = [-shape.outline.distance(seen_by_rider[near])], [near[0]]
    # Only a corner can enter the track between the track's own points.
    corners = np.array([edge.start for edge in shape.outline.edges])
    seen_by_track = (corners * turns + origins) / spin
    near = (np.abs(seen_by_track) < np.abs(on_track).max() + 0.1).nonzero()
    depths.append(-track.distance(seen_by_track[near]))
    depth, row = np.concatenate([[0], *depths]), np.concatenate([[0], *rows, near[0]])
    return float(depth.max()), float(angles[row[depth.argmax()]])
