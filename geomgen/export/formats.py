"""The formats of a package. Nothing here is slow to import."""

from collections.abc import Collection, Iterable

from geomgen.design.choices import choose
from geomgen.errors import refuse

FORMATS = ("step", "stl", "dxf", "drawings", "nc", "curves", "csv", "html", "pdf")
_ALIASES = {
    "tables": ("csv",),
    "sheet": ("html", "pdf"),
    "gcode": ("nc",),
    "drawing": ("drawings",),
    "json": (),
}


def formats_of(only: Iterable[str] | None) -> set[str]:
    if only is None:
        return set(FORMATS)
    chosen: set[str] = set()
    for word in only.split(",") if isinstance(only, str) else only:
        try:
            name = choose(word, (*FORMATS, *_ALIASES))
        except ValueError as error:
            raise refuse("--only", f'"{word}" cannot be used: {error}') from None
        chosen.update(_ALIASES.get(name, (name,)))
    return chosen


def needs_kernel(formats: Collection[str]) -> bool:
    """Drawings and G-code need it for the interference check, on which their verdict rests."""
    return not {"step", "stl", "drawings", "nc"}.isdisjoint(formats)
