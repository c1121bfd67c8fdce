"""XLSX workbooks, read as the user sees them: with percentages, units and merged cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from intake.faults import Refusal
from intake.sheets.grid import (
    HEAD_ROWS,
    LAST_ROW,
    MOST_CELLS,
    MOST_COLUMNS,
    Cell,
    Grid,
    Row,
    Score,
    fault_at,
    too_many_cells,
    too_many_rows,
)

MOST_UNPACKED_BYTES = 80 * 1024 * 1024
MOST_PARTS = 2000

# The parser holds a whole row, or a whole part that is no sheet, as a tree in memory.
_MOST_TAGS_IN_ROW = 70_000
_MOST_TAGS_IN_TREE = 1_000_000

_ROW_START = re.compile(rb"<(?:\w+:)?row[ >]")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is)>")
_UNSAVED = re.compile(
    rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</[^>]+>)'
    rb"(?!<(?:\w+:)?v>[^<])"
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNIT_IN_FORMAT = re.compile(r'[0#?](?:\\? )*"([^"]+)"')


def read_workbook(content: bytes, score: Score, most_rows: int) -> Grid:
    try:
        with warnings.catch_warnings(), zipfile.ZipFile(io.BytesIO(content)) as archive:
            warnings.simplefilter("ignore")  # openpyxl remarks on every feature it skips
            _check_size(archive, most_rows)
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            shown: list[Any] = [s for s in book.worksheets if s.sheet_state == "visible"]
            heads = {sheet: list(islice(_rows(sheet), HEAD_ROWS)) for sheet in shown}
            chosen = max(shown, key=lambda sheet: score(heads[sheet]))
            markup = archive.read(chosen._worksheet_path)
            _check_formulas(markup)
            rows = _spread_merged_cells(list(_rows(chosen)), markup)
    except Refusal:
        raise
    except Exception as error:  # a damaged archive fails in the zip, XML or openpyxl layer
        raise Refusal("This is not a whole XLSX workbook. Save it again as XLSX or CSV.") from error
    others = ", ".join(sheet.title for sheet in shown if sheet is not chosen and heads[sheet])
    return Grid(rows, [f"Only the sheet {chosen.title} was read, not: {others}."] if others else [])


def _check_size(archive: zipfile.ZipFile, most_rows: int) -> None:
    parts = archive.infolist()
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
        raise Refusal("The workbook unpacks to more than 80 MB. Save only the table, or use CSV.")
    for part in parts:
        if "/media/" in part.filename:
            continue
        markup = archive.read(part)
        if markup.count(b"<") > 5 * MOST_CELLS:
            raise too_many_cells()
        starts = [match.start() for match in islice(_ROW_START.finditer(markup), LAST_ROW)]
        if markup.count(b"<", 0, starts[0] if starts else None) > _MOST_TAGS_IN_TREE:
            raise too_many_cells()
        filled = 0
        for start, end in zip(starts, [*starts[1:], len(markup)], strict=False):
            filled += bool(_VALUE.search(markup, start, end))
            if filled > most_rows + HEAD_ROWS:
                raise too_many_rows(most_rows)
            if markup.count(b"<", start, end) > _MOST_TAGS_IN_ROW:
                raise too_many_cells()


def _check_formulas(markup: bytes) -> None:
    if unsaved := _UNSAVED.search(markup):
        message = "This formula has no saved result. Open the workbook in Excel and save it."
        raise Refusal([fault_at(int(unsaved[2]), f"column {unsaved[1].decode()}", message)])


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size
    count = 0
    for number, found in enumerate(islice(sheet.iter_rows(), LAST_ROW), 1):
        cells = [_cell(cell) for cell in found]
        count += len(cells)
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MOST_COLUMNS or count > MOST_CELLS:
            raise too_many_cells()
        if cells:
            yield Row(number, cells)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    pattern = cell.number_format or ""
    # The exponent keeps "1.125" from being taken for a number with a thousands separator.
    if unit := _UNIT_IN_FORMAT.search(pattern):
        return f"{value:.15e} {unit[1].strip()}"
    if "%" in pattern:
        return f"{100 * value:.12e}%" if "\\%" not in pattern else f"{value:.15e}%"
    return float(value)


def _spread_merged_cells(rows: list[Row], markup: bytes) -> list[Row]:
    """A cell merged down several rows speaks for each of them."""
    by_number, budget = {row.number: row for row in rows}, MOST_CELLS
    for match in _MERGED.finditer(markup):
        left, top, right, bottom = (edge or 0 for edge in range_boundaries(match[1].decode()))
        if left != right or top not in by_number or left > MOST_COLUMNS:
            continue
        if (budget := budget - (bottom - top)) < 0:
            raise too_many_cells()
        for row in filter(None, map(by_number.get, range(top + 1, bottom + 1))):
            row.cells.extend([""] * (left - len(row.cells)))
            row.cells[left - 1] = by_number[top][left - 1]
    return rows
