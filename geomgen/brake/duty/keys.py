"""The keys of [duty]."""

from geomgen.design.parameters import Group, choice, group, integer, number, rows
from geomgen.standards import data_file

RUBBING = data_file("rubbing")


class LiningMaterial(Group):
    """The linings' material. Whatever is omitted is a typical value for the named one."""

    material: str = choice(RUBBING["linings"], "where typical values come from", "fk24a")
    conductivity: float | None = number("W/(m·K)", "thermal", 0, 500, None)
    heat_capacity: float | None = number("J/(kg·K)", "specific", 100, 5000, None)
    top_temperature: float | None = number("°C", "that the surface may reach", 50, 1500, None)
    fade: tuple[tuple[float, ...], ...] = rows(
        ("°C", ""), "[temperature, friction over its cold value] pairs", -100, 2000, ()
    )
    wear: tuple[tuple[float, ...], ...] = rows(
        ("°C", "cm^3/MJ"), "[temperature, wear] pairs", -100, 2000, ()
    )


class RimMaterial(Group):
    """The rim's material. Whatever is omitted is a typical value for the named one."""

    material: str | None = choice(RUBBING["rims"], "follows drum.material if omitted", None)
    conductivity: float | None = number("W/(m·K)", "thermal", 1, 500, None)
    heat_capacity: float | None = number("J/(kg·K)", "specific", 100, 5000, None)
    wear: float | None = number("cm^3/MJ", "volume lost per friction work", 0, 100, None)


class Duty(Group):
    """A trip: a run of stops whose load grows evenly to the full one."""

    stops: int = integer("in one trip", 1, 2000)
    speed: float = number("rpm", "of the drum when braking starts", 0.1, 20_000)
    pause: float = number("s", "between stops", 0, 1e6)
    stop_time: float | None = number(
        "s", "aimed for; the full pull is used if omitted, or if it is not enough", 0.01, 1000, None
    )
    first_load: float | None = number(
        "", "share of the full load at the first stop; 1 / stops if omitted", 0, 1, None
    )
    inertia: float = number(
        "kg·m^2", "of all that turns but the rims, at the brake's shaft", 0, 1e8, 0.0
    )
    lowering_time: float = number(
        "s", "at steady speed on this brake, before each stop", 0, 10_000, 0.0
    )
    ambient: float = number("°C", "of the air, and of the rim at the start", -60, 300, 20.0)
    heat_transfer: float = number("W/(m^2·K)", "by convection", 0, 2000, 15.0)
    emissivity: float = number("", "of the rim", 0, 1, 0.6)
    lining: LiningMaterial = group(LiningMaterial)
    rim: RimMaterial = group(RimMaterial)
