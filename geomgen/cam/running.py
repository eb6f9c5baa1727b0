"""The values, checks and tables of a cam at speed, and of its valve."""

from collections.abc import Iterator
from dataclasses import dataclass

from geomgen.calc.checks import Check, Value, at_least, at_most
from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.calc.report import Column, Table
from geomgen.cam.analysis import Analysis
from geomgen.cam.loads import Train, train_of
from geomgen.cam.profile import angles_every
from geomgen.cam.timing import Timing, timing_of
from geomgen.cam.vibration import Elastic, elastic_of


@dataclass(frozen=True)
class Running:
    cam: Analysis
    timing: Timing | None
    train: Train | None
    elastic: Elastic | None
    residual: float | None

    def values(self) -> dict[str, Value]:
        values: dict[str, Value] = {}
        timing, valve, train = self.timing, self.cam.design.valve, self.train
        if timing and valve:
            values |= {
                "valve_lift": Value("Valve lift", timing.lift, "mm"),
                "open_angle_crank": Value(
                    "Valve open for, crank", timing.open_angle * valve.crank_ratio, "deg"
                ),
                "duration": Value(
                    f"Duration at {valve.duration_lift:g} mm, cam", timing.duration, "deg"
                ),
                "duration_crank": Value(
                    f"Duration at {valve.duration_lift:g} mm, crank",
                    timing.duration * valve.crank_ratio,
                    "deg",
                    True,
                ),
            }
            if timing.flow_time_area is not None:
                values["flow_time_area"] = Value(
                    "Flow time-area", timing.flow_time_area, "mm^2·deg", True
                )
        if train:
            values |= {
                "max_contact_force": Value(
                    "Greatest contact force", train.worst.contact.value, "N", True
                ),
                "max_contact_stress": Value(
                    "Greatest contact stress", train.contact_stress, "MPa", True
                ),
                "max_torque": Value("Greatest shaft torque", train.worst.torque.value, "N·m"),
                "spring_reserve": Value("Spring reserve", train.spring_reserve),
                "jump_speed": Value("Follower jumps at", train.jump_speed, "rpm", True),
                "seating_velocity": Value("Seating velocity", train.seating_velocity, "m/s"),
                "peak_acceleration": Value(
                    "Peak acceleration",
                    self.cam.kinematics.acceleration.size * self.cam.travel * train.pace**2 / 1000,
                    "m/s^2",
                ),
            }
        if self.elastic:
            values["natural_frequency"] = Value("Natural frequency", self.elastic.frequency, "Hz")
            values["residual_vibration"] = Value("Residual vibration", self.residual, "mm")
        return values

    def checks(self) -> Iterator[Check]:
        train, limits = self.train, self.cam.design.limits
        if train is None:
            return
        speed, reserve, seating = train.keys.speed, train.spring_reserve, train.seating_velocity
        if train.has_stress:
            excess = train.contact_stress / limits.contact_stress
            width = train.cam.design.cam.width * excess**2
            yield at_most(
                "contact_stress",
                "Contact stress",
                train.contact_stress,
                limits.contact_stress,
                "MPa",
                lambda: f"Widen the cam to {rounded_up(width)} mm, or make cam or roller larger.",
            )
        else:
            yield Check(
                "contact_stress",
                "Contact stress",
                "warn",
                "It is unbounded at an edge, which will wear. Use a roller under load.",
            )
        yield at_least(
            "spring_reserve",
            "Spring reserve",
            reserve,
            limits.spring_reserve,
            "",
            lambda: (
                f"The follower jumps at {figure(train.jump_speed, 4)} rpm. Use a stronger spring, "
                "or loads.speed = "
                f"{rounded_down(speed * (reserve / limits.spring_reserve) ** 0.5)}."
            ),
        )
        if seating is not None:
            yield at_most(
                "seating_velocity",
                "Seating velocity",
                seating,
                limits.seating_velocity,
                "m/s",
                "The valve lands too hard. Lower the closing ramp's seating_velocity.",
            )
        if self.residual is not None and limits.vibration:
            yield at_most(
                "vibration",
                "Residual vibration",
                self.residual,
                limits.vibration,
                "mm",
                "Stiffen or lighten the train, or use a smoother law.",
            )

    def tables(self) -> dict[str, Table]:
        tables = {}
        if train := self.train:
            angles = angles_every(self.cam.design.output.table_step)
            forces = train.forces(angles, self.cam.motion.at(angles))
            stress = (
                train.stress(forces.contact, forces.curvature)
                if train.has_stress
                else [None] * len(angles)
            )
            columns = [
                Column("cam_angle", angles, "deg"),
                Column("contact_force", forces.contact, "N"),
                Column("contact_stress", stress, "MPa"),
                Column("torque", forces.torque, "N·m"),
            ]
            tables["forces"] = Table("Forces", columns)
        if self.elastic:
            speeds, amplitudes = self.elastic.sweep()
            tables["vibration"] = Table(
                "Residual vibration",
                [Column("speed", speeds, "rpm"), Column("amplitude", amplitudes, "mm")],
            )
        return tables


def running_of(cam: Analysis) -> Running:
    train = train_of(cam)
    elastic = elastic_of(train) if train else None
    residual = elastic.residual(elastic.train.keys.speed) if elastic else None
    return Running(cam, timing_of(cam) if cam.design.valve else None, train, elastic, residual)
