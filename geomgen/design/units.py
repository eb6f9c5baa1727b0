"""Quantities typed as text, such as "0.75 in" or "12,5 mm", in design files, tables and the form.

A table stands in for a units library, whose import alone would use up the time that
`geomgen check` may take.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from geomgen.standards.constants import GRAVITY

Dimension = tuple[int, ...]  # powers of length, mass, time, angle, temperature
LENGTH, TIME, ANGLE, PLAIN = (1, 0, 0, 0, 0), (0, 0, 1, 0, 0), (0, 0, 0, 1, 0), (0, 0, 0, 0, 0)

_POUND_FORCE = 4.4482216152605
# The first name of each is the one that messages offer.
_SIZES_IN_SI: dict[Dimension, dict[str, float]] = {
    LENGTH: {
        "mm мм 毫米 millimeter millimetre millimetro millimetri milimetro milimetr ミリ": 1e-3,
        "cm см 厘米 centimeter centimetre centimetro centimetri zentimeter": 1e-2,
        "m м meter metre metro metri": 1,
        "μm um мкм 微米 micron micrometer micrometre mikrometer mikron micra μ": 1e-6,
        'in inch inches " дюйм дюймы дюймах 英寸 インチ zoll pouce pulgada pulg pollici polegada '
        "tum cale": 0.0254,
        "thou mil thousandth": 25.4e-6, "ft foot feet": 0.3048, "km": 1e3,
        "μin uin microinch": 25.4e-9,
    },
    (0, 1, 0, 0, 0): {
        "kg кг": 1, "g": 1e-3, "t tonne": 1e3, "lb lbm pound": 0.45359237, "oz": 0.028349523125,
    },
    TIME: {
        "s sec second": 1, "ms msec": 1e-3, "min minute": 60, "h hr hour": 3600,
        "day": 86_400, "week": 604_800, "year": 31_557_600,
    },
    (0, 0, -1, 0, 0): {"Hz": 1, "kHz": 1e3},
    ANGLE: {
        "deg degree ° град degré grados gradi graus 度": math.pi / 180, "rad radian": 1,
        "mrad": 1e-3, "gon": math.pi / 200, "rev turn revolution stroke cycle": math.tau,
    },
    (0, 0, -1, 1, 0): {"rpm spm cpm": math.tau / 60, "rps": math.tau},
    (0, 0, 0, 0, 1): {"K °C degC C": 1, "°F degF F": 5 / 9},
    (1, 1, -2, 0, 0): {
        "N newton Н": 1, "kN кН": 1e3, "MN МН": 1e6, "lbf": _POUND_FORCE, "kip": 1e3 * _POUND_FORCE,
        "ton tonf": 2000 * _POUND_FORCE, "tf тс": 1e3 * GRAVITY, "kgf kp кгс": GRAVITY,
        "long_ton": 2240 * _POUND_FORCE, "ozf": _POUND_FORCE / 16, "mN": 1e-3, "daN": 10,
    },
    (-1, 1, -2, 0, 0): {
        "MPa МПа": 1e6, "Pa": 1, "kPa": 1e3, "GPa": 1e9, "bar": 1e5,
        "psi": _POUND_FORCE / 0.0254**2, "ksi kpsi": 1e3 * _POUND_FORCE / 0.0254**2,
    },
    (2, 1, -2, 0, 0): {"J Nm": 1, "kJ kNm": 1e3, "MJ MNm": 1e6, "Nmm": 1e-3, "Btu": 1055.05585262},
    (2, 1, -3, 0, 0): {"W": 1, "kW": 1e3, "MW": 1e6, "hp": 550 * 0.3048 * _POUND_FORCE},
    (1, 0, -1, 0, 0): {"ipm": 0.0254 / 60, "ips": 0.0254, "fpm sfm": 0.3048 / 60, "fps": 0.3048},
    PLAIN: {"1": 1, "% percent": 0.01},
}  # fmt: skip
_UNITS = {
    name: (size, dimension)
    for dimension, sizes in _SIZES_IN_SI.items()
    for names, size in sizes.items()
    for name in names.split()
}
_FORCE = r"[ _-]?f(?:orce)?"
_PHRASES = {
    rf"(?:metric[ _-]ton(?:ne)?s?|tonnes?){_FORCE}": "tf",
    r"metric[ _-]tons?": "t",
    rf"(?:long|uk|imperial)[ _-]tons?(?:{_FORCE})?": "long_ton",
    rf"(?:(?:short|us)[ _-])?tons?(?:{_FORCE})?": "ton",
    r"(?:pounds?|lbs?)[ _-]force": "lbf",
    r"(?:kilograms?|kg)[ _-]force": "kgf",
    r"(?:u|r|tr|об)(?=/(?:min|мин))": "rev",
    r"мин": "min",
    r"per": "/",
    r"deg(?:rees?)? ?C": "°C",
    r"deg(?:rees?)? ?F": "°F",
    # In a torque, the trade's pound is a force.
    r"(ft|foot|in|inch)[ *·.-]?(?:lbs?|pounds?)(?![ *·.-]*\w)": r"\1 lbf",
    r"(?:lbs?|pounds?)[ *·.-]?(ft|feet|in)(?![ *·.^-]*\w)": r"lbf \1",
    r"(kg|kgf|daN|lbf)(m|mm|cm|ft|in)(\d?)": r"\1 \2\3",
    r"(m|mm|cm)2(K|C)": r"\g<1>2 \2",
}
# What the sheet states, because a reader could take these for something else.
_MEANINGS = {
    "ton": "a ton is the US short ton of 2000 lbf; write tf for the metric one",
    "mil": "a mil is 0.001 in",
}
_WEIGHT_OR_MASS: dict[Dimension, str] = {
    (1, 0, -2, 0, 0): "; kg, t and lb are masses, and their weights kgf, tf and lbf",
    (-1, 0, 2, 0, 0): "; that is a force, and a mass is wanted",
}
_CELSIUS_AT_ZERO = {"k": -273.15, "°f": -160 / 9, "degf": -160 / 9, "f": -160 / 9}
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?)(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>\d+)"
    r"|(?P<digits>(?:\d{1,3}(?: \d{3})+(?!\d)|\d+|(?=[.,]\d))[\d.,]*)(?P<power>[eE][+-]?\d+)?)"
    r" *(?P<unit>.*)"
)


class Setting(NamedTuple):
    """What the rest of a design says of a follower's lift and a cam's angle."""

    swings: bool = False
    arm_length: float | None = None
    speed: float | None = None  # rpm

    def bare_unit(self, unit: str, role: str) -> str:
        return unit.replace("mm", "deg") if role == "lift" and self.swings else unit


class Converted(NamedTuple):
    """`remark` says what had to be inferred."""

    value: float
    remark: str = ""


def convert(text: str, unit: str) -> float:
    """The quantity `text` in `unit`; a bare number is taken to be in `unit` already."""
    return quantity_in(text, unit).value


def quantity_in(text: str, unit: str, role: str = "", setting: Setting = Setting()) -> Converted:
    """The `role` "lift" is a follower's lift or a derivative of it, and "turn" a cam angle."""
    unit = setting.bare_unit(unit, role)
    number, given = _split(text, unit)
    if not given or given == unit:
        return Converted(number)
    ratio, remark = ratio_of(given, unit, role, setting)
    # °C marks a temperature; a difference of temperatures is declared in K.
    zero = _CELSIUS_AT_ZERO.get(_worded(given).lower(), 0) if unit == "°C" else 0
    return Converted(number * ratio + zero, remark)


