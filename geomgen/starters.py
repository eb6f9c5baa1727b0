"""The starter designs."""

import re
from contextlib import ExitStack
from pathlib import Path

from geomgen.design.choices import choose
from geomgen.errors import cannot_write, is_disk_full, refuse
from geomgen.stopping import stop_postponed

_HERE = Path(__file__).parent
# A wheel carries them inside the package; a checkout has them beside it.
FOLDER = _HERE / "templates" if (_HERE / "templates").is_dir() else _HERE.parent / "templates"


def summaries() -> dict[str, str]:
    """Each template's name and its first comment line."""
    return {
        path.stem: path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
        for path in sorted(FOLDER.glob("*.toml"))
    }


def template_path(name: str) -> Path:
    try:
        return FOLDER / f"{choose(name.removesuffix('.toml'), list(summaries()))}.toml"
    except ValueError as error:
        raise refuse("TEMPLATE", f'"{name}" cannot be used: {error}') from None


def companions(template: Path) -> list[Path]:
    """The data files that a template names."""
    text = template.read_text(encoding="utf-8")
    return [FOLDER / name for name in re.findall(r'^file = "(.+?)"', text, flags=re.MULTILINE)]


def copy_template(name: str, target: Path | None) -> list[Path]:
    """Never overwrites."""
    template = template_path(name)
    target = target or Path(template.name)
    if target.is_dir():
        target /= template.name
    copies = {target: template.read_bytes()}
    for companion in companions(template):
        beside = target.with_name(companion.name)
        if not (beside.is_file() and beside.read_bytes() == companion.read_bytes()):
            copies[beside] = companion.read_bytes()
    for path in copies:
        if path.exists():
            raise refuse("FILE", f'"{path}" exists already; name another file or folder')
    try:
        _write_all_or_none(copies)
    except OSError as error:
        if is_disk_full(error):
            raise cannot_write(target, error) from None
        raise refuse("FILE", f'cannot write "{target}" ({error.strerror}); name another') from None
    return list(copies)


def _write_all_or_none(copies: dict[Path, bytes]) -> None:
    """Half a file would be in the way of the next try."""
    with stop_postponed(), ExitStack() as undo:
        for path, content in copies.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as stream:
                undo.callback(path.unlink)
                stream.write(content)
        undo.pop_all()
