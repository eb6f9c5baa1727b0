"""Quantities typed as text, such as "0.75 in" or "12,5 mm".

A table stands in for a units library, whose import alone would use up the time that
`geomgen check` may take.
"""

import math
import re
import unicodedata
from functools import lru_cache

from geomgen.standards.constants import GRAVITY

Dimension = tuple[int, ...]  # powers of length, mass, time, angle, temperature

_POUND_FORCE = 4.4482216152605
_SIZES_IN_SI: dict[Dimension, dict[str, float]] = {
    (1, 0, 0, 0, 0): {
        "m": 1, "cm": 1e-2, "mm": 1e-3, "μm um micron": 1e-6, "km": 1e3,
        'in inch inches "': 0.0254, "ft": 0.3048, "thou": 25.4e-6,
    },
    (0, 1, 0, 0, 0): {"kg": 1, "g": 1e-3, "t": 1e3, "lb lbm": 0.45359237, "oz": 0.028349523125},
    (0, 0, 1, 0, 0): {"s sec": 1, "ms": 1e-3, "min": 60, "h": 3600},
    (0, 0, -1, 0, 0): {"Hz": 1, "kHz": 1e3},
    (0, 0, 0, 1, 0): {"rad": 1, "mrad": 1e-3, "deg degree degrees °": math.pi / 180,
                      "rev turn": math.tau},
    (0, 0, -1, 1, 0): {"rpm": math.tau / 60},
    (0, 0, 0, 0, 1): {"K °C degC C": 1, "°F degF F": 5 / 9},
    (1, 1, -2, 0, 0): {
        "N": 1, "mN": 1e-3, "daN": 10, "kN": 1e3, "MN": 1e6, "kgf": GRAVITY,
        "tf": 1e3 * GRAVITY, "lbf": _POUND_FORCE, "kip": 1e3 * _POUND_FORCE,
    },
    (-1, 1, -2, 0, 0): {
        "Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5,
        "psi": _POUND_FORCE / 0.0254**2, "ksi": 1e3 * _POUND_FORCE / 0.0254**2,
    },
    (2, 1, -2, 0, 0): {"J Nm": 1, "kJ kNm": 1e3, "MJ MNm": 1e6, "Nmm": 1e-3},
    (2, 1, -3, 0, 0): {"W": 1, "kW": 1e3, "MW": 1e6},
    (0, 0, 0, 0, 0): {"1": 1, "%": 0.01},
}  # fmt: skip
_UNITS = {
    name: (size, dimension)
    for dimension, sizes in _SIZES_IN_SI.items()
    for names, size in sizes.items()
    for name in names.split()
}
_CELSIUS_AT_ZERO = {"k": -273.15, "°f": -160 / 9, "degf": -160 / 9, "f": -160 / 9}
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?)(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>\d+)"
    r"|(?P<digits>(?:\d{1,3}(?: \d{3})+(?!\d)|\d+|(?=[.,]\d))[\d.,]*)(?P<power>[eE][+-]?\d+)?)"
    r" *(?P<unit>.*)"
)


def convert(text: str, unit: str) -> float:
    """The quantity `text` in `unit`; a bare number is taken to be in `unit` already."""
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text).replace("º", "°")
    if re.search(r"\d[⁰¹²³⁴-⁹⁻]", text):
        raise ValueError("write powers of ten like 1.5e3")
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/")
    match = _QUANTITY.fullmatch(" ".join(text.split()))
    if not match or len(text) > 100:
        example = f' or a quantity such as "12.5 {unit}"' if unit else ""
        raise ValueError(f"give a number{example}")
    if match["over"]:
        if not int(match["under"]):
            raise ValueError("a fraction cannot have 0 below the line")
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    else:
        number = float(_with_decimal_point(match["digits"]) + (match["power"] or ""))
    if match["sign"] == "-":
        number = -number
    given = match["unit"]
    if not given or given == unit:
        return number
    converted = number * unit_ratio(given, unit)
    # °C marks a temperature; a difference of temperatures is declared in K.
    return converted + _CELSIUS_AT_ZERO.get(given.lower(), 0) if unit == "°C" else converted


def unit_ratio(given: str, unit: str) -> float:
    """How many `unit` make one `given`."""
    if unit == "rpm" and given.replace(" ", "") in ("1/min", "/min", "min^-1", "min-1"):
        return 1.0
    size, dimension = _parse(given)
    target_size, target_dimension = _parse(unit or "1")
    if dimension != target_dimension:
        if not unit:
            raise ValueError(f'this is a plain number; leave out "{given}"')
        alike = [name for name, (_, kind) in _UNITS.items() if kind == target_dimension]
        names = ", ".join(list(dict.fromkeys([unit, *alike]))[:9])
        raise ValueError(f'"{given}" is the wrong kind of unit; use one such as {names}')
    return float(f"{size / target_size:.15g}")


def _with_decimal_point(digits: str) -> str:
    digits = digits.replace(" ", "")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        point, plain = digits.replace(",", "."), digits.replace(",", "")
        raise ValueError(f"the comma could mean {point} or {plain}; write one of those")
    if re.fullmatch(r"\d{1,3}(,\d{3})+\.\d*|\d{1,3}(,\d{3}){2,}", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+,\d*", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if digits.count(".") > 1:
        raise ValueError("write the number with one decimal point and no separators")
    return digits


@lru_cache(maxsize=256)
def _parse(unit: str) -> tuple[float, Dimension]:
    size = 1.0
    dimension: Dimension = (0, 0, 0, 0, 0)
    for position, group in enumerate(unicodedata.normalize("NFKC", unit).split("/")):
        for factor in re.split(r"[ *·⋅.()]+|-(?!\d)", group.replace("**", "^")):
            if not factor:
                continue
            match = re.fullmatch(r"(\D+?)\^?(-?\d)", factor)
            name, power = (match[1], int(match[2])) if match else (factor, 1)
            power = -power if position else power
            factor_size, factor_dimension = _look_up(name)
            size *= factor_size**power
            dimension = tuple(
                a + power * b for a, b in zip(dimension, factor_dimension, strict=True)
            )
    return size, dimension


def _look_up(name: str) -> tuple[float, Dimension]:
    if name in _UNITS:
        return _UNITS[name]
    alike = [known for known in _UNITS if known.lower() == name.lower()]
    # "nm" is a nanometre as much as a mistyped Nm.
    if len(alike) == 1 and name != "nm":
        return _UNITS[alike[0]]
    hint = f"write {' or '.join(alike)}" if alike else "use one such as mm, in, deg, N, kN or MPa"
    raise ValueError(f'"{name}" is not a known unit; {hint}')
