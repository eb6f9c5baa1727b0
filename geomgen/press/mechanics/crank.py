"""The crank drive. Angles are crank degrees before bottom dead centre."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.calc.figures import figure, rounded_down, rounded_up
from geomgen.errors import refuse
from geomgen.geometry.edges import Array
from geomgen.press.design import Crank, PressDesign


@dataclass(frozen=True)
class Drive:
    """`offset` may be an array, to compare offsets in one call."""

    crank: Crank
    offset: Any
    frame_stiffness: float

    @property
    def rod_ratio(self) -> float:
        return self.crank.radius / self.crank.rod_length

    @property
    def friction_arm(self) -> float:
        c, ratio = self.crank, self.rod_ratio
        return c.friction * (
            (1 + ratio) * c.crank_pin_radius + ratio * c.wrist_pin_radius + c.journal_radius
        )

    @property
    def jamming_angle(self) -> float:
        return math.degrees(self.friction_arm / (self.crank.radius * (1 + self.rod_ratio)))

    @property
    def friction_angle(self) -> float:
        c = self.crank
        return math.degrees(
            math.asin(c.friction * (c.crank_pin_radius + c.wrist_pin_radius) / c.rod_length)
        )

    def ideal_arm(self, angle: Any) -> Any:
        a, ratio = np.radians(angle), self.rod_ratio
        return self.crank.radius * (
            np.sin(a) + ratio / 2 * np.sin(2 * a)
        ) + self.offset * ratio * np.cos(a)

    def height(self, angle: Any) -> Any:
        """Of the slide above its place at angle 0: the integral of the ideal arm."""
        a, ratio = np.radians(angle), self.rod_ratio
        rise = 1 - np.cos(a) + ratio / 4 * (1 - np.cos(2 * a))
        return self.crank.radius * rise + self.offset * ratio * np.sin(a)

    def angle_at(self, height: Any) -> Any:
        angles = np.linspace(0, 180, 18_001)
        heights = self.height(angles)
        rising = slice(heights.argmin(), heights.argmax() + 1)
        return np.interp(height, heights[rising], angles[rising])

    def lean(self, angle: Any) -> Any:
        sideways = self.crank.radius * np.sin(np.radians(angle)) + self.offset
        return np.degrees(np.arcsin(sideways / self.crank.rod_length))

    def reactions(self, rod_force: Any, angle: Any) -> tuple[Any, Any]:
        """The side force at the wrist pin, and its friction moment, which tips the top along."""
        thrust = np.radians(self.lean(angle) + self.friction_angle)
        moment = self.crank.friction * self.crank.wrist_pin_radius * rod_force / np.cos(thrust)
        return rod_force * np.tan(thrust), moment


def drive_of(design: PressDesign) -> Drive:
    c = design.crank
    shortest = (
        c.radius + abs(c.offset) + c.friction * (c.crank_pin_radius + c.wrist_pin_radius)
    ) / 0.7
    if c.rod_length < shortest:
        message = f"{figure(c.rod_length)} lets the rod lean past 45°"
        raise refuse("crank.rod_length", f"{message}; make it at least {rounded_up(shortest)} mm")
    return Drive(c, c.offset, design.press.stiffness or 1.8e6 * math.sqrt(design.press.force / 1e6))


@dataclass(frozen=True)
class Stroke:
    """Work in J, and the torque in N·m over the loaded angles."""

    plastic: float
    elastic: float
    friction: float
    angles: Array
    torque: Array

    @property
    def total(self) -> float:
        return self.plastic + self.elastic + self.friction

    @property
    def efficiency(self) -> float:
        return self.plastic / self.total


def stroke_of(design: PressDesign, drive: Drive) -> Stroke | None:
    """The frame's spring energy counts as lost: it is released inside the jamming angle."""
    curve = sorted(design.press.force_curve, key=lambda point: -point[0])
    if not curve:
        return None
    to_go, forces = np.array(curve).T
    if len(curve) < 2 or to_go[0] == to_go[-1] or np.trapezoid(forces, -to_go) <= 0:
        raise refuse(
            "press.force_curve", "give two or more [travel, force] pairs that do some work"
        )
    plastic = float(np.trapezoid(forces, -to_go))
    to_go, forces = np.append(to_go[0], to_go), np.append(0, forces)
    fine = np.linspace(0, len(forces) - 1, (len(forces) - 1) * math.ceil(2000 / len(forces)) + 1)
    gap, force = (np.interp(fine, range(len(forces)), column) for column in (to_go, forces))
    # The crank must go on by the frame's stretch. It cannot go back when a blank breaks through.
    height = np.minimum.accumulate(gap - force / drive.frame_stiffness)
    height += max(to_go[-1] - height[-1], 0)
    if height[0] > 2 * design.crank.radius:
        longest = rounded_down(to_go[0] - height[0] + 2 * design.crank.radius)
        message = f"with the frame's stretch it needs {figure(height[0])} mm of stroke"
        raise refuse(
            "press.force_curve", f"{message}; start it at most {longest} mm from the bottom"
        )
    angles = drive.angle_at(height)
    driven = float(np.trapezoid(force, -height))
    friction = drive.friction_arm * float(np.trapezoid(force, -np.radians(angles)))
    torque = force * (drive.ideal_arm(angles) + drive.friction_arm) / 1000
    return Stroke(plastic / 1000, (driven - plastic) / 1000, friction / 1000, angles, torque)
