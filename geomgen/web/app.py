"""The workbench's routes. They are for its own page, and no public interface."""

import base64
import mimetypes
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, Literal

from fastapi import FastAPI, HTTPException, Request
from fastapi.responses import FileResponse, JSONResponse, PlainTextResponse
from fastapi.staticfiles import StaticFiles
from pydantic import Base64Bytes, BaseModel, Field

from geomgen.design.reading import decode_design
from geomgen.design.source import LARGEST_DESIGN, Source
from geomgen.errors import BuildError, DesignError
from geomgen.families import FAMILIES, design_class, design_of
from geomgen.starters import companions, summaries, template_path
from geomgen.web.form import changed, form_of
from geomgen.web.guard import Guard
from geomgen.web.jobs import meshes_of
from geomgen.web.preview import preview_of
from geomgen.web.workshop import Workshop


class Edit(BaseModel):
    key: str = Field(max_length=200)
    action: Literal["value", "text", "add", "remove"]
    typed: str = ""


class Document(BaseModel):
    name: str = Field("design", max_length=200)
    text: str = Field(max_length=LARGEST_DESIGN)
    files: dict[str, Base64Bytes] = Field({}, max_length=20)
    edits: list[Edit] = Field([], max_length=200)

    def source(self) -> Source:
        """It has no folder, so a design can name no file but those sent with it."""
        text = self.text.encode(errors="replace").decode().replace("\r\n", "\n")
        for edit in self.edits:
            text = changed(text, edit.key, edit.action, edit.typed)
        uploads = {
            name: content
            for name, content in self.files.items()
            if re.fullmatch(r'[^\x00-\x1f/\\:*?"<>|]{0,150}[^\x00-\x20/\\:*?"<>|.]', name)
        }
        return Source(
            re.sub(r"[^\w-]+", "_", self.name.removesuffix(".toml") or "design")[:80] + ".toml",
            text,
            uploads=uploads,
        )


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
        return PlainTextResponse(str(error), 422)

    @app.get("/api/catalogue")
    def catalogue() -> dict[str, Any]:
        return {
            "templates": summaries(),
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

    @app.post("/api/preview")
    def preview(document: Document) -> JSONResponse:
        return JSONResponse(preview_of(document.source()))

    @app.post("/api/meshes")
    def meshes(document: Document) -> JSONResponse:
        return JSONResponse(workshop.submit(meshes_of, document.source()).result())

    @app.post("/api/builds")
    def build(document: Document) -> str:
        source = document.source()
        design_of(source)
        return workshop.start_build(source)

    @app.get("/api/builds/{token}")
    def state(token: str) -> dict[str, Any]:
        try:
            return workshop.state_of(token)
        except KeyError:
            raise HTTPException(404) from None

    @app.get("/api/builds/{token}/zip")
    def archive(token: str) -> FileResponse:
        try:
            return FileResponse(workshop.archive_of(token), media_type="application/zip")
        except KeyError:
            raise HTTPException(404) from None

    mimetypes.add_type("text/javascript", ".js")  # Windows' registry often says text/plain
    app.mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True))
    return app
