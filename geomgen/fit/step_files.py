"""The solids of STEP files, as CAD systems write them."""

import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath

from geomgen.calc.figures import counted
from geomgen.errors import DesignError, Problem
from geomgen.export.solids.step_reading import Leaf, read_step
from geomgen.export.solids.topology import Shape, index_of, matrix_of, members
from geomgen.fit.links import Gathering, Reader, reader_in
from geomgen.fit.pairs import Body
from geomgen.fit.solid_faces import Form

# isort: split
from OCP.BRep import BRep_Tool
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopLoc import TopLoc_Location
from OCP.TopTools import TopTools_IndexedMapOfShape

_AGAIN = "; export it again as STEP solids"


@dataclass
class Contents:
    """`lost` counts the solids that are declared, and could not be read as solids."""

    bodies: list[Body] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    lost: int = 0


def contents_of(name: str, content: bytes, read: Reader) -> Contents:
    """A ValueError says what is wrong with the file, and what would work."""
    with tempfile.TemporaryDirectory() as folder:
        gathering = Gathering(Path(folder), read)
        leaves = _leaves(gathering.copy(name, content), "it")
        empty = [leaf for leaf in leaves if not index_of(leaf.shape, "vertex").Extent()]
        # Only an empty part can be a link that failed, and reading each again takes time.
        for copy, link in (
            gathering.links.items() if empty or len(leaves) < len(gathering.links) else ()
        ):
            _leaves(copy, f'the linked "{link}"')
    found, label = Contents(), PurePath(name).stem
    distinct, forms = TopTools_IndexedMapOfShape(), dict[int, Form]()
    for leaf in leaves:
        own = leaf.name or label
        path = "/".join(filter(None, (*leaf.within, own)))
        solids, strays = _solids(leaf.shape)
        for solid in solids:
            bare = solid.Located(TopLoc_Location())
            form = forms.setdefault(distinct.Add(bare), Form(bare))
            found.bodies.append(Body(own, form, matrix_of(solid.Location()), path))
        if strays:
            words = f"{counted(strays, 'surface')} of no solid"
            found.warnings.append(f'Left out of "{path}" in {name}: {words}.')
        elif leaf in empty:
            found.warnings.append(f'"{path}" in {name} holds no geometry, and is left out.')
    if not found.bodies:
        raise ValueError(f"it holds no solid{_AGAIN}")
    found.warnings = list(dict.fromkeys(found.warnings))
    found.lost = max(gathering.solids - len(forms), 0) * bool(found.warnings)
    return found


def _leaves(path: Path, subject: str) -> list[Leaf]:
    try:
        return read_step(path)
    except ValueError as error:
        raise ValueError(subject + str(error).removeprefix("it") + _AGAIN) from None


def _solids(shape: Shape) -> tuple[list[Shape], int]:
    """Its solids, closed shells among them, and how many faces belong to none."""
    solids, used = [], TopTools_IndexedMapOfShape()
    for candidate in (*members(shape, "solid"), *members(shape, "shell")):
        faces = members(candidate, "face")
        is_shell = not index_of(candidate, "solid").Extent()
        if not faces or used.Contains(faces[0]) or not all(map(BRep_Tool.IsGeometric_s, faces)):
            continue
        if is_shell and not BRep_Tool.IsClosed_s(candidate):
            continue
        solids.append(ShapeFix_Solid().SolidFromShell(candidate) if is_shell else candidate)
        for face in faces:
            used.Add(face)
    return solids, index_of(shape, "face").Extent() - used.Extent()


def read_files(paths: Sequence[Path]) -> Contents:
    whole, files = Contents(), list[Path]()
    for path in paths:
        try:
            if not path.is_file():
                raise ValueError("there is no such file; check the name")
            found = contents_of(path.name, path.read_bytes(), reader_in(path.parent))
        except (ValueError, OSError) as error:
            raise DesignError([Problem("", str(error))], str(path)) from None
        files += [path] * len(found.bodies)
        whole.bodies += found.bodies
        whole.warnings += found.warnings
        whole.lost += found.lost
    whole.bodies = _told_apart(list(zip(files, whole.bodies, strict=True)))
    return whole


def _told_apart(found: list[tuple[Path, Body]]) -> list[Body]:
    files_with = Counter(name for _, name in {(path, body.name) for path, body in found})
    several = len({path for path, _ in found}) > 1
    names = [f"{path.stem}/{b.name}" if files_with[b.name] > 1 else b.name for path, b in found]
    paths = [f"{path.name}: " * several + body.path for path, body in found]
    return [
        replace(body, name=name, path=path)
        for (_, body), name, path in zip(found, _numbered(names), _numbered(paths), strict=True)
    ]


def _numbered(names: list[str]) -> list[str]:
    totals, seen, numbered = Counter(names), Counter[str](), []
    for name in names:
        seen[name] += 1
        numbered.append(f"{name} ({seen[name]})" if totals[name] > 1 else name)
    return numbered
