"""XLS workbooks, as Excel 97 to 2003 saved them."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from intake.faults import Refusal
from intake.sheets.books._book import Book, Look, ShowNumber, is_symbol_font
from intake.sheets.books._colors import WHITE, is_invisible
from intake.sheets.books.number_formats import as_shown
from intake.sheets.books.worksheets import Merge, Worksheet, trimmed, within_limits
from intake.sheets.grid import HEAD_ROWS, Cell, Grid, Row, Score
from lettering import Run

_RAISED, _LOWERED = 1, 2  # a font's escapement
_NO_FILL, _SOLID = 0, 1  # a fill's pattern


def read_excel_97(content: bytes, score: Score, most_rows: int, worksheet: str = "") -> Grid:
    book = open_excel_97(content, most_rows)
    return book.grid(book.best(score, worksheet))


def open_excel_97(content: bytes, most_rows: int, show_number: ShowNumber = as_shown) -> Book:
    with _refusing_damage():
        _check_container(content)
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        shown = {sheet.name: sheet for sheet in book.sheets() if not sheet.visibility}
    heads, unreadable = dict[str, list[Row]](), {}
    for name, sheet in shown.items():
        try:
            with _refusing_damage():
                heads[name] = list(islice(_rows(sheet, show_number), HEAD_ROWS))
        except Refusal as refusal:
            heads[name], unreadable[name] = [], refusal

    def read(name: str) -> Worksheet:
        with _refusing_damage():
            return _worksheet(shown[name], most_rows, show_number)

    active = next((name for name in shown if shown[name].sheet_visible), "")
    return Book(heads, active, read, unreadable)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except Refusal:
        raise
    except Exception as error:  # a damaged file fails in many ways inside xlrd
        raise Refusal(
            "This workbook is damaged, very old or password-protected. Open it and save a copy as "
            "XLSX or CSV, with no password."
        ) from error


def _worksheet(sheet: Any, most_rows: int, show_number: ShowNumber) -> Worksheet:
    return Worksheet(
        sheet.name,
        list(within_limits(_rows(sheet, show_number), most_rows)),
        [Merge(top + 1, end, left, right - 1) for top, end, left, right in sheet.merged_cells],
        {column for column, info in sheet.colinfo_map.items() if info.hidden},
        {(row + 1, column): note.text for (row, column), note in sheet.cell_note_map.items()},
    )


def _check_container(content: bytes) -> None:
    """Other Office files come in the same container. xlrd would follow a loop in it forever."""
    container = CompDoc(content, logfile=io.StringIO())
    parts = {part.name for part in container.dirlist}
    if "EncryptedPackage" in parts:
        raise Refusal("This workbook is password-protected. Save a copy with no password.")
    if "WordDocument" in parts and "Workbook" not in parts:
        raise Refusal("This is a Word file, not a sheet. Copy its table and paste the cells.")
    for part in container.dirlist:
        if (
            part.name.casefold() in ("workbook", "book")
            and part.tot_size < container.min_size_std_stream
        ):
            sector, seen = part.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("The chain of sectors loops.")
                seen.add(sector)
                sector = container.SSAT[sector]


def _rows(sheet: Any, show_number: ShowNumber) -> Iterator[Row]:
    for index in range(sheet.nrows):
        found = [_cell(sheet, index, at, show_number) for at in range(sheet.row_len(index))]
        struck = [at for at, (cell, is_struck) in enumerate(found) if is_struck and cell != ""]
        info = sheet.rowinfo_map.get(index)
        cells = [cell for cell, _ in found]
        if row := trimmed(index + 1, cells, bool(info and info.hidden), struck):
            yield row


def _cell(sheet: Any, row: int, column: int, show_number: ShowNumber) -> tuple[Cell, bool]:
    """Its value, and whether it is struck through."""
    book, cell = sheet.book, sheet.cell(row, column)
    if cell.value == "":
        return "", False
    font = book.xf_list[cell.xf_index].font_index
    look = _look(book, book.xf_list[cell.xf_index])
    if cell.ctype != xlrd.XL_CELL_TEXT:
        text = _in_words(book, cell)
        return (text, look.font.struck) if text else look.number(cell.value, show_number)
    changes = [(0, font), *sheet.rich_text_runlist_map.get((row, column), ())]
    ends = [start for start, _ in changes[1:]] + [len(cell.value)]
    return look.text(
        _run(cell.value[start:end], book, index, look.fill)
        for (start, index), end in zip(changes, ends, strict=True)
    )


def _look(book: Any, style: Any) -> Look:
    behind = style.background
    fills = {_NO_FILL: WHITE, _SOLID: _color(book, behind.pattern_colour_index)}
    fill = fills.get(behind.fill_pattern, "")
    number_format = getattr(book.format_map.get(style.format_key), "format_str", None) or ""
    return Look(_run("", book, style.font_index, fill), number_format, fill)


def _color(book: Any, index: int) -> str:
    return bytes(book.colour_map.get(index) or ()).hex()


def _run(text: str, book: Any, font_index: int, fill: str) -> Run:
    font = book.font_list[font_index]
    return Run(
        text,
        raised=font.escapement == _RAISED,
        lowered=font.escapement == _LOWERED,
        struck=bool(font.struck_out),
        hidden=is_invisible(_color(book, font.colour_index), fill),
        symbol=is_symbol_font(font.name),
    )


def _in_words(book: Any, cell: Any) -> str:
    """An error, a truth value or a date; nothing for a number."""
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_958_000:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
    return ""
