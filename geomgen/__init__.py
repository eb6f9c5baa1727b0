"""Parametric CAD for cams, band brakes and press slides. Only the names listed here are public."""

from geomgen.version import __version__

# Nothing else is imported yet, not even `typing`: until `cli.main` runs, Ctrl+C gives a traceback.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from geomgen.api import assembly, build, load, solve
    from geomgen.errors import BuildError, DesignError

__all__ = ["BuildError", "DesignError", "__version__", "assembly", "build", "load", "solve"]


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name in __all__:
        home = "errors" if name.endswith("Error") else "api"
        return getattr(import_module(f"geomgen.{home}"), name)
    raise AttributeError(f"module 'geomgen' has no attribute {name!r}")
