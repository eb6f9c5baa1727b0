"""Putting a package in place, whole or not at all.

The package is made in a work folder beside its destination and then renamed into place. The
renames are journalled first, so that they are undone after an error, an interrupt or a kill.
Only files that the previous results.json lists, with their bytes unchanged, are ever deleted.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path

from geomgen.errors import BuildError, DesignError, cannot_write, is_disk_full, no_temporary_room
from geomgen.export.package import RESULTS, Staging, sha256_of
from geomgen.stopping import on_stop
from geomgen.workers import shared_temporary_folder

Rename = tuple[Path, Path]
_PROBE_BYTES = 1 << 16


@contextmanager
def staged(folder: Path) -> Iterator[tuple[Staging, list[Path]]]:
    """Yields the staging folder, and a list that afterwards names the user's renamed files."""
    folder = folder.resolve()
    work = _work_folder(folder)
    kept: list[Path] = []
    try:
        if folder.exists() and not folder.is_dir():
            raise BuildError(f'"{folder}" is a file; move it, or build into another folder')
        with locked(folder), on_stop(partial(_clear, work)):
            _clear(work)
            try:
                # What a viewer kept an earlier build from removing must not be in the way.
                own = next(path for n in count(1) if not (path := work / str(n)).exists())
                (own / "new").mkdir(parents=True)
                with _blaming_a_full_disk(own):
                    yield Staging(own / "new"), kept
                moves = _replace(folder, own, kept)
            finally:
                _clear(work)
        for source, _ in moves:
            if source.parent.parent == folder:
                with suppress(OSError):
                    source.parent.rmdir()  # only succeeds once it is empty
    except OSError as error:
        named = (Path(n) for n in (error.filename, error.filename2) if isinstance(n, str | Path))
        blamed = next((path for path in named if work not in (path, *path.parents)), folder)
        raise cannot_write(blamed, error) from error


def clear_abandoned(folder: Path) -> None:
    """What a killed process left of a package for `folder`, unless another is at work on it."""
    with suppress(OSError, BuildError):
        if (work := _work_folder(folder.resolve())).exists():
            with locked(folder.resolve(), busy="in use"):
                _clear(work)


@contextmanager
def locked(path: Path, busy: str = "") -> Iterator[None]:
    """Against other processes. It waits for them, unless `busy` is given to refuse with."""
    from filelock import FileLock, Timeout

    name = hashlib.sha256(bytes(path)).hexdigest()[:16]
    lock = FileLock(shared_temporary_folder() / f"geomgen-{name}.lock")
    try:
        held = lock.acquire(timeout=0 if busy else -1)
    except Timeout:
        raise BuildError(busy) from None
    except OSError as error:
        raise no_temporary_room() from error
    with held:
        yield


def _work_folder(folder: Path) -> Path:
    return folder.parent / f".{folder.name}.geomgen"


@contextmanager
def _blaming_a_full_disk(folder: Path) -> Iterator[None]:
    """A library that finds no room may fail in any way, so the disk itself is asked."""
    try:
        yield
    except (OSError, DesignError):
        raise
    except Exception as error:
        try:
            (folder / "probe").write_bytes(os.urandom(_PROBE_BYTES))
        except OSError as refusal:
            if is_disk_full(refusal):
                raise refusal from error
        raise


def _replace(folder: Path, own: Path, kept: list[Path]) -> list[Rename]:
    """In one piece if it can. Windows renames no folder in which anything is open."""
    new, old, work = own / "new", own / "old", own.parent
    if not folder.exists():
        return _carry_out([(new, folder)], work)
    ours = _own_files(folder)
    expected = {*ours, *(path.parent for path in ours)}
    if folder != Path.cwd() and all(path in expected for path in folder.rglob("*")):
        try:
            return _carry_out([(folder, old), (new, folder)], work)
        except PermissionError:
            _undo(work)
    return _carry_out(_file_by_file(folder, own, ours, kept), work)


def _file_by_file(folder: Path, own: Path, ours: list[Path], kept: list[Path]) -> list[Rename]:
    new, old = own / "new", own / "old"
    # The user's files stay where they are. results.json leaves first and arrives last, so that
    # a folder which has one is whole.
    moves = [(path, old / path.relative_to(folder)) for path in ours]
    arriving = sorted((p for p in new.rglob("*") if p.is_file()), key=lambda p: p.name == RESULTS)
    for source in arriving:
        target = folder / source.relative_to(new)
        if target not in ours and (target.exists() or target.is_symlink()):
            kept.append(_free_name(target))
            moves.append((target, kept[-1]))
        moves.append((source, target))
    return moves


def _own_files(folder: Path) -> list[Path]:
    try:
        previous = json.loads((folder / RESULTS).read_bytes())
        if not previous["generator"].startswith("geomgen"):
            return []
        listed = {folder / entry["path"]: entry["sha256"] for entry in previous["files"]}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []
    unchanged = [
        path
        for path, sha256 in listed.items()
        if path.is_file()
        and path.resolve() == path
        and folder in path.parents
        and sha256_of(path) == sha256
    ]
    return [folder / RESULTS, *unchanged]


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{n}{path.suffix}") for n in count(1))
    return next(name for name in names if not (name.exists() or name.is_symlink()))


def _carry_out(moves: list[Rename], work: Path) -> list[Rename]:
    journal = [[str(path.relative_to(work.parent)) for path in move] for move in moves]
    (work / "draft").write_text(json.dumps(journal), encoding="ascii")
    (work / "draft").rename(work / "journal")
    for source, target in moves:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.rename(target)
    (work / "journal").unlink()
    return moves


def _clear(work: Path) -> None:
    """Files that cannot be removed now are left for a later build to remove."""
    _undo(work)
    with suppress(OSError):
        shutil.rmtree(work, ignore_errors=True)


def _undo(work: Path) -> None:
    """Whatever a journal left half done."""
    if (work / "journal").exists():
        for names in reversed(json.loads((work / "journal").read_bytes())):
            source, target = (work.parent / name for name in names)
            if (target.exists() or target.is_symlink()) and not source.exists():
                target.rename(source)
        (work / "journal").unlink()
