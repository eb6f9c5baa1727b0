"""A build for the workbench: the archive, and its drawings as pictures."""

import io
import shutil
import threading
import zipfile
from pathlib import Path
from typing import Any

from geomgen.design.source import Source
from geomgen.export.build import write_package
from geomgen.families import design_of, solve
from geomgen.web.own_files import used_files
from geomgen.web.words import in_form_words
from geomgen.web.workshop import ARCHIVE, Report, make_archive

_PIXELS = 3000  # across a drawing
_ONE_AT_A_TIME = threading.Lock()  # PDFium is not safe in threads


def build_archive(source: Source, folder: Path, report: Report) -> dict[str, Any]:
    """The package with its design file and the files that it uses, zipped."""
    stem = Path(source.file).stem
    package, solution = write_package(
        solve(design_of(source)), folder / stem, None, False, progress=report
    )
    report(0.97, "Zipping")
    own = {source.file: source.text.encode()}
    for path, name in used_files(
        (name for _, name in solution.design.files_named()), source.uploads
    ).items():
        # A path that leaves the package's folder, or that Windows would take for one, loses it.
        is_inside = not path.is_absolute() and ".." not in path.parts and ":" not in str(path)
        own[str(path) if is_inside else name] = source.uploads[name]
    for name, content in own.items():
        if not (target := folder / stem / name).exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    make_archive(folder, stem)
    shutil.rmtree(folder / stem)
    paths = [file["path"] for file in package.results["files"]]
    return {
        "status": solution.verdict[0],
        "message": solution.verdict[1],
        "faults": [
            in_form_words(f"{c.label}: {c.message}") for c in solution.checks if c.status == "fail"
        ],
        "drawings": [
            Path(p).stem for p in paths if p.startswith("drawings/") and p.endswith(".pdf")
        ],
    }


def archived(folder: Path, path: str) -> bytes:
    """A KeyError if the package has no such file."""
    with zipfile.ZipFile(folder / ARCHIVE) as archive:
        return archive.read(f"{archive.namelist()[0].partition('/')[0]}/{path}")


def drawing_picture(folder: Path, name: str) -> bytes:
    """The very PDF that is downloaded, as PNG."""
    import pypdfium2

    content, picture = archived(folder, f"drawings/{name}.pdf"), io.BytesIO()
    with _ONE_AT_A_TIME:
        document = pypdfium2.PdfDocument(content)
        image = document[0].render(scale=_PIXELS / document[0].get_width()).to_pil()
        image.save(picture, "PNG", compress_level=2)
        document.close()
    return picture.getvalue()
