"""A brake's main dimensions, with defaults filled in and contradictions refused."""

import math
from dataclasses import dataclass

from geomgen.brake.design import BrakeDesign
from geomgen.calc.figures import figure, rounded_down
from geomgen.errors import refuse
from geomgen.standards.materials import MATERIALS


@dataclass(frozen=True)
class Dimensions:
    """Radii of the drum, of the linings' backs, of the band's middle, and of the tension's arm."""

    radius: float
    back_radius: float
    band_radius: float
    arm: float
    wrap: float  # radians
    length: float
    area: float
    wear: float
    lining_mass: float
    allowed_stress: float

    @property
    def arc(self) -> float:
        """The wrap, measured on the drum."""
        return self.radius * self.wrap

    def clearance_across(self, gap: float) -> float:
        """From the drum to the band's chord, with the linings worn out."""
        return (self.back_radius - self.wear) * math.cos(gap / self.radius / 2) - self.radius

    def widest_gap(self, clearance: float) -> float:
        ratio = (self.radius + clearance) / (self.back_radius - self.wear)
        return 2 * self.radius * math.acos(min(ratio, 1))


def dimensions_of(design: BrakeDesign) -> Dimensions:
    drum, band, lining = design.drum, design.band, design.lining
    radius = drum.diameter / 2
    wear = 0.4 * lining.thickness if lining.wear_allowance is None else lining.wear_allowance
    for key, value, most, reason in (
        ("drum.rim_thickness", drum.rim_thickness, 0.9 * radius, "leaves no bore in the drum"),
        ("lining.width", lining.width, drum.width, "is wider than the drum"),
        ("band.width", band.width, drum.width, "is wider than the drum"),
        ("band.thickness", band.thickness, radius / 10, "is too stiff to wrap this drum"),
        ("lining.length", lining.length, radius * math.pi / 2, "covers over 90° of the drum"),
        ("lining.wear_allowance", wear, 0.9 * lining.thickness, "leaves no lining"),
    ):
        if value > most:
            raise refuse(key, f"{figure(value)} {reason}; make it at most {rounded_down(most)} mm")
    back = radius + lining.thickness
    middle = back + band.thickness / 2
    volume = (back**2 - radius**2) / 2 * lining.length / radius * lining.width
    return Dimensions(
        radius,
        back,
        middle,
        middle if band.tension_radius == "band" else radius,
        math.radians(band.wrap),
        lining.length,
        lining.length * lining.width,
        wear,
        volume * 1e-9 * lining.density,
        design.limits.band_stress or MATERIALS[band.material].yield_strength / 2,
    )


def flange_of(design: BrakeDesign) -> tuple[float, float]:
    """Height and thickness."""
    drum = design.drum
    return (
        drum.flange_height or math.ceil(design.lining.thickness / 2),
        drum.flange_thickness or math.ceil(drum.rim_thickness / 2),
    )


def band_spacing(design: BrakeDesign) -> float:
    """Between the middles of two bands."""
    width = design.drum.width
    return max(design.band.spacing or 3 * width, width + 2 * flange_of(design)[1])
