"""The stretches of a table over which its readings hardly change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d, minimum_filter1d, uniform_filter1d

from geomgen.geometry.edges import Array
from geomgen.motion.measured.scans import Scan

_WINDOW, _CALM = 14.0, 0.02  # over so many degrees, a dwell moves less than this share of the lift
_STEEPEST_RUNOUT, _STEEPEST_WANDER = 0.005, 0.001  # mm/deg


@dataclass(frozen=True)
class Rest:
    """On a whole turn, `end` may pass 360."""

    start: float
    end: float
    level: float = 0.0

    @property
    def length(self) -> float:
        return self.end - self.start

    def holds(self, angles: Array) -> Array:
        return (angles - self.start + 1e-7) % 360 <= self.length + 2e-7


def at_rest(rests: Sequence[Rest], angles: Array) -> Array:
    return np.any([np.zeros(len(angles), bool), *(rest.holds(angles) for rest in rests)], axis=0)


def has_flanks(scan: Scan, rest: Rest) -> Array:
    """Before it, and after it. A table's own end has no flank beyond it."""
    return np.array([rest.start > 1e-6, rest.end < scan.span - 1e-6]) | scan.is_whole


def _grid(scan: Scan) -> tuple[Array, Array]:
    """Even angles, with dense rows averaged and gaps bridged."""
    count = int(np.clip(round(scan.span / scan.step), 12, max(2 * scan.span, 120)))
    angles = np.linspace(0, scan.span, count + 1)[: count + (not scan.is_whole)]
    dense = max(int(scan.span / count / scan.step), 1) * scan.passes
    lifts = uniform_filter1d(scan.lifts, dense, mode=_mode(scan))
    return angles, replace(scan, lifts=lifts).at(angles)


def _mode(scan: Scan) -> str:
    return "wrap" if scan.is_whole else "nearest"


def calm_stretches(scan: Scan) -> list[Rest]:
    """Wherever a dwell could be, runout and all."""
    noise = max(scan.resolution / 2, min(scan.scatter, _CALM * scan.travel / 2))
    band = max(_CALM * scan.travel, 8 * noise, _STEEPEST_RUNOUT * _WINDOW)
    return _within(
        scan, _grid(scan)[1], min(_WINDOW, scan.span / 10), min(band, 0.05 * scan.travel)
    )


def level_stretches(scan: Scan, ripple: float, window: float) -> list[Rest]:
    """Those that are level within the noise."""
    angles, lifts = _grid(scan)
    smooth = gaussian_filter1d(lifts, 2.5 / angles[1], mode=_mode(scan))
    return _within(scan, smooth, window, max(3 * ripple, 1.1 * scan.resolution))


def ripple_on(scan: Scan, calm: list[Rest]) -> float:
    """The size of the errors that last no longer than a few degrees."""
    angles, lifts = _grid(scan)
    once = gaussian_filter1d(lifts, max(6 / angles[1], 1.5), mode=_mode(scan))
    # Twice, so that a runout's own curvature is left out.
    left = lifts - once - gaussian_filter1d(lifts - once, max(6 / angles[1], 1.5), mode=_mode(scan))
    inner = [Rest(r.start + r.length / 5, r.end - r.length / 5) for r in calm]
    usual = float(np.median(np.abs(left[at_rest(inner, angles)]).tolist() or [0]))
    # Between sparse rows the grid is straight, and shows less than the rows do.
    bends = np.abs(np.diff(scan.lifts, 2))[at_rest(inner, scan.angles[1:-1])]
    return max(2.2 * usual, 0.6 * float(np.median(bends.tolist() or [0])), scan.resolution / 3)


def _within(scan: Scan, lifts: Array, window: float, band: float) -> list[Rest]:
    angles, mode = _grid(scan)[0], _mode(scan)
    width = 2 * max(round(window / 2 / angles[1]), 1) + 1
    moves = maximum_filter1d(lifts, width, mode=mode) - minimum_filter1d(lifts, width, mode=mode)
    is_still, stretches, half = moves < band, [], width // 2 * float(angles[1])
    wraps = is_still[-1] & is_still[0] & scan.is_whole
    for first, last in _runs(is_still[:-1] & is_still[1:], wraps) + _lone(is_still):
        start, end = first * float(angles[1]) - half, last * float(angles[1]) + half
        start, end = (
            (start, min(end, start + 350))
            if scan.is_whole
            else (max(start, 0), min(end, scan.span))
        )
        stretches.append(Rest(start % 360, start % 360 + end - start))
    return [
        replace(rest, level=float(np.median(lifts[rest.holds(angles)])))
        for rest in merged(stretches, lambda *_: True)
    ]


