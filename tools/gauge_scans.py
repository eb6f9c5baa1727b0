"""Seeded scans of known lobes, as a dial gauge reads them, and how well geomgen copies them.

    python tools/gauge_scans.py 900

The lobes and their readings share no code with geomgen.
"""

import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial
from scipy.ndimage import gaussian_filter1d

import geomgen

FINE = np.arange(0, 360, 0.02)
LAWS = (
    "polydyne",
    "ramped",
    "cycloidal",
    "poly345",
    "poly4567",
    "sine4",
    "dwell",
    "harmonic",
    "arcs",
)


def polydyne(x: np.ndarray, first: int) -> np.ndarray:
    powers = np.array([2, first, 2 * first - 2, 3 * first - 4, 4 * first - 6])
    falling = [[np.prod(p - np.arange(n)) for p in powers] for n in range(5)]
    terms = np.linalg.solve(np.array(falling, dtype=float), [-1, 0, 0, 0, 0])
    return 1 + np.minimum(x, 1)[:, None] ** powers @ terms


def _flank(law: str, x: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Lift from 1 at the nose, x = 0, to 0 at x = 1."""
    if law in ("polydyne", "ramped"):
        first = int(rng.choice([6, 8, 10, 12]))
        if law == "polydyne":
            return polydyne(x, first)
        return 0.95 * polydyne(x / 0.8, first) + 0.025 * (1 + np.cos(np.pi * np.minimum(x, 1) ** 3))
    if law == "arcs":  # acceleration steps, as on a cam of circular arcs
        u = np.minimum(x, 1)
        return np.where(u < 0.72, 1 - u**2 / 0.72, (1 - u) ** 2 / 0.28)
    u = np.clip((1 - x) / 0.8 if law == "dwell" else 1 - x, 0, 1)
    if law in ("cycloidal", "dwell"):
        return u - np.sin(2 * np.pi * u) / (2 * np.pi)
    if law in ("sine4", "harmonic"):
        return np.sin(np.pi * u / 2) ** (4 if law == "sine4" else 2)
    return Polynomial({"poly345": [0, 0, 0, 10, -15, 6]}.get(law, [0] * 4 + [35, -84, 70, -20]))(u)


@dataclass(frozen=True)
class Lobe:
    """`lift` is that of the follower at the angles FINE; `roller` is None for a flat face."""

    law: str
    base_radius: float
    roller: float | None
    lift: np.ndarray

    def surface(self) -> tuple[np.ndarray, np.ndarray]:
        """Points and outward normals, as complex numbers."""
        heading = np.exp(1j * np.radians(FINE))
        slope = np.degrees(np.roll(self.lift, -1) - np.roll(self.lift, 1)) / (2 * FINE[1])
        if self.roller is None:
            return (self.base_radius + self.lift + 1j * slope) * heading, heading
        radius = self.base_radius + self.roller + self.lift
        normals = (radius - 1j * slope) / np.hypot(radius, slope) * heading
        return radius * heading - self.roller * normals, normals

    @property
    def least_radius(self) -> float:
        points, normals = (row[::5] for row in self.surface())
        turns = np.angle(np.roll(normals, -1) / normals)
        lengths = ((np.roll(points, -1) - points) / (1j * normals)).real
        return float((lengths[turns > 1e-9] / turns[turns > 1e-9]).min())

    def read(self, probe: float | None, angles: np.ndarray, runout: complex = 0) -> np.ndarray:
        """The exact reading of a radial probe: a ball, or flat for None."""
        points, normals = self.surface()
        points = points + runout
        held = normals * (points / normals).real if probe is None else points + probe * normals
        lifts = np.abs(held) - self.base_radius - (probe or 0)
        return np.interp(angles, np.angle(held, deg=True), lifts, period=360)


def lobe_of(seed: int, law: str = "") -> Lobe:
    """Its nose has a quarter to two thirds of the base circle's radius."""
    rng = np.random.default_rng([seed, 1])
    law = law or LAWS[seed % len(LAWS)]
    roller = None if rng.random() < 0.7 else float(rng.integers(8, 16))
    half = rng.uniform(62, 80) if law in ("polydyne", "arcs") else rng.uniform(80, 110)
    x = np.abs((FINE - rng.uniform(0, 360) + 180) % 360 - 180) / half
    lift = rng.uniform(6, 12) * _flank(law, x, rng)
    share = rng.uniform(0.25, 0.67)
    for base_radius in np.arange(14.0, 200):
        if (lobe := Lobe(law, float(base_radius), roller, lift)).least_radius > share * base_radius:
            break
    return lobe


def persistent(rng: np.random.Generator, count: int, rows: float) -> np.ndarray:
    """Errors of unit standard deviation that last about so many rows, in one of three ways."""
    white, way = rng.normal(size=count), rng.integers(3)
    if way == 0:
        errors = gaussian_filter1d(white, rows / 2, mode="wrap")
    else:
        lags = np.arange(count)
        memory = np.exp(-lags / rows) if way == 1 else lags < round(rows)
        errors = np.fft.irfft(np.fft.rfft(white) * np.fft.rfft(memory), count)
    return (errors - errors.mean()) / errors.std()


def scan_of(lobe: Lobe, probe: float | None, seed: int) -> str:
    """A CSV file read to 0.01 mm at every degree, with errors that persist for 1° to 5°."""
    rng, angles = np.random.default_rng([seed, 2]), np.arange(360.0)
    deviation = rng.uniform(0.003, 0.01)
    errors = rng.uniform(0, 0.05) + deviation * persistent(rng, 360, rng.uniform(1, 5))
    return csv_of(angles, lobe.read(probe, angles) + errors)


def csv_of(angles: np.ndarray, lifts: np.ndarray, decimals: int = 2) -> str:
    rows = (f"{a:g},{s:.{decimals}f}\n" for a, s in zip(angles, lifts, strict=True))
    return "Angle (deg),Lift (mm)\n" + "".join(rows)


def design_of(lobe: Lobe, file: str, probe: float | None) -> str:
    """A design that copies the lobe from its scan."""
    follower = 'type = "flat"' if lobe.roller is None else f"radius = {lobe.roller}"
    named = "" if probe == lobe.roller else "probe_radius = " + json.dumps(probe or "flat")
    return (
        f'kind = "cam"\n'
        f"[cam]\nbase_radius = {lobe.base_radius}\nwidth = 14\n[follower]\n{follower}\n"
        f'[[motion]]\nlaw = "table"\nfile = "{file}"\n{named}\n'
    )


def probe_of(lobe: Lobe, seed: int) -> float | None:
    """The follower itself, or a ball, in turn for each law."""
    return (1.5, 2.5, 4.0)[seed % 3] if seed // len(LAWS) % 2 else lobe.roller


class Outcome(NamedTuple):
    """`error` is that of the least convex radius, as a share of it."""

    law: str
    error: float
    is_covered: bool
    has_cusp: bool


def outcome_of(seed: int, folder: Path) -> Outcome:
    lobe = lobe_of(seed)
    probe = probe_of(lobe, seed)
    (folder / "scan.csv").write_text(scan_of(lobe, probe, seed))
    (folder / "copy.toml").write_text(design_of(lobe, "scan.csv", probe))
    values = geomgen.solve(geomgen.load(folder / "copy.toml")).values
    radius = values["min_convex_radius"].value
    miss = (radius or 0) - lobe.least_radius
    is_covered = abs(miss) <= values["radius_uncertainty"].value
    return Outcome(lobe.law, miss / lobe.least_radius, is_covered, radius is None)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        found = [outcome_of(seed, Path(scratch)) for seed in range(int(sys.argv[1]))]
    print("| lobe | scans | within 25% | within 10% | within the stated uncertainty | cusps |")
    for law in (*LAWS, "all"):
        own = [outcome for outcome in found if law in (outcome.law, "all")]
        counts = [sum(abs(outcome.error) <= limit for outcome in own) for limit in (0.25, 0.1)]
        counts += [sum(o.is_covered for o in own), sum(o.has_cusp for o in own)]
        print("|", " | ".join(map(str, [law, len(own), *counts])), "|")
