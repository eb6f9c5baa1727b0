"""The unit that a column's heading shows, in whatever language the rest of it is."""

import math
import re
from dataclasses import dataclass

from geomgen.design.units import ANGLE, LENGTH, PLAIN, TIME, Dimension, dimension_of, normalised

_WORD = re.compile(r'[A-Za-zÀ-ÖØ-öø-žμ]+|[А-яЁёІіЇїЄє]+|毫米|厘米|微米|英寸|インチ|ミリ|度|["°%]')
_BRACKET = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_FACTOR = r"1 ?/ ?\d+|10 ?\^? ?-\d|\d*[.,]?\d+(?:e-?\d+)?"
_BEFORE = re.compile(
    rf"(?<![\w.,@=])(?:[x×*] ?)?({_FACTOR})(?: ?(?:ths?|[eè]mes?|e|stel))?(?: of an?| de| di)? ?$",
    re.I,
)
_AFTER = re.compile(rf"[.)\] ]*([x×*/]) ?({_FACTOR})(?![\w.,])", re.I)
_ANY_FACTOR = re.compile(
    rf"(?:[x×*]|(?<!\w)1?/) ?(?:{_FACTOR})(?![\d.,])|(?<![\w.])0?[.,]0+\d|\be-\d", re.I
)
# A size that says something else of the measurement: "±0.01 mm", "at 0.050 in", "0.2 mm lash".
_A_FACT = re.compile(
    r"(?:±|\+/-|@|\bat\b|\b(?:resolution|accuracy|res\.|tol\.?|lash)[ :=]*) ?[\d.,]+ ?(?:\w+|\")?"
    r"|[\d.,]+ ?(?:\w+|\") (?:lash|clearance|ball|roller|probe|gauge|dial|indicator)\b",
    re.I,
)
_FRACTIONS = {
    r"hundredths?|hundertstel|centi[èe]mes?|cent[ée]sim[aoi]s?|сотые|сотк[иа]|соток": 0.01,
    r"thousandths|tausendstel|milli[èe]mes?|mil+[ée]sim[aoi]s?|тысячные": 0.001,
}
# What a gauge gives before it is calibrated.
_UNCALIBRATED = re.compile(
    r"counts?|cnts?|cts|ticks?|pulses?|impuls\w*|steps?|digits?|increments?|incr?|div\w*|clicks?"
    r"|adc|lsb|bits?|px|pixels?|m?v|m?volts?|voltage|spannung|ma|tenths|normali[sz]ed|norm"
    r"|relative|fraction|ratio|nm|делени\w+|v[ad]c|inkr\w*|skt|schritte?|pas|pasos|passi",
    re.I,
)
# What stands in brackets, or after a comma, and is no unit.
_REMARK = re.compile(
    r"(?:in|int|inlet|intake|ex|exh|exhaust|einlass|auslass|впуск|выпуск|cam|lobe|valve|tappet"
    r"|follower|roller|flat|ball|probe|lift|rise|fall|open|close|measured|meas|actual|nominal"
    r"|design|new|old|worn|stock|avg|average|mean|smoothed|reading|value|gauge|dial|indicator|height|position|travel|stroke|swing|radius|profile|corrected|gross|net|total|left|right"
    r"|front|rear|run|scan|pass|trial|cyl|cylinder|no|cw|ccw|at|the|of|with|[abcdhlrsxyz])",
    re.I,
)
_TOO_SHORT_TO_STAND_ALONE = (
    "m",
    "м",
    "s",
    "h",
    "min",
    "μ",
    "in",
    "stroke",
    "cycle",
    "turn",
    "cale",
)


@dataclass(frozen=True)
class Shown:
    """`factor` times `unit`, as the heading spells it in `text`. No `unit` if it is not known."""

    text: str
    unit: str = ""
    factor: float = 1.0

    @property
    def dimension(self) -> Dimension | None:
        return dimension_of(self.unit)


def unit_shown(heading: str, wanted: tuple[Dimension, ...]) -> Shown | None:
    """The first of `wanted` that the heading shows; else one that is unknown; else None."""
    text = _spaced(heading).replace("_", " ")
    if (bare := _A_FACT.sub("", text)) != text:
        if shown := unit_shown(bare, wanted):
            return shown
        # A gauge's step may be the column's unit; a lash or a probe's size is not.
        if not re.search(r"±|\+/-|resol|accur|res\.|tol|gauge|dial|indic", text, re.I):
            return None
    named = [shown for word in _WORD.finditer(text) if (shown := _unit_at(text, word))]
    for dimension in wanted:
        if own := [shown for shown in named if shown.dimension == dimension]:
            sizes = {(shown.unit.lower(), shown.factor) for shown in own}
            is_in_counts = any(_UNCALIBRATED.fullmatch(b.strip()) for b in _BRACKET.findall(text))
            if dimension != ANGLE and (len(sizes) > 1 or is_in_counts):
                return _settled(own, text, is_in_counts)
            return own[0]
    return next((shown for shown in named if not shown.unit), None) or _unknown(text)


def strange_words(heading: str, known: str) -> list[str]:
    """Those that are neither a remark nor match `known`. Any of them could be a unit."""
    words = _WORD.findall(_spaced(heading))
    return [w for w in words if not _REMARK.fullmatch(w) and not re.search(known, w.lower())]


