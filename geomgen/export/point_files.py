"""Points along a curved outline, as SolidWorks and Fusion import them."""

import math

import numpy as np

from geomgen.export.package import Staging
from geomgen.geometry.edges import Curve
from geomgen.geometry.parts import Part

_POINTS = 720


def write_curves(staging: Staging, part: Part) -> None:
    edges = part.cutting.outline.edges
    if not any(isinstance(edge, Curve) for edge in edges):
        return
    spacing = sum(edge.length for edge in edges) / _POINTS
    runs = [
        edge.at(np.linspace(0, 1, math.ceil(edge.length / spacing) + 1))[0][:-1] for edge in edges
    ]
    points = np.concatenate([*runs, runs[0][:1]]).tolist()
    # Fusion's ImportSplineCSV takes centimetres, whatever the document's units.
    for name, line in (
        ("solidworks_mm.sldcrv", lambda p: f"{p.real:.6f}mm\t{p.imag:.6f}mm\t0mm"),
        ("fusion_cm.csv", lambda p: f"{p.real / 10:.7f},{p.imag / 10:.7f},0"),
    ):
        staging.write(f"curves/{part.name}_{name}", "".join(f"{line(p)}\r\n" for p in points))
