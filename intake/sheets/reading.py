"""From an uploaded file to cells, and from cells to numbers that have one meaning."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from intake.faults import Refusal
from intake.numbers import DecimalMark, doubtful_mark, mark_shown, two_readings
from intake.sheets.books.every_sheet import open_book
from intake.sheets.delimited import read_delimited
from intake.sheets.grid import Grid, Score, fault_at

T = TypeVar("T")

MOST_ROWS = 20_000

_NO_SHEETS = {
    rb"%PDF-": "This is a PDF, not a sheet. To start from an exhibit, review it instead.",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "This is a picture. Give the sheet that it shows, or its cells.",
    rb"\{\\rtf": "This is a text document, not a sheet. Copy its table and paste the cells.",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)": "This is a web page or XML, whatever "
    "its name says. Open it in your spreadsheet and save it as XLSX or CSV.",
}


def read_grid(
    content: bytes, score: Score, most_rows: int = MOST_ROWS, worksheet: str = ""
) -> Grid:
    """The content tells the kind of file; its name may be wrong."""
    if book := open_book(content, most_rows):
        return not_empty(book.grid(book.best(score, worksheet)))
    for start, message in _NO_SHEETS.items():
        if re.match(start, content[:1000]):
            raise Refusal(message)
    return not_empty(read_delimited(content, score, most_rows))


def not_empty(grid: Grid) -> Grid:
    if not grid.rows:
        raise Refusal("The file is empty. Choose the one that holds the table.")
    return grid


def with_decimal_mark(
    grid: Grid, numbers: Sequence[tuple[int, str, str]], build: Callable[[DecimalMark], T]
) -> T:
    """Build with the file's own decimal mark. `numbers` are (row, column, text).

    Where the file shows no mark, a number such as "14,250" is tried both ways, and accepted
    only if just one reading is possible.
    """
    if mark := mark_shown(text for _, _, text in numbers):
        return build(mark)
    suspects = (",", ".") if grid.delimiter == ";" or _has_comma(numbers) else ()
    doubts = [number for number in numbers if doubtful_mark(number[2]) in suspects]
    if not doubts:
        return build(".")
    readings = []
    with suppress(Refusal):
        readings.append(build(","))
    try:
        readings.append(build("."))
    except Refusal:
        if not readings:
            raise
    if len(readings) > 1:
        raise Refusal(fault_at(row, column, two_readings(text)) for row, column, text in doubts[:5])
    return readings[0]


def _has_comma(numbers: Sequence[tuple[int, str, str]]) -> bool:
    return any("," in text for _, _, text in numbers)
