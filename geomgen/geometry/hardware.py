"""Bought parts as simple solids. Threads are plain cylinders of their nominal diameter.

A screw or rivet has its origin under the head, and its shank along +Z. Equal ones are one part.
"""

import cmath
import math
from functools import cache

from geomgen.geometry import colours
from geomgen.geometry.contour import circle, polygon
from geomgen.geometry.parts import Article, Part
from geomgen.geometry.solids import Prism, Solid, plate
from geomgen.standards import data_file
from geomgen.standards.fasteners import Rivet, Screw
from geomgen.standards.materials import MATERIALS


def bought(name: str, noun: str, article: Article, solid: Solid, role: str) -> Part:
    length = f" × {article.length:g}" if article.length else ""
    title = f"{noun} {article.standard}, {article.size}{length}, {article.grade}"
    plain = name.replace(".", "_")
    return Part(plain, title, solid, MATERIALS["c45"], colours.FASTENER, role=role, article=article)


def _round(diameter: float, bottom: float, top: float) -> Prism:
    return plate(circle(diameter / 2), bottom, top)


@cache
def screw_part(screw: Screw, length: float) -> Part:
    d = screw.diameter
    standard = "DIN 7984" if length <= screw.longest else "like DIN 7984, to order"
    solid = Solid((_round(d, 0, length), _round(screw.head_diameter, -screw.head_height, 0)))
    article = Article(standard, f"M{d:g}", length, "class 08.8")  # 8.8, with a low head
    return bought(f"screw_m{d:g}x{length:g}", "Low-head screw", article, solid, "fasteners")


@cache
def nut_part(screw: Screw) -> Part:
    d, corner = screw.diameter, screw.nut_flats / math.sqrt(3)
    hexagon = polygon(cmath.rect(corner, side * math.pi / 3) for side in range(6))
    solid = Solid((plate(hexagon, 0, screw.nut_height, circle(d / 2)),))
    return bought(
        f"nut_m{d:g}", "Nut", Article("ISO 4032", f"M{d:g}", None, "class 8"), solid, "fasteners"
    )


@cache
def washer_part(screw: Screw) -> Part:
    rings = circle(screw.washer_diameter / 2), circle(screw.washer_bore / 2)
    solid = Solid((plate(rings[0], 0, screw.washer_thickness, rings[1]),))
    article = Article("ISO 7092", f"for M{screw.diameter:g}", None, "200 HV")
    return bought(f"washer_{screw.diameter:g}", "Washer", article, solid, "fasteners")


@cache
def rivet_part(name: str, rivet: Rivet, grip: float) -> Part:
    """As it is once set, with each head as the cylinder round it."""
    d, length = rivet.diameter, rivet.length_for(grip)
    heads = _round(rivet.head_diameter, -rivet.head_height, 0), _round(1.5 * d, grip, grip + d / 2)
    article = Article(rivet.standard, f"Ø{d:g}", length, "steel")
    return bought(name, "Rivet", article, Solid((_round(d, 0, grip), *heads)), "fasteners")


@cache
def pin_part(diameter: float, length: float, role: str) -> Part:
    """About its middle. ISO 2340 goes up to ten diameters; a longer one is cut from bar."""
    is_listed = diameter in data_file("fasteners")["pins"]["diameters"] and length <= 10 * diameter
    standard, grade = (
        ("ISO 2340 B", "steel, 125-245 HV") if is_listed else ("from bar EN 10278", "C45+C")
    )
    solid = Solid((_round(diameter, -length / 2, length / 2),))
    article = Article(standard, f"Ø{diameter:g} f8", length, grade)
    return bought(f"pin_{diameter:g}x{length:g}", "Pin", article, solid, role)
