"""A press slide, solved: everything that its checks, sheet and parts draw on."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.calc.figures import figure
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.press.design import METHODS, Load, PressDesign
from geomgen.press.mechanics import load_diagram
from geomgen.press.mechanics.contact import Seating
from geomgen.press.mechanics.crank import Rating, Stroke, implied_loads, rating_of, stroke_of
from geomgen.press.mechanics.crank_sweep import has_two_rods
from geomgen.press.mechanics.gib_response import (
    Methods,
    Response,
    TrunkStress,
    screw_shear,
    trunk_stress,
)
from geomgen.press.mechanics.guides import Guides, Loading
from geomgen.press.mechanics.plate_pattern import Plate
from geomgen.press.mechanics.sizing import guides_of, loading_of


@dataclass(frozen=True)
class Analysis:
    design: PressDesign
    loads: tuple[Load, ...]
    methods: Methods
    stroke: Stroke | None
    rating: Rating | None
    unmet: tuple[str, ...]  # by any size that "auto" can choose

    @property
    def guides(self) -> Guides:
        return self.methods.guides

    @property
    def names(self) -> list[str]:
        return [load.name or f"load {index + 1}" for index, load in enumerate(self.loads)]

    @cached_property
    def loading(self) -> Loading:
        return loading_of(self.guides, self.loads)

    @cached_property
    def implied(self) -> list[Load]:
        return implied_loads(self.design, self.guides.drive)

    @cached_property
    def implied_response(self) -> Response:
        return self.methods.respond(self.design.gibs.method, loading_of(self.guides, self.implied))

    @cached_property
    def seating(self) -> Seating:
        return self.methods.contact.seat(self.loading)

    @cached_property
    def responses(self) -> dict[str, Response]:
        return {method: self.methods.respond(method, self.loading) for method in METHODS}

    @property
    def verdict(self) -> Response:
        return self.responses[self.design.gibs.method]

    @property
    def trunk_forces(self) -> Array:
        """Under each load, and then under each that is implied."""
        responses = [self.verdict, *([self.implied_response] if self.implied else ())]
        return np.concatenate([response.trunk_force for response in responses])

    @cached_property
    def screw_shear(self) -> tuple[float, float, Plate]:
        """The worst, with the implied loads."""
        seating = self.seating
        if self.implied:
            seating = self.methods.contact.seat(
                loading_of(self.guides, [*self.loads, *self.implied])
            )
        return screw_shear(self.guides, seating)

    @property
    def stress(self) -> TrunkStress | None:
        arm = self.guides.arm
        return (
            trunk_stress(arm, self.trunk_forces, self.verdict.trunk_lever)
            if arm and arm.stations
            else None
        )

    @property
    def die_shift(self) -> Array:
        return self.methods.die_shift(self.seating)

    @property
    def rod_forces(self) -> Array:
        """By rod, from +across, and by load."""
        if not self.guides.spacing:
            return self.loading.rod_force[None]
        return np.array(self.methods.rod_forces(self.loading, self.responses["contact"]))

    @property
    def setting_room(self) -> float:
        """How many times wider the gibs could be set, within the die's limit."""
        limit, shift = self.design.limits.die_shift, float(np.abs(self.die_shift).max())
        return max(limit / shift, 1) if limit and shift else math.inf

    @property
    def seat_force(self) -> float:
        """On one wrist pin: at its rating, or more if a load gives more."""
        rated = self.guides.rod_rating if self.guides.spacing else self.design.press.force
        return max(float(self.rod_forces.max()), rated)

    @property
    def crank_angles(self) -> Array:
        return np.array([load.crank_angle for load in self.loads])

    @cached_property
    def offsets(self) -> Array:
        return load_diagram.allowed_offsets(self.methods, self.design.gibs.method)

    @cached_property
    def flat_range(self) -> Array:
        return load_diagram.flat_points(self.methods, np.array([-1, 1])).real

    @cached_property
    def contours(self) -> dict[float, Array]:
        return load_diagram.contours(self.methods, self.design.gibs.method)

    @cached_property
    def flat_zone(self) -> Array | None:
        return load_diagram.flat_zone(self.methods)

    @cached_property
    def force_curves(self) -> list[tuple[Array, dict[str, Array]]]:
        """Per plane, positions and each method's allowed force. Across is at the best along."""
        slide, neutral = self.design.slide, float(self.guides.neutral(self.design.press.force))
        crowded = np.linspace(0, 1, 21) ** 2.5
        along = np.concatenate(
            [
                neutral - (neutral + slide.depth / 2) * crowded[:0:-1],
                neutral + (slide.depth / 2 - neutral) * crowded,
            ]
        )
        across = slide.width / 2 * crowded
        curves: list[tuple[Array, dict[str, Array]]] = [
            (along, {}),
            (np.append(-across[:0:-1], across), {}),
        ]
        for method in METHODS:
            points = np.append(along, (method != "handbook") * neutral + 1j * across)
            first, second = np.split(
                load_diagram.allowed_force(self.methods, method, points), [len(along)]
            )
            curves[0][1][method], curves[1][1][method] = first, np.append(second[:0:-1], second)
        return curves


def analyse(design: PressDesign) -> Analysis:
    for index, load in enumerate(design.load):
        for name, size in (("along", design.slide.depth), ("across", design.slide.width)):
            if abs(getattr(load, name)) > size / 2:
                message = f"{figure(getattr(load, name))} lies outside the slide"
                raise refuse(
                    f"load.{index}.{name}",
                    f"{message}; keep it from -{figure(size / 2)} to {figure(size / 2)} mm",
                )
    loads = design.load or (Load(name="nominal, central", force=design.press.force),)
    if design.crank.rod_rating and not has_two_rods(design):
        raise refuse(
            "crank.rod_rating", "applies only to two rods; give crank.spacing, or remove it"
        )
    guides, unmet = guides_of(design, loads)
    return Analysis(
        design,
        loads,
        Methods(guides),
        stroke_of(design, guides.drive),
        rating_of(design, guides.drive),
        unmet,
    )


def release_angle(press: Analysis) -> float:
    """Over which the frame's stretch at nominal force is released; the offset is neglected."""
    drive = press.guides.drive
    return float(
        replace(drive, offset=0.0).angle_at(press.design.press.force / drive.frame_stiffness)
    )