def ratio_of(given: str, unit: str, role: str = "", setting: Setting = Setting()) -> Converted:
    """How many of the bare `unit` make one `given`."""
    size, dimension = _parse(given)
    target_size, target = _parse(unit or "1")
    remarks = [words for name, words in _MEANINGS.items() if _mentions(given, name)]
    if unit == "rpm" and dimension == (0, 0, -1, 0, 0):
        size, dimension = size * math.tau, target
    length, mass, time, angle, heat = dimension
    if role == "lift" and setting.swings and length == 1:
        if not setting.arm_length:
            raise ValueError(
                "a length is the arc at follower.arm_length; give that, or the swing in deg"
            )
        size, length, angle = size / (setting.arm_length / 1000), 0, angle + 1
        remarks.append(f"an arc at the arm's {setting.arm_length:g} mm")
    in_time = 1 if role == "turn" else target[3] - setting.swings if role == "lift" else 0
    if time and time == in_time and (length, mass, 0, angle + time, heat) == target:
        if not setting.speed:
            raise ValueError(f"that needs the cam's speed; give loads.speed, or write it in {unit}")
        size, time, angle = size * (setting.speed * math.tau / 60) ** time, 0, angle + time
        remarks.append(f"at the cam's {setting.speed:g} rpm")
    if (length, mass, time, angle, heat) != target:
        raise ValueError(_mismatch(given, dimension, unit, target))
    return Converted(float(f"{size / target_size:.15g}"), ", ".join(remarks))


