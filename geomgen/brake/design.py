"""The keys of a band brake's design file."""

from geomgen.design.common import Design
from geomgen.design.parameters import Auto, Group, choice, group, integer, number, numbers, rows
from geomgen.standards import data_file
from geomgen.standards.materials import MATERIALS

MOST_LININGS = 400
RUBBING = data_file("rubbing")


class Drum(Group):
    """The rim that the linings rub."""

    diameter: float = number("mm", "of the friction face", 30, 10_000)
    width: float = number("mm", "between the flanges", 5, 2000)
    rim_thickness: float = number("mm", "under the friction face", 1, 500)
    flange_height: float | None = number(
        "mm", "half the lining's thickness if omitted", 0.5, 500, None
    )
    flange_thickness: float | None = number("mm", "half the rim's if omitted", 0.5, 500, None)
    rotation: str = choice(
        ["forward", "both"], "forward runs from the tight end to the slack end", "forward"
    )
    material: str = choice(MATERIALS, "the drum's material", "cast_steel")


class Band(Group):
    """The steel band, and the load on it."""

    wrap: float = number("deg", "angle through which the band turns", 30, 350)
    width: float = number("mm", "of the strip", 10, 2000)
    thickness: float = number("mm", "of the strip", 0.3, 50)
    slack_tension: float | None = number("N", "pull on each band's slack end", 0.1, 1e8, None)
    torque: float | None = number("N·m", "torque needed from all bands together", 0.01, 1e9, None)
    model: str = choice(["euler", "rigid_block", "zoned"], "how tension grows", "euler")
    tension_radius: str = choice(
        ["band", "drum"],
        "where tension acts: mid-band, or on the drum as textbooks take it",
        "band",
    )
    count: int = integer("bands; two share the load through an equaliser", 1, 2, 1)
    spacing: float | None = number(
        "mm", "between two bands' middles; three drum widths if omitted", 10, 20_000, None
    )
    release_clearance: float = number("mm", "from drum to linings when released", 0.05, 50, 3.0)
    material: str = choice(MATERIALS, "the band's material", "s355")


class Lining(Group):
    """The friction blocks. Lengths are arcs on the drum."""

    count: int | Auto = integer(
        'on each band; "auto" is the fewest that keep the pressure limit',
        2,
        MOST_LININGS,
        auto=True,
    )
    length: float = number("mm", "along the drum", 3, 5000)
    width: float = number("mm", "across the drum", 5, 2000)
    thickness: float = number("mm", "when new", 2, 200)
    friction: float | tuple[float, ...] | None = numbers(
        "",
        "one coefficient, or one per lining from the slack end; needed without zones",
        0.02,
        1,
        None,
        single=True,
    )
    zones: tuple[float, ...] = numbers(
        "", "instead, a coefficient per zone; zones get equal pressure ratios", 0.02, 1, ()
    )
    wear_allowance: float | None = number("mm", "40% of the thickness if omitted", 0, 200, None)
    density: float = number("kg/m^3", "of the friction material", 500, 10_000, 2100.0)


class Layout(Group):
    """How the linings are spaced."""

    pitch: str = choice(
        ["uniform", "two_step", "variable", "given"], "the rule for the gaps", "uniform"
    )
    min_gap: float = number("mm", "least gap between linings", 0, 5000, 2.0)
    max_gap: float | None = number(
        "mm", "greatest gap; if omitted, the widest that the worn band can span", 0, 10_000, None
    )
    even: str = choice(
        ["pressure", "wear"], "what to even out; wear is friction × pressure", "pressure"
    )
    slack_linings: int | None = integer(
        "linings on the slack branch of two_step; the best number if omitted", 1, MOST_LININGS, None
    )
    gaps: tuple[float, ...] = numbers(
        "mm", 'for "given": each gap, from the slack end', 0, 10_000, ()
    )


class Hoist(Group):
    """A hook load, from which the torque needed follows."""

    hook_load: float = number("N", "weight on the hook", 1, 1e8)
    barrel_diameter: float = number("mm", "to the middle of the outermost rope layer", 10, 10_000)
    lines: int = integer("falls of rope that carry the hook", 1, 40, 1)
    gear_ratio: float = number("", "brake speed over barrel speed", 0.01, 1000, 1.0)
    efficiency: float = number(
        "", "of sheaves and gears; 1 is on the safe side for a brake", 0.3, 1, 1.0
    )


class Lever(Group):
    """Arms are measured square to their forces, from the fulcrum."""

    hand_arm: float = number("mm", "arm of the hand, times any further leverage", 1, 1e6)
    slack_arm: float = number("mm", "arm of the slack end", 0.1, 5000)
    tight_arm: float = number(
        "mm",
        "arm of the tight end: 0 for a simple lever, positive where it helps",
        -5000,
        5000,
        0.0,
    )
    hand_force: float | None = number("N", "given in place of band.slack_tension", 0.1, 1e6, None)


class Mounting(Group):
    """How the linings are held."""

    type: str = choice(["bolted", "riveted", "rope", "floating"], "the mounting", "bolted")
    fastener: float | None = number(
        "mm", "diameter of bolt or rivet; sized if omitted", 3, 24, None
    )
    rows: int | None = integer("rows of fasteners along a lining", 1, 10, None)
    columns: int | None = integer("fasteners across a lining", 1, 6, None)
    rope_diameter: float | None = number("mm", "rope: sized if omitted", 1, 40, None)
    pretension: float | None = number("N", "rope: in each rope; sized if omitted", 1, 1e7, None)
    release_springs: int = integer("rope: springs that lift each branch", 1, 20, 2)
    spring_force: float | None = number(
        "N", "floating, needed: pull across each gap", 0.1, 1e6, None
    )
    speed: float | None = number(
        "rpm", "floating, needed: greatest speed of the drum", 0, 20_000, None
    )
    outer_friction: float | None = number(
        "", "floating, needed: between band and linings", 0.02, 1, None
    )
    static_friction: float | None = number(
        "", "floating: at rest on the drum; lining.friction if omitted", 0.02, 1.5, None
    )


class Limits(Group):
    """What the checks allow."""

    pressure: float = number("MPa", "mean pressure on any lining", 0.001, 50, 1.2)
    torque_reserve: float = number("", "torque available over torque needed", 1, 20, 1.5)
    band_stress: float | None = number(
        "MPa", "at the net section; half of yield if omitted", 1, 2000, None
    )
    fastener_shear: float = number("MPa", "shear in bolts and rivets", 10, 1000, 140.0)
    hand_force: float = number("N", "on the lever", 1, 1e6, 400.0)
    band_clearance: float = number("mm", "from band to drum with worn linings", 0, 100, 2.0)
    hot_reserve: float = number(
        "", "torque over the load's, at the worst fade of a trip", 1, 20, 1.1
    )
    stop_time: float | None = number("s", "longest stop of a trip", 0.01, 1000, None)
    lining_life: float = number("", "in trips", 0, 1e9, 1.0)
    rope_safety: float = number("", "breaking force over working force", 1, 20, 3.0)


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


class BrakeDesign(Design):
    """A band brake with linings at even or variable pitch."""

    drum: Drum
    band: Band
    lining: Lining
    layout: Layout = group(Layout)
    mounting: Mounting = group(Mounting)
    hoist: Hoist | None = None
    lever: Lever | None = None
    duty: Duty | None = None
    limits: Limits = group(Limits)
