"""The workbench's routes. They are for its own page, and no public interface."""

import base64
import mimetypes
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from typing import Any

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse
from fastapi.staticfiles import StaticFiles
from pydantic import NonNegativeInt

from geomgen.design.reading import decode_design
from geomgen.design.source import LARGEST_DESIGN
from geomgen.errors import BuildError, DesignError
from geomgen.explore.study import study_of
from geomgen.families import FAMILIES, design_class, design_of
from geomgen.starters import companions, summaries, template_path
from geomgen.web import studies
from geomgen.web.document import Document
from geomgen.web.edits.remedies import remedies_for
from geomgen.web.form import form_of
from geomgen.web.gallery import gallery
from geomgen.web.guard import SHEET_POLICY, Guard
from geomgen.web.load_diagram import load_diagram_of
from geomgen.web.meshes import meshes_of
from geomgen.web.packages import archived, build_archive, drawing_picture
from geomgen.web.preview import preview_of
from geomgen.web.words import told
from geomgen.web.workshop import ARCHIVE, Workshop


class Previewed(Document):
    pinned: Document | None = None
    lobe: NonNegativeInt = 0  # of a camshaft: the one to show


def workbench(port: int) -> FastAPI:
    workshop = Workshop()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with workshop:
            yield

    app = FastAPI(lifespan=lifespan, docs_url=None, redoc_url=None, openapi_url=None)
    app.add_middleware(Guard, port=port)

    @app.exception_handler(DesignError)
    @app.exception_handler(BuildError)
    def refused(_: Request, error: Exception) -> PlainTextResponse:
        return PlainTextResponse(told(error), 422)

    _opening(app)
    _editing(app, workshop)
    _running(app, workshop)
    mimetypes.add_type("text/javascript", ".js")  # Windows' registry often says text/plain
    mimetypes.add_type("image/webp", ".webp")
    app.mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True))
    return app


def _opening(app: FastAPI) -> None:
    @app.get("/api/catalogue")
    def catalogue() -> dict[str, Any]:
        return {
            "templates": summaries(),
            "gallery": gallery(),
            "forms": {kind: form_of(design_class(kind)) for kind in FAMILIES},
        }

    @app.get("/api/templates/{name}")
    def template(name: str) -> dict[str, Any]:
        path = template_path(name)
        files = {
            file.name: base64.b64encode(file.read_bytes()).decode() for file in companions(path)
        }
        return {"name": path.stem, "text": path.read_text(encoding="utf-8"), "files": files}

    @app.post("/api/decode")
    async def decode(request: Request) -> str:
        return decode_design((await request.body())[: 4 * LARGEST_DESIGN + 8])


def _editing(app: FastAPI, workshop: Workshop) -> None:
    @app.post("/api/preview")
    def preview(document: Previewed) -> JSONResponse:
        return JSONResponse(preview_of(document, document.pinned, document.lobe))

    @app.post("/api/meshes")
    def meshes(document: Document) -> JSONResponse:
        return JSONResponse(workshop.result_of(meshes_of, document.source()))

    @app.post("/api/load-diagram")
    def load_diagram(document: Document) -> JSONResponse:
        return JSONResponse(workshop.result_of(load_diagram_of, document.source()))

    @app.post("/api/remedies/{check}")
    def remedies(check: str, document: Document) -> JSONResponse:
        return JSONResponse(workshop.result_of(remedies_for, document.source(), check))


def _running(app: FastAPI, workshop: Workshop) -> None:
    @app.post("/api/builds")
    def build(document: Document) -> str:
        design_of(source := document.source())
        return workshop.start(build_archive, source)

    @app.post("/api/studies")
    def study(document: Document) -> str:
        study_of(design_of(source := document.source()))
        return workshop.start(studies.run, source)

    @app.get("/api/builds/{token}")
    @app.get("/api/studies/{token}")
    def state(token: str) -> JSONResponse:
        with _or_not_found():
            return JSONResponse(workshop.state_of(token))

    @app.get("/api/builds/{token}/zip")
    @app.get("/api/studies/{token}/zip")
    def archive(token: str) -> FileResponse:
        with _or_not_found():
            return FileResponse(workshop.folder_of(token) / ARCHIVE, media_type="application/zip")

    @app.get("/api/builds/{token}/sheet")
    def sheet(token: str) -> HTMLResponse:
        with _or_not_found():
            return HTMLResponse(
                archived(workshop.folder_of(token), "sheet.html"), headers=SHEET_POLICY
            )

    @app.get("/api/builds/{token}/drawings/{name}")
    def drawing(token: str, name: str) -> Response:
        with _or_not_found():
            return Response(
                drawing_picture(workshop.folder_of(token), name), media_type="image/png"
            )

    @app.post("/api/studies/{token}/stop")
    def stop(token: str) -> None:
        with _or_not_found():
            workshop.stop(token)

    @app.get("/api/studies/{token}/points/{number}")
    def point(token: str, number: int) -> str:
        with _or_not_found():
            return studies.design_at(workshop.folder_of(token), number)


@contextmanager
def _or_not_found() -> Iterator[None]:
    try:
        yield
    except (KeyError, FileNotFoundError):
        raise HTTPException(404, "That is no longer kept; make it again.") from None