def _lone(flags: Array) -> list[tuple[int, int]]:
    alone = np.flatnonzero(flags & ~np.roll(flags, 1) & ~np.roll(flags, -1)).tolist()
    return list(zip(alone, alone, strict=True))


def merged(rests: list[Rest], may_join: Callable[[Rest, Rest], bool]) -> list[Rest]:
    """Those that overlap become one, or else end where the other starts."""
    rests = sorted(rests, key=lambda rest: rest.start)
    index = 0
    while len(rests) > 1 and index < len(rests):
        rest, following = rests[index], rests[(index + 1) % len(rests)]
        start = rest.start + (following.start - rest.start) % 360
        if start > rest.end + 1e-9:
            index += 1
        elif may_join(rest, following):
            end = min(max(rest.end, start + following.length), rest.start + 350)
            rests[index] = Rest(rest.start, end, max(rest, following, key=lambda r: r.length).level)
            rests.remove(following)
        else:
            rests[index] = replace(rest, end=max(start - 2, rest.start))
            index += 1
    return rests


def _runs(joined: Array, wraps: bool) -> list[tuple[int, int]]:
    """First and last index of rows that are joined to the next; the last may count round again."""
    edges = np.diff(np.r_[0, joined, wraps, 0].astype(int))
    runs = list(zip(np.flatnonzero(edges > 0), np.flatnonzero(edges < 0), strict=True))
    if wraps and runs[0][0] == 0:
        if len(runs) == 1:
            return []
        runs = [*runs[1:-1], (runs[-1][0], runs[-1][1] + runs[0][1])]
    return [(int(first), int(last)) for first, last in runs]


def runs_of_equal_readings(scan: Scan) -> list[Rest]:
    tiny, twice = scan.resolution / 100, np.r_[scan.angles, scan.angles + 360]
    wraps = scan.is_whole and abs(scan.lifts[0] - scan.lifts[-1]) < tiny
    return [
        Rest(float(twice[first]), float(twice[last]), float(scan.lifts[first]))
        for first, last in _runs(np.abs(np.diff(scan.lifts)) < tiny, wraps)
    ]


def without_tails(scan: Scan, rest: Rest) -> Rest:
    """Each end moves in to where the readings first reach the level, so that a ramp stays out."""
    angles, lifts = _grid(scan)
    along = (angles - rest.start + 1e-7) % 360
    order = np.argsort(along)[: int(rest.holds(angles).sum())]
    lifts, first, last = lifts[order], 0, len(order) - 1
    level = float(np.median(lifts))
    away = scan.at(np.array([rest.start - _WINDOW, rest.end + _WINDOW])) - level
    before, after = np.sign(away) * has_flanks(scan, rest)
    for _ in range(len(order)):
        level = float(np.median(own := lifts[first : last + 1]))
        cuts = [
            int(np.argmax(side * (run - level) <= scan.resolution / 100))
            for side, run in ((before, own), (after, own[::-1]))
        ]
        if not any(cuts):
            break
        first += cuts[0]
        last = max(last - cuts[1], first)
    start = float(angles[order[first]])
    return Rest(start, start + (last - first) * float(angles[1]), level)


def with_wander(scan: Scan, rest: Rest, calm: Rest, tolerance: float) -> Rest:
    """Its ends move out again over whatever is too slight and too slow to be a ramp."""
    angles, lifts = _grid(scan)
    smooth = gaussian_filter1d(lifts, 4 / angles[1], mode=_mode(scan))
    slopes = (
        gaussian_filter1d(lifts, max(6 / angles[1], 0.8), order=1, mode=_mode(scan)) / angles[1]
    )
    is_slight = (np.abs(smooth - rest.level) < tolerance) & (np.abs(slopes) < _STEEPEST_WANDER)
    ends = []
    for end, way in ((rest.start, -1), (rest.end, 1)):
        places = round(end / angles[1]) + way * np.arange(1, len(angles))
        goes_on = (is_slight & calm.holds(angles))[places % len(angles)]
        goes_on &= scan.is_whole | ((places >= 0) & (places < len(angles)))
        gained = int(goes_on.argmin()) * float(angles[1])
        # Every flank starts that gently, for a few degrees.
        ends.append(end + way * gained * (gained > 15))
    return Rest(ends[0] % 360, ends[0] % 360 + min(ends[1] - ends[0], 350), rest.level)
