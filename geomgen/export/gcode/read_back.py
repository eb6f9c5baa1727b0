"""Reading a program back, and measuring what it would cut."""

import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import numpy as np

from geomgen.design.common import Machining
from geomgen.errors import BuildError
from geomgen.export.gcode.drilling import hole_bottom
from geomgen.export.gcode.moves import AT_DEPTH, Move, moves_of
from geomgen.export.gcode.rotary import sense_of
from geomgen.export.gcode.rotary_read_back import rotary_error
from geomgen.export.gcode.toolpaths import routed_bottom
from geomgen.geometry.contour import distance_to_edges, probes_on
from geomgen.geometry.edges import Arc, Line
from geomgen.geometry.machining import (
    Boring,
    Contouring,
    Grooving,
    Holes,
    Operation,
    RotaryMilling,
    Routing,
)


def read_program(paths: Sequence[Path]) -> list[Move]:
    moves: list[Move] = []
    for path in paths:
        try:
            moves += moves_of(path.read_text(encoding="ascii"))
        except (ValueError, KeyError) as error:
            raise BuildError(f"{path.name}, read back, would not run: {error}") from None
    return moves


def deviations_of(
    moves: Sequence[Move], operations: Sequence[Operation], settings: Machining
) -> list[float]:
    """Of each operation."""
    if rotary := [own for own in operations if isinstance(own, RotaryMilling)]:
        return [rotary_error(moves, rotary, sense_of(settings))] * len(operations)
    deviations, breakthrough = [], settings.breakthrough
    for step, operation in enumerate(operations, 1):
        own = [move for move in moves if move.step == step and move.is_feed and move.z < 0]
        if isinstance(operation, Contouring):
            deviations.append(_contour_error(own, operation))
        elif isinstance(operation, Routing):
            deviations.append(_routing_error(own, operation, breakthrough))
        elif isinstance(operation, Grooving):
            deviations.append(_groove_error(own, operation))
        elif isinstance(operation, Boring):
            deviations.append(_bore_error(own, operation))
        elif isinstance(operation, Holes):
            deviations.append(_hole_error(own, operation, breakthrough))
    return deviations


def _paths(moves: Sequence[Move], radius: float = 0, below: float = math.inf) -> list[Line | Arc]:
    """Of the cutter's centre, each once, where all of a move lies `below` a level."""
    cuts = {
        (move.edge, move.side): None
        for move in moves
        if move.side is not None and move.edge.length and max(move.levels) < below + AT_DEPTH
    }
    return [edge.offset(side * radius) for edge, side in cuts]


def _contour_error(moves: list[Move], operation: Contouring) -> float:
    """The deepest gouge, or the most that is left standing at full depth."""
    radius = operation.tool_diameter / 2
    if not (deep := _paths(moves, radius, -operation.depth)):
        return math.inf
    stops = [move.edge.end for move in moves if move.side == 0]
    visited = np.concatenate([probes_on(_paths(moves, radius))[::2], stops])
    gouge = radius - operation.contour.distance(np.unique(visited)).min()
    left = distance_to_edges(deep, probes_on(operation.contour.edges))[0].max() - radius
    return float(max(gouge, left))


def _routing_error(moves: list[Move], routing: Routing, breakthrough: float) -> float:
    bottom = routed_bottom(routing, breakthrough)
    wanted = [edge for path in routing.paths for edge in path]
    if not (deep := _paths(moves, below=bottom)):
        return math.inf
    strayed = distance_to_edges(wanted, probes_on(_paths(moves)))[0]
    left = distance_to_edges(deep, probes_on(wanted))[0]
    return float(max(strayed.max(), left.max(), bottom - min(move.z for move in moves)))


def _bore_error(moves: list[Move], bore: Boring) -> float:
    """The deepest gouge, or the most that is left standing anywhere within it."""
    radius, half = bore.tool_diameter / 2, bore.diameter / 2
    if not (deep := _paths(moves, below=-bore.depth)):
        return math.inf
    within = np.outer(np.linspace(0, half, 12), np.exp(1j * np.linspace(0, math.tau, 60))).ravel()
    gouge = np.abs(probes_on(_paths(moves))).max() + radius - half
    return float(max(gouge, distance_to_edges(deep, within)[0].max() - radius))


def _groove_error(moves: list[Move], groove: Grooving) -> float:
    """The deepest gouge, or the most that is left on a wall or on the floor."""
    radius, half = groove.tool_diameter / 2, groove.width / 2
    if not (deep := _paths(moves, below=-groove.depth)):
        return math.inf
    visited = np.concatenate([probes_on(_paths(moves))[::3], [move.edge.end for move in moves]])
    gouge = distance_to_edges(groove.centre, np.unique(visited))[0].max() + radius - half
    across = [
        edge.offset(share * half) for share in (-1, -0.5, 0, 0.5, 1) for edge in groove.centre
    ]
    left = distance_to_edges(deep, probes_on(across))[0].max() - radius
    return float(max(gouge, left, -groove.depth - min(move.z for move in moves)))


def _hole_error(moves: list[Move], holes: Holes, breakthrough: float) -> float:
    drilled = [
        (at, min(peck.z for peck in pecks))
        for at, pecks in groupby(moves, lambda move: move.edge.end)
    ]
    if len(drilled) != len(holes.places) or any(move.edge.length for move in moves):
        return math.inf
    bottom = hole_bottom(holes, breakthrough)
    return max(
        max(abs(at - place), abs(z - bottom))
        for (at, z), place in zip(drilled, holes.places, strict=True)
    )
