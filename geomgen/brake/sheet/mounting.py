"""The working of the band, its fasteners and each mounting, for the sheet."""

import math
from collections.abc import Iterator

import numpy as np

from geomgen.brake.mechanics.analysis import Analysis
from geomgen.brake.mechanics.floating_ring import Ring
from geomgen.brake.mechanics.ropes import SPRING_RESERVE, SPRING_STIFFENING, Ropes
from geomgen.brake.mechanics.stresses import bearing_stress, joints, net_section
from geomgen.calc.report import Block, found, step, table_of
from geomgen.geometry.edges import Arc
from geomgen.standards import data_file
from geomgen.standards.constants import GRAVITY


def mounting_blocks(brake: Analysis) -> Iterator[Block]:
    band, section, neutral = brake.design.band, net_section(brake), brake.strip.neutral
    arcs = sum(edge.length for edge in neutral if isinstance(edge, Arc))
    chords = sum(edge.length for edge in neutral[1:-1] if not isinstance(edge, Arc))
    yield step(
        "Cut length of the band",
        "L = L_arcs + L_chords + L_legs",
        brake.strip.length,
        "mm",
        "on the neutral fibre",
        L_arcs=arcs,
        L_chords=chords,
        L_legs=neutral[0].length + neutral[-1].length,
    )
    yield step(
        f"Stress in the net section, at {section.place}",
        "sigma = T / ((B - m * d) * t)",
        section.stress,
        "MPa",
        "the band is rolled to shape, so bending is left out",
        T=section.tension,
        B=band.width,
        m=section.holes,
        d=section.hole,
        t=band.thickness,
    )
    for joint in joints(brake):
        known = {
            "F": joint.force,
            "m": joint.count,
            "A": joint.fastener.shear_area,
            "d": joint.fastener.screw.diameter,
            "t": band.thickness,
        }
        yield step(
            f"Shear at a {joint.place}: {joint.count} × {joint.fastener.name}",
            "tau = F / (m * A)",
            joint.shear,
            "MPa",
            "no credit for clamping",
            **known,
        )
        yield step(
            "Bearing in those holes",
            "sigma_b = F / (m * d * t)",
            bearing_stress(brake, joint),
            "MPa",
            **known,
        )
    if brake.ropes:
        yield from _ropes(brake, brake.ropes)
    if brake.ring:
        yield from _ring(brake, brake.ring)


def _ropes(brake: Analysis, ropes: Ropes) -> Iterator[Block]:
    rope, springs = data_file("ropes"), brake.design.mounting.release_springs
    for branch in ropes.branches:
        known = {
            "W": branch.lining_weight, "L": branch.span, "H": branch.pretension, "D": branch.drag,
            "G": branch.weight, "m": springs, "F_s": branch.spring_force,
            "c": brake.design.band.release_clearance,
        }  # fmt: skip
        yield step(
            f"Sag, {branch.name} branch",
            "y = W * L / (16 * H)",
            branch.sag,
            "mm",
            "two level ropes, each with pretension H",
            **known,
        )
        yield step(
            "Force in each rope",
            "F = H + D / 2",
            branch.rope_force,
            "N",
            "D is the drag on the branch",
            **known,
        )
        yield step(
            "Force of each release spring",
            f"F_s = {SPRING_RESERVE} * G / m",
            branch.spring_force,
            "N",
            "G is the weight of linings and band",
            **known,
        )
        yield step(
            "Its greatest rate",
            f"k = {SPRING_STIFFENING} * F_s / c",
            branch.spring_rate,
            "N/mm",
            **known,
        )
    yield step(
        "Breaking force of the rope",
        "F_b = K * d**2 * R_m",
        ropes.breaking_force,
        "N",
        rope["source"],
        K=rope["breaking_factor"],
        d=ropes.diameter,
        R_m=rope["grade"],
    )


def _ring(brake: Analysis, ring: Ring) -> Iterator[Block]:
    size, slack, bands = brake.size, float(brake.loads.tensions[0]), brake.design.band.count
    known = {
        "F": ring.spring_force, "z": ring.placing.count, "m": size.lining_mass, "P": ring.clamp,
        "r": ring.centroid / 1000, "n": ring.speed, "g": GRAVITY, "T_0": slack, "R": size.radius,
        "R_o": size.back_radius, "R_b": size.arm, "theta": size.wrap, "f_o": ring.outer_friction,
        "f": ring.placing.friction[0], "f_s": ring.static_friction,
        "S": ring.pressing(True).sum(), "S_0": ring.pressing(False).sum(),
    }  # fmt: skip
    yield step(
        "Springs' force on each lining", "P = 2 * F * sin(180 / z)", ring.clamp, "N", **known
    )
    yield step("Centrifugal force", "C = m * r * (pi * n / 30)**2", ring.centrifugal, "N", **known)
    yield step(
        "Lift-off speed",
        "n_l = 30 / pi * sqrt(max(P - m * g, 0) / (m * r))",
        ring.lift_off_speed,
        "rpm",
        "the lining at the bottom",
        **known,
    )
    yield step(
        "Torque in stage 1: the band slips on the ring",
        "M_1 = T_0 * (exp(f_o * R_o * theta / R_b) - 1) * R_b / 1000",
        float(ring.stage(1, slack).torque),
        "N·m",
        "each band; θ in radians",
        **known,
    )
    yield step(
        "Torque in stage 2: the drum slips in the ring",
        "M_2 = (T_0 + S_0 / theta) * (exp(f * R * theta / R_b) - 1) * R_b / 1000",
        float(ring.stage(2, slack).torque),
        "N·m",
        "S₀ sums the forces of the springs, at rest",
        **known,
    )
    if math.isinf(ring.breakaway_tension):
        yield "The inner faces never break away: their grip exceeds that of the outer faces."
        return
    torque = float(ring.stage(1, ring.breakaway_tension).torque)
    yield step(
        "Breakaway torque, each band",
        "M_b = f_s * R * S * f_o * R_o / (1000 * (f_o * R_o - f_s * R))",
        torque,
        "N·m",
        "S sums the linings' own forces, at speed",
        **known,
    )
    yield found(
        "Breakaway tension",
        "T_b",
        ring.breakaway_tension,
        "N",
        "the slack tension that gives it in stage 1",
    )
    order = [int(i) for i in np.argsort(ring.slip_tensions) if math.isfinite(ring.slip_tensions[i])]
    yield table_of(
        "The order in which the linings start to slip",
        ["Lining", "Slack tension [N]"],
        [(index + 1, float(ring.slip_tensions[index])) for index in order],
    )
    yield (
        f"At the tension applied, the brake{'s work' if bands > 1 else ' works'} in stage "
        f"{ring.stage_at(slack)}."
    )
