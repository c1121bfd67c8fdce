"""From an uploaded file to cells, and from cells to numbers that have one meaning."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from intake.faults import Refusal
from intake.numbers import DecimalMark, doubtful_mark, mark_shown, two_readings
from intake.sheets.delimited import read_delimited
from intake.sheets.grid import Grid, Score, fault_at
from intake.text import check_size

T = TypeVar("T")

MOST_ROWS = 20_000


def read_grid(content: bytes, score: Score, most_rows: int = MOST_ROWS) -> Grid:
    """The content tells the kind of file; its name may be wrong."""
    check_size(len(content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise Refusal("This is an old or password-protected workbook. Save it as XLSX or CSV.")
    if content.startswith(b"PK\x03\x04"):
        from intake.sheets.workbook import read_workbook  # openpyxl is slow to import

        grid = read_workbook(content, score, most_rows)
    else:
        grid = read_delimited(content, score, most_rows)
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
