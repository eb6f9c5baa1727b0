"""What the terminal shows."""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from geomgen.cli.spelling import spelled

if TYPE_CHECKING:
    from geomgen.fit.findings import Findings
    from geomgen.solution import Summary

_STYLES = {
    "pass": "green",
    "warn": "yellow",
    "fail": "bold red",
} | dict.fromkeys(("overlapping", "undecided", "too close"), "bold red")


def plain(text: str, style: str = "") -> Text:
    """Users' text, which must act neither as markup nor as a terminal's control codes."""
    text = spelled(text, getattr(sys.stdout, "encoding", None))  # now, so that columns line up
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text), style=style)


def say(text: str, status: str = "", *, error: bool = False) -> None:
    Console(stderr=error, soft_wrap=True).print(plain(text, _STYLES.get(status, status)))


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(*headings, box=box.SIMPLE_HEAD, show_header=any(headings), show_edge=False)
    for column in table.columns:
        column.overflow = "fold"  # a name that is cut short could be another's
    for row in rows:
        table.add_row(*(plain(cell, _STYLES.get(cell, "")) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else 120)
    console.print(table)
    console.print()


def show_summary(summary: "Summary") -> None:
    say(summary.name + "\n", "bold")
    show_table(["", ""], summary.headlines)
    show_table(["Check", "Value", "Limit", "Margin", "Verdict"], summary.checks)
    for heading, entries in (("Read as", summary.inferred), ("Not checked", summary.not_checked)):
        if entries:
            say(f"{heading}:", "bold")
            say("".join(f"  - {entry}\n" for entry in entries))
    for status, remark in summary.remarks:
        say(f"{status}: {remark}", status)
    say(summary.verdict + ".", summary.status)


def show_findings(findings: "Findings") -> None:
    if findings.pairs:
        show_table(*findings.table())
    for pair in findings.faults:
        if pair.doubt:
            say(f"{pair.a} and {pair.b} {pair.in_words}.", "warn")
    say(findings.verdict, "fail" if not findings.ok else "pass" if findings.solids > 1 else "warn")


def show_kept(paths: Iterable[Path]) -> None:
    for path in paths:
        say(f"Your own or edited file is kept as {path}", "warn")
