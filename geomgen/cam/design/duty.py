"""The keys of the loads, and of what the checks allow."""

from geomgen.design.parameters import Auto, Group, flag, number


class Limits(Group):
    """What the checks allow."""

    pressure_angle: float = number("deg", "greatest pressure angle", 1, 80, 30.0)
    pressure_angle_fall: float | None = number(
        "deg", "the same while the follower falls, if it differs", 1, 80, None
    )
    min_convex_radius: float = number(
        "mm", "least convex radius of the surface; less on a tiny cam", 0.001, 2000, 1.0
    )
    min_concave_radius: float = number("mm", "least concave radius of the surface", 0, 1e5, 0.0)
    min_wall: float | None = number(
        "mm", "least wall round bore and keyway; a tenth of the bore if omitted", 0.005, 1000, None
    )
    contact_stress: float | None = number(
        "MPa", "Hertz stress; by the weaker material if omitted", 10, 10_000, None
    )
    spring_reserve: float = number("", "spring force over inertia", 1, 20, 1.25)
    seating_velocity: float = number("m/s", "of the valve", 0.001, 50, 0.6)
    vibration: float | None = number("mm", "residual amplitude", 1e-5, 100, None)
    crossover_velocity: float | None = number(
        "m/s",
        "at which a roller strikes the other wall; above 0.1 only warns if omitted",
        1e-4,
        10,
        None,
    )
    accept_corners: bool = flag("allow steps in velocity, as on a heart cam, and their shock")
    transmission_angle: float = number(
        "deg", "least between the link and the tool's lever", 1, 89, 40.0
    )
    roller_life: float = number("h", "least L₁₀ of a bought roller", 1, 1e7, 10_000.0)
    static_safety: float = number("", "its static rating over its greatest load", 0.5, 20, 2.0)
    drive_safety: float = number(
        "", "of key, hub, bolts and shaft under the peak torque", 1, 20, 1.5
    )

    @property
    def steepest_fall(self) -> float:
        return self.pressure_angle_fall or self.pressure_angle


class Loads(Group):
    """For forces at speed. A swinging follower's are taken at arm_length from its pivot."""

    speed: float = number("rpm", 'of the cam; or as "1 rev/day"', 1e-8, 100_000)
    mass: float = number("kg", "that moves with the follower", 0, 1e5, 0.0)
    valve_mass: float = number(
        "kg", "that moves with the valve, beyond rocker and lash", 0, 1e5, 0.0
    )
    inertia: float = number("kg·m^2", "of a swinging follower, about its pivot", 0, 1e6, 0.0)
    spring_preload: float | Auto | None = number(
        "N",
        "at the valve, when closed; needed where no cam drives the return",
        1e-6,
        1e7,
        None,
        auto=True,
    )
    spring_rate: float | Auto = number("N/mm", "at the valve", 0, 1e7, 0.0, auto=True)
    external_force: float = number("N", "at the valve, against the lift", -1e7, 1e7, 0.0)
    stiffness: float | None = number(
        "N/mm", "of the train at the valve, for its vibration", 1, 1e9, None
    )
    damping: float = number("", "share of critical damping", 0, 0.9, 0.05)
