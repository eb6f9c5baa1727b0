"""A page that shows where: three sections through each overlap or tight place."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import manifold3d
import numpy as np

from geomgen.calc.plots import Area, Label, Pen, Plot, Trace
from geomgen.calc.report import Block, Section, table_of
from geomgen.errors import refuse
from geomgen.export.package import build_date
from geomgen.export.sheet.content import Sheet
from geomgen.export.sheet.html import sheet_html
from geomgen.fit.findings import Findings, Pair
from geomgen.fit.pairs import Body
from geomgen.geometry.edges import Array
from geomgen.version import __version__

_MOST_PAIRS = 20
_SUBJECT = "Clearance and interference, by geomgen fit"
_PLANES = ((0, 1, 2), (1, 2, 0), (2, 0, 1))


def write_fit_page(
    path: Path, findings: Findings, bodies: Sequence[Body], files: Sequence[str]
) -> None:
    """It replaces an earlier page of its own, and no other file."""
    try:
        if path.exists() and _SUBJECT.encode() not in path.read_bytes():
            raise refuse("--show", f'"{path}" exists already; name another file')
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(sheet_html(_sheet(findings, bodies, files)).encode(errors="replace"))
    except OSError as error:
        raise refuse("--show", f'cannot write "{path}" ({error.strerror}); name another') from None


def _sheet(findings: Findings, bodies: Sequence[Body], files: Sequence[str]) -> Sheet:
    """With no fault to show, it shows the tightest gaps."""
    by_name = {body.name: body for body in bodies}
    tightest = sorted((p for p in findings.pairs if p.clearance), key=lambda pair: pair.rank)
    shown = findings.faults[:_MOST_PAIRS] or tightest[:3]
    return Sheet(
        ", ".join(files),
        _SUBJECT,
        [("Date", build_date().date().isoformat()), ("Program", f"geomgen {__version__}")],
        "pass" if findings.ok else "fail",
        findings.verdict,
        [("warn", warning) for warning in findings.warnings],
        [],
        [
            *(Section(f"{p.a} and {p.b}", _blocks(p, by_name[p.a], by_name[p.b])) for p in shown),
            *[Section("All pairs", [table_of("", *findings.table())])] * bool(findings.pairs),
        ],
    )


def _blocks(pair: Pair, a: Body, b: Body) -> list[Block]:
    blocks: list[Block] = [f"{pair.a_path} and {pair.b_path} {pair.in_words}."]
    solids = [
        s.transform(body.placement[:3])
        for body in (a, b)
        if (s := body.form.mesh().solid) is not None
    ]
    if pair.place is None or len(solids) < 2:
        return blocks
    place, half = np.array(pair.place), 0.4 * min(a.form.size, b.form.size) + pair.clearance
    for axes in _PLANES:
        turn = np.column_stack([np.eye(3)[list(axes)], np.zeros(3)])
        x, y, level = place[list(axes)].tolist()
        window = manifold3d.CrossSection.square((2.6 * half, 1.4 * half), True).translate((x, y))
        first, second = (solid.transform(turn).slice(level) ^ window for solid in solids)
        crop = np.reshape(window.bounds(), (2, 2))
        marks: list[Trace | Area | Label] = []
        cuts: tuple[tuple[Any, str, Pen], ...] = (
            (first, pair.a, "first"),
            (second, pair.b, "third"),
        )
        for cut, name, pen in cuts:
            marks += _filled(cut, name[:40], pen, crop)
        if pair.overlap_volume:
            marks += _filled(first ^ second, "overlap", "limit", crop)
        marks.append(Label(x, y, "here", dot=True))
        across, up, through = ("xyz"[axis] for axis in axes)
        title = f"Section at {through} = {level:.2f}"
        blocks.append(Plot(title, f"{across}, mm", f"{up}, mm", marks, to_scale=True))
    return blocks


def _filled(cut: Any, label: str, pen: Pen, crop: Array) -> list[Area | Trace]:
    """It has no outline where only the picture ends."""
    loops, gap = cut.to_polygons(), np.full((1, 2), np.nan)
    x, y = np.vstack([gap, *(np.vstack([loop, loop[:1], gap]) for loop in loops)]).T
    sides = (np.array(ends) for loop in loops for ends in pairwise([*loop, loop[0]]))
    own = [side for side in sides if not (np.abs(side[:, None] - crop) < 1e-5).all(axis=0).any()]
    across, up = np.vstack([gap, *(np.vstack([side, gap]) for side in own)]).T
    return [Area(x, y, label, pen), Trace(across, up, pen=pen)]