def scaled_unit(text: str) -> tuple[float, str]:
    """A unit that may have a factor, as "0.01 mm" or '.001"', split in two. It must be known."""
    has_factor = re.match(r"\s*[-+−]?[.,]?\d", text)
    number, given = _split(text if has_factor else f"1 {text}", "mm")
    if not given or not 1e-9 < abs(number) < 1e9:
        raise ValueError('give a unit, with a factor if it has one, such as "in" or "0.01 mm"')
    _parse(given)
    return number, given


def dimension_of(unit: str) -> Dimension | None:
    """None if it is not known."""
    try:
        return _parse(unit)[1] if unit.strip(" *·⋅.()/-") else None
    except ValueError:
        return None


def _split(text: str, unit: str) -> tuple[float, str]:
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    if re.search(r"\d[⁰¹²³⁴-⁹⁻]", text):
        raise ValueError("write powers of ten like 1.5e3")
    match = _QUANTITY.fullmatch(" ".join(normalised(text).split()))
    if not match or len(text) > 100:
        example = f' or a quantity such as "12.5 {unit}"' if unit else ""
        raise ValueError(f"give a number{example}")
    if match["over"]:
        if not int(match["under"]):
            raise ValueError("a fraction cannot have 0 below the line")
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    else:
        number = float(_with_decimal_point(match["digits"]) + (match["power"] or ""))
    return -number if match["sign"] == "-" else number, match["unit"]


def normalised(text: str) -> str:
    """Typographic signs in their plain forms."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°"))
    return re.sub(r"′′|''|[”“]", '"', text).replace("−", "-").replace("⁄", "/")


def _mismatch(given: str, dimension: Dimension, unit: str, target: Dimension) -> str:
    if not unit:
        return f'this is a plain number; leave out "{given}"'
    alike = [names.split()[0] for names in _SIZES_IN_SI.get(target, ())]
    names = ", ".join(list(dict.fromkeys([unit, *alike]))[:9])
    weight = tuple(a - b for a, b in zip(target, dimension, strict=True))
    hint = _WEIGHT_OR_MASS.get(weight, "")
    return f'"{given}" is the wrong kind of unit; use one such as {names}{hint}'


def _mentions(given: str, name: str) -> bool:
    return bool(re.search(rf"(?<![^\W\d]){name}s?(?![^\W\d])", _worded(given), re.IGNORECASE))


def _worded(unit: str) -> str:
    """With each name of several words as one."""
    for phrase, name in _PHRASES.items():
        unit = re.sub(rf"(?<!\w){phrase}(?!\w)", name, unit, flags=re.IGNORECASE)
    return unit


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
    dimension: Dimension = PLAIN
    for position, group in enumerate(_worded(normalised(unit)).split("/")):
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
    alike = [known for known in _UNITS if _folded(known) == _folded(name)]
    if not alike and len(name) > 2 and _folded(name).endswith("s"):
        alike = [k for k in _UNITS if len(k) > 1 and _folded(k) == _folded(name)[:-1]]
        alike = [k for k in alike if len(k) > 2 or k == "lb"]  # "mms" could be mm·s
    # "nm" is a nanometre as much as a mistyped Nm.
    if len(alike) == 1 and name != "nm":
        return _UNITS[alike[0]]
    hint = (
        f"write {' or '.join(sorted(alike, reverse=True))}"
        if alike
        else "use one such as mm, in, deg, N, kN or MPa"
    )
    raise ValueError(f'"{name}" is not a known unit; {hint}')


@lru_cache(maxsize=1024)
def _folded(name: str) -> str:
    """Without case and accents."""
    letters = unicodedata.normalize("NFD", name.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
