"""Formulas are written as Python expressions, so the one that is typeset can also be worked out.

`phi_1` is φ with the subscript 1. Trigonometric functions work in degrees.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "kappa": "κ", "lam": "λ", "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "ell": "ℓ",
}  # fmt: skip
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
}


def tree_of(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def symbol_of(name: str) -> tuple[str, str]:
    """The letter and the subscript of a name."""
    letter, _, subscript = name.partition("_")
    return _GREEK.get(letter, letter), _GREEK.get(subscript, subscript).replace("_", ",")


def evaluate(node: Any, values: Mapping[str, float]) -> float:
    if isinstance(node, ast.Constant):
        return float(ast.literal_eval(node))
    if isinstance(node, ast.Name):
        return math.pi if node.id == "pi" else values[node.id]
    if isinstance(node, ast.UnaryOp):
        return -evaluate(node.operand, values)
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](evaluate(node.left, values), evaluate(node.right, values))
    return _FUNCTIONS[node.func.id](*(evaluate(argument, values) for argument in node.args))
