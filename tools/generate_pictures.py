"""Takes the gallery's pictures in the workbench's 3D view: of the templates named, or of all."""

import io
import re
import shutil
import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageChops, ImageOps
from playwright.sync_api import expect, sync_playwright

from geomgen.starters import summaries

PICTURES = Path(__file__).parents[1] / "geomgen/web/static/pictures"
SIZE = 320, 240


def framed(screenshot: bytes) -> Image.Image:
    picture = Image.open(io.BytesIO(screenshot)).convert("RGB")
    picture = ImageOps.crop(picture, 3)  # the rules round the view
    drawn = ImageChops.invert(picture).getbbox()
    return ImageOps.pad(picture.crop(drawn), SIZE, Image.Resampling.LANCZOS, color="white")


def take_pictures(address: str, names: list[str]) -> None:
    with sync_playwright() as playwright:
        options = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=options)
        for name in names:
            page = browser.new_page(reduced_motion="reduce")
            page.goto(address)
            page.wait_for_selector("#headlines dd")
            with page.expect_response("**/api/preview"):
                page.click(f"[data-template={name}]")
            page.wait_for_selector("#undo:enabled")
            page.click("[data-panel=solid]")
            note = page.locator("#solid-note")
            expect(note).to_contain_text("Drag to turn", timeout=300_000)
            note.evaluate("note => note.hidden = true")
            framed(page.locator("#solid").screenshot()).save(PICTURES / f"{name}.webp", quality=80)
            page.close()


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    command = [sys.executable, "-m", "geomgen", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        try:
            take_pictures(
                re.findall(r"http://\S+/", server.stdout.readline())[0],
                sys.argv[1:] or list(summaries()),
            )
        finally:
            server.terminate()
