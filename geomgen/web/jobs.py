"""The slow work, which runs in other processes so that previews never wait for it."""

import shutil
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.design.source import Source
from geomgen.export.build import write_package
from geomgen.families import design_of, solve

PROGRESS, ARCHIVE = "progress", "package.zip"


def build_archive(source: Source, folder: Path) -> str:
    """The package with its design file and uploads, zipped. Returns the verdict."""

    def progress(share: float, doing: str) -> None:
        (folder / PROGRESS).write_text(f"{share} {doing}", encoding="utf-8")

    stem = Path(source.file).stem
    _, solution = write_package(
        solve(design_of(source)), folder / stem, None, False, progress=progress
    )
    progress(0.97, "Zipping")
    for name, content in {**source.uploads, source.file: source.text.encode()}.items():
        if not (folder / stem / name).exists():
            (folder / stem / name).write_bytes(content)
    shutil.make_archive(str(folder / Path(ARCHIVE).stem), "zip", folder, stem)
    shutil.rmtree(folder / stem)
    return solution.verdict[1]


def meshes_of(source: Source) -> dict[str, Any]:
    from geomgen.export.kernel import shape_of, triangles_of

    assembly = solve(design_of(source)).assembly
    if assembly is None:
        return {"parts": {}, "instances": []}
    parts = {}
    for part in assembly.parts:
        points, triangles = triangles_of(shape_of(part.solid, part.name))
        parts[part.name] = {
            "points": np.round(points, 3).ravel().tolist(),
            "triangles": np.ravel(triangles).tolist(),
            "colour": part.colour,
        }
    instances = [
        {
            "name": i.name,
            "part": i.part.name,
            "axes": i.frame.axes.tolist(),
            "origin": list(map(float, i.frame.origin)),
        }
        for i in assembly.instances
    ]
    return {"parts": parts, "instances": instances}
