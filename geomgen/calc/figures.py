"""How numbers are shown to people."""

import math


def figure(value: float | None, digits: int = 5) -> str:
    """`digits` significant digits, but never fewer than the whole number has."""
    if value is None or math.isnan(value):
        return "none"
    if math.isinf(value):
        return "unbounded"
    if abs(value) >= 1e12 or 0 < abs(value) < 1e-5:
        return f"{value:.{digits}g}"
    whole = math.floor(math.log10(abs(value))) + 1 if value else 1
    text = f"{value + 0.0:.{max(digits - whole, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def quantity(value: float | None, unit: str, digits: int = 5) -> str:
    if value is None or not math.isfinite(value) or not unit:
        return figure(value, digits)
    if unit == "deg":  # what is left of a right angle's rounding is no angle
        return f"{figure(value * (abs(value) > 1e-11), digits)}°"
    return f"{figure(value, digits)} {unit_label(unit)}"


def digits_for(value: float, unit: str) -> int:
    """Geometry is exact, down to its last useful decimal. No load is known to over four digits."""
    if unit not in ("mm", "in", "deg", ""):
        return 4
    before_point = math.floor(math.log10(abs(value))) + 1 if 0 < abs(value) < math.inf else 0
    return min(max(before_point + (4 if unit else 6), 4), 6)


def unit_label(unit: str) -> str:
    return unit.replace("^2", "²").replace("^3", "³").replace("^4", "⁴")


def fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def roughly(value: float, digits: int = 3) -> float:
    """Of an estimate, whose further digits would mean nothing."""
    return float(f"{value:.{digits}g}")


def rounded_up(value: float, digits: int = 4) -> str:
    """A lower bound for advice, rounded so that typing it in does work."""
    if not value or not math.isfinite(value):
        return figure(value)
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return figure(math.ceil(value / step - 1e-9) * step, digits)


def rounded_down(value: float, digits: int = 4) -> str:
    return (
        figure(-float(rounded_up(-value, digits)), digits) if math.isfinite(value) else "unbounded"
    )


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def whole(size: float) -> float:
    """Up to the next millimetre; a tiny size to its next digit."""
    return math.ceil(size) if size >= 1 else float(rounded_up(size, 1))
