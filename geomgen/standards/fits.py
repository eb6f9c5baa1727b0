"""ISO 286 limits and fits, for the classes that the parts use."""

from bisect import bisect_left
from dataclasses import dataclass

from geomgen.standards import data_file

LARGEST_SIZE = 3150


def deviations(size: float, tolerance_class: str) -> tuple[float, float]:
    """The lower and the upper one, in mm."""
    table = data_file("fits")
    column = bisect_left(table["sizes"], size)
    letters = tolerance_class.rstrip("0123456789")
    grade = table["grades"][tolerance_class[len(letters) :]][column]
    if letters in table["above"]:
        lower = table["above"][letters][column]
    elif letters in table["below"]:
        lower = -table["below"][letters][column] - grade
    elif tolerance_class == "N9":
        lower = -grade - (4 if size <= 3 else 0)
    elif tolerance_class == "P9":
        lower = -grade - table["above"]["p"][column]
    else:
        lower = {"H": 0, "h": -grade, "JS": -grade / 2}[letters]
    return lower / 1000, (lower + grade) / 1000


def with_limits(size: float, tolerance_class: str) -> str:
    """As it follows a size, such as " H7 (+0.025/0)". Empty past the standard's end."""
    if size > LARGEST_SIZE:
        return ""
    lower, upper = deviations(size, tolerance_class)
    limits = (
        f"±{upper:g}"
        if lower == -upper
        else "/".join(f"{d:+g}" if d else "0" for d in (upper, lower))
    )
    return f" {tolerance_class} ({limits})"


@dataclass(frozen=True)
class Fit:
    """Worst-case clearances in mm; a negative one is interference."""

    where: str
    designation: str
    least: float
    most: float


def iso_fit(where: str, size: float, designation: str) -> Fit:
    hole, shaft = (deviations(min(size, LARGEST_SIZE), name) for name in designation.split("/"))
    return Fit(
        where, f"{size:g} {designation}", round(hole[0] - shaft[1], 6), round(hole[1] - shaft[0], 6)
    )