def unit_in_title(lines: list[str], wanted: tuple[Dimension, ...]) -> Shown | None:
    """The one unit of that kind in the lines above a table, or else one that is not known."""
    found = [shown for line in lines if (shown := unit_shown(_without_facts(line), wanted))]
    known = {(s.unit.lower(), s.factor): s for s in found if s.dimension in wanted}
    if len(known) == 1:
        return next(iter(known.values()))
    uncalibrated = [
        shown
        for line in lines
        if re.search(r"unit|lift|reading|einheit", line, re.I)
        and (shown := unit_shown(line, wanted))
        and _UNCALIBRATED.fullmatch(shown.text)
        and "step" not in shown.text.lower()
    ]
    return Shown(" or ".join(s.text for s in known.values())) if known else [*uncalibrated, None][0]


def _spaced(heading: str) -> str:
    """With words that were run together, as in "LiftMm", apart."""
    return re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", normalised(heading))


def _without_facts(line: str) -> str:
    """A gauge's resolution and a probe's size have units too, but not the table's."""
    clauses = re.split(r"[;,] |\. ", line)
    facts = r"radius|diam|circle|probe|ball|resol|accura|lash|clearance|width|gauge|indicator|@"
    kept = [c for c in clauses if not (re.search(facts, c, re.I) and re.search(r"\d", c))]
    line = ", ".join(kept)
    return line if re.search(r"unit|\bin\b|[(\[]", line, re.I) else re.sub(r"[\d.,]*\d", "7", line)


def _unit_at(text: str, word: re.Match[str]) -> Shown | None:
    unit, before, after = word[0], text[: word.start()], text[word.end() :]
    if dimension_of(unit) not in (LENGTH, ANGLE, TIME, PLAIN):
        return None
    is_last = not re.match(r"\.? *[^\W\dx]", after)
    factor = _BEFORE.search(before)
    if unit.lower() in _TOO_SHORT_TO_STAND_ALONE:
        is_set_off = bool(factor or re.search(r"(?:[(\[{<,/:=]|\bin|\bв) *$", before))
        is_lift_in = unit.lower() in ("in", "m") and bool(before.strip())
        is_last &= not re.match(r"\.? *[.,]?\d", after)
        if not is_last or not (is_set_off or is_lift_in or text.strip() in ("in", "m")):
            return None
    if unit == '"' and (text.count('"') > 1 or not is_last):
        return None
    if unit.lower().startswith("thousandth") and re.match(r" of| ?mm| ?in", after):
        return None
    size = 1.0
    if factor:
        size = _value(factor[1])
        is_round = math.isclose(size / 10 ** math.floor(math.log10(size or 1) + 1e-9), 1)
        is_alone = bool(re.search(r"(?:^|[(\[{<,/:=]|\bin|\bв) *$", before[: factor.start()]))
        if re.search(r"(?:@|\bat|\bØ|\bR) *$", before[: factor.start()]) or not size:
            return None
        if size >= 1 and not (is_round and is_alone and is_last):
            # "Lobe 2 mm" is a lobe's number; "12 mm roller" is no unit at all.
            if not is_last:
                return None
            if not factor[1].isdigit() or size > 6:
                return Shown(factor[0] + unit)
            size, factor = 1.0, None
        elif not is_last and not re.match(r" *(?:units?|steps?|incr\w*)\b", after):
            return Shown(factor[0] + unit)
    spelt = (factor[0] if factor else "") + unit
    if scaled := _AFTER.match(after):
        value, spelt = _value(scaled[2]), spelt + scaled[0].lstrip(".)]")
        # Nobody counts a lift in hundreds of millimetres: "mm × 100" are hundredths.
        if value > 1 and scaled[1] != "/" and unit.lower() in ("um", "μm"):
            return Shown(spelt)
        size *= min(value, 1 / value) if value else 1
    elif not factor:
        for words, fraction in _FRACTIONS.items():
            if (said := re.search(words, text, re.I)) and said[0] != unit:
                return Shown(f"{said[0]} of {unit}", unit, fraction)
        if _ANY_FACTOR.search(text) and dimension_of(unit) == LENGTH and "@" not in text:
            return _factor_apart(text, unit)
    return Shown(spelt, unit, size)


def _factor_apart(text: str, unit: str) -> Shown:
    """As in "Lift ×100 (mm)"."""
    if found := re.search(r"[x×*] ?(10+)(?![\w.,])", text):
        return Shown(f"{unit} {found[0]}", unit, 1 / float(found[1]))
    return Shown(text.strip())


def _value(factor: str) -> float:
    factor = factor.replace(" ", "").replace(",", ".")
    if power := re.fullmatch(r"10\^?(-\d)", factor):
        return 10.0 ** int(power[1])
    over, _, under = factor.partition("/")
    return float(over) / float(under or 1)


def _settled(named: list[Shown], text: str, is_in_counts: bool) -> Shown:
    """Of two units, one may be the "in" of an inlet, or stand outside the brackets."""
    others = [shown for shown in named if shown.text.lower() != "in"]
    bracketed = [s for s in others if any(s.text in b for b in _BRACKET.findall(text))]
    for chosen in (others, bracketed) if not is_in_counts else ():
        if len({(shown.unit.lower(), shown.factor) for shown in chosen}) == 1:
            return chosen[0]
    return Shown(text.strip())


def _unknown(text: str) -> Shown | None:
    for word in _WORD.findall(text):
        if _UNCALIBRATED.fullmatch(word) or any(re.fullmatch(f, word, re.I) for f in _FRACTIONS):
            return Shown(word)
    if factor := _ANY_FACTOR.search(text.partition("@")[0]):
        return Shown(factor[0])
    for place in _BRACKET.findall(text) + re.findall(r"(?:[,/]| in ) *([^\W\d]+) *$", text):
        words = re.findall(r"[^\W\d]+", place)
        if len(words) == 1 and not _REMARK.fullmatch(words[0]):
            return Shown(place.strip())
    return None
