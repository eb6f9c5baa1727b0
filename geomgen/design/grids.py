"""The rows of numbers in a CSV, TSV, text or xlsx file, as people save them."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from geomgen.design.source import decoded

LARGEST_TABLE, MOST_ROWS = 10_000_000, 100_000
_LARGEST_UNPACKED = 40_000_000
_NUMBER = re.compile(
    r"([+-]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eE][+-]?\d{1,2})?) ?(°|deg|mm|in|\")?"
)
_TOO_LONG = f"it has over {MOST_ROWS:,} rows; keep every second or tenth one"
Cells = list[list[str]]


@dataclass(frozen=True)
class Grid:
    """`headings` holds each column's words, and `title` all the words above the numbers."""

    lines: list[int]
    columns: dict[int, list[float | None]]  # counted from 1
    headings: dict[int, str]
    title: str


def read_grid(content: bytes, one_column: bool = False) -> Grid:
    """A ValueError says what is wrong with the file, and where."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("it is in Excel's old format; save it as xlsx or CSV")
    cells = (
        _workbook_cells(content) if content.startswith(b"PK") else _text_cells(content, one_column)
    )
    found = [[_NUMBER.fullmatch(cell) for cell in row] for row in cells]
    counts = Counter(index for row in found for index, match in enumerate(row) if match)
    most = max(counts.values(), default=0)
    numeric = sorted(index for index, count in counts.items() if 2 * count > most)
    whole = [
        n
        for n, row in enumerate(found)
        if numeric and all(i < len(row) and row[i] for i in numeric[:2])
    ]
    if len(whole) < 2:
        raise ValueError("it holds no rows of numbers; give an angle and a lift on each line")
    # A first row whose lift is spoilt is no heading.
    first, before = whole[0], whole[0] - 1
    if before >= 0 and len(cells[before]) == len(cells[first]) and found[before][numeric[0]]:
        first = before
    above, body = cells[:first], range(first, len(cells))
    columns: dict[int, list[float | None]] = {index + 1: [] for index in numeric}
    lines = []
    for n in body:
        own = [(cells[n][i], found[n][i]) if i < len(cells[n]) else ("", None) for i in numeric]
        if n > whole[-1] and not own[0][1]:
            continue  # a footer
        extra = [cell for i, cell in enumerate(cells[n]) if found[n][i] and i not in numeric]
        if (wrong := [cell for cell, match in own if cell and not match] + extra) and not cells[n][
            0
        ].startswith("#"):
            raise ValueError(f'line {n + 1} has "{wrong[0][:30]}", which fits no column; mend it')
        lines.append(n + 1)
        for index, (_, match) in zip(numeric, own, strict=True):
            columns[index + 1].append(float(match[1].replace(",", ".")) if match else None)
    named = [
        row
        for row in above
        if len(row) == len(cells[whole[0]]) and sum(map(bool, row)) >= min(len(numeric), 2)
    ]
    suffixes = [match[2] or "" if match else "" for match in found[whole[0]]]
    headings = {
        i + 1: " ".join(row[i] for row in [*named[-2:], suffixes] if i < len(row)).strip()
        for i in numeric
    }
    return Grid(lines, columns, headings, " ".join(cell for row in above for cell in row))


def _text_cells(content: bytes, one_column: bool) -> Cells:
    if max(content.count(b"\n"), content.count(b"\r")) > 2 * MOST_ROWS + 100:
        raise ValueError(_TOO_LONG)
    text = unicodedata.normalize("NFKC", decoded(content)[0]).replace("−", "-").replace("\x1a", "")
    lines = text.split("\n")
    filled = [line for line in lines if line.strip()]
    if len(filled) > MOST_ROWS + 100:
        raise ValueError(_TOO_LONG)
    sample = filled[:: len(filled) // 200 + 1]

    def numeric_rows(separator: str) -> int:
        return sum(
            sum(bool(_NUMBER.fullmatch(c)) for c in row) >= 2 - one_column
            for row in _split(sample, separator)
        )

    return _split(lines, max("\t;|, ", key=numeric_rows))


def _split(lines: Sequence[str], separator: str) -> Cells:
    if separator == " ":
        return [re.sub(r" +(?=[(\[])", "", line).split() for line in lines]
    try:
        rows = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            for line in lines
        )
        return [[cell.strip() for cell in row[:100]] for row in rows]
    except csv.Error:
        raise ValueError("it is not a table; save it as CSV or xlsx") from None


def _workbook_cells(content: bytes) -> Cells:
    """The first sheet that has more than a few rows."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            too_large = sum(entry.file_size for entry in archive.infolist()) > _LARGEST_UNPACKED
        with warnings.catch_warnings(action="ignore"):
            sheets = (
                []
                if too_large
                else openpyxl.load_workbook(
                    io.BytesIO(content), read_only=True, data_only=True
                ).worksheets
            )
            cells: Cells = []
            for sheet in sheets:
                sheet.reset_dimensions()  # some programs state them wrongly
                rows = islice(sheet.iter_rows(values_only=True), MOST_ROWS + 101)
                cells = [
                    ["" if cell is None else str(cell).strip() for cell in row[:100]]
                    for row in rows
                ]
                if sum(map(any, cells)) > 8:
                    break
    except Exception as error:  # a damaged workbook can raise anything
        raise ValueError(
            f"it is not a sound xlsx workbook ({type(error).__name__}); save it again"
        ) from None
    if too_large or len(cells) > MOST_ROWS + 100:
        raise ValueError(_TOO_LONG)
    return cells
