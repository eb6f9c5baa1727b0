"""The workbench's answer to an edit, over HTTP."""

import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import count

import httpx
from timing import ROOT, Row, timed

EDITS = {
    "valve_cam": ("motion.0.to", 20, "100 ms"),
    "flat_tappet": ("motion.0.to", 6.6, "100 ms"),
    "camshaft": ("motion.0.to", 6.5, "100 ms"),
    "measured_cam": ("cam.width", 28, "100 ms"),
    "drawworks_brake": ("lining.length", 124, "300 ms"),
    "forging_slide": ("gibs.length", 1400, "300 ms"),
    "sheet_press": ("slide.width", 360, "300 ms"),
}


def rows() -> Iterator[Row]:
    with subprocess.Popen(
        [sys.executable, "-m", "geomgen", "serve", "--port", "0"],
        stdout=subprocess.PIPE,
        text=True,
        cwd=ROOT,
    ) as server:
        assert server.stdout
        address = re.findall(r"http\S+", server.stdout.readline())[0]
        try:
            with httpx.Client(base_url=address, trust_env=False, timeout=30) as client:
                for name, (key, value, target) in EDITS.items():
                    document = client.get(f"api/templates/{name}").json()
                    edits = (
                        [{"key": key, "action": "value", "typed": str(value + n / 100)}]
                        for n in count()
                    )

                    def preview(document: dict = document, edits: Iterator = edits) -> object:
                        return client.post(
                            "api/preview", json={**document, "edits": next(edits)}
                        ).json()["plots"]

                    yield timed(f"preview, {name}", preview, target)
        finally:
            server.terminate()
