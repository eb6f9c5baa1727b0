"""Parallel keys."""

from dataclasses import dataclass

from geomgen.standards import data_file


@dataclass(frozen=True)
class Key:
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    source: str


def key_for(shaft: float) -> Key:
    table = data_file("keys")
    smallest, largest = table["smallest_shaft"], table["sizes"][-1][0]
    if not smallest <= shaft <= largest:
        raise ValueError(f"{table['source']} has keys for shafts from {smallest} to {largest} mm")
    _, width, height, shaft_depth, hub_depth = next(r for r in table["sizes"] if shaft <= r[0])
    return Key(width, height, shaft_depth, hub_depth, table["source"])
