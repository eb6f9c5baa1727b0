"""Parametric CAD for cams, band brakes and press slides. Only the names listed here are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from geomgen.errors import BuildError, DesignError
from geomgen.version import __version__

if TYPE_CHECKING:
    from geomgen.api import assembly, build, load, solve

__all__ = ["BuildError", "DesignError", "__version__", "assembly", "build", "load", "solve"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `geomgen new` and `--help` start at once.
    if name in __all__:
        return getattr(import_module("geomgen.api"), name)
    raise AttributeError(f"module 'geomgen' has no attribute {name!r}")
