"""A brake's main dimensions, with defaults filled in and contradictions refused."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.brake.design import WRAPS, BrakeDesign
from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse
from geomgen.standards.materials import MATERIALS

YIELD_RESERVE = 2  # over the allowed stress
WRAP_MISMATCH = 0.1  # degrees by which measured linings and gaps may miss band.wrap
FLANGE_OVERLAP = 1.0  # by which a flange still guides a released lining


@dataclass(frozen=True)
class Dimensions:
    """Radii of the drum, of the linings' backs, of the band's middle, and of the tension's arm."""

    radius: float
    back_radius: float
    band_radius: float
    arm: float
    wrap: float  # radians
    length: float
    width: float
    area: float
    wear: float
    lining_mass: float
    allowed_stress: float
    floats: bool

    @property
    def arc(self) -> float:
        """The wrap, measured on the drum."""
        return self.radius * self.wrap

    @property
    def half_angle(self) -> float:
        """Half of what one lining covers, in radians."""
        return self.length / self.radius / 2

    @property
    def is_continuous(self) -> bool:
        return self.length > self.arc * (1 - 1e-9) and not self.floats

    def clearance_across(self, gap: float) -> float:
        """From the drum to the band's chord, with the linings worn out."""
        return (self.back_radius - self.wear) * math.cos(gap / self.radius / 2) - self.radius

    def widest_gap(self, clearance: float) -> float:
        ratio = (self.radius + clearance) / (self.back_radius - self.wear)
        return 2 * self.radius * math.acos(min(ratio, 1))


def dimensions_of(design: BrakeDesign) -> Dimensions:
    drum, band, lining = design.drum, design.band, design.lining
    radius = drum.diameter / 2
    wrap, length = _continuous(design) if lining.count == 1 else _blocks(design)
    wear = 0.4 * lining.thickness if lining.wear_allowance is None else lining.wear_allowance
    for key, value, most, reason in (
        ("drum.rim_thickness", drum.rim_thickness, 0.9 * radius, "leaves no bore in the drum"),
        ("band.thickness", band.thickness, radius / 10, "is too stiff to wrap this drum"),
        ("lining.wear_allowance", wear, 0.9 * lining.thickness, "leaves no lining"),
    ):
        if value > most:
            raise refuse(key, f"{figure(value)} {reason}; make it at most {rounded_down(most)} mm")
    back = radius + lining.thickness
    middle = back + band.thickness / 2
    volume = (back**2 - radius**2) / 2 * length / radius * lining.width
    return Dimensions(
        radius,
        back,
        middle,
        middle if band.tension_radius == "band" else radius,
        wrap,
        length,
        lining.width,
        length * lining.width,
        wear,
        volume * 1e-9 * lining.density,
        design.limits.band_stress or allowed_in(band.material),
        design.mounting.type == "floating",
    )


def _blocks(design: BrakeDesign) -> tuple[float, float]:
    """The wrap, and a lining's length."""
    length, radius, gaps = design.lining.length, design.drum.diameter / 2, design.layout.gaps
    if length is None:
        raise refuse("lining.length", "missing; give it, or count = 1 for a continuous lining")
    if length > (most := radius * math.pi / 2):
        message = f"{figure(length)} covers over 90° of the drum; make it at most"
        raise refuse("lining.length", f"{message} {rounded_down(most)} mm, or use count = 1")
    if design.band.wrap is not None:
        return math.radians(design.band.wrap), length
    if design.layout.pitch != "given" or not gaps:
        raise refuse("band.wrap", 'missing; give it, or layout.pitch = "given" with layout.gaps')
    return wrap_of(gaps, length, radius), length


def _continuous(design: BrakeDesign) -> tuple[float, float]:
    wrap, length, radius = design.band.wrap, design.lining.length, design.drum.diameter / 2
    for key, met, wanted in (
        ("layout.pitch", design.layout.pitch == "uniform", "left out"),
        ("band.model", design.band.model == "euler", '"euler"'),
        ("mounting.type", design.mounting.type in ("bolted", "riveted"), '"bolted" or "riveted"'),
        ("band.wrap", wrap or length, "given"),
    ):
        if not met:
            raise refuse(key, f"for a continuous lining this must be {wanted}")
    covered = math.degrees((length or 0) / radius)
    wrap = wrap or covered
    if not WRAPS[0] <= wrap <= WRAPS[1] or (length and abs(covered - wrap) > WRAP_MISMATCH):
        message = f"{figure(length)} covers {figure(covered, 4)}°, and a continuous lining covers"
        raise refuse("lining.length", f"{message} the whole wrap; give band.wrap alone")
    return math.radians(wrap), radius * math.radians(wrap)


def wrap_of(gaps: Sequence[float], length: float, radius: float) -> float:
    """Half a gap lies beyond each end lining."""
    return ((len(gaps) + 1) * length + sum(gaps) + (gaps[0] + gaps[-1]) / 2) / radius


def allowed_in(material: str) -> float:
    return MATERIALS[material].yield_strength / YIELD_RESERVE


def flange_of(design: BrakeDesign) -> tuple[float, float]:
    """Height and thickness."""
    drum, thickness = design.drum, design.lining.thickness
    guiding = min(math.ceil(design.band.release_clearance + FLANGE_OVERLAP), thickness)
    return (
        drum.flange_height or max(math.ceil(thickness / 2), guiding),
        drum.flange_thickness or math.ceil(drum.rim_thickness / 2),
    )


def band_spacing(design: BrakeDesign) -> float:
    """Between the middles of two bands."""
    width = design.drum.width
    return max(design.band.spacing or 3 * width, width + 2 * flange_of(design)[1])


def flexing_stress(design: BrakeDesign, size: Dimensions) -> float:
    """In a band that is rolled to fit new linings, when it is released or they are worn out."""
    band = design.band
    moved = max(band.release_clearance, size.wear)
    return (
        MATERIALS[band.material].modulus
        * band.thickness
        / 2
        * moved
        / (size.band_radius * (size.band_radius - size.wear))
    )


def side_play(design: BrakeDesign, size: Dimensions) -> tuple[float, float]:
    """The least and the most. The drum's width is drawn +0.5/0, and the lining's ±0.2."""
    band, width = design.band.width, design.drum.width
    # A worn band may sink between the flanges.
    is_between = size.back_radius - size.wear < size.radius + flange_of(design)[0]
    side = width - max(size.width, band if is_between or band > width else 0)
    return round(side - 0.2, 3), round(side + 0.7, 3)
