"""Tables as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from geomgen.calc.report import Table
from geomgen.solution import strict


def table_csv(table: Table) -> bytes:
    text = csv_lines([[column.key for column in table.columns], *table.rows()])
    # Excel needs the mark to read UTF-8; other readers are happier without it.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def csv_lines(rows: Iterable[Sequence[Any]]) -> str:
    stream = io.StringIO()
    csv.writer(stream).writerows([_cell(cell) for cell in row] for row in rows)
    return stream.getvalue()


def _cell(cell: Any) -> Any:
    cell = strict(cell)
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return f"{round(cell, 12) + 0.0:.12g}"
    if isinstance(cell, str):
        cell = " ".join(cell.split())
        # A spreadsheet would run such a cell as a formula.
        return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
    return cell
