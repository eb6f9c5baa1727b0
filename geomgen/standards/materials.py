"""Structural materials."""

from dataclasses import dataclass

from geomgen.standards import data_file


@dataclass(frozen=True)
class Material:
    title: str
    hardness: str
    density: float
    modulus: float
    poisson: float
    yield_strength: float


MATERIALS = {name: Material(**entry) for name, entry in data_file("materials").items()}
